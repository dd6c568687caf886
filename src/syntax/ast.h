// ast.h: the parse tree of OCaml 5.3's syntax.
//
// The parser removes this sugar, and no other:
//   a + b, -x, !r, a := b    application of the operator's name (`~-`, `~-.` for unary minus)
//   -1, -1.0                 constants
//   a.(i), s.[i], b.{i}      application of Array.get, String.get, Bigarray.Array1.get
//   a.(i) <- v               and so on: application of the matching `set`
//   a.%(i), a.%(i) <- v      application of `.%()`, `.%()<-`; `.%(;..)` takes an array
//   a :: b, [], (), true     constructors; `::` takes a pair
//   let f x : t = e          f = fun x : t -> e
//   ~x, ?x, {x}, {< x >}     the punned name written out
//   module F (X : S) : T = m F = functor (X : S) -> (m : T), and likewise for classes
//   (module m : S)           a pack or unpack under a constraint to a package type
//   (val e : S)              unpack of a constraint to a package type
// Parentheses leave no node: they widen the span of what they hold.
// `a; b; c` and `[a; b; c]` are vectors. `let ... in let ...` and `if ... else if ...` nest to the
// right with no limit on their length, so consumers loop along them.
#ifndef SYNTAX_AST_H
#define SYNTAX_AST_H

#include "base/source.h"
#include "base/symbol.h"

typedef struct AstPath AstPath;
typedef struct AstType AstType;
typedef struct AstPat AstPat;
typedef struct AstExpr AstExpr;
typedef struct AstModule AstModule;
typedef struct AstModuleType AstModuleType;
typedef struct AstItem AstItem;
typedef struct AstClass AstClass;         // In ast_class.h.
typedef struct AstClassDecl AstClassDecl; // In ast_class.h.
typedef struct AstObject AstObject;       // In ast_class.h.

typedef VEC(AstType *) AstTypeVec;
typedef VEC(AstPat *) AstPatVec;
typedef VEC(AstExpr *) AstExprVec;
typedef VEC(AstItem *) AstItemVec; // A structure or a signature.

// Names

// An operator has no parentheses, a type variable no quote and a variant tag no backquote.
// `sym` is {0} where `_` was written or an optional name was not.
typedef struct {
    Symbol sym;
    Span span;
} AstName;
typedef VEC(AstName) AstNameVec;

typedef enum {
    AST_PATH_NAME,  // name
    AST_PATH_DOT,   // prefix.name
    AST_PATH_APPLY, // prefix(arg)
} AstPathKind;

// A name for Stdlib that no source can write, and so none can hide.
#define AST_STDLIB_NAME "*Stdlib*"

struct AstPath {
    AstPathKind kind;
    Symbol name;
    Span span;
    AstPath *prefix, *arg;
};

typedef enum { AST_LABEL_NONE, AST_LABEL_NAMED, AST_LABEL_OPTIONAL } AstLabelKind;

// {0} is no label.
typedef struct {
    AstLabelKind kind;
    Symbol name;
} AstLabel;

// Constants

typedef enum { AST_CONST_INT, AST_CONST_CHAR, AST_CONST_STRING, AST_CONST_FLOAT } AstConstKind;

// Numbers stay text, since their range depends on the type and the target: see literal.h.
typedef struct {
    AstConstKind kind;
    char suffix;        // Numbers: 0, or a letter such as 'l', 'L' or 'n'.
    unsigned char byte; // AST_CONST_CHAR.
    Str text;           // A string's bytes, unescaped; a number as written, less its suffix.
} AstConst;

// Attributes and extensions

typedef enum {
    AST_PAYLOAD_STRUCTURE, // [@name items]
    AST_PAYLOAD_SIGNATURE, // [@name: items]
    AST_PAYLOAD_TYPE,      // [@name: type]
    AST_PAYLOAD_PATTERN,   // [@name? pat when guard]
} AstPayloadKind;

