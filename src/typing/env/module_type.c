// module_type.c: expanding, strengthening and searching module types.
#include "typing/env/module_type.h"

#include "typing/env/env.h"
#include "typing/types/decl_walk.h"
#include "typing/types/subst.h"
#include "typing/types/typer.h"

const char *sig_item_noun(SigItemKind kind) {
    static const char *const names[] = {
        [SIG_VALUE] = "value",
        [SIG_TYPE] = "type",
        [SIG_EXTENSION] = "extension constructor",
        [SIG_MODULE] = "module",
        [SIG_MODULE_TYPE] = "module type",
        [SIG_CLASS] = "class",
        [SIG_CLASS_TYPE] = "class type",
    };
    return names[kind];
}

// ---- Expanding

ModuleType *module_type_expand(Typer *t, const Env *env, ModuleType *type) {
    while (type->kind == MTY_IDENT) {
        ModuleType *definition = env_find_module_type(t, env, type->path);
        if (!definition || (definition->kind == MTY_IDENT && definition->path == type->path)) break;
        type = definition;
    }
    return type;
}

// At first, the type of each module of a recursive group is an ident without a name.
void module_type_refuse_unknown(Typer *t, Span span, const ModuleType *type) {
    if (type->kind == MTY_IDENT && !type->path->name.id)
        typer_error(t, span, "Illegal recursive module reference");
}

ModuleType *module_type_scrape(Typer *t, const Env *env, ModuleType *type) {
    if (type->kind == MTY_ALIAS) {
        ModuleType *target = module_type_at(t, env, type->path, true);
        if (target) type = target;
    }
    return module_type_expand(t, env, type);
}

SigItemVec signature_copy_items(Typer *t, Signature *signature) {
    SigItemVec items = signature_items(t, signature);
    if (items.len == 0) return (SigItemVec){0};
    return (SigItemVec){arena_copy(t->arena, items.at, items.len, sizeof *items.at), items.len,
                        items.len};
}

SigItem *sig_items_find(SigItemVec items, SigItemKind kind, Symbol name) {
    for (size_t i = 0; i < items.len; i++)
        if (items.at[i].kind == kind && !items.at[i].is_ghost &&
            sym_eq(items.at[i].ident->name, name))
            return &items.at[i];
    return NULL;
}

// ---- Strengthening

const TypeDecl *type_decl_strengthen(Typer *t, const TypeDecl *decl, Path *path) {
    bool is_abstract = decl->kind == DECL_ABSTRACT;
    if (decl->manifest && !(decl->is_private && is_abstract)) return decl;
    TypeDecl *strong = type_decl_copy(t, decl);
    strong->manifest = generic_constr(t, path, decl->params);
    if (is_abstract) strong->is_private = false;
    return strong;
}

static ModuleType *strengthen_signature(Typer *t, const Env *env, Signature *signature, Path *path,
                                        bool as_aliases) {
    SigItemVec items = signature_items(t, signature);
    SigItemVec strong = {NEW(t->arena, SigItem, items.len), 0, items.len};
    for (size_t i = 0; i < items.len; i++) {
        SigItem item = items.at[i];
        Path *member =
            sig_item_binds_path(&item) ? path_dot(t->arena, path, item.ident->name) : NULL;
        if (item.kind == SIG_TYPE) {
            if (is_row_type_name(item.ident->name)) continue;
            item.type = type_decl_strengthen(t, item.type, member);
        } else if (item.kind == SIG_MODULE_TYPE) {
            if (!item.module || as_aliases) item.module = module_type_ident(t, member);
        } else if (item.kind == SIG_MODULE && item.module->kind != MTY_ALIAS) {
            item.module = as_aliases ? module_type_alias(t, member)
                                     : module_type_strengthen(t, env, item.module, member, false);
        }
        if (!as_aliases && item.kind != SIG_TYPE) env = env_add_unnamed_item(t, env, &items.at[i]);
        strong.at[strong.len++] = item;
    }
    return module_type_of_items(t, strong);
}

