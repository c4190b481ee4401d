#include "check/rule.h"
#include "check/type_text.h"
#include "index/resolve/overrides.h"

// One member of a class, with all that it overrides.
typedef struct {
    Check *check;
    Resolver *resolver;
    const Override *pairs, *end;
    const Node *method; // its node, if it is a method that the class itself declares
} Member;

static const char *quoted(Arena *arena, const Class *owner, Str name, bool is_method)
{
    Str class_name = type_short_name(owner->name);
    return str_format(arena, is_method ? "`%.*s::%.*s()`" : "`%.*s::$%.*s`", STR_ARG(class_name), STR_ARG(name)).bytes;
}

static const char *method_name(const Member *member, const Function *method)
{
    return quoted(member->check->arena, method->owner, method->name, true);
}

static const char *spelled(const Member *member, Type native)
{
    Arena *arena = member->check->arena;
    return native.kinds ? str_format(arena, "`%s`", type_spelling(arena, native)).bytes : "no type";
}

static void add_note(const Member *member, Diagnostic *finding, const char *path, Span span, const char *message)
{
    if (!path) return;
    bool is_here = member->check->file && strcmp(path, member->check->file->path) == 0;
    diagnostic_note(member->check->arena, finding, is_here ? NULL : path, span, "%s", message);
}

// A finding stands on the child if the class declares that, and else on the base that brings the two together.
static Diagnostic *report(const Member *member, const Override *pair, Span span, Str message, const char *label)
{
    Span place = pair->meeting ? pair->meeting->span : span;
    Diagnostic *finding = check_report(member->check, RULE_NULL_VARIANCE, place, "%s", message.bytes);
    finding->reason = "PHP compares the two declarations whenever it loads the class";
    finding->label = pair->meeting ? "this brings the two together" : label;
    if (pair->meeting)
        add_note(member, finding, (pair->child ? pair->child->owner : pair->child_property->owner)->path, span, label);
    return finding;
}

static bool allows_null(Type native)
{
    return !native.kinds || native.kinds & (TYPE_NULL | TYPE_MIXED);
}

static bool adds_null_to_result(const Override *pair)
{
    Type child = pair->child->result.native;
    // PHP gives __toString its result type.
    if (!child.kinds && str_is_folded(pair->child->name, "__toString")) return false;
    return allows_null(child) && type_refuses_null(pair->parent->result.native);
}

static void report_result(const Member *member, const Override *pair)
{
    Arena *arena = member->check->arena;
    const Declared *child = &pair->child->result, *parent = &pair->parent->result;
    Str message = str_format(arena, "%s %s, but it overrides %s, which returns %s", method_name(member, pair->child),
                             child->native.kinds ? "may return null" : "has no return type",
                             method_name(member, pair->parent), spelled(member, parent->native));
    Span span = type_refuses_null(type_without_null(child->native)) ? child->span : pair->child->span;
    Diagnostic *finding = report(member, pair, span, message, "may return null");
    add_note(member, finding, parent->path, parent->span, "its callers are promised no null here");
    finding->help = str_format(arena, "return %s%s", spelled(member, parent->native),
                               parent->path ? ", or allow null in the overridden method too" : "")
                        .bytes;
}

// Whether PHP would take a `narrow` for a `wide`, null aside. False if that cannot be shown.
static bool is_subtype(Resolver *resolver, Type narrow, Type wide)
{
    narrow = type_without_null(narrow);
    if (!wide.kinds || wide.kinds & TYPE_MIXED || narrow.kinds == TYPE_NEVER) return true;
    if (!type_is_within(narrow, wide.kinds | (wide.kinds & TYPE_ITERABLE ? TYPE_ARRAY : 0))) return false;
    if (!(narrow.kinds & TYPE_OBJECT) || !wide.part_count || type_part(narrow, PART_STATIC)) return true;
    return resolve_is_instance(resolver, narrow, wide) == ANSWER_YES;
}

static uint32_t compared_count(const Override *pair)
{
    uint32_t child = pair->child->parameter_count, parent = pair->parent->parameter_count;
    return child > parent ? child : parent;
}

// Whether the signatures agree once the child's parameters allow null.
static bool differs_only_in_null(Resolver *resolver, const Override *pair)
{
    const Function *child = pair->child, *parent = pair->parent;
    if (child->required_count > parent->required_count || (child->flags ^ parent->flags) & FLAG_STATIC) return false;
    if (parent->flags & ~child->flags & FLAG_BY_REFERENCE || adds_null_to_result(pair)) return false;
    for (uint32_t i = 0; i < compared_count(pair); i++) {
        const Parameter *own = function_parameter(child, i, STR("")), *other = function_parameter(parent, i, STR(""));
        if (!other) continue;
        if (!own || (own->flags ^ other->flags) & FLAG_BY_REFERENCE) return false;
        if (other->flags & FLAG_SPREAD && i + 1 == compared_count(pair) && !(own->flags & FLAG_SPREAD)) return false;
        if (!is_subtype(resolver, other->declared.native, own->declared.native)) return false;
    }
    return is_subtype(resolver, child->result.native, parent->result.native);
}

