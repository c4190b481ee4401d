// What a function's doc comment says that a call proves: by its @assert tags, and by a conditional result.
#include "index/phpdoc/tags.h"

typedef Vec(Assertion) Assertions;

enum { MOST_STEPS = 8 };

static int32_t position_of(const Function *function, Str name)
{
    for (uint32_t i = 0; i < function->parameter_count && i < MOST_TAGS; i++) {
        if (str_equal(function->parameters[i].name, name)) return (int32_t)i;
    }
    return NO_PARAMETER;
}

// The key of `[...]` or the argument of `(...)`, up to and with `closer`: a parameter, or a key that is a literal.
static bool read_operand(const TypeContext *context, DocText *text, const char *closer, AssertionStep *step)
{
    Str variable = doc_variable(text);
    if (variable.length) {
        step->argument = position_of(context->function, variable);
        return step->argument != NO_PARAMETER && doc_take(text, closer);
    }
    if (step->kind == STEP_CALL) return doc_take(text, closer);
    bool is_quoted = doc_take(text, "'") || doc_take(text, "\"");
    step->name = reader_word(context->reader, doc_word(text));
    if (is_quoted && !doc_take(text, "'") && !doc_take(text, "\"")) return false;
    return step->name.length && doc_take(text, closer);
}

static bool touches(const DocText *text, char byte)
{
    return text->at < text->end && *text->at == byte;
}

// step: '->' name ['(' [variable] ')'] | '[' key ']'. It gives no name and no argument if none stands here.
static bool read_step(const TypeContext *context, DocText *text, AssertionStep *step)
{
    *step = (AssertionStep){.kind = STEP_ELEMENT, .argument = NO_PARAMETER};
    if (touches(text, '[')) return doc_take(text, "[") && read_operand(context, text, "]", step);
    if (!doc_take(text, "->") && !doc_take(text, "?->")) return true;
    step->name = reader_word(context->reader, doc_word(text));
    step->kind = touches(text, '(') ? STEP_CALL : STEP_PROPERTY;
    if (step->kind == STEP_CALL && !(doc_take(text, "(") && read_operand(context, text, ")", step))) return false;
    return step->name.length;
}

// subject: ('$this' | variable | class '::' variable) {step}
static bool read_subject(const TypeContext *context, DocText *text, Assertion *assertion)
{
    AssertionStep steps[MOST_STEPS];
    uint8_t count = 0;
    Str owner = doc_word(text);
    if (owner.length && !doc_take(text, "::")) return false;
    Str variable = doc_variable(text);
    if (!variable.length) return false;
    assertion->parameter = owner.length ? NO_PARAMETER : position_of(context->function, variable);
    if (owner.length) {
        assertion->owner = read_class_name(context, owner, NULL);
        steps[count++] = (AssertionStep){STEP_PROPERTY, NO_PARAMETER, reader_word(context->reader, variable)};
    } else if (assertion->parameter == NO_PARAMETER && !str_is(variable, "this")) {
        return false;
    }
    for (;; count++) {
        if (count == MOST_STEPS || !read_step(context, text, &steps[count])) return false;
        if (!steps[count].name.length && steps[count].argument == NO_PARAMETER) break;
    }
    assertion->steps = reader_keep(context->reader, steps, count * sizeof *steps);
    assertion->step_count = count;
    return true;
}

// ['!'] ['=' | '~'] type subject
static void read_assertion(const TypeContext *context, Tag tag, Assertions *assertions)
{
    DocText *text = &tag.text;
    Assertion assertion = {.when = (AssertWhen)(tag.kind - TAG_ASSERT), .is_negated = doc_take(text, "!")};
    assertion.is_one_way = doc_take(text, "=");
    // Loosely, null equals many values that are not null.
    if (doc_take(text, "~")) return;
    bool is_falsy;
    assertion.type = doc_take_truthiness(text, &is_falsy) ? type_of_truthy() : doc_type(context, text).type;
    assertion.is_negated ^= is_falsy;
    if (!assertion.type.kinds || assertions->count >= MOST_TAGS || !read_subject(context, text, &assertion)) return;
    vec_push(context->reader->scratch, assertions, assertion);
}

