// parts.h: pushing an expected type into the parts of a value.
#ifndef TYPING_INFER_PARTS_H
#define TYPING_INFER_PARTS_H

#include "typing/types/types.h"

// To push an expected type into the parts of a value: unify between these two, and the second
// generalises the structure of the parts. Without local equations that gains nothing, so the first
// does nothing and returns false, which the second takes.
bool type_begin_parts(Typer *t, const Env *env);
void type_end_parts(Typer *t, bool has_begun, Type *const *parts, size_t count);

#endif
