// unix.h: what the system calls behind the Unix module share.
//
// Each gives a negated error number when it fails, and otherwise a block or an integer that is not
// negative. None retries after a signal: the library runs the handlers first.
#ifndef RUNTIME_UNIX_UNIX_H
#define RUNTIME_UNIX_UNIX_H

#include "runtime/prims/make.h"
#include "runtime/unix/primitives.h"

#include <errno.h>

// Arguments

static inline int unix_int(value v) { return (int)value_to_int(v); }

// No file, user or host has a zero byte in its name, and the empty name is that of none either.
static inline const char *unix_name(value name) {
    return string_is_c_safe(name) ? value_bytes(name) : "";
}

// The union of a list of constant constructors, each of which stands for its entry of `table`.
static inline int unix_flags(value list, const int *table) {
    int flags = 0;
    for (; !value_is_int(list); list = value_fields(list)[1])
        flags |= table[value_to_size(value_fields(list)[0])];
    return flags;
}

// The place of `number` in a table for constant constructors, or `otherwise`.
static inline int unix_position(int number, const int *table, size_t count, int otherwise) {
    for (size_t i = 0; i < count; i++)
        if (table[i] == number) return (int)i;
    return otherwise;
}
#define UNIX_POSITION(number, table, otherwise) \
    unix_position(number, table, sizeof(table) / sizeof *(table), otherwise)

// An address within bytes, or within a big array of bytes.
static inline char *unix_buffer(value buffer, value start) {
    char *data = value_bytes(buffer);
    if (value_tag(buffer) == TAG_CUSTOM) memcpy(&data, value_fields(buffer) + 1, sizeof data);
    return data + value_to_size(start);
}

// Results

static inline value unix_failure(int error) { return value_of_int(-error); }

static inline value unix_status(int64_t result) {
    return result < 0 ? unix_failure(errno) : value_of_int(result);
}

// Between C's numbers and Unix.error. The first may allocate.
value fecho_unix_error_of_errno(int error);
int fecho_unix_errno_of_error(value error);

// A description of a value, so that one function builds them all and minds the collector. Nothing
// that it points to lies in the heap.
typedef enum { PART_INT, PART_FLOAT, PART_BYTES, PART_STRINGS, PART_BLOCK } PartKind;
typedef struct {
    PartKind kind;
    unsigned tag;
    size_t count;
    union {
        int64_t number;
        double real;
        const void *at;
    };
} Part;

static inline Part part_int(int64_t number) { return (Part){PART_INT, .number = number}; }
static inline Part part_float(double real) { return (Part){PART_FLOAT, .real = real}; }

static inline Part part_bytes(const void *at, size_t count) {
    return (Part){PART_BYTES, .count = count, .at = at};
}

static inline Part part_text(const char *text) { return part_bytes(text, text ? strlen(text) : 0); }

// An array of strings, from a list that ends in NULL. A `length` of 0 means that each ends in zero.
static inline Part part_strings(char *const *list, size_t length) {
    return (Part){PART_STRINGS, .count = length, .at = list};
}

static inline Part part_block(unsigned tag, const Part *fields, size_t count) {
    return (Part){PART_BLOCK, tag, count, .at = fields};
}

#define PART_RECORD(...) \
    part_block(0, (const Part[]){__VA_ARGS__}, sizeof((const Part[]){__VA_ARGS__}) / sizeof(Part))

value fecho_unix_build(Part part);

// The text, or the failure that errno holds if it is NULL.
static inline value unix_text(const char *text) {
    return text ? fecho_make_string(text) : unix_failure(errno);
}

#endif
