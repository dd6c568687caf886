// class_type.h: the types of classes.
// A class c declares four things: the class, a class type, the closed type c of its objects, and
// the open type #c. The last three are ghosts: items that are neither written nor printed.
#ifndef TYPING_TYPES_CLASS_TYPE_H
#define TYPING_TYPES_CLASS_TYPE_H

#include "typing/types/decl_walk.h"

// An instance variable or a method.
typedef struct {
    Symbol name;
    Type *type; // A method's is a TYPE_POLY.
    bool is_virtual, is_mutable, is_private;
} ClassMember;
typedef VEC(ClassMember) ClassMemberVec;

typedef struct {
    Type *type; // Arrows from the parameters, if any, to the open object type of self.
    Type *name; // For printing: the type `args c`, if self and the members are those of c.
    ClassMemberVec variables, methods; // In alphabetical order. Self lists the public methods.
} ClassType;

struct ClassDecl {
    Span span;
    TypeVec params;
    ClassType type;    // Empty until its definition has been checked.
    Type *objects;     // The type c, for its path.
    Type *constructor; // The type of `new c`; NULL for a class type.
    bool is_virtual;
    bool is_approximate; // Of a recursive module whose signature is not known yet.
};

Type *class_type_self(const ClassType *type); // It may be an abbreviation.
size_t class_type_arity(const ClassType *type);

void class_members_sort(ClassMemberVec *members);
const ClassMember *class_members_find(ClassMemberVec members, Symbol name);

TypeVec class_decl_types(Typer *t, const ClassDecl *decl);         // But for its `name`.
bool map_class_decl(Typer *t, TypeMapper mapper, ClassDecl *decl); // As in decl_walk.h.

#endif
