// The rules' own text, set for a terminal or as Markdown.
#pragma once

#include "base/buffer.h"
#include "source/rule_id.h"

void rule_text_add_list(Buffer *out, bool color);
void rule_text_add_explanation(Buffer *out, RuleId id, bool color);

void rule_text_add_section(Buffer *out, RuleId id);
// docs/rules.md
void rule_text_add_page(Buffer *out);
