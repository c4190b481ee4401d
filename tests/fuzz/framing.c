// The language server finds the same messages however its input is cut, and carries any bytes as a message.
#include "fuzz.h"

#include "lsp/frames.h"

// What comes of `stream` when it arrives `step` bytes at a time: each message in brackets, and `!` for a bad header.
static Str transcript(Arena *arena, Str stream, size_t step)
{
    static Arena body_arena;
    Frames frames = {.body.arena = &body_arena};
    Buffer seen = {.arena = arena};
    for (size_t at = 0; at < stream.length; at += step) {
        Str chunk = str_slice(stream, at, step < stream.length - at ? at + step : stream.length), message;
        while (chunk.length) {
            size_t before = chunk.length;
            FrameKind kind = frames_take(&frames, &chunk, &message);
            promise(chunk.length < before, "no input was taken");
            if (kind == FRAME_BAD_HEADER) buffer_add_byte(&seen, '!');
            if (kind != FRAME_MESSAGE) continue;
            buffer_add_byte(&seen, '[');
            buffer_add(&seen, message);
            buffer_add_byte(&seen, ']');
        }
    }
    return buffer_text(&seen);
}

void fuzz_framing(const Input *input)
{
    Arena *arena = input->arena;
    Str text = input->source.text, whole = transcript(arena, text, text.length);
    size_t step = 2 + text.length % 61;
    promise(str_equal(transcript(arena, text, 1), whole) && str_equal(transcript(arena, text, step), whole),
            "the messages depend on where the input is cut");

    Buffer stream = {.arena = arena}, expected = {.arena = arena};
    for (int i = 0; i < 2; i++) {
        buffer_format(&stream, "Content-Length: %zu\r\n\r\n", text.length);
        buffer_add(&stream, text);
        buffer_add_byte(&expected, '[');
        buffer_add(&expected, text);
        buffer_add_byte(&expected, ']');
    }
    promise(str_equal(transcript(arena, buffer_text(&stream), step), buffer_text(&expected)), "a message was mangled");
}
