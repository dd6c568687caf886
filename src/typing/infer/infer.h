// infer.h: what the files that type expressions share. Each function aborts on an error.
// Expected types are pushed inward. Their structure may be generic, so that what is learnt under a
// local equation stays in the instance that learnt it: unify only with instances of them.
#ifndef TYPING_INFER_INFER_H
#define TYPING_INFER_INFER_H

#include "typing/infer/expr.h"
#include "typing/infer/pattern.h"
#include "typing/unify/unify.h"

// Why a type is expected, for messages.
typedef enum {
    REASON_NONE,
    REASON_ANNOTATION,
    REASON_ARGUMENT,      // `origin` is the application.
    REASON_CONSTRUCTOR,   // `origin` is the construction.
    REASON_FUNCTION_BODY, // Of a function whose type was expected.
    REASON_EARLIER_BRANCH,
    REASON_EARLIER_ELEMENT,
    REASON_IF_TEST,
    REASON_NO_ELSE,
    REASON_WHILE_TEST,
    REASON_FOR_BOUND,
    REASON_ASSERTION,
    REASON_GUARD,
} Reason;

typedef struct {
    Type *type;
    const AstExpr *origin;
    Span cause; // The annotation, branch or element.
    Reason reason;
    bool allows_inline_record;
    const TypedExpr *callee; // REASON_ARGUMENT
} Expected;

static inline Expected expecting(Type *type) { return (Expected){.type = type}; }

// ---- expr.c

TypedExpr *infer(Typer *t, const Env *env, const AstExpr *ast, Expected expected);

TypedExpr *typed_expr_new(Typer *t, const Env *env, TypedExprKind kind, Span span, Type *type);
void expr_add_arg(Typer *t, TypedExpr *e, TypedExpr *arg);

// Unifies `actual`, the type of `ast`, with an instance of what is expected.
void expect_type(Typer *t, const Env *env, const AstExpr *ast, Type *actual, Expected expected);

AstExpr *ast_expr_new(Typer *t, AstExpr contents);

// `expr`, or `(expr : type :> coerce)` if either of those is given.
AstExpr *ast_expr_annotated(Typer *t, AstExpr *expr, AstType *type, AstType *coerce);

// fun (type names) : type -> expr
AstExpr *ast_expr_abstracted(Typer *t, AstNameVec names, AstType *type, AstExpr *expr);

// ---- expr_apply.c

TypedExpr *infer_apply(Typer *t, const Env *env, const AstExpr *ast, Expected expected);

// The application `ast`, of a function that is already typed, to `args`.
TypedExpr *infer_call(Typer *t, const Env *env, const AstExpr *ast, TypedExpr *function,
                      AstArgVec args);

// Like `infer`, but a function loses its leading optional parameters if they are not expected.
TypedExpr *infer_argument(Typer *t, const Env *env, const AstExpr *ast, Expected expected);

// `let x = value in body`, for a new x, of which `*variable` becomes the one use.
TypedExpr *typed_let_new(Typer *t, TypedExpr *value, TypedExpr *body, TypedExpr **variable);

// ---- expr_data.c

TypedExpr *infer_tuple(Typer *t, const Env *env, const AstExpr *ast, Expected expected);
TypedExpr *infer_list(Typer *t, const Env *env, const AstExpr *ast, Expected expected);
TypedExpr *infer_container(Typer *t, const Env *env, const AstExpr *ast, Expected expected);
TypedExpr *infer_construct(Typer *t, const Env *env, const AstExpr *ast, Expected expected);
TypedExpr *infer_variant(Typer *t, const Env *env, const AstExpr *ast, Expected expected);
TypedExpr *infer_record(Typer *t, const Env *env, const AstExpr *ast, Expected expected);
TypedExpr *infer_field(Typer *t, const Env *env, const AstExpr *ast, Expected expected);
TypedExpr *infer_set_field(Typer *t, const Env *env, const AstExpr *ast, Expected expected);

// ---- expr_cases.c

TypedExpr *infer_function(Typer *t, const Env *env, const AstExpr *ast, Expected expected);
TypedExpr *infer_match(Typer *t, const Env *env, const AstExpr *ast, Expected expected);
TypedExpr *infer_try(Typer *t, const Env *env, const AstExpr *ast, Expected expected);

// For an optional parameter at `span`, of a function that gives `result`.
void warn_if_unerasable(Typer *t, const Env *env, Span span, Type *result);

// ---- expr_letop.c

TypedExpr *infer_binding_operators(Typer *t, const Env *env, const AstExpr *ast, Expected expected);

// ---- expr_let.c

// A local `let`, less its body. It may raise the level, as module_type_let does.
TypedBindingVec infer_bindings(Typer *t, const Env **env, bool is_recursive,
                               AstBindingVec bindings);

// What the form of an expression shows of its type before it is typed, with the annotations of
// its parameters if `reads_params`.
Type *expr_approximate(Typer *t, const Env *env, const AstExpr *ast, bool reads_params);

// Binds the variables of a pattern. Each module among them raises the level.
const Env *bind_pattern_vars(Typer *t, const Env *env, PatternVarVec vars, int unused_warning);

// Checks that `e`, typed one level up at an instance of `poly` with `vars`, is that polymorphic.
void check_polymorphic(Typer *t, const Env *env, const TypedExpr *e, Type *poly, TypeVec vars);

// ---- tail_mod_cons.c

// Puts last the recursive call under each constructor that a marked function returns.
void tail_mod_cons_order(Typer *t, TypedBindingVec group);

// ---- expr_error.c

_Noreturn void refuse_clash(Typer *t, const Env *env, const AstExpr *ast, const Clash *clash,
                            Expected expected);
_Noreturn void refuse_application(Typer *t, const AstExpr *ast, const TypedExpr *function,
                                  const AstArg *extra);

// ---- expr_warning.c

// These may wait for the end of the unit, when types and uses are known.
void warn_if_unused(Typer *t, int warning, const Ident *ident, const ValueDecl *decl);
void warn_if_partial_application(Typer *t, const AstExpr *ast, const TypedExpr *e);
void warn_if_bad_statement(Typer *t, const TypedExpr *e);
void require_possible_tags(Typer *t, TypedPatternVec variants);
void warn_if_physical_equality(Typer *t, const TypedExpr *e);

#endif
