// Every rule runs over any bytes, as a project of one file.
#include "fuzz.h"

#include "base/map.h"
#include "check/flow/hover.h"
#include "index/index.h"

// An editor may ask about any place. Each answer costs a whole check, so the text picks one.
static void hover_somewhere(Check check)
{
    Str text = check.tree->source->text;
    Hover hover;
    if (!flow_hover(&check, (uint32_t)(hash_bytes(text) % (text.length + 1)), &hover)) return;
    promise(hover.span.start <= hover.span.end && hover.span.end <= text.length && strlen(hover.summary) > 0,
            "a hover has no place or no words");
}

static void compare_with_precise_walk(const Check *usual)
{
    Check precise = {.arena = usual->arena,
                     .tree = usual->tree,
                     .index = usual->index,
                     .file = usual->file,
                     .rules = usual->rules,
                     .skips_quick_walk = true};
    check_file(&precise);
    promise_same_findings(&usual->diagnostics, &precise.diagnostics, "the quick walk");
}

Check check_alone(const Input *input, Arena *arena, const Source *source, RuleSet rules, bool for_fixing)
{
    const Tree *tree = parse(arena, source, &(ParseOptions){.dialect = input->dialect});
    const IndexedFile *file = index_file(arena, tree);
    Index *index = index_link(arena, &file, 1, input->dialect.target);
    Check check = {
        .arena = arena, .tree = tree, .index = index, .file = file, .rules = rules, .for_fixing = for_fixing};
    check_file(&check);
    promise_sound_diagnostics(source, &check.diagnostics);
    if (!for_fixing) hover_somewhere(check);
    if (!for_fixing) compare_with_precise_walk(&check);
    index_release(index);
    return check;
}

// Vendor code is indexed from a parse that skips the bodies.
static void index_outline(const Input *input)
{
    ParseOptions options = {.dialect = input->dialect, .declarations_only = true};
    indexed_file_fingerprint(index_file(input->arena, parse(input->arena, &input->source, &options)));
}

void fuzz_checker(const Input *input)
{
    Check check = check_alone(input, input->arena, &input->source, ~(RuleSet)0, false);
    vec_each (finding, &check.diagnostics) promise(edits_sort(&finding->fix), "a fix collides: %s", finding->message);
    index_outline(input);
}
