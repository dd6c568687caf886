// shape.h: what Core remembers of a variable's type.
//
// A shape describes every value of the variable's type, not only the one that it holds: `[]` is
// Data, never Int. That is what lets `compare x y` take its shape from either operand. A type that
// can be coerced to a wider one (a polymorphic variant) is therefore Data. Any is always right.
//
// A shape holds only from where its variable is bound, so it never moves to a variable that is
// bound earlier. Obj.magic can leave a dummy in a slot of any shape, so a shape never licenses a
// load that the program would not make.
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
    SHAPE_ARRAY,  // items[0] is the elements' shape.
    SHAPE_TUPLE,
} ShapeKind;

// Interned, so that equal shapes are equal pointers.
typedef struct Shape Shape;
struct Shape {
    ShapeKind kind;
    uint32_t id;
    uint32_t depth;
    uint32_t count;
    const Shape *const *items;
};

// {.arena = a} is empty.
typedef struct {
    Arena *arena;
    Map interned;
    uint32_t count;
} Shapes;

const Shape *shape_of(ShapeKind kind); // Of any kind but an array or a tuple.

// These forget what is nested very deeply, which keeps the set of shapes finite.
const Shape *shape_array(Shapes *s, const Shape *element);
const Shape *shape_tuple(Shapes *s, const Shape *const *items, size_t count);

// Combines two descriptions of one type.
const Shape *shape_meet(Shapes *s, const Shape *a, const Shape *b);

const Shape *shape_element(const Shape *array); // Any, unless it is an array's shape.
bool shape_is_never_float(const Shape *shape);
void shape_print(Text *out, const Shape *shape);

#endif
