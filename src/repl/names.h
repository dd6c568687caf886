// names.h: what a name means in the toplevel's environment.
#ifndef REPL_NAMES_H
#define REPL_NAMES_H

#include "typing/env/env.h"

// Only the member that suits the namespace is set.
typedef struct {
    FoundValue value;
    FoundType type;
    FoundClass found_class;
    const ConstructorDesc *constructor;
    Path *path; // Of a module or a module type.
} Found;

// False, with no message, if the name is unbound.
bool lookup_quietly(Typer *t, const Env *env, Namespace space, const AstPath *name, Found *found);

// Adds the declaration of everything that is called `name`. False if nothing is.
bool show_name(Text *out, Typer *t, const Env *env, const AstPath *name);

#endif
