// reachable.c: measures all that a value leads to.
#include "runtime/prims/primitives.h"
#include "runtime/prims/walk.h"

value fecho_reachable_words(value root, value counts_static) {
    FieldStack fields = {0};
    Numbering seen = {0};
    size_t words = 0;
    field_stack_push(&fields, &root, 1);
    while (fields.count > 0) {
        value v = *field_stack_pop(&fields);
        if (value_is_int(v)) continue;
        value header = value_header(v);
        bool is_static = (header >> 8 & COLOUR_STATIC) == COLOUR_STATIC;
        if ((is_static && !value_to_int(counts_static)) || numbering_add(&seen, v)) continue;
        size_t first = header_first_value(header);
        words += 1 + header_size(header);
        field_stack_push(&fields, value_fields(v) + first, header_size(header) - first);
    }
    free(fields.runs);
    free(seen.entries);
    return value_of_size(words);
}
