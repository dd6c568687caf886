// disambiguate.h: which constructor or field a name means, given what is known of its type.
// Each function aborts on an error.
#ifndef TYPING_INFER_DISAMBIGUATE_H
#define TYPING_INFER_DISAMBIGUATE_H

#include "typing/types/decl.h"

typedef VEC(const AstPath *) NameVec;

// In messages, `what` is what has the type `expected`: "expression" or "pattern".
const ConstructorDesc *choose_constructor(Typer *t, const Env *env, const AstPath *name,
                                          Type *expected, const char *what);

// The fields that `names` mean: distinct, and of one record. If `is_complete`, a record with no
// other fields is preferred.
LabelDescVec choose_labels(Typer *t, const Env *env, NameVec names, bool is_complete,
                           Type *expected, const char *what);

bool type_is_record(Typer *t, const Env *env, Type *type);

// An instance of the field's type, which may be a TYPE_POLY, and of its record's.
Type *label_instance(Typer *t, const LabelDesc *label, Type **record);

// Makes the field have the same type in records of types `from` and `to`.
void label_keep(Typer *t, const Env *env, Span span, const LabelDesc *label, Type *from, Type *to);

_Noreturn void refuse_constructor_arity(Typer *t, Span span, const ConstructorDesc *constructor,
                                        size_t given);
_Noreturn void refuse_inline_record_escape(Typer *t, Span span);

#endif
