// decl_walk.h: building, mapping and listing the types within declarations.
#ifndef TYPING_TYPES_DECL_WALK_H
#define TYPING_TYPES_DECL_WALK_H

#include "typing/types/decl.h"

Type *generic_constr(Typer *t, Path *path, TypeVec args);
TypeDecl *type_decl_copy(Typer *t, const TypeDecl *decl); // Shallow.

// A public abstract type with generic parameters of unknown variance.
TypeDecl *type_decl_abstract(Typer *t, size_t arity, Span span);

// Whether the parameters are distinct variables: no `constraint` narrows them.
bool params_are_free(TypeVec params);

// Whether the manifest, which it has, is a constructor applied to the parameters in order.
bool type_decl_is_renaming(const TypeDecl *decl);

// A private row, `type t = private [> ...]`, ends in an abstract type `t#row` declared before it.
Symbol row_type_name(Typer *t, Symbol type);
bool is_row_type_name(Symbol name);
bool type_has_private_row(Type *type);

static inline bool constructor_is_constant(const ConstructorDecl *constructor) {
    return constructor->args.len == 0 && constructor->labels.len == 0;
}

// ---- Listing

TypeVec constructor_arg_types(Typer *t, const ConstructorDecl *constructor); // Or its fields'.
TypeVec constructor_existentials(Typer *t, const ConstructorDecl *constructor);

// Every type that is written in the declaration, parameters included. None for a module.
TypeVec type_decl_types(Typer *t, const TypeDecl *decl);
TypeVec sig_item_types(Typer *t, const SigItem *item);

// Every node that can be reached from `roots`, once, parents first.
TypeVec types_nodes(Typer *t, TypeVec roots);

// ---- Mapping. Each replaces its last argument, which is a shallow copy, and is false if `apply`
// gave NULL.

typedef struct {
    Type *(*apply)(void *context, Type *type);
    void *context;
} TypeMapper;

bool map_type(TypeMapper mapper, Type **type); // An optional type stays absent.
bool map_types(Typer *t, TypeMapper mapper, TypeVec *types);
bool map_constructor(Typer *t, TypeMapper mapper, ConstructorDecl *constructor);
bool map_type_definition(Typer *t, TypeMapper mapper, TypeDecl *decl); // Constructors and labels.
bool map_type_decl(Typer *t, TypeMapper mapper, TypeDecl *decl);       // And all the rest.

// A copy whose generic nodes are fresh, at the current level.
TypeDecl *type_decl_instance(Typer *t, const TypeDecl *decl);
void type_decl_generalize(Typer *t, const TypeDecl *decl);

// ---- Module types

ModuleType *module_type_ident(Typer *t, Path *path);
ModuleType *module_type_alias(Typer *t, Path *module);
ModuleType *module_type_of_signature(Typer *t, Signature *signature);
ModuleType *module_type_of_items(Typer *t, SigItemVec items);
ModuleType *module_type_functor(Typer *t, Ident *param, ModuleType *param_type, ModuleType *result);

#endif
