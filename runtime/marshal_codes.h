// marshal_codes.h: the numbers of OCaml's external data format, which the compiler reads too.
#ifndef RUNTIME_MARSHAL_CODES_H
#define RUNTIME_MARSHAL_CODES_H

#define MARSHAL_MAGIC_COMPRESSED 0x8495A6BD // Only in the files of OCaml 5's own compiler.
#define MARSHAL_MAGIC 0x8495A6BE
#define MARSHAL_BIG_MAGIC 0x8495A6BF
enum { MARSHAL_HEADER_BYTES = 20, MARSHAL_BIG_HEADER_BYTES = 32 };

enum {
    CODE_INT8 = 0x00, // The next three are for 16, 32 and 64 bits.
    CODE_INT64 = 0x03,
    CODE_SHARED8 = 0x04, // The next two are for 16 and 32 bits.
    CODE_SHARED32 = 0x06,
    CODE_FLOATS32_LITTLE = 0x07,
    CODE_BLOCK32 = 0x08, // Then a header word.
    CODE_STRING8 = 0x09,
    CODE_STRING32 = 0x0A,
    CODE_FLOAT_BIG = 0x0B,
    CODE_FLOAT_LITTLE = 0x0C,
    CODE_FLOATS8_BIG = 0x0D,
    CODE_FLOATS8_LITTLE = 0x0E,
    CODE_FLOATS32_BIG = 0x0F,
    CODE_POINTER = 0x10,
    CODE_INFIX = 0x11, // Then an offset into the closure that follows. Only OCaml writes it.
    CODE_OLD_CUSTOM = 0x12,
    CODE_BLOCK64 = 0x13,
    CODE_SHARED64 = 0x14,
    CODE_STRING64 = 0x15,
    CODE_FLOATS64_BIG = 0x16,
    CODE_FLOATS64_LITTLE = 0x17,
    CODE_SIZED_CUSTOM = 0x18, // As the next, and then the size of its data on 32 and on 64 bits.
    CODE_FIXED_CUSTOM = 0x19, // Then the name of its operations, and a NUL.
    CODE_SMALL_STRING = 0x20, // Plus a length below 32.
    CODE_SMALL_INT = 0x40,    // Plus a number below 64.
    CODE_SMALL_BLOCK = 0x80,  // Plus a tag below 16, and 16 times a size below 8.
};

// After the name of a nativeint.
enum { NATIVEINT_OF_4_BYTES = 1, NATIVEINT_OF_8_BYTES = 2 };

#endif
