// classes.h: what expressions and modules need of objects and classes. Each function aborts on an
// error, unless it says otherwise.
#ifndef TYPING_CLASSES_CLASSES_H
#define TYPING_CLASSES_CLASSES_H

#include "typing/tree/typed_class.h"

// ---- Definitions (class_group.c)

// `class ... and ...` or `class type ... and ...`, whose items enter `*env` and go to `items`.
// Gives what to run, which is NULL unless the classes have bodies.
TypedItem *class_group_check(Typer *t, const Env **env, const AstItem *ast, SigItemVec *items);

// For recursive modules: the same names, with abstract types and no members.
SigItemVec class_group_approximate(Typer *t, const AstItem *ast);

// ---- Inclusion (include_class.c). As in include_decl.h.

const char *include_class(Typer *t, const Env *env, const ClassDecl *actual,
                          const ClassDecl *expected);

// ---- Expressions (object_expr.c). See seam.h.

TypedExpr *object_expr_infer(Typer *t, const Env *env, const AstExpr *ast);
bool object_coerces_self(const TypedExpr *e, Type *target);

#endif
