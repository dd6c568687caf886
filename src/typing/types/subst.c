// subst.c: substitution of paths.
#include "typing/types/subst.h"

#include "typing/types/class_type.h"
#include "typing/types/decl_walk.h"
#include "typing/types/levels.h"
#include "typing/types/typer.h"

// One of these is set.
typedef struct {
    Path *path;
    const TypeDecl *abbreviation;
    ModuleType *module_type;
} Replacement;

struct Subst {
    Map replacements;
    const Subst *outer; // Applies to whatever this one does not replace.
    uint32_t oldest;    // No path is replaced whose idents are all older than this.
};

enum { KEEP_SCOPE = -1 };

Subst *subst_new(Typer *t) {
    Subst *subst = NEW(t->arena, Subst, 1);
    subst->oldest = UINT32_MAX;
    return subst;
}

static Subst *subst_extend(Typer *t, const Subst *outer) {
    Subst *subst = subst_new(t);
    subst->outer = outer;
    if (outer) subst->oldest = outer->oldest;
    return subst;
}

// Paths are aligned, which leaves room for the kind.
static uint64_t key_of(SigItemKind kind, const Path *path) { return map_address(path) + kind; }

static void add(Typer *t, Subst *subst, SigItemKind kind, Path *from, Replacement to) {
    subst->oldest = MIN(subst->oldest, from->newest);
    map_slot(t->arena, &subst->replacements, key_of(kind, from))->pointer =
        arena_copy(t->arena, &to, 1, sizeof to);
}

void subst_add_path(Typer *t, Subst *subst, SigItemKind kind, Path *from, Path *to) {
    add(t, subst, kind, from, (Replacement){.path = to});
}

void subst_add_abbreviation(Typer *t, Subst *subst, Path *from, const TypeDecl *abbreviation) {
    add(t, subst, SIG_TYPE, from, (Replacement){.abbreviation = abbreviation});
}

void subst_add_module_type(Typer *t, Subst *subst, Path *from, ModuleType *to) {
    Replacement replacement = {.module_type = to};
    if (to->kind == MTY_IDENT) replacement = (Replacement){.path = to->path};
    add(t, subst, SIG_MODULE_TYPE, from, replacement);
}

static Replacement find(const Subst *subst, SigItemKind kind, const Path *path) {
    for (; subst && !path->is_global; subst = subst->outer) {
        const Replacement *found = map_get(&subst->replacements, key_of(kind, path)).pointer;
        if (found) return *found;
    }
    return (Replacement){0};
}

Path *subst_path(Typer *t, const Subst *subst, SigItemKind kind, Path *path) {
    if (path->is_global || path->newest < subst->oldest) return path;
    Path *replacement = find(subst, kind, path).path;
    if (replacement) return replacement;
    if (path->kind == PATH_IDENT) return path;
    Path *parent =
        subst_path(t, subst, path->kind == PATH_INLINE ? kind : SIG_MODULE, path->parent);
    if (path->kind == PATH_APPLY)
        return path_apply(t->arena, parent, subst_path(t, subst, SIG_MODULE, path->argument));
    if (parent == path->parent) return path;
    return path->kind == PATH_DOT ? path_dot(t->arena, parent, path->name)
                                  : path_inline(t->arena, parent, path->name);
}

// ---- Types

static Path *map_type_path(TypeMap *map, Path *path) {
    return subst_path(map->typer, map->context, SIG_TYPE, path);
}

static Path *map_package_path(TypeMap *map, Path *path) {
    return subst_path(map->typer, map->context, SIG_MODULE_TYPE, path);
}

static Type *map_abbreviation(TypeMap *map, Path *path, Type **args, size_t count) {
    const TypeDecl *abbreviation = find(map->context, SIG_TYPE, path).abbreviation;
    if (!abbreviation) return NULL;
    TypeCopy copy = type_copy_begin(map->typer);
    copy.level = LEVEL_GENERIC;
    for (size_t i = 0; i < count; i++)
        type_copy_bind(&copy, type_repr(abbreviation->params.at[i]), args[i]);
    Type *body = type_copy(&copy, abbreviation->manifest);
    type_copy_end(&copy);
    return body;
}

static TypeMap type_map_of(Typer *t, const Subst *subst) {
    return (TypeMap){.typer = t,
                     .context = (void *)subst,
                     .map_path = map_type_path,
                     .map_package = map_package_path,
                     .map_constr = map_abbreviation};
}

static Type *apply_type_map(void *map, Type *type) { return type_map(map, type); }

const TypeDecl *subst_type_decl(Typer *t, const Subst *subst, const TypeDecl *decl) {
    TypeMap map = type_map_of(t, subst);
    TypeDecl *copy = type_decl_copy(t, decl);
    map_type_decl(t, (TypeMapper){apply_type_map, &map}, copy);
    return copy;
}

static ValueDecl *subst_value(Typer *t, const Subst *subst, const ValueDecl *decl) {
    ValueDecl *copy = arena_copy(t->arena, decl, 1, sizeof *decl);
    TypeMap map = type_map_of(t, subst);
    if (subst->outer || subst->replacements.len > 0) copy->type = type_map(&map, decl->type);
    return copy;
}

