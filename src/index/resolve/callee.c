// The types and effects of a call.
#include "index/resolve/internal.h"

// How many methods a call's effects are gathered from.
enum { MOST_FOLLOWED = 48 };

static Binding binding_of(const Callee *callee)
{
    return (Binding){
        .receiver = callee->receiver, .class_arguments = callee->class_arguments, .function = callee->function};
}

Declared callee_parameter(Resolver *resolver, const Callee *callee, const Parameter *parameter)
{
    if (parameter->default_kinds != TYPE_NULL && declared_is_plain(&parameter->declared)) return parameter->declared;
    Binding binding = binding_of(callee);
    binding.is_demand = true;
    Parameter filled = *parameter;
    filled.declared = substitute_declared(resolver, &binding, &parameter->declared);
    parameter_admit_default(&filled);
    // What PHP lets in must be expected, whatever a template's bound says.
    if (filled.declared.native.kinds & TYPE_NULL && parameter->declared.type.kinds & TYPE_OPEN) {
        filled.declared.type = type_with_null(filled.declared.type);
    }
    return filled.declared;
}

static bool has_plain_result(const Callee *callee)
{
    const Function *function = callee->function;
    bool may_lose_null = function->flags & FLAG_GENERATOR || function->info_flags & FUNCTION_RARELY_NULL;
    return !callee->modelled_result && !may_lose_null && declared_is_plain(&function->result);
}

Declared callee_result(Resolver *resolver, const Callee *callee, CallArguments arguments)
{
    if (callee->modelled_result) return callee->modelled_result(resolver, callee, arguments);
    const Function *function = callee->function;
    if (has_plain_result(callee)) return function->result;
    Binding binding = binding_of(callee);
    binding.arguments = &arguments;
    Declared result = substitute_declared(resolver, &binding, &function->result);
    if (function->flags & FLAG_GENERATOR && !type_refuses_null(result.type)) {
        result.type = type_without_null(result.type);
    } else if (function->info_flags & FUNCTION_RARELY_NULL && result.type.kinds & TYPE_NULL) {
        result.type = result.type.kinds == TYPE_NULL ? (Type){0} : type_without_null(result.type);
        result.type.flags &= (uint16_t)~TYPE_PROVEN;
    }
    return result;
}

const Declared *callee_result_in(Resolver *resolver, const Callee *callee, const CallArguments *arguments,
                                 Declared *room)
{
    if (LIKELY(has_plain_result(callee))) return &callee->function->result;
    *room = callee_result(resolver, callee, *arguments);
    return room;
}

Declared callee_own_result(Resolver *resolver, const Callee *callee)
{
    if (declared_is_plain(&callee->function->result)) return callee->function->result;
    Binding binding = binding_of(callee);
    binding.is_demand = true;
    return substitute_declared(resolver, &binding, &callee->function->result);
}

Type callee_type(Resolver *resolver, const Callee *callee, Type type, CallArguments arguments)
{
    Binding binding = binding_of(callee);
    binding.arguments = &arguments;
    return substitute(resolver, &binding, type);
}

// What a method does, with all that it calls on its own object.
struct Effects {
    uintptr_t key[3]; // the receiver's class and the function
    WriteKind floor;  // to any property
    WriteKind most;   // to some property
    uint64_t names;   // the bit of each property in `writes`, which spares most searches
    Map writes;       // to a PropertyWrite
};

static uint64_t name_bit(Str name)
{
    size_t mixed = name.length ? name.length + 7 * (size_t)name.bytes[0] + 3 * (size_t)name.bytes[name.length - 1] : 0;
    return UINT64_C(1) << mixed % 64;
}

typedef struct {
    const Function *items[MOST_FOLLOWED];
    uint32_t count;
} Followed;

static void raise_floor(Effects *effects, WriteKind kind)
{
    if (kind > effects->floor) effects->floor = kind;
    if (kind > effects->most) effects->most = kind;
}

static bool takes_callback(const Function *function)
{
    for (uint32_t i = 0; i < function->parameter_count; i++) {
        if (function->parameters[i].declared.type.kinds & TYPE_CALLABLE) return true;
    }
    return false;
}

