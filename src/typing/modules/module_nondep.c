// module_nondep.c: rewrites a module type so that it no longer mentions some idents: the parameter
// of a functor whose argument has no path, or the items that a structure does not export.
// Abbreviations are expanded. Where that is not enough, and the position allows it, a definition is
// forgotten:
//   sig type t = X.t  type u = A of X.t end   =>   sig type t  type u end
#include "typing/modules/module_nondep.h"
#include "typing/env/env.h"
#include "typing/env/module_type.h"
#include "typing/types/class_type.h"
#include "typing/types/decl_walk.h"
#include "typing/types/subst.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"

// Whether the result may be a supertype, a subtype, or neither.
typedef enum { MAY_WIDEN, MAY_NARROW, MUST_KEEP } Latitude;

typedef struct {
    Eliminator *eliminator;
    const Env *env;
} TypeEliminator;

static const Ident *ident_in_path(const Eliminator *e, const Path *path) {
    for (size_t i = 0; !path->is_global && i < e->idents.len; i++)
        if (path_mentions(path, e->idents.at[i])) return e->idents.at[i];
    return NULL;
}

static const Ident *ident_in_type(const Eliminator *e, Type *type) {
    TypeVec nodes = types_nodes(e->typer, (TypeVec){&type, 1, 1});
    for (size_t i = 0; i < nodes.len; i++) {
        const Type *node = nodes.at[i];
        const Path *path = node->kind == TYPE_CONSTR    ? node->path
                           : node->kind == TYPE_PACKAGE ? node->package->path
                           : node->kind == TYPE_VARIANT ? node->row->name
                                                        : NULL;
        const Ident *ident = path ? ident_in_path(e, path) : NULL;
        if (ident) return ident;
    }
    return NULL;
}

static Type *eliminate_in_type(void *context, Type *type) {
    TypeEliminator *types = context;
    Eliminator *e = types->eliminator;
    // An expansion may bring in another of the idents. Only recursive ones can do so for ever.
    size_t rounds = (size_t)e->idents.len * e->idents.len + 1;
    for (const Ident *ident; type && (ident = ident_in_type(e, type)); rounds--) {
        e->blocker = ident;
        if (rounds == 0) return NULL;
        type = type_without_ident(e->typer, types->env, type, ident);
    }
    return type;
}

static void forget_definition(TypeDecl *decl) {
    decl->kind = DECL_ABSTRACT;
    decl->constructors = (ConstructorDeclVec){0};
    decl->labels = (LabelDeclVec){0};
    decl->is_unboxed = false;
}

// A manifest that cannot be kept may still be known as a private one.
static void weaken_manifest(TypeEliminator *types, TypeDecl *decl, Type *manifest) {
    Typer *t = types->eliminator->typer;
    if (decl->kind != DECL_ABSTRACT) return;
    Type *expanded = type_expand_head_private(t, types->env, manifest);
    decl->manifest = eliminate_in_type(types, expanded);
    decl->is_private = decl->manifest != NULL;
}

static const TypeDecl *eliminate_in_type_decl(Eliminator *e, const Env *env, const TypeDecl *decl,
                                              Latitude latitude) {
    Typer *t = e->typer;
    TypeEliminator types = {e, env};
    TypeMapper mapper = {eliminate_in_type, &types};
    TypeDecl *result = type_decl_copy(t, decl);
    if (!map_types(t, mapper, &result->params)) return NULL;
    if (!map_type_definition(t, mapper, result)) {
        if (latitude != MAY_WIDEN) return NULL;
        forget_definition(result);
        result->is_private = false;
    }
    if (!decl->manifest) return result;
    result->manifest = eliminate_in_type(&types, decl->manifest);
    if (!result->manifest) {
        if (latitude != MAY_WIDEN) return NULL;
        weaken_manifest(&types, result, decl->manifest);
    }
    if (result->manifest && type_has_private_row(result->manifest)) result->is_private = true;
    return result;
}

static const ExtensionDecl *eliminate_in_extension(Eliminator *e, const Env *env,
                                                   const ExtensionDecl *decl) {
    Typer *t = e->typer;
    TypeEliminator types = {e, env};
    Type *extended = eliminate_in_type(&types, generic_constr(t, decl->type_path, decl->params));
    if (!extended || type_repr(extended)->kind != TYPE_CONSTR) return NULL;
    extended = type_repr(extended);
    ExtensionDecl *result = arena_copy(t->arena, decl, 1, sizeof *decl);
    result->type_path = extended->path;
    result->params = (TypeVec){extended->args, extended->arity, extended->arity};
    TypeMapper mapper = {eliminate_in_type, &types};
    return map_constructor(t, mapper, &result->constructor) ? result : NULL;
}

