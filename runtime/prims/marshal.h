// marshal.h: OCaml's external data format. Numbers are big-endian.
//   message ::= small magic, data length, object count, words on 32 bits, words on 64 bits, item
//             | big magic, 0, data length, object count, words on 64 bits, item
// The last three numbers of a big header take 8 bytes each, and the others 4. An item is a code and
// what the code says. A block's fields follow it. Every block that has fields is numbered as it
// starts, and a later mention says how many numbers back it was.
//
// Only the program that wrote a function can read it, so closures have a form of fecho's own:
//   closure ::= block header, code pointer, count of raw words, raw word..., item...
//   code pointer ::= CODE_POINTER, index in a code table, the table's digest
#ifndef RUNTIME_MARSHAL_H
#define RUNTIME_MARSHAL_H

#include "runtime/os.h"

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

// For the `serialize` of a custom block. An item is a number of `item_bytes` bytes.
void fecho_serialize_number(uint64_t number, size_t bytes);
void fecho_serialize_items(const void *items, size_t count, size_t item_bytes);

// For its `deserialize`. Reading past the end fails, and after any failure reads give zeros.
uint64_t fecho_deserialize_number(size_t bytes);
void fecho_deserialize_items(void *items, size_t count, size_t item_bytes);
size_t fecho_deserialize_room(void); // The bytes that are left in the message.
void fecho_deserialize_fail(const char *message);
_Noreturn void fecho_deserialize_abandon(const char *message); // Also leaves `deserialize`.

// A code table is a static block of a digest of some compiled code, and then a closure of no
// fields for each of its functions that can be a value.
enum { TABLE_DIGEST = 0, TABLE_FIRST_FUNCTION = 1, DIGEST_BYTES = 16 };

value fecho_code_table(size_t index); // Of those that are registered, or unit past the last.

static inline bool host_is_big_endian(void) {
    const uint16_t one = 1;
    return *(const unsigned char *)&one == 0;
}

// Copies numbers between the host's byte order and a given one.
static inline void copy_in_order(void *to, const void *from, size_t count, size_t item_bytes,
                                 bool is_big_endian) {
    if (count == 0) return;
    if (item_bytes == 1 || is_big_endian == host_is_big_endian()) {
        memcpy(to, from, count * item_bytes);
        return;
    }
    unsigned char *target = to;
    const unsigned char *source = from;
    for (size_t i = 0; i < count; i++, target += item_bytes, source += item_bytes)
        for (size_t b = 0; b < item_bytes; b++) target[b] = source[item_bytes - 1 - b];
}

#endif
