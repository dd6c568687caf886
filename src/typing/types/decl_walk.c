// decl_walk.c: building, mapping and listing the types within declarations.
#include "typing/types/decl_walk.h"

#include "typing/types/class_type.h"
#include "typing/types/levels.h"
#include "typing/types/object_type.h"
#include "typing/types/typer.h"

#include <string.h>

Type *generic_constr(Typer *t, Path *path, TypeVec args) {
    return type_generic(type_new_constr(t, path, args.at, args.len));
}

TypeDecl *type_decl_copy(Typer *t, const TypeDecl *decl) {
    return arena_copy(t->arena, decl, 1, sizeof *decl);
}

TypeDecl *type_decl_abstract(Typer *t, size_t arity, Span span) {
    TypeDecl *decl = NEW(t->arena, TypeDecl, 1);
    decl->span = span;
    decl->variance = NEW(t->arena, Variance, arity);
    for (size_t i = 0; i < arity; i++) {
        Type *param = type_generic(type_new_var(t));
        VEC_PUSH(t->arena, &decl->params, param);
        decl->variance[i] = VARIANCE_UNKNOWN;
    }
    return decl;
}

bool params_are_free(TypeVec params) {
    for (size_t i = 0; i < params.len; i++) {
        if (!type_is_var(params.at[i])) return false;
        for (size_t j = 0; j < i; j++)
            if (type_repr(params.at[j]) == type_repr(params.at[i])) return false;
    }
    return true;
}

bool type_decl_is_renaming(const TypeDecl *decl) {
    const Type *manifest = type_repr(decl->manifest);
    if (manifest->kind != TYPE_CONSTR || manifest->arity != decl->params.len) return false;
    for (size_t i = 0; i < manifest->arity; i++)
        if (type_arg(manifest, i) != type_repr(decl->params.at[i])) return false;
    return true;
}

Symbol row_type_name(Typer *t, Symbol type) {
    return sym_of(arena_printf(t->arena, "%s#row", sym_text(type)));
}

bool is_row_type_name(Symbol name) { return sym_len(name) > 0 && strchr(sym_text(name) + 1, '#'); }

bool type_has_private_row(Type *type) {
    type = type_repr(type);
    return (type->kind == TYPE_VARIANT || type->kind == TYPE_OBJECT) &&
           type_row_end(type)->kind == TYPE_CONSTR;
}

// ---- Listing

static void list_types(Typer *t, TypeVec *list, TypeVec types) {
    for (size_t i = 0; i < types.len; i++) VEC_PUSH(t->arena, list, types.at[i]);
}

static void list_labels(Typer *t, TypeVec *list, LabelDeclVec labels) {
    for (size_t i = 0; i < labels.len; i++) VEC_PUSH(t->arena, list, labels.at[i].type);
}

static void list_constructor(Typer *t, TypeVec *list, const ConstructorDecl *constructor) {
    list_types(t, list, constructor->args);
    list_labels(t, list, constructor->labels);
    if (constructor->result) VEC_PUSH(t->arena, list, constructor->result);
}

TypeVec constructor_arg_types(Typer *t, const ConstructorDecl *constructor) {
    if (constructor->labels.len == 0) return constructor->args;
    TypeVec list = {0};
    list_labels(t, &list, constructor->labels);
    return list;
}

TypeVec constructor_existentials(Typer *t, const ConstructorDecl *constructor) {
    TypeVec existentials = {0};
    TypeVec args = constructor_arg_types(t, constructor);
    if (!constructor->result || args.len == 0) return existentials;
    TypeVec vars = type_free_vars(t, type_generic(type_new_tuple(t, args.at, args.len)));
    for (size_t i = 0; i < vars.len; i++)
        if (!type_contains(t, constructor->result, vars.at[i]))
            VEC_PUSH(t->arena, &existentials, vars.at[i]);
    return existentials;
}

TypeVec type_decl_types(Typer *t, const TypeDecl *decl) {
    TypeVec list = {0};
    list_types(t, &list, decl->params);
    if (decl->manifest) VEC_PUSH(t->arena, &list, decl->manifest);
    list_labels(t, &list, decl->labels);
    for (size_t i = 0; i < decl->constructors.len; i++)
        list_constructor(t, &list, &decl->constructors.at[i]);
    return list;
}

TypeVec sig_item_types(Typer *t, const SigItem *item) {
    TypeVec list = {0};
    if (item->kind == SIG_TYPE) return type_decl_types(t, item->type);
    if (item->kind == SIG_CLASS || item->kind == SIG_CLASS_TYPE)
        return class_decl_types(t, item->class_decl);
    if (item->kind == SIG_VALUE) VEC_PUSH(t->arena, &list, item->value->type);
    if (item->kind == SIG_EXTENSION) {
        Type *extended = generic_constr(t, item->extension->type_path, item->extension->params);
        VEC_PUSH(t->arena, &list, extended);
        list_constructor(t, &list, &item->extension->constructor);
    }
    return list;
}

