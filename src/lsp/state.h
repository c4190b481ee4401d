// What the parts of the server share. Everything here runs under an arena_try on `scratch`.
#pragma once

#include "lsp/frames.h"
#include "lsp/message.h"
#include "lsp/positions.h"
#include "lsp/server.h"
#include "lsp/workspace.h"
#include "project/kept_check.h"

// The kinds of code action.
#define KIND_FIX "quickfix"
#define KIND_REWRITE "refactor.rewrite"
#define KIND_FIX_ALL "source.fixAll.qmark"

// The one command, which only clients that take no code-action literals are given.
#define COMMAND_APPLY "qmark.applyEdit"

typedef enum {
    ACTIONS_NONE,     // the client has announced no way to take an edit
    ACTIONS_COMMANDS, // it sends the chosen command back, and is then asked to apply the edit
    ACTIONS_LITERALS, // each action holds its edit
} ActionForm;

// A diagnostic's severity, and a message's type.
typedef enum { LEVEL_ERROR = 1, LEVEL_WARNING = 2, LEVEL_INFORMATION = 3 } Level;

// A buffer that the editor has open.
typedef struct OpenFile {
    struct OpenFile *next;
    Arena names, contents, lines_arena;
    Str uri;       // as the editor spells it
    Str real_path; // `bytes` is NULL if it is no file
    Source source;
    Lines lines;
    json_int_t version;

    Workspace *workspace;    // NULL until it is first checked, and while the settings are wrong
    const ProjectFile *file; // set while the project has this text
    KeptCheck check;
    bool has_ranks;   // it has a finding whose rank other files may change
    bool is_edited;   // since its findings were published
    bool is_affected; // by a change elsewhere, so that its findings may look different
    FileHash published;
    Str broken_settings; // the URI on which its settings' error is shown, or empty
    FileHash broken_error;
    Arena broken; // holds that URI
} OpenFile;

struct Server {
    ServerOptions options;
    ServerState state;
    Arena scratch; // reset after each message and each piece of work
    Arena lasting, frame_arena, fixed_arena;
    Frames frames;

    StrList folders; // that the editor has open; real paths
    bool client_watches, client_takes_versioned_edits, client_takes_markdown;
    ActionForm action_form;
    uint32_t edits_sent; // numbers the requests to apply one
    Map told;            // the notices about projects that were sent, by their text
    unsigned notices_shown;
    bool wants_disk_look;
    OpenFile *documents;
    Workspace *workspaces;
};

// A request's handler writes the member "result", or returns false if the parameters are wrong.
typedef bool (*RequestHandler)(Server *server, const json_t *parameters, JsonWriter *out);
typedef void (*NotificationHandler)(Server *server, const json_t *parameters);

// dispatch.c

void dispatch_message(Server *server, Str text);
void dispatch_bad_header(Server *server);
// Starts a notification to the client, or a request if there is an `id`, and leaves its parameters open.
JsonWriter begin_call(Server *server, const char *id, const char *method);
void send_call(Server *server, JsonWriter *call);

// lifecycle.c

bool answer_initialize(Server *server, const json_t *parameters, JsonWriter *out);
void notice_initialized(Server *server, const json_t *parameters);
bool answer_shutdown(Server *server, const json_t *parameters, JsonWriter *out);
void notice_folders(Server *server, const json_t *parameters);

// documents.c

// The open document that `textDocument.uri` names, or NULL.
OpenFile *document_named(const Server *server, const json_t *parameters);
// Writes a null result. False if no document is named at all.
bool answer_for_closed_document(const json_t *parameters, JsonWriter *out);
void document_free(OpenFile *document);
void notice_open(Server *server, const json_t *parameters);
void notice_change(Server *server, const json_t *parameters);
void notice_save(Server *server, const json_t *parameters);
void notice_close(Server *server, const json_t *parameters);

// sync.c

// Puts the document's text into its project. False if it has none, or is not reported on.
bool sync_document(Server *server, OpenFile *document);
// Takes it out again.
void sync_release(Server *server, OpenFile *document);
// Closes a workspace. Its documents find a new one when they are next checked.
void sync_drop_workspace(Server *server, Workspace *workspace);
void sync_with_disk(Server *server);
void notice_watched_files(Server *server, const json_t *parameters);
void notice_configuration(Server *server, const json_t *parameters);

// ranking.c

// Whether a document is in its project, and must be checked again.
bool ranking_is_stale(const OpenFile *document);
// Checks it, and marks the documents whose findings that may change. With `may_pause`, it does only a little of that.
void ranking_check(Server *server, OpenFile *document, bool may_pause);
// Has the files that are not open tallied again, if anything has changed. It is for a pause in the typing.
void ranking_refresh(Workspace *workspace);
// Does a little of that. False if there is nothing to do.
bool ranking_work(Server *server);

// diagnostics.c

// Does the next piece of checking or publishing. False if there is none.
bool publish_next(Server *server, bool only_edited);
void publish_nothing(Server *server, Str uri);
// Shows why a document's settings cannot be used, or withdraws that if `error` is NULL.
void publish_settings_error(Server *server, OpenFile *document, const SettingsError *error);
// Whether the settings let a finding onto the screen.
bool diagnostic_is_shown(const OpenFile *document, const Diagnostic *finding);
// Writes a Diagnostic.
void diagnostic_put(Server *server, const OpenFile *document, Positions *positions, const Diagnostic *finding,
                    JsonWriter *out);

// window.c

void window_show(Server *server, Level level, Str message);
// Says what was not examined in a project, each thing once in a session.
void window_tell_notices(Server *server, const Workspace *workspace);

// notes.c

// Where a note points, in this document or in another file.
typedef struct {
    Str uri;
    Str path; // real; empty for the document itself
    Positions *positions;
    Span span;
} NotePlace;

// False if the file cannot be read. `positions` are the document's.
bool note_place(Server *server, const OpenFile *document, Positions *positions, const Note *note, NotePlace *place);

// actions.c and hover.c

bool answer_code_action(Server *server, const json_t *parameters, JsonWriter *out);
bool answer_execute_command(Server *server, const json_t *parameters, JsonWriter *out);
bool answer_hover(Server *server, const json_t *parameters, JsonWriter *out);
