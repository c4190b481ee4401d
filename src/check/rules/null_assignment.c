#include "check/flow/flow.h"
#include "check/rules/flow_messages.h"

void report_null_assignment(Check *check, const Node *operand, const Value *value, const Property *property,
                            Declared declared)
{
    const char *opening = operand->kind == NODE_NULL ? "null is stored" : describe_nullness(check, operand, value);
    Diagnostic *finding =
        check_report(check, RULE_NULL_ASSIGNMENT, operand->span, "%s, but %s takes only `%s`", opening,
                     describe_property(check->arena, property), type_spelling(check->arena, declared.type));
    finding->label = value_is_null(value) ? "null" : "may be null";
    note_origin(check, finding, value);
    note_declaration(check, finding, declared, "the property's type is declared here");
    finding->help = advise_on_null(check, operand, value, declared);
    if (!type_refuses_null(declared.native)) finding->evidence.flags |= EVIDENCE_HARMLESS;
}

const Rule null_assignment_rule = {
    .summary = "A value that may be null, stored in a property that does not allow it",
    .explanation = "Storing null in a property whose native type does not allow it throws a `TypeError`. Where only "
                   "`@var` gives the type, the null waits there for code that was told not to expect it.",
    .wrong = "<?php\n"
             "class Account\n"
             "{\n"
             "    private string $name = '';\n"
             "\n"
             "    public function rename(?string $name): void\n"
             "    {\n"
             "        $this->name = $name;\n"
             "    }\n"
             "}\n",
    .right = "<?php\n"
             "class Account\n"
             "{\n"
             "    private string $name = '';\n"
             "\n"
             "    public function rename(?string $name): void\n"
             "    {\n"
             "        $this->name = $name ?? $this->name;\n"
             "    }\n"
             "}\n",
    .severity = SEVERITY_ERROR,
    .needs_project = true,
    .run = flow_check,
};