// Also an extension node, [%name payload].
typedef struct {
    AstName name; // Dots included, as in "ocaml.warning".
    Span span;
    AstPayloadKind kind;
    AstItemVec items;
    AstType *type;
    AstPat *pat;
    AstExpr *guard; // Optional.
} AstAttr;
typedef VEC(AstAttr *) AstAttrVec;

// The attribute called `name` or `ocaml.name`, or NULL.
const AstAttr *ast_attr_find(AstAttrVec attrs, const char *name);
bool ast_attr_is(const AstAttr *attr, const char *name);
// The payload if it is one expression, else NULL.
const AstExpr *ast_attr_expr(const AstAttr *attr);
// The payload if it is one string or one lowercase name, as in [@inline never], else {NULL, 0}.
Str ast_attr_text(const AstAttr *attr);

// Type expressions

// `tag of & a & b, or an inherited type.
typedef struct {
    AstName tag;
    AstType *inherit; // If set, the other fields are not.
    bool is_constant; // No `of`, or `of &`.
    AstTypeVec args;
    AstAttrVec attrs;
} AstRowField;

// name : type, or an inherited type if there is no name.
typedef struct {
    AstName name;
    AstType *type;
    AstAttrVec attrs;
} AstObjectField;

// with type path = type
typedef struct {
    AstPath *path;
    AstType *type;
} AstPackageConstraint;

typedef enum {
    AST_TYPE_ANY,       // _
    AST_TYPE_VAR,       // 'var
    AST_TYPE_ARROW,     // label:param -> result
    AST_TYPE_TUPLE,     // a * b
    AST_TYPE_CONSTR,    // (args) path
    AST_TYPE_OBJECT,    // < fields; .. >
    AST_TYPE_CLASS,     // (args) #path, in `constr`
    AST_TYPE_ALIAS,     // type as 'name
    AST_TYPE_VARIANT,   // [ fields ]
    AST_TYPE_POLY,      // 'a 'b. body, with at least one variable
    AST_TYPE_PACKAGE,   // (module path with constraints)
    AST_TYPE_OPEN,      // path.(body)
    AST_TYPE_EXTENSION, // [%name]
} AstTypeKind;

struct AstType {
    AstTypeKind kind;
    Span span;
    AstAttrVec attrs;
    union {
        Symbol var;
        struct {
            AstLabel label;
            AstType *param, *result; // `?x:t` has the parameter t, not t option.
        } arrow;
        AstTypeVec tuple;
        struct {
            AstPath *path;
            AstTypeVec args;
        } constr;
        struct {
            VEC(AstObjectField) fields;
            bool is_open;
        } object;
        struct {
            AstType *type;
            AstName name;
        } alias;
        struct {
            VEC(AstRowField) fields;
            bool is_open;       // [> fields ]
            bool is_upper;      // [< fields > present ]
            AstNameVec present; // Only with is_upper.
        } variant;
        struct {
            AstNameVec vars;
            AstType *body;
        } poly;
        struct {
            AstPath *path;
            VEC(AstPackageConstraint) constraints;
        } package;
        struct {
            AstPath *path;
            AstType *body;
        } open;
        AstAttr *extension;
    };
};

// Patterns

typedef struct {
    AstPath *label;
    AstPat *pat;
    bool is_punned;
} AstFieldPat;

typedef enum {
    AST_PAT_ANY,        // _
    AST_PAT_VAR,        // name
    AST_PAT_ALIAS,      // pat as name
    AST_PAT_CONST,      // 1
    AST_PAT_RANGE,      // low .. high, of any constants
    AST_PAT_TUPLE,      // a, b, in `items`
    AST_PAT_LIST,       // [a; b], in `items`, never empty
    AST_PAT_ARRAY,      // [|a; b|], in `items`
    AST_PAT_OR,         // a | b | c, in `items`
    AST_PAT_CONSTRUCT,  // path (type existentials) arg
    AST_PAT_VARIANT,    // `tag arg
    AST_PAT_RECORD,     // {fields; _}
    AST_PAT_CONSTRAINT, // (pat : type)
    AST_PAT_TYPE,       // #path
    AST_PAT_LAZY,       // lazy inner
    AST_PAT_EXCEPTION,  // exception inner
    AST_PAT_EFFECT,     // effect pat, continuation: the two `items`
    AST_PAT_UNPACK,     // (module name)
    AST_PAT_OPEN,       // path.(pat)
    AST_PAT_EXTENSION,  // [%name]
} AstPatKind;

