<?php
use Illuminate\Database\Migrations\Migration;
use Illuminate\Database\Schema\Blueprint;
use Illuminate\Support\Facades\Schema;

return new class extends Migration {
    public function up(): void
    {
        Schema::create('harbours', function (Blueprint $table) {
            $table->id();
            $table->string('name');
        });
        Schema::create('people', function (Blueprint $table) {
            $table->id();
            $table->string('nickname')->nullable();
            $table->softDeletes();
        });
        Schema::create('old_licences', function (Blueprint $table) {
            $table->id();
            $table->foreignId('boat_id');
            $table->string('remark')->nullable();
            $table->nullableMorphs('issuer');
        });
        $this->createBoats('boats');
    }

    private function createBoats(string $name): void
    {
        if (Schema::hasTable($name)) {
            return;
        }
        Schema::create($name, function (Blueprint $table) {
            $table->id();
            $table->string('name');
            $table->string('motto')->nullable();
            $table->string('flag')->nullable()->default('NL');
            $table->string('colour')->nullable(false);
            $table->string('loosened');
            $table->string('tightened')->nullable();
            $table->string('old_name')->nullable();
            $table->string('replaced')->nullable();
            $table->dateTime('launched_at')->nullable();
            $table->json('options')->nullable();
            $table->string('rig')->nullable();
            $table->integer('price')->nullable();
            $table->string('call_sign')->nullable();
            $table->string('hull_number')->nullable();
            $table->string('sail_number')->nullable();
            $table->string('documented')->nullable();
            $table->foreignId('harbour_id')->nullable()->constrained();
            $table->foreignId('home_id')->constrained('harbours')->nullable();
            $table->foreignId('yard');
            $table->foreignId('skipper_id')->constrained('people');
            $table->timestamps();
        });
    }

    public function down(): void
    {
        Schema::drop('boats');
    }
};
