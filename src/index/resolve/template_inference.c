// Works out a function's templates from the arguments of a call.
#include "index/resolve/internal.h"

typedef struct {
    Resolver *resolver;
    uint32_t position;
    Type found; // the union of all that the template was matched with
} Inference;

Type argument_type(const Function *function, CallArguments arguments, uint32_t position)
{
    if (position >= function->parameter_count) return (Type){0};
    const Parameter *parameter = &function->parameters[position];
    for (uint32_t i = 0; i < arguments.count; i++) {
        const CallArgument *argument = &arguments.items[i];
        if (argument->is_spread) return (Type){0};
        if (argument->name.length ? str_equal(argument->name, parameter->name) : i == position) return argument->type;
    }
    return type_of(parameter->default_kinds);
}

static bool is_sought(const Inference *inference, const TypePart *part)
{
    return part->form == PART_FUNCTION_TEMPLATE && part->position == inference->position;
}

static bool mentions_template(const Inference *inference, Type pattern)
{
    if (!(pattern.flags & TYPE_DEPENDENT)) return false;
    type_each_part (part, pattern) {
        if (is_sought(inference, part)) return true;
        // Templates are inferred from a callable's result but not its parameters, and never from another template's
        // bound.
        uint32_t count = part->form == PART_CALLABLE ? 1 : part->form > PART_DOUBTFUL ? 0 : part->argument_count;
        for (uint32_t i = 0; i < count; i++) {
            if (mentions_template(inference, part->arguments[i])) return true;
        }
    }
    return false;
}

static void match(Inference *inference, Type pattern, Type given);

// For a pattern such as `T|null`, T gets what is left of `given` after the other members of the union have matched.
static void match_template(Inference *inference, Type pattern, Type given)
{
    Arena *arena = inference->resolver->arena;
    unsigned taken = pattern.kinds & ~TYPE_OPEN;
    bool takes_closure = type_part(pattern, PART_CALLABLE) != NULL;
    if (takes_closure) taken = type_part(given, PART_CALLABLE) ? taken | TYPE_OBJECT : taken & ~TYPE_OBJECT;
    if (!takes_closure && taken & given.kinds & TYPE_OBJECT) given = type_of(TYPE_MIXED);
    inference->found = type_union(arena, inference->found, type_narrowed(arena, given, ~taken));
}

static void match_class(Inference *inference, const TypePart *part, Type given)
{
    type_each_part (object, given) {
        if (object->form != PART_CLASS) continue;
        TypeList arguments = arguments_as(inference->resolver, type_of_one(given, object), part->name);
        for (uint32_t i = 0; i < part->argument_count && i < arguments.count; i++) {
            match(inference, part->arguments[i], arguments.items[i]);
        }
    }
}

static void match_shape(Inference *inference, const TypePart *part, Type given)
{
    for (uint32_t i = 0; i < part->argument_count; i++) {
        if (!mentions_template(inference, part->arguments[i])) continue;
        match(inference, part->arguments[i], resolve_element(inference->resolver, given, &part->keys[i].name));
    }
}

static void match(Inference *inference, Type pattern, Type given)
{
    Resolver *resolver = inference->resolver;
    if (!mentions_template(inference, pattern)) return;
    if (!given.kinds || given.kinds == TYPE_MIXED) {
        inference->found = type_union(resolver->arena, inference->found, type_of(TYPE_MIXED));
        return;
    }
    type_each_part (part, pattern) {
        if (is_sought(inference, part)) {
            match_template(inference, pattern, given);
        } else if (part->form == PART_CLASS_STRING && given.kinds & TYPE_STRING) {
            match(inference, part->arguments[0], type_named_class(given));
        } else if (part->form == PART_CALLABLE && type_part(given, PART_CALLABLE)) {
            match(inference, part->arguments[0], type_call_result(given));
        } else if (part->form == PART_CALLABLE && !(pattern.kinds & TYPE_OPEN) && given.kinds != TYPE_NULL) {
            match(inference, part->arguments[0], (Type){0});
        } else if (part->form == PART_ELEMENTS && given.kinds & (TYPE_ARRAY | TYPE_ITERABLE | TYPE_OBJECT)) {
            match(inference, part->arguments[0], resolve_iterated_key(resolver, given));
            match(inference, part->arguments[1], resolve_iterated_value(resolver, given));
        } else if (part->form == PART_SHAPE && given.kinds & TYPE_ARRAY) {
            match_shape(inference, part, given);
        } else if (part->form == PART_CLASS && part->argument_count) {
            match_class(inference, part, given);
        }
    }
}

Type infer_template(Resolver *resolver, const Function *function, CallArguments arguments, uint32_t position)
{
    if (resolver->depth >= MOST_QUERY_DEPTH || arguments.count > MOST_TAGS) return (Type){0};
    resolver->depth++;
    Inference inference = {resolver, position, type_of(TYPE_NEVER)};
    for (uint32_t i = 0; i < function->parameter_count && i < MOST_TAGS; i++) {
        const Parameter *parameter = &function->parameters[i];
        if (!(parameter->flags & FLAG_SPREAD)) {
            match(&inference, parameter->declared.type, argument_type(function, arguments, i));
            continue;
        }
        for (uint32_t at = 0; at < arguments.count; at++) {
            const CallArgument *argument = &arguments.items[at];
            if (argument->is_spread || argument->name.length) {
                match(&inference, parameter->declared.type, (Type){0});
            } else if (at >= i) {
                match(&inference, parameter->declared.type, argument->type);
            }
        }
    }
    resolver->depth--;
    return inference.found.kinds == TYPE_NEVER ? (Type){0} : inference.found;
}