struct AstPat {
    AstPatKind kind;
    bool is_parenthesised;
    Span span;
    AstAttrVec attrs;
    union {
        AstName name;
        struct {
            AstPat *pat;
            AstName name;
        } alias;
        AstConst constant;
        struct {
            AstConst low, high;
        } range;
        AstPatVec items;
        struct {
            AstPath *path;
            AstNameVec existentials;
            AstPat *arg; // Optional. Several arguments are one tuple.
        } construct;
        struct {
            Symbol tag;
            AstPat *arg; // Optional.
        } variant;
        struct {
            VEC(AstFieldPat) fields;
            bool is_open;
        } record;
        struct {
            AstPat *pat;
            AstType *type;
        } constraint;
        AstPath *path;
        AstPat *inner;
        struct {
            AstPath *path;
            AstPat *pat;
        } open;
        AstAttr *extension;
    };
};

const AstPat *ast_pattern_child(const AstPat *ast, size_t i); // NULL past the last.
// Adds the names of the values that it binds.
void ast_pattern_names(Arena *a, const AstPat *ast, AstNameVec *names);

// Declarations of types, constructors and values

// mutable name : type, where the type may be an AST_TYPE_POLY.
typedef struct {
    AstName name;
    Span span;
    bool is_mutable;
    AstType *type;
    AstAttrVec attrs;
} AstFieldDecl;
typedef VEC(AstFieldDecl) AstFieldDeclVec;

// A constructor of a variant, of a type extension or of exn.
//   name of args  |  name of {fields}  |  name : 'vars. args -> result  |  name = rebind
typedef struct {
    AstName name;
    Span span;
    AstNameVec vars;
    AstTypeVec args;
    AstFieldDeclVec fields; // An inline record if not empty.
    AstType *result;        // Optional.
    AstPath *rebind;        // Optional; only in extensions and exceptions.
    AstAttrVec attrs;
} AstCtorDecl;
typedef VEC(AstCtorDecl) AstCtorDeclVec;

typedef enum { AST_VARIANCE_NONE, AST_VARIANCE_PLUS, AST_VARIANCE_MINUS } AstVariance;

typedef struct {
    AstType *type; // AST_TYPE_VAR or AST_TYPE_ANY.
    AstVariance variance;
    bool is_injective;
} AstTypeParam;
typedef VEC(AstTypeParam) AstTypeParamVec;

// constraint left = right
typedef struct {
    Span span;
    AstType *left, *right;
} AstTypeConstraint;

typedef enum { AST_DECL_ABSTRACT, AST_DECL_VARIANT, AST_DECL_RECORD, AST_DECL_OPEN } AstDeclKind;

// params name = manifest = private (ctors | {fields} | ..) constraints
typedef struct {
    AstName name;
    Span span;
    AstTypeParamVec params;
    AstType *manifest; // Optional.
    bool is_private;
    AstDeclKind kind;
    AstCtorDeclVec ctors;
    AstFieldDeclVec fields;
    VEC(AstTypeConstraint) constraints;
    AstAttrVec attrs;
} AstTypeDecl;
typedef VEC(AstTypeDecl *) AstTypeDeclVec;

// type params path += private ctors
typedef struct {
    AstPath *path;
    AstTypeParamVec params;
    bool is_private;
    AstCtorDeclVec ctors;
} AstTypeExtension;

