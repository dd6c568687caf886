// expand.h: abbreviations, and local equations, which expand like them.
#ifndef TYPING_UNIFY_EXPAND_H
#define TYPING_UNIFY_EXPAND_H

#include "typing/types/types.h"

typedef struct TypeDecl TypeDecl;

// Whether unification may replace the type by its manifest.
bool type_decl_is_transparent(const TypeDecl *decl);

// One step, or NULL if the head is no abbreviation. Private ones expand only if `see_private`.
Type *type_expand_once(Typer *t, const Env *env, Type *type, bool see_private);

// As far as the head expands. The result is a representative.
Type *type_expand_head(Typer *t, const Env *env, Type *type);
Type *type_expand_head_private(Typer *t, const Env *env, Type *type);

// Expands the head until it is a variant, a record or an extensible type, and returns that
// declaration; NULL if there is none. `*head` becomes the TYPE_CONSTR that has it.
const TypeDecl *type_concrete_decl(Typer *t, const Env *env, Type *type, Type **head);

// A generic `body` with `args` for its `params`, at the current level. NULL if the parameters have
// constraints that the arguments do not meet.
Type *type_apply(Typer *t, const Env *env, TypeVec params, Type *body, Type *const *args);

// Whether the head expands to the constructor `path`.
bool type_is_constr(Typer *t, const Env *env, Type *type, const Path *path);

// The T of `T option`, or NULL.
Type *type_option_argument(Typer *t, const Env *env, Type *type);

// A copy that does not mention `ident`, got by expanding abbreviations; NULL if there is none.
Type *type_without_ident(Typer *t, const Env *env, Type *type, const Ident *ident);

// The arrows of a function's type, each once, with their heads expanded.
typedef struct {
    TypeVec arrows;
    Type *result; // Expanded. It is an arrow only if the type is cyclic.
} Arrows;
Arrows type_arrows(Typer *t, const Env *env, Type *type);

#endif
