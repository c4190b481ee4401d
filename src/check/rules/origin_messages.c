// Says where a null comes from, and what would stop it there.
#include "base/map.h"
#include "check/rules/flow_messages.h"

// "`Repo::find()`", "`Repo::$cache`", "`$user`".
static const char *origin_name(Arena *arena, const Origin *origin)
{
    Str name = origin->name;
    Str owner = origin->owner && !origin->owner->is_anonymous ? type_short_name(origin->owner->name) : STR("");
    const char *colons = owner.length ? "::" : "";
    switch (origin->kind) {
    case ORIGIN_LITERAL: return "`null`";
    case ORIGIN_NO_VALUE: return "a missing `return`";
    case ORIGIN_ELEMENT: return name.length ? str_format(arena, "`%.*s[]`", STR_ARG(name)).bytes : "an element";
    case ORIGIN_TEST: return name.length ? str_format(arena, "`%.*s`", STR_ARG(name)).bytes : "a tested value";
    case ORIGIN_RESULT:
    case ORIGIN_REFERENCE:
    case ORIGIN_CALL:
        if (!name.length) return "this function";
        return str_format(arena, "`%.*s%s%.*s()`", STR_ARG(owner), colons, STR_ARG(type_short_name(name))).bytes;
    default: return str_format(arena, "`%.*s%s$%.*s`", STR_ARG(owner), colons, STR_ARG(name)).bytes;
    }
}

static Str inferred_message(Arena *arena, const Origin *origin)
{
    Str name = origin->name;
    switch (origin->kind) {
    case ORIGIN_UNSET:
        if (origin->type.kinds) return str_format(arena, "`$%.*s` is unset here", STR_ARG(name));
        if (!origin->span.end) return str_format(arena, "`$%.*s` is never set", STR_ARG(name));
        return str_format(arena, "`$%.*s` is set here, but not on every path", STR_ARG(name));
    case ORIGIN_NO_VALUE: return STR("the function ends here with no value, which gives null");
    case ORIGIN_DEFAULT: return str_format(arena, "`$%.*s` is null if it is left out", STR_ARG(name));
    case ORIGIN_UNFILLED:
        return str_format(arena, "`$%.*s` starts as null, and the constructor does not fill it", STR_ARG(name));
    case ORIGIN_UNWRITTEN: return str_format(arena, "`$%.*s` starts as null, and nothing writes it", STR_ARG(name));
    case ORIGIN_UNDECLARED:
        return str_format(arena, "no class declares or writes `$%.*s`, so it reads as null", STR_ARG(name));
    case ORIGIN_TEST: return STR("this test expects null, and the code goes on with it");
    case ORIGIN_RESULT: return str_format(arena, "`%.*s()` can return null", STR_ARG(type_short_name(name)));
    case ORIGIN_PROPERTY: return str_format(arena, "the property `$%.*s` can hold null", STR_ARG(name));
    case ORIGIN_REFERENCE:
        return str_format(arena, "`%.*s()` may set this reference to null", STR_ARG(type_short_name(name)));
    default: return STR("the null comes from here");
    }
}

static Str origin_message(Arena *arena, const Origin *origin)
{
    if (origin->is_inferred) return inferred_message(arena, origin);
    Str name =
        origin->kind == ORIGIN_RESULT || origin->kind == ORIGIN_CALL ? type_short_name(origin->name) : origin->name;
    const char *type = origin->type.kinds ? type_spelling(arena, origin->type) : "";
    switch (origin->kind) {
    case ORIGIN_PARAMETER: return str_format(arena, "the parameter `$%.*s` is `%s`", STR_ARG(name), type);
    case ORIGIN_PROPERTY: return str_format(arena, "the property `$%.*s` is `%s`", STR_ARG(name), type);
    case ORIGIN_DOC: return str_format(arena, "`$%.*s` is declared `%s` here", STR_ARG(name), type);
    case ORIGIN_RESULT:
        if (!name.length) return str_format(arena, "this function returns `%s`", type);
        return str_format(arena, "`%.*s()` returns `%s`", STR_ARG(name), type);
    case ORIGIN_ELEMENT:
        if (!name.length) return str_format(arena, "an element of this is `%s`", type);
        return str_format(arena, "an element of `%.*s` is `%s`", STR_ARG(name), type);
    case ORIGIN_SHORT_CIRCUIT:
        if (!name.length) return STR("this gives null when its left side is null");
        return str_format(arena, "this gives null when `%.*s` is null", STR_ARG(name));
    case ORIGIN_ASSIGNMENT:
        if (!name.length) return STR("the value is stored here");
        return str_format(arena, "`%.*s` gets its value here", STR_ARG(name));
    case ORIGIN_CALL: return str_format(arena, "`%.*s()` passes on the null that it is given", STR_ARG(name));
    default: return inferred_message(arena, origin);
    }
}

Note origin_note(Arena *arena, const Origin *origin)
{
    return (Note){origin->path, origin->span, origin_message(arena, origin).bytes};
}

