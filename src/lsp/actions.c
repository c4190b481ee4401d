// Offers fixes: each finding's own, the rewrites of rules that are not on, and all of a file's at once.
#include "lsp/state.h"

#include "fix/rounds.h"
#include "syntax/parse.h"

enum { MOST_ACTIONS = 100 };

typedef struct {
    Server *server;
    OpenFile *document;
    Positions positions;
    Span range;
    const json_t *only; // the kinds that are asked for, if it is an array
    JsonWriter *out;
    unsigned count;
} Offer;

// "source" asks for "source.fixAll.qmark" too.
static bool is_wanted(const Offer *offer, const char *kind)
{
    for (size_t i = 0; i < json_array_size(offer->only); i++) {
        const char *asked = json_string_value(json_array_get(offer->only, i));
        if (!asked || !str_starts_with(str_of(kind), str_of(asked))) continue;
        if (!*asked || !kind[strlen(asked)] || kind[strlen(asked)] == '.') return true;
    }
    return !json_array_size(offer->only);
}

// Edits that touch are joined, since editors differ on the order of two at one place.
static void put_text_edits(Offer *offer, const char *key, const Fixed *fixed)
{
    json_begin_array(offer->out, key);
    vec_each (change, &fixed->changes) {
        json_begin_object(offer->out, NULL);
        positions_put_range(&offer->positions, offer->out, change->before);
        json_put_text(offer->out, "newText", source_slice(&fixed->source, change->after));
        json_end_object(offer->out);
    }
    json_end_array(offer->out);
}

static void put_versioned_document(const Offer *offer)
{
    json_begin_object(offer->out, "textDocument");
    json_put_text(offer->out, "uri", offer->document->uri);
    json_put_number(offer->out, "version", offer->document->version);
    json_end_object(offer->out);
}

static void put_workspace_edit(Offer *offer, const Fixed *fixed)
{
    JsonWriter *out = offer->out;
    json_begin_object(out, "edit");
    if (offer->server->client_takes_versioned_edits) {
        json_begin_array(out, "documentChanges");
        json_begin_object(out, NULL);
        put_versioned_document(offer);
        put_text_edits(offer, "edits", fixed);
        json_end_object(out);
        json_end_array(out);
    } else {
        json_begin_object(out, "changes");
        put_text_edits(offer, offer->document->uri.bytes, fixed);
        json_end_object(out);
    }
    json_end_object(out);
}

static void put_command(Offer *offer, const Fixed *fixed)
{
    json_put_string(offer->out, "command", COMMAND_APPLY);
    json_begin_array(offer->out, "arguments");
    json_begin_object(offer->out, NULL);
    put_versioned_document(offer);
    put_workspace_edit(offer, fixed);
    json_end_object(offer->out);
    json_end_array(offer->out);
}

// Leaves the object open.
static void begin_action(Offer *offer, const char *kind, const char *title, const Fixed *fixed)
{
    offer->count++;
    json_begin_object(offer->out, NULL);
    json_put_string(offer->out, "title", title);
    if (offer->server->action_form == ACTIONS_LITERALS) {
        json_put_string(offer->out, "kind", kind);
        put_workspace_edit(offer, fixed);
    } else {
        put_command(offer, fixed);
    }
}

static bool is_in_range(const Offer *offer, const Diagnostic *finding)
{
    return finding->fix.count && finding->span.start <= offer->range.end && offer->range.start <= finding->span.end;
}

// `answered` is the finding on the screen that the fix mends, or NULL.
static void offer_fix(Offer *offer, Diagnostic *finding, const Diagnostic *answered)
{
    Arena *scratch = &offer->server->scratch;
    const char *kind = answered ? KIND_FIX : KIND_REWRITE;
    if (offer->count >= MOST_ACTIONS || !is_wanted(offer, kind) || !edits_sort(&finding->fix)) return;
    Fixed fixed = {.source = edits_apply(scratch, &offer->document->source, &finding->fix),
                   .changes = changes_after_edits(scratch, &(Changes){0}, &finding->fix)};
    begin_action(offer, kind, finding->fix_title ? finding->fix_title : rule_of(finding->rule)->fix, &fixed);
    if (answered && offer->server->action_form == ACTIONS_LITERALS) {
        json_put_bool(offer->out, "isPreferred", answered == finding);
        json_begin_array(offer->out, "diagnostics");
        diagnostic_put(offer->server, offer->document, &offer->positions, answered, offer->out);
        json_end_array(offer->out);
    }
    json_end_object(offer->out);
}

