#include "base/map.h"
#include "index/index.h"
#include "index/models/models.h"

static void add_number(uint64_t *hash, uint64_t number)
{
    *hash = (*hash ^ number) * UINT64_C(0x9E3779B97F4A7C15);
    *hash ^= *hash >> 29;
}

static void add_text(uint64_t *hash, Str text)
{
    add_number(hash, text.length ? hash_bytes(text) : 0);
}

static void add_type(uint64_t *hash, Type type);

static void add_part(uint64_t *hash, const TypePart *part)
{
    add_number(hash, (uint64_t)part->form << 48 | (uint64_t)part->position << 32 | part->argument_count);
    add_text(hash, part->name);
    // A template's bound is counted once, where it is declared.
    if (part->form == PART_CLASS_TEMPLATE || part->form == PART_FUNCTION_TEMPLATE) return;
    for (uint32_t i = 0; i < part->argument_count; i++) {
        add_type(hash, part->arguments[i]);
        if (part->form != PART_SHAPE) continue;
        add_text(hash, part->keys[i].name);
        add_number(hash, part->keys[i].is_optional);
    }
}

static void add_type(uint64_t *hash, Type type)
{
    add_number(hash, (uint64_t)type.kinds << 48 | (uint64_t)type.flags << 32 | type.part_count);
    type_each_part (part, type) add_part(hash, part);
}

static void add_declared(uint64_t *hash, const Declared *declared)
{
    add_type(hash, declared->type);
    add_type(hash, declared->native);
    if (!declared->hint) return;
    add_number(hash, declared->hint->is_expected);
    add_text(hash, str_of(declared->hint->reason));
}

static void add_templates(uint64_t *hash, const Template *templates, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        add_text(hash, templates[i].name);
        add_type(hash, templates[i].bound);
        add_type(hash, templates[i].fallback);
    }
}

static void add_body(uint64_t *hash, const Body *body)
{
    add_number(hash, (uint64_t)body->flags << 32 | (uint64_t)body->write_count << 16 | body->own_call_count);
    for (uint32_t i = 0; i < body->write_count; i++) {
        add_text(hash, body->writes[i].property);
        add_number(hash, body->writes[i].kind);
    }
    for (uint32_t i = 0; i < body->own_call_count; i++) add_text(hash, body->own_calls[i]);
    if (body->getter_of) add_text(hash, *body->getter_of);
}

static void add_assertion(uint64_t *hash, const Assertion *assertion)
{
    add_number(hash, (uint64_t)(uint32_t)assertion->parameter << 32 | (uint64_t)assertion->when << 2 |
                         (uint64_t)assertion->is_negated << 1 | assertion->is_one_way);
    for (uint32_t i = 0; i < assertion->step_count; i++) {
        const AssertionStep *step = &assertion->steps[i];
        add_number(hash, (uint64_t)(uint32_t)step->argument << 32 | step->kind);
        add_text(hash, step->name);
    }
    add_type(hash, assertion->owner);
    add_type(hash, assertion->type);
}

static void add_function(uint64_t *hash, const void *item)
{
    const Function *function = item;
    add_number(hash,
               (uint64_t)function->flags << 48 | (uint64_t)function->info_flags << 32 | function->parameter_count);
    for (uint32_t i = 0; i < function->parameter_count; i++) {
        const Parameter *parameter = &function->parameters[i];
        add_text(hash, parameter->name);
        add_declared(hash, &parameter->declared);
        add_number(hash, (uint64_t)parameter->flags << 32 | (uint64_t)parameter->default_kinds << 16 |
                             (uint64_t)parameter->has_default << 1 | parameter->is_documented);
        if (parameter->out) add_type(hash, *parameter->out);
    }
    for (uint32_t i = 0; i < function->assertion_count; i++) add_assertion(hash, &function->assertions[i]);
    add_templates(hash, function->templates, function->template_count);
    add_declared(hash, &function->result);
    add_body(hash, &function->body);
}

static void add_property(uint64_t *hash, const void *item)
{
    const Property *property = item;
    add_number(hash, (uint64_t)property->flags << 16 | property->info_flags);
    add_declared(hash, &property->declared);
    if (property->written) add_declared(hash, property->written);
}

static void add_constant(uint64_t *hash, const void *item)
{
    add_declared(hash, &((const Constant *)item)->declared);
    add_text(hash, ((const Constant *)item)->backing);
}

static void add_alias(uint64_t *hash, const void *item)
{
    add_type(hash, ((const TypeAlias *)item)->type);
}

static void add_members(uint64_t *hash, Members members, size_t item_size, void (*add)(uint64_t *, const void *))
{
    add_number(hash, members.count);
    for (uint32_t i = 0; i < members.count; i++) {
        const void *item = (const char *)members.items + i * item_size;
        add_text(hash, *(const Str *)item);
        add(hash, item);
    }
}

static void add_class(uint64_t *hash, const Class *declaration)
{
    add_text(hash, declaration->name);
    add_number(hash, models_fingerprint(declaration));
    add_number(hash,
               (uint64_t)declaration->flags << 16 | (uint64_t)declaration->kind << 1 | declaration->is_conditional);
    for (uint32_t i = 0; i < declaration->base_count; i++) {
        add_number(hash, declaration->bases[i].kind);
        add_part(hash, &declaration->bases[i].part);
    }
    for (uint32_t i = 0; i < declaration->adaptation_count; i++) {
        const Adaptation *adaptation = &declaration->adaptations[i];
        add_text(hash, adaptation->trait);
        add_text(hash, adaptation->method);
        add_text(hash, adaptation->alias);
        add_text(hash, adaptation->excluded);
        add_number(hash, adaptation->flags);
    }
    add_templates(hash, declaration->templates, declaration->template_count);
    add_members(hash, declaration->methods, sizeof(Function), add_function);
    add_members(hash, declaration->virtual_methods, sizeof(Function), add_function);
    add_members(hash, declaration->properties, sizeof(Property), add_property);
    add_members(hash, declaration->virtual_properties, sizeof(Property), add_property);
    add_members(hash, declaration->constants, sizeof(Constant), add_constant);
    add_members(hash, declaration->aliases, sizeof(TypeAlias), add_alias);
}

uint64_t indexed_file_fingerprint(const IndexedFile *file)
{
    uint64_t hash = 1 + (uint64_t)file->stub_source;
    for (uint32_t i = 0; i < file->class_count; i++) add_class(&hash, file->classes[i]);
    for (uint32_t i = 0; i < file->function_count; i++) {
        add_text(&hash, file->functions[i]->name);
        add_function(&hash, file->functions[i]);
    }
    Members constants = {.count = file->constant_count, .items = file->constants};
    add_members(&hash, constants, sizeof(Constant), add_constant);
    return hash;
}
