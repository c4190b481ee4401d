// Drives a target without libFuzzer, so that the test suite can use its ordinary builds.
//
//     replay SEED ROUNDS DICTIONARY FILE...
//
// Runs each file, then ROUNDS mutations of them. The input that is running is kept in ./input.
#include "fuzz.h"
#include "graft.h"

#include "base/buffer.h"

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

enum { MOST_MUTATIONS = 4, MOST_SPLICED_BYTES = 80, FIRST_FILE_ARGUMENT = 4 };

typedef Vec(Str) Texts;

static uint64_t random_state;

static Str read_whole(Arena *arena, const char *path)
{
    FILE *file = fopen(path, "rb");
    promise(file, "cannot read %s", path);
    Buffer buffer = {.arena = arena};
    for (int byte; (byte = getc(file)) != EOF;) buffer_add_byte(&buffer, (char)byte);
    (void)fclose(file);
    return buffer_text(&buffer);
}

// One quoted word a line, with `\\`, `\"` and `\xNN`.
static Texts read_dictionary(Arena *arena, const char *path)
{
    Texts words = {0};
    for (const char *at = read_whole(arena, path).bytes; (at = strchr(at, '"')); at++) {
        Buffer word = {.arena = arena};
        for (at++; *at != '"'; at++) {
            bool is_hex = at[0] == '\\' && at[1] == 'x';
            if (*at == '\\') at++;
            char byte = *at;
            if (is_hex) byte = (char)strtol((char[]){at[1], at[2], 0}, NULL, 16);
            buffer_add_byte(&word, byte);
            if (is_hex) at += 2;
        }
        vec_push(arena, &words, buffer_text(&word));
    }
    return words;
}

static Str random_text(const Texts *texts)
{
    promise(texts->count, "there is nothing to choose from");
    return texts->items[random_below(&random_state, texts->count)];
}

static Str random_stretch(Str text)
{
    size_t start = random_below(&random_state, text.length + 1), room = text.length - start;
    return str_slice(text, start,
                     start + random_below(&random_state, 1 + (room < MOST_SPLICED_BYTES ? room : MOST_SPLICED_BYTES)));
}

// Puts a word, a stretch of another seed, a byte or nothing at some place, over what is there or between.
static Str mutate(Arena *arena, Str text, const Texts *seeds, const Texts *words)
{
    Str old = random_stretch(text);
    if (random_below(&random_state, 2)) old.length = 0;
    Buffer result = {.arena = arena};
    size_t start = (size_t)(old.bytes - text.bytes);
    buffer_add(&result, str_slice(text, 0, start));
    switch (random_below(&random_state, 4)) {
    case 0: buffer_add(&result, random_text(words)); break;
    case 1: buffer_add(&result, random_stretch(random_text(seeds))); break;
    case 2: buffer_add_byte(&result, (char)random_below(&random_state, 256)); break;
    default: break;
    }
    buffer_add(&result, str_slice(text, start + old.length, text.length));
    return buffer_text(&result);
}

static void run(int record, Str text)
{
    bool kept = pwrite(record, text.bytes, text.length, 0) >= 0 && ftruncate(record, (off_t)text.length) == 0;
    promise(kept, "cannot write ./input");
    LLVMFuzzerTestOneInput((const uint8_t *)text.bytes, text.length);
}

int main(int argc, char **argv)
{
    promise(argc > FIRST_FILE_ARGUMENT, "usage: replay SEED ROUNDS DICTIONARY FILE...");
    LLVMFuzzerInitialize(&argc, &argv);
    random_state = strtoull(argv[1], NULL, 10);
    unsigned long rounds = strtoul(argv[2], NULL, 10);
    Arena arena = {0};
    Texts words = read_dictionary(&arena, argv[3]), seeds = {0};
    int record = open("input", O_WRONLY | O_CREAT, 0600);
    for (int i = FIRST_FILE_ARGUMENT; i < argc; i++) {
        vec_push(&arena, &seeds, read_whole(&arena, argv[i]));
        run(record, vec_last(&seeds));
    }
    for (unsigned long round = 0; round < rounds; round++) {
        ArenaMark mark = arena_mark(&arena);
        Str text = random_text(&seeds);
        for (size_t left = 1 + random_below(&random_state, MOST_MUTATIONS); left; left--) {
            bool grafts = random_below(&random_state, 3);
            text =
                grafts ? graft(&arena, &random_state, text, random_text(&seeds)) : mutate(&arena, text, &seeds, &words);
        }
        // The last byte is the dialect.
        if (text.length && !random_below(&random_state, 4)) {
            char *copy = memcpy(arena_alloc(&arena, text.length), text.bytes, text.length);
            copy[text.length - 1] = (char)random_below(&random_state, 256);
            text.bytes = copy;
        }
        run(record, text);
        arena_rewind(&arena, mark);
    }
    printf("%lu inputs\n", seeds.count + rounds);
    close(record);
    arena_free(&arena);
    return 0;
}
