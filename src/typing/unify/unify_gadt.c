// unify_gadt.c: what matching a GADT constructor teaches (Garrigue and Rémy 2013).
#include "typing/env/env.h"
#include "typing/types/decl_walk.h"
#include "typing/types/levels.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/unifier.h"

TypeDecl *type_decl_local(Typer *t) {
    TypeDecl *decl = type_decl_abstract(t, 0, (Span){0});
    decl->is_newtype = true;
    return decl;
}

Type *type_new_existential(Typer *t, const Env **env, Symbol name, int32_t scope) {
    Ident *ident = typer_ident(t, name, scope);
    *env = env_add_unnamed_type(t, *env, ident, type_decl_local(t));
    return type_new_constr(t, path_ident(ident), NULL, 0);
}

// An equation may not mention variables, so they become existential types.
static bool reify(Unifier *u, Type *type) {
    Typer *t = u->typer;
    TypeVec vars = type_free_vars(t, type);
    for (size_t i = 0; i < vars.len; i++) {
        Type *var = vars.at[i];
        const char *name = var->name.id ? arena_printf(t->arena, "$'%s", sym_text(var->name))
                                        : arena_printf(t->arena, "$%zu", i);
        Type *existential = type_new_existential(t, &u->env, sym_of(name), u->scope);
        if (var->level < u->scope)
            return unifier_fail(u, (Clash){.kind = CLASH_ESCAPE, .path = existential->path});
        existential->level = var->level;
        type_link(t, var, existential);
    }
    return true;
}

// An abstract type whose definition is hidden, as opposed to one that was declared with none.
static bool is_refinable(Unifier *u, const Type *type) {
    if (u->mode != UNIFY_REFINING || type->kind != TYPE_CONSTR || type->arity > 0) return false;
    const TypeDecl *decl = env_find_type(u->typer, u->env, type->path);
    return decl && decl->kind == DECL_ABSTRACT && !decl->manifest && !decl->is_private &&
           (decl->is_newtype || type->path->kind != PATH_IDENT);
}

typedef struct {
    Unifier *unifier;
    const Path *path;
    Map seen; // By id, and by whether rows hid nothing then.
} Search;

// Other than under a row, where recursion is allowed, unless an abstract type could remove the row.
static bool mentions(Search *s, Type *type, bool enters_rows) {
    Typer *t = s->unifier->typer;
    const Env *env = s->unifier->env;
    type = type_repr(type);
    if ((type->kind == TYPE_VARIANT || type->kind == TYPE_OBJECT) && !enters_rows) return false;
    if (map_slot(t->arena, &s->seen, map_pair(enters_rows, type->id))->number++ > 0) return false;
    if (type->kind == TYPE_CONSTR && type->path == s->path) return true;
    Type *expansion = type_expand_once(t, env, type, true);
    if (expansion) return mentions(s, expansion, enters_rows);
    if (type->kind == TYPE_CONSTR && type->path->kind != PATH_IDENT) {
        const TypeDecl *decl = env_find_type(t, env, type->path);
        enters_rows |= !decl || decl->kind == DECL_ABSTRACT;
    }
    for (TypeIter it = type_iter(t, type); type_next(&it);)
        if (mentions(s, it.child, enters_rows)) return true;
    return false;
}

// So that to make one use of a type ambiguous does not make the others so.
static void unshare_constants(Typer *t, Type *fresh) {
    TypeVec nodes = types_nodes(t, (TypeVec){&fresh, 1, 1});
    for (size_t n = 0; n < nodes.len; n++)
        for (size_t i = 0; i < nodes.at[n]->arity; i++) {
            Type *arg = type_arg(nodes.at[n], i);
            if (arg->kind == TYPE_CONSTR && arg->arity == 0)
                nodes.at[n]->args[i] = type_duplicate(t, arg);
        }
}

static bool add_equation(Unifier *u, Path *path, Type *type) {
    Typer *t = u->typer;
    if (!reify(u, type)) return false;
    if (mentions(&(Search){u, path, {0}}, type_thaw(t, type), false)) return true;
    TypeDecl *decl = type_decl_local(t);
    decl->manifest = type_thaw(t, type);
    if (language_follows(typer_language(t), RELEASE_4_14)) unshare_constants(t, decl->manifest);
    decl->expansion_scope = MAX(path->scope, u->scope);
    u->env = env_add_local_equation(t, u->env, path, decl);
    return true;
}

