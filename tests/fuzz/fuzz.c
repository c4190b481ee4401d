#include "fuzz.h"

#include <stdio.h>

static void (*chosen_target)(const Input *input);

void promise_broken(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)fputs("broken promise: ", stderr);
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
    va_end(arguments);
    abort();
}

static bool lies_in(const Source *source, Span span)
{
    return span.start <= span.end && span.end <= source->text.length;
}

void promise_sound_diagnostics(const Source *source, const Diagnostics *diagnostics)
{
    vec_each (diagnostic, diagnostics) {
        const char *message = diagnostic->message;
        promise(strlen(message) > 0, "a finding of %s has no message", rule_names[diagnostic->rule]);
        promise(!diagnostic->help || strlen(diagnostic->help) > 0, "an empty help: %s", message);
        promise(lies_in(source, diagnostic->span), "a finding outside the file: %s", message);
        vec_each (note, &diagnostic->notes) {
            promise(strlen(note->message) > 0, "an empty note: %s", message);
            promise(note->path || lies_in(source, note->span), "a note outside the file: %s", message);
        }
        vec_each (edit, &diagnostic->fix) promise(lies_in(source, edit->span), "a fix outside the file: %s", message);
    }
}

static bool runs_code(const Node *expression)
{
    for (const Node *node = expression; node; node = node_next(node, expression)) {
        if (node->kind == NODE_VARIABLE || (node_is_link(node) && node->link.call)) return true;
    }
    return false;
}

// A constant expression that runs code, or a ternary as a target.
bool is_nonsense(const Tree *tree)
{
    for (const Node *node = tree->root; node; node = node_next(node, tree->root)) {
        if (node->kind == NODE_PARAMETER && runs_code(node->parameter.default_value)) return true;
        if (node->kind == NODE_ATTRIBUTE && runs_code(node)) return true;
        bool is_constant = node->kind == NODE_DECLARATOR && node->parent->kind != NODE_STATIC;
        if (is_constant && runs_code(node->named.value)) return true;
        if (node->kind != NODE_TERNARY) continue;
        const Node *around = node_with_parens(node)->parent;
        if (around->kind == NODE_ARRAY_ITEM && around->parent->kind == NODE_DESTRUCTURE) return true;
    }
    return false;
}

// The values 0 to 11 are the targets with no other setting, newest first.
static Dialect dialect_of(unsigned choice)
{
    enum { VERSIONS = 12, TERNARY_MODES = TERNARY_RIGHT + 1, SETTYPE_MODES = SETTYPE_NULL_INVALID + 1 };
    unsigned rest = choice / VERSIONS / TERNARY_MODES;
    return (Dialect){.target = (PhpVersion)php_version_choices[VERSIONS - 1 - choice % VERSIONS].value,
                     .ternary = (TernaryMode)(choice / VERSIONS % TERNARY_MODES),
                     .settype_null = (SettypeNull)(rest % SETTYPE_MODES),
                     .short_open_tag = rest >= SETTYPE_MODES};
}

int LLVMFuzzerInitialize(int *argc, char ***argv) // NOLINT(readability-non-const-parameter): libFuzzer's signature
{
    (void)argc;
    (void)argv;
    const char *wanted = getenv("QMARK_FUZZ_TARGET");
#define CHOOSE(name) \
    if (wanted && strcmp(wanted, #name) == 0) chosen_target = fuzz_##name;
    FUZZ_TARGETS(CHOOSE)
    if (chosen_target) return 0;
#define LIST(name) " " #name
    (void)fputs("set QMARK_FUZZ_TARGET to one of:" FUZZ_TARGETS(LIST) "\n", stderr);
    exit(2);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static Arena arena;
    if (!size) return 0;
    Input input = {&arena, source_copy(&arena, "input.php", (Str){(const char *)data, size - 1}),
                   dialect_of(data[size - 1])};
    chosen_target(&input);
    arena_reset(&arena);
    return 0;
}

static void promise_each_is_among(const Diagnostics *some, const Diagnostics *others, const char *difference)
{
    vec_each (finding, some) {
        bool is_among = false;
        vec_each (other, others) is_among |= other->rule == finding->rule && other->span.start == finding->span.start;
        promise(is_among, "%s changes a finding: %s", difference, finding->message);
    }
}

void promise_same_findings(const Diagnostics *a, const Diagnostics *b, const char *difference)
{
    promise_each_is_among(a, b, difference);
    promise_each_is_among(b, a, difference);
}
