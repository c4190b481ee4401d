#include "check/check.h"

#include "base/search.h"
#include "check/flow/flow.h"
#include "check/foreign_ignores.h"
#include "check/ignores.h"
#include "check/parts.h"
#include "check/summary/store.h"

#include <errno.h>

Resolver *check_resolver(Check *check)
{
    if (check->resolver) return check->resolver;
    check->resolver = resolver_open(check->arena, check->index, check->file, check->tree);
    if (check->summariser) resolver_share(check->resolver, summariser_home(check->summariser));
    return check->resolver;
}

static int read_own_source(const void *context, Arena *arena, const char *path, Source *source)
{
    (void)arena;
    const Check *check = context;
    *source = *check->tree->source;
    return check->file && !strcmp(path, check->file->path) ? 0 : ENOENT;
}

bool check_with_summariser(Check *check, void (*work)(void *context), void *context)
{
    if (check->summariser) return arena_try(check->arena, work, context);
    Summaries *own = check->summaries ? NULL : summaries_open(check->index, read_own_source, check);
    Summaries *store = own ? own : check->summaries;
    check->summariser = store ? summariser_take(store, check->arena) : NULL;
    bool finished = check->summariser && arena_try(check->arena, work, context);
    if (check->summariser) summariser_give_back(check->summariser, finished);
    // The resolver's caches hold what belongs to the summariser.
    check->summariser = NULL;
    check->resolver = NULL;
    summaries_close(own);
    return finished;
}

Diagnostic *check_report(Check *check, RuleId rule, Span span, const char *format, ...)
{
    ASSERT(span.start <= span.end && span.end <= check->tree->source->text.length);
    va_list arguments;
    va_start(arguments, format);
    Str message = str_vformat(check->arena, format, arguments);
    va_end(arguments);
    Diagnostic finding = {.rule = rule, .severity = rule_of(rule)->severity, .span = span, .message = message.bytes};
    return vec_push(check->arena, &check->diagnostics, finding);
}

void check_notice(Check *check, const char *kind, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Str message = str_vformat(check->arena, format, arguments);
    va_end(arguments);
    const Source *source = check->tree->source;
    if (!check->lines.starts.count) check->lines = lines_of(check->arena, source);
    uint32_t line = lines_number_at(&check->lines, span.start);
    vec_push(check->arena, &check->notices, (Notice){kind, source->path, line, message.bytes});
}

void check_adopt_parser_findings(Check *check, RuleId rule)
{
    vec_each (finding, &check->tree->diagnostics) {
        if (finding->rule == rule) vec_push(check->arena, &check->diagnostics, *finding);
    }
}

static RuleSet rules_able_to_run(const Check *check)
{
    if (check->tree->has_syntax_error || check->tree->is_past_limit) return rules_despite_syntax_error();
    return check->index ? ~(RuleSet)0 : ~rules_needing_project();
}

static bool pass_ran_before(const Check *check, RuleId rule)
{
    for (RuleId earlier = 0; earlier < rule; earlier++) {
        if (check_wants(check, earlier) && rule_of(earlier)->run == rule_of(rule)->run) return true;
    }
    return false;
}

// Null flow has a part for each function.
static void run_pass(Check *check, void (*run)(Check *check))
{
    bool is_part = check->parts && run != flow_check;
    if (is_part && !part_begin(check, NULL)) return;
    run(check);
    if (is_part) part_end(check);
}

static void run_rules(void *context)
{
    Check *check = context;
    for (RuleId id = 0; id < RULE_COUNT; id++) {
        if (check_wants(check, id) && rule_of(id)->run && !pass_ran_before(check, id))
            run_pass(check, rule_of(id)->run);
    }
}

static uint32_t first_finding_from(const Diagnostics *findings, uint32_t offset)
{
    return lower_bound(i, findings->count, findings->items[i].span.start < offset);
}

static bool has_invalid_type(const Diagnostics *findings, Span span)
{
    uint32_t end = first_finding_from(findings, span.end);
    for (uint32_t i = first_finding_from(findings, span.start); i < end; i++) {
        if (findings->items[i].rule == RULE_NULLABLE_TYPE) return true;
    }
    return false;
}

static void drop_other_findings(const Diagnostics *findings, Span span, bool *dropped)
{
    uint32_t end = first_finding_from(findings, span.end);
    for (uint32_t i = first_finding_from(findings, span.start); i < end; i++) {
        RuleId rule = findings->items[i].rule;
        dropped[i] |= rule != RULE_NULLABLE_TYPE && rule != RULE_SYNTAX;
    }
}

// A parameter or a property, without the code in its hooks.
static void settle_variable(const Diagnostics *findings, const Node *declaration, const Node *hooks, bool *dropped)
{
    Span span = {declaration->span.start, hooks ? hooks->span.start : declaration->span.end};
    if (has_invalid_type(findings, span)) drop_other_findings(findings, span, dropped);
}

static void settle_function(const Diagnostics *findings, const Node *function, bool *dropped)
{
    node_each (parameter, function->function.parameters) {
        settle_variable(findings, parameter, parameter->parameter.hooks, dropped);
    }
    const Node *type = function->function.return_type, *name = function->function.name;
    if (!type || !has_invalid_type(findings, type->span)) return;
    drop_other_findings(findings, type->span, dropped);
    if (name) drop_other_findings(findings, name->span, dropped);
}

// Other findings on a declaration with an invalid type are only consequences of that type, and are dropped.
static void settle_invalid_declarations(const Check *check, bool *dropped)
{
    const Diagnostics *findings = &check->diagnostics;
    if (!has_invalid_type(findings, (Span){0, UINT32_MAX})) return;
    vec_each (function, &check->tree->sites[SITE_FUNCTION]) settle_function(findings, *function, dropped);
    vec_each (class_like, &check->tree->sites[SITE_CLASS]) {
        node_each (member, (*class_like)->class_like.members) {
            if (member->kind == NODE_PROPERTIES) settle_variable(findings, member, member->group.hooks, dropped);
        }
    }
}

void check_file(Check *check)
{
    check->rules &= rules_able_to_run(check);
    if (!(check->rules & rules_needing_project())) {
        run_rules(check);
    } else if (!check_with_summariser(check, run_rules, check)) {
        arena_fail(check->arena);
    }
    Diagnostics *findings = &check->diagnostics;
    diagnostics_sort(findings);

    if (!findings->count && !check_wants(check, RULE_UNUSED_IGNORE)) return;
    Ignores *ignores = ignores_read(check->arena, check->tree);
    uint32_t kept = 0;
    if (findings->count) {
        bool *dropped = arena_new_array(check->arena, bool, findings->count);
        settle_invalid_declarations(check, dropped);
        ForeignIgnores *foreign = foreign_ignores_read(check->arena, check->tree);
        for (uint32_t i = 0; i < findings->count; i++) {
            Diagnostic *finding = &findings->items[i];
            if (dropped[i] || !check_wants(check, finding->rule)) continue;
            if (ignores && ignores_silence(ignores, finding)) continue;
            if (!foreign || !foreign_ignores_silence(foreign, finding)) findings->items[kept++] = *finding;
        }
    }
    findings->count = kept;

    if (ignores && check_wants(check, RULE_UNUSED_IGNORE)) {
        ignores_report_unused(ignores, check);
        diagnostics_sort(findings);
    }
}
