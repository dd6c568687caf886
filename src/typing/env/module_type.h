// module_type.h: operations on module types (Leroy 1994, 1995).
#ifndef TYPING_ENV_MODULE_TYPE_H
#define TYPING_ENV_MODULE_TYPE_H

#include "typing/types/decl.h"

ModuleType *module_type_ident(Typer *t, Path *path);
ModuleType *module_type_alias(Typer *t, Path *module);
ModuleType *module_type_of_signature(Typer *t, Signature *signature);
ModuleType *module_type_of_items(Typer *t, SigItemVec items);
ModuleType *module_type_functor(Typer *t, Ident *param, ModuleType *param_type, ModuleType *result);

const char *sig_item_noun(SigItemKind kind); // For messages: "value", "module type".

// Replaces a named module type by its definition, for as long as it has one.
ModuleType *module_type_expand(Typer *t, const Env *env, ModuleType *type);
// Also replaces an alias, by the strengthened type of its target.
ModuleType *module_type_scrape(Typer *t, const Env *env, ModuleType *type);
// The signature that scraping gives. It is an error if it gives something else.
Signature *module_type_signature(Typer *t, const Env *env, Span span, ModuleType *type);
// Its items, in a vector that the caller may change.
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

// Whether making a module of this type could make a new type, which an applicative functor may not.
bool module_type_creates_types(Typer *t, const Env *env, ModuleType *type);

// Calls `visit` on every item, at any depth, with an environment that binds its neighbours.
typedef void VisitItem(void *context, const Env *env, const SigItem *item);
void module_type_each_item(Typer *t, const Env *env, ModuleType *type, VisitItem *visit,
                           void *context);

// The first value whose type has variables that were not generalised, or NULL.
const SigItem *module_type_weak_value(Typer *t, const Env *env, ModuleType *type);

// ---- Eliminating dependencies (module_nondep.c)

// Finds the least supertype that mentions none of `idents`, which `env` binds.
typedef struct {
    Typer *typer;
    IdentVec idents;
    const Ident *blocker; // After a failure, the ident that could not be removed.
    bool changed_layout;  // An alias became a module, and so gained a field.
} Eliminator;

ModuleType *eliminate_in_module_type(Eliminator *e, const Env *env, ModuleType *type); // Or NULL.
bool eliminate_in_item(Eliminator *e, const Env *env, SigItem *item);

#endif
