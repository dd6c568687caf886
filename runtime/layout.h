// layout.h: the header word of a block, for the compiler and the runtime alike.
//   any block   size << 10 | colour << 8 | tag
//   a closure   arity << 48 | raw words << 32 | the same
// A closure's fields are its code, then the raw words, then values.
#ifndef RUNTIME_LAYOUT_H
#define RUNTIME_LAYOUT_H

#include <stdint.h>

// OCaml's.
enum {
    TAG_LAZY = 246,
    TAG_CLOSURE = 247,
    TAG_OBJECT = 248,           // Also exception and extension constructors.
    TAG_DEFUNCTIONALISED = 249, // A function as data: its number, then its free variables.
    TAG_FORWARD = 250,
    TAG_ABSTRACT = 251, // From here up, blocks hold no values.
    TAG_STRING = 252,
    TAG_DOUBLE = 253,
    TAG_DOUBLE_ARRAY = 254,
    TAG_CUSTOM = 255,
};

enum {
    HEADER_TAG_MASK = 0xff,
    HEADER_COLOUR_SHIFT = 8,
    HEADER_SIZE_SHIFT = 10,
    HEADER_RAW_SHIFT = 32,
    HEADER_RAW_MASK = 0xffff,
    HEADER_ARITY_SHIFT = 48,
};

// In a header of 32 bits, a closure has 8 bits for its size, 6 for its raw words and 8 for its
// arity.
enum { NARROW_HEADER_RAW_SHIFT = 18, NARROW_HEADER_ARITY_SHIFT = 24 };

// Of a block outside the heap. A new block in the heap has colour 0.
enum { COLOUR_STATIC = 3 };

#define HEADER(size, tag) ((uint64_t)(size) << HEADER_SIZE_SHIFT | (tag))
#define STATIC_HEADER(header) ((header) | COLOUR_STATIC << HEADER_COLOUR_SHIFT)
#define CLOSURE_HEADER(size, raw, arity)                               \
    (HEADER(size, TAG_CLOSURE) | (uint64_t)(raw) << HEADER_RAW_SHIFT | \
     (uint64_t)(arity) << HEADER_ARITY_SHIFT)
#define NARROW_CLOSURE_HEADER(size, raw, arity)                               \
    (HEADER(size, TAG_CLOSURE) | (uint64_t)(raw) << NARROW_HEADER_RAW_SHIFT | \
     (uint64_t)(arity) << NARROW_HEADER_ARITY_SHIFT)

#endif
