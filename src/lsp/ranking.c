// Checks a document, and keeps the tallies of the whole project, by which its findings are ranked.
//
// The files that are not open are tallied between messages, a slice at a time, so that no edit waits for long. Their
// old tallies serve meanwhile. A small project takes one slice, so its first findings have their final rank.
#include "lsp/state.h"

static void tally_from_start(Workspace *workspace)
{
    workspace->is_tallying = true;
    tally_pass_restart(&workspace->pass);
    workspace->has_stale_tallies = false;
}

static void affect_ranked(const Server *server, const Workspace *workspace)
{
    for (OpenFile *document = server->documents; document; document = document->next)
        document->is_affected |= document->workspace == workspace && document->has_ranks;
}

static void tally_slice(Server *server, Workspace *workspace, bool may_pause)
{
    workspace->is_tallying =
        tally_pass_go_on(&workspace->pass, &server->scratch, workspace->project, &workspace->words, may_pause);
    if (workspace->is_tallying || !workspace->pass.has_changed_any) return;
    workspace->pass.has_changed_any = false;
    affect_ranked(server, workspace);
}

bool ranking_is_stale(const OpenFile *document)
{
    return document->file && document->file->role != FILE_SIGNATURES &&
           kept_check_is_stale(&document->check, document->workspace->project, document->file);
}

void ranking_check(Server *server, OpenFile *document, bool may_pause)
{
    Workspace *workspace = document->workspace;
    CheckRequest request = {workspace->project, document->file, &document->source, workspace->shown, may_pause};
    if (!kept_check_update(&document->check, &server->scratch, &request)) return;
    bool has_new_word = false;
    document->has_ranks = false;
    vec_each (finding, &document->check.diagnostics) {
        document->has_ranks |= finding->evidence.word != NULL;
        has_new_word |= origin_words_add(&workspace->arena, &server->scratch, &workspace->words, &finding->evidence);
    }
    document->is_affected = true;
    affect_ranked(server, workspace);
    if (!has_new_word) return;
    tally_from_start(workspace);
    if (tally_pass_is_short(workspace->project)) tally_slice(server, workspace, false);
}

void ranking_refresh(Workspace *workspace)
{
    if (workspace->has_stale_tallies) tally_from_start(workspace);
}

bool ranking_work(Server *server)
{
    Workspace *workspace = server->workspaces;
    while (workspace && !workspace->is_tallying) workspace = workspace->next;
    if (workspace) tally_slice(server, workspace, true);
    return workspace != NULL;
}
