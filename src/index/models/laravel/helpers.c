// Laravel's components are published one by one, but for Foundation, which declares `auth()`. Where only they are to be
// seen, a call to `auth()` that nothing declares is taken for Laravel's.
#include "index/models/lookups.h"

const Function *model_function(Resolver *resolver, Str written)
{
    if (!str_equal(written, STR("auth"))) return NULL;
    const Class *manager = find_class(resolver, STR("Illuminate\\Auth\\AuthManager"), NULL);
    if (!manager) return NULL;
    Function function = {written, .path = manager->path, .span = manager->span,
                         .info_flags = FUNCTION_VIRTUAL | FUNCTION_STUBBED};
    function.result.type = type_of_class(resolver->arena, manager->name);
    return reader_keep(&resolver->reader, &function, sizeof function);
}
