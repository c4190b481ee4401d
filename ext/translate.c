#include "translate.h"

#include "lower/lower.h"
#include "lower/prescan/uses_new_syntax.h"
#include "source/lines.h"

typedef struct {
    Arena *arena;
    const TranslationInput *input;
    Translation *translation;
} TranslationJob;

// PHP parses a whole file before it compiles any of it, so a parse error comes first wherever it stands.
static const Diagnostic *first_parse_error(const Diagnostics *diagnostics)
{
    vec_each (diagnostic, diagnostics) {
        if (diagnostic->severity == SEVERITY_ERROR && diagnostic->is_parse_error) return diagnostic;
    }
    return NULL;
}

// In `function f(?int) {}` the lexer sees a cast, where the author forgot a parameter's name.
static bool opens_parameters(const Tree *tree, const Token *token)
{
    return token > tree->tokens.items && (token_is_word(token[-1].kind) || token[-1].kind == TOKEN_AMPERSAND);
}

// PHP's parser takes nullsafe writes and nested ternaries, and stumbles only over casts and what directives enable.
static bool php_reaches(const Tree *tree, const Diagnostic *error)
{
    if (tree->sites[SITE_DIRECTIVE].count) return false;
    vec_each (token, &tree->tokens) {
        if (token->span.start > error->span.start) break;
        if (token->flags & TOKEN_NULLABLE)
            return token->span.start == error->span.start && opens_parameters(tree, token);
    }
    return true;
}

static Message message_of(const Lines *lines, const Diagnostic *diagnostic)
{
    return (Message){lines_number_at(lines, diagnostic->span.start), diagnostic->message, diagnostic->is_parse_error};
}

// The deprecations that PHP would have raised on its way to `error`, if there is one, and then that.
static void add_messages(const Tree *tree, const Diagnostics *diagnostics, const Diagnostic *error, Translation *out)
{
    if (!diagnostics->count) return;
    Lines lines = lines_of(tree->arena, tree->source);
    vec_each (diagnostic, diagnostics) {
        if (diagnostic == error || (error && error->is_parse_error)) break;
        if (diagnostic->rule == RULE_NESTED_TERNARY) {
            vec_push(tree->arena, &out->deprecations, message_of(&lines, diagnostic));
        }
    }
    if (!error) return;
    Message *message = arena_new(tree->arena, Message);
    *message = message_of(&lines, error);
    out->error = message;
}

static void translate_tree(const Tree *tree, Translation *out)
{
    if (tree->is_past_limit) return;
    const Diagnostic *error = first_parse_error(&tree->diagnostics);
    if (error) {
        if (!php_reaches(tree, error)) add_messages(tree, &tree->diagnostics, error, out);
        return;
    }
    if (!uses_new_syntax(tree)) return;
    Lowered lowered = lower(tree, FRONT_EXTENSION);
    error = first_parse_error(&lowered.diagnostics);
    if (!error) error = diagnostics_first_error(&lowered.diagnostics);
    add_messages(tree, &lowered.diagnostics, error, out);
    if (error || !lowered.edits.count) return;
    out->text = edits_apply(tree->arena, tree->source, &lowered.edits).text;
    if (tree->halt_compiler) out->halt_offset = tree->halt_compiler->span.end;
}

static void run_job(void *context)
{
    const TranslationJob *job = context;
    const TranslationInput *input = job->input;
    Source source = source_copy(job->arena, "", input->text);
    const Tree *tree = (input->is_eval_code ? parse_eval_code : parse)(job->arena, &source, &input->options);
    translate_tree(tree, job->translation);
}

bool translate(Arena *arena, const TranslationInput *input, Translation *translation)
{
    *translation = (Translation){0};
    TranslationJob job = {arena, input, translation};
    return arena_try(arena, run_job, &job);
}