// val name : type  |  external name : type = primitives
typedef struct {
    AstName name;
    AstType *type;
    VEC(Str) primitives; // Empty for `val`.
} AstValueDecl;

// Expressions

// pat when guard -> body
typedef struct {
    AstPat *pat;
    AstExpr *guard; // Optional.
    AstExpr *body;
} AstCase;
typedef VEC(AstCase) AstCaseVec;

// pat = expr                       pat : type = expr  (the type may be an AST_TYPE_POLY)
// pat : type :> coerce = expr      pat : type newtypes. type = expr
typedef struct {
    Span span; // From `let` or `and`.
    AstPat *pat;
    AstNameVec newtypes;
    AstType *type, *coerce; // Each optional.
    AstExpr *expr;
    AstAttrVec attrs;
} AstBinding;
typedef VEC(AstBinding) AstBindingVec;

// label:(pat = default_value), or (type newtype) if there is no pattern.
typedef struct {
    Span span;
    AstLabel label;
    AstPat *pat;
    AstExpr *default_value; // Optional.
    AstName newtype;
} AstParam;
typedef VEC(AstParam) AstParamVec;

typedef struct {
    AstLabel label;
    AstExpr *expr;
} AstArg;
typedef VEC(AstArg) AstArgVec;

typedef struct {
    AstPath *label;
    AstExpr *expr;
    bool is_punned;
} AstFieldExpr;
typedef VEC(AstFieldExpr) AstFieldExprVec;

// let* pat = expr  |  and* pat = expr
typedef struct {
    Span span;
    AstName op;
    AstPat *pat;
    AstExpr *expr;
} AstBindingOp;

// How an application was written.
typedef enum { AST_APPLY_PLAIN, AST_APPLY_INFIX, AST_APPLY_PREFIX, AST_APPLY_INDEX } AstApplyForm;

typedef enum {
    AST_EXPR_IDENT,         // path
    AST_EXPR_CONST,         // 1
    AST_EXPR_LET,           // let rec bindings in body
    AST_EXPR_FUN,           // fun params : type :> coerce -> body
    AST_EXPR_FUNCTION,      // function cases, in `match` with no subject
    AST_EXPR_APPLY,         // fn args
    AST_EXPR_MATCH,         // match subject with cases
    AST_EXPR_TRY,           // try subject with cases, in `match`
    AST_EXPR_TUPLE,         // a, b, in `items`
    AST_EXPR_LIST,          // [a; b], in `items`, never empty
    AST_EXPR_ARRAY,         // [|a; b|], in `items`
    AST_EXPR_SEQUENCE,      // a; b; c, in `items`, at least two
    AST_EXPR_CONSTRUCT,     // path arg
    AST_EXPR_VARIANT,       // `tag arg
    AST_EXPR_RECORD,        // {base with fields}
    AST_EXPR_FIELD,         // record.label
    AST_EXPR_SET_FIELD,     // record.label <- value, in `field`
    AST_EXPR_IF,            // if test then yes else no, in `branch`
    AST_EXPR_WHILE,         // while test do body done, in `while_loop`
    AST_EXPR_FOR,           // for var = from to limit do body done, in `for_loop`
    AST_EXPR_CONSTRAINT,    // (expr : type)
    AST_EXPR_COERCE,        // (expr : type :> coerce), in `constraint`; the type is optional
    AST_EXPR_LET_MODULE,    // let module name = module in body
    AST_EXPR_LET_EXCEPTION, // let exception ctor in body
    AST_EXPR_OPEN,          // let open module in body  |  M.(body)
    AST_EXPR_LET_OP,        // let* a and* b in body
    AST_EXPR_ASSERT,        // assert inner
    AST_EXPR_LAZY,          // lazy inner
    AST_EXPR_PACK,          // (module pack)
    AST_EXPR_UNREACHABLE,   // . as the body of a case
    AST_EXPR_EXTENSION,     // [%name]
    AST_EXPR_SEND,          // expr#name, in `member`
    AST_EXPR_SET_VARIABLE,  // name <- expr, in `member`
    AST_EXPR_NEW,           // new path
    AST_EXPR_OVERRIDE,      // {< fields >}, in `record` with no base
    AST_EXPR_OBJECT,        // object ... end
} AstExprKind;

