<?php
namespace App;

use Illuminate\Http\Request;
use Illuminate\Support\Collection;
use Illuminate\Support\Facades\Auth;

function used(int|float|string|bool|array|object $value): void {}

// Helpers
function translated() { used(trans('boat.name')); } // never
function translated_briefly() { used(__('boat.name')); } // never
function aborted_if(Request $r) { $q = $r->query('q'); abort_if($q === null, 404); used($q); } // never
function aborted_if_not(Request $r) { $q = $r->query('q'); abort_if(!$q, 404); used($q); } // never
function aborted_unless(Request $r) { $q = $r->query('q'); abort_unless($q, 404); used($q); } // never
function aborted_wrongly(Request $r) { $q = $r->query('q'); abort_if($r->ajax(), 404); used($q); } // likely
function thrown_if(Request $r) { $q = $r->query('q'); throw_if(is_null($q)); used($q); } // never
function thrown_unless(Request $r) { $q = $r->query('q'); throw_unless($q); used($q); } // never
function is_filled(Request $r) { $q = $r->query('q'); if (filled($q)) used($q); } // never
function is_not_blank(Request $r) { $q = $r->query('q'); if (!blank($q)) used($q); } // never
function logs() { used(logger()); } // never

// Users
function user() { used(auth()->user()); } // possible
function user_of_guard() { used(auth('web')->user()); } // possible
function checked_user() { if (auth()->check()) used(auth()->user()); } // never
function facade_user() { used(Auth::user()); } // possible
function checked_facade_user() { if (Auth::check()) used(Auth::user()); } // never
function no_guest() { if (!Auth::guest()) used(Auth::id()); } // never

// Requests
function query(Request $request) { used($request->query('q')); } // likely
function query_of_helper() { used(request()->query('q')); } // likely
function query_with_default(Request $request) { used($request->query('q', '')); } // never
function whole_query(Request $request) { used($request->query()); } // never
function tested_query(Request $request) { if ($request->filled('q')) used($request->query('q')); } // never
function header(Request $request) { used($request->header('Referer')); } // likely
function tested_header(Request $request) { if ($request->hasHeader('Referer')) used($request->header('Referer')); } // never
function got(Request $request) { used($request->get('q')); } // likely
function got_with_default(Request $request) { used($request->get('q', '')); } // never
function tested_got(Request $request) { if ($request->filled('q')) used($request->get('q')); } // never
function file(Request $request) { used($request->file('photo')); } // likely
function tested_file(Request $request) { if ($request->hasFile('photo')) used($request->file('photo')); } // never
function other_file(Request $request) { if (!$request->hasFile('plan')) used($request->file('photo')); } // likely
function segment(Request $request) { used($request->segment(1)); } // possible
function segment_with_default(Request $request) { used($request->segment(1, '')); } // never
function by_facade() { used(\Illuminate\Support\Facades\Request::header('Referer')); } // likely
function by_facade_with_default() { used(\Illuminate\Support\Facades\Request::header('Referer', '/')); } // never

// Collections
/** @param Collection<int, string> $names */
function first(Collection $names) { used($names->first()); } // possible
/** @param Collection<int, string> $names */
function first_of_some(Collection $names) { if ($names->isNotEmpty()) used($names->first()); } // never
/** @param Collection<int, string> $names */
function last_of_some(Collection $names) { if (!$names->isEmpty()) used($names->last()); } // never
/** @param Collection<int, string> $names */
function tested_key(Collection $names) { if ($names->has(3)) used($names->get(3)); } // never
/** @param Collection<int, string> $names */
function first_of_counted(Collection $names) { if ($names->count() > 0) used($names->first()); } // never
/** @param Collection<int, string> $names */
function last_of_counted(Collection $names) { if (count($names)) used($names->last()); } // never
/** @param Collection<int, string> $names */
function first_of_few(Collection $names) { if ($names->count() < 2) used($names->first()); } // possible
