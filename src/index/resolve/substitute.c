// Fills in `static`, templates, aliases and conditions.
#include "index/resolve/internal.h"

// An alias may name itself, or unfold to any size.
enum { MOST_DEPTH = 16, MOST_PARTS = 512 };

// What a branch of a condition knows of the condition's subject.
typedef struct Branch Branch;
struct Branch {
    const Branch *outer;
    const TypePart *subject; // a template or an argument
    unsigned kinds;          // that it may have here
};

typedef struct {
    Resolver *resolver;
    const Binding *binding;
    const Branch *branch; // the innermost, or NULL
    unsigned depth, budget;
} Substitution;

typedef enum { HOLDS_UNKNOWN, HOLDS_ALWAYS, HOLDS_NEVER, HOLDS_SOMETIMES } Holding;

static Type fill(Substitution *state, Type type);

// A type that is copied into a template loses its proofs, since PHP enforces nothing about templates.
static Type borrowed(Type type)
{
    type.flags &= (uint16_t) ~(TYPE_PROVEN | TYPE_EXACT);
    return type;
}

static Type doubted(Type type)
{
    type = borrowed(type);
    type.kinds = (uint16_t)((type.kinds & ~(TYPE_NULL | TYPE_NEVER)) | TYPE_MIXED);
    return type;
}

// A parameter whose whole type is a template is one subject under two names.
static bool is_same_subject(const Function *function, const TypePart *a, const TypePart *b)
{
    if (a->form == b->form) return a->position == b->position;
    const TypePart *argument = a->form == PART_ARGUMENT ? a : b, *other = a->form == PART_ARGUMENT ? b : a;
    return function && argument->form == PART_ARGUMENT && other->form == PART_FUNCTION_TEMPLATE &&
           function_parameter_of(function, other) == argument->position;
}

static Type narrowed_by_branches(const Substitution *state, const TypePart *subject, Type type)
{
    for (const Branch *branch = state->branch; branch && type.kinds; branch = branch->outer) {
        if (!is_same_subject(state->binding->function, branch->subject, subject)) continue;
        Type narrowed = type_narrowed(state->resolver->arena, type, branch->kinds | TYPE_MIXED);
        if (narrowed.kinds != TYPE_NEVER) type = narrowed;
    }
    return type;
}

static Type fill_template(Substitution *state, const TypePart *part)
{
    const Binding *binding = state->binding;
    Type type = {0};
    if (part->form == PART_CLASS_TEMPLATE && part->position < binding->class_arguments.count) {
        type = binding->class_arguments.items[part->position];
    } else if (part->form == PART_FUNCTION_TEMPLATE && binding->arguments) {
        type = infer_template(state->resolver, binding->function, *binding->arguments, part->position);
    }
    type = narrowed_by_branches(state, part, type);
    if (type.kinds && type.kinds != TYPE_NEVER && type_nullability(type) != NULLABILITY_UNKNOWN) {
        // A null that the bound rules out is a fault of the call, and is reported there.
        bool is_ruled_out = type.kinds & TYPE_NULL && type_refuses_null(part->arguments[0]);
        if (!is_ruled_out) return borrowed(type);
    }
    Type bound = fill(state, part->arguments[0]);
    return type_refuses_null(bound) || (binding->is_demand && bound.kinds) ? bound : type_of(TYPE_MIXED);
}

static Type fill_alias(Substitution *state, const TypePart *part)
{
    const Class *owner = resolve_class_of(state->resolver, fill(state, part->arguments[0]));
    const TypeAlias *alias = owner ? members_find(&owner->aliases, sizeof *alias, member_key(part->name, false)) : NULL;
    return alias && alias->type.kinds ? fill(state, alias->type) : type_of(TYPE_MIXED);
}

