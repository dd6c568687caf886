// with_constraint.c: `S with type t = ...`, and the same for modules and module types.
// A destructive constraint removes its item. Each enclosing signature knows that item by another
// path (t, then M.t, then N.M.t), so it is substituted once in each, from the inside out.
// That waits until all the constraints are checked, so that each costs only what it touches.
#include "typing/decl/type_decl.h"
#include "typing/env/env.h"
#include "typing/env/module_type.h"
#include "typing/modules/inclusion.h"
#include "typing/modules/modules.h"
#include "typing/modules/sig_builder.h"
#include "typing/types/decl_walk.h"
#include "typing/types/subst.h"
#include "typing/types/typer.h"

typedef struct Draft Draft;

// What has happened to one item.
typedef struct {
    bool is_removed;
    Draft *inner;      // Of a module that constraints have entered,
    bool is_rewritten; // and whether that takes the place of its type.
    uint32_t row;      // Where the private row is that goes before it, from 1.
} Revision;

// A signature that is being constrained. A removed item stays, as a definition, until the end.
struct Draft {
    SigItemVec items;
    VEC(Revision) revisions; // Parallel to `items`.
    Map places;              // By kind and name, from 1.
    Subst *subst;            // May be NULL.
    Map changed;             // By the path of a module that has lost an item: the AstWith.
};

typedef struct {
    Typer *typer;
    const Env *outer; // In which the right sides are written.
    const Env *env;   // Binds the items of every draft too, as they now are.
    bool removes_aliases;

    // The constraint at hand.
    const AstWith *ast;
    SigItemKind kind;
    SymbolVec names; // The left side, outermost first.
    SigItem refined; // The constrained item, with its new definition.
    Path *module;    // The right side of `with module`.
} Constrainer;

static void add_item(Constrainer *c, Draft *d, SigItem item) {
    Arena *a = c->typer->arena;
    VEC_PUSH(a, &d->items, item);
    VEC_PUSH(a, &d->revisions, (Revision){0});
    map_slot(a, &d->places, map_pair(item.kind, item.ident->name.id))->number = d->items.len;
    c->env = env_add_unnamed_item(c->typer, c->env, &item);
}

static Draft *draft_new(Constrainer *c, Span span, ModuleType *type) {
    Typer *t = c->typer;
    Signature *signature = module_type_signature(t, c->env, span, type);
    SigItemVec items = signature_fresh_items(t, signature, type_new_scope(t));
    Draft *d = NEW(t->arena, Draft, 1);
    for (size_t i = 0; i < items.len; i++) add_item(c, d, items.at[i]);
    return d;
}

// From 1, or 0 if there is none.
static size_t place_of(const Draft *d, SigItemKind kind, Symbol name) {
    return map_get(&d->places, map_pair(kind, name.id)).number;
}

