// shapes.h: what a program that was built with --verify may expect of a value.
#ifndef RUNTIME_SHAPES_H
#define RUNTIME_SHAPES_H

typedef enum {
    EXPECT_IMMEDIATE,
    EXPECT_FLOAT,
    EXPECT_NO_FLOAT,
    EXPECT_BOXED_WORD,
    EXPECT_STRING,
    EXPECT_STRING_OR_UNREAD, // The optimiser puts 0 in a place that nothing will read.
    EXPECT_VALUES,           // A block that has the given field, as is the next.
    EXPECT_FLOATS,
} Expected;

#endif
