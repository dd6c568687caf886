// shape.h: what Core remembers of a variable's type.
//
// Any is always right. The rules that keep the others true:
//   - A variable's shape is true of its own value. Of another value of the same type, such as the
//     other operand of a comparison, it tells only what shape_of_type says.
//   - So that this can be something, a shape fits every honest value of its type: `[]` is Data, not
//     Int, and so is a polymorphic variant, which can be coerced to a wider type.
//   - Where a value changes its type, by Obj.magic or into an unboxed existential, it goes through
//     a cast to Any, which no shape crosses in either direction.
//   - A GADT's equation holds only past the test that proves it, so a shape moves to a variable
//     that is bound earlier only if nothing in between can branch or raise.
//   - In a program that makes dummies, opt/data/dummies.c weakens the shapes that types gave.
#ifndef CORE_SHAPE_H
#define CORE_SHAPE_H

#include "base/map.h"
#include "base/text.h"

typedef enum {
    SHAPE_ANY,
    SHAPE_INT, // Any immediate type: int, char, bool, a variant of constants.
    SHAPE_FLOAT,
    SHAPE_INT32,
    SHAPE_INT64,
    SHAPE_NATIVEINT,
    SHAPE_STRING, // Or bytes.
    SHAPE_DATA,   // An immediate or a block, but never a float: lists, options, variants.
    SHAPE_BLOCK,  // A block, but never a float: records, functions, exceptions, lazy values.
    SHAPE_FLOATS, // A record of flat floats, with an item for each.
    SHAPE_BIGARRAY,
    SHAPE_ARRAY, // items[0] is the elements' shape.
    SHAPE_TUPLE,
} ShapeKind;

// Of a big array: an ElementKind, with UINT8 for characters too; 0 for C's layout or 1 for
// Fortran's.
enum { NOT_KNOWN = -1 };
typedef struct {
    int kind, layout;
} BigarrayForm;
#define UNKNOWN_FORM ((BigarrayForm){NOT_KNOWN, NOT_KNOWN})

// Interned, so that equal shapes are equal pointers.
typedef struct Shape Shape;
struct Shape {
    ShapeKind kind;
    uint32_t id;
    uint32_t depth;
    uint32_t count;
    const Shape *const *items;
    BigarrayForm form;
};

// What a place can hold besides the values of its type.
typedef enum { DUMMIES_NONE, DUMMIES_IMMEDIATE, DUMMIES_ANY } Dummies;

// {.arena = a} is empty.
typedef struct {
    Arena *arena;
    Map interned;
    uint32_t count;
    Dummies dummies;
} Shapes;

const Shape *shape_of(ShapeKind kind); // Of a kind that has no items.

// These forget what is nested very deeply, which keeps the set of shapes finite.
const Shape *shape_array(Shapes *s, const Shape *element);
const Shape *shape_tuple(Shapes *s, const Shape *const *items, size_t count);
const Shape *shape_floats(Shapes *s, size_t count);
const Shape *shape_bigarray(Shapes *s, BigarrayForm form);

// What can be in a place whose type has this shape, dummies included.
const Shape *shape_of_type(Shapes *s, const Shape *shape);

// Combines two descriptions of one value.
const Shape *shape_meet(Shapes *s, const Shape *a, const Shape *b);

const Shape *shape_element(const Shape *array); // Any, unless it is an array's shape.
BigarrayForm shape_form(const Shape *bigarray); // Likewise unknown.
bool shape_is_never_float(const Shape *shape);
void shape_print(Text *out, const Shape *shape);

#endif
