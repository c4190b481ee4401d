// The input is a program, and from its second `<?php` on a stub for it. With no second tag, it is its own stub.
#include "fuzz.h"

#include "index/index.h"

static void check_with_stub(const Input *input, const Source *program, const Source *stub, StubSource source)
{
    Arena *arena = input->arena;
    const Tree *tree = parse_as(input, program);
    const Tree *outline = parse(arena, stub, &(ParseOptions){.dialect = input->dialect, .declarations_only = true});
    const IndexedFile *files[] = {index_file(arena, tree), index_stub_file(arena, outline, source)};
    Index *index = index_link(arena, files, COUNT_OF(files), input->dialect.target);
    Check check = {.arena = arena, .tree = tree, .index = index, .file = files[0], .rules = ~(RuleSet)0};
    check_file(&check);
    promise_sound_diagnostics(program, &check.diagnostics);
    index_release(index);
}

void fuzz_stubs(const Input *input)
{
    Str text = input->source.text;
    const char *second = text.length ? str_find(str_slice(text, 1, text.length), STR("<?php")) : NULL;
    size_t split = second ? (size_t)(second - text.bytes) : text.length;
    Source program = source_copy(input->arena, input->source.path, str_slice(text, 0, split));
    Source stub = source_copy(input->arena, "stub.php", str_slice(text, second ? split : 0, text.length));
    check_with_stub(input, &program, &stub, text.length % 4 ? STUB_USER : STUB_COMMUNITY);
}
