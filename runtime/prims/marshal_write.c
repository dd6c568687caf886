// marshal_write.c: from a value to its message. Nothing is allocated in the heap until the end, so
// addresses identify blocks.
#include "runtime/prims/make.h"
#include "runtime/prims/marshal.h"
#include "runtime/prims/primitives.h"
#include "runtime/prims/walk.h"

// As CamlinternalRuntime.marshal_failure.
typedef enum {
    WRITE_NO_MEMORY,
    WRITE_FUNCTION,
    WRITE_UNKNOWN_CODE,
    WRITE_ABSTRACT,
    WRITE_CUSTOM,
    WRITE_WRONG_FIXED_LENGTH,
    WRITE_WIDE_INTEGER,
    WRITE_WIDE_STRING,
    WRITE_WIDE_ARRAY,
    WRITE_WIDE_FLOATS,
    WRITE_WIDE_MESSAGE,
    WRITE_OK
} WriteStatus;

enum { MOST_WORDS_ON_32_BITS = (1 << 22) - 1 };

typedef struct {
    unsigned char *bytes; // The data follows room for the bigger header.
    size_t length, capacity;
    bool shares, is_for_32_bits, takes_functions;
    Numbering seen;
    Numbering code; // The functions of every code table, in order.
    uint64_t words32, words64;
    FieldStack fields;
} MessageWriter;

// OCaml gives a `serialize` no context.
static MessageWriter *serializer; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

static inline unsigned char *extend_message(MessageWriter *w, size_t count) {
    if (UNLIKELY(w->capacity - w->length < count)) {
        w->capacity = 2 * w->capacity + count;
        w->bytes = fecho_os_resize(w->bytes, w->capacity);
    }
    w->length += count;
    return w->bytes + w->length - count;
}

static inline void store_number(unsigned char *at, uint64_t number, size_t bytes) {
    for (size_t i = bytes; i-- > 0; number >>= 8) at[i] = (unsigned char)number;
}

static inline void put_number(MessageWriter *w, uint64_t number, size_t bytes) {
    store_number(extend_message(w, bytes), number, bytes);
}

static void put_coded(MessageWriter *w, unsigned code, uint64_t number, size_t bytes) {
    put_number(w, code, 1);
    put_number(w, number, bytes);
}

static void put_bytes(MessageWriter *w, const void *bytes, size_t count) {
    memcpy(extend_message(w, count), bytes, count);
}

void fecho_serialize_number(uint64_t number, size_t bytes) {
    put_number(serializer, number, bytes);
}

void fecho_serialize_items(const void *items, size_t count, size_t item_bytes) {
    copy_in_order(extend_message(serializer, count * item_bytes), items, count, item_bytes, true);
}

// With the first of three codes whose 1, 4 or 8 bytes hold it.
static void put_length(MessageWriter *w, uint64_t length, const unsigned codes[3]) {
    if (length <= UINT8_MAX)
        put_coded(w, codes[0], length, 1);
    else if (length <= UINT32_MAX)
        put_coded(w, codes[1], length, 4);
    else
        put_coded(w, codes[2], length, 8);
}

static void put_shared(MessageWriter *w, uint64_t distance) {
    if (distance > UINT8_MAX && distance <= UINT16_MAX)
        put_coded(w, CODE_SHARED8 + 1, distance, 2);
    else
        put_length(w, distance, (const unsigned[]){CODE_SHARED8, CODE_SHARED32, CODE_SHARED64});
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
    return w->is_for_32_bits && CODE_INT8 + scale == CODE_INT64 ? WRITE_WIDE_INTEGER : WRITE_OK;
}

// Counts a block that takes so many words on a 32-bit host. False if it cannot be made there.
static bool count_narrow_block(MessageWriter *w, uint64_t size) {
    w->words32 += 1 + size;
    return !w->is_for_32_bits || size <= MOST_WORDS_ON_32_BITS;
}

static WriteStatus put_string(MessageWriter *w, value string) {
    size_t length = value_string_length(string);
    if (!count_narrow_block(w, 1 + length / 4)) return WRITE_WIDE_STRING;
    if (length < CODE_SMALL_STRING)
        put_number(w, CODE_SMALL_STRING + length, 1);
    else
        put_length(w, length, (const unsigned[]){CODE_STRING8, CODE_STRING32, CODE_STRING64});
    put_bytes(w, value_bytes(string), length);
    return WRITE_OK;
}

static void put_words(MessageWriter *w, const value *words, size_t count) {
    copy_in_order(extend_message(w, count * WORD_BYTES), words, count, WORD_BYTES, false);
}