struct AstExpr {
    AstExprKind kind;
    bool is_parenthesised; // Or between `begin` and `end`.
    Span span;
    AstAttrVec attrs;
    union {
        AstPath *path;
        AstConst constant;
        struct {
            bool is_rec;
            AstBindingVec bindings;
            AstExpr *body;
        } let;
        struct {
            AstParamVec params;     // At least one.
            AstType *type, *coerce; // Of the body; each optional.
            AstExpr *body;
            bool is_rest; // Made by the type checker, of the later parameters of another.
        } fun;
        struct {
            AstExpr *fn;
            AstArgVec args;
            AstApplyForm form;
        } apply;
        struct {
            AstExpr *subject;
            AstCaseVec cases;
        } match;
        AstExprVec items;
        struct {
            AstPath *path;
            AstExpr *arg; // Optional. Several arguments are one tuple.
        } construct;
        struct {
            Symbol tag;
            AstExpr *arg; // Optional.
        } variant;
        struct {
            AstExpr *base; // Optional.
            AstFieldExprVec fields;
        } record;
        struct {
            AstExpr *record;
            AstPath *label;
            AstExpr *value;
        } field;
        struct {
            AstExpr *test, *yes, *no; // `no` is optional.
        } branch;
        struct {
            AstExpr *test, *body;
        } while_loop;
        struct {
            AstPat *var; // Any pattern parses; only a variable or `_` is valid.
            AstExpr *from, *limit, *body;
            bool is_down;
        } for_loop;
        struct {
            AstExpr *expr;
            AstType *type, *coerce;
        } constraint;
        struct {
            AstName name;
            AstModule *module;
            AstExpr *body;
        } let_module;
        struct {
            AstCtorDecl *ctor;
            AstExpr *body;
        } let_exception;
        struct {
            AstModule *module;
            bool is_override; // open!
            AstExpr *body;
        } open;
        struct {
            VEC(AstBindingOp) bindings; // The `let`, then each `and`.
            AstExpr *body;
        } let_op;
        struct {
            AstExpr *inner;
            Span bare_span; // Without any parentheses.
        };
        AstModule *pack;
        AstAttr *extension;
        struct {
            AstExpr *expr;
            AstName name;
        } member;
        AstObject *object;
    };
};

// Modules

// (name : type), or () if there is no type.
typedef struct {
    AstName name;
    AstModuleType *type;
} AstFunctorParam;

typedef enum {
    AST_WITH_TYPE,        // type path = decl
    AST_WITH_MODULE,      // module path = module
    AST_WITH_MODULE_TYPE, // module type path = module_type
} AstWithKind;

typedef struct {
    AstWithKind kind;
    bool is_destructive; // := in place of =
    Span span;
    AstPath *path;
    union {
        AstTypeDecl *decl; // Named by the last part of the path.
        AstPath *module;
        AstModuleType *module_type;
    };
} AstWith;

typedef enum {
    AST_MODULE_TYPE_PATH,      // path
    AST_MODULE_TYPE_SIGNATURE, // sig items end
    AST_MODULE_TYPE_FUNCTOR,   // functor param -> result
    AST_MODULE_TYPE_WITH,      // base with constraints
    AST_MODULE_TYPE_OF,        // module type of module
    AST_MODULE_TYPE_ALIAS,     // the path of `module M = path` in a signature
    AST_MODULE_TYPE_EXTENSION, // [%name]
} AstModuleTypeKind;

