#include "cli/fix_baseline.h"

#include "cli/save.h"
#include "fix/baseline_carry.h"
#include "fs/path.h"
#include "report/baseline_text.h"

typedef struct {
    Baseline baseline;
    bool has_changed;
} OpenBaseline;

// One that cannot be read stays empty here, and `check` says why.
static OpenBaseline *baseline_at(Arena *arena, Map *by_path, Str path)
{
    OpenBaseline *open = map_get(by_path, path);
    if (open) return open;
    open = arena_new(arena, OpenBaseline);
    open->baseline = (Baseline){.arena = arena, .path = path_real_or_planned(arena, path.bytes)};
    JsonError error;
    if (!baseline_load(&open->baseline, &error)) open->baseline.entries.count = 0;
    map_put(arena, by_path, path, open);
    return open;
}

// A baseline recognises a line after any other fix.
static bool is_rewritten(const PlannedFix *plan)
{
    const uint32_t *counts = plan->fixed.counts;
    return counts[RULE_PREFER_NULLSAFE] || counts[RULE_PREFER_NULLSAFE_WRITE] || counts[RULE_PREFER_NULLABLE_CAST];
}

bool fix_update_baselines(Cli *cli, const FixPlan *written)
{
    Map by_path = {0};
    vec_each (plan, written) {
        if (!is_rewritten(*plan)) continue;
        OpenBaseline *open = baseline_at(cli->arena, &by_path, (*plan)->file->settings->baseline);
        if (open->baseline.entries.count) open->has_changed |= baseline_carry(&open->baseline, *plan);
    }
    bool is_saved = true;
    map_each (item, &by_path) {
        OpenBaseline *open = item->value;
        if (!open->has_changed) continue;
        baseline_tidy(&open->baseline);
        if (cli_save(cli, open->baseline.path, baseline_text(&open->baseline))) {
            cli_say(cli, "Updated %s for the lines that were rewritten.",
                    cli_show_path(cli, open->baseline.path.bytes));
        } else {
            is_saved = false;
        }
    }
    return is_saved;
}
