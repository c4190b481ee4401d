// Sets what the bodies give against what the callee is declared to give.
#include "check/flow/calls/calls.h"

static Value with_inferred_null(Flow *flow, const Call *call, Value value, const Origin *null)
{
    const Function *function = call->callee->function;
    if (null->cause) return value_with_null(flow, value, *null);
    return value_with_null(flow, value,
                           (Origin){ORIGIN_RESULT, true, .span = function->span, function->path, function->name,
                                    function->owner, .behind = null});
}

Value result_by_bodies(Flow *flow, const Call *call, Value declared, const CallEnd *end)
{
    Value inferred = end->result;
    const Function *function = call->callee->function;
    if (function->info_flags & FUNCTION_STUBBED || value_is_null(&declared)) return declared;
    if (!value_may_be_null(&declared)) {
        if (!declared.type.kinds)
            return inferred.origin ? with_inferred_null(flow, call, inferred, inferred.origin) : inferred;
        // The doc comment is wrong.
        bool is_belied = inferred.origin && !inferred.origin->cause &&
                         origin_source(inferred.origin)->kind <= ORIGIN_NO_VALUE && !inferred.origin->behind &&
                         !function->result.native.kinds && function->body.flags & BODY_RETURNS_NULL;
        return is_belied ? with_inferred_null(flow, call, declared, inferred.origin) : declared;
    }
    if (inferred.origin && inferred.origin->cause && !end->has_own_unknown_null) {
        declared.origin = inferred.origin;
    } else if (inferred.origin) {
        Origin origin = *declared.origin;
        origin.behind = inferred.origin->cause ? NULL : inferred.origin;
        declared.origin = new_origin(flow, origin);
    } else if (!end->has_own_unknown_null) {
        declared = value_narrowed(declared, VALUES_NOT_NULL);
        declared.values |= inferred.values & VALUE_POSSIBLE_NULL;
        declared.null_arguments = inferred.null_arguments;
    }
    return declared;
}
