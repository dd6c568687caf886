// marshal_read.c: from a message to its value. Blocks go straight to the old space, where they do
// not move and need no barrier, and each is attached to the root before the next is made.
#include "runtime/gc/custom.h"
#include "runtime/prims/make.h"
#include "runtime/prims/marshal.h"
#include "runtime/prims/primitives.h"
#include "runtime/prims/walk.h"

#include <stdio.h>

#ifndef __wasi__
#include <setjmp.h>
#endif

// As CamlinternalRuntime.unmarshal.
typedef enum { READ_NO_MEMORY, READ_REFUSED, READ_OK } ReadStatus;

enum { KEPT_ROOT, KEPT_MESSAGE, KEPT_COUNT };

// The id of a copied exception comes from far above those that the compiler and the runtime count
// out.
#define FIRST_COPIED_ID ((int64_t)1 << 48)

typedef struct {
    value kept[KEPT_COUNT];
    size_t position, end;
    ReadStatus status;
    value *blocks;
    size_t block_count, block_capacity; // No capacity if the message shares nothing.
    FieldStack fields;
    FieldStack object_ids;
} MessageReader;

// What outlasts a message, and the context that OCaml does not give a `deserialize`.
typedef struct {
    char problem[256];
    int64_t copied_constructors;
    MessageReader *reader;
#ifndef __wasi__
    jmp_buf escape;
#endif
} Unmarshaller;

static Unmarshaller unmarshaller; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

static COLD value refuse_because(MessageReader *r, const char *problem, const char *detail) {
    if (r->status != READ_OK) return VALUE_UNIT;
    r->status = READ_REFUSED;
    (void)snprintf(unmarshaller.problem, sizeof unmarshaller.problem, "%s%s", problem, detail);
    return VALUE_UNIT;
}

static value refuse_message(MessageReader *r) {
    return refuse_because(r, "input_value: ill-formed message", "");
}

static inline bool has_items(MessageReader *r, uint64_t count, size_t item_bytes) {
    if (UNLIKELY(count > (r->end - r->position) / item_bytes)) refuse_message(r);
    return r->status == READ_OK;
}

// They move at the next collection.
static inline const unsigned char *take_bytes(MessageReader *r, size_t count) {
    r->position += count;
    return (const unsigned char *)value_bytes(r->kept[KEPT_MESSAGE]) + r->position - count;
}