// Nothing is learnt, but types that surely differ make the pattern impossible.
static bool accept_if_compatible(Unifier *u, Type *actual, Type *expected) {
    if (!reify(u, actual) || !reify(u, expected)) return false;
    return u->mode != UNIFY_REFINING || types_compatible(u->typer, u->env, actual, expected) ||
           unifier_fail(u, (Clash){0});
}

static bool try_in_mode(Unifier *u, UnifyMode mode, bool (*relate)(Unifier *, Type *, Type *),
                        Type *actual, Type *expected) {
    Unifier trial = *u;
    trial.mode = mode;
    trial.clash = NULL;
    trial.assumed = (Map){0};
    trial.assumed_classes = (Map){0};
    Snapshot snapshot = type_snapshot(u->typer);
    if (!relate(&trial, actual, expected)) {
        type_backtrack(u->typer, snapshot);
        return false;
    }
    type_commit(u->typer, snapshot);
    u->env = trial.env;
    return true;
}

// From `a t = b t` follows `a = b` only if t is injective.
static bool refine_args(Unifier *u, const Type *actual, const Type *expected, bool is_outermost) {
    const TypeDecl *decl = env_find_type(u->typer, u->env, actual->path);
    bool is_injective = is_outermost || u->mode != UNIFY_REFINING ||
                        actual->path->kind == PATH_IDENT || (decl && decl->kind != DECL_ABSTRACT);
    bool may_guess = u->is_speculative || !language_follows(typer_language(u->typer), RELEASE_5_3);
    for (size_t i = 0; i < actual->arity; i++) {
        Type *a = type_arg(actual, i);
        Type *b = type_arg(expected, i);
        if (is_injective || (decl && (decl->variance[i] & VARIANCE_INJECTIVE))) {
            if (!unify(u, a, b)) return false;
        } else if (!may_guess || !try_in_mode(u, UNIFY_GUESSING, unify, a, b)) {
            if (!reify(u, a) || !reify(u, b)) return false;
        }
    }
    return true;
}

static bool refine_rows(Unifier *u, Type *actual, Type *expected) {
    Snapshot snapshot = type_snapshot(u->typer);
    const Env *before = u->env;
    if (unify_rows(u, actual, expected)) {
        type_commit(u->typer, snapshot);
        return true;
    }
    type_backtrack(u->typer, snapshot);
    u->env = before;
    return accept_if_compatible(u, actual, expected);
}

bool unify_refining(Unifier *u, Type *actual, Type *expected) {
    bool is_outermost = u->is_outermost;
    u->is_outermost = false;
    if (actual->kind == TYPE_CONSTR && type_heads_agree(actual, expected))
        return refine_args(u, actual, expected, is_outermost);

    bool refines_actual = is_refinable(u, actual);
    bool refines_expected = is_refinable(u, expected);
    // Of two abstract types, the younger is defined as the older.
    if (refines_actual && (!refines_expected || actual->path->scope > expected->path->scope))
        return add_equation(u, actual->path, expected);
    if (refines_expected) return add_equation(u, expected->path, actual);

    if (actual->kind == TYPE_CONSTR || expected->kind == TYPE_CONSTR)
        return accept_if_compatible(u, actual, expected);
    if (actual->kind == TYPE_VARIANT && expected->kind == TYPE_VARIANT)
        return refine_rows(u, actual, expected);
    if (actual->kind == TYPE_PACKAGE && expected->kind == TYPE_PACKAGE)
        return try_in_mode(u, u->mode, unify_structure, actual, expected) ||
               (reify(u, actual) && reify(u, expected));
    return unify_structure(u, actual, expected);
}

bool type_unify_gadt(Typer *t, const Env **env, int32_t scope, Type *actual, Type *expected,
                     Clash *clash) {
    // Since 5.3 there is no guessing, so a type that is still being inferred is tried as it is.
    if (clash && language_follows(typer_language(t), RELEASE_5_3) &&
        type_free_vars(t, expected).len > 0 && type_try_unify(t, *env, actual, expected))
        return true;
    Unifier unifier = {.typer = t,
                       .env = *env,
                       .clash = clash,
                       .mode = UNIFY_REFINING,
                       .scope = scope,
                       .is_speculative = !clash,
                       .is_outermost = true};
    bool unifies = unify(&unifier, actual, expected);
    *env = unifier.env;
    return unifies;
}