// The types of a class share their nodes, so they are rewritten as one.
static Type *next_component(void *components, Type *type) {
    (void)type;
    Type ***next = components;
    return *(*next)++;
}

static const ClassDecl *eliminate_in_class(Eliminator *e, const Env *env, const ClassDecl *decl) {
    Typer *t = e->typer;
    ClassDecl *result = arena_copy(t->arena, decl, 1, sizeof *decl);
    TypeVec types = class_decl_types(t, decl);
    Type *all = eliminate_in_type(&(TypeEliminator){e, env},
                                  type_generic(type_new_tuple(t, types.at, types.len)));
    if (!all) return NULL;
    Type **components = type_repr(all)->args;
    result->type.name = NULL;
    map_class_decl(t, (TypeMapper){next_component, &components}, result);
    if (decl->type.name && !ident_in_type(e, decl->type.name)) result->type.name = decl->type.name;
    return result;
}

static ModuleType *eliminate(Eliminator *e, const Env *env, ModuleType *type, Latitude latitude);

static bool eliminate_item(Eliminator *e, const Env *env, SigItem *item, Latitude latitude) {
    switch (item->kind) {
    case SIG_VALUE: {
        ValueDecl *value = arena_copy(e->typer->arena, item->value, 1, sizeof *value);
        value->type = eliminate_in_type(&(TypeEliminator){e, env}, value->type);
        item->value = value;
        return value->type != NULL;
    }
    case SIG_TYPE:
        item->type = eliminate_in_type_decl(e, env, item->type, latitude);
        return item->type != NULL;
    case SIG_EXTENSION:
        item->extension = eliminate_in_extension(e, env, item->extension);
        return item->extension != NULL;
    case SIG_CLASS:
    case SIG_CLASS_TYPE:
        item->class_decl = eliminate_in_class(e, env, item->class_decl);
        return item->class_decl != NULL;
    case SIG_MODULE:
        item->module = eliminate(e, env, item->module, latitude);
        if (item->module && item->is_absent && item->module->kind != MTY_ALIAS) {
            item->is_absent = false;
            e->changed_layout = true;
        }
        return item->module != NULL;
    case SIG_MODULE_TYPE:
        if (!item->module) return true;
        item->module = eliminate(e, env, item->module, MUST_KEEP);
        return item->module != NULL || latitude == MAY_WIDEN;
    }
    diag_bug("corrupt SigItem kind %d", (int)item->kind);
}

static ModuleType *eliminate_in_signature(Eliminator *e, const Env *env, Signature *signature,
                                          Latitude latitude) {
    Typer *t = e->typer;
    SigItemVec items = signature_items(t, signature);
    SigItemVec result = {NEW(t->arena, SigItem, items.len), items.len, items.len};
    env = env_add_unnamed_items(t, env, items);
    for (size_t i = 0; i < items.len; i++) {
        result.at[i] = items.at[i];
        if (!eliminate_item(e, env, &result.at[i], latitude)) return NULL;
    }
    return module_type_of_items(t, result);
}

static ModuleType *eliminate_in_functor(Eliminator *e, const Env *env, const ModuleType *functor,
                                        Latitude latitude) {
    ModuleType *param_type = NULL;
    if (functor->param_type) {
        Latitude opposite = latitude == MAY_WIDEN    ? MAY_NARROW
                            : latitude == MAY_NARROW ? MAY_WIDEN
                                                     : MUST_KEEP;
        param_type = eliminate(e, env, functor->param_type, opposite);
        if (!param_type) return NULL;
    }
    if (functor->param) env = env_add_parameter(e->typer, env, functor->param, functor->param_type);
    ModuleType *result = eliminate(e, env, functor->result, latitude);
    return result ? module_type_functor(e->typer, functor->param, param_type, result) : NULL;
}

static ModuleType *eliminate(Eliminator *e, const Env *env, ModuleType *type, Latitude latitude) {
    if (type->kind == MTY_SIGNATURE)
        return eliminate_in_signature(e, env, type->signature, latitude);
    if (type->kind == MTY_FUNCTOR) return eliminate_in_functor(e, env, type, latitude);
    const Ident *ident = ident_in_path(e, type->path);
    if (!ident) return type;
    e->blocker = ident;
    ModuleType *definition = type->kind == MTY_IDENT
                                 ? env_find_module_type(e->typer, env, type->path)
                                 : env_find_module(e->typer, env, type->path);
    return definition ? eliminate(e, env, definition, latitude) : NULL;
}

ModuleType *eliminate_in_module_type(Eliminator *e, const Env *env, ModuleType *type) {
    return eliminate(e, env, type, MAY_WIDEN);
}

bool eliminate_in_item(Eliminator *e, const Env *env, SigItem *item) {
    return eliminate_item(e, env, item, MAY_WIDEN);
}
