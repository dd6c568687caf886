// module_type.h: operations on module types (Leroy 1994, 1995).
#ifndef TYPING_ENV_MODULE_TYPE_H
#define TYPING_ENV_MODULE_TYPE_H

#include "typing/types/decl_walk.h"

const char *sig_item_noun(SigItemKind kind); // For messages: "value", "module type".

// Replaces a named module type by its definition, for as long as it has one.
ModuleType *module_type_expand(Typer *t, const Env *env, ModuleType *type);
// Also replaces an alias, by the strengthened type of its target.
ModuleType *module_type_scrape(Typer *t, const Env *env, ModuleType *type);
// `type` is that of a module, which must not be one whose group is still being approximated.
void module_type_refuse_unknown(Typer *t, Span span, const ModuleType *type);
// The items, in a vector that the caller may change.
SigItemVec signature_copy_items(Typer *t, Signature *signature);
// The item of that kind and name, or NULL.
SigItem *sig_items_find(SigItemVec items, SigItemKind kind, Symbol name);

// Strengthening: the type of a module that is known to be the one at `path`, so that each of its
// types equals that of `path`. If `as_aliases`, its submodules become aliases.
ModuleType *module_type_strengthen(Typer *t, const Env *env, ModuleType *type, Path *path,
                                   bool as_aliases);
const TypeDecl *type_decl_strengthen(Typer *t, const TypeDecl *decl, Path *path);
// The strengthened type of the module at `path`, which is not an alias.
ModuleType *module_type_at(Typer *t, const Env *env, Path *path, bool as_aliases);

// Replaces the aliases among the submodules by the types of their targets.
ModuleType *module_type_without_aliases(Typer *t, const Env *env, ModuleType *type);

// The type of one module as what others are to match. As in a written signature, no alias takes a
// field; and the user's modules need not have the items of VINTAGE_ADDED.
ModuleType *module_type_as_specification(Typer *t, ModuleType *type);

// Whether making a module of this type could make a new type, which an applicative functor may not.
bool module_type_creates_types(Typer *t, const Env *env, ModuleType *type);

// Calls `visit` on every item, at any depth, with an environment that binds its neighbours.
typedef void VisitItem(void *context, const Env *env, const SigItem *item);
void module_type_each_item(Typer *t, const Env *env, ModuleType *type, VisitItem *visit,
                           void *context);

#endif
