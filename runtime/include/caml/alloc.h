// alloc.h: making OCaml values. Each function may collect, and may raise Out_of_memory.
#ifndef CAML_ALLOC_H
#define CAML_ALLOC_H

#include "mlvalues.h"

CAML_BEGIN_DECLARATIONS

value caml_alloc(mlsize_t size, tag_t tag);
value caml_alloc_tuple(mlsize_t size);
value caml_alloc_some(value item);
value caml_alloc_float_array(mlsize_t length);

// Of at most Max_young_wosize fields, which must be assigned before the next allocation.
value caml_alloc_small(mlsize_t size, tag_t tag);

// A block of these fields.
value caml_alloc_fields(tag_t tag, mlsize_t size, value *fields);

value caml_alloc_string(mlsize_t length);
value caml_alloc_initialized_string(mlsize_t length, const char *bytes);
value caml_alloc_sprintf(const char *format, ...);
value caml_copy_string(const char *text);

value caml_copy_double(double number);
value caml_copy_int32(int32_t number);
value caml_copy_int64(int64_t number);
value caml_copy_nativeint(intnat number);

// The last item of each is NULL.
value caml_alloc_array(value (*convert)(const char *), const char *const *items);
value caml_copy_string_array(const char *const *texts);

// A custom block of `size` words, its operations included. See caml_alloc_custom.
typedef void (*final_fun)(value block);
value caml_alloc_final(mlsize_t size, final_fun finalize, mlsize_t used, mlsize_t most);

// The `or` of flags[n] for each constant constructor n in a list.
int caml_convert_flag_list(value list, const int *flags);

CAML_END_DECLARATIONS

Caml_inline value caml_alloc_1(tag_t tag, value a) {
    value fields[] = {a};
    return caml_alloc_fields(tag, 1, fields);
}

Caml_inline value caml_alloc_2(tag_t tag, value a, value b) {
    value fields[] = {a, b};
    return caml_alloc_fields(tag, 2, fields);
}

Caml_inline value caml_alloc_3(tag_t tag, value a, value b, value c) {
    value fields[] = {a, b, c};
    return caml_alloc_fields(tag, 3, fields);
}

Caml_inline value caml_alloc_4(tag_t tag, value a, value b, value c, value d) {
    value fields[] = {a, b, c, d};
    return caml_alloc_fields(tag, 4, fields);
}

Caml_inline value caml_alloc_5(tag_t tag, value a, value b, value c, value d, value e) {
    value fields[] = {a, b, c, d, e};
    return caml_alloc_fields(tag, 5, fields);
}

Caml_inline value caml_alloc_6(tag_t tag, value a, value b, value c, value d, value e, value f) {
    value fields[] = {a, b, c, d, e, f};
    return caml_alloc_fields(tag, 6, fields);
}

Caml_inline value caml_alloc_7(tag_t tag, value a, value b, value c, value d, value e, value f,
                               value g) {
    value fields[] = {a, b, c, d, e, f, g};
    return caml_alloc_fields(tag, 7, fields);
}

Caml_inline value caml_alloc_8(tag_t tag, value a, value b, value c, value d, value e, value f,
                               value g, value h) {
    value fields[] = {a, b, c, d, e, f, g, h};
    return caml_alloc_fields(tag, 8, fields);
}

Caml_inline value caml_alloc_9(tag_t tag, value a, value b, value c, value d, value e, value f,
                               value g, value h, value i) {
    value fields[] = {a, b, c, d, e, f, g, h, i};
    return caml_alloc_fields(tag, 9, fields);
}

// For a type of one constructor and one field, which is boxed unless it says [@@unboxed].
#define caml_alloc_boxed(v) caml_alloc_1(0, v)
#define caml_field_boxed(v) Field(v, 0)
#define caml_alloc_unboxed(v) (v)
#define caml_field_unboxed(v) (v)
#define caml_alloc_unboxable caml_alloc_boxed
#define caml_field_unboxable caml_field_boxed

#endif
