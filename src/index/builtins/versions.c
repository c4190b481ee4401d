// A built-in as another version of PHP than the target declares it.
#include "index/builtins/builtins.h"
#include "index/index.h"

static const Function *find_function(Builtins *builtins, Arena *arena, const Function *wanted)
{
    const Class *owner = wanted->owner;
    const Builtin *found =
        builtins_find(builtins, arena, owner ? SYMBOL_CLASS : SYMBOL_FUNCTION, owner ? owner->name : wanted->name);
    if (!found || !owner) return found ? found->item : NULL;
    return members_find(&((const Class *)found->item)->methods, sizeof(Function), member_key(wanted->name, true));
}

BuiltinParameter builtin_parameter_in(Arena *arena, const Function *builtin, uint32_t position, PhpVersion version)
{
    ArenaMark mark = arena_mark(arena);
    Builtins *builtins = builtins_open_for_one(arena, version);
    const Function *function = find_function(builtins, arena, builtin);
    const Parameter *parameter = function ? function_parameter(function, position, STR("")) : NULL;
    BuiltinParameter found = {0};
    if (parameter) {
        Type native = parameter->declared.native;
        found = (BuiltinParameter){native.kinds, parameter->flags, native.part_count > 0};
    }
    builtins_release(builtins);
    arena_rewind(arena, mark);
    return found;
}
