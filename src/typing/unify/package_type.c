// package_type.c: the module type that a package type stands for.
#include "typing/unify/package_type.h"
#include "typing/env/env.h"
#include "typing/env/module_type.h"
#include "typing/types/levels.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include <string.h>

// The part of a dotted name before its first dot. `*name` moves past that, or becomes NULL.
static Symbol take_component(const char **name) {
    size_t len = strcspn(*name, ".");
    Symbol component = sym_intern(*name, len);
    *name = (*name)[len] ? *name + len + 1 : NULL;
    return component;
}

Path *path_within(Typer *t, Path *module, Symbol dotted) {
    for (const char *rest = sym_text(dotted); rest;)
        module = path_dot(t->arena, module, take_component(&rest));
    return module;
}

Path *bind_anonymous(Typer *t, const Env **env, ModuleType *type, int32_t scope) {
    Ident *ident = typer_ident(t, sym_of("(module)"), scope);
    *env = env_add_parameter(t, *env, ident, type);
    return path_ident(ident);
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
        const TypeDecl *known =
            manifest->kind == TYPE_CONSTR ? env_find_type(t, env, manifest->path) : NULL;
        if (known) decl->immediacy = MAX(decl->immediacy, known->immediacy);
        item->type = decl;
    }
    return module_type_of_items(t, items);
}

ModuleType *module_type_of_package(Typer *t, const Env *env, Type *package) {
    package = type_repr(package);
    ModuleType *type = module_type_ident(t, package->package->path);
    for (size_t i = 0; i < package->arity; i++)
        type = with_manifest(t, env, type, sym_text(package->package->names.at[i]),
                             type_arg(package, i));
    return type;
}

Type *package_manifest(Typer *t, const Env *env, Path *path, Symbol name) {
    Path *module = bind_anonymous(t, &env, module_type_ident(t, path), t->types.level);
    const TypeDecl *decl = env_find_type(t, env, path_within(t, module, name));
    if (!decl || !decl->manifest || decl->is_private || decl->params.len > 0) return NULL;
    Type *manifest = type_without_ident(t, env, decl->manifest, module->root);
    return manifest ? type_instance(t, manifest) : NULL;
}
