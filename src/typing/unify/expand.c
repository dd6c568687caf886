// expand.c: expanding abbreviations.
#include "typing/unify/expand.h"

#include "typing/env/env.h"
#include "typing/types/decl_walk.h"
#include "typing/types/levels.h"
#include "typing/types/typer.h"
#include "typing/unify/unify.h"

// `*result` is set before the constraints are solved, since they may mention what is being
// expanded.
static bool apply_in(TypeCopy copy, const Env *env, TypeVec params, Type *body, Type *const *args,
                     Type **result) {
    Typer *t = copy.typer;
    // A parameter that is not a variable of its own is a constraint on its argument.
    VEC(TypePair) constraints = {0};
    for (size_t i = 0; i < params.len; i++) {
        Type *param = type_repr(params.at[i]);
        if (param->kind == TYPE_VAR && param->level == LEVEL_GENERIC && !param->copy)
            type_copy_bind(&copy, param, args[i]);
        else
            VEC_PUSH(t->arena, &constraints, ((TypePair){param, args[i]}));
    }
    for (size_t i = 0; i < constraints.len; i++)
        constraints.at[i].actual = type_copy(&copy, constraints.at[i].actual);
    *result = type_copy(&copy, body);
    type_copy_end(&copy);
    for (size_t i = 0; i < constraints.len; i++)
        if (!type_try_unify(t, env, constraints.at[i].actual, constraints.at[i].expected))
            return false;
    return true;
}

Type *type_apply(Typer *t, const Env *env, TypeVec params, Type *body, Type *const *args) {
    Type *result = NULL;
    return apply_in(type_copy_begin(t), env, params, body, args, &result) ? type_repr(result)
                                                                          : NULL;
}

bool type_decl_is_transparent(const TypeDecl *decl) {
    return decl->manifest && (!decl->is_private || decl->kind != DECL_ABSTRACT ||
                              type_has_private_row(decl->manifest));
}

// A type that is equal to another only by a local equation must not outlive that equation.
static void raise_scope(Typer *t, Type *type, int32_t scope) {
    if (type->scope < scope && scope <= type->level) type_set_scope(t, type, scope);
}

static Type *expand_by(Typer *t, const Env *env, Type *type, const TypeDecl *decl) {
    enum { DEEPEST_EXPANSION = 2000 };
    const Expansion *outer = type->expansion;
    if (outer && outer->origin == type) {
        if (outer->decl == decl && outer->level == type->level && outer->result)
            return type_repr(outer->result);
        outer = outer->outer;
    }
    Expansion *expansion = NEW(t->arena, Expansion, 1);
    *expansion = (Expansion){type, NULL, type->path, decl, type->level, outer};
    // A mere renaming cannot be what ties a knot, and chains of them are long.
    const Type *body = type_repr(decl->manifest);
    bool is_renaming = body->kind == TYPE_CONSTR && body->arity == 0;
    TypeCopy copy = {.typer = t,
                     .level = MAX(type->level, decl->expansion_scope),
                     .expansion = is_renaming ? outer : expansion};
    if (++t->types.expansion_depth > DEEPEST_EXPANSION)
        typer_error(t, decl->span, "The constraints of the type %s contain a cycle",
                    path_text(t->arena, expansion->path));
    type_set_expansion(t, type, expansion);
    bool holds = apply_in(copy, env, decl->params, decl->manifest, type->args, &expansion->result);
    t->types.expansion_depth--;
    expansion->result = holds ? type_repr(expansion->result) : NULL;
    return expansion->result;
}

// `decl` may be NULL.
static Type *expand_as(Typer *t, const Env *env, Type *type, const TypeDecl *decl,
                       bool see_private) {
    if (!decl || !decl->manifest || decl->params.len != type->arity) return NULL;
    if (!see_private && !type_decl_is_transparent(decl)) return NULL;
    Type *result = expand_by(t, env, type, decl);
    if (!result || result == type) return NULL;
    int32_t scope = MAX(type->scope, decl->expansion_scope);
    if (type->level != LEVEL_GENERIC) raise_scope(t, type, scope);
    raise_scope(t, result, scope);
    return result;
}

Type *type_expand_once(Typer *t, const Env *env, Type *type, bool see_private) {
    type = type_repr(type);
    if (type->kind != TYPE_CONSTR) return NULL;
    return expand_as(t, env, type, env_find_type(t, env, type->path), see_private);
}

// Step number `step` of an expansion. Functors make long chains of `type t = X.t`, which it skips.
static Type *expand_further(Typer *t, const Env *env, Type *type, size_t step, bool see_private) {
    enum { USUAL_STEPS = 3 };
    const TypeDecl *decl = step > USUAL_STEPS ? env_find_shortcut(t, env, type->path) : NULL;
    return expand_as(t, env, type, decl ? decl : env_find_type(t, env, type->path), see_private);
}

