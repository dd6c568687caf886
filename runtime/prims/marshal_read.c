// marshal_read.c: from a message to its value. Blocks go straight to the old space, where they do
// not move and need no barrier, and each is attached to the root before the next is made.
#include "runtime/prims/make.h"
#include "runtime/prims/marshal.h"
#include "runtime/prims/primitives.h"

#include <stdlib.h>

// As CamlinternalRuntime.unmarshal.
typedef enum { READ_NO_MEMORY, READ_ILL_FORMED, READ_OK } ReadStatus;

enum { KEPT_ROOT, KEPT_MESSAGE, KEPT_COUNT };

typedef struct {
    value kept[KEPT_COUNT];
    size_t position, end;
    ReadStatus status;
    value *objects;
    size_t object_count, object_capacity; // No capacity if the message shares nothing.
    FieldStack fields;
} MessageReader;

static value refuse_message(MessageReader *r) {
    if (r->status == READ_OK) r->status = READ_ILL_FORMED;
    return VALUE_UNIT;
}

static bool has_bytes(MessageReader *r, uint64_t count) {
    if (count > r->end - r->position) refuse_message(r);
    return r->status == READ_OK;
}

static const unsigned char *take_bytes(MessageReader *r, size_t count) {
    r->position += count;
    return (const unsigned char *)value_bytes(r->kept[KEPT_MESSAGE]) + r->position - count;
}

static uint64_t take_number(MessageReader *r, size_t bytes) {
    if (!has_bytes(r, bytes)) return 0;
    const unsigned char *at = take_bytes(r, bytes);
    uint64_t number = 0;
    for (size_t i = 0; i < bytes; i++) number = number << 8 | at[i];
    return number;
}

static int64_t take_signed(MessageReader *r, size_t bytes) {
    size_t spare = 64 - 8 * bytes;
    return (int64_t)(take_number(r, bytes) << spare) >> spare;
}

// Unit if it fails.
static value new_object(MessageReader *r, uint64_t size, unsigned tag) {
    if (size == 0) return heap_allocate(0, tag == TAG_DOUBLE_ARRAY ? 0 : tag, KEEP_NOTHING);
    if (r->object_capacity > 0 && r->object_count == r->object_capacity) return refuse_message(r);
    value block = fecho_heap_allocate_old(size, tag, KEEP(r->kept));
    if (block == VALUE_NO_MEMORY) r->status = READ_NO_MEMORY;
    if (r->object_capacity > 0) r->objects[r->object_count++] = block;
    return block;
}

static value take_block(MessageReader *r, uint64_t size, unsigned tag) {
    if (tag == TAG_CLOSURE || tag >= TAG_ABSTRACT || !has_bytes(r, size)) return refuse_message(r);
    value block = new_object(r, size, tag);
    if (r->status != READ_OK || size == 0) return block;
    for (size_t i = 0; i < size; i++) value_fields(block)[i] = VALUE_UNIT;
    field_stack_push(&r->fields, value_fields(block), (size_t)size);
    return block;
}

static value take_string(MessageReader *r, uint64_t length) {
    size_t size = (size_t)(length / WORD_BYTES + 1);
    value string = has_bytes(r, length) ? new_object(r, size, TAG_STRING) : VALUE_UNIT;
    if (r->status != READ_OK) return string;
    value_fields(string)[size - 1] = 0;
    value_bytes(string)[size * WORD_BYTES - 1] = (char)(size * WORD_BYTES - 1 - length);
    memcpy(value_bytes(string), take_bytes(r, (size_t)length), (size_t)length);
    return string;
}

static value take_floats(MessageReader *r, uint64_t count, unsigned tag, bool is_big_endian) {
    value block = has_bytes(r, count * WORD_BYTES) ? new_object(r, count, tag) : VALUE_UNIT;
    for (size_t i = 0; r->status == READ_OK && i < count; i++) {
        const unsigned char *at = take_bytes(r, WORD_BYTES);
        uint64_t bits = 0;
        for (size_t b = 0; b < WORD_BYTES; b++)
            bits = bits << 8 | at[is_big_endian ? b : WORD_BYTES - 1 - b];
        value_fields(block)[i] = bits;
    }
    return block;
}