static void list_unmarked(Typer *t, TypeVec *nodes, Type *type, uint32_t mark) {
    if (type->mark == mark) return;
    type->mark = mark;
    VEC_PUSH(t->arena, nodes, type);
}

TypeVec types_nodes(Typer *t, TypeVec roots) {
    TypeVec nodes = {0};
    uint32_t mark = type_new_mark(t);
    for (size_t i = 0; i < roots.len; i++) list_unmarked(t, &nodes, type_repr(roots.at[i]), mark);
    for (size_t n = 0; n < nodes.len; n++)
        for (TypeIter it = type_iter(t, nodes.at[n]); type_next(&it);)
            list_unmarked(t, &nodes, it.child, mark);
    return nodes;
}

// ---- Mapping

// Gives a vector items of its own, so that they can be replaced.
#define UNSHARE(t, v)                                                                        \
    ((v)->at = (v)->len ? arena_copy((t)->arena, (v)->at, (v)->len, sizeof *(v)->at) : NULL, \
     (v)->cap = (v)->len)

bool map_type(TypeMapper mapper, Type **type) {
    if (!*type) return true;
    *type = mapper.apply(mapper.context, *type);
    return *type != NULL;
}

bool map_types(Typer *t, TypeMapper mapper, TypeVec *types) {
    UNSHARE(t, types);
    for (size_t i = 0; i < types->len; i++)
        if (!map_type(mapper, &types->at[i])) return false;
    return true;
}

static bool map_labels(Typer *t, TypeMapper mapper, LabelDeclVec *labels) {
    UNSHARE(t, labels);
    for (size_t i = 0; i < labels->len; i++)
        if (!map_type(mapper, &labels->at[i].type)) return false;
    return true;
}

bool map_constructor(Typer *t, TypeMapper mapper, ConstructorDecl *constructor) {
    return map_types(t, mapper, &constructor->args) &&
           map_labels(t, mapper, &constructor->labels) && map_type(mapper, &constructor->result);
}

bool map_type_definition(Typer *t, TypeMapper mapper, TypeDecl *decl) {
    UNSHARE(t, &decl->constructors);
    for (size_t i = 0; i < decl->constructors.len; i++)
        if (!map_constructor(t, mapper, &decl->constructors.at[i])) return false;
    return map_labels(t, mapper, &decl->labels);
}

bool map_type_decl(Typer *t, TypeMapper mapper, TypeDecl *decl) {
    return map_types(t, mapper, &decl->params) && map_type(mapper, &decl->manifest) &&
           map_type_definition(t, mapper, decl);
}

static Type *copy_type(void *copy, Type *type) { return type_copy(copy, type); }

TypeDecl *type_decl_instance(Typer *t, const TypeDecl *decl) {
    TypeDecl *instance = type_decl_copy(t, decl);
    TypeCopy copy = type_copy_begin(t);
    map_type_decl(t, (TypeMapper){copy_type, &copy}, instance);
    type_copy_end(&copy);
    return instance;
}

void type_decl_generalize(Typer *t, const TypeDecl *decl) {
    TypeVec types = type_decl_types(t, decl);
    for (size_t i = 0; i < types.len; i++) type_generalize(t, types.at[i]);
}

// ---- Module types

static ModuleType *module_type_new(Typer *t, ModuleType type) {
    return arena_copy(t->arena, &type, 1, sizeof type);
}

ModuleType *module_type_ident(Typer *t, Path *path) {
    return module_type_new(t, (ModuleType){.kind = MTY_IDENT, .path = path});
}

ModuleType *module_type_alias(Typer *t, Path *module) {
    return module_type_new(t, (ModuleType){.kind = MTY_ALIAS, .path = module});
}

ModuleType *module_type_of_signature(Typer *t, Signature *signature) {
    return module_type_new(t, (ModuleType){.kind = MTY_SIGNATURE, .signature = signature});
}

ModuleType *module_type_of_items(Typer *t, SigItemVec items) {
    Signature *signature = NEW(t->arena, Signature, 1);
    signature->items = items;
    return module_type_of_signature(t, signature);
}

ModuleType *module_type_functor(Typer *t, Ident *param, ModuleType *param_type,
                                ModuleType *result) {
    return module_type_new(
        t, (ModuleType){
               .kind = MTY_FUNCTOR, .param = param, .param_type = param_type, .result = result});
}
