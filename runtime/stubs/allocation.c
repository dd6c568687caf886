// allocation.c: <caml/alloc.h>, and what <caml/mlvalues.h> and <caml/memory.h> offer for blocks.
#include "runtime/stubs/stubs.h"

#include "runtime/include/caml/minor_gc.h"

#include <stdarg.h>
#include <stdio.h>

// Blocks

value caml_alloc(mlsize_t size, tag_t tag) {
    return allocated_or_raise(fecho_block_create(value_of_int(tag), value_of_size(size)));
}

value caml_alloc_small(mlsize_t size, tag_t tag) { return caml_alloc(size, tag); }
value caml_alloc_tuple(mlsize_t size) { return caml_alloc(size, 0); }
value caml_atom(tag_t tag) { return caml_alloc(0, tag); }

value caml_alloc_shr_noexc(mlsize_t size, tag_t tag) {
    if (size == 0) return caml_atom(tag);
    value block = fecho_heap_allocate_quietly(size, tag);
    if (block == VALUE_NO_MEMORY) return 0;
    for (size_t i = 0; tag < TAG_ABSTRACT && i < size; i++) value_fields(block)[i] = VALUE_UNIT;
    return block;
}

value caml_alloc_shr(mlsize_t size, tag_t tag) {
    value block = caml_alloc_shr_noexc(size, tag);
    if (!block) caml_raise_out_of_memory();
    return block;
}

value caml_check_urgent_gc(value kept) {
    if (fecho_state.young_next < fecho_state.young_limit) fecho_heap_collect(false, KEEP_ONE(kept));
    return kept;
}

void caml_minor_collection(void) { fecho_heap_collect(false, KEEP_NOTHING); }
int caml_is_in_old_space(value block) { return space_holds(block); }

value caml_alloc_fields(tag_t tag, mlsize_t size, value *fields) {
    value block = allocated_or_raise(heap_allocate(size, tag, (Kept){fields, size}));
    for (size_t i = 0; i < size; i++) {
        value_fields(block)[i] = VALUE_UNIT;
        heap_store(&value_fields(block)[i], fields[i]);
    }
    return block;
}

value caml_alloc_some(value item) { return caml_alloc_fields(0, 1, &item); }

value caml_set_oo_id(value object) {
    value_fields(object)[1] = fecho_fresh_id(VALUE_UNIT);
    return object;
}

void caml_modify(value *field, value v) { heap_store(field, v); }

void caml_initialize(value *field, value v) {
    *field = VALUE_UNIT;
    heap_store(field, v);
}

// Strings

value caml_alloc_string(mlsize_t length) {
    return allocated_or_raise(fecho_bytes_create(value_of_size(length)));
}

value caml_alloc_initialized_string(mlsize_t length, const char *bytes) {
    // The bytes may be those of a young string, which is about to move.
    value address = value_of_address(bytes) / WORD_BYTES * WORD_BYTES;
    char *copy = NULL;
    if (length && heap_is_young(address))
        bytes = copy = memcpy(caml_stat_alloc(length), bytes, length);
    value string = fecho_bytes_create(value_of_size(length));
    if (length && string != VALUE_NO_MEMORY) memcpy(value_bytes(string), bytes, length);
    free(copy);
    return allocated_or_raise(string);
}

value caml_copy_string(const char *text) {
    return caml_alloc_initialized_string(strlen(text), text);
}

value caml_alloc_sprintf(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0) caml_invalid_argument("caml_alloc_sprintf");
    char *text = caml_stat_alloc((size_t)length + 1);
    va_start(arguments, format);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    va_end(arguments);
    value string = caml_alloc_initialized_string((size_t)length, text);
    free(text);
    return string;
}

mlsize_t caml_string_length(value string) { return value_string_length(string); }
int caml_string_is_c_safe(value string) { return string_is_c_safe(string); }

// Numbers

value caml_copy_double(double number) {
    value box = caml_alloc(1, TAG_DOUBLE);
    memcpy(value_fields(box), &number, sizeof number);
    return box;
}

static value box_integer(const CustomOps *ops, int64_t number) {
    value box = caml_alloc(2, TAG_CUSTOM);
    value_fields(box)[0] = value_of_address(ops);
    value_fields(box)[1] = (value)number;
    return box;
}

value caml_copy_int32(int32_t number) { return box_integer(&fecho_int32_ops, number); }
value caml_copy_int64(int64_t number) { return box_integer(&fecho_int64_ops, number); }
value caml_copy_nativeint(intnat number) { return box_integer(&fecho_nativeint_ops, number); }

// The number of a polymorphic variant's tag: a hash of 31 bits, with a sign.
value caml_hash_variant(const char *name) {
    uint32_t hash = 0;
    for (; *name; name++) hash = 223 * hash + (unsigned char)*name;
    return (value)(int64_t)(int32_t)(hash << 1 | 1);
}

// Arrays and lists

value caml_alloc_float_array(mlsize_t length) {
    return allocated_or_raise(fecho_floats_create(value_of_size(length)));
}

value caml_alloc_array(value (*convert)(const char *), const char *const *items) {
    CAMLparam0();
    CAMLlocal1(array);
    size_t count = 0;
    while (items[count]) count++;
    array = caml_alloc(count, 0);
    for (size_t i = 0; i < count; i++) Store_field(array, i, convert(items[i]));
    CAMLreturn(array);
}

value caml_copy_string_array(const char *const *texts) {
    return caml_alloc_array(caml_copy_string, texts);
}

mlsize_t caml_array_length(value array) { return value_size(array); }
int caml_is_double_array(value array) { return value_tag(array) == TAG_DOUBLE_ARRAY; }

int caml_convert_flag_list(value list, const int *flags) {
    int all = 0;
    for (; !value_is_int(list); list = value_fields(list)[1])
        all |= flags[value_to_size(value_fields(list)[0])];
    return all;
}
