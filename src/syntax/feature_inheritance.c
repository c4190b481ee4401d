#include "syntax/feature_inheritance.h"

enum { MOST_ANCESTORS = 32 };

typedef struct {
    Arena *arena;
    const Map *classes;
    PhpVersion target;
    FeatureUses found;
} InheritanceCheck;

typedef struct {
    const ClassOutline *items[MOST_ANCESTORS];
    unsigned count;
} Ancestors;

static void add_named(const InheritanceCheck *check, Ancestors *ancestors, Str name)
{
    const ClassOutline *found = class_outline_named(check->classes, name);
    if (found && ancestors->count < MOST_ANCESTORS) ancestors->items[ancestors->count++] = found;
}

// Those that `outline` names, and then theirs. `through_classes` says whether a parent class is followed.
static Ancestors ancestors_of(const InheritanceCheck *check, const ClassOutline *outline, bool through_classes)
{
    Ancestors ancestors = {0};
    for (unsigned next = 0; outline; outline = next < ancestors.count ? ancestors.items[next++] : NULL) {
        if (through_classes || outline->is_interface) {
            vec_each (name, &outline->parents) add_named(check, &ancestors, *name);
        }
        vec_each (name, &outline->interfaces) add_named(check, &ancestors, *name);
    }
    return ancestors;
}

static bool names_base(const ClassOutline *outline, Str base)
{
    vec_each (name, &outline->parents) {
        if (str_equal_folded(*name, base)) return true;
    }
    vec_each (name, &outline->interfaces) {
        if (str_equal_folded(*name, base)) return true;
    }
    return false;
}

// A class of another name is never an alias of one of these, so it needs no look-up to count as narrower.
static bool is_builtin_supertype(Str name)
{
    static const char *const names[] = {"object",    "iterable",          "Traversable", "Iterator",   "Throwable",
                                        "Exception", "DateTimeInterface", "Countable",   "ArrayAccess"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (str_is_folded(name, names[i])) return true;
    }
    return false;
}

static bool is_strict_subtype(const InheritanceCheck *check, Str narrow, Str wide)
{
    if (!narrow.length || !wide.length || str_equal_folded(narrow, wide)) return false;
    if (str_is(narrow, "object") || str_is(narrow, "iterable")) return false;
    if (is_builtin_supertype(wide)) return !(str_is(wide, "iterable") && str_is_folded(narrow, "Traversable"));
    const ClassOutline *child = class_outline_named(check->classes, narrow);
    if (!child) return false;
    Ancestors ancestors = ancestors_of(check, child, true);
    for (unsigned i = 0; i < ancestors.count; i++) {
        if (names_base(ancestors.items[i], wide)) return true;
    }
    return names_base(child, wide);
}

// Each of these gives whether it has reported.

static bool require(InheritanceCheck *check, Feature feature, Span span)
{
    if (check->target >= feature_since(feature)) return false;
    vec_push(check->arena, &check->found, (FeatureUse){feature, span});
    return true;
}

static bool check_parameters(InheritanceCheck *check, const MethodOutline *method, const MethodOutline *overridden)
{
    for (uint32_t i = 0; i < method->parameters.count && i < overridden->parameters.count; i++) {
        const ParameterOutline *own = &method->parameters.items[i], *inherited = &overridden->parameters.items[i];
        Feature feature;
        if (own->is_variadic && !inherited->is_variadic) {
            feature = FEATURE_VARIADIC_OVERRIDE;
        } else if (!own->type.span.end && inherited->type.span.end) {
            feature = FEATURE_PARAMETER_WIDENING;
        } else if (is_strict_subtype(check, inherited->type.name, own->type.name)) {
            feature = FEATURE_CLASS_VARIANCE;
        } else {
            continue;
        }
        if (require(check, feature, own->span)) return true;
    }
    return false;
}

static bool check_method(InheritanceCheck *check, const MethodOutline *method, const MethodOutline *overridden)
{
    if (overridden->flags & FLAG_PRIVATE) {
        return (method->flags ^ overridden->flags) & FLAG_STATIC &&
               require(check, FEATURE_PRIVATE_STATIC_CHANGE, method->span);
    }
    if (is_strict_subtype(check, method->result.name, overridden->result.name) &&
        require(check, FEATURE_CLASS_VARIANCE, method->result.span)) {
        return true;
    }
    if (overridden->has_body) return false;
    return check_parameters(check, method, overridden) || (method->flags & overridden->flags & FLAG_ABSTRACT &&
                                                           require(check, FEATURE_ABSTRACT_OVERRIDE, method->span));
}

static void check_constant(InheritanceCheck *check, const ConstantOutline *constant, const Ancestors *interfaces)
{
    for (unsigned i = 0; i < interfaces->count; i++) {
        if (!map_get(&interfaces->items[i]->constants_by_name, constant->name)) continue;
        require(check, FEATURE_CONSTANT_REDECLARATION, constant->span);
        return;
    }
}

static void check_class(InheritanceCheck *check, const ClassOutline *outline)
{
    Ancestors ancestors = ancestors_of(check, outline, true);
    if (!ancestors.count) return;
    Ancestors interfaces = ancestors_of(check, outline, false);
    vec_each (constant, &outline->constants) check_constant(check, constant, &interfaces);
    vec_each (method, &outline->methods) {
        for (unsigned i = 0; i < ancestors.count; i++) {
            const MethodOutline *overridden = map_get(&ancestors.items[i]->methods_by_name, method->name);
            // An ancestor's method with a body has itself been compared with those further up.
            if (overridden && (check_method(check, method, overridden) || overridden->has_body)) break;
        }
    }
}

bool target_limits_overrides(PhpVersion target)
{
    return target < feature_since(FEATURE_CONSTANT_REDECLARATION);
}

FeatureUses find_too_new_overrides(Arena *arena, const ClassOutlines *outlines, const Map *classes, PhpVersion target)
{
    InheritanceCheck check = {arena, classes, .target = target};
    vec_each (outline, outlines) {
        if (!outline->is_conditional) check_class(&check, outline);
    }
    return check.found;
}

void require_inheritance_features(Tree *tree)
{
    if (tree->sites[SITE_CLASS].count < 2 || !target_limits_overrides(tree->dialect.target)) return;
    ClassOutlines outlines = class_outlines_of(tree->arena, tree);
    Map classes = {.folded = true};
    class_outlines_list(tree->arena, &classes, &outlines);
    FeatureUses uses = find_too_new_overrides(tree->arena, &outlines, &classes, tree->dialect.target);
    vec_each (use, &uses) require_feature(tree, use->feature, use->span);
}
