// strings.c: makes, copies, searches and compares strings.
#include "runtime/prims/make.h"
#include "runtime/prims/primitives.h"

static inline value allocate_string(uint64_t length, Kept kept) {
    uint64_t size = length / WORD_BYTES + 1;
    value string = heap_allocate(size, TAG_STRING, kept);
    if (string == VALUE_NO_MEMORY) return string;
    value_fields(string)[size - 1] = 0;
    value_bytes(string)[size * WORD_BYTES - 1] = (char)(size * WORD_BYTES - 1 - length);
    return string;
}

value fecho_make_bytes(const void *bytes, size_t length, Kept kept) {
    value string = or_out_of_memory(allocate_string(length, kept));
    if (length) memcpy(value_bytes(string), bytes, length);
    return string;
}

static value copy_text(const char *text, Kept kept) {
    return fecho_make_bytes(text, strlen(text), kept);
}

value fecho_make_string(const char *text) { return copy_text(text, KEEP_NOTHING); }

value fecho_make_strings(char *const *texts, size_t count) {
    value array = or_out_of_memory(fecho_block_create(value_of_int(0), value_of_size(count)));
    for (size_t i = 0; i < count; i++) {
        value string = copy_text(texts[i], KEEP_ONE(array));
        heap_store(&value_fields(array)[i], string);
    }
    return array;
}

value fecho_bytes_create(value length) { return allocate_string(length >> 1, KEEP_NOTHING); }

static char *byte_at(value bytes, value index) { return value_bytes(bytes) + value_to_size(index); }

value fecho_bytes_blit(value source, value from, value target, value to, value length) {
    memmove(byte_at(target, to), byte_at(source, from), value_to_size(length));
    return VALUE_UNIT;
}

value fecho_bytes_fill(value bytes, value start, value length, value byte) {
    memset(byte_at(bytes, start), (int)value_to_int(byte), value_to_size(length));
    return VALUE_UNIT;
}

value fecho_bytes_index(value bytes, value start, value stop, value byte) {
    if (value_to_int(start) >= value_to_int(stop)) return value_of_int(-1);
    size_t length = value_to_size(stop) - value_to_size(start);
    const char *found = memchr(byte_at(bytes, start), (int)value_to_int(byte), length);
    return value_of_int(found ? found - value_bytes(bytes) : -1);
}

value fecho_bytes_range_equal(value a, value a_start, value b, value b_start, value length) {
    return value_of_bool(!memcmp(byte_at(a, a_start), byte_at(b, b_start), value_to_size(length)));
}

// The first eight bytes as a number that sorts as they do. Compilers make one load of this.
static inline uint64_t leading_bytes(value string) {
    const unsigned char *b = (const unsigned char *)value_bytes(string);
    return (uint64_t)b[0] << 56 | (uint64_t)b[1] << 48 | (uint64_t)b[2] << 40 |
           (uint64_t)b[3] << 32 | (uint64_t)b[4] << 24 | (uint64_t)b[5] << 16 |
           (uint64_t)b[6] << 8 | b[7];
}

value fecho_string_compare(value a, value b) {
    // Padding is zeros up to the last byte, so a difference in the first seven is decisive.
    uint64_t a_prefix = leading_bytes(a) >> 8;
    uint64_t b_prefix = leading_bytes(b) >> 8;
    if (a_prefix != b_prefix) return value_of_int(a_prefix < b_prefix ? -1 : 1);
    size_t a_length = value_string_length(a);
    size_t b_length = value_string_length(b);
    size_t shared = size_min(a_length, b_length);
    int order = shared < WORD_BYTES ? 0 : memcmp(value_bytes(a), value_bytes(b), shared);
    if (order) return value_of_int(order < 0 ? -1 : 1);
    return value_of_int((a_length > b_length) - (a_length < b_length));
}

// The padding encodes the length, so equal words mean equal strings.
value fecho_string_equal(value a, value b) {
    size_t size = header_plain_size(value_header(a));
    if (size != header_plain_size(value_header(b))) return value_of_bool(false);
    if (size > 4) return value_of_bool(!memcmp(value_bytes(a), value_bytes(b), size * WORD_BYTES));
    for (size_t i = 0; i < size; i++)
        if (value_fields(a)[i] != value_fields(b)[i]) return value_of_bool(false);
    return value_of_bool(true);
}
