// with_constraint.c: `S with type t = ...`, and the same for modules and module types.
// A destructive constraint removes its item. Each enclosing signature knows that item by another
// path (t, then M.t, then N.M.t), so it is substituted once in each, from the inside out.
#include "typing/decl/type_decl.h"
#include "typing/env/env.h"
#include "typing/env/module_type.h"
#include "typing/modules/inclusion.h"
#include "typing/modules/modules.h"
#include "typing/modules/sig_builder.h"
#include "typing/types/decl_walk.h"
#include "typing/types/subst.h"
#include "typing/types/typer.h"

#include <string.h>

typedef struct {
    Typer *typer;
    const Env *outer; // In which the right side is written.
    const AstWith *ast;
    SigItemKind kind;
    SymbolVec names; // The left side, outermost first.
    bool removes_aliases;
    SigItem refined; // The constrained item, with its new definition.
    Path *module;    // The right side of `with module`.
} Constraint;

static void remove_item(SigItemVec *items, SigItem *item) {
    size_t index = (size_t)(item - items->at);
    sig_items_hand_over(*items, index);
    memmove(item, item + 1, (--items->len - index) * sizeof *item);
}

static void insert_item(Typer *t, SigItemVec *items, size_t index, SigItem item) {
    VEC_PUSH(t->arena, items, item);
    memmove(&items->at[index + 1], &items->at[index], (items->len - 1 - index) * sizeof item);
    items->at[index] = item;
}

// ---- Checks on what remains after a substitution

typedef struct Search Search;
struct Search {
    Typer *typer;
    Span span;
    Path *path;
    void (*check)(const Search *search, const Env *env, Type *node);
};

static void search_item(void *context, const Env *env, const SigItem *item) {
    const Search *search = context;
    TypeVec nodes = types_nodes(search->typer, sig_item_types(search->typer, item));
    for (size_t i = 0; i < nodes.len; i++) search->check(search, env, nodes.at[i]);
}

static void refuse_package(const Search *search, const Env *env, Type *node) {
    (void)env;
    if (node->kind == TYPE_PACKAGE && node->package->path == search->path)
        typer_error(search->typer, search->span,
                    "The module type %s is the type of a first-class module, so only a name can "
                    "be substituted for it",
                    path_text(search->typer->arena, search->path));
}

void with_check_not_packed(Typer *t, const Env *env, Span span, SigItemVec items, Path *path) {
    Search search = {t, span, path, refuse_package};
    module_type_each_item(t, env, module_type_of_items(t, items), search_item, &search);
}

static void check_applications_in(const Search *search, const Env *env, Path *path) {
    for (; path; path = path->parent) {
        if (path->kind != PATH_APPLY) continue;
        check_applications_in(search, env, path->argument);
        include_check_application(search->typer, env, search->span, path);
    }
}

static void check_applications(const Search *search, const Env *env, Type *node) {
    if (node->kind == TYPE_CONSTR) check_applications_in(search, env, node->path);
}

// `search->path` has been removed, so the modules around it are no longer what an alias promised.
static void refuse_alias(void *context, const Env *env, const SigItem *item) {
    (void)env;
    const Search *search = context;
    if (item->kind != SIG_MODULE || item->module->kind != MTY_ALIAS) return;
    for (const Path *changed = search->path->parent; changed; changed = changed->parent)
        if (item->module->path == changed)
            typer_error(search->typer, search->span,
                        "This `with` constraint changes %s, of which %s is an alias",
                        path_text(search->typer->arena, changed), sym_text(item->ident->name));
}

// ---- Substitution

static bool is_renaming(const TypeDecl *decl) {
    const Type *manifest = type_repr(decl->manifest);
    if (manifest->kind != TYPE_CONSTR || manifest->arity != decl->params.len) return false;
    for (size_t i = 0; i < manifest->arity; i++)
        if (type_arg(manifest, i) != type_repr(decl->params.at[i])) return false;
    return true;
}