static Type *expand_fully(Typer *t, const Env *env, Type *type, bool see_private) {
    type = type_repr(type);
    // Brent's cycle detection: a cyclic definition is an error, but it is expanded to find that
    // out.
    const Type *landmark = type;
    for (size_t steps = 1; type->kind == TYPE_CONSTR; steps++) {
        Type *next = expand_further(t, env, type, steps, see_private);
        if (!next || next == landmark) break;
        type = next;
        if ((steps & (steps - 1)) == 0) landmark = type;
    }
    return type;
}

Type *type_expand_head(Typer *t, const Env *env, Type *type) {
    return expand_fully(t, env, type, false);
}

Type *type_expand_head_private(Typer *t, const Env *env, Type *type) {
    return expand_fully(t, env, type, true);
}

const TypeDecl *type_concrete_decl(Typer *t, const Env *env, Type *type, Type **head) {
    size_t steps = 1;
    for (type = type_repr(type); type && type->kind == TYPE_CONSTR;
         type = expand_further(t, env, type, steps++, false)) {
        const TypeDecl *decl = env_find_type(t, env, type->path);
        if (decl && decl->kind != DECL_ABSTRACT) {
            *head = type;
            return decl;
        }
    }
    return NULL;
}

bool type_is_constr(Typer *t, const Env *env, Type *type, const Path *path) {
    type = type_repr(type);
    if (type->kind == TYPE_CONSTR && type->path == path) return true;
    type = type_expand_head(t, env, type);
    return type->kind == TYPE_CONSTR && type->path == path;
}

static bool is_listed(TypeVec types, const Type *type) {
    for (size_t i = 0; i < types.len; i++)
        if (types.at[i] == type) return true;
    return false;
}

Arrows type_arrows(Typer *t, const Env *env, Type *type) {
    Arrows all = {.result = type_expand_head(t, env, type)};
    bool may_recur = t->language.has_recursive_types;
    while (all.result->kind == TYPE_ARROW && !(may_recur && is_listed(all.arrows, all.result))) {
        VEC_PUSH(t->arena, &all.arrows, all.result);
        all.result = type_expand_head(t, env, all.result->args[1]);
    }
    return all;
}

Type *type_option_argument(Typer *t, const Env *env, Type *type) {
    type = type_expand_head(t, env, type);
    bool is_option = type->kind == TYPE_CONSTR && type->path == t->predef.paths[PREDEF_OPTION];
    return is_option ? type_arg(type, 0) : NULL;
}

// ---- Eliminating an ident

typedef struct {
    Typer *typer;
    const Env *env;
    const Ident *ident;
    uint32_t mark;
} Elimination;

static bool eliminate(Elimination *e, Type *type);

static bool eliminate_in_children(Elimination *e, Type *type) {
    for (TypeIter it = type_iter(e->typer, type); type_next(&it);)
        if (!eliminate(e, it.child)) return false;
    return true;
}

static bool eliminate_in_package(Elimination *e, Type *type) {
    Package *package = arena_copy(e->typer->arena, type->package, 1, sizeof *package);
    package->path = env_normalize_module_type(e->typer, e->env, package->path);
    type->package = package;
    return !path_mentions(package->path, e->ident);
}

// Works in place, on a copy that nothing else refers to.
static bool eliminate(Elimination *e, Type *type) {
    Typer *t = e->typer;
    if (type->mark == e->mark) return true;
    type->mark = e->mark;
    if (type->kind == TYPE_VARIANT) {
        Row row = row_of(t->arena, type);
        if (row.name && path_mentions(row.name, e->ident)) {
            row.name = NULL;
            row.name_args = (TypeVec){0};
            type_set_row(t, type, row);
        }
    }
    bool is_blocked = type->kind == TYPE_CONSTR && path_mentions(type->path, e->ident);
    if (type->kind == TYPE_PACKAGE && path_mentions(type->package->path, e->ident))
        is_blocked = !eliminate_in_package(e, type);
    if (!is_blocked && eliminate_in_children(e, type)) return true;

    Type *expansion = type_expand_once(t, e->env, type, false);
    if (expansion) type_link(t, type, expansion);
    if (expansion && eliminate(e, expansion)) return true;
    type->mark = 0;
    return false;
}

Type *type_without_ident(Typer *t, const Env *env, Type *type, const Ident *ident) {
    // The variables stay the same, since they may be the parameters of a declaration.
    TypeMap map = {.typer = t};
    TypeVec vars = type_free_vars(t, type);
    for (size_t i = 0; i < vars.len; i++)
        map_slot(t->arena, &map.copies, vars.at[i]->id)->pointer = vars.at[i];
    Type *copy = type_map(&map, type);
    Elimination elimination = {t, env, ident, type_new_mark(t)};
    return eliminate(&elimination, type_repr(copy)) ? type_repr(copy) : NULL;
}
