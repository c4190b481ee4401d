"""The probes with no library installed. against_libraries.py installs the real ones, and runs them too."""
import pytest

from library_probes import PROJECTS, assert_reports_as_claimed, install, null_findings


@pytest.mark.parametrize("project", ["eloquent", "doctrine"])
def test_models_go_by_the_names_of_absent_classes(workspace, project):
    install(workspace, project)
    assert_reports_as_claimed(workspace, project)


@pytest.mark.parametrize("project", ["laravel", "symfony"])
def test_stubs_refine_an_outline_of_the_library(workspace, project):
    install(workspace, project)
    workspace.write("vendor/outline.php", (PROJECTS / f"outlines/{project}.php").read_text())
    assert_reports_as_claimed(workspace, project)


def test_auth_is_known_from_laravels_components_alone(workspace):
    workspace.write("a.php", "<?php echo auth()->user()->id;")
    assert null_findings(workspace) == []
    outline = (PROJECTS / "outlines/laravel.php").read_text()
    workspace.write("vendor/outline.php", outline.replace("function auth(", "function other("))
    assert [finding["rule"] for finding in null_findings(workspace)] == ["null-dereference"]


def test_a_packages_model_is_read_with_its_bodies(workspace):
    install(workspace, "eloquent")
    workspace.write("vendor/models.php", workspace.read("app/models.php"))
    (workspace.path / "app/models.php").unlink()
    assert_reports_as_claimed(workspace, "eloquent")


def test_a_note_points_at_the_mapping(workspace):
    install(workspace, "doctrine")
    [finding] = [each for each in null_findings(workspace) if "getStopover" in each["message"]]
    [note] = [note for note in finding["notes"] if note["message"] == "its join column is nullable"]
    assert workspace.read(note["file"]).split("\n")[note["line"] - 1].strip() == "#[ORM\\ManyToOne]"


@pytest.mark.parametrize("mapping, confidences", [
    ('@ORM\\Column(type="string", nullable=true)', ["likely"]),
    ('@ORM\\Column(name="nullable", options={"comment": "a (b"},\n * nullable = TRUE)', ["likely"]),
    ('@ORM\\Column(type="string")', []),
    ('@ORM\\Column(nullable=Settings::LAX)', []),
    ('@ORM\\ManyToOne(targetEntity="Harbour")', ["likely"]),
    ('@ORM\\ManyToOne(targetEntity="Harbour") @ORM\\JoinColumn(nullable=false)', []),
    ('@ORM\\OneToOne(targetEntity="Harbour", mappedBy="voyage")', []),
    ('@Other\\Column(nullable=true)', []),
])
def test_annotations(workspace, mapping, confidences):
    workspace.write("a.php", "<?php use Doctrine\\ORM\\Mapping as ORM; class Voyage { /** %s */ public $to; }\n"
                             "function f(Voyage $voyage) { $voyage->to->a; }" % mapping)
    assert [finding["confidence"] for finding in null_findings(workspace)] == confidences


def test_a_service_repository_names_its_entity_to_its_parent(workspace):
    install(workspace, "doctrine")
    workspace.write("probes.php", """<?php
        class Harbours extends Doctrine\\Bundle\\DoctrineBundle\\Repository\\ServiceEntityRepository {
            function __construct(ManagerRegistry $registry) { parent::__construct($registry, App\\Harbour::class); }
        }
        class HarbourController {
            function show(Harbours $harbours, int $id) { return strlen($harbours->find($id)->code); }
        }""")
    assert sorted(finding["reason"] for finding in null_findings(workspace)) == [
        "its column is nullable", "its key comes from the request, and may match no row"]


