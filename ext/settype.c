// settype($x, '?T'). The function's handler is replaced, so every way of calling it arrives here.
#include "php_qmark.h"

#include "hooks.h"

static zif_handler engine_settype;

// PHP's own function gets a copy of the call, so that a stack trace still shows the arguments as they were given. For a
// null variable it converts a stand-in, so that it alone decides which types exist.
static void convert_unless_null(const zend_string *nullable_type, INTERNAL_FUNCTION_PARAMETERS)
{
    struct {
        zend_execute_data header;
        zval arguments[3]; // one to spare, as the header is padded to a whole number of them
    } call = {.header = *execute_data};
    zval *variable = ZEND_CALL_ARG(&call, 1), *type = ZEND_CALL_ARG(&call, 2);
    ZVAL_COPY(variable, ZEND_CALL_ARG(execute_data, 1));
    if (Z_TYPE_P(Z_REFVAL_P(variable)) == IS_NULL) {
        zval_ptr_dtor(variable);
        ZVAL_NEW_REF(variable, &EG(uninitialized_zval));
    }
    ZVAL_STRINGL(type, ZSTR_VAL(nullable_type) + 1, ZSTR_LEN(nullable_type) - 1);
    engine_settype(&call.header, return_value);
    zval_ptr_dtor(variable);
    zval_ptr_dtor(type);
}

// Returns whether '?null' goes on to act as 'null'.
static bool admit_nullable_null(void)
{
    switch (QMARK_G(settype_null)) {
    case SETTYPE_NULL_ALLOW: break;
    case SETTYPE_NULL_NOTICE: zend_error(E_NOTICE, "settype(): \"?null\" is the same as \"null\""); break;
    case SETTYPE_NULL_REJECT: zend_value_error("Cannot convert to nullable null type"); break;
    case SETTYPE_NULL_INVALID: zend_argument_value_error(2, "must be a valid type"); break;
    }
    return !EG(exception);
}

static ZEND_NAMED_FUNCTION(nullable_settype)
{
    zval *variable;
    zend_string *type;
    // This converts the arguments in place, so PHP's own parsing finds nothing more to do or to warn of.
    ZEND_PARSE_PARAMETERS_START(2, 2)
    Z_PARAM_ZVAL(variable)
    Z_PARAM_STR(type)
    ZEND_PARSE_PARAMETERS_END();

    if (ZSTR_VAL(type)[0] != '?' || !Z_ISREF_P(variable)) {
        engine_settype(INTERNAL_FUNCTION_PARAM_PASSTHRU);
        return;
    }
    if (zend_string_equals_literal_ci(type, "?null") && !admit_nullable_null()) return;
    convert_unless_null(type, INTERNAL_FUNCTION_PARAM_PASSTHRU);
}

void settype_hook_install(void)
{
    zend_function *settype = zend_hash_str_find_ptr(CG(function_table), ZEND_STRL("settype"));
    if (!settype) return;
    engine_settype = settype->internal_function.handler;
    settype->internal_function.handler = nullable_settype;
}
