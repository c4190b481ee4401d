// Cuts a stream of bytes into the protocol's messages: header lines, an empty line, and Content-Length bytes of JSON.
#pragma once

#include "base/buffer.h"

enum { MOST_MESSAGE_BYTES = 256 * 1024 * 1024, LONGEST_HEADER_LINE = 256 };

// Set `body.arena` to an arena that serves nothing else, and zero the rest.
typedef struct {
    char line[LONGEST_HEADER_LINE]; // the end of the header line being read
    size_t line_length;
    bool has_header, has_length, is_in_body;
    size_t length;
    Buffer body;
} Frames;

typedef enum { FRAME_INCOMPLETE, FRAME_MESSAGE, FRAME_BAD_HEADER } FrameKind;

// Takes bytes from the front of `input`, up to the end of one message. `message` holds until the next call.
// After a bad header or a wrong length, reading goes on at the next Content-Length.
FrameKind frames_take(Frames *frames, Str *input, Str *message);
