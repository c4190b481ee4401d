#include "lsp/state.h"

typedef struct {
    Server *server;
    Str input;
    bool did_work;
} HandlerCall;

Server *server_open(const ServerOptions *options)
{
    Server *server = calloc(1, sizeof *server);
    if (!server) return NULL;
    server->options = *options;
    server->lasting.guardian = server->frame_arena.guardian = server->fixed_arena.guardian = &server->scratch;
    server->frames.body.arena = &server->frame_arena;
    return server;
}

void server_close(Server *server)
{
    if (!server) return;
    while (server->workspaces) sync_drop_workspace(server, server->workspaces);
    for (OpenFile *document = server->documents, *next; document; document = next) {
        next = document->next;
        document_free(document);
    }
    arena_free(&server->frame_arena);
    arena_free(&server->fixed_arena);
    arena_free(&server->lasting);
    arena_free(&server->scratch);
    free(server);
}

ServerState server_state(const Server *server)
{
    return server->state;
}

// After a failed allocation a buffer may lack an edit, and its fixes would then land in the wrong place. The editor
// starts the server again.
static void run_guarded(HandlerCall *call, void (*work)(void *context))
{
    Server *server = call->server;
    if (!arena_try(&server->scratch, work, call)) server->state = SERVER_OUT_OF_MEMORY;
    arena_reset(&server->scratch);
}

static void take_message(void *context)
{
    HandlerCall *call = context;
    Str message;
    FrameKind kind = frames_take(&call->server->frames, &call->input, &message);
    if (kind == FRAME_MESSAGE) dispatch_message(call->server, message);
    if (kind == FRAME_BAD_HEADER) dispatch_bad_header(call->server);
}

void server_receive(Server *server, Str bytes)
{
    HandlerCall call = {.server = server, .input = bytes};
    while (call.input.length && server->state < SERVER_EXITED) run_guarded(&call, take_message);
}

static void work_once(void *context)
{
    HandlerCall *call = context;
    if (call->server->wants_disk_look) sync_with_disk(call->server);
    call->did_work = publish_next(call->server, false) || ranking_work(call->server);
}

bool server_work(Server *server)
{
    HandlerCall call = {.server = server};
    if (server->state == SERVER_RUNNING) run_guarded(&call, work_once);
    return call.did_work;
}

static void look_at_disk(void *context)
{
    sync_with_disk(((HandlerCall *)context)->server);
}

void server_look_at_disk(Server *server)
{
    if (server->state == SERVER_RUNNING) run_guarded(&(HandlerCall){.server = server}, look_at_disk);
}
