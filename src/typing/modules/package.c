// package.c: first-class modules.
#include "typing/env/expand.h"
#include "typing/env/module_type.h"
#include "typing/modules/inclusion.h"
#include "typing/modules/module_expr.h"
#include "typing/modules/modules.h"
#include "typing/report/type_print.h"
#include "typing/types/decl_walk.h"
#include "typing/types/levels.h"
#include "typing/types/subst.h"
#include "typing/types/typer.h"
#include "typing/unify/unify.h"

#include <string.h>

// The part of a dotted name before its first dot. `*name` moves past that, or becomes NULL.
static Symbol take_component(const char **name) {
    size_t len = strcspn(*name, ".");
    Symbol component = sym_intern(*name, len);
    *name = (*name)[len] ? *name + len + 1 : NULL;
    return component;
}

static Path *path_within(Typer *t, Path *module, Symbol dotted) {
    for (const char *rest = sym_text(dotted); rest;)
        module = path_dot(t->arena, module, take_component(&rest));
    return module;
}

// Gives a path to a module of type `type`, so that its types can be looked up.
static Path *bind_anonymous(Typer *t, const Env **env, ModuleType *type, int32_t scope) {
    Ident *ident = typer_ident(t, sym_of("(module)"), scope);
    *env = env_add_parameter(t, *env, ident, type);
    return path_ident(ident);
}

// ---- Package types

static void check_constrainable(Typer *t, const Env *env, Path *module, const AstPath *name) {
    const char *text = env_name_text(t, name);
    const TypeDecl *decl = env_find_type(t, env, path_within(t, module, sym_of(text)));
    if (!decl)
        typer_error(t, name->span, "The signature constrained by `with` has no component named %s",
                    text);
    if (decl->params.len > 0 || decl->kind != DECL_ABSTRACT || decl->manifest)
        typer_error(t, name->span,
                    "A package type can constrain only abstract types without parameters, and %s "
                    "is not one",
                    text);
}

Type *package_type_of_ast(Typer *t, const Env *env, const AstType *ast, TypeVec args) {
    Package *package = NEW(t->arena, Package, 1);
    package->path = env_lookup_module_type(t, env, ast->package.path);
    if (args.len == 0) return type_new_package(t, package, NULL);

    Path *module = bind_anonymous(t, &env, module_type_ident(t, package->path), t->types.level);
    Type **sorted = NEW(t->arena, Type *, args.len);
    for (size_t i = 0; i < args.len; i++) {
        const AstPath *written = ast->package.constraints.at[i].path;
        check_constrainable(t, env, module, written);
        Symbol name = sym_of(env_name_text(t, written));
        VEC_PUSH(t->arena, &package->names, name);
        Symbol *names = package->names.at;
        size_t at = i;
        for (; at > 0 && sym_compare(names[at - 1], name) >= 0; at--) {
            if (sym_eq(names[at - 1], name))
                typer_error(t, written->span, "Multiple constraints for type %s", sym_text(name));
            names[at] = names[at - 1];
            sorted[at] = sorted[at - 1];
        }
        names[at] = name;
        sorted[at] = args.at[i];
    }
    return type_new_package(t, package, sorted);
}

// `type`, in which the type at the dotted `name` now equals `manifest`.
static ModuleType *with_manifest(Typer *t, const Env *env, ModuleType *type, const char *name,
                                 Type *manifest) {
    type = module_type_expand(t, env, type);
    if (type->kind != MTY_SIGNATURE) return type;
    SigItemVec items = signature_copy_items(t, type->signature);
    Symbol component = take_component(&name);
    SigItem *item = sig_items_find(items, name ? SIG_MODULE : SIG_TYPE, component);
    if (!item) return type;
    if (name) {
        item->module =
            with_manifest(t, env_add_unnamed_items(t, env, items), item->module, name, manifest);
    } else {
        TypeDecl *decl = type_decl_copy(t, item->type);
        decl->manifest = manifest;
        item->type = decl;
    }
    return module_type_of_items(t, items);
}

static ModuleType *module_type_of_package(Typer *t, const Env *env, Type *package) {
    package = type_repr(package);
    ModuleType *type = module_type_ident(t, package->package->path);
    for (size_t i = 0; i < package->arity; i++)
        type = with_manifest(t, env, type, sym_text(package->package->names.at[i]),
                             type_arg(package, i));
    return type;
}

bool package_is_subtype(Typer *t, const Env *env, Type *sub, Type *super) {
    const Coercion *coercion;
    return include_try(t, env, module_type_of_package(t, env, sub),
                       module_type_of_package(t, env, super), &coercion) &&
           !coercion;
}

Type *package_manifest(Typer *t, const Env *env, Path *path, Symbol name) {
    Path *module = bind_anonymous(t, &env, module_type_ident(t, path), t->types.level);
    const TypeDecl *decl = env_find_type(t, env, path_within(t, module, name));
    if (!decl || !decl->manifest || decl->is_private || decl->params.len > 0) return NULL;
    Type *manifest = type_without_ident(t, env, decl->manifest, module->root);
    return manifest ? type_instance(t, manifest) : NULL;
}

// ---- Packing and unpacking

// A type that the module lacks is left for the inclusion check to report.
static void unify_constraints(Typer *t, const Env *env, const TypedModule *module, Type *package,
                              int32_t level) {
    Path *path = module->kind == TMOD_ADDRESS
                     ? module->path
                     : bind_anonymous(t, &env, module->type, type_new_scope(t));
    for (size_t i = 0; i < package->arity; i++) {
        Symbol name = package->package->names.at[i];
        Path *member = env_normalize_path(t, env, path_within(t, path, name));
        const TypeDecl *decl = env_find_type(t, env, member);
        if (!decl || decl->params.len > 0) continue;
        Type *actual = type_new_constr(t, member, NULL, 0);
        if (!type_lower_to(t, env, actual, level, NULL))
            typer_error(t, module->span,
                        "The type %s in this module cannot be exported: it depends on a type that "
                        "is local to the module",
                        sym_text(name));
        Clash clash = {0};
        if (type_unify(t, env, actual, package->args[i], &clash)) continue;
        clash_report(t, env, module->span, &clash,
                     arena_printf(t->arena, "The type %s of this module is", sym_text(name)),
                     "but it was expected to be");
        typer_abort(t);
    }
}

TypedModule *package_pack(Typer *t, const Env *env, const AstModule *module, Type *package) {
    int32_t level = t->types.level;
    type_enter_level(t);
    TypedModule *typed = module_infer(t, env, module, (ModuleSite){0});
    package = type_repr(package);
    if (package->arity > 0) unify_constraints(t, env, typed, package, level);
    typed = module_constrain(t, env, typed, module_type_of_package(t, env, package));
    t->types.level = level;
    return typed;
}

ModuleType *package_unpack(Typer *t, const Env *env, Span span, Type *type) {
    Type *package = type_expand_head(t, env, type);
    if (package->kind == TYPE_VAR)
        typer_error(t, span, "The signature for this packaged module couldn't be inferred.");
    if (package->kind != TYPE_PACKAGE)
        typer_error(t, span, "This expression is not a packed module. It has type %s",
                    type_text(t, env, type));
    if (type_free_vars(t, package).len > 0)
        typer_error(t, span, "The type of this packed module contains variables: %s",
                    type_text(t, env, type));
    return module_type_of_package(t, env, package);
}