void with_substitute_type(Typer *t, Subst *subst, Path *path, const TypeDecl *decl) {
    if (is_renaming(decl))
        subst_add_path(t, subst, SIG_TYPE, path, type_repr(decl->manifest)->path);
    else if (params_are_free(decl->params))
        subst_add_abbreviation(t, subst, path, decl);
    else
        typer_error(t, decl->span,
                    "A type with constraints can be substituted only by a type constructor with "
                    "the same parameters");
}

static void substitute(const Constraint *c, const Env *env, SigItemVec items, Path *path) {
    Typer *t = c->typer;
    Subst *subst = subst_new(t);
    if (c->kind == SIG_TYPE) {
        with_substitute_type(t, subst, path, c->refined.type);
    } else if (c->kind == SIG_MODULE) {
        subst_add_path(t, subst, SIG_MODULE, path, c->module);
    } else {
        if (c->refined.module->kind != MTY_IDENT)
            with_check_not_packed(t, env, c->ast->span, items, path);
        subst_add_module_type(t, subst, path, c->refined.module);
    }
    if (path->parent)
        module_type_each_item(t, env, module_type_of_items(t, items), refuse_alias,
                              &(Search){t, c->ast->span, path, NULL});
    for (size_t i = 0; i < items.len; i++) items.at[i] = subst_item(t, subst, &items.at[i]);
}

// ---- The constrained item

static void check_refinement(const Constraint *c, const Env *env, const SigItem *original) {
    Typer *t = c->typer;
    const char *headline = arena_printf(t->arena,
                                        "In this `with` constraint, the new definition of %s does "
                                        "not match its original definition:",
                                        env_name_text(t, c->ast->path));
    include_check_item(t, env_add_unnamed_item(t, env, &c->refined), c->ast->span, headline,
                       &c->refined, original);
}

static void refine_type(Constraint *c, const Env *env, SigItemVec *items, SigItem *item) {
    Typer *t = c->typer;
    Symbol name = item->ident->name;
    const Env *outer = c->outer;
    SigItem row = {.kind = SIG_TYPE, .span = c->ast->span};
    row.type = type_decl_private_row(t, c->ast->decl);
    if (row.type) {
        row.ident = typer_ident(t, row_type_name(t, name), item->ident->scope);
        outer = env_add_unnamed_item(t, outer, &row);
        env = env_add_unnamed_item(t, env, &row);
    }
    c->refined.type = type_decl_refine(t, outer, c->ast->decl,
                                       row.type ? path_ident(row.ident) : NULL, env, item->type);

    SigItem *old_row = sig_items_find(*items, SIG_TYPE, row_type_name(t, name));
    if (old_row) env = env_add_unnamed_type(t, env, old_row->ident, c->refined.type);
    check_refinement(c, env, item);
    type_decl_check_reexport(t, env_add_unnamed_item(t, env, &c->refined), path_ident(item->ident),
                             c->refined.type);
    *item = c->refined;
    if (old_row) remove_item(items, old_row);
    if (row.type)
        insert_item(t, items, (size_t)(sig_items_find(*items, SIG_TYPE, name) - items->at), row);
}

static void refine_module(Constraint *c, const Env *env, SigItem *item) {
    Typer *t = c->typer;
    c->module = env_lookup_module(t, c->outer, c->ast->module);
    bool as_alias = c->ast->is_destructive || item->module->kind == MTY_ALIAS;
    ModuleType *type = as_alias && env_is_aliasable(t, env, c->module)
                           ? module_type_alias(t, c->module)
                           : module_type_at(t, env, c->module, false);
    if (c->removes_aliases) type = module_type_without_aliases(t, env, type);
    c->refined.module = module_type_as_specification(t, type);
    check_refinement(c, env, item);
    *item = c->refined;
}

static void refine_module_type(Constraint *c, const Env *env, SigItem *item) {
    c->refined.module = module_type_of_ast(c->typer, c->outer, c->ast->module_type);
    check_refinement(c, env, item);
    *item = c->refined;
}