static unsigned possible_kinds(unsigned kinds)
{
    if (kinds & TYPE_ITERABLE) kinds |= TYPE_ARRAY | TYPE_OBJECT;
    if (kinds & TYPE_CALLABLE) kinds |= TYPE_ARRAY | TYPE_OBJECT | TYPE_STRING;
    return kinds;
}

static bool names_such_class(Resolver *resolver, Type subject, Type class_string)
{
    Type named = type_named_class(subject), wanted = type_named_class(class_string);
    return named.kinds && (!wanted.part_count || resolve_is_instance(resolver, named, wanted) == ANSWER_YES);
}

// The kinds of which every value of `subject` passes a test for `tested`.
static unsigned passing_kinds(Type subject, Type tested)
{
    unsigned kinds = tested.flags & TYPE_REFINED ? tested.kinds & (TYPE_NULL | TYPE_BOOL) : tested.kinds;
    if (type_is_truthy(tested)) kinds = TYPE_TRUE | TYPE_OBJECT | TYPE_CALLABLE | TYPE_RESOURCE;
    bool is_full = !tested.part_count && subject.flags & tested.flags & TYPE_NON_EMPTY;
    return kinds & TYPE_ITERABLE || is_full ? kinds | TYPE_ARRAY : kinds;
}

static Holding test_truthiness(Type subject)
{
    if (type_is_within(subject, TYPE_NULL | TYPE_FALSE)) return HOLDS_NEVER;
    if (type_is_within(subject, passing_kinds(subject, type_of_truthy()))) return HOLDS_ALWAYS;
    // A string or a number may be a literal, whose value types do not carry.
    return subject.kinds & (TYPE_NULL | TYPE_FALSE) ? HOLDS_SOMETIMES : HOLDS_UNKNOWN;
}

static Holding test_subject(Resolver *resolver, Type subject, Type tested)
{
    if (type_is_truthy(tested)) return test_truthiness(subject);
    if (type_is_vague(tested) || !subject.kinds) return HOLDS_UNKNOWN;
    if (subject.kinds & TYPE_MIXED) {
        return subject.kinds & TYPE_NULL && tested.kinds == TYPE_NULL ? HOLDS_SOMETIMES : HOLDS_UNKNOWN;
    }
    unsigned shared = possible_kinds(subject.kinds) & possible_kinds(tested.kinds);
    if (!shared) return HOLDS_NEVER;
    unsigned sure = passing_kinds(subject, tested);
    if (shared & TYPE_STRING && type_part(tested, PART_CLASS_STRING) && !names_such_class(resolver, subject, tested)) {
        return HOLDS_UNKNOWN;
    }
    if (shared & TYPE_OBJECT && type_part(tested, PART_CLASS) &&
        resolve_is_instance(resolver, subject, tested) != ANSWER_YES) {
        return HOLDS_UNKNOWN;
    }
    if (type_is_within(subject, sure)) return HOLDS_ALWAYS;
    return shared & ~sure ? HOLDS_UNKNOWN : HOLDS_SOMETIMES;
}

static Type fill_branch(Substitution *state, const TypePart *condition, Type tested, bool holds)
{
    Branch branch = {state->branch, type_sole_part(condition->arguments[0]), ~0U};
    if (type_is_truthy(tested)) {
        branch.kinds = holds ? ~(unsigned)(TYPE_NULL | TYPE_FALSE) : ~passing_kinds((Type){0}, tested);
    } else if (!type_is_vague(tested) && holds) {
        branch.kinds = possible_kinds(tested.kinds) | TYPE_ITERABLE | TYPE_CALLABLE;
    } else if (!type_is_vague(tested)) {
        branch.kinds = ~(unsigned)(tested.kinds & (TYPE_NULL | TYPE_BOOL));
    }
    if (branch.subject && !state->binding->is_demand) state->branch = &branch;
    Type type = fill(state, condition->arguments[holds ? 2 : 3]);
    state->branch = branch.outer;
    return type;
}