// The first pair in which the parameter at `position` is refused a null, with the parent's parameter that takes one.
static const Override *pair_dropping_null(const Member *member, uint32_t position, const Parameter **inherited)
{
    const Function *child = member->pairs->child;
    const Parameter *own = &child->parameters[position];
    if (!type_refuses_null(own->declared.native)) return NULL;
    for (const Override *pair = member->pairs; pair < member->end; pair++) {
        // A variadic stands for all that follow.
        uint32_t end = own->flags & FLAG_SPREAD ? compared_count(pair) : position + 1;
        for (uint32_t at = position; at < end; at++) {
            *inherited = function_parameter(pair->parent, at, STR(""));
            if (*inherited && allows_null((*inherited)->declared.native)) return pair;
        }
    }
    return NULL;
}

static void advise_nullable(const Member *member, Diagnostic *finding, const Node *parameter)
{
    Check *check = member->check;
    const Node *type = parameter->parameter.type;
    Spelling spelling = nullable_spelling(type);
    const char *mended = nullable_type_text(check->arena, check->tree, type);
    finding->help = str_format(check->arena, "write `%s`, and handle the null", mended).bytes;
    // On a promoted parameter it would change a property too.
    if (check->tree->dialect.target < spelling.since || parameter->flags & FLAG_MODIFIERS) return;
    finding->fix_title = str_format(check->arena, "Write `%s`", mended).bytes;
    edits_wrap(check->arena, &finding->fix, type->span, str_of(spelling.before), str_of(spelling.after));
}

static Diagnostic *report_dropped_null(const Member *member, const Override *pair, const Parameter *own,
                                       const Parameter *inherited)
{
    Arena *arena = member->check->arena;
    Str message = str_format(arena, "`$%.*s` of %s refuses null, but it overrides %s, which accepts null",
                             STR_ARG(own->name), method_name(member, pair->child), method_name(member, pair->parent));
    Diagnostic *finding = report(member, pair, own->declared.span, message, "does not allow null");
    add_note(member, finding, pair->parent->path, inherited->span,
             inherited->default_kinds == TYPE_NULL ? "its callers may pass null, as the default shows"
                                                   : "its callers may pass null here");
    Type wanted = inherited->declared.native;
    finding->help = wanted.kinds
                        ? str_format(arena, "accept %s, like the overridden method", spelled(member, wanted)).bytes
                        : "leave the type out, like the overridden method";
    return finding;
}

// Gives whether the parameter was reported.
static bool check_optional(const Member *member, uint32_t position)
{
    const Function *child = member->pairs->child;
    for (const Override *pair = member->pairs; pair < member->end && position < child->required_count; pair++) {
        const Parameter *own = &child->parameters[position],
                        *inherited = function_parameter(pair->parent, position, STR(""));
        if (!inherited || position < pair->parent->required_count) continue;
        Str message =
            str_format(member->check->arena, "`$%.*s` of %s is required, but it overrides %s, where it is optional",
                       STR_ARG(own->name), method_name(member, child), method_name(member, pair->parent));
        Diagnostic *finding = report(member, pair, own->span, message, "must be passed");
        add_note(member, finding, pair->parent->path, inherited->span, "its callers may leave this out");
        finding->help = own->has_default ? "give the parameters after it a default too"
                        : own->declared.native.kinds & TYPE_NULL
                            ? "add `= null`: a nullable type alone does not make a parameter optional"
                            : "give it a default";
        return true;
    }
    return false;
}

static bool null_is_only_mismatch(const Member *member)
{
    for (const Override *pair = member->pairs; pair < member->end; pair++) {
        if (!differs_only_in_null(member->resolver, pair)) return false;
    }
    return true;
}

static void check_method(const Member *member)
{
    const Function *child = member->pairs->child;
    const Node *node = member->method ? member->method->function.parameters : NULL;
    Answer is_fixable = ANSWER_UNKNOWN;
    for (uint32_t i = 0; i < child->parameter_count; i++, node = node ? node->next : NULL) {
        const Parameter *inherited;
        const Override *pair = check_optional(member, i) ? NULL : pair_dropping_null(member, i, &inherited);
        if (!pair) continue;
        Diagnostic *finding = report_dropped_null(member, pair, &child->parameters[i], inherited);
        if (!is_fixable) is_fixable = null_is_only_mismatch(member) ? ANSWER_YES : ANSWER_NO;
        if (node && is_fixable == ANSWER_YES) advise_nullable(member, finding, node);
    }
    for (const Override *pair = member->pairs; pair < member->end; pair++) {
        if (!adds_null_to_result(pair)) continue;
        report_result(member, pair);
        return;
    }
}

// A property with no storage and one hook is only read or only written, and may vary like a result or a parameter.
static bool lacks_access(const Property *property, unsigned hook)
{
    return property->info_flags & PROPERTY_UNBACKED && !(property->info_flags & hook);
}

