// ast_class.h: the parse tree of objects, classes and class types.
#ifndef SYNTAX_AST_CLASS_H
#define SYNTAX_AST_CLASS_H

#include "syntax/ast.h"

typedef struct AstClassType AstClassType;

typedef enum {
    AST_MEMBER_INHERIT,     // inherit! parent as name  |  inherit parent_type
    AST_MEMBER_VALUE,       // val! mutable name = expr  |  val mutable virtual name : type
    AST_MEMBER_METHOD,      // method! private name : type = expr  |  method virtual name : type
    AST_MEMBER_CONSTRAINT,  // constraint type = other
    AST_MEMBER_INITIALIZER, // initializer expr
    AST_MEMBER_ATTRIBUTE,   // [@@@name]
    AST_MEMBER_EXTENSION,   // [%%name]
} AstMemberKind;

// A member of an object or of a class signature. What was not written is zero.
typedef struct {
    AstMemberKind kind;
    Span span;
    AstAttrVec attrs;
    bool is_override, is_mutable, is_private, is_virtual;
    AstName name;
    AstNameVec newtypes; // method name : type newtypes. type = expr
    AstType *type, *other;
    AstExpr *expr;
    AstClass *parent;
    AstClassType *parent_type;
    AstAttr *attribute;
} AstMember;

// object (self) members end
struct AstObject {
    AstPat *self;       // Optional, in an object.
    AstType *self_type; // Optional, in a class signature.
    VEC(AstMember *) members;
};

typedef enum {
    AST_CLASS_TYPE_PATH,      // [args] path
    AST_CLASS_TYPE_SIGNATURE, // object ... end
    AST_CLASS_TYPE_ARROW,     // label:param -> body
    AST_CLASS_TYPE_OPEN,      // let open path in body
    AST_CLASS_TYPE_EXTENSION, // [%name]
} AstClassTypeKind;

struct AstClassType {
    AstClassTypeKind kind;
    Span span;
    AstAttrVec attrs;
    AstPath *path;
    AstTypeVec args;
    AstObject *object;
    AstLabel label;
    AstType *param;
    AstClassType *body;
    AstAttr *extension;
};

typedef enum {
    AST_CLASS_PATH,       // [type_args] path
    AST_CLASS_STRUCTURE,  // object ... end
    AST_CLASS_FUN,        // fun params -> body
    AST_CLASS_APPLY,      // body args
    AST_CLASS_LET,        // let rec bindings in body
    AST_CLASS_CONSTRAINT, // (body : type)
    AST_CLASS_OPEN,       // let open path in body
    AST_CLASS_EXTENSION,  // [%name]
} AstClassKind;

struct AstClass {
    AstClassKind kind;
    Span span;
    AstAttrVec attrs;
    AstPath *path;
    AstTypeVec type_args;
    AstObject *object;
    AstParamVec params;
    AstArgVec args;
    bool is_rec;
    AstBindingVec bindings;
    AstClass *body;
    AstClassType *type;
    AstAttr *extension;
};

// class virtual [params] name = body  |  class name : type  |  class type name = type
struct AstClassDecl {
    AstName name;
    Span span;
    bool is_virtual;
    AstTypeParamVec params;
    AstClass *body;
    AstClassType *type;
    AstAttrVec attrs;
};

#endif
