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

// The `or` of flags[n] for each constant constructor n in a list.
int caml_convert_flag_list(value list, const int *flags);

CAML_END_DECLARATIONS

#endif
