<?php
namespace App;

use Illuminate\Contracts\Database\Eloquent\CastsAttributes;
use Illuminate\Database\Eloquent\Casts\Attribute;
use Illuminate\Database\Eloquent\Model;
use Illuminate\Database\Eloquent\Relations\BelongsTo;
use Illuminate\Database\Eloquent\SoftDeletes;

enum Rig: string
{
    case Sloop = 'sloop';
}

class Cents implements CastsAttributes
{
    public function get($model, string $key, $value, array $attributes): int { return (int) $value; }
    public function set($model, string $key, $value, array $attributes) { return $value; }
}

trait HasLicence
{
    public function licence() { return $this->hasOne(Licence::class); }
}

abstract class Record extends Model
{
    public function scopeNamed($query, string $name) { return $query->where('name', $name); }
}

class Harbour extends Record
{
    public function boats() { return $this->hasMany(Boat::class, 'home_id'); }
}

class Person extends Model
{
    use SoftDeletes;

    public $timestamps = false;
}

class Licence extends Model
{
    protected $table = 'permits';

    public function issuer() { return $this->morphTo(); }
}

/** @property string $documented */
class Boat extends Record
{
    use HasLicence;

    protected $casts = ['launched_at' => 'datetime', 'options' => 'array', 'rig' => Rig::class, 'price' => Cents::class];

    public function harbour(): BelongsTo { return $this->belongsTo(Harbour::class); }
    public function home(): BelongsTo { return $this->belongsTo(Harbour::class); }
    public function shipyard(): BelongsTo { return $this->belongsTo(Harbour::class, 'yard'); }
    public function berth(): BelongsTo { return $this->belongsTo(Harbour::class, 'harbour_id')->withDefault(); }
    public function skipper(): BelongsTo { return $this->belongsTo(Person::class); }
    public function pastSkipper() { return $this->belongsTo(Person::class, foreignKey: 'skipper_id')->withTrashed(); }
    public function sister() { return $this->belongsTo(self::class); }
    public function licences() { return $this->hasMany(Licence::class); }
    public function licenceCount() { return $this->hasMany(Licence::class)->count(); }

    public function getCallSignAttribute($value): string { return $value ?? ''; }
    public function getSloganAttribute(): ?string { return $this->attributes['motto']; }
    protected function hullNumber(): Attribute { return Attribute::make(get: fn ($value): string => $value ?? ''); }
    protected function sailNumber(): Attribute { return Attribute::make(set: fn ($value) => strtoupper($value)); }
}

class Dinghy extends Model
{
    protected $table = 'boats';

    public function getAttribute($key) { return parent::getAttribute($key) ?? ''; }
}
