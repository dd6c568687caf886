// marshal_write.c: from a value to its message. Nothing is allocated in the heap until the end, so
// addresses identify blocks.
#include "runtime/prims/make.h"
#include "runtime/prims/marshal.h"
#include "runtime/prims/primitives.h"

#include <stdlib.h>

// As CamlinternalRuntime.marshal_failure.
typedef enum {
    WRITE_NO_MEMORY,
    WRITE_FUNCTION,
    WRITE_ABSTRACT,
    WRITE_TOO_BIG,
    WRITE_OK
} WriteStatus;

typedef struct {
    value block; // 0 if the entry is free.
    size_t number;
} SeenBlock;

typedef struct {
    unsigned char *bytes;
    size_t length, capacity;
    bool shares, is_for_32_bits;
    SeenBlock *seen;
    size_t seen_count, seen_capacity; // The capacity is a power of two.
    uint64_t words32, words64;
    FieldStack fields;
} MessageWriter;

static unsigned char *extend_message(MessageWriter *w, size_t count) {
    if (w->capacity - w->length < count) {
        w->capacity = 2 * w->capacity + count;
        w->bytes = fecho_os_resize(w->bytes, w->capacity);
    }
    w->length += count;
    return w->bytes + w->length - count;
}

static void put_number(MessageWriter *w, uint64_t number, size_t bytes) {
    unsigned char *at = extend_message(w, bytes);
    for (size_t i = bytes; i-- > 0; number >>= 8) at[i] = (unsigned char)number;
}

static void put_coded(MessageWriter *w, unsigned code, uint64_t number, size_t bytes) {
    put_number(w, code, 1);
    put_number(w, number, bytes);
}

static SeenBlock *find_seen(const MessageWriter *w, value block) {
    size_t i = (size_t)(block * UINT64_C(0x9E3779B97F4A7C15) >> 32);
    for (;; i++) {
        SeenBlock *entry = &w->seen[i & (w->seen_capacity - 1)];
        if (entry->block == block || entry->block == 0) return entry;
    }
}

static void grow_seen(MessageWriter *w) {
    SeenBlock *old = w->seen;
    size_t old_capacity = w->seen_capacity;
    w->seen_capacity = old_capacity ? 4 * old_capacity : 64;
    w->seen = fecho_os_resize(NULL, w->seen_capacity * sizeof *old);
    memset(w->seen, 0, w->seen_capacity * sizeof *old);
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i].block != 0) *find_seen(w, old[i].block) = old[i];
    free(old);
}

// Writes a reference back, or else gives the block its number.
static bool put_if_seen(MessageWriter *w, value block) {
    if (2 * w->seen_count >= w->seen_capacity) grow_seen(w);
    SeenBlock *entry = find_seen(w, block);
    if (entry->block == 0) {
        *entry = (SeenBlock){block, w->seen_count++};
        return false;
    }
    size_t distance = w->seen_count - entry->number;
    unsigned scale = distance <= UINT8_MAX ? 0 : distance <= UINT16_MAX ? 1 : 2;
    put_coded(w, CODE_SHARED8 + scale, distance, (size_t)1 << scale);
    return true;
}

static bool fits_in_bits(int64_t number, unsigned bits) {
    return number >= -((int64_t)1 << (bits - 1)) && number < (int64_t)1 << (bits - 1);
}

static WriteStatus put_int(MessageWriter *w, int64_t number) {
    if (number >= 0 && number < CODE_SMALL_INT) {
        put_number(w, (uint64_t)(CODE_SMALL_INT + number), 1);
        return WRITE_OK;
    }
    unsigned scale =
        !fits_in_bits(number, 8) + !fits_in_bits(number, 16) + !fits_in_bits(number, 31);
    put_coded(w, CODE_INT8 + scale, (uint64_t)number, (size_t)1 << scale);
    return w->is_for_32_bits && CODE_INT8 + scale == CODE_INT64 ? WRITE_TOO_BIG : WRITE_OK;
}

static void put_string(MessageWriter *w, value string) {
    size_t length = value_string_length(string);
    if (length < CODE_SMALL_STRING)
        put_number(w, CODE_SMALL_STRING + length, 1);
    else if (length <= UINT8_MAX)
        put_coded(w, CODE_STRING8, length, 1);
    else
        put_coded(w, CODE_STRING32, length, 4);
    memcpy(extend_message(w, length), value_bytes(string), length);
    w->words32 += 2 + length / 4;
}

