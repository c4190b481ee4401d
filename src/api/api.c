// The public functions of include/qmark.h.
#include "qmark.h"

#include "check/check.h"
#include "index/index.h"
#include "lower/lower.h"
#include "project/finding.h"
#include "syntax/parse.h"

struct QmarkOptions {
    Dialect dialect;
};

struct QmarkDiagnostic {
    Finding finding;
};

struct QmarkResult {
    Arena arena;
    Str code;
    Vec(QmarkDiagnostic) diagnostics;
};

static const QmarkOptions default_options = {.dialect = {.target = PHP_NEWEST}};
static const Choice switch_choices[] = {{"off", false}, {"on", true}, {NULL, 0}};

const char *qmark_version(void)
{
    return QMARK_VERSION;
}

QmarkOptions *qmark_options_new(void)
{
    QmarkOptions *options = malloc(sizeof *options);
    if (options) *options = default_options;
    return options;
}

bool qmark_options_set(QmarkOptions *options, const char *name, const char *value)
{
    Dialect *dialect = &options->dialect;
    Str key = str_of(name), word = str_of(value);
    int choice;
    if (str_is(key, "target") && choice_from_name(php_version_choices, word, &choice)) {
        dialect->target = (PhpVersion)choice;
    } else if (str_is(key, "ternary") && choice_from_name(ternary_choices, word, &choice)) {
        dialect->ternary = (TernaryMode)choice;
    } else if (str_is(key, "settype-null") && choice_from_name(settype_null_choices, word, &choice)) {
        dialect->settype_null = (SettypeNull)choice;
    } else if (str_is(key, "short-open-tag") && choice_from_name(switch_choices, word, &choice)) {
        dialect->short_open_tag = choice;
    } else {
        return false;
    }
    return true;
}

void qmark_options_free(QmarkOptions *options)
{
    free(options);
}

typedef struct ApiJob ApiJob;
typedef Diagnostics (*ApiPass)(ApiJob *job, const Tree *tree);

struct ApiJob {
    ApiPass pass;
    Dialect dialect;
    Str code;
    Arena scratch;
    Index *index;
    QmarkResult *result;
};

static Diagnostics build_tree(ApiJob *job, const Tree *tree)
{
    Lowered lowered = lower(tree, FRONT_BUILD);
    if (!diagnostics_first_error(&lowered.diagnostics)) {
        job->result->code = edits_apply(&job->result->arena, tree->source, &lowered.edits).text;
    }
    return lowered.diagnostics;
}

static Diagnostics check_tree(ApiJob *job, const Tree *tree)
{
    Check check = {.arena = &job->scratch, .tree = tree, .rules = rules_on_by_default()};
    // Indexing takes back what it borrows from the tree's arena, so the declarations need another.
    check.file = index_file(&job->result->arena, tree);
    check.index = job->index = index_link(&job->result->arena, &check.file, 1, job->dialect.target);
    check_file(&check);
    return check.diagnostics;
}

static void run_job(void *context)
{
    ApiJob *job = context;
    // One byte past the limit is enough for the parser to refuse the text.
    if (job->code.length > SOURCE_MAX_BYTES) job->code.length = SOURCE_MAX_BYTES + 1;
    Source source = source_copy(&job->scratch, "<input>", job->code);
    Diagnostics diagnostics = job->pass(job, parse(&job->scratch, &source, &(ParseOptions){.dialect = job->dialect}));
    Arena *kept = &job->result->arena;
    Findings findings = {0};
    findings_add(kept, &job->scratch, &findings, &source, &diagnostics);
    vec_each (finding, &findings) vec_push(kept, &job->result->diagnostics, (QmarkDiagnostic){*finding});
}

static QmarkResult *run_pass(ApiPass pass, const QmarkOptions *options, const char *code, size_t length)
{
    QmarkResult *result = calloc(1, sizeof *result);
    if (!result) return NULL;
    if (!options) options = &default_options;
    ApiJob job = {.pass = pass, .dialect = options->dialect, .code = {length ? code : "", length}, .result = result};
    job.scratch.guardian = &result->arena;
    bool is_complete = arena_try(&result->arena, run_job, &job);
    index_release(job.index);
    arena_free(&job.scratch);
    if (is_complete) return result;
    qmark_result_free(result);
    return NULL;
}

QmarkResult *qmark_build(const QmarkOptions *options, const char *code, size_t length)
{
    return run_pass(build_tree, options, code, length);
}

QmarkResult *qmark_check(const QmarkOptions *options, const char *code, size_t length)
{
    return run_pass(check_tree, options, code, length);
}

const char *qmark_result_code(const QmarkResult *result, size_t *length)
{
    if (length) *length = result->code.length;
    return result->code.bytes;
}

size_t qmark_result_count(const QmarkResult *result)
{
    return result->diagnostics.count;
}

const QmarkDiagnostic *qmark_result_diagnostic(const QmarkResult *result, size_t index)
{
    return index < result->diagnostics.count ? &result->diagnostics.items[index] : NULL;
}

void qmark_result_free(QmarkResult *result)
{
    if (result) arena_free(&result->arena);
    free(result);
}

bool qmark_diagnostic_is_error(const QmarkDiagnostic *diagnostic)
{
    return diagnostic->finding.severity == SEVERITY_ERROR;
}

const char *qmark_diagnostic_rule(const QmarkDiagnostic *diagnostic)
{
    return rule_names[diagnostic->finding.rule];
}

const char *qmark_diagnostic_message(const QmarkDiagnostic *diagnostic)
{
    return diagnostic->finding.message;
}

size_t qmark_diagnostic_line(const QmarkDiagnostic *diagnostic)
{
    return diagnostic->finding.location.line;
}

size_t qmark_diagnostic_column(const QmarkDiagnostic *diagnostic)
{
    return diagnostic->finding.location.column;
}
