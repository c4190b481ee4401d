// JSON-RPC: checks a message's shape, hands it to its handler, and answers each request exactly once.
#include "lsp/state.h"

#include "report/text.h"

typedef enum {
    RPC_PARSE_ERROR = -32700,
    RPC_INVALID_REQUEST = -32600,
    RPC_METHOD_NOT_FOUND = -32601,
    RPC_INVALID_PARAMS = -32602,
    RPC_NOT_INITIALIZED = -32002,
} RpcError;

static const struct {
    const char *method;
    Answer answer;
} requests[] = {
    {"initialize", answer_initialize},
    {"shutdown", answer_shutdown},
    {"textDocument/codeAction", answer_code_action},
    {"textDocument/hover", answer_hover},
};

static const struct {
    const char *method;
    NotificationHandler notice;
} notifications[] = {
    {"initialized", notice_initialized},
    {"textDocument/didChange", notice_change},
    {"textDocument/didClose", notice_close},
    {"textDocument/didOpen", notice_open},
    {"textDocument/didSave", notice_save},
    {"workspace/didChangeConfiguration", notice_configuration},
    {"workspace/didChangeWatchedFiles", notice_watched_files},
    {"workspace/didChangeWorkspaceFolders", notice_folders},
};

typedef struct {
    Server *server;
    json_t *message;
} Received;

void send_message(Server *server, Str members)
{
    Str opening = STR("{\"jsonrpc\":\"2.0\",");
    Buffer out = {.arena = &server->scratch};
    buffer_format(&out, "Content-Length: %zu\r\n\r\n", opening.length + members.length + 1);
    buffer_add(&out, opening);
    buffer_add(&out, members);
    buffer_add_byte(&out, '}');
    server->options.send(server->options.context, buffer_text(&out));
}

static bool is_valid_id(const json_t *id)
{
    return json_is_integer(id) || json_is_string(id);
}

static Buffer begin_response(Server *server, const json_t *id)
{
    Buffer out = {.arena = &server->scratch};
    buffer_add(&out, STR("\"id\":"));
    if (json_is_integer(id)) buffer_format(&out, "%" JSON_INTEGER_FORMAT, json_integer_value(id));
    if (json_is_string(id)) text_add_json(&out, (Str){json_string_value(id), json_string_length(id)});
    if (!is_valid_id(id)) buffer_add(&out, STR("null"));
    return out;
}

static void refuse(Server *server, const json_t *id, RpcError code, const char *reason)
{
    Buffer out = begin_response(server, id);
    buffer_format(&out, ",\"error\":{\"code\":%d,\"message\":\"%s\"}", code, reason);
    send_message(server, buffer_text(&out));
}

// A request is answered from the project as it is now, and after the findings that are due.
static void catch_up(Server *server, bool only_edited)
{
    if (server->wants_disk_look) sync_with_disk(server);
    ArenaMark mark = arena_mark(&server->scratch);
    while (publish_next(server, only_edited)) arena_rewind(&server->scratch, mark);
}

static void handle_request(Server *server, const json_t *id, Str method, const json_t *parameters)
{
    Answer answer = NULL;
    for (size_t i = 0; i < COUNT_OF(requests); i++)
        answer = str_is(method, requests[i].method) ? requests[i].answer : answer;
    bool is_initialize = answer == answer_initialize;
    if (server->state == SERVER_NEW && !is_initialize) {
        refuse(server, id, RPC_NOT_INITIALIZED, "the first request must be initialize");
    } else if (server->state == SERVER_SHUT_DOWN) {
        refuse(server, id, RPC_INVALID_REQUEST, "the server has shut down");
    } else if (server->state == SERVER_RUNNING && is_initialize) {
        refuse(server, id, RPC_INVALID_REQUEST, "the server is initialized already");
    } else if (!answer) {
        refuse(server, id, RPC_METHOD_NOT_FOUND, "qmark has no such method");
    } else {
        catch_up(server, answer != answer_shutdown);
        Buffer out = begin_response(server, id);
        buffer_add(&out, STR(",\"result\":"));
        if (answer(server, parameters, &out)) {
            send_message(server, buffer_text(&out));
        } else {
            refuse(server, id, RPC_INVALID_PARAMS, "a parameter is missing, or has the wrong type");
        }
    }
}

static void handle_notification(Server *server, Str method, const json_t *parameters)
{
    if (str_is(method, "exit")) server->state = server->state == SERVER_SHUT_DOWN ? SERVER_EXITED : SERVER_EXITED_EARLY;
    for (size_t i = 0; i < COUNT_OF(notifications) && server->state == SERVER_RUNNING; i++) {
        if (str_is(method, notifications[i].method)) notifications[i].notice(server, parameters);
    }
}

static void handle_message(void *context)
{
    const Received *received = context;
    const json_t *message = received->message;
    const json_t *id = message_get(message, "id"), *parameters = message_get(message, "params");
    Str method = message_string(message, "method");
    // The client's answer to a registration changes nothing.
    if (!method.bytes && (message_get(message, "result") || message_get(message, "error"))) return;
    if (!method.bytes || (id && !is_valid_id(id))) {
        refuse(received->server, id, RPC_INVALID_REQUEST, "the message is no request, notification or response");
    } else if (id) {
        handle_request(received->server, id, method, parameters);
    } else {
        handle_notification(received->server, method, parameters);
    }
}

void dispatch_message(Server *server, Str text)
{
    Received received = {server, message_parse(&server->scratch, text)};
    if (!received.message) {
        refuse(server, NULL, RPC_PARSE_ERROR, "the message is not JSON");
        return;
    }
    bool finished = arena_try(&server->scratch, handle_message, &received);
    json_decref(received.message);
    if (!finished) arena_fail(&server->scratch);
}

void dispatch_bad_header(Server *server)
{
    refuse(server, NULL, RPC_PARSE_ERROR, "the header has no Content-Length, or one above the limit of 256 MiB");
}