// The parameter that a condition tests, by its name or by a template that is its whole type.
static int32_t tested_parameter(const Function *function, const TypePart *condition)
{
    const TypePart *subject = type_sole_part(condition->arguments[0]);
    if (subject && subject->form == PART_ARGUMENT) return subject->position;
    return subject && subject->form == PART_FUNCTION_TEMPLATE ? function_parameter_of(function, subject) : NO_PARAMETER;
}

static const TypePart *as_condition(Type type)
{
    const TypePart *part = type_sole_part(type);
    return part && part->form == PART_CONDITION ? part : NULL;
}

// The kinds that `result` may have if the parameter is null, true or false, as `value` says.
static unsigned kinds_given(const Function *function, Type result, int32_t parameter, unsigned value)
{
    const TypePart *condition = as_condition(result);
    if (!condition) return result.kinds;
    Type tested = condition->arguments[1];
    bool is_decided = tested_parameter(function, condition) == parameter &&
                      (type_is_truthy(tested) || type_nullability(tested) != NULLABILITY_UNKNOWN);
    bool holds = type_is_truthy(tested) ? value == TYPE_TRUE : (tested.kinds & value) != 0;
    return (!is_decided || holds ? kinds_given(function, condition->arguments[2], parameter, value) : 0) |
           (!is_decided || !holds ? kinds_given(function, condition->arguments[3], parameter, value) : 0);
}

// If the result is of `kinds` whenever the assertion is untrue, any other outcome proves it.
static void assert_unless(Reader *reader, Assertions *assertions, Assertion assertion, unsigned kinds)
{
    kinds &= ~(unsigned)TYPE_NEVER;
    if ((kinds && kinds != TYPE_TRUE && kinds != TYPE_FALSE) || assertions->count >= MOST_TAGS) return;
    assertion.when = !kinds ? ASSERT_ALWAYS : kinds == TYPE_TRUE ? ASSERT_IF_FALSE : ASSERT_IF_TRUE;
    assertion.is_one_way = true;
    vec_push(reader->scratch, assertions, assertion);
}

// `($x is Order ? true : false)` asserts the class of $x, and a `never` at any depth may rule out null or a boolean.
static void assert_conditions(Reader *reader, const Function *function, Assertions *assertions)
{
    Type result = function->result.type;
    const TypePart *condition = as_condition(result);
    if (!condition) return;
    Assertion assertion = {.parameter = tested_parameter(function, condition), .type = condition->arguments[1]};
    for (unsigned branch = 0; assertion.parameter != NO_PARAMETER && branch < 2; branch++) {
        assertion.is_negated = branch == 0;
        assert_unless(reader, assertions, assertion, condition->arguments[2 + branch].kinds);
    }
    if (!as_condition(condition->arguments[2]) && !as_condition(condition->arguments[3])) return;
    static const unsigned values[] = {TYPE_NULL, TYPE_FALSE, TYPE_TRUE};
    for (int32_t parameter = 0; parameter < (int32_t)function->parameter_count && parameter < MOST_STEPS; parameter++) {
        for (size_t i = 0; i < COUNT_OF(values); i++) {
            assertion = (Assertion){.is_negated = true, .parameter = parameter, .type = type_of(values[i])};
            assert_unless(reader, assertions, assertion, kinds_given(function, result, parameter, values[i]));
        }
    }
}

void doc_assertions(const TypeContext *context, const Tags *tags, Function *function)
{
    Assertions assertions = {0};
    vec_each (tag, tags) {
        if (tag->kind >= TAG_ASSERT && tag->kind <= TAG_ASSERT_IF_FALSE) read_assertion(context, *tag, &assertions);
    }
    assert_conditions(context->reader, function, &assertions);
    function->assertions = reader_keep_vec(context->reader, &assertions);
    function->assertion_count = (uint16_t)assertions.count;
}
