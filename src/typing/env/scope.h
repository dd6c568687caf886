// scope.h: going through the meanings of a name, the innermost first.
#ifndef TYPING_ENV_SCOPE_H
#define TYPING_ENV_SCOPE_H

#include "typing/env/env.h"

typedef struct Binding Binding;
typedef struct Opened Opened;

// Each step takes time that does not depend on how many meanings are left. It may be copied.
typedef struct {
    const Env *env;
    uint64_t key;
    const Binding *own;    // The next that no `open` brought in.
    const Binding *member; // The next within the module that gave the last.
    const Opened *opened;  // The next `open` to look at.
    const Opened *source;  // The one that gave the last, or NULL.
} NameSearch;

// For a constructor or a label. None is not an error, since the expected type may still supply one,
// but an unbound module in the prefix is.
NameSearch env_search(Typer *t, const Env *env, Namespace space, const AstPath *name);
// These give NULL after the last.
const ConstructorDesc *search_next_constructor(Typer *t, NameSearch *search);
const LabelDesc *search_next_label(Typer *t, NameSearch *search);

// Whether the module before the dot of `name` is the one that defines `type`.
bool env_prefix_defines(Typer *t, const Env *env, const AstPath *name, Path *type);

#endif