static Type fill_condition(Substitution *state, const TypePart *part)
{
    Type subject = fill(state, part->arguments[0]), tested = fill(state, part->arguments[1]);
    Holding holding = state->binding->is_demand ? HOLDS_SOMETIMES : test_subject(state->resolver, subject, tested);
    if (holding == HOLDS_ALWAYS || holding == HOLDS_NEVER) {
        return fill_branch(state, part, tested, holding == HOLDS_ALWAYS);
    }
    Type then = fill_branch(state, part, tested, true), otherwise = fill_branch(state, part, tested, false);
    Type either = type_union(state->resolver->arena, then, otherwise);
    bool is_in_doubt = holding == HOLDS_UNKNOWN && (then.kinds ^ otherwise.kinds) & TYPE_NULL &&
                       then.kinds != TYPE_NEVER && otherwise.kinds != TYPE_NEVER;
    return is_in_doubt ? doubted(either) : either;
}

static Type fill_argument(const Binding *binding, const TypePart *part)
{
    if (!binding->arguments) return type_of(TYPE_MIXED);
    CallArguments arguments = *binding->arguments;
    if (part->form == PART_ARGUMENT) return argument_type(binding->function, arguments, part->position);
    for (uint32_t i = 0; i < arguments.count; i++) {
        if (arguments.items[i].is_spread || arguments.items[i].name.length) return type_of(TYPE_MIXED);
    }
    return type_of(arguments.count == part->position ? TYPE_TRUE : TYPE_FALSE);
}

// The part itself, with its arguments filled in.
static Type fill_arguments(Substitution *state, TypePart part, unsigned kinds)
{
    Arena *arena = state->resolver->arena;
    Type *arguments = arena_new_array(arena, Type, part.argument_count);
    for (uint32_t i = 0; i < part.argument_count; i++) arguments[i] = fill(state, part.arguments[i]);
    part.arguments = arguments;
    return type_of_part(arena, kinds, part);
}

static Type fill_class(Substitution *state, const TypePart *part)
{
    TypePart named = *part;
    named.form = PART_CLASS;
    if (part->form == PART_DOUBTFUL && !class_links_of_part(state->resolver, &named)) return type_of(TYPE_MIXED);
    if (part->form != PART_STATIC) return fill_arguments(state, named, TYPE_OBJECT);
    Type receiver = state->binding->receiver;
    if (!receiver.part_count) return type_of(TYPE_OBJECT);
    if (!part->argument_count) return borrowed(receiver);
    // The arguments are for the templates of the class that wrote them, which a subclass need not share.
    if (receiver.parts->argument_count != state->binding->class_arguments.count) return borrowed(receiver);
    named.name = receiver.parts->name;
    named.declaration = receiver.parts->declaration;
    return fill_arguments(state, named, TYPE_OBJECT);
}

static Type fill_part(Substitution *state, const TypePart *part, unsigned kinds)
{
    bool is_of_function = part->form >= PART_FUNCTION_TEMPLATE && part->form <= PART_ARGUMENT_COUNT;
    if (is_of_function && state->binding->keeps_function) return fill_arguments(state, *part, TYPE_OPEN);
    switch (part->form) {
    case PART_CLASS:
    case PART_STATIC:
    case PART_DOUBTFUL: return fill_class(state, part);
    case PART_CLASS_TEMPLATE:
    case PART_FUNCTION_TEMPLATE: return fill_template(state, part);
    case PART_CONDITION: return fill_condition(state, part);
    case PART_ARGUMENT:
    case PART_ARGUMENT_COUNT: return narrowed_by_branches(state, part, fill_argument(state->binding, part));
    case PART_ALIAS: return fill_alias(state, part);
    default: return fill_arguments(state, *part, kinds ? kinds : TYPE_MIXED);
    }
}

