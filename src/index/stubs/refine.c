#include "index/stubs/refine.h"

#include "index/collect/reader.h"

typedef Vec(Function) Functions;
typedef Vec(Property) Properties;

static void *copy_of(Arena *arena, const void *items, size_t size)
{
    return size ? memcpy(arena_alloc(arena, size), items, size) : NULL;
}

static Type unproven(Type type)
{
    type.flags &= (uint16_t)~TYPE_PROVEN;
    return type;
}

// A stub may take away a null that the native type has, but cannot add one that PHP would refuse.
static void refine_declared(Arena *arena, Declared *real, const Declared *stub)
{
    if (stub->hint) real->hint = stub->hint;
    if (!stub->type.kinds) return;
    bool keeps_null = stub->type.kinds & (TYPE_NULL | TYPE_MIXED);
    Type bound = keeps_null || real->native.kinds == TYPE_NULL ? real->native : type_without_null(real->native);
    bool is_proven = real->type.flags & TYPE_PROVEN && type_refuses_null(real->native);
    // A built-in's signature is from the same hand as its stub, and the two may differ on purpose.
    bool is_builtin = !real->path && !stub->path;
    real->type = unproven(is_builtin ? stub->type : type_refined(arena, bound, stub->type));
    if (is_proven && type_refuses_null(real->type)) real->type.flags |= TYPE_PROVEN;
    if (!stub->path) return;
    real->path = stub->path;
    real->span = stub->span;
}

static bool names_function_template(Type type)
{
    type_each_part (part, type) {
        if (part->form == PART_FUNCTION_TEMPLATE) return true;
        if (part->form == PART_CLASS_TEMPLATE) continue;
        for (uint32_t i = 0; i < part->argument_count; i++) {
            if (names_function_template(part->arguments[i])) return true;
        }
    }
    return false;
}

// Templates go by position, so a type that names the function's own would name the stub's instead.
static void take_templates(Function *function, Parameter *parameters, const Function *stub)
{
    if (!stub->template_count) return;
    function->templates = stub->templates;
    function->template_count = stub->template_count;
    function->assertion_count = 0;
    if (names_function_template(function->result.type)) function->result.type = function->result.native;
    for (Parameter *parameter = parameters; parameter && parameter < parameters + function->parameter_count;
         parameter++) {
        Declared *declared = &parameter->declared;
        if (names_function_template(declared->type)) declared->type = declared->native;
        if (parameter->out && names_function_template(*parameter->out)) parameter->out = NULL;
    }
}

static void refine_parameter(Arena *arena, Parameter *parameter, const Parameter *stub)
{
    refine_declared(arena, &parameter->declared, &stub->declared);
    parameter_admit_default(parameter);
    parameter->is_documented |= stub->declared.type.kinds != 0;
    if (stub->out) parameter->out = stub->out;
}

static void take_assertions(Arena *arena, Function *function, const Function *stub)
{
    if (!stub->assertion_count) return;
    Assertion *assertions = arena_new_array(arena, Assertion, stub->assertion_count);
    function->assertions = assertions;
    function->assertion_count = 0;
    for (uint32_t i = 0; i < stub->assertion_count; i++) {
        if (stub->assertions[i].parameter >= (int32_t)function->parameter_count) continue;
        assertions[function->assertion_count++] = stub->assertions[i];
    }
}

static Function refined_function(Arena *arena, const Function *real, const Function *stub)
{
    Function function = *real;
    Parameter *parameters = copy_of(arena, real->parameters, real->parameter_count * sizeof(Parameter));
    function.parameters = parameters;
    take_templates(&function, parameters, stub);
    // Parameters go by position, since a library may rename them between versions.
    for (uint32_t i = 0; i < real->parameter_count && i < stub->parameter_count; i++) {
        refine_parameter(arena, &parameters[i], &stub->parameters[i]);
    }
    refine_declared(arena, &function.result, &stub->result);
    take_assertions(arena, &function, stub);

    unsigned purity = FUNCTION_PURE | FUNCTION_IMPURE, flags = function.info_flags | FUNCTION_STUBBED;
    if (stub->info_flags & purity) flags &= ~purity;
    if (stub->result.type.kinds) flags = (flags & ~(unsigned)FUNCTION_RARELY_NULL) | FUNCTION_RESULT_DOCUMENTED;
    function.info_flags = (uint16_t)(flags | (stub->info_flags & (purity | FUNCTION_RARELY_NULL)));
    return function;
}

const Function *refine_function(Arena *arena, const Function *real, const Function *stub)
{
    Function function = refined_function(arena, real, stub);
    return copy_of(arena, &function, sizeof function);
}

static const Class *original_of(const Class *declaration)
{
    return declaration->original ? declaration->original : declaration;
}

// Nothing enforces the type of a member that only a stub has. A bundled stub has no file for a note to point at.
static void adopt_declared(Declared *declared, const Class *owner)
{
    declared->type = unproven(declared->type);
    declared->native = (Type){0};
    if (declared->path) return;
    declared->path = owner->path;
    declared->span = owner->span;
}