static void put_floats(MessageWriter *w, value block) {
    size_t count = value_size(block);
    if (value_tag(block) == TAG_DOUBLE)
        put_number(w, CODE_FLOAT_LITTLE, 1);
    else if (count <= UINT8_MAX)
        put_coded(w, CODE_FLOATS8_LITTLE, count, 1);
    else
        put_coded(w, CODE_FLOATS32_LITTLE, count, 4);
    for (size_t i = 0; i < count * WORD_BYTES; i++)
        put_number(w, value_fields(block)[i / WORD_BYTES] >> i % WORD_BYTES * 8, 1);
    w->words32 += 1 + 2 * (uint64_t)count;
}

static WriteStatus put_custom(MessageWriter *w, value block) {
    const CustomOps *ops = value_custom_ops(block);
    if (ops != &fecho_int32_ops && ops != &fecho_int64_ops && ops != &fecho_nativeint_ops)
        return WRITE_ABSTRACT;
    put_number(w, CODE_CUSTOM, 1);
    memcpy(extend_message(w, strlen(ops->name) + 1), ops->name, strlen(ops->name) + 1);
    value number = value_fields(block)[1];
    bool is_short = ops != &fecho_int64_ops && fits_in_bits((int64_t)number, 32);
    if (ops == &fecho_nativeint_ops)
        put_number(w, is_short ? NATIVEINT_OF_4_BYTES : NATIVEINT_OF_8_BYTES, 1);
    put_number(w, number, is_short ? 4 : 8);
    w->words32 += ops == &fecho_int64_ops ? 4 : 3;
    return WRITE_OK;
}

static void put_block_header(MessageWriter *w, size_t size, unsigned tag) {
    value header = header_make(size, tag);
    if (tag < 16 && size < 8)
        put_number(w, CODE_SMALL_BLOCK + tag + 16 * size, 1);
    else if (header <= UINT32_MAX)
        put_coded(w, CODE_BLOCK32, header, 4);
    else
        put_coded(w, CODE_BLOCK64, header, 8);
}

static WriteStatus put_item(MessageWriter *w, value item) {
    if (value_is_int(item)) return put_int(w, value_to_int(item));
    unsigned tag = value_tag(item);
    size_t size = value_size(item);
    if (tag == TAG_CLOSURE || tag == TAG_DEFUNCTIONALISED) return WRITE_FUNCTION;
    if (tag == TAG_ABSTRACT) return WRITE_ABSTRACT;
    if (size == 0) {
        put_block_header(w, 0, tag == TAG_DOUBLE_ARRAY ? 0 : tag);
        return WRITE_OK;
    }
    if (w->shares && put_if_seen(w, item)) return WRITE_OK;
    w->words64 += 1 + size;
    if (tag == TAG_CUSTOM) return put_custom(w, item);
    if (tag == TAG_STRING) {
        put_string(w, item);
    } else if (tag == TAG_DOUBLE || tag == TAG_DOUBLE_ARRAY) {
        put_floats(w, item);
    } else {
        put_block_header(w, size, tag);
        w->words32 += 1 + size;
        field_stack_push(&w->fields, value_fields(item), size);
    }
    return WRITE_OK;
}

static WriteStatus put_message(MessageWriter *w, value root) {
    extend_message(w, MARSHAL_HEADER_BYTES);
    WriteStatus status = put_item(w, root);
    while (status == WRITE_OK && w->fields.count > 0 && w->length < INT32_MAX)
        status = put_item(w, *field_stack_pop(&w->fields));
    if (w->length >= INT32_MAX) return WRITE_TOO_BIG;

    size_t length = w->length;
    const uint64_t header[] = {MARSHAL_MAGIC, length - MARSHAL_HEADER_BYTES, w->seen_count,
                               w->words32, w->words64};
    w->length = 0;
    for (size_t i = 0; i < sizeof header / sizeof *header; i++) put_number(w, header[i], 4);
    w->length = length;
    return status;
}

value fecho_marshal(value root, value shares, value is_for_32_bits) {
    MessageWriter w = {.shares = value_to_int(shares),
                       .is_for_32_bits = value_to_int(is_for_32_bits)};
    WriteStatus status = put_message(&w, root);
    free(w.seen);
    free(w.fields.runs);
    value result =
        status == WRITE_OK ? fecho_bytes_create(value_of_size(w.length)) : value_of_int(status);
    if (!value_is_int(result)) memcpy(value_bytes(result), w.bytes, w.length);
    free(w.bytes);
    return result;
}
