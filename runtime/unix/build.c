// build.c: makes the value that a Part describes.
#include "runtime/unix/unix.h"

enum { DEEPEST_PART = 4 };

// `open` holds the blocks that are being filled in, outermost first.
static value build_part(Part part, value *open, size_t depth);

static size_t part_field_count(Part part) {
    if (part.kind == PART_BLOCK) return part.count;
    char *const *list = part.at;
    size_t count = 0;
    while (list && list[count]) count++;
    return count;
}

static Part part_field(Part part, size_t index) {
    if (part.kind == PART_BLOCK) return ((const Part *)part.at)[index];
    const char *string = ((char *const *)part.at)[index];
    return part.count ? part_bytes(string, part.count) : part_text(string);
}

static value build_fields(Part part, value *open, size_t depth) {
    size_t count = part_field_count(part);
    open[depth] = or_out_of_memory(heap_allocate(count, part.tag, (Kept){open, depth}));
    for (size_t i = 0; i < count; i++) value_fields(open[depth])[i] = VALUE_UNIT;
    for (size_t i = 0; i < count; i++) {
        value field = build_part(part_field(part, i), open, depth + 1);
        heap_store(&value_fields(open[depth])[i], field);
    }
    return open[depth];
}

static value build_part(Part part, value *open, size_t depth) {
    Kept kept = {open, depth};
    switch (part.kind) {
    case PART_INT: return value_of_int(part.number);
    case PART_FLOAT: {
        value box = or_out_of_memory(heap_allocate(1, TAG_DOUBLE, kept));
        memcpy(value_fields(box), &part.real, sizeof part.real);
        return box;
    }
    case PART_BYTES: return fecho_make_bytes(part.at, part.count, kept);
    case PART_STRINGS:
    case PART_BLOCK: break;
    }
    return build_fields(part, open, depth);
}

value fecho_unix_build(Part part) {
    value open[DEEPEST_PART];
    return build_part(part, open, 0);
}
