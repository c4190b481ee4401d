// What the parts of the proof share. See proof.h for the whole.
#pragma once

#include "base/map.h"
#include "check/proof/facts.h"
#include "check/proof/proof.h"
#include "index/resolve/enforced.h"

// What is proven of a value. A zeroed Proof says nothing.
typedef struct {
    bool is_not_null;
    const Class *instance_of; // unless it is null; or NULL
} Proof;

// An evaluated expression: its value, and the facts after it for either truth of that value.
typedef struct {
    Proof proof;
    Facts if_true, if_false;
} Evaluated;

typedef struct Local Local;
typedef struct JumpTarget JumpTarget;

// A link that waits for its receiver.
typedef struct {
    const Node *node;
    bool is_fetched_late; // PHP puts off the fetch of its receiver until after a later key or value that may run code
} WaitingLink;

// One function, or the top level of a file. A closure has a Prover of its own.
typedef struct Prover {
    Check *check;
    Resolver *resolver;
    NeedlessNullsafes *found;
    const Node *function;         // NULL at the top level
    const Class *written, *scope; // as in MemberUse
    struct Prover *outer;         // of a closure

    Map locals;             // by name; empty if no variable is local
    Vec(Local *) fact_bits; // the variable that each bit is about
    bool must_walk_again;   // a fact was used about a variable that then turned out not to be local

    Facts facts;              // at the point that the walk has reached
    uint32_t statement_start; // of the outermost loop around that point, or else of its statement
    unsigned loop_depth;
    JumpTarget *targets;
    Vec(WaitingLink) links;
} Prover;

static inline Evaluated evaluated(const Prover *prover, Proof proof)
{
    return (Evaluated){proof, prover->facts, prover->facts};
}

static inline Proof proof_of_either(Proof a, Proof b)
{
    return (Proof){a.is_not_null && b.is_not_null, a.instance_of == b.instance_of ? a.instance_of : NULL};
}

// proof.c

// What a value of this native type is.
Proof proof_of_type(Prover *prover, Type native, const Class *called);
// The class that a NAME stands for, or NULL.
const Class *class_named(Prover *prover, const Node *name);
void prove_closure(Prover *prover, const Node *closure);

// locals.c

void find_locals(Prover *prover);
Proof read_local(Prover *prover, const Node *variable);
void write_local(Prover *prover, const Node *variable, Proof value);
// A reference to the variable may exist from the current statement on.
void share_local(Prover *prover, const Node *variable);
// Adds to `facts` what follows if `expression`, which has been evaluated, is as `value` says.
void learn_from_test(Prover *prover, Facts *facts, const Node *expression, Proof value);
// Removes the facts about every variable that the code in `span` writes.
void forget_written(const Prover *prover, Facts *facts, Span span);

// expressions.c, chains.c and statements.c. Each moves `prover->facts` past the node.

Evaluated prove_expression(Prover *prover, const Node *node);
// Whatever stands below the node, in source order.
void prove_children(Prover *prover, const Node *node);
Evaluated prove_chain(Prover *prover, const Node *last);
Proof prove_new(Prover *prover, const Node *creation);
// Stores an unknown value in a variable, a fetch or a pattern.
void prove_target(Prover *prover, const Node *target);
void prove_statement(Prover *prover, const Node *statement);
