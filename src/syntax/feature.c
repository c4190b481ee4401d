#include "syntax/feature.h"

typedef struct {
    PhpVersion since, removed_in;
    const char *name;
} FeatureRow;

#define FEATURE_ROW(constant, since, removed_in, name) {since, removed_in, name},
static const FeatureRow features[] = {FEATURES(FEATURE_ROW)};

PhpVersion feature_since(Feature feature)
{
    return features[feature].since;
}

Diagnostic *diagnose_feature(Arena *arena, Diagnostics *diagnostics, PhpVersion target, Feature feature, Span span)
{
    const FeatureRow *row = &features[feature];
    if (target < row->since) {
        return diagnose(arena, diagnostics, RULE_TOO_NEW, span, "%s needs PHP %s, but the target is %s", row->name,
                        php_version_name(row->since), php_version_name(target));
    }
    if (!row->removed_in || target < row->removed_in) return NULL;
    return diagnose(arena, diagnostics, RULE_TOO_NEW, span, "%s was removed in PHP %s, and the target is %s", row->name,
                    php_version_name(row->removed_in), php_version_name(target));
}

Diagnostic *require_feature(Tree *tree, Feature feature, Span span)
{
    return diagnose_feature(tree->arena, &tree->diagnostics, tree->dialect.target, feature, span);
}

Diagnostic *require_feature_to_run(Tree *tree, Feature feature, Span span)
{
    Diagnostic *finding = require_feature(tree, feature, span);
    if (finding && !tree->has_sought_version_test) {
        Str text = tree->source->text;
        tree->has_version_test = str_find(text, STR("PHP_VERSION")) || str_find(text, STR("PHP_MAJOR_VERSION"));
        tree->has_sought_version_test = true;
    }
    if (finding && tree->has_version_test) finding->severity = SEVERITY_WARNING;
    return finding;
}

// PHP 8.0 to 8.3 still parse $s{0}, and their compiler overlooks it in these places.
static bool is_overlooked(const Node *offset)
{
    const Node *operand = node_with_parens(offset), *user = operand->parent;
    if (!user) return false; // lost to a syntax error
    if (user->kind == NODE_ISSET || user->kind == NODE_EMPTY) return true;
    return link_continues_chain(user) && user->link.receiver == operand;
}

void require_curly_offsets(Tree *tree)
{
    vec_each (offset, &tree->sites[SITE_CURLY_OFFSET]) {
        Feature feature = is_overlooked(*offset) ? FEATURE_INNER_CURLY_OFFSET : FEATURE_CURLY_OFFSET;
        Diagnostic *finding = require_feature(tree, feature, (Span){(*offset)->mark, (*offset)->span.end});
        if (finding) finding->help = "use square brackets";
    }
}
