#include "index/package_source.h"

// Each kind of declaration starts with its name, at which `item` points.
static void add_if_named(PackagedSymbol *found, const IndexedFile *file, const Str *item, bool is_conditional, Str name)
{
    if (!str_equal_folded(*item, name) || found->item == item) return;
    if (!found->item) {
        *found = (PackagedSymbol){item, file, is_conditional, false};
    } else {
        found->is_repeated = true;
        found->is_conditional &= is_conditional;
    }
}

void packaged_symbol_add(PackagedSymbol *found, const IndexedFile *file, SymbolKind kind, Str name)
{
    for (uint32_t i = 0; kind == SYMBOL_CLASS && i < file->class_count; i++) {
        const Class *item = file->classes[i];
        if (!item->is_anonymous) add_if_named(found, file, &item->name, item->is_conditional, name);
    }
    for (uint32_t i = 0; kind == SYMBOL_FUNCTION && i < file->function_count; i++) {
        const Function *item = file->functions[i];
        add_if_named(found, file, &item->name, item->info_flags & FUNCTION_CONDITIONAL, name);
    }
}
