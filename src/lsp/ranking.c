// Checks a document, ranks its findings by the whole project, and follows which other documents rest on it.
//
// The files that are not open are tallied between messages, a slice at a time, so that no edit waits for long. Their
// old tallies serve meanwhile. A small project takes one slice, so its first findings have their final rank.
#include "lsp/state.h"

#include "index/index.h"

static uint64_t bit_of(const OpenFile *document)
{
    return UINT64_C(1) << document->serial % 64;
}

static void tally_from_start(Workspace *workspace)
{
    workspace->is_tallying = true;
    workspace->pass.next = 0;
    workspace->has_stale_tallies = false;
}

static void tally_slice(Server *server, Workspace *workspace, const OpenFile *in_hand)
{
    workspace->is_tallying =
        project_tally_some(&server->scratch, workspace->project, &workspace->words, &workspace->pass);
    if (workspace->is_tallying || !workspace->pass.has_changed_any) return;
    workspace->pass.has_changed_any = false;
    for (OpenFile *document = server->documents; document; document = document->next)
        document->is_affected |= document->workspace == workspace && document->has_ranks && document != in_hand;
}

// The place of a call that passes null is shown in the callee's finding, so it counts too.
static uint64_t hash_tallies(const Tallies *tallies, const char *path)
{
    uint64_t hash = 0;
    uint32_t own = origin_file_key(path);
    vec_each (tally, tallies) {
        uint64_t origin = tally->origin ^ (tally->place.file == own ? origin_place_key(tally->place) : 0);
        hash += (origin + tally->kind + ((uint64_t)tally->span.start << 8)) * UINT64_C(0x9E3779B97F4A7C15) >> 1;
    }
    return hash;
}

static void follow_dependencies(const Server *server, OpenFile *document, const Check *check)
{
    uint64_t fingerprint = check->file ? indexed_file_fingerprint(check->file) : 0;
    uint64_t tallies = hash_tallies(&check->tallies, document->file->path);
    uint64_t text = check->file ? check->file->text_hash : 0;
    document->rests_on = 0;
    for (OpenFile *other = server->documents; other; other = other->next) {
        if (other == document || other->workspace != document->workspace) continue;
        other->is_affected |= fingerprint != document->fingerprint ||
                              (tallies != document->tallies_hash && other->has_ranks) ||
                              (text != document->text_hash && other->rests_on & bit_of(document));
        if (!other->file || project_has_summarised(document->workspace->project, other->file))
            document->rests_on |= bit_of(other);
    }
    document->workspace->has_stale_tallies |= document->text_hash && text != document->text_hash;
    document->fingerprint = fingerprint;
    document->tallies_hash = tallies;
    document->text_hash = text;
}

Check ranking_check(Server *server, OpenFile *document)
{
    Workspace *workspace = document->workspace;
    Check check = project_check(workspace->project, &server->scratch, document->file, &document->source);
    follow_dependencies(server, document, &check);
    project_keep_tallies(&server->scratch, document->file, &check.tallies);
    bool has_new_word = false;
    document->has_ranks = false;
    vec_each (finding, &check.diagnostics) {
        document->has_ranks |= finding->evidence.word != NULL;
        has_new_word |= origin_words_add(&workspace->arena, &server->scratch, &workspace->words, &finding->evidence);
    }
    if (has_new_word) {
        tally_from_start(workspace);
        tally_slice(server, workspace, document);
    }
    project_rank_diagnostics(&server->scratch, workspace->project, &check.diagnostics);
    return check;
}

void ranking_refresh(Workspace *workspace)
{
    if (workspace->has_stale_tallies) tally_from_start(workspace);
}

bool ranking_work(Server *server)
{
    Workspace *workspace = server->workspaces;
    while (workspace && !workspace->is_tallying) workspace = workspace->next;
    if (workspace) tally_slice(server, workspace, NULL);
    return workspace != NULL;
}
