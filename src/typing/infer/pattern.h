// pattern.h: typing patterns. Each function aborts on an error.
#ifndef TYPING_INFER_PATTERN_H
#define TYPING_INFER_PATTERN_H

#include "typing/tree/typed.h"

typedef struct {
    Ident *ident;
    Type *type;
    Span span;
    bool is_module; // (module M)
    bool is_alias;  // p as x
    bool is_whole;  // let x = ...
} PatternVar;
typedef VEC(PatternVar) PatternVarVec;

// For one case, or for all the patterns of one `let`. Set the first three fields.
typedef struct {
    Typer *typer;
    const Env *env; // Gains existential types and equations, but not the variables.
    int32_t scope;  // Of those; 0 where there may be none.

    PatternVarVec vars;
    Map places; // By name: where in `vars` it was last put, from 1.
    Map idents; // By name, so that the sides of an or-pattern agree.
    bool has_gadt;
    TypeVec packed; // The types of the constructors' arguments that mention existential types.
    SigItemVec named_types;   // By `C (type a) p`.
    TypedPatternVec variants; // The TPAT_VARIANT nodes.
} PatternTyper;

// The structure of `expected` may be generic.
TypedPattern *pattern_check(PatternTyper *p, const AstPat *ast, Type *expected);

// The same where `exception` is allowed. Sets only the patterns of the case.
TypedCase pattern_check_case(PatternTyper *p, const AstPat *ast, Type *expected);

// A variable of a type that may be a scheme.
TypedPattern *pattern_bind_name(PatternTyper *p, AstName name, Type *type);

TypedPattern *typed_pattern_new(Typer *t, const Env *env, TypedPatternKind kind, Span span,
                                Type *type);
void pattern_unify(Typer *t, const Env *env, Span span, Type *actual, Type *expected);

// Aborts if `type` depends on what a pattern above `level` has taught.
void pattern_check_escape(Typer *t, const Env *env, Span span, Type *type, int32_t level);

// ---- pattern_shape.c

// The most general type of the values that match, for `as`: `None as x` is of any option type.
Type *pattern_alias_type(Typer *t, const Env *env, TypedPattern *pattern);

// Once the rows are known to be open or closed, settles the tags that `variants` name.
void pattern_settle_variants(Typer *t, TypedPatternVec variants);

typedef struct {
    bool has_constructor, has_variant;
    bool may_have_gadt;
} PatternFeatures;
void pattern_find_features(const Typer *t, const AstPat *ast, PatternFeatures *features);

#endif
