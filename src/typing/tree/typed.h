// typed.h: patterns and expressions once they are typed.
// Invariants:
//   - Every node has its span, its type, and the environment in which to expand that type.
//   - Names are resolved: a binder is an Ident, a use is a Path or a description.
//   - Sugar is gone: type constraints, coercions, (type t), opens of paths, #t patterns, binding
//     and index operators, and format strings, which are now constructors.
//   - The sides of an or-pattern bind the same Idents.
#ifndef TYPING_TREE_TYPED_H
#define TYPING_TREE_TYPED_H

#include "base/inline_hint.h"
#include "typing/types/decl.h"

typedef struct TypedPattern TypedPattern;
typedef struct TypedExpr TypedExpr;
typedef VEC(TypedPattern *) TypedPatternVec;
typedef VEC(TypedExpr *) TypedExprVec;

// See typed_module.h.
typedef struct TypedModule TypedModule;
typedef struct TypedItem TypedItem;

// See typed_class.h.
typedef struct TypedClass TypedClass;
typedef struct TypedClassBinding TypedClassBinding;
typedef struct ObjectOp ObjectOp;

typedef enum {
    LITERAL_INT,
    LITERAL_CHAR,
    LITERAL_INT32,
    LITERAL_INT64,
    LITERAL_NATIVEINT,
    LITERAL_FLOAT,
    LITERAL_STRING,
} LiteralKind;

typedef struct {
    LiteralKind kind;
    union {
        int64_t integer; // Sign-extended; a character's code.
        double real;
        Str string;
    };
} Literal;

typedef enum {
    TPAT_ANY,
    TPAT_VAR,   // Also (module M), where `ident` is the module's.
    TPAT_ALIAS, // args: the pattern.
    TPAT_LITERAL,
    TPAT_RANGE,     // Of characters, with low < high.
    TPAT_TUPLE,     // args: the components.
    TPAT_CONSTRUCT, // args: as many as the constructor has.
    TPAT_VARIANT,   // args: none or one. The node's type expands to the row.
    TPAT_RECORD,    // args: every field in order of declaration, TPAT_ANY where it is not named.
    TPAT_ARRAY,     // args: the elements.
    TPAT_OR,        // args: the two sides.
    TPAT_LAZY,      // args: the pattern.
} TypedPatternKind;

struct TypedPattern {
    TypedPatternKind kind;
    Span span;
    Type *type;
    const Env *env;
    TypedPatternVec args;
    bool is_generated; // Not written by the user, as the alternatives of #t.
    Type *annotation;  // Its type constraint, with generic structure, or NULL.
    union {
        Ident *ident; // TPAT_VAR, TPAT_ALIAS
        Literal literal;
        struct {
            uint8_t low, high;
        } range;
        const ConstructorDesc *constructor;
        Symbol tag;          // TPAT_VARIANT
        LabelDescVec labels; // TPAT_RECORD: parallel to args.
    };
};

// In a `match`, `p | exception q -> e` has both patterns, and `exception q -> e` only the second.
// Everywhere else, `try` included, there is only the first.
typedef struct {
    TypedPattern *pattern;
    TypedPattern *exception;
    TypedExpr *guard; // May be NULL.
    TypedExpr *body;
} TypedCase;
typedef VEC(TypedCase) TypedCaseVec;

typedef struct {
    Span span;
    TypedPattern *pattern;
    TypedExpr *value;
    bool is_partial; // The pattern may fail.
} TypedBinding;
typedef VEC(TypedBinding) TypedBindingVec;

