// bigarray_layout.h: the data of a big array's custom block, which is OCaml's `struct
// caml_ba_array`. The compiler reads this too.
#ifndef RUNTIME_BIGARRAY_LAYOUT_H
#define RUNTIME_BIGARRAY_LAYOUT_H

// Positions in the block's data, in pointers of the host.
enum { BIGARRAY_DATA, BIGARRAY_RANK, BIGARRAY_FLAGS, BIGARRAY_OWNER, BIGARRAY_DIMS };

enum {
    BIGARRAY_KIND_MASK = 0xff,
    BIGARRAY_LAYOUT_SHIFT = 8,
    BIGARRAY_FORTRAN = 1 << BIGARRAY_LAYOUT_SHIFT,
    BIGARRAY_ALLOCATED = 0x200, // By malloc. With neither this nor the next, C keeps the elements.
    BIGARRAY_MAPPED = 0x400,
    BIGARRAY_MOST_DIMS = 16,
};

// A load or a store is described by its bytes. With this added, its index counts bytes too.
enum { ACCESS_UNALIGNED = 16 };

// In the order of Bigarray.kind. An element is one number, or for a complex number two.
// clang-format off
//    id         name             bytes of a number  numbers  is floating
#define BIGARRAY_KINDS(X)                              \
    X(FLOAT32,   "float32",        4,  1,  true)       \
    X(FLOAT64,   "float64",        8,  1,  true)       \
    X(INT8,      "int8_signed",    1,  1,  false)      \
    X(UINT8,     "int8_unsigned",  1,  1,  false)      \
    X(INT16,     "int16_signed",   2,  1,  false)      \
    X(UINT16,    "int16_unsigned", 2,  1,  false)      \
    X(INT32,     "int32",          4,  1,  false)      \
    X(INT64,     "int64",          8,  1,  false)      \
    X(INT,       "int",            8,  1,  false)      \
    X(NATIVEINT, "nativeint",      8,  1,  false)      \
    X(COMPLEX32, "complex32",      4,  2,  true)       \
    X(COMPLEX64, "complex64",      8,  2,  true)       \
    X(CHAR,      "char",           1,  1,  false)      \
    X(FLOAT16,   "float16",        2,  1,  true)
#define AS_ELEMENT_ENUM(id, ...) ELEMENT_##id,
typedef enum { BIGARRAY_KINDS(AS_ELEMENT_ENUM) ELEMENT_KIND_COUNT } ElementKind;
// clang-format on

#endif
