// What a project does while its files change under it. The tests write to the current folder.
#include "unit.h"

#include "fs/path.h"
#include "project/check_all.h"
#include "settings/composer_constraint.h"

#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define FINDER "<?php class User { public $name; } function find(): ?User { return null; }"
#define SAFE_FINDER "<?php class User { public $name; } function find(): User { return new User; }"
#define CALLER "<?php function greet() { return find()->name; }"

static void put(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

// Enters a new folder that holds a finder and its caller.
static Project *open_project(Arena *arena, const char *folder)
{
    assert_int_equal(mkdir(folder, 0777), 0);
    assert_int_equal(chdir(folder), 0);
    put("qmark.json", "{\"exclude\": [\"old\"]}");
    put("finder.php", FINDER);
    put("caller.php", CALLER);
    Settings *settings = arena_new(arena, Settings);
    SettingsError error;
    assert_true(settings_load(arena, ".", settings, &error));
    Project *project = project_open(&(ProjectOptions){.settings = settings, .rules = settings_rules(settings)});
    assert_non_null(project);
    return project;
}

static void close_project(Project *project)
{
    project_close(project);
    assert_int_equal(chdir(".."), 0);
}

static uint32_t count_findings(Arena *arena, Project *project)
{
    return check_all(arena, project).findings.count;
}

ARENA_TEST(a_file_that_vanishes_is_passed_over)
{
    Project *project = open_project(arena, "vanishes");
    assert_int_equal(unlink("finder.php"), 0);
    CheckedProject checked = check_all(arena, project);
    assert_int_equal(checked.files, 1);
    assert_int_equal(checked.findings.count, 1);
    assert_int_equal(project_problems(project, arena).count, 0);
    locate_notes(arena, project, &checked.findings);
    assert_int_equal(vec_last(&checked.findings.items[0].notes).location.line, 0);
    close_project(project);
}

ARENA_TEST(a_note_in_a_file_that_shrinks_stays_inside_it)
{
    Project *project = open_project(arena, "shrinks");
    put("finder.php", "<?php");
    CheckedProject checked = check_all(arena, project);
    locate_notes(arena, project, &checked.findings);
    const Location *location = &vec_last(&checked.findings.items[0].notes).location;
    assert_str_equal(arena, location->excerpt, "<?php");
    assert_int_equal(location->column, 6);
    close_project(project);
}

ARENA_TEST(a_file_that_becomes_a_pipe_does_not_block)
{
    Project *project = open_project(arena, "pipe");
    assert_int_equal(unlink("caller.php"), 0);
    assert_int_equal(mkfifo("caller.php", 0666), 0);
    assert_int_equal(count_findings(arena, project), 0);
    close_project(project);
}

ARENA_TEST(a_replacement_holds_until_the_file_is_reloaded)
{
    Project *project = open_project(arena, "replaced");
    Str finder = path_real(arena, "finder.php");
    assert_ptr_equal(project_replace(project, finder, STR(SAFE_FINDER)), project_file(project, finder));
    assert_int_equal(count_findings(arena, project), 0);
    Source source;
    assert_int_equal(project_read(project, arena, "finder.php", &source), 0);
    assert_str_equal(arena, source.text, SAFE_FINDER);
    assert_true(project_reload(project, finder));
    assert_int_equal(count_findings(arena, project), 1);
    assert_int_equal(unlink("finder.php"), 0);
    assert_true(project_reload(project, finder));
    assert_null(project_file(project, finder));
    assert_int_equal(count_findings(arena, project), 0);
    close_project(project);
}

ARENA_TEST(a_new_file_gets_its_role_from_the_settings)
{
    Project *project = open_project(arena, "new");
    static const struct {
        const char *path;
        FileRole role;
    } cases[] = {{"src/a.php", FILE_REPORTED}, {"vendor/a.php", FILE_SIGNATURES}, {"old/a.php", FILE_SIGNATURES}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Str path = path_real_or_planned(arena, cases[i].path);
        assert_int_equal(project_replace(project, path, STR("<?php"))->role, cases[i].role);
    }
    assert_int_equal(mkdir("old", 0777), 0);
    put("old/b.php", FINDER);
    put("second.php", "<?php function again() { return find()->name; }");
    assert_true(project_reload(project, path_real(arena, "old/b.php")));
    assert_true(project_reload(project, path_real(arena, "second.php")));
    assert_null(project_file(project, path_real(arena, "old/b.php")));
    assert_int_equal(count_findings(arena, project), 2);
    close_project(project);
}

ARENA_TEST(a_constraint_is_not_read_past_its_end)
{
    Str whole = STR(">= v8.1.0-beta.2@dev, <9 || 8.x-dev#ref as 8.2 | 7.3 - 7.4.1 ~7.4.0 7.*");
    PhpRange range = {0};
    for (size_t length = 1; length <= whole.length; length++) {
        char *exact = memcpy(test_malloc(length), whole.bytes, length);
        PhpRange of_prefix = {0};
        bool is_valid = constraint_php_range((Str){exact, length}, &range);
        test_free(exact);
        assert_int_equal(constraint_php_range(str_slice(whole, 0, length), &of_prefix), is_valid);
        if (is_valid) assert_memory_equal(&of_prefix, &range, sizeof range);
    }
    assert_str_equal(arena, str_of(php_version_name(range.lowest)), "7.4");
    assert_int_equal(range.highest, PHP_8_6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_constraint_is_not_read_past_its_end),
        cmocka_unit_test(a_file_that_vanishes_is_passed_over),
        cmocka_unit_test(a_note_in_a_file_that_shrinks_stays_inside_it),
        cmocka_unit_test(a_file_that_becomes_a_pipe_does_not_block),
        cmocka_unit_test(a_replacement_holds_until_the_file_is_reloaded),
        cmocka_unit_test(a_new_file_gets_its_role_from_the_settings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
