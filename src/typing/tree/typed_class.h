// typed_class.h: objects and classes once they are typed.
//   c ::= class at an address  |  object members end  |  fun p -> c  |  c args  |  let ... in c
// Invariants:
//   - Members are known by name. Only an inheritance hides any: those that its class's type lacks.
//   - Virtual members, type constraints and opens are gone.
#ifndef TYPING_TREE_TYPED_CLASS_H
#define TYPING_TREE_TYPED_CLASS_H

#include "typing/tree/typed_module.h"
#include "typing/types/class_type.h"

typedef enum { MEMBER_INHERIT, MEMBER_VARIABLE, MEMBER_METHOD, MEMBER_INITIALIZER } TypedMemberKind;

typedef struct {
    TypedMemberKind kind;
    Span span;
    Symbol name;
    bool is_mutable;
    TypedExpr *expr;    // All but MEMBER_INHERIT.
    TypedClass *parent; // It takes no more arguments.
} TypedMember;

typedef struct {
    TypedPattern *self; // Bound anew in each method and initialiser. May be NULL.
    VEC(TypedMember *) members;
} TypedObject;

typedef enum {
    TCLASS_ADDRESS,
    TCLASS_OBJECT,
    TCLASS_FUN,
    TCLASS_APPLY,
    TCLASS_LET,
    TCLASS_CONSTRAINT, // It only keeps a `let` within it from being evaluated just once.
} TypedClassKind;

struct TypedClass {
    TypedClassKind kind;
    Span span;
    ClassType type;
    TypedClass *body; // The class within it, if any: what TCLASS_APPLY applies.
    union {
        const Address *address;
        TypedObject *object;
        struct {
            TypedPattern *pattern;
            TypedExpr *default_value; // As for a function.
            bool is_partial;
        } fun;
        TypedExprVec args; // As for TEXP_APPLY.
        struct {
            bool is_recursive;
            TypedBindingVec bindings;
        } let;
    };
};

struct TypedClassBinding {
    Ident *ident;
    TypedClass *body;
    bool is_virtual;
};

typedef enum {
    OBJECT_IMMEDIATE, // object ... end: `body`.
    OBJECT_NEW,       // Of the class at `address`.
    OBJECT_SEND,      // args: the object.
    // The rest are about the self of `owner`, one of the enclosing objects.
    OBJECT_SEND_SELF,
    OBJECT_SEND_SUPER, // The method as `ancestor` left it.
    OBJECT_GET,
    OBJECT_SET,  // args: the value.
    OBJECT_COPY, // {< ... >}. args: the values of `names`.
} ObjectOpKind;

// What a TEXP_OBJECT does.
struct ObjectOp {
    ObjectOpKind kind;
    Symbol name; // Of the method or the instance variable.
    SymbolVec names;
    const TypedClass *body;
    const Address *address;
    const TypedObject *owner;
    const TypedMember *ancestor;
};

// All that a class holds directly, in the order of the source.
typedef struct {
    TypedExprVec exprs;
    VEC(const Address *) classes;
} ClassParts;
void typed_class_parts(Arena *a, const TypedClass *c, ClassParts *parts);

#endif
