// primitive.h: values declared with `external`, which are %primitives or C functions.
#ifndef LOWER_PRIMITIVE_H
#define LOWER_PRIMITIVE_H

#include "lower/lowerer.h"

// One mention of an external.
typedef struct {
    const ValueDecl *decl;
    Type *type; // At this mention, which may be more precise than the declaration's.
    const Env *env;
    Span span;
} External;

// The primitives that decide what is evaluated.
typedef enum {
    CONTROL_NONE,
    CONTROL_AND,
    CONTROL_OR,
    CONTROL_NOT,
    CONTROL_RAISE,
    CONTROL_IGNORE,
    CONTROL_APPLY,
    CONTROL_REVERSE_APPLY,
} Control;

// ---- primitive.c

// Which of these `e` applies to exactly its arguments.
Control primitive_control(Lowerer *l, const TypedExpr *e);
Raised primitive_raised(Lowerer *l, const TypedExpr *e); // If that is CONTROL_RAISE.
// NO_VAR if it is not built in.
Var primitive_apply(Lowerer *l, Builder *b, const External *external, VarVec args);
// Raises, and goes on in code that never runs.
Var primitive_raise(Builder *b, Var exception);

// ---- primitive_location.c: __LOC__ and its like, named without the "%loc_".

Var primitive_location(Lowerer *l, const char *name, Span span); // NO_VAR if unknown.

// ---- primitive_bigarray.c: as primitive_apply, for those of big arrays.

Var primitive_bigarray(Lowerer *l, Builder *b, const External *external, VarVec args);

// ---- external.c

bool external_of(const TypedExpr *e, External *external); // False if `e` does not name one.
// The shape of a parameter, or of the result if `index` is the arity.
const Shape *external_shape(Lowerer *l, const External *external, size_t index);
Span external_wanted_at(const Lowerer *l, const Builder *b); // For Extern.wanted_at.
Var external_apply(Lowerer *l, Builder *b, const External *external, VarVec args);
Var external_value(Lowerer *l, Builder *b, const External *external);

#endif