static WriteStatus put_floats(MessageWriter *w, value block) {
    static const unsigned codes[] = {CODE_FLOATS8_LITTLE, CODE_FLOATS32_LITTLE,
                                     CODE_FLOATS64_LITTLE};
    size_t count = value_size(block);
    if (!count_narrow_block(w, 2 * (uint64_t)count)) return WRITE_WIDE_FLOATS;
    if (value_tag(block) == TAG_DOUBLE)
        put_number(w, CODE_FLOAT_LITTLE, 1);
    else
        put_length(w, count, codes);
    put_words(w, value_fields(block), count);
    return WRITE_OK;
}

// Custom blocks

static void put_custom_name(MessageWriter *w, unsigned code, const CustomOps *ops) {
    put_number(w, code, 1);
    put_bytes(w, ops->name, strlen(ops->name) + 1);
}

static void count_custom(MessageWriter *w, uint64_t bytes_32, uint64_t bytes_64) {
    w->words32 += 2 + (bytes_32 + 3) / 4;
    w->words64 += 2 + (bytes_64 + 7) / 8;
}

// Their operations have no `serialize`, so that arithmetic does not bring in this file.
static void put_boxed_integer(MessageWriter *w, const CustomOps *ops, value number) {
    put_custom_name(w, CODE_FIXED_CUSTOM, ops);
    bool is_short = ops != &fecho_int64_ops && fits_in_bits((int64_t)number, 32);
    if (ops == &fecho_nativeint_ops)
        put_number(w, is_short ? NATIVEINT_OF_4_BYTES : NATIVEINT_OF_8_BYTES, 1);
    put_number(w, number, is_short ? 4 : 8);
    count_custom(w, ops == &fecho_int64_ops ? 8 : 4, 8);
}

static WriteStatus put_custom(MessageWriter *w, value block) {
    const CustomOps *ops = value_custom_ops(block);
    if (ops == &fecho_int32_ops || ops == &fecho_int64_ops || ops == &fecho_nativeint_ops) {
        put_boxed_integer(w, ops, value_fields(block)[1]);
        return WRITE_OK;
    }
    if (!ops->serialize) return WRITE_CUSTOM;
    const CustomFixedLength *fixed = ops->fixed_length;
    put_custom_name(w, fixed ? CODE_FIXED_CUSTOM : CODE_SIZED_CUSTOM, ops);
    size_t sizes_at = w->length;
    if (!fixed) extend_message(w, 4 + 8);
    uintptr_t bytes_32 = 0, bytes_64 = 0;
    serializer = w;
    ops->serialize(block, &bytes_32, &bytes_64);
    serializer = NULL;
    count_custom(w, bytes_32, bytes_64);
    if (fixed)
        return bytes_32 == (uintptr_t)fixed->bytes_32 && bytes_64 == (uintptr_t)fixed->bytes_64
                   ? WRITE_OK
                   : WRITE_WRONG_FIXED_LENGTH;
    store_number(w->bytes + sizes_at, bytes_32, 4);
    store_number(w->bytes + sizes_at + 4, bytes_64, 8);
    return WRITE_OK;
}

// Blocks of values

static void put_block_header(MessageWriter *w, size_t size, unsigned tag) {
    value header = header_make(size, tag);
    if (tag < 16 && size < 8)
        put_number(w, CODE_SMALL_BLOCK + tag + 16 * size, 1);
    else if (header <= UINT32_MAX)
        put_coded(w, CODE_BLOCK32, header, 4);
    else
        put_coded(w, CODE_BLOCK64, header, 8);
}

static void number_code(MessageWriter *w) {
    numbering_grow(&w->code);
    for (size_t t = 0; !value_is_int(fecho_code_table(t)); t++) {
        value table = fecho_code_table(t);
        // A linker may have merged two functions, and the second then only takes up its number.
        for (size_t i = TABLE_FIRST_FUNCTION; i < value_size(table); i++)
            if (numbering_add(&w->code, value_fields(value_fields(table)[i])[0])) w->code.count++;
    }
}

static bool put_code_pointer(MessageWriter *w, value code) {
    if (w->code.capacity == 0) number_code(w);
    const NumberedAddress *entry = numbering_find(&w->code, code);
    if (entry->address == 0) return false;
    size_t index = entry->number;
    value table = fecho_code_table(0);
    for (size_t t = 1; index >= value_size(table) - TABLE_FIRST_FUNCTION; t++) {
        index -= value_size(table) - TABLE_FIRST_FUNCTION;
        table = fecho_code_table(t);
    }
    put_coded(w, CODE_POINTER, index, 4);
    put_bytes(w, value_bytes(value_fields(table)[TABLE_DIGEST]), DIGEST_BYTES);
    return true;
}

