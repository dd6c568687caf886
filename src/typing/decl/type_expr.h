// type_expr.h: from type expressions to types. Each function aborts on an error.
#ifndef TYPING_DECL_TYPE_EXPR_H
#define TYPING_DECL_TYPE_EXPR_H

#include "typing/types/decl.h"

// The named type variables in scope, such as 'a. They last until the end of the enclosing
// structure item or declaration, which brackets itself with these two.
TypeVars *type_vars_enter(Typer *t); // Starts with none, at level + 1; returns the outer ones.
void type_vars_leave(Typer *t, TypeVars *outer);

// As type_vars_enter, but the outer variables stay visible: for the inside of a local module.
TypeVars *type_vars_nest(Typer *t);

// A declaration's parameter, 'a or _, as a new variable. It is an error to repeat one.
Type *type_of_param(Typer *t, const AstType *param);

typedef enum {
    VARS_OPEN,   // A variable that is not in scope comes into scope.
    VARS_CLOSED, // It is an error, as is `_`: in the body of a type declaration.
} VarPolicy;

// The result is at the current level. It is a TYPE_POLY only if the expression is `'a. t`.
Type *type_of_ast(Typer *t, const Env *env, const AstType *ast, VarPolicy policy);

// The constraint of an expression or a pattern. Its structure is generic.
Type *type_of_annotation(Typer *t, const Env *env, const AstType *ast);

// The annotation `type names. body`, as the TYPE_POLY `'names. body`.
Type *type_of_locally_abstract(Typer *t, const Env *env, AstNameVec names, const AstType *body);

// The type of a method, as a TYPE_POLY.
Type *type_of_method(Typer *t, const Env *env, const AstType *ast);

// The same for a public method of a class type. If it has no quantifier, it is polymorphic in the
// variables that are not in scope.
Type *type_of_method_spec(Typer *t, const Env *env, const AstType *ast);

// The generic type of a `val` or an `external`, with variables of its own.
Type *type_scheme_of_ast(Typer *t, const Env *env, const AstType *ast);

// ---- package_expr.c

// The type expression (module S with type t = ...). `args` are its constraints' types, in the
// order written, which the caller has translated.
Type *package_type_of_ast(Typer *t, const Env *env, const AstType *ast, TypeVec args);

// The type of a module that is unpacked from a value of `type`, for env_add_module. It is an error
// if `type` does not expand to a package, or has variables that could still be generalised.
ModuleType *package_unpack(Typer *t, const Env *env, Span span, Type *type);

#endif
