// subst.h: substitution of paths in types, declarations and module types.
// It enters a signature only when the signature's items are asked for, and then gives them fresh
// idents, so that nothing is captured. A substitution must not change once it has been applied.
#ifndef TYPING_TYPES_SUBST_H
#define TYPING_TYPES_SUBST_H

#include "typing/types/decl.h"

Subst *subst_new(Typer *t);

// `kind` is SIG_TYPE, SIG_MODULE or SIG_MODULE_TYPE.
void subst_add_path(Typer *t, Subst *subst, SigItemKind kind, Path *from, Path *to);
// For `with type t := ...`: `abbreviation` has a manifest.
void subst_add_abbreviation(Typer *t, Subst *subst, Path *from, const TypeDecl *abbreviation);
void subst_add_module_type(Typer *t, Subst *subst, Path *from, ModuleType *to);

Path *subst_path(Typer *t, const Subst *subst, SigItemKind kind, Path *path);
const TypeDecl *subst_type_decl(Typer *t, const Subst *subst, const TypeDecl *decl);
ModuleType *subst_module_type(Typer *t, const Subst *subst, ModuleType *type);
// Keeps the item's ident. A value's declaration is always a new one.
SigItem subst_item(Typer *t, const Subst *subst, const SigItem *item);

SigItemVec signature_items(Typer *t, Signature *signature);

// The items with fresh idents of scope `scope`, ready to enter an environment.
SigItemVec signature_fresh_items(Typer *t, Signature *signature, int32_t scope);

// The result of a functor type for the argument `argument`.
ModuleType *functor_result(Typer *t, const ModuleType *functor, Path *argument);

#endif