static bool is_same_span(Span a, Span b)
{
    return a.start == b.start && a.end == b.end;
}

static void add_step(Check *check, Diagnostic *finding, const Origin *origin)
{
    Note note = origin_note(check->arena, origin);
    note.path = path_if_elsewhere(check, note.path);
    if (origin->kind == ORIGIN_LITERAL && !note.path && is_same_span(note.span, finding->span)) return;
    if (!note.span.end) note.span = finding->span;
    vec_push(check->arena, &finding->notes, note);
    const NullHint *hint = origin->hint;
    // A getter has the hint of its property.
    const NullHint *earlier = origin->behind ? origin->behind->hint : NULL;
    if (hint && earlier && is_same_span(hint->span, earlier->span)) return;
    if (hint && hint->path && (hint->path != origin->path || !is_same_span(hint->span, origin->span))) {
        diagnostic_note(check->arena, finding, path_if_elsewhere(check, hint->path), hint->span, "%s", hint->reason);
    }
}

// From where the null starts to `origin`.
static void add_way(Check *check, Diagnostic *finding, const Origin *origin)
{
    if (origin->behind) add_way(check, finding, origin->behind);
    // A property that nothing fills is its own source.
    bool is_repeated = origin->is_inferred && origin->behind && origin->behind->path == origin->path &&
                       is_same_span(origin->span, origin->behind->span);
    if (!is_repeated) add_step(check, finding, origin);
}

OriginPlace origin_place(const Check *check, const Origin *root)
{
    if (root->is_builtin) return (OriginPlace){0};
    const char *path = root->path ? root->path : check->file ? check->file->path : "";
    return (OriginPlace){origin_file_key(path), root->span.start};
}

uint64_t origin_key(const Check *check, const Origin *root)
{
    uint64_t key = root->name.length ? hash_folded(root->name) : 0;
    if (root->is_builtin) return root->owner ? key ^ hash_folded(root->owner->name) << 1 : key;
    // A hidden one has no tallies, not even those of the callee itself.
    return (key + origin_is_hidden(root)) ^ origin_place_key(origin_place(check, root));
}

static const char *advice_for(const Check *check, const Origin *root)
{
    if (root->is_builtin && root->is_inferred) return "refuse such input, or give the value a fallback";
    bool is_call = root->kind == ORIGIN_RESULT || root->kind == ORIGIN_REFERENCE;
    if (root->is_builtin || (root->path && !can_be_changed(check, root->path))) {
        return is_call ? "call it through one function that throws on null, or say in a stub that it never gives one"
                       : "say in a stub that it is never null, if it never is";
    }
    switch (root->kind) {
    case ORIGIN_RESULT:
        return root->is_inferred || root->behind ? "throw there in place of returning null, or add a twin that does"
                                                 : "remove null from its return type, if it never gives one";
    case ORIGIN_PROPERTY:
        return root->is_inferred ? "give it a value in the constructor, and a native type that refuses null"
                                 : "give it a value from the start, and remove null from its type";
    case ORIGIN_DEFAULT: return "give the parameter a default other than null";
    case ORIGIN_UNSET: return "set the variable before the paths part";
    case ORIGIN_UNDECLARED: return "correct the property's name, or declare it";
    case ORIGIN_TEST: return "leave the function, or give it a value, where the test finds null";
    case ORIGIN_LITERAL:
    case ORIGIN_NO_VALUE:
    case ORIGIN_REFERENCE: return "write a value there in place of null";
    default: return "remove null from its type, if it never holds one";
    }
}

static NullSource source_of(const Origin *root)
{
    if (root->kind == ORIGIN_PARAMETER || root->kind == ORIGIN_DEFAULT) return SOURCE_PARAMETER;
    const Origin *source = origin_source(root);
    if (source->kind == ORIGIN_UNWRITTEN || source->kind == ORIGIN_UNDECLARED) return SOURCE_MISSING;
    for (const Origin *step = root; step; step = step->behind) {
        if (step->kind == ORIGIN_PROPERTY && step->behind) return SOURCE_STATE;
    }
    switch (source->kind) {
    case ORIGIN_LITERAL:
    case ORIGIN_NO_VALUE: return root->behind ? SOURCE_RETURNED : SOURCE_LITERAL;
    case ORIGIN_DEFAULT: return SOURCE_FALLBACK;
    case ORIGIN_UNSET: return SOURCE_UNSET;
    case ORIGIN_TEST: return SOURCE_TESTED;
    default: return SOURCE_DECLARED;
    }
}

// PHP calls these where the code does not name them.
static const char *word_for_function(Arena *arena, Str name)
{
    bool is_implicit =
        str_starts_with(name, STR("__")) || str_is_folded(name, "offsetGet") || str_is_folded(name, "offsetSet");
    return is_implicit ? "" : str_copy(arena, type_short_name(name)).bytes;
}

