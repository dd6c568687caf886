// parts.c: pushing an expected type into the parts of a value.
#include "typing/infer/parts.h"
#include "typing/env/env.h"
#include "typing/types/levels.h"
#include "typing/types/typer.h"

bool type_begin_parts(Typer *t, const Env *env) {
    if (!env_has_local_equations(env)) return false;
    type_enter_level(t);
    return true;
}

void type_end_parts(Typer *t, bool has_begun, Type *const *parts, size_t count) {
    if (!has_begun) return;
    type_leave_level(t);
    for (size_t i = 0; i < count; i++) type_generalize_structure(t, parts[i]);
}
