// unifier.h: what the files that unify and compare types share.
#ifndef TYPING_UNIFY_UNIFIER_H
#define TYPING_UNIFY_UNIFIER_H

#include "typing/unify/unify.h"

typedef enum {
    UNIFY_EXPRESSION, // The types must be equal.
    UNIFY_REFINING, // In a GADT pattern: the types are known to be equal, which teaches equations.
    UNIFY_GUESSING, // Within that, under a constructor that is not injective: it teaches none.
} UnifyMode;

typedef struct Binders Binders;

typedef struct {
    Typer *typer;
    const Env *env;
    Clash *clash; // May be NULL.
    UnifyMode mode;
    int32_t scope;       // Of new equations and existential types.
    bool is_speculative; // A type that would be infinite is no proof that the two differ.
    bool is_outermost;   // These are the GADT's own arguments, in which it is injective.
    Map assumed;         // Pairs taken to be related, where they cannot be linked.
    Map assumed_classes;
    Binders *binders; // The polymorphic types whose bodies are being related.
} Unifier;

// These record why the relation fails, and return false.
bool unifier_fail(Unifier *u, Clash reason);
bool unifier_fail_within(Unifier *u, Type *actual, Type *expected); // Adds to the trace.

// True if the pair was assumed before.
bool unifier_assume(Unifier *u, const Type *a, const Type *b);

// The same for two abbreviations of objects, which count as met if the same paths were, with the
// same arguments. Classes that name each other would else be unfolded along every path among them.
bool unifier_assume_classes(Unifier *u, Type *a, Type *b);

bool unify(Unifier *u, Type *actual, Type *expected);
bool unify_args(Unifier *u, const Type *actual, const Type *expected);
bool unify_rows(Unifier *u, Type *actual, Type *expected);
bool unify_lower(Unifier *u, Type *type, int32_t level);
bool unify_raise_scope(Unifier *u, Type *type, int32_t scope);
bool unify_bind(Unifier *u, Type *var, Type *type);

// For two expanded types that are not variables, in any mode but UNIFY_EXPRESSION.
bool unify_refining(Unifier *u, Type *actual, Type *expected);

// For two expanded types of the same kind.
bool unify_structure(Unifier *u, Type *actual, Type *expected);

// Whether the kinds, labels, paths and arities agree. Rows and packages need more.
bool type_heads_agree(const Type *a, const Type *b);
bool unifier_heads_agree(const Unifier *u, const Type *a, const Type *b); // Heeds -nolabels.

// Relates the constraints of two packages of equivalent module types.
bool relate_packages(Unifier *u, Type *a, Type *b, bool (*relate)(Unifier *, Type *, Type *));

// Of two objects, or of parts of their rows.
bool unify_objects(Unifier *u, Type *actual, Type *expected);
bool compare_objects(Unifier *u, Type *left, Type *right, bool left_may_grow,
                     bool (*relate)(Unifier *, Type *, Type *));

static inline bool are_objects(const Type *a, const Type *b) {
    return (a->kind == TYPE_OBJECT && b->kind == TYPE_OBJECT) ||
           (a->kind == TYPE_METHOD && b->kind == TYPE_METHOD);
}

// ---- univars.c

bool relate_polys(Unifier *u, Type *a, Type *b, bool (*relate)(Unifier *, Type *, Type *));
bool univars_correspond(Unifier *u, Type *a, Type *b);
bool univars_stay_bound(Unifier *u, Type *type); // If a variable comes to stand for `type`.

#endif
