#include "lsp/frames.h"

#include "base/scan.h"

static Str trim(Str text)
{
    while (text.length && is_space(text.bytes[text.length - 1])) text.length--;
    while (text.length && is_space(text.bytes[0])) text = str_slice(text, 1, text.length);
    return text;
}

static bool read_length(Str digits, size_t *length)
{
    *length = 0;
    for (size_t i = 0; i < digits.length; i++) {
        if (!is_digit(digits.bytes[i])) return false;
        *length = *length * 10 + (size_t)(digits.bytes[i] - '0');
        if (*length > MOST_MESSAGE_BYTES) return false;
    }
    return digits.length > 0;
}

// The rest of a message whose length was wrong may stand before the name.
static void read_header(Frames *frames, Str line)
{
    Str name = STR("content-length:");
    frames->has_header = true;
    for (size_t end = line.length; end >= name.length; end--) {
        if (!str_equal_folded(str_slice(line, end - name.length, end), name)) continue;
        frames->has_length = read_length(trim(str_slice(line, end, line.length)), &frames->length);
        return;
    }
}

static void add_to_line(Frames *frames, char byte)
{
    if (frames->line_length == sizeof frames->line) {
        frames->line_length /= 2;
        memcpy(frames->line, frames->line + frames->line_length, frames->line_length);
    }
    frames->line[frames->line_length++] = byte;
}

// Returns true at the empty line that ends a header.
static bool take_header(Frames *frames, Str *input)
{
    while (input->length) {
        char byte = input->bytes[0];
        *input = str_slice(*input, 1, input->length);
        if (byte != '\n') {
            add_to_line(frames, byte);
            continue;
        }
        Str line = trim((Str){frames->line, frames->line_length});
        frames->line_length = 0;
        if (line.length) read_header(frames, line);
        if (!line.length && frames->has_header) return true;
    }
    return false;
}

FrameKind frames_take(Frames *frames, Str *input, Str *message)
{
    if (!frames->is_in_body) {
        if (!take_header(frames, input)) return FRAME_INCOMPLETE;
        frames->is_in_body = frames->has_length;
        frames->has_header = frames->has_length = false;
        if (!frames->is_in_body) return FRAME_BAD_HEADER;
        arena_reset(frames->body.arena);
        frames->body = (Buffer){.arena = frames->body.arena};
    }
    size_t missing = frames->length - frames->body.length, taken = missing < input->length ? missing : input->length;
    buffer_add(&frames->body, str_slice(*input, 0, taken));
    *input = str_slice(*input, taken, input->length);
    if (taken < missing) return FRAME_INCOMPLETE;
    frames->is_in_body = false;
    *message = buffer_text(&frames->body);
    return FRAME_MESSAGE;
}
