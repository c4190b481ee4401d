#include "check/flow/calls/builtin_table.h"

#include <stdlib.h>

#define NUMBER (TYPE_INT | TYPE_FLOAT)
#define TESTS_FOR(kinds) WALK_IS_KIND, 1, kinds, .certain = (kinds)
#define TESTS_TEXT WALK_IS_KIND, 1, .possible = TYPE_STRING | TYPE_INT

// Sorted by name.
static const BuiltinModel models[] = {
    {"::item", .result = RESULT_LIST_ITEM},
    {"::parse", .result = RESULT_SET_FOR_LITERAL},
    {"::tryFrom", .result = RESULT_ENUM_CASE},
    {"array_change_key_case", .result = RESULT_FULL_IF_FULL},
    {"array_chunk", .result = RESULT_FULL_IF_FULL},
    {"array_combine", .result = RESULT_FULL_IF_FULL},
    {"array_count_values", .result = RESULT_FULL_IF_FULL},
    {"array_fill", .result = RESULT_FULL_IF_SIZED, .subject = 1},
    {"array_fill_keys", .result = RESULT_FULL_IF_FULL},
    {"array_first", .result = RESULT_NULL_IF_EMPTY},
    {"array_flip", .result = RESULT_FULL_IF_FULL},
    {"array_key_exists", WALK_KEY_EXISTS, .least_arguments = 2, .subject = 1,
     .if_empty = {VALUE_FALSE, TYPE_FALSE, false}},
    {"array_key_first", .result = RESULT_NULL_IF_EMPTY},
    {"array_key_last", .result = RESULT_NULL_IF_EMPTY},
    {"array_keys", .result = RESULT_FULL_IF_FULL},
    {"array_last", .result = RESULT_NULL_IF_EMPTY},
    {"array_map", .result = RESULT_FULL_IF_FULL, .subject = 1},
    {"array_merge", .result = RESULT_FULL_IF_ANY_IS},
    {"array_pad", .result = RESULT_FULL_IF_SIZED, .subject = 1},
    {"array_pop", .result = RESULT_NULL_IF_EMPTY, .may_empty = true},
    {"array_push", .fills = true},
    {"array_replace", .result = RESULT_FULL_IF_ANY_IS},
    {"array_reverse", .result = RESULT_FULL_IF_FULL},
    {"array_shift", .result = RESULT_NULL_IF_EMPTY, .may_empty = true},
    {"array_splice", .may_empty = true},
    {"array_unique", .result = RESULT_FULL_IF_FULL},
    {"array_unshift", .fills = true},
    {"array_values", .result = RESULT_FULL_IF_FULL},
    {"assert", WALK_ASSERT, .least_arguments = 1},
    {"boolval", .if_empty = {VALUE_FALSE, TYPE_FALSE, true}},
    {"call_user_func", .calls_by_name = true},
    {"call_user_func_array", .calls_by_name = true},
    {"class_exists", .if_empty = {VALUE_FALSE, TYPE_FALSE, false}},
    {"count", WALK_COUNT, .least_arguments = 1, .if_empty = {VALUE_ZERO, TYPE_INT, false}},
    {"ctype_alnum", TESTS_TEXT},
    {"ctype_alpha", TESTS_TEXT},
    {"ctype_cntrl", TESTS_TEXT},
    {"ctype_digit", TESTS_TEXT},
    {"ctype_graph", TESTS_TEXT},
    {"ctype_lower", TESTS_TEXT},
    {"ctype_print", TESTS_TEXT},
    {"ctype_punct", TESTS_TEXT},
    {"ctype_space", TESTS_TEXT},
    {"ctype_upper", TESTS_TEXT},
    {"ctype_xdigit", TESTS_TEXT},
    {"extract", WALK_EXTRACT, .least_arguments = 1},
    {"file_exists", .if_empty = {VALUE_FALSE, TYPE_FALSE, false}},
    {"filter_has_var", WALK_HAS_INPUT, .least_arguments = 2},
    {"filter_input", .result = RESULT_FILTERED_INPUT},
    {"filter_var", .result = RESULT_FILTERED_VALUE, .if_empty = {VALUE_FALSE, TYPE_FALSE, true}},
    {"func_get_arg", .counts_arguments = true},
    {"func_get_args", .counts_arguments = true},
    {"func_num_args", .counts_arguments = true},
    {"function_exists", .if_empty = {VALUE_FALSE, TYPE_FALSE, false}},
    {"get_debug_type", WALK_TYPE_NAME, .least_arguments = 1},
    {"gettype", WALK_TYPE_NAME, .least_arguments = 1},
    {"in_array", WALK_IN_ARRAY, .least_arguments = 2},
    {"intval", .if_empty = {VALUE_ZERO, TYPE_INT, true}},
    {"is_a", WALK_IS_A, 2, .possible = TYPE_OBJECT | TYPE_STRING},
    {"is_array", TESTS_FOR(TYPE_ARRAY)},
    {"is_bool", TESTS_FOR(TYPE_BOOL)},
    {"is_callable", WALK_IS_KIND, 1, TYPE_CALLABLE | TYPE_OBJECT | TYPE_STRING | TYPE_ARRAY, .certain = TYPE_CALLABLE},
    {"is_countable", WALK_IS_KIND, 1, TYPE_ITERABLE | TYPE_OBJECT | TYPE_ARRAY, .certain = TYPE_ARRAY},
    {"is_dir", .if_empty = {VALUE_FALSE, TYPE_FALSE, false}},
    {"is_double", TESTS_FOR(TYPE_FLOAT)},
    {"is_file", .if_empty = {VALUE_FALSE, TYPE_FALSE, false}},
    {"is_float", TESTS_FOR(TYPE_FLOAT)},
    {"is_int", TESTS_FOR(TYPE_INT)},
    {"is_integer", TESTS_FOR(TYPE_INT)},
    {"is_iterable", WALK_IS_KIND, 1, TYPE_ITERABLE | TYPE_OBJECT | TYPE_ARRAY, .certain = TYPE_ITERABLE | TYPE_ARRAY},
    {"is_long", TESTS_FOR(TYPE_INT)},
    {"is_null", WALK_IS_NULL, .least_arguments = 1},
    {"is_numeric", WALK_IS_KIND, 1, NUMBER | TYPE_STRING, .certain = NUMBER},
    {"is_object", TESTS_FOR(TYPE_OBJECT)},
    {"is_readable", .if_empty = {VALUE_FALSE, TYPE_FALSE, false}},
    {"is_resource", TESTS_FOR(TYPE_RESOURCE)},
    {"is_scalar", TESTS_FOR(TYPE_SCALAR)},
    {"is_string", TESTS_FOR(TYPE_STRING)},
    {"is_subclass_of", WALK_IS_KIND, 2, .possible = TYPE_OBJECT | TYPE_STRING},
    {"key", .result = RESULT_NULL_IF_EMPTY},
    {"key_exists", WALK_KEY_EXISTS, .least_arguments = 2},
    {"ltrim", .if_empty = {VALUE_EMPTY_STRING, TYPE_STRING, false}},
    {"max", WALK_EXTREME, .least_arguments = 1},
    {"mb_stripos", .if_empty = {VALUE_FALSE, TYPE_FALSE, false}},
    {"mb_strlen", .if_empty = {VALUE_ZERO, TYPE_INT, false}},
    {"mb_strpos", .if_empty = {VALUE_FALSE, TYPE_FALSE, false}},
    {"mb_strtolower", .if_empty = {VALUE_EMPTY_STRING, TYPE_STRING, false}},
    {"mb_strtoupper", .if_empty = {VALUE_EMPTY_STRING, TYPE_STRING, false}},
    {"mb_substr", .if_empty = {VALUE_EMPTY_STRING, TYPE_STRING, false}},
    {"method_exists", .if_empty = {VALUE_FALSE, TYPE_FALSE, false}},
    {"min", WALK_EXTREME, .least_arguments = 1},
    {"parse_url", .result = RESULT_URL_PART},
    {"preg_match", .subject = 1, .if_empty = {VALUE_ZERO, TYPE_INT, false}},
    {"rtrim", .if_empty = {VALUE_EMPTY_STRING, TYPE_STRING, false}},
    {"settype", WALK_SETTYPE, .least_arguments = 2},
    {"sizeof", WALK_COUNT, .least_arguments = 1, .if_empty = {VALUE_ZERO, TYPE_INT, false}},
    {"str_contains", .if_empty = {VALUE_FALSE, TYPE_FALSE, false}},
    {"str_ends_with", .if_empty = {VALUE_FALSE, TYPE_FALSE, false}},
    {"str_starts_with", .if_empty = {VALUE_FALSE, TYPE_FALSE, false}},
    {"stripos", .if_empty = {VALUE_FALSE, TYPE_FALSE, false}},
    {"stristr", .if_empty = {VALUE_FALSE, TYPE_FALSE, false}},
    {"strlen", .if_empty = {VALUE_ZERO, TYPE_INT, false}},
    {"strpos", .if_empty = {VALUE_FALSE, TYPE_FALSE, false}},
    {"strrpos", .if_empty = {VALUE_FALSE, TYPE_FALSE, false}},
    {"strstr", .if_empty = {VALUE_FALSE, TYPE_FALSE, false}},
    {"strtolower", .if_empty = {VALUE_EMPTY_STRING, TYPE_STRING, false}},
    {"strtoupper", .if_empty = {VALUE_EMPTY_STRING, TYPE_STRING, false}},
    {"strval", .if_empty = {VALUE_EMPTY_STRING, TYPE_STRING, true}},
    {"substr", .if_empty = {VALUE_EMPTY_STRING, TYPE_STRING, false}},
    {"trigger_error", WALK_TRIGGER_ERROR, .least_arguments = 2},
    {"trim", .if_empty = {VALUE_EMPTY_STRING, TYPE_STRING, false}},
};

static int compare_model(const void *key, const void *item)
{
    const Function *function = key;
    const char *name = ((const BuiltinModel *)item)->name;
    if ((*name == ':') != (function->owner != NULL)) return function->owner ? -1 : 1;
    if (function->owner) name += 2;
    // Most steps of the search are settled without a call.
    return *function->name.bytes != *name ? *function->name.bytes - *name : strcmp(function->name.bytes, name);
}

const BuiltinModel *find_builtin_model(const Function *function)
{
    static const BuiltinModel none = {.name = ""};
    if (!(function->info_flags & FUNCTION_BUILTIN) || function->info_flags & FUNCTION_VIRTUAL) return &none;
    const BuiltinModel *model = bsearch(function, models, COUNT_OF(models), sizeof *models, compare_model);
    return model ? model : &none;
}