static const char *word_for_parameter(const Check *check, const Origin *root)
{
    if (path_if_elsewhere(check, root->path)) return NULL;
    // Its type may stand in the doc comment, so it belongs to the first body that follows.
    const Node *owner = NULL;
    vec_each (site, &check->tree->sites[SITE_FUNCTION]) {
        const Node *function = *site, *body = function->function.body;
        if (!body || body->span.start < root->span.start) continue;
        if (!owner || body->span.start < owner->function.body->span.start) owner = function;
    }
    const Node *name = owner ? owner->function.name : NULL;
    return name ? word_for_function(check->arena, tree_text(check->tree, name)) : NULL;
}

static const char *word_for(const Check *check, const Origin *root)
{
    switch (root->kind) {
    case ORIGIN_PARAMETER:
    case ORIGIN_DEFAULT: return word_for_parameter(check, root);
    case ORIGIN_RESULT:
    case ORIGIN_REFERENCE: return root->name.length ? word_for_function(check->arena, root->name) : NULL;
    case ORIGIN_PROPERTY: return str_copy(check->arena, root->name).bytes;
    case ORIGIN_DOC: return path_if_elsewhere(check, root->path) ? "" : NULL;
    default: return NULL;
    }
}

// A column may be nullable though each new entity is given a value for it.
static bool constructor_writes(const Origin *origin)
{
    if (origin->kind != ORIGIN_PROPERTY || !origin->owner) return false;
    const Function *constructor =
        members_find(&origin->owner->methods, sizeof *constructor, member_key(STR("__construct"), true));
    for (uint32_t i = 0; constructor && i < constructor->body.write_count; i++) {
        if (str_equal(constructor->body.writes[i].property, origin->name)) return true;
    }
    return false;
}

// Doctrine's mapping stands in the entity, where Eloquent's columns are in the migrations.
static bool is_mapped_by_owner(const Origin *origin)
{
    const char *path = origin->owner ? origin->owner->path : NULL;
    return path && origin->hint->path && !strcmp(path, origin->hint->path);
}

static Evidence evidence_of(const Check *check, RuleId rule, const Value *value)
{
    const Origin *root = origin_root(value->origin);
    Evidence evidence = {origin_key(check, root), .word = word_for(check, root), .source = source_of(root)};
    // `@return null` is often left over from a body that has since changed.
    bool is_only_said = root->kind == ORIGIN_RESULT && root->type.kinds == TYPE_NULL && !root->behind;
    if (value_is_null(value) && !is_only_said) evidence.flags |= EVIDENCE_ALWAYS;
    if (value_null_is_inferred(value)) evidence.flags |= EVIDENCE_INFERRED;
    if (rule != RULE_NULL_DEREFERENCE && rule != RULE_NULL_ARGUMENT) evidence.flags |= EVIDENCE_HANDED_ON;
    if (root->is_fixed) evidence.flags |= EVIDENCE_FIXED;
    if (root->is_getter || (root->kind == ORIGIN_PROPERTY && evidence.source != SOURCE_MISSING))
        evidence.flags |= EVIDENCE_OF_STATE;
    if (root->is_search) evidence.flags |= EVIDENCE_SEARCH;
    if (root->is_by_key) evidence.flags |= EVIDENCE_BY_KEY;
    if (root->is_builtin || (root->kind == ORIGIN_RESULT && root->path && !can_be_changed(check, root->path)))
        evidence.flags |= EVIDENCE_GENERAL;
    if (root->behind && (root->behind->behind || root->behind->is_last_resort || evidence.source == SOURCE_TESTED))
        evidence.flags |= EVIDENCE_REMOTE;
    for (const Origin *step = root; step; step = step->behind) {
        if (!step->hint || evidence.hint || (step->hint->is_expected && constructor_writes(step))) continue;
        if (step->hint->is_outside) evidence.flags |= EVIDENCE_OUTSIDE;
        if (step->hint->path) evidence.flags |= EVIDENCE_COLUMN;
        if (rule == RULE_NULL_DEREFERENCE && is_mapped_by_owner(step)) evidence.flags |= EVIDENCE_ENTITY_USED;
        evidence.flags |= step->hint->is_expected ? EVIDENCE_EXPECTED : EVIDENCE_RARE;
        evidence.hint = str_copy(check->arena, str_of(step->hint->reason)).bytes;
    }
    return evidence;
}

void note_origin(Check *check, Diagnostic *finding, const Value *value)
{
    const Origin *origin = value->origin, *root = origin_root(origin);
    add_way(check, finding, root);
    if (origin != root && (!is_same_span(origin->span, root->span) || root->path)) add_step(check, finding, origin);
    finding->evidence = evidence_of(check, finding->rule, value);
    finding->origin =
        (NullOrigin){origin_name(check->arena, root), path_if_elsewhere(check, root->path),
                     root->span.end ? root->span : finding->span, root->is_builtin, advice_for(check, root)};
}