// The class may inherit the method or take it through __call, so it is added as a @method tag would add it.
static Function added_method(Arena *arena, const Class *owner, const Function *stub)
{
    Function method = *stub;
    Parameter *parameters = copy_of(arena, stub->parameters, stub->parameter_count * sizeof(Parameter));
    for (uint32_t i = 0; i < stub->parameter_count; i++) adopt_declared(&parameters[i].declared, owner);
    adopt_declared(&method.result, owner);
    method.parameters = parameters;
    method.owner = original_of(owner);
    method.body = (Body){0};
    method.info_flags |= FUNCTION_VIRTUAL | FUNCTION_STUBBED;
    if (stub->path) return method;
    method.path = owner->path;
    method.span = owner->span;
    if (owner->path) method.info_flags &= (uint16_t)~FUNCTION_BUILTIN;
    return method;
}

// The position of a member in its list, or -1.
static ptrdiff_t position_of(const Members *members, size_t item_size, MemberKey key)
{
    const char *found = members_find(members, item_size, key);
    return found ? (found - (const char *)members->items) / (ptrdiff_t)item_size : -1;
}

static void refine_methods(Arena *arena, Class *refined, const Members *stubs)
{
    if (!stubs->count) return;
    Members *real = &refined->methods, *tagged = &refined->virtual_methods;
    Function *methods = copy_of(arena, real->items, real->count * sizeof(Function));
    Functions virtuals = {copy_of(arena, tagged->items, tagged->count * sizeof(Function)), tagged->count,
                          tagged->count};
    const Function *items = stubs->items;
    for (const Function *stub = items; stub < items + stubs->count; stub++) {
        MemberKey key = member_key(stub->name, true);
        if (members_find(stubs, sizeof *stub, key) != stub) continue;
        ptrdiff_t at = position_of(real, sizeof *stub, key), virtual_at = position_of(tagged, sizeof *stub, key);
        Function *method = at >= 0 ? &methods[at] : virtual_at >= 0 ? &virtuals.items[virtual_at] : NULL;
        if (method) {
            *method = refined_function(arena, method, stub);
        } else {
            vec_push(arena, &virtuals, added_method(arena, refined, stub));
        }
    }
    real->items = methods;
    *tagged = members_of(arena, virtuals.items, virtuals.count, sizeof(Function));
}

static void refine_property(Arena *arena, Property *property, const Property *stub)
{
    refine_declared(arena, &property->declared, &stub->declared);
    if (stub->written) property->written = stub->written;
    property->info_flags |= PROPERTY_STUBBED | (stub->declared.type.kinds ? PROPERTY_DOCUMENTED : 0);
}

static Property added_property(const Class *owner, const Property *stub)
{
    Property property = *stub;
    adopt_declared(&property.declared, owner);
    property.owner = original_of(owner);
    property.span = owner->span;
    property.info_flags |= PROPERTY_VIRTUAL | PROPERTY_DOCUMENTED | PROPERTY_STUBBED;
    return property;
}

static void refine_properties(Arena *arena, Class *refined, const Members *stubs)
{
    if (!stubs->count) return;
    Members *real = &refined->properties, *tagged = &refined->virtual_properties;
    Property *properties = copy_of(arena, real->items, real->count * sizeof(Property));
    Properties virtuals = {copy_of(arena, tagged->items, tagged->count * sizeof(Property)), tagged->count,
                           tagged->count};
    const Property *items = stubs->items;
    for (const Property *stub = items; stub < items + stubs->count; stub++) {
        MemberKey key = member_key(stub->name, false);
        ptrdiff_t at = position_of(real, sizeof *stub, key), virtual_at = position_of(tagged, sizeof *stub, key);
        Property *property = at >= 0 ? &properties[at] : virtual_at >= 0 ? &virtuals.items[virtual_at] : NULL;
        if (property) {
            refine_property(arena, property, stub);
        } else {
            vec_push(arena, &virtuals, added_property(refined, stub));
        }
    }
    real->items = properties;
    *tagged = members_of(arena, virtuals.items, virtuals.count, sizeof(Property));
}

// A stub gives arguments to the bases that the class has, and adds mixins. It cannot change the hierarchy.
static void refine_bases(Arena *arena, Class *refined, const Class *stub)
{
    if (!stub->base_count) return;
    Base *bases = arena_new_array(arena, Base, refined->base_count + stub->base_count);
    for (uint32_t i = 0; i < refined->base_count; i++) bases[i] = refined->bases[i];
    for (uint32_t from = 0; from < stub->base_count && from < MOST_TAGS; from++) {
        const Base *given = &stub->bases[from];
        uint32_t at = 0;
        while (at < refined->base_count &&
               (bases[at].kind != given->kind || !str_equal_folded(bases[at].part.name, given->part.name))) {
            at++;
        }
        if (at < refined->base_count) {
            if (given->part.argument_count) bases[at].part = given->part;
        } else if (given->kind == BASE_MIXIN) {
            bases[refined->base_count++] = *given;
        }
    }
    refined->bases = bases;
}

const Class *refine_class(Arena *arena, const Class *real, const Class *stub)
{
    Class *refined = copy_of(arena, real, sizeof *real);
    refined->original = original_of(real);
    if (stub->template_count && stub->template_count >= real->template_count) {
        refined->templates = stub->templates;
        refined->template_count = stub->template_count;
    }
    refine_bases(arena, refined, stub);
    refine_methods(arena, refined, &stub->virtual_methods);
    refine_methods(arena, refined, &stub->methods);
    refine_properties(arena, refined, &stub->virtual_properties);
    refine_properties(arena, refined, &stub->properties);
    return refined;
}
