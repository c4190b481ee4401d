// The tests that a chain's nullsafe links become. They stand side by side, however many there are:
//     $a?->b()?->c()  =>  $a === null || ($t = $a->b()) === null ? null : [$t, $t = null][0]->c()
#pragma once

#include "lower/emit.h"

typedef struct {
    const Node *link;
    bool is_quiet; // the receiver is read as left of ??
} Guard;

typedef Vec(Guard) Guards;

// How the links after the last guard get their receiver, unless it is a plain variable.
typedef enum {
    RECEIVER_VALUE,
    RECEIVER_WRITABLE, // PHP writes through a call's result, but through no other temporary
    RECEIVER_HELD,     // in a variable, which the caller clears
} ReceiverKind;

// The text around the tests: `open` TESTS `then` LINKS `close`.
typedef struct {
    const char *open, *then, *close;
    bool is_positive; // the tests hold when no receiver is null
    ReceiverKind base;
} GuardForm;

// Around a value, these make it the result of a call.
#define CALL_RESULT_OPEN "\\current(["
#define CALL_RESULT_CLOSE "])"

// `whole` is what the form surrounds, and the first receiver starts at `start`. Returns the last links' receiver.
Str write_guards(Lowering *lowering, Span whole, uint32_t start, const Guards *guards, GuardForm form);
// The form for `expression`, a chain or a write to one: an `if` for a statement, or else a ternary.
GuardForm guard_form_for(const Node *expression);
// How the code around a chain that ends in `call` takes its result. PHP binds a reference to the result of a call, with
// a notice at most, but not to that of a ternary.
Passing result_taking(Lowering *lowering, const Node *call);
// The form for such a chain when its result is not, or may not be, taken by value.
GuardForm guard_form_of_call(Lowering *lowering, const Node *call, Passing taking);

// Puts `base` before the link at `offset`, inside every wrap that starts there.
static inline void write_base(Lowering *lowering, uint32_t offset, Str base)
{
    edits_wrap(lowering->arena, &lowering->edits, (Span){offset, offset + 1}, base, STR(""));
}

static inline uint32_t receiver_end(const Node *link)
{
    return link->link.receiver->span.end;
}

// The text of the plain variable that `link` is applied to, or an empty text.
Str receiver_variable(const Lowering *lowering, const Node *link);
