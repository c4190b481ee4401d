<?php
namespace App;

function used(int|float|string|bool|array|object $value): void {}

// Columns
function not_null(Boat $boat) { used($boat->name); } // never
function nullable(Boat $boat) { used($boat->motto); } // likely
function nullable_false(Boat $boat) { used($boat->colour); } // never
function with_default(Boat $boat) { $boat->forceFill(['flag' => null])->save(); used($boat->flag); } // possible
function timestamp(Boat $boat) { used($boat->created_at); } // possible
function tested(Boat $boat) { if ($boat->former_name !== null) used($boat->former_name); } // never
function assigned(Boat $boat) { $boat->motto = 'Onward'; used($boat->motto); } // never
function assigned_maybe(Boat $boat) { $boat->motto = rand() < 0 ? null : 'Onward'; used($boat->motto); } // possible
function no_such_column(Boat $boat) { used($boat->draught); } // unknown
function documented(Boat $boat) { used($boat->documented); } // unknown
function own_reading(Dinghy $dinghy) { used($dinghy->motto); } // never

// Later migrations
function loosened(Boat $boat) { used($boat->loosened); } // likely
function tightened(Boat $boat) { used($boat->tightened); } // never
function renamed_column(Boat $boat) { used($boat->former_name); } // likely
function replaced(Boat $boat) { used($boat->replaced); } // never
function added_in_loop(Boat $boat) { used($boat->beam_metres); } // likely
function added_to_another(Harbour $harbour) { used($harbour->depth_metres); } // likely
function renamed_table(Licence $licence) { used($licence->remark); } // likely
function irregular_plural(Person $person) { used($person->nickname); } // likely

// Casts and accessors
function date_cast(Boat $boat) { used($boat->launched_at); } // likely
function array_cast(Boat $boat) { used($boat->options); } // likely
function enum_cast(Boat $boat) { used($boat->rig); } // likely
function class_cast(Boat $boat) { used($boat->price); } // never
function old_accessor(Boat $boat) { used($boat->call_sign); } // never
function nullable_accessor(Boat $boat) { used($boat->slogan); } // possible
function accessor(Boat $boat) { used($boat->hull_number); } // never
function mutator_only(Boat $boat) { used($boat->sail_number); } // likely

// Relations
function nullable_key(Boat $boat) { used($boat->harbour); } // likely
function constrained_key(Boat $boat) { used($boat->home); } // never
function loose_key(Boat $boat) { used($boat->shipyard); } // possible
function with_default_model(Boat $boat) { used($boat->berth); } // never
function soft_deleted_owner(Boat $boat) { used($boat->skipper); } // possible
function with_trashed(Boat $boat) { used($boat->pastSkipper); } // never
function tested_key(Boat $boat) { if ($boat->harbour_id) used($boat->harbour); } // never
function key_added_later(Boat $boat) { used($boat->sister); } // possible
function has_one(Boat $boat) { used($boat->licence); } // possible
function has_many(Boat $boat) { used($boat->licences); } // never
function morph_to(Licence $licence) { used($licence->issuer); } // likely
function tested_type(Licence $licence) { if ($licence->issuer_type) used($licence->issuer); } // never
function through_relation(Boat $boat) { used($boat->home->depth_metres); } // likely
function in_collection(Harbour $harbour) { foreach ($harbour->boats as $boat) used($boat->motto); } // likely
function not_a_relation(Boat $boat) { used($boat->licenceCount()); } // never

// Look-ups
function find() { used(Boat::find(9)); } // possible
function find_outside_key() { used(Boat::find($_GET['id'])); } // likely
function find_list() { used(Boat::find([8, 9])); } // never
function find_untyped_list() { $ids = json_decode('[8, 9]'); used(Boat::find($ids)); } // never
function find_or_fail() { used(Boat::findOrFail(1)); } // never
function found_model() { used(Boat::findOrFail(1)->motto); } // likely
function first() { used(Boat::where('name', 'Tern')->orderBy('id')->first()); } // possible
function first_outside_key() { $name = $_GET['name']; used(Boat::whereName($name)->first()); } // likely
function first_or_fail() { used(Boat::query()->with('home')->firstOrFail()); } // never
function first_or_new() { used(Boat::firstOrNew([])); } // never
function scope() { used(Harbour::named('Hoorn')->first()); } // possible
function relation_query(Boat $boat) { used($boat->licences()->latest('id')->first()); } // possible
function relation_model(Harbour $harbour) { used($harbour->boats()->findOrFail(1)->motto); } // likely
function all() { foreach (Boat::all() as $boat) used($boat->motto); } // likely
function selected() { foreach (Boat::whereNotNull('name')->get() as $boat) used($boat->motto); } // possible
function made() { used(Boat::make()->motto); } // possible

// Values that the function names
function asked_for() { foreach (Boat::whereNotNull('motto')->get() as $boat) used($boat->motto); } // never
function compared() { foreach (Boat::where('launched_at', '<', '2030')->get() as $boat) used($boat->launched_at); } // never
function compared_with_null() { foreach (Boat::where('rig', null)->get() as $boat) used($boat->rig); } // likely
function having() { foreach (Boat::has('harbour')->get() as $boat) used($boat->harbour); } // never
function trashed() { foreach (Person::onlyTrashed()->get() as $person) used($person->deleted_at); } // never
function filled(Boat $boat) { $boat->forceFill(['motto' => 'Onward']); used($boat->motto); } // never
function filled_with_null(Boat $boat) { $boat->forceFill(['rig' => null]); used($boat->rig); } // likely
function filled_another(Boat $a, Boat $b) { $a->forceFill(['options' => []]); used($b->options); } // likely
function created() { $person = Person::forceCreate(['nickname' => 'Bo']); used($person->nickname); } // never
function associated(Boat $boat, Harbour $h) { $boat->harbour()->associate($h); used($boat->harbour); } // never
function existing(Boat $boat) { if ($boat->harbour()->exists()) used($boat->harbour); } // never

// Attributes that are read by a call
function key(Boat $boat) { used($boat->getKey()); } // never
function by_call(Boat $boat) { used($boat->getAttribute('name')); } // never
function original(Boat $boat) { used($boat->getRawOriginal('name')); } // never
