// shapes.c: the assertions of a program that was built with --verify.
#include "runtime/shapes.h"
#include "runtime/prims/primitives.h"
#include "runtime/target.h"

#include <stdio.h>

static bool meets_expectation(value v, Expected expected, size_t field) {
    if (value_is_int(v))
        return expected == EXPECT_IMMEDIATE || expected == EXPECT_NO_FLOAT ||
               (expected == EXPECT_STRING_OR_UNREAD && v == value_of_int(0));
    unsigned tag = value_tag(v);
    switch (expected) {
    case EXPECT_IMMEDIATE: return false;
    case EXPECT_FLOAT: return tag == TAG_DOUBLE;
    case EXPECT_NO_FLOAT: return tag != TAG_DOUBLE;
    case EXPECT_BOXED_WORD: return tag == TAG_CUSTOM;
    case EXPECT_STRING:
    case EXPECT_STRING_OR_UNREAD: return tag == TAG_STRING;
    case EXPECT_VALUES: return tag <= TAG_ABSTRACT && field < value_size(v);
    case EXPECT_FLOATS: return tag == TAG_DOUBLE_ARRAY && field < value_size(v);
    }
    return false;
}

value fecho_check_shape(value v, value expected, value field, value path, value line) {
    static const char *const expectations[] = {
        [EXPECT_IMMEDIATE] = "an immediate",   [EXPECT_FLOAT] = "a float",
        [EXPECT_NO_FLOAT] = "no float",        [EXPECT_BOXED_WORD] = "a boxed integer",
        [EXPECT_STRING] = "a string",          [EXPECT_STRING_OR_UNREAD] = "a string",
        [EXPECT_VALUES] = "a block of values", [EXPECT_FLOATS] = "a block of flat floats"};
    if (meets_expectation(v, (Expected)value_to_int(expected), value_to_size(field)))
        return value_of_int(0);
    char message[512];
    snprintf(message, sizeof message, "wrong shape at %s, line %zu: the compiler relied on %s",
             value_bytes(path), value_to_size(line), expectations[value_to_size(expected)]);
    fecho_fatal(message);
}