static inline uint64_t take_number(MessageReader *r, size_t bytes) {
    if (!has_items(r, bytes, 1)) return 0;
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
static value next_block(MessageReader *r, uint64_t size, unsigned tag) {
    if (size == 0) return heap_allocate(0, tag == TAG_DOUBLE_ARRAY ? 0 : tag, KEEP_NOTHING);
    if (r->block_capacity > 0 && r->block_count == r->block_capacity) return refuse_message(r);
    value block = fecho_heap_allocate_old(size, tag, KEEP(r->kept));
    if (block == VALUE_NO_MEMORY) r->status = READ_NO_MEMORY;
    if (r->block_capacity > 0) r->blocks[r->block_count++] = block;
    return block;
}

static void expect_fields(MessageReader *r, value block, size_t first, size_t size) {
    for (size_t i = first; i < size; i++) value_fields(block)[i] = VALUE_UNIT;
    field_stack_push(&r->fields, value_fields(block) + first, size - first);
}

// Functions

// The closure of a code table that has the code, or unit.
static value take_code_pointer(MessageReader *r) {
    uint64_t index = TABLE_FIRST_FUNCTION + take_number(r, 4);
    if (!has_items(r, DIGEST_BYTES, 1)) return VALUE_UNIT;
    const unsigned char *digest = take_bytes(r, DIGEST_BYTES);
    for (size_t t = 0; !value_is_int(fecho_code_table(t)); t++) {
        value table = fecho_code_table(t);
        if (memcmp(digest, value_bytes(value_fields(table)[TABLE_DIGEST]), DIGEST_BYTES) == 0)
            return index < value_size(table) ? value_fields(table)[index] : refuse_message(r);
    }
    char digits[2 * DIGEST_BYTES + 1];
    for (size_t i = 0; i < DIGEST_BYTES; i++) (void)snprintf(digits + 2 * i, 3, "%02X", digest[i]);
    return refuse_because(r, "input_value: unknown code module ", digits);
}

static value take_closure(MessageReader *r, uint64_t size) {
    value model = take_number(r, 1) == CODE_POINTER ? take_code_pointer(r) : refuse_message(r);
    size_t raw_count = (size_t)take_number(r, 2);
    if (raw_count >= size || size > header_plain_size(UINT32_MAX)) return refuse_message(r);
    value block =
        has_items(r, raw_count, WORD_BYTES) ? next_block(r, size, TAG_CLOSURE) : VALUE_UNIT;
    if (r->status != READ_OK) return block;
    value *fields = value_fields(block);
    fields[-1] |= value_header(model) >> 48 << 48 | (value)raw_count << 32;
    fields[0] = value_fields(model)[0];
    copy_in_order(fields + 1, take_bytes(r, raw_count * WORD_BYTES), raw_count, WORD_BYTES, false);
    expect_fields(r, block, 1 + raw_count, (size_t)size);
    return block;
}

// Plain data

static value take_block(MessageReader *r, uint64_t size, unsigned tag) {
    if (UNLIKELY(tag >= TAG_LAZY)) {
        if (tag == TAG_CLOSURE && has_items(r, size, 1)) return take_closure(r, size);
        if (tag >= TAG_ABSTRACT || tag == TAG_DEFUNCTIONALISED ||
            size < (tag == TAG_OBJECT ? 2 : 1))
            return refuse_message(r);
    }
    value block = has_items(r, size, 1) ? next_block(r, size, tag) : VALUE_UNIT;
    if (r->status != READ_OK) return block;
    expect_fields(r, block, 0, (size_t)size);
    if (tag == TAG_OBJECT) field_stack_push(&r->object_ids, &value_fields(block)[1], 1);
    return block;
}

static value take_string(MessageReader *r, uint64_t length) {
    size_t size = (size_t)(length / WORD_BYTES + 1);
    value string = has_items(r, length, 1) ? next_block(r, size, TAG_STRING) : VALUE_UNIT;
    if (r->status != READ_OK) return string;
    value_fields(string)[size - 1] = 0;
    value_bytes(string)[size * WORD_BYTES - 1] = (char)(size * WORD_BYTES - 1 - length);
    memcpy(value_bytes(string), take_bytes(r, (size_t)length), (size_t)length);
    return string;
}

static value take_floats(MessageReader *r, uint64_t count, unsigned tag, bool is_big_endian) {
    value block = has_items(r, count, WORD_BYTES) ? next_block(r, count, tag) : VALUE_UNIT;
    if (r->status != READ_OK) return block;
    const unsigned char *bytes = take_bytes(r, (size_t)count * WORD_BYTES);
    copy_in_order(value_fields(block), bytes, (size_t)count, WORD_BYTES, is_big_endian);
    return block;
}

static value take_shared(MessageReader *r, uint64_t distance) {
    if (distance == 0 || distance > r->block_count) return refuse_message(r);
    return r->blocks[r->block_count - distance];
}

// Custom blocks

uint64_t fecho_deserialize_number(size_t bytes) { return take_number(unmarshaller.reader, bytes); }

void fecho_deserialize_items(void *items, size_t count, size_t item_bytes) {
    MessageReader *r = unmarshaller.reader;
    if (has_items(r, count, item_bytes))
        copy_in_order(items, take_bytes(r, count * item_bytes), count, item_bytes, true);
    else if (count > 0)
        memset(items, 0, count * item_bytes);
}

size_t fecho_deserialize_room(void) {
    return unmarshaller.reader->end - unmarshaller.reader->position;
}

void fecho_deserialize_fail(const char *message) {
    refuse_because(unmarshaller.reader, message, "");
}

_Noreturn void fecho_deserialize_abandon(const char *message) {
#ifdef __wasi__
    fecho_fatal(message);
#else
    fecho_deserialize_fail(message);
    longjmp(unmarshaller.escape, 1);
#endif
}

// Gives the size of the data that it made.
static uintptr_t run_deserialize(const CustomOps *ops, void *data) {
#ifndef __wasi__
    if (setjmp(unmarshaller.escape)) return 0;
#endif
    return ops->deserialize(data);
}

// NULL, with the message refused, if no such operations are known.
static const CustomOps *take_custom_name(MessageReader *r) {
    const CustomOps *const integers[] = {&fecho_int32_ops, &fecho_int64_ops, &fecho_nativeint_ops};
    const char *name = (const char *)take_bytes(r, 0);
    while (take_number(r, 1) != 0) continue;
    if (r->status != READ_OK) return NULL;
    for (size_t i = 0; i < sizeof integers / sizeof *integers; i++)
        if (strcmp(name, integers[i]->name) == 0) return integers[i];
    const CustomOps *ops = fecho_custom_find(name);
    if (ops && ops->deserialize) return ops;
    refuse_because(r, "input_value: unknown custom block identifier", "");
    return NULL;
}

static value take_boxed_integer(MessageReader *r, const CustomOps *ops) {
    bool is_short = ops == &fecho_nativeint_ops ? take_number(r, 1) == NATIVEINT_OF_4_BYTES
                                                : ops == &fecho_int32_ops;
    int64_t number = take_signed(r, is_short ? 4 : 8);
    value block = next_block(r, 2, TAG_CUSTOM);
    if (value_is_int(block)) return block;
    value_fields(block)[0] = value_of_address(ops);
    value_fields(block)[1] = (value)number;
    return block;
}

// The data is built outside the heap, with room to spare, since a damaged message may understate
// its size.
static value take_custom_data(MessageReader *r, const CustomOps *ops, uint64_t bytes) {
    enum { SPARE_BYTES = 1024 };
    value block = next_block(r, 1 + bytes / WORD_BYTES + (bytes % WORD_BYTES > 0), TAG_CUSTOM);
    if (value_is_int(block)) return block;
    value_fields(block)[0] = value_of_address(ops);
    void *data = fecho_os_resize(NULL, (size_t)bytes + SPARE_BYTES);
    unmarshaller.reader = r;
    if (run_deserialize(ops, data) != bytes)
        refuse_because(r, "input_value: incorrect length of serialized custom block", "");
    unmarshaller.reader = NULL;
    if (r->status == READ_OK) {
        memcpy(value_custom_data(block), data, (size_t)bytes);
        fecho_custom_adopt(block, 0);
    }
    free(data);
    return block;
}

static value take_custom(MessageReader *r, bool is_sized) {
    const CustomOps *ops = take_custom_name(r);
    if (!ops) return VALUE_UNIT;
    bool is_narrow = sizeof(void *) == 4;
    uint64_t stated[2] = {0}; // On 64 bits, and on 32.
    if (is_sized) {
        stated[1] = take_number(r, 4);
        stated[0] = take_number(r, 8);
    }
    if (r->status != READ_OK) return VALUE_UNIT;
    if (!ops->deserialize) return take_boxed_integer(r, ops);
    if (is_sized) return take_custom_data(r, ops, stated[is_narrow]);
    const CustomFixedLength *fixed = ops->fixed_length;
    if (!fixed) return refuse_because(r, "input_value: expected a fixed-size custom block", "");
    return take_custom_data(r, ops, (uint64_t)(is_narrow ? fixed->bytes_32 : fixed->bytes_64));
}

// Messages

static value take_item(MessageReader *r) {
    unsigned code = (unsigned)take_number(r, 1);
    if (code >= CODE_SMALL_BLOCK) return take_block(r, code / 16 % 8, code % 16);
    if (code >= CODE_SMALL_INT) return value_of_int(code - CODE_SMALL_INT);
    if (code >= CODE_SMALL_STRING) return take_string(r, code - CODE_SMALL_STRING);
    if (code <= CODE_INT64) return value_of_int(take_signed(r, (size_t)1 << (code - CODE_INT8)));
    if (code <= CODE_SHARED32)
        return take_shared(r, take_number(r, (size_t)1 << (code - CODE_SHARED8)));
    switch (code) {
    case CODE_SHARED64: return take_shared(r, take_number(r, 8));
    case CODE_BLOCK32:
    case CODE_BLOCK64: {
        value header = take_number(r, code == CODE_BLOCK32 ? 4 : 8);
        return take_block(r, header >> 10, header_tag(header));
    }
    case CODE_STRING8: return take_string(r, take_number(r, 1));
    case CODE_STRING32: return take_string(r, take_number(r, 4));
    case CODE_STRING64: return take_string(r, take_number(r, 8));
    case CODE_FLOAT_BIG:
    case CODE_FLOAT_LITTLE: return take_floats(r, 1, TAG_DOUBLE, code == CODE_FLOAT_BIG);
    case CODE_FLOATS8_BIG:
    case CODE_FLOATS8_LITTLE:
        return take_floats(r, take_number(r, 1), TAG_DOUBLE_ARRAY, code == CODE_FLOATS8_BIG);
    case CODE_FLOATS32_BIG:
    case CODE_FLOATS32_LITTLE:
        return take_floats(r, take_number(r, 4), TAG_DOUBLE_ARRAY, code == CODE_FLOATS32_BIG);
    case CODE_FLOATS64_BIG:
    case CODE_FLOATS64_LITTLE:
        return take_floats(r, take_number(r, 8), TAG_DOUBLE_ARRAY, code == CODE_FLOATS64_BIG);
    case CODE_OLD_CUSTOM:
    case CODE_SIZED_CUSTOM:
    case CODE_FIXED_CUSTOM: return take_custom(r, code == CODE_SIZED_CUSTOM);
    case CODE_INFIX: return refuse_because(r, "input_value: unknown code module", "");
    case CODE_POINTER: take_code_pointer(r); return refuse_message(r);
    default: return refuse_message(r);
    }
}

// The caller has checked the magic number and the length.
static void take_header(MessageReader *r) {
    bool is_big = take_number(r, 4) == MARSHAL_BIG_MAGIC;
    take_number(r, 4);
    if (is_big) take_number(r, 8);
    uint64_t count = take_number(r, is_big ? 8 : 4);
    take_number(r, 8);
    if (!has_items(r, count, 1) || count == 0) return;
    r->block_capacity = (size_t)count;
    r->blocks = fecho_os_resize(NULL, r->block_capacity * WORD_BYTES);
}

// A copy of an object is another object. The predefined exceptions, whose ids are negative, keep
// them.
static void renew_object_ids(MessageReader *r) {
    while (r->object_ids.count > 0) {
        value *id = field_stack_pop(&r->object_ids);
        // No table and no name: it would pass for a channel, which is never written.
        if (value_is_int(id[-1])) refuse_message(r);
        if (r->status != READ_OK || !value_is_int(*id) || value_to_int(*id) < 0) continue;
        bool is_exception = value_tag(id[-1]) == TAG_STRING;
        *id = is_exception ? value_of_int(FIRST_COPIED_ID + unmarshaller.copied_constructors++)
                           : fecho_fresh_id(VALUE_UNIT);
    }
}

value fecho_unmarshal(value message, value start, value length) {
    MessageReader r = {.kept = {[KEPT_ROOT] = VALUE_UNIT, [KEPT_MESSAGE] = message},
                       .position = value_to_size(start),
                       .end = value_to_size(start) + value_to_size(length),
                       .status = READ_OK};
    take_header(&r);
    field_stack_push(&r.fields, &r.kept[KEPT_ROOT], 1);
    while (r.status == READ_OK && r.fields.count > 0) {
        value *slot = field_stack_pop(&r.fields);
        *slot = take_item(&r);
    }
    renew_object_ids(&r);
    free(r.blocks);
    free(r.fields.runs);
    free(r.object_ids.runs);
    return r.status == READ_OK ? make_some(r.kept[KEPT_ROOT]) : value_of_int(r.status);
}

value fecho_unmarshal_problem(value unit) {
    (void)unit;
    return fecho_make_string(unmarshaller.problem);
}
