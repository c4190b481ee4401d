// Sums up what linking learns from a file. It must cover all that add_file in symbol_table.c reads, but for
// what outside_writes.h follows.
#include "index/edited.h"
#include "index/models/facts.h"

static void add(uint64_t *outline, Str name, uint64_t detail)
{
    *outline = (*outline ^ *outline >> 29) * UINT64_C(0x9E3779B97F4A7C15) + hash_bytes(name) + detail;
}

static void add_class(uint64_t *outline, const Class *declaration)
{
    add(outline, declaration->name, declaration->is_conditional);
    add(outline, STR("bases"), declaration->base_count);
    for (uint32_t i = 0; i < declaration->base_count; i++)
        add(outline, declaration->bases[i].part.name, declaration->bases[i].kind);
    const Property *properties = declaration->properties.items;
    for (uint32_t i = 0; i < declaration->properties.count; i++) {
        if (properties[i].info_flags & PROPERTY_GET_HOOK) add(outline, properties[i].name, PROPERTY_GET_HOOK);
    }
    const Function *methods = declaration->methods.items;
    for (uint32_t i = 0; i < declaration->methods.count; i++) {
        if (methods[i].flags & FLAG_BY_REFERENCE) add(outline, methods[i].name, FLAG_BY_REFERENCE);
    }
}

uint64_t indexed_file_outline(const IndexedFile *file)
{
    if (file->package || file->stub_source != STUB_NONE) return 0;
    uint64_t outline = file->yields;
    add(&outline, STR("classes"), file->class_count);
    for (uint32_t i = 0; i < file->class_count; i++) {
        if (file->classes[i]->facts && file->classes[i]->facts->migration) return 0;
        add_class(&outline, file->classes[i]);
    }
    add(&outline, STR("functions"), file->function_count);
    for (uint32_t i = 0; i < file->function_count; i++)
        add(&outline, file->functions[i]->name, file->functions[i]->info_flags & FUNCTION_CONDITIONAL);
    add(&outline, STR("constants"), file->constant_count);
    for (uint32_t i = 0; i < file->constant_count; i++) add(&outline, file->constants[i].name, 0);
    return outline;
}
