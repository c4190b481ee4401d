// Walks expressions. Each gives an Operand: its value, and the access path that holds it if there is one.
#pragma once

#include "check/flow/context.h"

// expressions.c, literals.c

// Walks an expression. Only `eval_split` leaves an `other` outcome.
Operand eval_split(Flow *flow, const Node *node, Fetch fetch);
Operand eval(Flow *flow, const Node *node);
// The same as `eval_split`, in place. An Operand is large, and copying one that has just been written stalls the
// processor, so the common kinds of expression are walked this way.
void eval_into(Flow *flow, const Node *node, Fetch fetch, Operand *result);
// Walks an expression whose value is not wanted.
void walk_expression(Flow *flow, const Node *node);
// Walks an operand that `use` needs not to be null.
void eval_used(Flow *flow, const Node *use, const Node *node);
// NULL is allowed.
void eval_each(Flow *flow, const Node *first);
AccessPath *variable_path(Flow *flow, const Node *variable);
// Gives a finding about a variable that is not set on some path a place to point at.
void note_first_write(AccessPath *variable, Span span);
// Puts a value in a variable that no code can name, so that facts can be kept about it. `node` tells it from others.
AccessPath *hold_value(Flow *flow, const Node *node, Value value);
// `changes` is the array of `clone($original, [...])`, or NULL.
Operand eval_clone(Flow *flow, const Node *clone, const Node *original, const Node *changes);
// False, with nothing walked, unless the function that is called is `clone`.
bool eval_clone_call(Flow *flow, const Node *call, Operand *result);
// Whether it is a string that makes any concatenation truthy.
bool is_truthy_text(const Value *part);
// `+` and `+=` throw if one side is an array and the other is null.
void check_array_union(Flow *flow, const Node *node, Operand *left, Operand *right);
void eval_literal(Flow *flow, const Node *node, Operand *result);
Operand eval_array(Flow *flow, const Node *array);
// The same, with the type of each element if the array is short and plain enough.
Operand eval_shaped_array(Flow *flow, const Node *array);
// Whether it has the same value each time, and no effect.
bool is_constant(const Node *node);
// False unless the constant stands in a comparison for which its declared value matters: null, or a bound that is not
// 0.
bool value_to_compare_with(Flow *flow, const Node *constant, Type type, Value *value);
// The text of a string or integer literal as a key.
bool constant_key(const Flow *flow, const Node *node, Str *key);
// The same for a class's constant whose value is such a literal, and that no subclass can give another.
bool class_constant_key(Flow *flow, const Node *node, Str *key);
// The values of such a literal or constant, which stands at `node`.
ValueSet values_of_key_at(Flow *flow, const Node *node, Str key, bool is_integer);
// The bit that stands for a truthy literal in this function, or all such bits once they have run out.
ValueSet values_of_constant(Flow *flow, Str key);
// What identifies an evaluated key or argument, or NULL.
AccessPath *key_path(Flow *flow, const Node *node, const Operand *operand);
// The path of `left op right`, which only the precise walk follows.
AccessPath *operator_path(Flow *flow, TokenKind op, AccessPath *left, AccessPath *right, unsigned kinds);

// null_literals.c

Value null_literal(Flow *flow, const Node *null);

// chains.c, members.c, elements.c

// `access` may be NULL. It gets the property that the last link names.
void eval_chain(Flow *flow, const Node *last, Fetch fetch, PropertyAccess *access, Operand *result);
void apply_link(Flow *flow, const Node *link, Fetch fetch, Operand *receiver, PropertyAccess *access, Operand *result);
void fetch_element(Flow *flow, const Node *link, Fetch fetch, const Operand *receiver, Operand *result);
// A property that is read at `span`. `access` may be NULL.
Operand property_operand(Flow *flow, const Operand *object, Str name, Span span, PropertyAccess *access);
// The receiver of a static link.
void class_operand(Flow *flow, Type type, Operand *result);
// Makes `member`, of which only the declared value is set, the operand at a path, whose fact overrides that value.
// `path` may be NULL.
void place_member(Flow *flow, AccessPath *path, Operand *member);
// The same, as a copy.
Operand member_operand(Flow *flow, AccessPath *path, Value declared);
// The class that an expression before `::` or after `new` names.
Type class_named_by(const Value *value);

// keys.c

// Reports an evaluated key that may be null.
void check_array_key(Flow *flow, const Node *key, const Value *value);
// The same, if the container is an array.
void check_key_of(Flow *flow, const Value *container, const Node *key, const Value *value);
// Whether it is the key of array_key_exists.
bool takes_array_key(const Function *function, const Parameter *parameter);

// stores.c

// Something about to be written, with its chain walked.
typedef struct {
    const Node *node;
    Operand operand;       // its value before; `other` is the way on which `?->` skips the write
    PropertyAccess access; // its types are set only if it has a property
    Str property_name;     // or empty
} WriteTarget;

void store_value(Flow *flow, const WriteTarget *target, Operand *source, const Node *source_node);
void write_path(Flow *flow, AccessPath *path, const Value *value);
// Notes that an element of the operand is about to be written. `key` is NULL unless it is constant.
void write_element(Flow *flow, const Operand *container, const AccessPath *key);
// The code may be filtering or filling the array, so its declared elements no longer count.
void forget_elements(Flow *flow, AccessPath *array);

// copies.c

// After `$b = $a`, a test of either tells about the other, and what is known of `$a->c` holds for `$b->c`.
void note_copy(Flow *flow, const State *before, AccessPath *to, const Operand *source);
// After `$row = ['user' => $user]`, a test of `$user` tells about the element.
void link_elements(Flow *flow, AccessPath *variable, const Node *array);
// Remembers that two paths hold this one value, so that a test of either tells about the other.
void link_copies(Flow *flow, AccessPath *to, AccessPath *from, const Value *value);
// Gives `to` the facts that rule out null in the members of `from`.
void copy_member_facts(Flow *flow, const State *before, AccessPath *to, const AccessPath *from);

// assignments.c, references.c

// `result` is NULL if the value is not wanted.
void eval_assignment(Flow *flow, const Node *node, Operand *result);
Operand eval_update(Flow *flow, const Node *node);
// Stores a value that came from `source` in any kind of target, and walks the target.
void assign_to(Flow *flow, const Node *node, Value value, const Node *source);
// Stores the value of an ARRAY_ITEM in a property of the object.
void assign_property(Flow *flow, const Operand *object, Str name, const Node *value);
void walk_unset(Flow *flow, const Node *node);
Operand eval_reference_assignment(Flow *flow, const Node *node);
// Walks something that a reference is taken to.
Operand take_reference(Flow *flow, const Node *node);
// Makes a variable a reference to something that is not followed.
void bind_variable(Flow *flow, const Node *variable, Value value);
// `unset` of a variable.
void release_variable(Flow *flow, const Node *variable);
void share_variable(Flow *flow, AccessPath *path);
// Other code has run, or another reference was written. `spared` may be NULL.
void invalidate_references(Flow *flow, const AccessPath *spared);
