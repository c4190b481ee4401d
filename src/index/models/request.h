// Tells what a client sends, in any framework, by the names that the code gives to its request.
#pragma once

#include "index/resolve/resolver.h"

extern const NullHint left_out_of_request;

// The name of a variable, property, function, method or class, by which the code calls a value.
Str last_name(const Tree *tree, const Node *node);
// Whether `node` reads what a client sends: `$_GET['q']`, `$request->input('q')`, `$request->all()`.
bool reads_request(const Tree *tree, const Node *node);
// The key, if `node` reads one value that a client may leave out, and gives no default for it; otherwise empty.
Str optional_key(const Tree *tree, const Node *node);

typedef enum {
    KEY_UNCHECKED,
    KEY_MAYBE_CHECKED, // code that came before may have refused a request that lacks it
    KEY_REQUIRED,      // a validator has
} KeyCheck;

// For a `read` that has an optional key.
KeyCheck check_of_key(Resolver *resolver, const Node *read, Str key);

// Whether a client chooses an argument of the call, and no code before it has had a look at that.
bool has_outside_argument(Resolver *resolver, const Node *call);
// The same for text, which may also be another server's answer.
bool is_outside_text(Resolver *resolver, const Node *text);
