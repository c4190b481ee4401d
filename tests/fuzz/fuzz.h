// The fuzz targets. Each takes any bytes, and aborts if the code under test breaks a promise.
#pragma once

#include "check/check.h"
#include "syntax/parse.h"

typedef struct {
    Arena *arena;
    Source source;   // all but the last byte
    Dialect dialect; // chosen by the last byte
} Input;

// scripts/fuzz_seeds.py names them too.
#define FUZZ_TARGETS(X) \
    X(parser)           \
    X(docs) X(lowering) X(checker) X(fixer) X(framing) X(gitignore) X(autoload) X(stubs) X(migrations) X(summaries)

#define FUZZ_TARGET_DECLARATION(name) void fuzz_##name(const Input *input);
FUZZ_TARGETS(FUZZ_TARGET_DECLARATION)
#undef FUZZ_TARGET_DECLARATION

// libFuzzer's entry points. The variable QMARK_FUZZ_TARGET says which target they run.
int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

_Noreturn void promise_broken(const char *format, ...) PRINTF_LIKE(1, 2);
#define promise(condition, ...) ((condition) ? (void)0 : promise_broken(__VA_ARGS__))

static inline Tree *parse_as(const Input *input, const Source *source)
{
    return parse(input->arena, source, &(ParseOptions){.dialect = input->dialect});
}

// Some code parses though PHP's compiler refuses it. Nothing is promised of what such code becomes.
bool is_nonsense(const Tree *tree);
// Each has a message, and its spans and edits lie in the source.
void promise_sound_diagnostics(const Source *source, const Diagnostics *diagnostics);
// Both have findings of the same rules at the same places. `difference` says how the two checks differed.
void promise_same_findings(const Diagnostics *a, const Diagnostics *b, const char *difference);

// Runs `rules` over a project of just this source, and holds the findings to the promises above.
Check check_alone(const Input *input, Arena *arena, const Source *source, RuleSet rules, bool for_fixing);