static WriteStatus put_block(MessageWriter *w, value block) {
    size_t size = value_size(block), first = header_first_value(value_header(block));
    if (!count_narrow_block(w, size)) return WRITE_WIDE_ARRAY;
    put_block_header(w, size, value_tag(block));
    if (value_tag(block) == TAG_CLOSURE) {
        if (!put_code_pointer(w, value_fields(block)[0])) return WRITE_UNKNOWN_CODE;
        put_number(w, first - 1, 2);
        put_words(w, value_fields(block) + 1, first - 1);
    }
    field_stack_push(&w->fields, value_fields(block) + first, size - first);
    return WRITE_OK;
}

// A forced lazy value is written as its result, unless that could be mistaken for a lazy value, or
// would make an array of them flat.
static value without_forward(value v) {
    if (value_is_int(v) || value_tag(v) != TAG_FORWARD || value_size(v) == 0) return v;
    value result = value_fields(v)[0];
    if (value_is_int(result)) return result;
    unsigned tag = value_tag(result);
    return tag == TAG_FORWARD || tag == TAG_LAZY || tag == TAG_DOUBLE ? v : result;
}

// Objects and constructors start with a block. In OCaml a channel is a custom block.
static bool is_channel(value block) {
    return value_tag(block) == TAG_OBJECT && value_is_int(value_fields(block)[0]);
}

static WriteStatus put_item(MessageWriter *w, value item) {
    item = without_forward(item);
    if (value_is_int(item)) return put_int(w, value_to_int(item));
    unsigned tag = value_tag(item);
    size_t size = value_size(item);
    if (size == 0) {
        put_block_header(w, 0, tag == TAG_DOUBLE_ARRAY ? 0 : tag);
        return WRITE_OK;
    }
    size_t distance = w->shares ? numbering_add(&w->seen, item) : 0;
    if (distance > 0) {
        put_shared(w, distance);
        return WRITE_OK;
    }
    if (tag == TAG_CUSTOM) return put_custom(w, item);
    w->words64 += 1 + size;
    switch (tag) {
    case TAG_STRING: return put_string(w, item);
    case TAG_DOUBLE:
    case TAG_DOUBLE_ARRAY: return put_floats(w, item);
    case TAG_ABSTRACT: return WRITE_ABSTRACT;
    case TAG_DEFUNCTIONALISED: return WRITE_FUNCTION;
    case TAG_CLOSURE: return w->takes_functions ? put_block(w, item) : WRITE_FUNCTION;
    default: return is_channel(item) ? WRITE_CUSTOM : put_block(w, item);
    }
}

// Messages

// Gives where the header starts, which is 0 if it is a big one.
static size_t put_header(MessageWriter *w) {
    size_t end = w->length;
    uint64_t length = end - MARSHAL_BIG_HEADER_BYTES;
    bool is_big = (length | w->words32 | w->words64) > UINT32_MAX;
    size_t start = is_big ? 0 : MARSHAL_BIG_HEADER_BYTES - MARSHAL_HEADER_BYTES;
    size_t width = is_big ? 8 : 4;
    w->length = start;
    put_number(w, is_big ? (uint64_t)MARSHAL_BIG_MAGIC << 32 : MARSHAL_MAGIC, width);
    put_number(w, length, width);
    put_number(w, w->seen.count, width);
    if (!is_big) put_number(w, w->words32, width);
    put_number(w, w->words64, width);
    w->length = end;
    return start;
}

static value write_message(value root, value shares, value is_for_32_bits, bool takes_functions) {
    MessageWriter w = {.shares = value_to_int(shares),
                       .is_for_32_bits = value_to_int(is_for_32_bits),
                       .takes_functions = takes_functions};
    extend_message(&w, MARSHAL_BIG_HEADER_BYTES);
    WriteStatus status = WRITE_OK;
    field_stack_push(&w.fields, &root, 1);
    while (status == WRITE_OK && w.fields.count > 0)
        status = put_item(&w, *field_stack_pop(&w.fields));
    size_t start = put_header(&w);
    if (status == WRITE_OK && start == 0 && w.is_for_32_bits) status = WRITE_WIDE_MESSAGE;
    free(w.seen.entries);
    free(w.code.entries);
    free(w.fields.runs);

    value result = status == WRITE_OK ? fecho_bytes_create(value_of_size(w.length - start))
                                      : value_of_int(status);
    if (!value_is_int(result)) memcpy(value_bytes(result), w.bytes + start, w.length - start);
    free(w.bytes);
    return result;
}

value fecho_marshal(value root, value shares, value is_for_32_bits) {
    return write_message(root, shares, is_for_32_bits, false);
}

value fecho_marshal_functions(value root, value shares, value is_for_32_bits) {
    return write_message(root, shares, is_for_32_bits, true);
}
