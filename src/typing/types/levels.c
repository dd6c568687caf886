// levels.c: generalisation.
#include "typing/types/levels.h"

#include "typing/types/typer.h"

static bool is_young(const Typer *t, const Type *type) {
    return type->level > t->types.level && type->level != LEVEL_GENERIC;
}

void type_generalize(Typer *t, Type *type) {
    type = type_repr(type);
    if (!is_young(t, type)) return;
    type_set_level(t, type, LEVEL_GENERIC);
    if (type->arity == 0 && type->kind != TYPE_VARIANT) return;
    for (TypeIter it = type_iter(t, type); type_next(&it);) type_generalize(t, it.child);
}

void type_generalize_structure(Typer *t, Type *type) {
    type = type_repr(type);
    if (!is_young(t, type)) return;
    type_set_level(t, type, type->kind == TYPE_VAR ? t->types.level : LEVEL_GENERIC);
    for (TypeIter it = type_iter(t, type); type_next(&it);) type_generalize_structure(t, it.child);
}