// Gives whether the pair was reported.
static bool check_property_types(const Member *member, const Override *pair, const Declared *own,
                                 const Declared *inherited)
{
    const Property *child = pair->child_property, *parent = pair->parent_property;
    bool adds = allows_null(own->native);
    if (adds == allows_null(inherited->native) || lacks_access(parent, adds ? PROPERTY_GET_HOOK : PROPERTY_SET_HOOK))
        return false;
    Arena *arena = member->check->arena;
    Str message = str_format(arena, "%s %s null, but it redeclares %s, which %s",
                             quoted(arena, child->owner, child->name, false), adds ? "allows" : "refuses",
                             quoted(arena, parent->owner, parent->name, false), adds ? "does not" : "allows it");
    Diagnostic *finding = report(member, pair, own == child->written ? own->span : child->span, message,
                                 adds ? "allows null" : "does not allow null");
    add_note(member, finding, parent->owner->path, parent->span,
             adds ? "code that reads this expects no null" : "code may store null in this");
    finding->help = str_format(arena, "declare it with %s, like the other", spelled(member, inherited->native)).bytes;
    return true;
}

static void check_property(const Member *member)
{
    for (const Override *pair = member->pairs; pair < member->end; pair++) {
        const Property *child = pair->child_property, *parent = pair->parent_property;
        if (check_property_types(member, pair, &child->declared, &parent->declared)) return;
        bool narrows_setter = child->written && parent->written && !allows_null(child->written->native);
        if (narrows_setter && check_property_types(member, pair, child->written, parent->written)) return;
    }
}

// Whether PHP is sure to hold the pair against each other, with the types that the index has for it.
static bool is_certain(const Check *check, const Class *declaration, bool has_rivals, const Override *pair)
{
    const Class *child = pair->child ? pair->child->owner : pair->child_property->owner;
    const Class *parent = pair->child ? pair->parent->owner : pair->parent_property->owner;
    // Libraries declare a class once for each version of what it extends, and load the one that fits.
    if (has_rivals && (declaration->is_conditional || parent->file != declaration->file)) return false;
    if (parent->path && child->path) return true;
    if (declaration->is_conditional && !declaration->is_anonymous) return false;
    // Before these versions, built-ins declare few of the types that they have.
    return check->tree->dialect.target >= (pair->child ? PHP_8_0 : PHP_8_1) && child->path;
}

static void check_class(Check *check, Resolver *resolver, const Node *node)
{
    const Class *declaration = resolve_class_node(resolver, node);
    Overrides all = resolve_overrides(resolver, declaration);
    bool has_rivals = all.count && resolve_has_rivals(resolver, declaration);
    uint32_t count = 0;
    vec_each (pair, &all) {
        if (is_certain(check, declaration, has_rivals, pair)) all.items[count++] = *pair;
    }
    const Node *method = node->class_like.members;
    for (uint32_t first = 0, next = 0; first < count; first = next) {
        const Override *pair = &all.items[first];
        while (next < count && all.items[next].child == pair->child &&
               all.items[next].child_property == pair->child_property)
            next++;
        // The class's own methods come first, in source order.
        bool is_own_method = pair->child && !pair->meeting;
        while (is_own_method && method && !span_contains(method->span, pair->child->span)) method = method->next;
        Member member = {check, resolver, pair, all.items + next, is_own_method ? method : NULL};
        (pair->child ? check_method : check_property)(&member);
    }
}

static void run(Check *check)
{
    vec_each (node, &check->tree->sites[SITE_CLASS]) check_class(check, check_resolver(check), *node);
}

const Rule null_variance_rule = {
    .summary = "An override that adds null to a result, drops it from a parameter, or changes a property's",
    .explanation = "Code that is written for a class must work with its subclasses. So an override may drop null from "
                   "its result and add it to a parameter, but not the reverse. It may not make an optional parameter "
                   "required, and a property must keep its nullability. PHP stops with a fatal error, but only once "
                   "it loads the class (PHP 7 merely warns about some parameters).\n\n"
                   "A null default counts: `array $items = []` cannot override `array $items = null`. So does a "
                   "missing type or `mixed`, which allow null. Doc comments do not.\n\n"
                   "Private members and constructors that are not abstract bind nothing. The result of a built-in "
                   "method is not compared where PHP only deprecates a mismatch.",
    .wrong = "<?php\n"
             "interface Mailer\n"
             "{\n"
             "    public function send(?string $subject): void;\n"
             "}\n"
             "class QueuedMailer implements Mailer\n"
             "{\n"
             "    public function send(string $subject): void {}\n"
             "}\n",
    .right = "<?php\n"
             "interface Mailer\n"
             "{\n"
             "    public function send(?string $subject): void;\n"
             "}\n"
             "class QueuedMailer implements Mailer\n"
             "{\n"
             "    public function send(?string $subject): void {}\n"
             "}\n",
    .fix = "makes the parameter nullable, when null is the only mismatch",
    .severity = SEVERITY_ERROR,
    .needs_project = true,
    .run = run,
};
