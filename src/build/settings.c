// A nested qmark.json says what its files mean, but the whole output is for one PHP.
#include "build/internal.h"

#include "fs/path.h"

BuildSettings build_settings_of(Arena *arena, const Settings *settings, Front front)
{
    const Dialect *dialect = &settings->dialect;
    FileHash seed = file_hash_of(0, str_format(arena, "%s %d %d %d %d", QMARK_VERSION, dialect->target,
                                               dialect->ternary, dialect->settype_null, dialect->short_open_tag));
    return (BuildSettings){*settings, front == FRONT_READER ? file_hash_of(seed, STR("for analysis")) : seed};
}

const BuildSettings *build_settings_enter(Arena *arena, const FolderBuild *job, const DirListing *listing,
                                          const BuildSettings *around, Problems *problems)
{
    if (!listing->relative.length || !dir_listing_has(listing, SETTINGS_FILE)) return around;
    Settings *own = settings_of_folder(arena, &around->settings, path_join(arena, job->real_input, listing->relative));
    if (!own || own->is_withheld) return around;
    if (own->fault) {
        Problem problem = {own->fault->path, json_file_error_text(arena, own->fault)};
        if (problems) vec_push(arena, problems, problem);
        return NULL;
    }
    own->dialect.target = around->settings.dialect.target;
    own->dialect.newest = around->settings.dialect.newest;
    // Whatever the project around it compiles or excludes, it does so here too.
    own->outer = &around->settings;
    vec_each (extension, &around->settings.extensions) vec_push(arena, &own->extensions, *extension);
    BuildSettings *inner = arena_new(arena, BuildSettings);
    *inner = build_settings_of(arena, own, job->options->front);
    return inner;
}
