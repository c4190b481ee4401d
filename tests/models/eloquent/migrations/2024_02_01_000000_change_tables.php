<?php
use Illuminate\Database\Migrations\Migration;
use Illuminate\Database\Schema\Blueprint;
use Illuminate\Support\Facades\Schema;

class ChangeTables extends Migration
{
    private const SIZES = ['boats' => ['length', 'beam'], 'harbours' => ['depth']];

    public function up()
    {
        Schema::rename('old_licences', 'permits');
        Schema::table('boats', fn (Blueprint $table) => $table->string('loosened')->nullable()->change());
        Schema::table('boats', fn (Blueprint $table) => $table->string('tightened')->nullable(false)->change());
        Schema::table('boats', fn (Blueprint $table) => $table->renameColumn('old_name', 'former_name'));
        Schema::table('boats', fn (Blueprint $table) => $table->dropColumn(['replaced']));
        Schema::table('boats', fn (Blueprint $table) => $table->string('replaced')->default(''));
        Schema::table('boats', fn (Blueprint $table) => $table->foreignId('sister_id')->nullable());
        foreach (self::SIZES as $name => $sizes) {
            foreach ($sizes as $size) {
                Schema::table($name, fn (Blueprint $table) => $table->float("{$size}_metres")->nullable());
            }
        }
        if (!Schema::hasColumn('boats', 'name')) {
            Schema::table('boats', fn (Blueprint $table) => $table->string('name')->nullable());
        }
    }
}
