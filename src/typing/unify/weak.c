// weak.c: which variables must stay weak, and which types have such variables.
#include "typing/unify/weak.h"
#include "typing/env/env.h"
#include "typing/env/module_type.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"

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

// ---- In module types

typedef struct {
    Typer *typer;
    const SigItem *found;
} WeakSearch;

static void note_weak_value(void *context, const Env *env, const SigItem *item) {
    WeakSearch *search = context;
    if (!search->found && item->kind == SIG_VALUE &&
        type_has_weak_vars(search->typer, env, item->value->type))
        search->found = item;
}

const SigItem *module_type_weak_value(Typer *t, const Env *env, ModuleType *type) {
    WeakSearch search = {t, NULL};
    module_type_each_item(t, env, type, note_weak_value, &search);
    return search.found;
}
