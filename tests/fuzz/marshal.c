// marshal.c: a libFuzzer target that reads its input as a message of Marshal. A message is either
// refused, or gives a value that the collector can walk and that survives being written and read.
#include "runtime/prims/marshal.h"
#include "runtime/gc/heap.h"
#include "runtime/prims/primitives.h"

#include <stdlib.h>

// NOLINTBEGIN(readability-identifier-naming): libFuzzer names them.
int LLVMFuzzerInitialize(const int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
// NOLINTEND(readability-identifier-naming)

enum { ROOT_READ, ROOT_WRITTEN, ROOT_READ_AGAIN, ROOT_WRITTEN_AGAIN, ROOT_COUNT };

static value roots[ROOT_COUNT]; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

void fecho_scan_stack(RootVisitor *visit, bool minor) {
    (void)minor;
    for (size_t i = 0; i < ROOT_COUNT; i++) visit(&roots[i]);
}

void fecho_scan_globals(RootVisitor *visit) { (void)visit; }

size_t fecho_stack_words(void) { return 0; }

// `Some v`, or an integer if the message is refused.
static value read_message(value message, size_t length) {
    return fecho_unmarshal(message, value_of_size(0), value_of_size(length));
}

static value write_message(value some) {
    return fecho_marshal(value_fields(some)[0], value_of_bool(true), value_of_bool(false));
}

// The message lies outside the heap and has no padding, so ASan sees any read beyond it.
static value read_input(const uint8_t *data, size_t size) {
    value *block = fecho_os_resize(NULL, WORD_BYTES + size);
    block[0] = header_make(size / WORD_BYTES + 1, TAG_STRING) | COLOUR_STATIC << 8;
    memcpy(block + 1, data, size);
    value result = read_message(value_of_address(block + 1), size);
    free(block);
    return result;
}

// Whether the input may hold a block that does not come back as it went: an object gets a new id,
// and a forced lazy value becomes its result.
static bool may_change(const uint8_t *data, size_t size) {
    return memchr(data, TAG_OBJECT, size) || memchr(data, TAG_FORWARD, size);
}

static void check_round_trip(bool is_exact) {
    roots[ROOT_WRITTEN] = write_message(roots[ROOT_READ]);
    if (value_is_int(roots[ROOT_WRITTEN])) abort();
    if (!is_exact) return;
    size_t length = value_string_length(roots[ROOT_WRITTEN]);
    roots[ROOT_READ_AGAIN] = read_message(roots[ROOT_WRITTEN], length);
    if (value_is_int(roots[ROOT_READ_AGAIN])) abort();
    roots[ROOT_WRITTEN_AGAIN] = write_message(roots[ROOT_READ_AGAIN]);
    if (value_string_length(roots[ROOT_WRITTEN_AGAIN]) != length) abort();
    const char *first = value_bytes(roots[ROOT_WRITTEN]);
    if (memcmp(first, value_bytes(roots[ROOT_WRITTEN_AGAIN]), length) != 0) abort();
}

int LLVMFuzzerInitialize(const int *argc, char ***argv) {
    fecho_init(*argc, *argv);
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < MARSHAL_HEADER_BYTES) return 0; // The library refuses these itself.
    for (size_t i = 0; i < ROOT_COUNT; i++) roots[i] = VALUE_UNIT;
    roots[ROOT_READ] = read_input(data, size);
    fecho_heap_collect(true, KEEP_NOTHING);
    if (!value_is_int(roots[ROOT_READ])) check_round_trip(!may_change(data, size));
    return 0;
}
