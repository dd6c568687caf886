// weak.h: the variables that are not generalised.
#ifndef TYPING_UNIFY_WEAK_H
#define TYPING_UNIFY_WEAK_H

#include "typing/types/decl.h"

// The relaxed value restriction (Garrigue 2004): keeps from generalisation the variables that
// occur other than covariantly.
void type_lower_contravariant(Typer *t, const Env *env, Type *type);

bool type_has_weak_vars(Typer *t, const Env *env, Type *scheme);

// The first value whose type has variables that were not generalised, or NULL.
const SigItem *module_type_weak_value(Typer *t, const Env *env, ModuleType *type);

#endif
