// Any text serves as a .gitignore file and as git's index. Its first line is also the path that is judged.
#include "fuzz.h"

#include "base/buffer.h"
#include "fs/git_index.h"
#include "fs/gitignore.h"

// `text`, and then a pattern for just `path`.
static IgnoreVerdict judge_after(Arena *arena, Str text, const char *mark, Str path)
{
    Buffer file = {.arena = arena};
    buffer_add(&file, text);
    buffer_format(&file, "\n%s/", mark);
    for (size_t i = 0; i < path.length; i++) {
        if (path.bytes[i] != '/') buffer_add_byte(&file, '\\');
        buffer_add_byte(&file, path.bytes[i]);
    }
    IgnorePatterns patterns = gitignore_parse(arena, buffer_text(&file));
    return gitignore_judge(&patterns, path, false);
}

void fuzz_gitignore(const Input *input)
{
    Arena *arena = input->arena;
    Str text = input->source.text, path = {text.bytes, strcspn(text.bytes, "\r\n")};
    IgnorePatterns patterns = gitignore_parse(arena, text);
    if (gitignore_judge(&patterns, path, false) != IGNORE_UNSAID)
        promise(gitignore_judge(&patterns, path, true) != IGNORE_UNSAID, "a pattern matches a file but not a folder");
    if (path.length && !str_ends_with(path, STR("/"))) {
        promise(judge_after(arena, text, "", path) == IGNORE_YES && judge_after(arena, text, "!", path) == IGNORE_NO,
                "the last pattern does not decide");
    }
    TrackedPaths tracked;
    if (!git_index_parse(arena, text, &tracked)) return;
    vec_each (each, &tracked) promise(git_index_has(&tracked, *each), "a tracked path is not found");
}
