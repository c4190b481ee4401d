// JSON-RPC: checks a message's shape, hands it to its handler, and answers each request exactly once.
#include "lsp/state.h"

typedef enum {
    RPC_PARSE_ERROR = -32700,
    RPC_INVALID_REQUEST = -32600,
    RPC_METHOD_NOT_FOUND = -32601,
    RPC_INVALID_PARAMS = -32602,
    RPC_NOT_INITIALIZED = -32002,
} RpcError;

static const struct {
    const char *method;
    RequestHandler answer;
} requests[] = {
    {"initialize", answer_initialize},
    {"shutdown", answer_shutdown},
    {"textDocument/codeAction", answer_code_action},
    {"textDocument/hover", answer_hover},
    {"workspace/executeCommand", answer_execute_command},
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

static JsonWriter begin_message(Server *server)
{
    JsonWriter message = {.out = arena_new(&server->scratch, Buffer)};
    message.out->arena = &server->scratch;
    json_begin_object(&message, NULL);
    json_put_string(&message, "jsonrpc", "2.0");
    return message;
}

static void send_message(Server *server, JsonWriter *message)
{
    json_end_object(message);
    Buffer frame = {.arena = &server->scratch};
    buffer_format(&frame, "Content-Length: %zu\r\n\r\n", message->out->length);
    buffer_add(&frame, buffer_text(message->out));
    server->options.send(server->options.context, buffer_text(&frame));
}

JsonWriter begin_call(Server *server, const char *id, const char *method)
{
    JsonWriter call = begin_message(server);
    json_put_string(&call, "id", id);
    json_put_string(&call, "method", method);
    json_begin_object(&call, "params");
    return call;
}

void send_call(Server *server, JsonWriter *call)
{
    json_end_object(call);
    send_message(server, call);
}

static bool is_valid_id(const json_t *id)
{
    return json_is_integer(id) || json_is_string(id);
}

static JsonWriter begin_response(Server *server, const json_t *id)
{
    JsonWriter out = begin_message(server);
    if (json_is_integer(id)) json_put_number(&out, "id", json_integer_value(id));
    if (json_is_string(id)) json_put_text(&out, "id", (Str){json_string_value(id), json_string_length(id)});
    if (!is_valid_id(id)) json_put_raw(&out, "id", STR("null"));
    return out;
}

static void refuse(Server *server, const json_t *id, RpcError code, const char *reason)
{
    JsonWriter out = begin_response(server, id);
    json_begin_object(&out, "error");
    json_put_number(&out, "code", code);
    json_put_string(&out, "message", reason);
    json_end_object(&out);
    send_message(server, &out);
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
    RequestHandler answer = NULL;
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
        JsonWriter out = begin_response(server, id);
        if (answer(server, parameters, &out)) {
            send_message(server, &out);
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
    // The client's answer to a request of ours changes nothing.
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