static Type fill(Substitution *state, Type type)
{
    if (!(type.flags & TYPE_DEPENDENT)) return type;
    if (state->depth == MOST_DEPTH || state->budget < type.part_count) return type_of(TYPE_MIXED);
    state->depth++;
    state->budget -= type.part_count;
    unsigned kinds = type.kinds & ~(TYPE_OPEN | (type_part(type, PART_DOUBTFUL) ? TYPE_OBJECT : 0));
    Type filled = type_of(TYPE_NEVER);
    bool is_anything = false;
    type_each_part (part, type) {
        Type one = fill_part(state, part, kinds & ~TYPE_NULL);
        is_anything |=
            (part->form == PART_CLASS_TEMPLATE || part->form == PART_FUNCTION_TEMPLATE) && one.kinds == TYPE_MIXED;
        if (part->form == PART_ELEMENTS || part->form == PART_SHAPE) one.flags |= type.flags & TYPE_NON_EMPTY;
        filled = type_union(state->resolver->arena, filled, one);
    }
    state->depth--;
    // `T|null` with nothing known of T is `mixed`.
    if (is_anything) return doubted(filled);
    if (kinds & TYPE_ARRAY && !(type.flags & TYPE_NON_EMPTY)) filled.flags &= (uint16_t)~TYPE_NON_EMPTY;
    if (kinds) filled.kinds = (uint16_t)((filled.kinds & ~TYPE_NEVER) | kinds);
    filled.flags |= type.flags & (TYPE_PROVEN | TYPE_INTERSECTION | TYPE_REFINED);
    return filled;
}

Type substitute(Resolver *resolver, const Binding *binding, Type type)
{
    return type.flags & TYPE_DEPENDENT ? fill(&(Substitution){resolver, binding, NULL, 0, MOST_PARTS}, type) : type;
}

// Combines a doc comment's type, `written` and then `filled` in, with the native type. If the native type allows null
// and `written` does not mention it, `filled` decides whether this call can give null.
static Type held_to_native(Arena *arena, Type written, Type filled, Type native)
{
    if (type_is_vague(native)) return filled;
    if (!(native.kinds & TYPE_NULL) || written.kinds & TYPE_NULL) return type_refined(arena, native, filled);
    if (filled.kinds == TYPE_NULL) return filled;
    if (filled.kinds & TYPE_NULL) return type_refined(arena, native, filled);
    return type_is_vague(filled) ? doubted(native) : borrowed(type_refined(arena, type_without_null(native), filled));
}

// A doc comment that names no subclass of the native class is stale, or lacks an import.
static bool contradicts_native(Resolver *resolver, Type type, Type native)
{
    return type.parts != native.parts && type_part(native, PART_CLASS) && type_part(type, PART_CLASS) &&
           !type_is_vague(type) && resolve_is_instance(resolver, type, native) != ANSWER_YES;
}

static NEVER_INLINE Declared fill_declared(Resolver *resolver, const Binding *binding, Declared declared)
{
    Type written = declared.type;
    bool is_native = written.parts == declared.native.parts && written.kinds == declared.native.kinds &&
                     !(written.flags & (TYPE_NON_EMPTY | TYPE_LITERALS | TYPE_NON_ZERO));
    declared.native = substitute(resolver, binding, declared.native);
    if (is_native) {
        declared.type = declared.native;
        declared.type.flags &= (uint16_t)(written.flags | ~TYPE_PROVEN);
        return declared;
    }
    if (written.flags & TYPE_DEPENDENT) {
        declared.type =
            held_to_native(resolver->arena, written, substitute(resolver, binding, written), declared.native);
    }
    if (contradicts_native(resolver, declared.type, declared.native)) {
        declared.type.parts = declared.native.parts;
        declared.type.part_count = declared.native.part_count;
    }
    return declared;
}

Declared substitute_declared(Resolver *resolver, const Binding *binding, const Declared *declared)
{
    return declared_is_plain(declared) ? *declared : fill_declared(resolver, binding, *declared);
}