struct AstModuleType {
    AstModuleTypeKind kind;
    Span span;
    AstAttrVec attrs;
    union {
        AstPath *path;
        AstItemVec items;
        struct {
            AstFunctorParam param;
            AstModuleType *result;
        } functor;
        struct {
            AstModuleType *base;
            VEC(AstWith) constraints;
        } with;
        AstModule *module;
        AstAttr *extension;
    };
};

typedef enum {
    AST_MODULE_PATH,       // path; it holds an application only in a signature's `open`
    AST_MODULE_STRUCTURE,  // struct items end
    AST_MODULE_FUNCTOR,    // functor param -> body
    AST_MODULE_APPLY,      // functor (arg)
    AST_MODULE_CONSTRAINT, // (module : type)
    AST_MODULE_UNPACK,     // (val unpack)
    AST_MODULE_EXTENSION,  // [%name]
} AstModuleKind;

struct AstModule {
    AstModuleKind kind;
    Span span;
    AstAttrVec attrs;
    union {
        AstPath *path;
        AstItemVec items;
        struct {
            AstFunctorParam param;
            AstModule *body;
        } functor;
        struct {
            AstModule *functor;
            AstModule *arg; // NULL for `()`.
        } apply;
        struct {
            AstModule *module;
            AstModuleType *type;
        } constraint;
        AstExpr *unpack;
        AstAttr *extension;
    };
};

// In a structure, name = module. In a signature, name : type.
typedef struct {
    AstName name;
    Span span;
    AstModule *module;
    AstModuleType *type;
    AstAttrVec attrs;
} AstModuleBinding;

// Items of structures (S) and of signatures (G)

typedef enum {
    AST_ITEM_EVAL,              // S   expr
    AST_ITEM_LET,               // S   let rec bindings
    AST_ITEM_VALUE,             // S G external, in `value`; `val` only in a signature
    AST_ITEM_TYPE,              // S G type nonrec decls, in `types`
    AST_ITEM_TYPE_SUBST,        //   G type t := manifest, in `types`
    AST_ITEM_TYPE_EXTENSION,    // S G type t += ...
    AST_ITEM_EXCEPTION,         // S G exception ctor
    AST_ITEM_MODULE,            // S G module binding, in `module`
    AST_ITEM_REC_MODULES,       // S G module rec bindings, in `modules`
    AST_ITEM_MODULE_SUBST,      //   G module name := path
    AST_ITEM_MODULE_TYPE,       // S G module type name = type
    AST_ITEM_MODULE_TYPE_SUBST, //   G module type name := type, in `module_type`
    AST_ITEM_OPEN,              // S G open module
    AST_ITEM_INCLUDE,           // S G include: a module in a structure, a type in a signature
    AST_ITEM_CLASS,             // S G class decls, in `classes`
    AST_ITEM_CLASS_TYPE,        // S G class type decls, in `classes`
    AST_ITEM_ATTRIBUTE,         // S G [@@@name], in `attribute`
    AST_ITEM_EXTENSION,         // S G [%%name], in `attribute`
} AstItemKind;

struct AstItem {
    AstItemKind kind;
    Span span;
    // Where `and` can join several declarations, as with lets, types, modules and classes, each
    // holds its own attributes and this is empty.
    AstAttrVec attrs;
    union {
        AstExpr *expr;
        struct {
            bool is_rec;
            AstBindingVec bindings;
        } let;
        AstValueDecl value;
        struct {
            bool is_nonrec;
            AstTypeDeclVec decls;
        } types;
        AstTypeExtension *type_extension;
        AstCtorDecl *exception;
        AstModuleBinding *module;
        VEC(AstModuleBinding *) modules;
        struct {
            AstName name;
            AstPath *path;
        } module_subst;
        struct {
            AstName name;
            AstModuleType *type; // NULL if abstract.
        } module_type;
        struct {
            AstModule *module;
            bool is_override; // open!
        } open;
        struct {
            AstModule *module;
            AstModuleType *type;
        } include;
        VEC(AstClassDecl *) classes;
        AstAttr *attribute;
    };
};

#endif
