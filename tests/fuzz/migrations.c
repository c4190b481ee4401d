// The input is a migration, or the statements of one's `up()`. It runs after one that makes a table, and a model reads
// that table's columns.
#include "fuzz.h"

#include "index/index.h"

static const char application[] =
    "<?php class First extends Migration { function up() { Schema::create('boats', function ($table) {\n"
    "    $table->string('name'); $table->string('motto')->nullable(); $table->foreignId('harbour_id'); }); } }\n"
    "class Boat extends Illuminate\\Database\\Eloquent\\Model {\n"
    "    function harbour() { return $this->belongsTo(Harbour::class); } }\n"
    "function f(Boat $boat) { $boat->name->a; $boat->motto->a; $boat->harbour->a; $boat->created_at->a; }\n";

static Source migration_of(const Input *input)
{
    Str text = input->source.text;
    if (!str_find(text, STR("Migration"))) {
        Str statements = str_slice(text, str_starts_with(text, STR("<?php")) ? strlen("<?php") : 0, text.length);
        text = str_format(input->arena, "<?php return new class extends Migration { function up() {\n%.*s\n} };",
                          STR_ARG(statements));
    }
    return source_copy(input->arena, "2_input.php", text);
}

void fuzz_migrations(const Input *input)
{
    Arena *arena = input->arena;
    Source program = source_copy(arena, "1_application.php", str_of(application)), migration = migration_of(input);
    const Tree *tree = parse_as(input, &program);
    const Tree *outline =
        parse(arena, &migration, &(ParseOptions){.dialect = input->dialect, .declarations_only = true});
    const IndexedFile *files[] = {index_file(arena, tree), index_file(arena, parse_as(input, &migration))};
    indexed_file_fingerprint(index_file(arena, outline));
    Index *index = index_link(arena, files, COUNT_OF(files), input->dialect.target);
    Check check = {.arena = arena, .tree = tree, .index = index, .file = files[0], .rules = rules_on_by_default()};
    check_file(&check);
    promise_sound_diagnostics(&program, &check.diagnostics);
    vec_each (finding, &check.diagnostics) {
        vec_each (note, &finding->notes) {
            promise(!note->path || note->span.end <= migration.text.length, "a note outside the migration");
        }
    }
    index_release(index);
}
