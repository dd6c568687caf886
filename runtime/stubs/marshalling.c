// marshalling.c: <caml/intext.h>.
#include "runtime/prims/marshal.h"
#include "runtime/stubs/stubs.h"

#include "runtime/include/caml/intext.h"

// Whole messages

// Functions are refused: a program has a table of its code only if its OCaml code asks for one.
static value marshalled(value v, value flags) {
    enum { NO_SHARING = 1, CLOSURES = 2, COMPAT_32 = 4 };
    int chosen = caml_convert_flag_list(flags, (const int[]){NO_SHARING, CLOSURES, COMPAT_32});
    value message =
        fecho_marshal(v, value_of_bool(!(chosen & NO_SHARING)), value_of_bool(chosen & COMPAT_32));
    if (message == VALUE_NO_MEMORY) caml_raise_out_of_memory();
    if (value_is_int(message))
        caml_invalid_argument("output_value: the value cannot be marshalled");
    return message;
}

void caml_output_value_to_malloc(value v, value flags, char **message, intnat *length) {
    value bytes = marshalled(v, flags);
    size_t count = value_string_length(bytes);
    *message = memcpy(caml_stat_alloc(count), value_bytes(bytes), count);
    *length = (intnat)count;
}

intnat caml_output_value_to_block(value v, value flags, char *message, intnat room) {
    value bytes = marshalled(v, flags);
    intnat length = (intnat)value_string_length(bytes);
    if (length > room) caml_failwith("Marshal.to_buffer: buffer overflow");
    memcpy(message, value_bytes(bytes), (size_t)length);
    return length;
}

// Of the message that starts there, or 0 if it has no header of a known kind.
static uint64_t message_length(const char *message, size_t room) {
    enum { SHORT_HEADER = 20, LONG_HEADER = 32 };
    uint32_t words[2];
    uint64_t length;
    if (room < SHORT_HEADER) return 0;
    copy_in_order(words, message, 2, sizeof *words, true);
    if (words[0] == 0x8495A6BE) return SHORT_HEADER + (uint64_t)words[1];
    copy_in_order(&length, message + sizeof words, 1, sizeof length, true);
    return words[0] == 0x8495A6BF && length < SIZE_MAX / 2 ? LONG_HEADER + length : 0;
}

static size_t checked_message_length(const char *message, size_t room) {
    uint64_t length = message_length(message, room);
    if (length == 0) caml_failwith("input_value: bad object");
    if (length > room) caml_failwith("input_value: truncated object");
    return (size_t)length;
}

value caml_input_val_from_string(value string, intnat start) {
    size_t room = value_string_length(string) - (size_t)start;
    size_t length = checked_message_length(value_bytes(string) + start, room);
    value some =
        allocated_or_raise(fecho_unmarshal(string, value_of_int(start), value_of_size(length)));
    if (value_is_int(some)) caml_failwith_value(fecho_unmarshal_problem(VALUE_UNIT));
    return value_fields(some)[0];
}

static value copy_message(const char *message, size_t room) {
    return caml_alloc_initialized_string(checked_message_length(message, room), message);
}

value caml_input_value_from_block(const char *message, intnat length) {
    return caml_input_val_from_string(copy_message(message, (size_t)length), 0);
}

value caml_input_value_from_malloc(char *memory, intnat start) {
    value message = copy_message(memory + start, SIZE_MAX);
    free(memory);
    return caml_input_val_from_string(message, 0);
}

// The data of custom blocks

void caml_serialize_int_1(int number) { fecho_serialize_number((uint64_t)number, 1); }
void caml_serialize_int_2(int number) { fecho_serialize_number((uint64_t)number, 2); }
void caml_serialize_int_4(int32_t number) { fecho_serialize_number((uint64_t)number, 4); }
void caml_serialize_int_8(int64_t number) { fecho_serialize_number((uint64_t)number, 8); }
void caml_serialize_float_4(float number) { fecho_serialize_items(&number, 1, 4); }
void caml_serialize_float_8(double number) { caml_serialize_block_float_8(&number, 1); }

int caml_deserialize_uint_1(void) { return (uint8_t)fecho_deserialize_number(1); }
int caml_deserialize_sint_1(void) { return (int8_t)fecho_deserialize_number(1); }
int caml_deserialize_uint_2(void) { return (uint16_t)fecho_deserialize_number(2); }
int caml_deserialize_sint_2(void) { return (int16_t)fecho_deserialize_number(2); }
uint32_t caml_deserialize_uint_4(void) { return (uint32_t)fecho_deserialize_number(4); }
int32_t caml_deserialize_sint_4(void) { return (int32_t)fecho_deserialize_number(4); }
uint64_t caml_deserialize_uint_8(void) { return fecho_deserialize_number(8); }
int64_t caml_deserialize_sint_8(void) { return (int64_t)fecho_deserialize_number(8); }

float caml_deserialize_float_4(void) {
    float number = 0;
    fecho_deserialize_items(&number, 1, sizeof number);
    return number;
}

double caml_deserialize_float_8(void) {
    double number = 0;
    caml_deserialize_block_float_8(&number, 1);
    return number;
}

#define BLOCK_FUNCTIONS(name, item_bytes)                               \
    void caml_serialize_block_##name(const void *items, intnat count) { \
        fecho_serialize_items(items, (size_t)count, item_bytes);        \
    }                                                                   \
    void caml_deserialize_block_##name(void *items, intnat count) {     \
        fecho_deserialize_items(items, (size_t)count, item_bytes);      \
    }
BLOCK_FUNCTIONS(1, 1)
BLOCK_FUNCTIONS(2, 2)
BLOCK_FUNCTIONS(4, 4)
BLOCK_FUNCTIONS(8, 8)

// These alone are little-endian, as every host is.
void caml_serialize_block_float_8(const void *items, intnat count) {
    caml_serialize_block_1(items, 8 * count);
}
void caml_deserialize_block_float_8(void *items, intnat count) {
    caml_deserialize_block_1(items, 8 * count);
}

void caml_deserialize_error(const char *message) { fecho_deserialize_abandon(message); }
