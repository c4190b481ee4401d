// Offers fixes: each finding's own, the rewrites of rules that are not on, and all of a file's at once.
#include "lsp/state.h"

#include "fix/rounds.h"
#include "report/text.h"
#include "syntax/parse.h"

enum { MOST_ACTIONS = 100 };

typedef struct {
    Server *server;
    OpenFile *document;
    Positions positions;
    Span range;
    const json_t *only; // the kinds that are asked for, if it is an array
    Buffer *out;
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
static void add_text_edits(Offer *offer, const Fixed *fixed)
{
    Buffer *out = offer->out;
    buffer_add_byte(out, '[');
    vec_each (change, &fixed->changes) {
        buffer_add(out, change == fixed->changes.items ? STR("{\"range\":") : STR(",{\"range\":"));
        positions_add_range(&offer->positions, out, change->before);
        buffer_add(out, STR(",\"newText\":"));
        text_add_json(out, source_slice(&fixed->source, change->after));
        buffer_add_byte(out, '}');
    }
    buffer_add_byte(out, ']');
}

// Leaves the object open.
static void begin_action(Offer *offer, const char *kind, const char *title, const Fixed *fixed)
{
    Buffer *out = offer->out;
    bool is_versioned = offer->server->client_takes_versioned_edits;
    buffer_format(out, "%s{\"kind\":\"%s\",\"title\":", offer->count++ ? "," : "", kind);
    text_add_json(out, str_of(title));
    buffer_add(out, is_versioned ? STR(",\"edit\":{\"documentChanges\":[{\"textDocument\":{\"uri\":")
                                 : STR(",\"edit\":{\"changes\":{"));
    text_add_json(out, offer->document->uri);
    if (is_versioned) buffer_format(out, ",\"version\":%" JSON_INTEGER_FORMAT "},\"edits\"", offer->document->version);
    buffer_add_byte(out, ':');
    add_text_edits(offer, fixed);
    buffer_add(out, is_versioned ? STR("}]}") : STR("}}"));
}

static bool is_in_range(const Offer *offer, const Diagnostic *finding)
{
    return finding->fix.count && finding->span.start <= offer->range.end && offer->range.start <= finding->span.end;
}

static bool is_shown(const Offer *offer, const Diagnostic *finding)
{
    return (offer->document->workspace->shown & rule_bit(finding->rule)) != 0;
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
    if (answered) {
        buffer_format(offer->out, ",\"isPreferred\":%s,\"diagnostics\":[", answered == finding ? "true" : "false");
        diagnostic_add(offer->server, offer->document, &offer->positions, answered, offer->out);
        buffer_add_byte(offer->out, ']');
    }
    buffer_add_byte(offer->out, '}');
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
        const Diagnostic *answered = is_shown(offer, finding) ? finding : NULL;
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
    Rounds rounds = {&server->scratch, &server->fixed_arena, offer->document->workspace->shown, check_round, offer};
    Fixed fixed = {.source = offer->document->source};
    Diagnostics left;
    arena_reset(&server->fixed_arena);
    FixOutcome outcome = rounds_run(&rounds, &fixed, &left);
    if (!fixed.changes.count) return;
    // The buffer's own text goes back into the project when it is next needed.
    offer->document->file = NULL;
    if (outcome != FIX_SETTLED) return;
    begin_action(offer, KIND_FIX_ALL, "Apply all of qmark's fixes to this file", &fixed);
    buffer_add_byte(offer->out, '}');
}

// A cursor anywhere on a finding's line is near enough.
static Span whole_lines(const Lines *lines, Span span)
{
    return (Span){lines_span(lines, lines_number_at(lines, span.start)).start,
                  lines_span(lines, lines_number_at(lines, span.end)).end};
}

bool answer_code_action(Server *server, const json_t *parameters, Buffer *out)
{
    OpenFile *document = document_named(server, parameters);
    if (!document) return answer_for_closed_document(parameters, out);
    Offer offer = {.server = server,
                   .document = document,
                   .positions = positions_of(&server->scratch, &document->source),
                   .only = message_get(parameters, "context.only"),
                   .out = out};
    if (!positions_read_range(&offer.positions, message_get(parameters, "range"), &offer.range)) return false;
    if (offer.range.start == offer.range.end) offer.range = whole_lines(&offer.positions.lines, offer.range);
    buffer_add_byte(out, '[');
    if (sync_document(server, document)) {
        Check check = project_check(document->workspace->project, &server->scratch, document->file, &document->source);
        bool mends = offer_fixes(&offer, &check);
        if (is_wanted(&offer, KIND_FIX_ALL) && (mends || json_array_size(offer.only))) offer_fix_all(&offer);
    }
    buffer_add_byte(out, ']');
    return true;
}
