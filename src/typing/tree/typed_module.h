// typed_module.h: structures and module expressions once they are typed.
// At run time a structure is an immutable block with a field for each item of its signature that
// has one (sig_item_has_field), and a functor is a function. Invariants:
//   - Whatever reaches into a module does so by an Address: an ident and field positions.
//   - Every change of layout is an explicit Coercion.
//   - Items that leave nothing to run are omitted: types, externals, aliases, opens of paths.
#ifndef TYPING_TREE_TYPED_MODULE_H
#define TYPING_TREE_TYPED_MODULE_H

#include "typing/tree/typed.h"
#include "typing/types/decl.h"

typedef struct Coercion Coercion;
typedef struct TypedStructure TypedStructure;

// ---- Coercions. NULL is the one that changes nothing.

typedef enum {
    SOURCE_FIELD,     // Field `position` of the coerced module.
    SOURCE_PRIMITIVE, // The external `primitive`, which had no field, as a value of type `type`.
    SOURCE_ALIAS,     // The module at `address`: the target of an alias, which had no field.
} FieldSourceKind;

// One field of a coerced structure: its source, seen through `coercion`.
typedef struct {
    FieldSourceKind kind;
    uint32_t position;
    const Address *address;
    const ValueDecl *primitive;
    Type *type;
    const Env *env; // In which `type` expands.
    const Coercion *coercion;
} CoercedField;

// Within the coercion's `fields`, at any depth, an address rooted at `ident` starts from field
// `position` of the coerced module: in `sig module A : S module B = A end`, B's is rooted at A.
typedef struct {
    Ident *ident;
    uint32_t position;
} AliasRoot;

typedef enum { COERCE_STRUCTURE, COERCE_FUNCTOR } CoercionKind;

struct Coercion {
    CoercionKind kind;
    VEC(CoercedField) fields; // COERCE_STRUCTURE: those of the result.
    VEC(AliasRoot) roots;
    const Coercion *argument,
        *result; // COERCE_FUNCTOR: f becomes fun x -> result (f (argument x)).
};

// ---- Module expressions

typedef enum {
    TMOD_ADDRESS,   // A module that is already bound.
    TMOD_STRUCTURE, // struct ... end
    TMOD_FUNCTOR,   // functor (param) -> body
    TMOD_APPLY,     // body (argument), where the argument is already coerced
    TMOD_COERCE,    // body, through `coercion`, which may be NULL
    TMOD_UNPACK,    // (val expr)
} TypedModuleKind;

struct TypedModule {
    TypedModuleKind kind;
    Span span;
    ModuleType *type;
    const Address *address;
    Path *path; // The same as it was written; also set for an application of paths.
    TypedStructure *structure;
    Ident *param; // NULL if it has no name, or the functor is generative.
    TypedModule *body;
    TypedModule *argument; // NULL for `()`: pass unit.
    const Coercion *coercion;
    TypedExpr *expr;
    InlineHint inline_request; // TMOD_FUNCTOR, TMOD_APPLY
};

// ---- Recursive modules

// What stands in for a recursive module until it is evaluated.
typedef enum { STUB_FUNCTION, STUB_LAZY, STUB_CLASS, STUB_MODULE } StubKind;
typedef struct ModuleStub ModuleStub;
struct ModuleStub {
    StubKind kind;
    VEC(const ModuleStub *) fields; // STUB_MODULE
};

// To run a group: bind each module that has a stub to it; evaluate and bind the others, in order;
// then evaluate those with stubs, in order, and patch each stub with the result.
typedef struct {
    Span span;
    Ident *ident;           // NULL for `_`.
    TypedModule *module;    // Already coerced to its declared type.
    const ModuleStub *stub; // NULL if the module is unsafe: it has a field that cannot be stubbed.
} TypedRecModule;

// ---- Structures

typedef struct {
    Span span;
    Ident *ident;
    const Address *rebind; // `exception E = F`. If NULL, each evaluation makes a new slot.
    Symbol runtime_name;   // As an uncaught exception prints: "Main.Inner.E".
} TypedExtension;

typedef enum {
    TITEM_EVAL,
    TITEM_LET,
    TITEM_EXTENSIONS, // exception E, or type t += A | B
    TITEM_MODULE,
    TITEM_REC_MODULES,
    TITEM_CLASSES,
    TITEM_INCLUDE, // Also `open` of a module that is not a path.
} TypedItemKind;

struct TypedItem {
    TypedItemKind kind;
    Span span;
    union {
        TypedExpr *expr;
        struct {
            bool is_recursive;
            TypedBindingVec bindings;
        } let;
        VEC(TypedExtension) extensions;
        struct {
            Ident *ident; // NULL for `_`.
            TypedModule *module;
        } module;
        VEC(TypedRecModule) rec_modules;
        struct {
            bool is_recursive; // Some class is used within the group.
            VEC(TypedClassBinding) bindings;
        } classes;
        struct {
            TypedModule *module;
            IdentVec fields; // Binds one ident to each field of the module.
        } include;
    };
};

struct TypedStructure {
    VEC(TypedItem *) items;
    IdentVec fields; // What each field of the resulting block holds; `items` bind them all.
    Signature *signature;
};

// Whether evaluation can create no mutable state that the result holds.
bool module_is_nonexpansive(const TypedModule *module);
bool module_item_is_nonexpansive(const TypedItem *item);

#endif