static void refine(Constraint *c, const Env *env, SigItemVec *items, SigItem *item) {
    c->refined = *item;
    c->refined.span = c->ast->span;
    if (c->kind == SIG_TYPE)
        refine_type(c, env, items, item);
    else if (c->kind == SIG_MODULE)
        refine_module(c, env, item);
    else
        refine_module_type(c, env, item);
    if (c->ast->is_destructive)
        remove_item(items, sig_items_find(*items, c->kind, c->refined.ident->name));
}

// ---- Reaching it

static SigItemVec fresh_items(Typer *t, const Env *env, Span span, ModuleType *type) {
    return signature_fresh_items(t, module_type_signature(t, env, span, type), type_new_scope(t));
}

static _Noreturn void report_missing(const Constraint *c, SigItemVec items, SigItemKind kind,
                                     Symbol name) {
    Typer *t = c->typer;
    SymbolVec candidates = {0};
    for (size_t i = 0; i < items.len; i++)
        if (items.at[i].kind == kind) VEC_PUSH(t->arena, &candidates, items.at[i].ident->name);
    diag_error(t->diag, c->ast->span,
               "The signature constrained by `with` has no component named %s",
               env_name_text(t, c->ast->path));
    env_hint_spelling(t, name, candidates);
    typer_abort(t);
}

// `items` are those of the module that the first `depth` names lead to.
static void constrain(Constraint *c, const Env *env, SigItemVec *items, size_t depth) {
    Typer *t = c->typer;
    bool is_last = depth + 1 == c->names.len;
    SigItemKind kind = is_last ? c->kind : SIG_MODULE;
    SigItem *item = sig_items_find(*items, kind, c->names.at[depth]);
    if (!item) report_missing(c, *items, kind, c->names.at[depth]);
    Path *path = path_ident(item->ident);
    env = env_add_unnamed_items(t, env, *items);
    if (is_last) {
        refine(c, env, items, item);
    } else {
        SigItemVec inner = fresh_items(t, env, c->ast->span, item->module);
        constrain(c, env, &inner, depth + 1);
        // Through an alias, a constraint that keeps its item can only repeat what is known.
        if (item->module->kind != MTY_ALIAS || c->ast->is_destructive) {
            item->module = module_type_of_items(t, inner);
            item->is_absent = false;
        }
    }
    if (!c->ast->is_destructive) return;
    for (size_t i = depth + 1; i < c->names.len; i++)
        path = path_dot(t->arena, path, c->names.at[i]);
    substitute(c, env, *items, path);
}

static void list_names(Typer *t, SymbolVec *names, const AstPath *path) {
    if (path->kind == AST_PATH_APPLY)
        typer_error(t, path->span, "A functor application cannot be constrained by `with`");
    if (path->prefix) list_names(t, names, path->prefix);
    VEC_PUSH(t->arena, names, path->name);
}

ModuleType *with_constrain(Typer *t, const Env *env, ModuleType *base, const AstModuleType *ast) {
    static const SigItemKind kinds[] = {[AST_WITH_TYPE] = SIG_TYPE,
                                        [AST_WITH_MODULE] = SIG_MODULE,
                                        [AST_WITH_MODULE_TYPE] = SIG_MODULE_TYPE};
    SigItemVec items = fresh_items(t, env, ast->with.base->span, base);
    bool may_break_applications = false;
    for (size_t i = 0; i < ast->with.constraints.len; i++) {
        const AstWith *with = &ast->with.constraints.at[i];
        Constraint c = {.typer = t,
                        .outer = env,
                        .ast = with,
                        .kind = kinds[with->kind],
                        .removes_aliases = ast_attr_find(ast->attrs, "remove_aliases") != NULL};
        list_names(t, &c.names, with->path);
        constrain(&c, env, &items, 0);
        may_break_applications |= with->is_destructive && c.names.len > 1;
    }
    ModuleType *result = module_type_of_items(t, items);
    rec_module_check_instance(t, env, ast->span, result);
    if (may_break_applications && t->has_applied_paths)
        module_type_each_item(t, env, result, search_item,
                              &(Search){t, ast->span, NULL, check_applications});
    return result;
}
