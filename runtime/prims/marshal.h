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

#include "runtime/marshal_codes.h"
#include "runtime/os.h"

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
