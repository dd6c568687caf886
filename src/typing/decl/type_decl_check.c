// type_decl_check.c: the conditions that make a group of type definitions meaningful.
#include "typing/decl/include_decl.h"
#include "typing/decl/type_decl.h"
#include "typing/env/env.h"
#include "typing/report/type_print.h"
#include "typing/types/decl_walk.h"
#include "typing/types/levels.h"
#include "typing/types/subst.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/unify.h"

static bool is_first_visit(Typer *t, Map *visited, const void *node) {
    return map_slot(t->arena, visited, map_address(node))->number++ == 0;
}

// ---- Cycles. A node is exposed in an abbreviation if its expansion reaches the node without
// passing through a variant or an object. Each abbreviation is searched once, and never expanded.

typedef struct {
    Map exposed;
    bool is_done;
} Exposure;

typedef struct {
    Typer *typer;
    const Env *env;
    const TypeGroup *group;
    Map exposures; // For each abbreviation that has been reached.
    Span span;     // Of the member at which the search started.
    size_t depth;
} CycleSearch;

// Only functor applications within recursive modules can give ever new paths to expand.
enum { DEEPEST_APPLIED_EXPANSION = 200 };

static const Exposure *exposure_of(CycleSearch *s, Path *path, const TypeDecl *decl);

static bool mentions_member(const CycleSearch *s, Type *type) {
    TypeVec nodes = types_nodes(s->typer, (TypeVec){&type, 1, 1});
    for (size_t i = 0; i < nodes.len; i++)
        if (nodes.at[i]->kind == TYPE_CONSTR && type_group_has(s->group, nodes.at[i]->path))
            return true;
    return false;
}

static bool exposes_param(Typer *t, const Exposure *exposure, Type *param) {
    TypeVec nodes = types_nodes(t, (TypeVec){&param, 1, 1});
    for (size_t i = 0; i < nodes.len; i++)
        if (map_get(&exposure->exposed, map_address(nodes.at[i])).number) return true;
    return false;
}

// Under -rectypes, whatever is sure to leave a constructor of its own around its arguments.
static bool is_contractive(const Type *type, const TypeDecl *decl) {
    if (type->kind != TYPE_CONSTR) return true;
    return decl && !decl->manifest &&
           (decl->kind != DECL_ABSTRACT || type->path->kind == PATH_IDENT);
}

static void expose(CycleSearch *s, Exposure *exposure, Type *type, bool within_member) {
    Typer *t = s->typer;
    if (!is_first_visit(t, &exposure->exposed, type) || type->kind == TYPE_VARIANT ||
        type->kind == TYPE_OBJECT)
        return;
    const TypeDecl *decl = type->kind == TYPE_CONSTR ? env_find_type(t, s->env, type->path) : NULL;
    bool allows_any = typer_language(t)->has_recursive_types;
    if (allows_any && is_contractive(type, decl)) return;
    const Exposure *inner = NULL;
    if (decl && decl->manifest) {
        if (allows_any)
            inner = exposure_of(s, type->path, decl);
        else if (type_group_has(s->group, type->path))
            exposure_of(s, type->path, decl);
        else if (type->arity > 0 && (!within_member || mentions_member(s, type)))
            inner = exposure_of(s, type->path, decl);
    }
    for (size_t i = 0; i < type->arity; i++)
        if (!inner || exposes_param(t, inner, decl->params.at[i]))
            expose(s, exposure, type_arg(type, i), within_member);
}

static const Exposure *exposure_of(CycleSearch *s, Path *path, const TypeDecl *decl) {
    Typer *t = s->typer;
    Exposure *exposure = map_get(&s->exposures, map_address(path)).pointer;
    if (exposure && exposure->is_done) return exposure;
    if (exposure || s->depth > DEEPEST_APPLIED_EXPANSION)
        typer_error(t, s->span, "The type abbreviation %s is cyclic",
                    exposure ? path_text(t->arena, path) : sym_text(path->name));
    exposure = NEW(t->arena, Exposure, 1);
    map_slot(t->arena, &s->exposures, map_address(path))->pointer = exposure;
    bool is_applied = path_has_apply(path);
    s->depth += is_applied;
    bool within_member = type_group_has(s->group, path);
    expose(s, exposure, type_repr(decl->manifest), within_member);
    // To expand it, its parameters must be unified, which expands what their constraints name.
    for (size_t i = 0; within_member && i < decl->params.len; i++)
        expose(s, exposure, type_repr(decl->params.at[i]), true);
    s->depth -= is_applied;
    exposure->is_done = true;
    return exposure;
}

