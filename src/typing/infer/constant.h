// constant.h: the values and types of literals.
#ifndef TYPING_INFER_CONSTANT_H
#define TYPING_INFER_CONSTANT_H

#include "typing/tree/typed.h"

// Aborts if it is out of range.
Literal literal_of_ast(Typer *t, Span span, const AstConst *constant);
Type *literal_type(Typer *t, Literal literal);

#endif
