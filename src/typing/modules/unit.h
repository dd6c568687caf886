// unit.h: the type checker as a driver sees it.
#ifndef TYPING_MODULES_UNIT_H
#define TYPING_MODULES_UNIT_H

#include "typing/types/typer.h"

Typer *typer_new(Arena *a, Diag *diag, UnitLoader loader);

// Each of the following gives false, or NULL, after reporting an error.

// Types a user's unit and the others that it names, and adds them to `units.linked`. Of the library
// it reads only interfaces.
bool unit_link(Typer *t, Unit *unit);

// Types the unit's implementation if that has not been done, which sets `structure` and `coercion`.
// Lowering calls it when it first needs a library unit.
bool unit_implement(Typer *t, Unit *unit);

// A value of the library, for code that the compiler generates. NULL, silently, if there is none.
const ValueDecl *unit_library_value(Typer *t, const char *module, const char *name);

// Types one phrase of the toplevel, which is `unit`. `*env` is NULL at first, and is extended only
// if the phrase is right. The user's units that it names are added to `units.linked`.
const TypedStructure *unit_type_phrase(Typer *t, Unit *unit, const Env **env, AstItemVec items);

#endif