static const ExtensionDecl *subst_extension(Typer *t, const Subst *subst,
                                            const ExtensionDecl *decl) {
    TypeMap map = type_map_of(t, subst);
    TypeMapper mapper = {apply_type_map, &map};
    ExtensionDecl *copy = arena_copy(t->arena, decl, 1, sizeof *decl);
    copy->type_path = subst_path(t, subst, SIG_TYPE, decl->type_path);
    map_types(t, mapper, &copy->params);
    map_constructor(t, mapper, &copy->constructor);
    return copy;
}

static const ClassDecl *subst_class(Typer *t, const Subst *subst, const ClassDecl *decl) {
    TypeMap map = type_map_of(t, subst);
    ClassDecl *copy = arena_copy(t->arena, decl, 1, sizeof *decl);
    map_class_decl(t, (TypeMapper){apply_type_map, &map}, copy);
    return copy;
}

// ---- Modules

static ModuleType *subst_functor(Typer *t, const Subst *subst, const ModuleType *functor) {
    ModuleType *param_type =
        functor->param_type ? subst_module_type(t, subst, functor->param_type) : NULL;
    Ident *param = NULL;
    if (functor->param) {
        param = typer_ident(t, functor->param->name, functor->param->scope);
        Subst *inner = subst_extend(t, subst);
        subst_add_path(t, inner, SIG_MODULE, path_ident(functor->param), path_ident(param));
        subst = inner;
    }
    return module_type_functor(t, param, param_type, subst_module_type(t, subst, functor->result));
}

ModuleType *subst_module_type(Typer *t, const Subst *subst, ModuleType *type) {
    switch (type->kind) {
    case MTY_IDENT: {
        ModuleType *replacement = find(subst, SIG_MODULE_TYPE, type->path).module_type;
        if (replacement) return replacement;
        return module_type_ident(t, subst_path(t, subst, SIG_MODULE_TYPE, type->path));
    }
    case MTY_ALIAS: return module_type_alias(t, subst_path(t, subst, SIG_MODULE, type->path));
    case MTY_FUNCTOR: return subst_functor(t, subst, type);
    case MTY_SIGNATURE: {
        Signature *delayed = NEW(t->arena, Signature, 1);
        *delayed = (Signature){.source = type->signature, .pending = subst};
        return module_type_of_signature(t, delayed);
    }
    }
    diag_bug("corrupt ModuleType kind %d", (int)type->kind);
}

SigItem subst_item(Typer *t, const Subst *subst, const SigItem *item) {
    SigItem result = *item;
    switch (item->kind) {
    case SIG_VALUE: result.value = subst_value(t, subst, item->value); break;
    case SIG_TYPE: result.type = subst_type_decl(t, subst, item->type); break;
    case SIG_EXTENSION: result.extension = subst_extension(t, subst, item->extension); break;
    case SIG_CLASS:
    case SIG_CLASS_TYPE: result.class_decl = subst_class(t, subst, item->class_decl); break;
    case SIG_MODULE:
    case SIG_MODULE_TYPE:
        if (item->module) result.module = subst_module_type(t, subst, item->module);
        break;
    }
    return result;
}

static SigItemVec rename_items(Typer *t, const Subst *outer, SigItemVec items, int32_t scope) {
    SigItemVec renamed = {NEW(t->arena, SigItem, items.len), items.len, items.len};
    Subst *subst = subst_extend(t, outer);
    // All idents first: recursive items refer to later ones.
    for (size_t i = 0; i < items.len; i++) {
        const SigItem *item = &items.at[i];
        Ident *fresh =
            typer_ident(t, item->ident->name, scope == KEEP_SCOPE ? item->ident->scope : scope);
        renamed.at[i] = *item;
        renamed.at[i].ident = fresh;
        if (sig_item_binds_path(item))
            subst_add_path(t, subst, item->kind, path_ident(item->ident), path_ident(fresh));
    }
    for (size_t i = 0; i < items.len; i++) renamed.at[i] = subst_item(t, subst, &renamed.at[i]);
    return renamed;
}

SigItemVec signature_items(Typer *t, Signature *signature) {
    if (signature->source) {
        SigItemVec source = signature_items(t, signature->source);
        signature->items = rename_items(t, signature->pending, source, KEEP_SCOPE);
        signature->source = NULL;
    }
    return signature->items;
}

SigItemVec signature_fresh_items(Typer *t, Signature *signature, int32_t scope) {
    if (!signature->source) return rename_items(t, NULL, signature->items, scope);
    return rename_items(t, signature->pending, signature_items(t, signature->source), scope);
}

ModuleType *functor_result(Typer *t, const ModuleType *functor, Path *argument) {
    if (!functor->param) return functor->result;
    Subst *subst = subst_new(t);
    subst_add_path(t, subst, SIG_MODULE, path_ident(functor->param), argument);
    return subst_module_type(t, subst, functor->result);
}
