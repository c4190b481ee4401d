// Tells the user what belongs to no one document, such as that a project's packages are not installed.
#include "lsp/state.h"

// A message may be a box that must be dismissed, so those past this many go to the editor's log.
enum { MOST_SHOWN_NOTICES = 3 };

static void send_text(Server *server, const char *method, Level level, Str message)
{
    JsonWriter call = begin_call(server, NULL, method);
    json_put_number(&call, "type", level);
    json_put_text(&call, "message", message);
    send_call(server, &call);
}

void window_show(Server *server, Level level, Str message)
{
    send_text(server, "window/showMessage", level, message);
}

static void tell_once(Server *server, const Notice *notice, bool is_shown)
{
    Str message = str_format(&server->scratch, "qmark: %s.", notice_text(&server->scratch, notice).bytes);
    if (map_get(&server->told, message)) return;
    map_put(&server->lasting, &server->told, str_copy(&server->lasting, message), server);
    if (is_shown && server->notices_shown < MOST_SHOWN_NOTICES) {
        server->notices_shown++;
        window_show(server, LEVEL_WARNING, message);
    } else {
        send_text(server, "window/logMessage", LEVEL_INFORMATION, message);
    }
}

// What is unknown hides findings in the open files, and is shown. What was passed over is only logged.
void window_tell_notices(Server *server, const Workspace *workspace)
{
    if (workspace->is_loose) return;
    Notices unknown = project_partial_view(workspace->project, &server->scratch);
    Notices passed_over = project_passed_over(workspace->project, &server->scratch);
    notices_sort(&passed_over);
    vec_each (notice, &unknown) tell_once(server, notice, true);
    vec_each (notice, &passed_over) tell_once(server, notice, false);
}
