// type_decl.h: from the declarations of types, extensions and values to signature items.
// Each function aborts on an error.
#ifndef TYPING_DECL_TYPE_DECL_H
#define TYPING_DECL_TYPE_DECL_H

#include "typing/tree/typed_module.h"

// ---- Types (type_decl.c)

// `type ... and ...`, which also enters `*env`. A private row gives two items.
SigItemVec type_decl_group(Typer *t, const Env **env, AstTypeDeclVec decls, bool is_recursive);

// The abstract type `t#row` that `type t = private [> ...]` needs, or NULL for any other form.
TypeDecl *type_decl_private_row(Typer *t, const AstTypeDecl *ast);

// `with type ast`, which is written in `env` and refines `original`, which `inner` explains.
// `row` is the path of the type that type_decl_private_row gave, if any.
const TypeDecl *type_decl_refine(Typer *t, const Env *env, const AstTypeDecl *ast, Path *row,
                                 const Env *inner, const TypeDecl *original);

// These two work among the current type variables. `owner` is the type being defined or extended.
TypeVec type_decl_params(Typer *t, AstTypeParamVec params);
ConstructorDecl type_decl_constructor(Typer *t, const Env *env, const AstCtorDecl *ast,
                                      Path *owner);

// ---- Groups (type_graph.c)

// Types that may refer to each other: one `type ... and ...`, or those of recursive modules.
typedef struct {
    PathVec paths;
    Map members; // The place of each of `paths`, from 1.
    Map owners;  // By stamp. Every path that mentions one of these is a member as well.
    Span span;   // If set, where a cycle is reported, in place of its declaration.
} TypeGroup;
void type_group_add(Typer *t, TypeGroup *group, Path *path);
bool type_group_has(const TypeGroup *group, const Path *path);

typedef VEC(uint32_t) MemberIndexVec;
// For each member, those whose definitions mention it: in all, or only as abbreviations.
MemberIndexVec *type_group_users(Typer *t, const Env *env, const TypeGroup *group,
                                 bool as_abbreviations);
// The largest sets of abbreviations that each lead to all the others, and to themselves.
typedef VEC(TypeGroup) TypeGroupVec;
TypeGroupVec type_group_knots(Typer *t, const Env *env, const TypeGroup *group);

// ---- Checks on finished declarations, which `env` binds (type_decl_check.c)

// No abbreviation may expand to a type that contains it, except within a polymorphic variant.
void type_group_check_cycles(Typer *t, const Env *env, const TypeGroup *group);
// A recursive abbreviation must pass its own parameters on, so that it denotes a finite graph.
void type_group_check_regular(Typer *t, const Env *env, const TypeGroup *group);
// Each use of a member must meet the constraints on that member's parameters.
void type_group_check_constraints(Typer *t, const Env *env, const TypeGroup *group);

// The variables of `types` must occur in `params`.
void type_check_closed(Typer *t, const Env *env, Span span, TypeVec params, TypeVec types);
void type_decl_check_closed(Typer *t, const Env *env, const TypeDecl *decl);
// `type t = u = A | B` must repeat the definition of u.
void type_decl_check_reexport(Typer *t, const Env *env, Path *path, const TypeDecl *decl);

// ---- Variance (variance.c)

// Adds to `decl->variance` what the definition implies. True if that changed it.
bool variance_update(Typer *t, const Env *env, TypeDecl *decl, AstTypeParamVec written);
void variance_check(Typer *t, const Env *env, const TypeDecl *decl, AstTypeParamVec written);
void variance_check_extension(Typer *t, const Env *env, const TypeDecl *extended,
                              const ExtensionDecl *extension, AstTypeParamVec written);

// ---- Representation (type_layout.c)

// What a value of `type` is at run time, seen through abbreviations, private or not, and
// [@@unboxed] types. NULL if an unboxed type contains only itself.
Type *type_representation(Typer *t, const Env *env, Type *type);
Immediacy type_immediacy(Typer *t, const Env *env, Type *type);

Immediacy layout_declared_immediacy(const AstTypeDecl *ast);
Immediacy layout_immediacy(Typer *t, const Env *env, const TypeDecl *decl, const AstTypeDecl *ast);
bool layout_is_unboxed(Typer *t, const AstTypeDecl *ast);
RecordRepr layout_record(Typer *t, const Env *env, const TypeDecl *decl);
// An array is flat if its first item is a float, so no type may hold both floats and other values.
void layout_check_separable(Typer *t, const Env *env, const TypeDecl *decl);

// ---- Extensions (extension.c). Each adds its constructors to `*env` and to `items`, and returns
// what makes them at run time, where their names start with `prefix` unless that is NULL.

TypedItem *extension_type(Typer *t, const Env **env, const AstTypeExtension *ast, Span span,
                          const char *prefix, SigItemVec *items);
// A structure may add no new constructor to a private type.
void extension_check_allowed(Typer *t, const Env *env, const AstTypeExtension *ast);
TypedItem *extension_exception(Typer *t, const Env **env, const AstCtorDecl *ast,
                               const char *prefix, SigItemVec *items);

// ---- `val` and `external` (value_decl.c)

SigItem value_decl_item(Typer *t, const Env *env, const AstItem *ast);

#endif
