// The language server, apart from any descriptor: bytes go in, and bytes come out through a callback.
//
// frames.h cuts the input into messages, and dispatch.c hands each to its handler. An edit only updates the buffer
// (documents.c). When the input pauses, sync.c puts the buffers into their open projects (workspace.h), and
// diagnostics.c checks the affected ones with the rules of `qmark check`. actions.c and hover.c answer requests.
#pragma once

#include "settings/settings.h"

typedef struct Server Server;

typedef struct {
    void (*send)(void *context, Str bytes);
    void (*adjust)(void *context, Settings *settings); // lays flags over each project's settings; may be NULL
    void *context;
    unsigned jobs; // 0: every processor
} ServerOptions;

typedef enum {
    SERVER_NEW, // awaits `initialize`
    SERVER_RUNNING,
    SERVER_SHUT_DOWN, // awaits `exit`
    // In these, it takes no more input.
    SERVER_EXITED,
    SERVER_EXITED_EARLY, // with no `shutdown` before
    SERVER_OUT_OF_MEMORY,
} ServerState;

// NULL if memory ran out.
Server *server_open(const ServerOptions *options);
void server_close(Server *server);
ServerState server_state(const Server *server);

// Takes any bytes, cut anywhere, and answers the requests that they complete.
void server_receive(Server *server, Str bytes);
// Findings wait until the input pauses, so that a burst of edits is checked once. This publishes one document's, the
// edited ones first, and returns false when there was nothing to do.
bool server_work(Server *server);
// Notices files and settings that have changed on disk, since not every editor reports them. Call server_work after it.
void server_look_at_disk(Server *server);
