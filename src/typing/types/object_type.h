// object_type.h: the types of objects (Rémy and Vouillon 1998).
//   object ::= < row >        row ::= name : poly; row  |  nil  |  'a  |  univar  |  t#row
// The order of a row does not matter. Objects that end in the same variable are the same type.
#ifndef TYPING_TYPES_OBJECT_TYPE_H
#define TYPING_TYPES_OBJECT_TYPE_H

#include "typing/types/levels.h"

typedef struct {
    Symbol name;
    Type *type; // A TYPE_POLY.
} Method;
typedef VEC(Method) MethodVec;

typedef struct {
    MethodVec methods; // By increasing id of the name.
    Type *rest;        // A representative.
} ObjectRow;

Type *type_new_object(Typer *t, MethodVec methods, Type *rest);
Type *type_new_methods(Typer *t, MethodVec methods, Type *rest, int32_t level); // A row.
Type *type_new_mono(Typer *t, Type *body); // A TYPE_POLY with no univars.

// Each of these takes an object, or a part of its row.
ObjectRow object_row(Arena *a, Type *object);
Type *object_rest(Type *object);
Type *object_find(Type *object, Symbol name); // NULL if it is not listed.

// The end of a variant or an object. Any other type is its own.
Type *type_row_end(Type *type);

void methods_sort(MethodVec *methods);
void methods_sort_by_text(MethodVec *methods); // As people read them.

typedef struct {
    Symbol name;
    Type *left, *right;
} MethodPair;
typedef struct {
    MethodVec only_left, only_right;
    VEC(MethodPair) shared;
} MethodMerge;
MethodMerge methods_merge(Arena *a, MethodVec left, MethodVec right);

// A class c comes with the abbreviation `#c`, whose last parameter is the end of its row.
Symbol open_class_name(Typer *t, Symbol class_name);
bool type_is_open_class(const Type *type);

bool poly_binds(const Type *poly, const Type *univar);

// Keeps `copy` from copying the objects within `root` that are free of `vars`. What is bound by a
// TYPE_POLY within `root` is not free.
void type_copy_share_objects(TypeCopy *copy, Type *root, TypeVec vars);

#endif