static bool runs_unseen_code(const Function *function)
{
    const Body *body = &function->body;
    bool is_opaque = function->info_flags & FUNCTION_BUILTIN
                         ? takes_callback(function) || function->flags & FLAG_ABSTRACT
                         : !(body->flags & BODY_READ) || body->flags & BODY_CALLS_OTHERS;
    return is_opaque && !(function->info_flags & FUNCTION_PURE);
}

static void add_own_effects(Arena *arena, Effects *effects, const Function *function)
{
    const Body *body = &function->body;
    if (runs_unseen_code(function)) raise_floor(effects, WRITE_UNSEEN);
    for (const PropertyWrite *write = body->writes; write && write < body->writes + body->write_count; write++) {
        if (!write->property.length) raise_floor(effects, write->kind);
        if (write->kind > effects->most) effects->most = write->kind;
        effects->names |= name_bit(write->property);
        const PropertyWrite **known = (const PropertyWrite **)map_slot(arena, &effects->writes, write->property);
        if (!*known || (*known)->kind < write->kind) *known = write;
    }
}

static void follow(Effects *effects, Followed *followed, const Function *function)
{
    for (uint32_t i = 0; function && i < followed->count; i++) {
        if (followed->items[i] == function) return;
    }
    if (function && followed->count < MOST_FOLLOWED) {
        followed->items[followed->count++] = function;
    } else {
        raise_floor(effects, WRITE_UNSEEN);
    }
}

// The class in which `caller` looks for `name`: a method that calls its own name mostly means its parent's.
static ClassLinks *class_searched(Resolver *resolver, ClassLinks *receiver, const Function *caller, Str name)
{
    if (!caller->owner || !str_equal_folded(caller->name, name)) return receiver;
    ClassLinks *own = caller->owner->kind == CLASS_TRAIT && receiver ? receiver : class_links(resolver, caller->owner);
    for (uint32_t i = 0; i < own->declaration->base_count; i++) {
        if (own->declaration->bases[i].kind == BASE_PARENT) return own->bases[i];
    }
    return receiver;
}

static void gather_effects(Resolver *resolver, Effects *effects, const Function *start, ClassLinks *receiver)
{
    Followed followed = {{start}, 1};
    for (uint32_t next = 0; next < followed.count; next++) {
        const Function *function = followed.items[next];
        add_own_effects(resolver->arena, effects, function);
        for (uint32_t i = 0; i < function->body.own_call_count; i++) {
            Str name = function->body.own_calls[i];
            ClassLinks *links = class_searched(resolver, receiver, function, name);
            follow(effects, &followed,
                   links ? find_declared_method(resolver, links, member_key(name, true), NULL) : NULL);
        }
    }
}

const Effects *callee_effects(Resolver *resolver, const Callee *callee)
{
    const Function *function = callee->function;
    static const Effects none = {0}, unseen = {.floor = WRITE_UNSEEN, .most = WRITE_UNSEEN};
    if (!function->body.own_call_count && !function->body.write_count)
        return runs_unseen_code(function) ? &unseen : &none;
    const TypePart *part = type_part(callee->receiver, PART_CLASS);
    ClassLinks *receiver = part ? class_links_of_part(resolver, part) : NULL;
    // A function may be a passing copy, with docs merged in, so a body that the index has is known by its number.
    bool is_lasting = function->body.file && receiver;
    Resolver *keeper = is_lasting ? keeper_of(resolver, receiver) : resolver;
    Effects sought = {.key = {(uintptr_t)receiver, is_lasting ? (uintptr_t)function->body.file : (uintptr_t)function,
                              function->body.number * 2u + !(function->info_flags & FUNCTION_PURE)}};
    Effects *effects = map_get(&keeper->effects, (Str){(const char *)sought.key, sizeof sought.key});
    if (!effects) {
        effects = reader_keep(&keeper->reader, &sought, sizeof sought);
        gather_effects(keeper, effects, function, receiver);
        map_put(keeper->arena, &keeper->effects, (Str){(const char *)effects->key, sizeof effects->key}, effects);
    }
    return effects;
}

WriteKind effects_at_most(const Effects *effects)
{
    return effects->most;
}

WriteKind effects_on(const Effects *effects, Str property)
{
    const PropertyWrite *write = effects->names & name_bit(property) ? map_get(&effects->writes, property) : NULL;
    return write && write->kind > effects->floor ? write->kind : effects->floor;
}
