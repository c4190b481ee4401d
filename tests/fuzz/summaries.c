// Each `<?php` of the input starts a file. The files share one store of summaries, and are checked in two orders.
#include "fuzz.h"

#include "check/summary/store.h"
#include "index/index.h"

#include <errno.h>

enum { MOST_FILES = 8 };

typedef struct {
    Source sources[MOST_FILES];
    const Tree *trees[MOST_FILES];
    const IndexedFile *files[MOST_FILES];
    uint32_t count;
} Program;

static int read_source(const void *context, Arena *arena, const char *path, Source *source)
{
    (void)arena;
    const Program *program = context;
    for (uint32_t i = 0; i < program->count; i++) {
        if (strcmp(program->sources[i].path, path) != 0) continue;
        *source = program->sources[i];
        return 0;
    }
    return ENOENT;
}

static void split(const Input *input, Program *program)
{
    for (Str rest = input->source.text; rest.length; program->count++) {
        uint32_t i = program->count;
        const char *next = i + 1 < MOST_FILES ? str_find(str_slice(rest, 1, rest.length), STR("<?php")) : NULL;
        size_t length = next ? (size_t)(next - rest.bytes) : rest.length;
        const char *path = str_format(input->arena, "%u.php", i).bytes;
        program->sources[i] = source_copy(input->arena, path, str_slice(rest, 0, length));
        program->trees[i] = parse_as(input, &program->sources[i]);
        program->files[i] = index_file(input->arena, program->trees[i]);
        rest = str_slice(rest, length, rest.length);
    }
}

static Diagnostics check_one(const Input *input, const Program *program, const Index *index, Summaries *summaries,
                             uint32_t number)
{
    Check check = {.arena = input->arena,
                   .tree = program->trees[number],
                   .index = index,
                   .file = program->files[number],
                   .summaries = summaries,
                   .rules = ~(RuleSet)0};
    check_file(&check);
    promise_sound_diagnostics(&program->sources[number], &check.diagnostics);
    return check.diagnostics;
}

void fuzz_summaries(const Input *input)
{
    Program program = {0};
    split(input, &program);
    Index *index = index_link(input->arena, program.files, program.count, input->dialect.target);
    Summaries *forwards = summaries_open(index, read_source, &program);
    Summaries *backwards = summaries_open(index, read_source, &program);
    promise(forwards && backwards, "memory ran out");
    Diagnostics first[MOST_FILES];
    for (uint32_t i = 0; i < program.count; i++) first[i] = check_one(input, &program, index, forwards, i);
    for (uint32_t i = program.count; i-- > 0;) {
        Diagnostics second = check_one(input, &program, index, backwards, i);
        promise_same_findings(&first[i], &second, "the order of the files");
    }
    summaries_close(forwards);
    summaries_close(backwards);
    index_release(index);
}