static void replace_item(Constrainer *c, Draft *d, size_t index, SigItem item) {
    d->items.at[index] = item;
    c->env = env_add_unnamed_item(c->typer, c->env, &item);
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

typedef struct {
    Typer *typer;
    const Draft *draft;
} AliasSearch;

// A module that has lost an item is no longer what an alias promised.
static void refuse_alias(void *context, const Env *env, const SigItem *item) {
    (void)env;
    const AliasSearch *search = context;
    if (item->kind != SIG_MODULE || item->module->kind != MTY_ALIAS) return;
    const AstWith *cause =
        map_get(&search->draft->changed, map_address(item->module->path)).pointer;
    if (cause)
        typer_error(search->typer, cause->span,
                    "This `with` constraint changes %s, of which %s is an alias",
                    path_text(search->typer->arena, item->module->path),
                    sym_text(item->ident->name));
}

// ---- Substitution

void with_substitute_type(Typer *t, Subst *subst, Path *path, const TypeDecl *decl) {
    if (type_decl_is_renaming(decl))
        subst_add_path(t, subst, SIG_TYPE, path, type_repr(decl->manifest)->path);
    else if (params_are_free(decl->params))
        subst_add_abbreviation(t, subst, path, decl);
    else
        typer_error(t, decl->span,
                    "A type with constraints can be substituted only by a type constructor with "
                    "the same parameters");
}

// `path` is how the draft knows the item that is being removed.
static void plan_substitution(const Constrainer *c, Draft *d, Path *path) {
    Typer *t = c->typer;
    if (!d->subst) d->subst = subst_new(t);
    if (c->kind == SIG_TYPE) {
        with_substitute_type(t, d->subst, path, c->refined.type);
    } else if (c->kind == SIG_MODULE) {
        subst_add_path(t, d->subst, SIG_MODULE, path, c->module);
    } else {
        if (c->refined.module->kind != MTY_IDENT)
            with_check_not_packed(t, c->env, c->ast->span, d->items, path);
        subst_add_module_type(t, d->subst, path, c->refined.module);
    }
    for (const Path *module = path->parent; module; module = module->parent)
        map_slot(t->arena, &d->changed, map_address(module))->pointer = (void *)c->ast;
}

static ModuleType *draft_finish(const Constrainer *c, Draft *d) {
    Typer *t = c->typer;
    SigItemVec items = {0};
    for (size_t i = 0; i < d->items.len; i++) {
        const Revision *revision = &d->revisions.at[i];
        if (revision->row) VEC_PUSH(t->arena, &items, d->items.at[revision->row - 1]);
        if (revision->is_removed) {
            sig_items_hand_over(d->items, i);
            continue;
        }
        SigItem item = d->items.at[i];
        if (revision->is_rewritten) item.module = draft_finish(c, revision->inner);
        VEC_PUSH(t->arena, &items, item);
    }
    if (d->changed.len > 0)
        module_type_each_item(t, c->env, module_type_of_items(t, items), refuse_alias,
                              &(AliasSearch){t, d});
    for (size_t i = 0; d->subst && i < items.len; i++)
        items.at[i] = subst_item(t, d->subst, &items.at[i]);
    return module_type_of_items(t, items);
}

// ---- The constrained item

static void check_refinement(Constrainer *c, Draft *d, size_t index) {
    Typer *t = c->typer;
    const char *headline = arena_printf(t->arena,
                                        "In this `with` constraint, the new definition of %s does "
                                        "not match its original definition:",
                                        env_name_text(t, c->ast->path));
    SigItem original = d->items.at[index];
    replace_item(c, d, index, c->refined);
    include_check_item(t, c->env, c->ast->span, headline, &c->refined, &original);
}

static void refine_type(Constrainer *c, Draft *d, size_t index) {
    Typer *t = c->typer;
    const Ident *ident = c->refined.ident;
    Symbol row_name = row_type_name(t, ident->name);
    size_t old_row = place_of(d, SIG_TYPE, row_name);
    if (old_row) d->revisions.at[old_row - 1].is_removed = true;
    d->revisions.at[index].row = 0;

    const Env *outer = c->outer;
    SigItem row = {.kind = SIG_TYPE, .span = c->ast->span};
    row.type = type_decl_private_row(t, c->ast->decl);
    if (row.type) {
        row.ident = typer_ident(t, row_name, ident->scope);
        outer = env_add_unnamed_item(t, outer, &row);
        add_item(c, d, row);
        VEC_LAST(&d->revisions).is_removed = true; // From the end, where it was put.
        d->revisions.at[index].row = d->items.len;
    }
    c->refined.type = type_decl_refine(
        t, outer, c->ast->decl, row.type ? path_ident(row.ident) : NULL, c->env, c->refined.type);
    if (old_row)
        c->env = env_add_unnamed_type(t, c->env, d->items.at[old_row - 1].ident, c->refined.type);
    check_refinement(c, d, index);
    type_decl_check_reexport(t, c->env, path_ident(c->refined.ident), c->refined.type);
}

static ModuleType *refined_module(Constrainer *c) {
    Typer *t = c->typer;
    c->module = env_lookup_module(t, c->outer, c->ast->module);
    bool as_alias = c->ast->is_destructive || c->refined.module->kind == MTY_ALIAS;
    ModuleType *type = as_alias && env_is_aliasable(t, c->env, c->module)
                           ? module_type_alias(t, c->module)
                           : module_type_at(t, c->env, c->module, false);
    if (c->removes_aliases) type = module_type_without_aliases(t, c->env, type);
    return module_type_as_specification(t, type);
}

static void refine(Constrainer *c, Draft *d, size_t index) {
    c->refined = d->items.at[index];
    c->refined.span = c->ast->span;
    if (c->kind == SIG_TYPE) {
        refine_type(c, d, index);
    } else {
        c->refined.module = c->kind == SIG_MODULE
                                ? refined_module(c)
                                : module_type_of_ast(c->typer, c->outer, c->ast->module_type);
        check_refinement(c, d, index);
    }
    d->revisions.at[index].is_removed = c->ast->is_destructive;
}

// ---- Reaching it

static size_t find_item(const Constrainer *c, const Draft *d, SigItemKind kind, Symbol name) {
    Typer *t = c->typer;
    size_t place = place_of(d, kind, name);
    if (place && d->items.at[place - 1].is_ghost)
        typer_error(t, c->ast->span,
                    "The type %s is that of a class, so `with` cannot constrain it",
                    env_name_text(t, c->ast->path));
    if (place && !d->revisions.at[place - 1].is_removed) return place - 1;
    SymbolVec candidates = {0};
    for (size_t i = 0; i < d->items.len; i++)
        if (d->items.at[i].kind == kind && !d->revisions.at[i].is_removed)
            VEC_PUSH(t->arena, &candidates, d->items.at[i].ident->name);
    diag_error(t->diag, c->ast->span,
               "The signature constrained by `with` has no component named %s",
               env_name_text(t, c->ast->path));
    env_hint_spelling(t, name, candidates);
    typer_abort(t);
}

static void constrain(Constrainer *c, Draft *d, size_t depth);

static void constrain_within(Constrainer *c, Draft *d, size_t index, size_t depth) {
    Revision *revision = &d->revisions.at[index];
    SigItem item = d->items.at[index];
    if (!revision->inner) revision->inner = draft_new(c, c->ast->span, item.module);
    constrain(c, revision->inner, depth + 1);
    // Through an alias, a constraint that keeps its item can only repeat what is known.
    if (item.module->kind == MTY_ALIAS && !c->ast->is_destructive) return;
    revision->is_rewritten = true;
    item.module = module_type_of_items(c->typer, revision->inner->items);
    item.is_absent = false;
    replace_item(c, d, index, item);
}

// `d` is the signature of the module that the first `depth` names lead to.
static void constrain(Constrainer *c, Draft *d, size_t depth) {
    bool is_last = depth + 1 == c->names.len;
    size_t index = find_item(c, d, is_last ? c->kind : SIG_MODULE, c->names.at[depth]);
    if (is_last)
        refine(c, d, index);
    else
        constrain_within(c, d, index, depth);
    if (!c->ast->is_destructive) return;
    Path *path = path_ident(d->items.at[index].ident);
    for (size_t i = depth + 1; i < c->names.len; i++)
        path = path_dot(c->typer->arena, path, c->names.at[i]);
    plan_substitution(c, d, path);
}

// Whether the constraint is on a whole module that earlier ones have entered.
static bool needs_finished_module(const Constrainer *c, const Draft *d) {
    for (size_t i = 0; d && i < c->names.len; i++) {
        size_t place = place_of(d, SIG_MODULE, c->names.at[i]);
        d = place ? d->revisions.at[place - 1].inner : NULL;
    }
    return d && c->kind == SIG_MODULE;
}

static void list_names(Typer *t, SymbolVec *names, const AstPath *path) {
    if (path->kind == AST_PATH_APPLY)
        typer_error(t, path->span, "A functor application cannot be constrained by `with`");
    if (path->prefix) list_names(t, names, path->prefix);
    VEC_PUSH(t->arena, names, path->name);
}

static Draft *apply_constraint(Constrainer *c, Draft *d, const AstWith *with) {
    static const SigItemKind kinds[] = {[AST_WITH_TYPE] = SIG_TYPE,
                                        [AST_WITH_MODULE] = SIG_MODULE,
                                        [AST_WITH_MODULE_TYPE] = SIG_MODULE_TYPE};
    c->ast = with;
    c->kind = kinds[with->kind];
    c->names.len = 0;
    list_names(c->typer, &c->names, with->path);
    if (needs_finished_module(c, d)) d = draft_new(c, with->span, draft_finish(c, d));
    constrain(c, d, 0);
    return d;
}

ModuleType *with_constrain(Typer *t, const Env *env, const AstModuleType *ast) {
    VEC(const AstModuleType *) layers = {0}; // Of `S with ... with ...`, the outermost first.
    const AstModuleType *base = ast;
    for (; base->kind == AST_MODULE_TYPE_WITH; base = base->with.base)
        VEC_PUSH(t->arena, &layers, base);
    Constrainer c = {.typer = t, .outer = env, .env = env};
    Draft *d = draft_new(&c, base->span, module_type_of_ast(t, env, base));

    bool may_break_applications = false;
    t->types.open_drafts++;
    while (layers.len > 0) {
        const AstModuleType *layer = VEC_POP(&layers);
        c.removes_aliases = ast_attr_find(layer->attrs, "remove_aliases") != NULL;
        for (size_t i = 0; i < layer->with.constraints.len; i++) {
            d = apply_constraint(&c, d, &layer->with.constraints.at[i]);
            may_break_applications |= c.ast->is_destructive && c.names.len > 1;
        }
    }
    t->types.open_drafts--;
    ModuleType *result = draft_finish(&c, d);
    rec_module_check_instance(t, env, ast->span, result);
    if (may_break_applications && t->has_applied_paths)
        module_type_each_item(t, env, result, search_item,
                              &(Search){t, ast->span, NULL, check_applications});
    return result;
}
