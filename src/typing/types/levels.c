// levels.c: generalisation.
#include "typing/types/levels.h"

#include "typing/env/expand.h"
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

// ---- The relaxed value restriction

typedef struct {
    Typer *typer;
    const Env *env;
    uint32_t seen, seen_weak; // A node is visited at most once in each kind of position.
} Weakener;

static void weaken(Weakener *w, Type *type, bool is_weak);

static void weaken_constr(Weakener *w, Type *type, bool is_weak) {
    const TypeDecl *decl = env_find_type(w->typer, w->env, type->path);
    bool is_abbreviation = decl && decl->kind == DECL_ABSTRACT && decl->manifest;
    Type *expansion = is_abbreviation ? type_expand_once(w->typer, w->env, type, false) : NULL;
    if (expansion) {
        weaken(w, expansion, is_weak);
        return;
    }
    for (size_t i = 0; i < type->arity; i++) {
        Variance variance = decl ? decl->variance[i] : VARIANCE_UNKNOWN;
        if (variance) weaken(w, type->args[i], is_weak || (variance & VARIANCE_MAY_WEAK));
    }
}

static void weaken(Weakener *w, Type *type, bool is_weak) {
    Typer *t = w->typer;
    type = type_repr(type);
    if (type->level <= t->types.level || type->mark == w->seen_weak) return;
    if (type->mark == w->seen && !is_weak) return;
    type->mark = is_weak ? w->seen_weak : w->seen;
    if (type->kind == TYPE_VAR) {
        if (is_weak) type_set_level(t, type, t->types.level);
    } else if (type->kind == TYPE_ARROW) {
        weaken(w, type->args[0], true);
        weaken(w, type->args[1], is_weak);
    } else if (type->kind == TYPE_CONSTR) {
        if (type->arity > 0) weaken_constr(w, type, is_weak);
    } else {
        for (TypeIter it = type_iter(t, type); type_next(&it);)
            weaken(w, it.child, is_weak || type->kind == TYPE_PACKAGE);
    }
}

void type_lower_contravariant(Typer *t, const Env *env, Type *type) {
    Weakener weakener = {.typer = t, .env = env, .seen = type_new_mark(t)};
    weakener.seen_weak = type_new_mark(t);
    weaken(&weakener, type, false);
}

// A weak variable that only an abbreviation's unused parameter holds does not count.
static bool has_weak_vars(Typer *t, const Env *env, Type *type, uint32_t mark) {
    if (type->mark == mark) return false;
    if (type->kind == TYPE_VAR) return type->level != LEVEL_GENERIC;
    type->mark = mark;
    const Type *ignored = NULL;
    if (type->kind == TYPE_VARIANT) {
        Row row = row_of(t->arena, type);
        if (row_is_static(&row)) ignored = row.more;
    }
    for (TypeIter it = type_iter(t, type); type_next(&it);) {
        if (it.child == ignored || !has_weak_vars(t, env, it.child, mark)) continue;
        Type *expansion = type_expand_once(t, env, type, false);
        if (expansion && !has_weak_vars(t, env, expansion, mark)) return false;
        type->mark = 0;
        return true;
    }
    return false;
}

bool type_has_weak_vars(Typer *t, const Env *env, Type *scheme) {
    return has_weak_vars(t, env, type_repr(scheme), type_new_mark(t));
}