ModuleType *module_type_strengthen(Typer *t, const Env *env, ModuleType *type, Path *path,
                                   bool as_aliases) {
    ModuleType *expanded = module_type_expand(t, env, type);
    if (expanded->kind == MTY_SIGNATURE)
        return strengthen_signature(t, env, expanded->signature, path, as_aliases);
    if (expanded->kind != MTY_FUNCTOR || !expanded->param_type) return expanded;

    // Functors are applicative: the result for X is the module at path(X).
    Ident *param = expanded->param ? expanded->param : typer_ident(t, sym_of("Arg"), path->scope);
    env = env_add_parameter(t, env, param, expanded->param_type);
    Path *applied = path_apply(t->arena, path, path_ident(param));
    return module_type_functor(t, param, expanded->param_type,
                               module_type_strengthen(t, env, expanded->result, applied, false));
}

ModuleType *module_type_at(Typer *t, const Env *env, Path *path, bool as_aliases) {
    path = env_normalize_module(t, env, path);
    ModuleType *type = env_find_module(t, env, path);
    if (!type || type->kind == MTY_ALIAS) return NULL;
    return module_type_strengthen(t, env, type, path, as_aliases && env_is_aliasable(t, env, path));
}

ModuleType *module_type_without_aliases(Typer *t, const Env *env, ModuleType *type) {
    if (type->kind == MTY_ALIAS) {
        ModuleType *target = module_type_at(t, env, type->path, false);
        if (target) type = target;
    }
    if (type->kind != MTY_SIGNATURE) return type;
    SigItemVec items = signature_copy_items(t, type->signature);
    env = env_add_unnamed_items(t, env, items);
    for (size_t i = 0; i < items.len; i++) {
        SigItem *item = &items.at[i];
        if (item->kind != SIG_MODULE) continue;
        item->module = module_type_without_aliases(t, env, item->module);
        item->is_absent = item->is_absent && item->module->kind == MTY_ALIAS;
    }
    return module_type_of_items(t, items);
}

ModuleType *module_type_as_specification(Typer *t, ModuleType *type) {
    if (type->kind == MTY_FUNCTOR)
        return module_type_functor(t, type->param, type->param_type,
                                   module_type_as_specification(t, type->result));
    if (type->kind != MTY_SIGNATURE) return type;
    SigItemVec items = signature_items(t, type->signature);
    SigItemVec kept = {0};
    for (size_t i = 0; i < items.len; i++) {
        SigItem item = items.at[i];
        if (item.vintage == VINTAGE_ADDED && !unit_current_is_library(t)) continue;
        if (item.kind == SIG_MODULE) {
            item.module = module_type_as_specification(t, item.module);
            item.is_absent = item.module->kind == MTY_ALIAS;
        }
        VEC_PUSH(t->arena, &kept, item);
    }
    return module_type_of_items(t, kept);
}

// ---- Searching

static bool item_creates_types(Typer *t, const Env *env, const SigItem *item) {
    if (item->kind == SIG_TYPE)
        return !item->type->manifest ||
               (item->type->kind == DECL_ABSTRACT && item->type->is_private);
    if (item->kind == SIG_MODULE) return module_type_creates_types(t, env, item->module);
    return item->kind == SIG_MODULE_TYPE;
}

bool module_type_creates_types(Typer *t, const Env *env, ModuleType *type) {
    type = module_type_expand(t, env, type);
    if (type->kind == MTY_FUNCTOR) return module_type_creates_types(t, env, type->result);
    if (type->kind != MTY_SIGNATURE) return type->kind == MTY_IDENT;
    SigItemVec items = signature_items(t, type->signature);
    for (size_t i = 0; i < items.len; i++)
        if (item_creates_types(t, env, &items.at[i])) return true;
    return false;
}

void module_type_each_item(Typer *t, const Env *env, ModuleType *type, VisitItem *visit,
                           void *context) {
    if (type->kind == MTY_FUNCTOR) {
        if (type->param_type) module_type_each_item(t, env, type->param_type, visit, context);
        if (type->param) env = env_add_parameter(t, env, type->param, type->param_type);
        module_type_each_item(t, env, type->result, visit, context);
    }
    if (type->kind != MTY_SIGNATURE) return;
    SigItemVec items = signature_items(t, type->signature);
    env = env_add_unnamed_items(t, env, items);
    for (size_t i = 0; i < items.len; i++) {
        const SigItem *item = &items.at[i];
        visit(context, env, item);
        if ((item->kind == SIG_MODULE || item->kind == SIG_MODULE_TYPE) && item->module)
            module_type_each_item(t, env, item->module, visit, context);
    }
}