@pytest.mark.parametrize("model, use, is_reported", [
    ("#[Table('boats')] class Yacht extends Model {}", "$yacht->motto->a", True),
    ("#[Table('boats'), Connection('other')] class Yacht extends Model {}", "$yacht->motto->a", False),
    ("class Yacht extends Model { #[Scope] protected function fast($query): void {} }",
     "Yacht::fast()->first()->a", True),
    ("class Yacht extends Boat {}", "$yacht->motto->a", False),
    ("class Yacht extends Model { public $table = 'boats'; use Absent; }", "$yacht->motto->a", False),
    ("class Yacht extends Model { public $table = 'boats'; function getTable() {} }", "$yacht->motto->a", False),
    ("class Yacht extends Model { public $table = 'boats'; function casts() { return g(); } }",
     "$yacht->motto->a", False),
    ("class Yacht extends Model { public $table = 'boats'; function casts() { return [...parent::casts()]; } }",
     "$yacht->motto->a", True),
    ("class Yacht extends Model { public $table = 'boats'; public $casts = ['motto' => Absent::class]; }",
     "$yacht->motto->a", False),
    ("class Yacht extends Model { static function find($id): static { return new static; } }",
     "Yacht::find(1)->a", False),
])
def test_forms_of_a_model(workspace, model, use, is_reported):
    install(workspace, "eloquent")
    workspace.write("probes.php", "<?php namespace App; use Illuminate\\Database\\Eloquent\\{Model, Attributes\\Table, "
                                  "Attributes\\Connection, Attributes\\Scope};\n"
                                  f"{model} function f(Yacht $yacht) {{ {use}; }}")
    rules = [finding["rule"] for finding in workspace.findings() if finding["file"] == "probes.php"]
    assert rules == ["null-dereference"] * is_reported


@pytest.mark.parametrize("rules, is_reported", [
    ("'required|image'", False), ("['required', 'image']", False), ("'required_if:a,b'", True),
    ("'sometimes|required'", True), ("'image'", True),
])
def test_an_input_that_was_validated(workspace, rules, is_reported):
    workspace.write("vendor/outline.php", (PROJECTS / "outlines/laravel.php").read_text())
    workspace.write("a.php", "<?php function f(Illuminate\\Http\\Request $request) {"
                             f"$request->validate(['photo' => {rules}]); $request->file('photo')->store(); }}")
    assert len(null_findings(workspace)) == is_reported


def test_a_table_from_a_schema_dump_has_only_the_columns_that_migrations_add(workspace):
    workspace.write("database/schema/sqlite-schema.sql", "CREATE TABLE docks (name varchar not null, note varchar);")
    workspace.write("database/migrations/2024_01_01_add_depth.php", """<?php
        return new class extends Illuminate\\Database\\Migrations\\Migration {
            function up() { Schema::table('docks', fn ($table) => $table->string('depth')->nullable()); }
        };""")
    workspace.write("a.php", """<?php class Dock extends Illuminate\\Database\\Eloquent\\Model {}
        function f(Dock $dock) { strlen($dock->name); strlen($dock->note); strlen($dock->depth); }""")
    [finding] = null_findings(workspace)
    assert "depth" in finding["message"]


def test_a_service_repository_that_is_declared_twice_still_builds_queries(workspace):
    workspace.write("vendor/doctrine.php", """<?php
        namespace Doctrine\\Bundle\\DoctrineBundle\\Repository;
        if (g()) { class ServiceEntityRepository extends Lazy {} }
        else { class ServiceEntityRepository extends Proxy {} }
        namespace Doctrine\\ORM;
        class AbstractQuery { function getOneOrNullResult(): mixed { return g(); } }
        class QueryBuilder { function getQuery(): AbstractQuery { return g(); } }""")
    workspace.write("a.php", """<?php
        class Harbours extends Doctrine\\Bundle\\DoctrineBundle\\Repository\\ServiceEntityRepository {
            function code() { return $this->createQueryBuilder('h')->getQuery()->getOneOrNullResult()->code; }
        }""")
    assert len(null_findings(workspace)) == 1


@pytest.mark.parametrize("use, expected", [("strlen($boat->motto)", "likely"), ("$boat->harbour->name", "possible")])
def test_a_column_is_likely_where_php_converts_its_null(workspace, use: str, expected: str) -> None:
    install(workspace, "eloquent")
    workspace.write("probes.php", f"<?php function f(App\\Boat $boat) {{ return {use}; }}")
    assert [each["confidence"] for each in null_findings(workspace) if each["file"] == "probes.php"] == [expected]