typedef enum {
    TEXP_VALUE,
    TEXP_LITERAL,
    TEXP_LET,
    TEXP_FUNCTION, // Of one parameter.
    TEXP_APPLY,    // args: see `apply`.
    TEXP_MATCH,
    TEXP_TRY,
    TEXP_TUPLE,       // args: the components.
    TEXP_CONSTRUCT,   // args: as many as the constructor has.
    TEXP_VARIANT,     // args: none or one.
    TEXP_RECORD,      // args: every field in order of declaration, NULL where it is record.base's.
    TEXP_FIELD,       // args: the record.
    TEXP_SET_FIELD,   // args: the record, the value.
    TEXP_ARRAY,       // args: the elements.
    TEXP_IF,          // args: the test, then one or two branches.
    TEXP_SEQUENCE,    // args: two or more.
    TEXP_WHILE,       // args: the test, the body.
    TEXP_FOR,         // args: the first value, the last, the body.
    TEXP_ASSERT,      // args: the test. `assert false` may have any type.
    TEXP_LAZY,        // args: the body.
    TEXP_LET_ITEM,    // let module, let exception, or let open of a module that is not a path.
    TEXP_PACK,        // (module M : S), already constrained to S.
    TEXP_EXTENSION,   // [%extension_constructor C]: the value at constructor->address.
    TEXP_OBJECT,      // Anything that makes or uses an object. args: see `object`.
    TEXP_UNREACHABLE, // The `.` of a refutation case.
} TypedExprKind;

// When a function's parameter is matched.
typedef enum {
    PARAMETER_ALONE,    // Before OCaml 5.2: at once, unless it has a default.
    PARAMETER_FOLLOWED, // With the next, which the body takes.
    PARAMETER_LAST,     // At once, with any that it follows.
} ParameterEnd;

struct TypedExpr {
    TypedExprKind kind;
    Span span;
    Type *type;
    const Env *env;
    TypedExprVec args;
    union {
        struct {
            Path *path;
            const ValueDecl *decl; // Says whether it is an external.
        } value;
        Literal literal;
        struct {
            bool is_recursive; // Then each pattern is a TPAT_VAR.
            TypedBindingVec bindings;
            TypedExpr *body;
        } let;
        struct {
            AstLabel label;
            ParameterEnd end;
            // For ?(p = default): the argument is an option, and the one case matches its contents.
            TypedExpr *default_value;
            TypedCaseVec cases;
            bool is_partial;
            InlineHint inline_request; // On the outermost function only,
            bool is_tail_mod_cons;     // as is this.
        } function;
        // The args are in the order of the function's parameters, optional ones wrapped in Some or
        // given as None. NULL stands for an omitted parameter, over which the result abstracts.
        struct {
            TypedExpr *function;
            InlineHint inline_request; // [@inlined]
            bool expects_tail_call;    // [@tailcall]
            bool refuses_tail_call;    // [@tailcall false]
        } apply;
        struct {
            TypedExpr *subject; // TEXP_TRY: the body.
            TypedCaseVec cases;
            bool is_partial; // TEXP_MATCH: some value matches no case.
        } match;
        const ConstructorDesc *constructor;
        Symbol tag; // TEXP_VARIANT
        struct {
            LabelDescVec labels; // Parallel to args.
            TypedExpr *base;     // { base with ... }, or NULL.
        } record;
        const LabelDesc *label; // TEXP_FIELD, TEXP_SET_FIELD
        struct {
            Ident *index;
            bool is_downward;
        } loop;
        struct {
            TypedItem *item;
            TypedExpr *body;
        } let_item;
        TypedModule *module; // TEXP_PACK
        const ObjectOp *object;
    };
};

// The TPAT_VAR and TPAT_ALIAS nodes of a pattern, left to right, taking an or-pattern's left side.
void typed_pattern_binders(Arena *a, TypedPattern *pattern, TypedPatternVec *binders);

// What [@name], [@name always] or [@name never] among `attrs` asks for.
InlineHint inline_request_of(AstAttrVec attrs, const char *name);

// Records [@inline] and [@tail_mod_cons] if `e` is a function.
void typed_apply_function_attributes(TypedExpr *e, AstAttrVec attrs);

// Whether `e` names the external `name`, such as "%raise".
bool typed_is_primitive(const TypedExpr *e, const char *name);

// Whether evaluation can create no mutable state that the result holds.
bool expr_is_nonexpansive(const TypedExpr *e);

#endif
