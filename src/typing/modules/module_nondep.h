// module_nondep.h: eliminating dependencies from module types.
#ifndef TYPING_MODULES_MODULE_NONDEP_H
#define TYPING_MODULES_MODULE_NONDEP_H

#include "typing/types/decl.h"

// Finds the least supertype that mentions none of `idents`, which `env` binds.
typedef struct {
    Typer *typer;
    IdentVec idents;
    const Ident *blocker; // After a failure, the ident that could not be removed.
    bool changed_layout;  // An alias became a module, and so gained a field.
} Eliminator;

ModuleType *eliminate_in_module_type(Eliminator *e, const Env *env, ModuleType *type); // Or NULL.
bool eliminate_in_item(Eliminator *e, const Env *env, SigItem *item);

#endif