// A constraint can take a type out of an object or a variant, where the search does not go.
static bool unwraps_to_member(const CycleSearch *s, const TypeDecl *decl) {
    Typer *t = s->typer;
    Type *manifest = type_repr(decl->manifest);
    const TypeDecl *outer =
        manifest->kind == TYPE_CONSTR ? env_find_type(t, s->env, manifest->path) : NULL;
    if (!outer || type_group_has(s->group, manifest->path) || params_are_free(outer->params))
        return false;
    const Type *head = type_expand_head(t, s->env, manifest);
    const TypeDecl *inner = head->kind == TYPE_CONSTR ? env_find_type(t, s->env, head->path) : NULL;
    return inner == decl || (inner == outer && head != manifest && type_decl_is_transparent(outer));
}

void type_group_check_cycles(Typer *t, const Env *env, const TypeGroup *group) {
    CycleSearch search = {.typer = t, .env = env, .group = group};
    for (size_t i = 0; i < group->paths.len; i++) {
        const TypeDecl *decl = env_find_type(t, env, group->paths.at[i]);
        if (!decl || !decl->manifest) continue;
        search.span = group->span.start ? group->span : decl->span;
        exposure_of(&search, group->paths.at[i], decl);
        if (unwraps_to_member(&search, decl))
            typer_error(t, search.span, "The type abbreviation %s is cyclic",
                        path_text(t->arena, group->paths.at[i]));
    }
}

// ---- Regularity

typedef struct {
    Typer *typer;
    const Env *env;
    const TypeGroup *group;
    Path *path;
    const TypeDecl *instance; // Of its declaration.
    Map visited;
    Map expanding;
} RegularitySearch;

static _Noreturn void report_irregular(const RegularitySearch *s, Type *use) {
    Typer *t = s->typer;
    TypeVec params = s->instance->params;
    TypePrinter *printer = type_printer_new(t, s->env);
    Text message = {.arena = t->arena};
    type_print(printer, &message, type_new_constr(t, s->path, params.at, params.len),
               PRECEDENCE_ANY);
    text_puts(&message, " but used as ");
    type_print(printer, &message, use, PRECEDENCE_ANY);
    typer_error(t, s->instance->span, "This recursive type is not regular: it is defined as %s",
                text_string(&message));
}

static void check_regular(RegularitySearch *s, Type *type);

static void check_regular_expansion(RegularitySearch *s, Type *type) {
    Typer *t = s->typer;
    const TypeDecl *decl = env_find_type(t, s->env, type->path);
    uint64_t key = map_address(type->path);
    if (!decl || !decl->manifest || map_get(&s->expanding, key).number) return;
    Type *body = type_apply(t, s->env, decl->params, decl->manifest, type->args);
    if (!body)
        typer_error(t, s->instance->span, "The type %s does not meet its constraints",
                    type_text(t, s->env, type));
    map_slot(t->arena, &s->expanding, key)->number = 1;
    check_regular(s, type_repr(body));
    map_slot(t->arena, &s->expanding, key)->number = 0;
}

static void check_regular(RegularitySearch *s, Type *type) {
    Typer *t = s->typer;
    if (!is_first_visit(t, &s->visited, type)) return;
    if (type->kind == TYPE_CONSTR && type->path == s->path) {
        if (!types_equal(t, s->env, false, s->instance->params.at, type->args, type->arity))
            report_irregular(s, type);
    } else if (type->kind == TYPE_CONSTR && type_group_has(s->group, type->path)) {
        check_regular_expansion(s, type);
    }
    for (TypeIter it = type_iter(t, type); type_next(&it);) check_regular(s, it.child);
}

// The usual case, which needs no expansion.
static bool passes_own_params(Typer *t, const TypeGroup *group, const TypeDecl *decl) {
    if (!decl || !decl->manifest) return true;
    Type *manifest = decl->manifest;
    TypeVec nodes = types_nodes(t, (TypeVec){&manifest, 1, 1});
    for (size_t n = 0; n < nodes.len; n++) {
        const Type *use = nodes.at[n];
        if (use->kind != TYPE_CONSTR || !type_group_has(group, use->path)) continue;
        if (use->arity != decl->params.len) return false;
        for (size_t i = 0; i < use->arity; i++)
            if (type_arg(use, i) != type_repr(decl->params.at[i])) return false;
    }
    return params_are_free(decl->params);
}

static void check_knot(Typer *t, const Env *env, const TypeGroup *group) {
    bool is_plain = group->owners.len == 0;
    for (size_t i = 0; is_plain && i < group->paths.len; i++)
        is_plain = passes_own_params(t, group, env_find_type(t, env, group->paths.at[i]));
    if (is_plain) return;
    for (size_t i = 0; i < group->paths.len; i++) {
        Path *path = group->paths.at[i];
        const TypeDecl *decl = env_find_type(t, env, path);
        if (!decl || !decl->manifest || decl->params.len == 0) continue;
        RegularitySearch search = {.typer = t,
                                   .env = env,
                                   .group = group,
                                   .path = path,
                                   .instance = type_decl_instance(t, decl)};
        check_regular(&search, type_repr(search.instance->manifest));
    }
}

