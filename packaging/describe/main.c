// Prints the manual page or one shell's completions, chosen by the file's ending.
#include "describe.h"

#include "fs/file.h"

#include <stdio.h>
#include <unistd.h>

static const struct {
    const char *ending;
    void (*describe)(Buffer *out);
} outputs[] = {{"1", describe_manual}, {"bash", describe_bash}, {"zsh", describe_zsh}, {"fish", describe_fish}};

int main(int count, char **words)
{
    for (size_t i = 0; i < COUNT_OF(outputs); i++) {
        if (count != 2 || strcmp(words[1], outputs[i].ending) != 0) continue;
        Arena arena = {0};
        Buffer out = {.arena = &arena};
        outputs[i].describe(&out);
        int error = file_write_descriptor(STDOUT_FILENO, buffer_text(&out));
        arena_free(&arena);
        return error ? EXIT_FAILURE : EXIT_SUCCESS;
    }
    (void)fputs("usage: describe 1|bash|zsh|fish\n", stderr);
    return EXIT_FAILURE;
}