// What `qmark fix --ternary right` would write. Nothing, if a setting or the file's directive has chosen already.
static Diagnostics ternaries_grouped_right(const Offer *offer, const Tree *tree)
{
    if (tree->ternary == TERNARY_RIGHT || !tree->sites[SITE_NESTED_TERNARY].count) return (Diagnostics){0};
    ParseOptions options = {.dialect = tree->dialect};
    options.dialect.ternary = TERNARY_RIGHT;
    Check check = {.arena = tree->arena,
                   .tree = parse(tree->arena, &offer->document->source, &options),
                   .rules = rule_bit(RULE_NESTED_TERNARY),
                   .for_fixing = true};
    if (check.tree->ternary == TERNARY_RIGHT) check_file(&check);
    return check.diagnostics;
}

// Returns whether any of the fixes mends a finding on the screen.
static bool offer_fixes(Offer *offer, const Check *check)
{
    Diagnostics others = ternaries_grouped_right(offer, check->tree);
    bool mends = false;
    vec_each (finding, &check->diagnostics) {
        if (!is_in_range(offer, finding) || offer->count >= MOST_ACTIONS) continue;
        const Diagnostic *answered = diagnostic_is_shown(offer->document, finding) ? finding : NULL;
        mends |= answered != NULL;
        offer_fix(offer, finding, answered);
        if (finding->rule != RULE_NESTED_TERNARY) continue;
        vec_each (other, &others) {
            if (other->fix.count && other->span.start == finding->span.start) offer_fix(offer, other, answered);
        }
    }
    return mends;
}

// Each round's text is indexed, so that a changed signature is followed into the overrides in this file.
static Check check_round(void *context, Arena *arena, const Source *source)
{
    const Offer *offer = context;
    Project *project = offer->document->workspace->project;
    const ProjectFile *file = offer->document->file;
    if (source->text.bytes != offer->document->source.text.bytes &&
        !project_replace(project, file->real_path, source->text))
        arena_fail(arena);
    return project_check(project, arena, file, source);
}

static void offer_fix_all(Offer *offer)
{
    Server *server = offer->server;
    RuleSet rules = offer->document->workspace->shown & ~rules_fixed_on_request();
    Rounds rounds = {&server->scratch, &server->fixed_arena, rules, check_round, offer};
    Fixed fixed = {.source = offer->document->source};
    Diagnostics left;
    arena_reset(&server->fixed_arena);
    FixOutcome outcome = rounds_run(&rounds, &fixed, &left);
    if (!fixed.changes.count) return;
    // The buffer's own text goes back into the project when it is next needed.
    offer->document->file = NULL;
    offer->document->is_affected = true;
    if (outcome != FIX_SETTLED) return;
    begin_action(offer, KIND_FIX_ALL, "Apply all of qmark's fixes to this file", &fixed);
    json_end_object(offer->out);
}

// A cursor anywhere on a finding's line is near enough.
static Span whole_lines(const Lines *lines, Span span)
{
    return (Span){lines_span(lines, lines_number_at(lines, span.start)).start,
                  lines_span(lines, lines_number_at(lines, span.end)).end};
}

bool answer_code_action(Server *server, const json_t *parameters, JsonWriter *out)
{
    OpenFile *document = document_named(server, parameters);
    if (!document) return answer_for_closed_document(parameters, out);
    Offer offer = {.server = server,
                   .document = document,
                   .positions = {.lines = document->lines},
                   .only = message_get(parameters, "context.only"),
                   .out = out};
    if (!positions_read_range(&offer.positions, message_get(parameters, "range"), &offer.range)) return false;
    if (offer.range.start == offer.range.end) offer.range = whole_lines(&offer.positions.lines, offer.range);
    json_begin_array(out, "result");
    if (server->action_form != ACTIONS_NONE && sync_document(server, document)) {
        Project *project = document->workspace->project;
        Check check = project_check(project, &server->scratch, document->file, &document->source);
        project_rank_diagnostics(&server->scratch, project, &check.diagnostics);
        bool mends = offer_fixes(&offer, &check);
        if (is_wanted(&offer, KIND_FIX_ALL) && (mends || json_array_size(offer.only))) offer_fix_all(&offer);
    }
    json_end_array(out);
    return true;
}

// The command's argument is what put_command wrote. An edit for an older text would land in the wrong place, so it is
// refused.
bool answer_execute_command(Server *server, const json_t *parameters, JsonWriter *out)
{
    const json_t *argument = json_array_get(message_get(parameters, "arguments"), 0);
    const json_t *edit = message_get(argument, "edit"), *version = message_get(argument, "textDocument.version");
    const OpenFile *document = document_named(server, argument);
    if (!str_is(message_string(parameters, "command"), COMMAND_APPLY) || !json_is_object(edit) || !document ||
        json_integer_value(version) != document->version) {
        return false;
    }
    const char *id = str_format(&server->scratch, "edit-%u", ++server->edits_sent).bytes;
    JsonWriter call = begin_call(server, id, "workspace/applyEdit");
    json_put_raw(&call, "edit", message_text(&server->scratch, edit));
    send_call(server, &call);
    json_put_raw(out, "result", STR("null"));
    return true;
}
