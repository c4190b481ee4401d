// Nullable casts and `?[` in constant expressions, on PHP 8.5 and later.
//
// A constant expression has no variables and makes no calls, so plain PHP must write the operand twice, and a
// deprecated constant would be reported twice. It may, however, apply an operator to an enum case. So the extension
// declares an enum whose cases take over `+`, and lowering writes `\Qmark\NullableCast::Int + (A)`.
//
// Two more cases serve `?[`: `Hold + (A)` keeps A and tells whether it is null, and `Take + 0` then gives it back.
#include "php_qmark.h"

#include "hooks.h"

#if PHP_VERSION_ID >= 80500
#include <Zend/zend_enum.h>

// The names agree with src/lower/constant_expressions.c.
static const struct {
    const char *name;
    uint8_t type;
} casts[] = {{"Int", IS_LONG},   {"Float", IS_DOUBLE}, {"String", IS_STRING},
             {"Bool", _IS_BOOL}, {"Array", IS_ARRAY},  {"Object", IS_OBJECT}};

static zend_object_handlers case_handlers;

static uint8_t type_of_case(const char *name)
{
    size_t i = 0;
    while (i + 1 < COUNT_OF(casts) && strcmp(name, casts[i].name) != 0) i++;
    return casts[i].type;
}

// What PHP's own evaluation of a cast does.
static void convert(zval *result, zval *operand, uint8_t type)
{
    switch (type) {
    case IS_LONG: ZVAL_LONG(result, zval_get_long(operand)); break;
    case IS_DOUBLE: ZVAL_DOUBLE(result, zval_get_double(operand)); break;
    case IS_STRING: ZVAL_STR(result, zval_get_string(operand)); break;
    case _IS_BOOL: ZVAL_BOOL(result, zend_is_true(operand)); break;
    case IS_ARRAY:
        ZVAL_COPY(result, operand);
        convert_to_array(result);
        break;
    default:
        ZVAL_COPY(result, operand);
        convert_to_object(result);
        break;
    }
}

// Lowered code runs nothing between a Hold and its Take, so one place serves all.
static void take_held(zval *result)
{
    ZVAL_NULL(result);
    if (Z_ISUNDEF(QMARK_G(held))) return;
    ZVAL_COPY_VALUE(result, &QMARK_G(held));
    ZVAL_UNDEF(&QMARK_G(held));
}

static void hold(zval *result, zval *operand)
{
    zval earlier;
    take_held(&earlier);
    ZVAL_COPY(&QMARK_G(held), operand);
    ZVAL_BOOL(result, Z_TYPE_P(operand) == IS_NULL);
    zval_ptr_dtor(&earlier);
}

static zend_result apply_cast(uint8_t opcode, zval *result, zval *cast, zval *operand)
{
    bool is_ours = Z_TYPE_P(cast) == IS_OBJECT && Z_OBJ_HT_P(cast) == &case_handlers;
    if (opcode != ZEND_ADD || !is_ours || result == cast) return FAILURE;
    const char *name = Z_STRVAL_P(zend_enum_fetch_case_name(Z_OBJ_P(cast)));
    if (strcmp(name, "Hold") == 0) {
        hold(result, operand);
    } else if (strcmp(name, "Take") == 0) {
        take_held(result);
    } else if (Z_TYPE_P(operand) == IS_NULL) {
        ZVAL_NULL(result);
    } else {
        convert(result, operand, type_of_case(name));
    }
    // The caller drops the result of an operator that threw, and does not free it.
    if (EG(exception)) {
        zval_ptr_dtor(result);
        ZVAL_NULL(result);
    }
    return SUCCESS;
}

void constant_casts_install(void)
{
    zend_class_entry *cast_enum = zend_register_internal_enum("Qmark\\NullableCast", IS_UNDEF, NULL);
    case_handlers = *cast_enum->default_object_handlers;
    case_handlers.do_operation = apply_cast;
    cast_enum->default_object_handlers = &case_handlers;
    for (size_t i = 0; i < COUNT_OF(casts); i++) zend_enum_add_case_cstr(cast_enum, casts[i].name, NULL);
    zend_enum_add_case_cstr(cast_enum, "Hold", NULL);
    zend_enum_add_case_cstr(cast_enum, "Take", NULL);
}
#else
void constant_casts_install(void)
{
}
#endif
