// unify.h: making two types equal, and the other relations between types.
#ifndef TYPING_UNIFY_UNIFY_H
#define TYPING_UNIFY_UNIFY_H

#include "typing/types/object_type.h"

typedef enum {
    CLASH_SHAPE,          // The innermost pair just differ.
    CLASH_OCCURS,         // `culprit`, a variable, occurs inside `within`.
    CLASH_ESCAPE,         // The constructor or module type `path` would escape its scope.
    CLASH_AMBIGUOUS,      // `culprit` would escape the scope of its equation.
    CLASH_TAG_MISSING,    // One side does not allow `tag`: the actual one if `blames_actual`.
    CLASH_TAG_TYPES,      // The sides disagree on the argument of `tag`.
    CLASH_NO_TAGS,        // The sides have no tag in common.
    CLASH_TAG_HASH,       // `tag` and `other_tag` would be the same number at run time.
    CLASH_FIXED_ROW,      // A private or universal row would change.
    CLASH_METHOD_MISSING, // One side has no `method`: the actual one if `blames_actual`.
    CLASH_OBJECT_ENDS,    // The rows of two objects end differently.
    CLASH_SELF_CLOSED,    // The type of self would allow no more methods.
    CLASH_UNIVAR,         // `culprit`, a univar, would escape its binder.
} ClashKind;

typedef struct {
    Type *actual, *expected;
} TypePair;

// Why two types could not be related.
typedef struct {
    ClashKind kind;
    VEC(TypePair) trace; // From the innermost pair to the two types themselves.
    Type *culprit, *within;
    Path *path;
    Symbol tag, other_tag;
    Symbol method; // Also the innermost one on the way to any other clash.
    bool blames_actual;
} Clash;

// On failure, each of these fills `clash` unless it is NULL.

// What was unified before a failure stays so: it makes for better messages.
bool type_unify(Typer *t, const Env *env, Type *actual, Type *expected, Clash *clash);

// Leaves both as they were if it fails.
bool type_try_unify(Typer *t, const Env *env, Type *actual, Type *expected);

// For a GADT constructor in a pattern: a locally abstract type may gain an equation of scope
// `scope`, which goes into `*env`, and types that might be equal elsewhere do not clash. With no
// `clash` the question is only whether the types can be equal, so infinite ones may be.
bool type_unify_gadt(Typer *t, const Env **env, int32_t scope, Type *actual, Type *expected,
                     Clash *clash);

// Whether arrows with these labels can be the same type.
bool labels_agree(const Typer *t, AstLabel a, AstLabel b);

// The declaration of a type that is locally abstract or existential.
struct TypeDecl *type_decl_local(Typer *t);

// A new abstract type, such as `$Pack_'a`, which goes into `*env` and lasts while `scope` does.
Type *type_new_existential(Typer *t, const Env **env, Symbol name, int32_t scope);

// Adds a tag that the type does not list, in logarithmic time. False if that takes unification.
bool variant_try_add(Typer *t, const Env *env, Type *variant, RowEntry entry);

// Brings a type down to `level`, expanding abbreviations that are younger. Fails on an escape.
bool type_lower_to(Typer *t, const Env *env, Type *type, int32_t level, Clash *clash);

// Whether that would succeed. It changes no level, so the type can still be generalised.
bool type_can_leave(Typer *t, const Env *env, Type *type, int32_t level, Clash *clash);

// Whether every instance of the scheme `specific` is an instance of the scheme `general`. The weak
// variables of `general` may be bound for good.
bool type_more_general(Typer *t, const Env *env, Type *general, Type *specific, Clash *clash);

// Whether a[i] equals b[i] for each i: up to one renaming of variables if `may_rename`.
bool types_equal(Typer *t, const Env *env, bool may_rename, Type *const *a, Type *const *b,
                 size_t count);

// False only if no implementation of the abstract types could make the two equal.
bool types_compatible(Typer *t, const Env *env, Type *a, Type *b);

// The whole row of an object, with what a local equation or a signature says of its end.
ObjectRow object_row_expanded(Typer *t, const Env *env, Type *object);

// The TYPE_POLY of a method of `type`, which gains the method if it can. NULL if it cannot.
Type *object_method_type(Typer *t, const Env *env, Type *type, Symbol name);

// Makes `sub` a subtype of `super`.
bool type_subtype(Typer *t, const Env *env, Type *sub, Type *super, Clash *clash);

// A type whose instances are subtypes of `type`, for (e :> type).
Type *type_enlarge(Typer *t, const Env *env, Type *type);

#endif