void type_group_check_regular(Typer *t, const Env *env, const TypeGroup *group) {
    if (group->owners.len > 0 || group->paths.len == 1) {
        check_knot(t, env, group);
        return;
    }
    TypeGroupVec knots = type_group_knots(t, env, group);
    for (size_t i = 0; i < knots.len; i++) check_knot(t, env, &knots.at[i]);
}

// ---- Constraints

static Type *generic_tuple(Typer *t, Type *const *types, size_t count) {
    return type_generic(type_new_tuple(t, types, count));
}

static void check_use(Typer *t, const Env *env, Span span, Type *use) {
    const TypeDecl *decl = env_find_type(t, env, use->path);
    if (!decl || params_are_free(decl->params)) return;
    Type *params = type_duplicate(t, generic_tuple(t, decl->params.at, decl->params.len));
    if (type_more_general(t, env, params, generic_tuple(t, use->args, use->arity), NULL)) return;
    typer_error(t, span, "Constraints are not satisfied in this type: %s is not an instance of %s",
                type_text(t, env, use),
                type_text(t, env, generic_constr(t, use->path, decl->params)));
}

void type_group_check_constraints(Typer *t, const Env *env, const TypeGroup *group) {
    bool has_constraints = false;
    for (size_t i = 0; i < group->paths.len; i++)
        has_constraints |= !params_are_free(env_find_type(t, env, group->paths.at[i])->params);
    for (size_t i = 0; has_constraints && i < group->paths.len; i++) {
        const TypeDecl *decl = env_find_type(t, env, group->paths.at[i]);
        TypeVec nodes = types_nodes(t, type_decl_types(t, decl));
        for (size_t n = 0; n < nodes.len; n++) {
            Type *node = type_repr(nodes.at[n]);
            if (node->kind == TYPE_CONSTR && type_group_has(group, node->path))
                check_use(t, env, decl->span, node);
        }
    }
}

// ---- Free variables

void type_check_closed(Typer *t, const Env *env, Span span, TypeVec params, TypeVec types) {
    if (types.len == 0) return;
    TypeVec vars = type_free_vars(t, generic_tuple(t, types.at, types.len));
    for (size_t i = 0; i < vars.len; i++) {
        bool is_bound = false;
        for (size_t p = 0; p < params.len && !is_bound; p++)
            is_bound = type_contains(t, params.at[p], vars.at[i]);
        if (is_bound) continue;
        size_t at = 0;
        while (at + 1 < types.len && !type_contains(t, types.at[at], vars.at[i])) at++;
        typer_error(t, span,
                    "A type variable is unbound in this type declaration: %s has a variable "
                    "that is not a parameter",
                    type_text(t, env, types.at[at]));
    }
}

void type_decl_check_closed(Typer *t, const Env *env, const TypeDecl *decl) {
    TypeVec types = {0};
    if (decl->manifest) VEC_PUSH(t->arena, &types, decl->manifest);
    for (size_t i = 0; i < decl->labels.len; i++)
        VEC_PUSH(t->arena, &types, decl->labels.at[i].type);
    for (size_t i = 0; i < decl->constructors.len; i++) {
        if (decl->constructors.at[i].result) continue;
        TypeVec args = constructor_arg_types(t, &decl->constructors.at[i]);
        for (size_t j = 0; j < args.len; j++) VEC_PUSH(t->arena, &types, args.at[j]);
    }
    type_check_closed(t, env, decl->span, decl->params, types);
}

// ---- Re-exports

static const char *reexport_mismatch(Typer *t, const Env *env, Path *path, const TypeDecl *decl) {
    Type *manifest = type_repr(decl->manifest);
    const TypeDecl *original =
        manifest->kind == TYPE_CONSTR ? env_find_type(t, env, manifest->path) : NULL;
    if (!original) return "Their kinds differ.";
    if (manifest->arity != decl->params.len) return "They have different arities.";
    if (!types_equal(t, env, false, manifest->args, decl->params.at, manifest->arity))
        return "Their parameters differ.";
    Subst *subst = subst_new(t);
    subst_add_path(t, subst, SIG_TYPE, path, manifest->path);
    return include_type(t, env, manifest->path, original, subst_type_decl(t, subst, decl));
}

void type_decl_check_reexport(Typer *t, const Env *env, Path *path, const TypeDecl *decl) {
    if (decl->kind == DECL_ABSTRACT || !decl->manifest) return;
    const char *reason = reexport_mismatch(t, env, path, decl);
    if (reason)
        typer_error(t, decl->span,
                    "This variant or record definition does not match that of type %s%s%s",
                    type_text(t, env, decl->manifest), *reason ? "\n" : "", reason);
}
