// format_literal.h: string literals that stand where a format is expected.
#ifndef TYPING_INFER_FORMAT_LITERAL_H
#define TYPING_INFER_FORMAT_LITERAL_H

#include "base/diag.h"
#include "syntax/ast.h"

// The expression `M.Format (items, text)`, made of constants, tuples and the constructors of
// CamlinternalFormatBasics, each written `M.Name`, where M is `module`. If `module` is NULL they
// are not qualified. `None` and `Some` are never qualified. Every node has `span`. Reports a
// malformed format and returns NULL.
AstExpr *format_literal_expand(Arena *a, Diag *diag, Span span, Str text, AstPath *module);

#endif
