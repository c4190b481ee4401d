// qmark explain
#include "cli/commands.h"
#include "report/rule_text.h"

static Status run_explain(Cli *cli)
{
    Buffer out = {.arena = cli->arena};
    bool as_markdown = cli_flag(cli, "markdown") != NULL;
    if (!cli->arguments.count && as_markdown) rule_text_add_page(&out);
    if (!cli->arguments.count && !as_markdown) rule_text_add_list(&out, cli->color_out);
    vec_each (name, &cli->arguments) {
        RuleId rule;
        if (!rule_from_name(str_of(*name), &rule)) {
            return cli_error(cli, "%s", settings_bad_rule(cli->arena, str_of(*name)));
        }
        if (out.length) buffer_add_byte(&out, '\n');
        if (as_markdown) {
            rule_text_add_section(&out, rule);
        } else {
            rule_text_add_explanation(&out, rule, cli->color_out);
        }
    }
    return cli_write(cli, buffer_text(&out)) ? STATUS_CLEAN : STATUS_TROUBLE;
}

static const Flag flags[] = {{"markdown", 0, NULL, "write Markdown; with no rule, the page of all rules"}, {0}};

const Command explain_command = {
    .name = "explain",
    .usage = "[RULE...]",
    .summary = "give a rule's reason, with a wrong and a right example",
    .description = "Gives a rule's reason, with a wrong and a right example. With no rule it lists\nthem all.\n",
    .examples = "qmark explain null-dereference\n",
    .flags = flags,
    .run = run_explain,
};
