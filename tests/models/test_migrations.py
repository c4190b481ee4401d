"""What is known of a column after a second migration, and what is not."""
import pytest

HEAD = "<?php use Illuminate\\Support\\Facades\\{DB, Schema}; return new class extends Migration { function up() {\n"
FIRST = "Schema::create('boats', function ($t) { $t->string('name'); $t->string('motto')->nullable(); });"
USE = """<?php class Boat extends Illuminate\\Database\\Eloquent\\Model {}
function a(Boat $boat) { $boat->name->a; }
function b(Boat $boat) { $boat->motto->a; }
function c(Boat $boat) { $boat->flag->a; }
"""
FLAG = "Schema::table('boats', fn ($t) => $t->string('flag')->nullable());"
LOOSEN = "Schema::table('boats', fn ($t) => $t->string('name')->nullable()->change());"


def nullable_columns(workspace, second, path="migrations/2_second.php"):
    workspace.write("migrations/1_first.php", HEAD + FIRST + "} };")
    workspace.write(path, HEAD + second + "} };")
    workspace.write("use.php", USE)
    lines = [finding["line"] for finding in workspace.findings() if finding["file"] == "use.php"]
    return " ".join(["name", "motto", "flag"][line - 2] for line in lines)


@pytest.mark.parametrize("second, nullable", [
    (LOOSEN, "name motto"),
    ("DB::transaction(function () { %s });" % LOOSEN, "name motto"),
    ("try { %s } catch (Exception) { return; }" % LOOSEN, "name motto"),
    ("if (Schema::hasColumn('boats', 'name') && !Schema::hasColumn('boats', 'flag')) " + LOOSEN, "name motto"),
    ("if (Schema::hasColumn('boats', 'flag')) {} else " + LOOSEN, "name motto"),
    ("if (Schema::hasTable('boats')) return; " + LOOSEN, "motto"),
    ("$this->schema->table('boats', fn (Blueprint $t) => $t->text(sprintf('fl%s', 'ag'))->nullable());", "motto flag"),
    ("Schema::table('boats', fn ($t) => $t->after('id', fn ($t) => $t->text('flag')->nullable()));", "motto flag"),
    ("foreach (['flag', 'name'] as $c) { Schema::table('boats', fn ($t) => $t->text($c)->nullable()); break; }",
     "motto flag"),
    ("Schema::drop('boats');", ""),
    ("Schema::dropColumns('boats', ['motto']);", ""),
    ("Schema::rename('boats', 'ships');", ""),
    ("DB::statement('UPDATE boats SET motto = NULL');", "motto"),
    ("DB::statement('ALTER TABLE boats ADD INDEX (motto)');", "motto"),
    ("DB::statement('ALTER TABLE boats MODIFY name TEXT NOT NULL');", "motto"),
    # A column that may be missing reads as null too.
    ("if (config('flags')) " + FLAG, "motto flag"),
    # The rest cannot be read with certainty.
    ("if (DB::getDriverName() === 'mysql') " + LOOSEN, "motto"),
    ("if (config('skip')) return; " + LOOSEN, "motto"),
    ("Schema::table('boats', fn ($t) => $t->text('motto')->change());", ""),
    ("Schema::table('boats', fn ($t) => $t->text('flag')->nullable(config('flags')));", "motto"),
    ("Schema::table('boats', function ($t) { $c = $t->text('flag'); if (f()) $c->nullable(); });", "motto"),
    ("Schema::table('boats', fn ($t) => $t->someMacro());", ""),
    ("Schema::table('boats', fn ($t) => Helper::tighten($t));", ""),
    ("Schema::table(config('table'), fn ($t) => $t->text('motto')->nullable(false)->change());", ""),
    ("foreach (f() as $c) Schema::table('boats', fn ($t) => $t->text($c)->change());", ""),
    ("$c = 'name'; if (f()) $c = 'motto'; Schema::table('boats', fn ($t) => $t->text($c)->nullable()->change());", ""),
    ("DB::statement('ALTER TABLE `boats` MODIFY `motto` TEXT NOT NULL');", ""),
    ("DB::statement(\"ALTER TABLE {$prefix}boats ALTER $column SET NOT NULL\");", ""),
    ("DB::unprepared(file_get_contents('changes.sql')); " + FLAG, "flag"),
    ("Schema::connection('other')->create('boats', fn ($t) => $t->text('motto'));", ""),
    ("$this->up();", ""),
])
def test_second_migration(workspace, second, nullable):
    assert nullable_columns(workspace, second) == nullable


@pytest.mark.parametrize("start, body", [
    ("", "foreach ($a as $y) foreach ($a as $z) Schema::table('boats', fn ($t) => $t->text($y . $z));"),
    ("$s = 'a';", "$s .= $s;"),
    ("$s = '%s';" % ("a" * 100_000), "Schema::table($s, fn ($t) => $t->morphs($s)); DB::statement($s);"),
], ids=["loops", "doubling", "long name"])
def test_a_migration_that_takes_too_much_work_leaves_all_unknown(workspace, start, body):
    assert nullable_columns(workspace, f"{start} $a = [{'1,' * 5000}]; foreach ($a as $x) {{ {body} }}") == ""


def test_migrations_run_by_file_name_across_folders(workspace):
    assert nullable_columns(workspace, "Schema::dropIfExists('boats');", "modules/0_before.php") == "motto"


def test_a_packages_migration_is_left_out(workspace):
    assert nullable_columns(workspace, FLAG, "vendor/acme/flags/2_flags.php") == "motto"


def test_the_note_points_at_the_column(workspace):
    nullable_columns(workspace, "")
    [finding] = workspace.findings()
    assert [(note["file"], note["line"]) for note in finding["notes"]] == [("migrations/1_first.php", 2)]
    assert finding["reason"].startswith("the column `boats.motto` is nullable")


def test_fix_does_not_trust_a_column(workspace):
    nullable_columns(workspace, "")
    code = "<?php function f(Boat $boat) { return [$boat->name?->a, Boat::findOrFail(1)?->name]; }\n"
    workspace.write("guarded.php", code)
    workspace.qmark("fix", "guarded.php", "use.php", "migrations")
    assert workspace.read("guarded.php") == code
    assert [each for each in workspace.findings() if each["file"] == "guarded.php"] == []
