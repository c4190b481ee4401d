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

Diagnostic *require_feature(Tree *tree, Feature feature, Span span)
{
    const FeatureRow *row = &features[feature];
    PhpVersion target = tree->dialect.target;
    if (target < row->since) {
        return diagnose(tree->arena, &tree->diagnostics, RULE_TOO_NEW, span, "%s needs PHP %s, but the target is %s",
                        row->name, php_version_name(row->since), php_version_name(target));
    }
    if (!row->removed_in || target < row->removed_in) return NULL;
    return diagnose(tree->arena, &tree->diagnostics, RULE_TOO_NEW, span,
                    "%s was removed in PHP %s, and the target is %s", row->name, php_version_name(row->removed_in),
                    php_version_name(target));
}