static value take_custom(MessageReader *r) {
    enum { NAME_BYTES = 3 };
    const CustomOps *const known[] = {&fecho_int32_ops, &fecho_int64_ops, &fecho_nativeint_ops};
    if (!has_bytes(r, NAME_BYTES)) return VALUE_UNIT;
    const unsigned char *name = take_bytes(r, NAME_BYTES);
    const CustomOps *ops = NULL;
    for (size_t i = 0; i < sizeof known / sizeof *known; i++)
        if (memcmp(name, known[i]->name, NAME_BYTES) == 0) ops = known[i];
    if (!ops) return refuse_message(r);

    bool is_short = ops == &fecho_nativeint_ops ? take_number(r, 1) == NATIVEINT_OF_4_BYTES
                                                : ops == &fecho_int32_ops;
    int64_t number = take_signed(r, is_short ? 4 : 8);
    value block = new_object(r, 2, TAG_CUSTOM);
    if (value_is_int(block)) return block;
    value_fields(block)[0] = value_of_address(ops);
    value_fields(block)[1] = (value)number;
    return block;
}

static value take_shared(MessageReader *r, uint64_t distance) {
    if (distance == 0 || distance > r->object_count) return refuse_message(r);
    return r->objects[r->object_count - distance];
}

static value take_item(MessageReader *r) {
    unsigned code = (unsigned)take_number(r, 1);
    if (code >= CODE_SMALL_BLOCK) return take_block(r, code / 16 % 8, code % 16);
    if (code >= CODE_SMALL_INT) return value_of_int(code - CODE_SMALL_INT);
    if (code >= CODE_SMALL_STRING) return take_string(r, code - CODE_SMALL_STRING);
    if (code <= CODE_INT64) return value_of_int(take_signed(r, (size_t)1 << (code - CODE_INT8)));
    if (code <= CODE_SHARED32)
        return take_shared(r, take_number(r, (size_t)1 << (code - CODE_SHARED8)));
    switch (code) {
    case CODE_BLOCK32:
    case CODE_BLOCK64: {
        value header = take_number(r, code == CODE_BLOCK32 ? 4 : 8);
        return take_block(r, header >> 10, header_tag(header));
    }
    case CODE_STRING8: return take_string(r, take_number(r, 1));
    case CODE_STRING32: return take_string(r, take_number(r, 4));
    case CODE_FLOAT_BIG:
    case CODE_FLOAT_LITTLE: return take_floats(r, 1, TAG_DOUBLE, code == CODE_FLOAT_BIG);
    case CODE_FLOATS8_BIG:
    case CODE_FLOATS8_LITTLE:
        return take_floats(r, take_number(r, 1), TAG_DOUBLE_ARRAY, code == CODE_FLOATS8_BIG);
    case CODE_FLOATS32_BIG:
    case CODE_FLOATS32_LITTLE:
        return take_floats(r, take_number(r, 4), TAG_DOUBLE_ARRAY, code == CODE_FLOATS32_BIG);
    case CODE_OLD_CUSTOM:
    case CODE_CUSTOM: return take_custom(r);
    default: return refuse_message(r);
    }
}

value fecho_unmarshal(value message, value start, value length) {
    MessageReader r = {.kept = {[KEPT_ROOT] = VALUE_UNIT, [KEPT_MESSAGE] = message},
                       .position = value_to_size(start),
                       .end = value_to_size(start) + value_to_size(length),
                       .status = READ_OK};
    take_number(&r, 8); // The caller has read the magic number and the length.
    uint64_t objects = take_number(&r, 4);
    take_number(&r, 8);
    if (has_bytes(&r, objects) && objects > 0) {
        r.object_capacity = (size_t)objects;
        r.objects = fecho_os_resize(NULL, r.object_capacity * WORD_BYTES);
    }
    field_stack_push(&r.fields, &r.kept[KEPT_ROOT], 1);
    while (r.status == READ_OK && r.fields.count > 0) {
        value *slot = field_stack_pop(&r.fields);
        *slot = take_item(&r);
    }
    free(r.objects);
    free(r.fields.runs);
    return r.status == READ_OK ? make_some(r.kept[KEPT_ROOT]) : value_of_int(r.status);
}
