// bigarray.c: <caml/bigarray.h>.
#include "runtime/bigarray/bigarray.h"
#include "runtime/stubs/stubs.h"

#include "runtime/include/caml/bigarray.h"

#include <stdarg.h>

_Static_assert(offsetof(struct caml_ba_array, dim) == offsetof(Bigarray, dims) &&
                   (int)CAML_BA_FIRST_UNIMPLEMENTED_KIND == (int)ELEMENT_KIND_COUNT,
               "stubs and the runtime describe one structure");

#define AS_ELEMENT_SIZE(id, name, number_bytes, numbers, is_floating) (number_bytes) * (numbers),
const int caml_ba_element_size[] = {BIGARRAY_KINDS(AS_ELEMENT_SIZE)};

value caml_ba_alloc(int flags, int num_dims, void *data, intnat *dim) {
    if (num_dims < 0 || num_dims > BIGARRAY_MOST_DIMS || bigarray_kind(flags) >= ELEMENT_KIND_COUNT)
        caml_invalid_argument("caml_ba_alloc");
    BigarrayPlan plan = {.flags = flags, .rank = (size_t)num_dims};
    for (int i = 0; i < num_dims; i++) plan.dims[i] = dim[i];
    if (!data) return allocated_or_raise(fecho_bigarray_allocate(plan));
    bool is_owned = flags & BIGARRAY_ALLOCATED && !(flags & CAML_BA_SUBARRAY);
    int64_t bytes = is_owned ? fecho_bigarray_planned_bytes(&plan) : 0;
    return allocated_or_raise(fecho_bigarray_wrap(&plan, data, bytes > 0 ? (size_t)bytes : 0));
}

value caml_ba_alloc_dims(int flags, int num_dims, void *data, ...) {
    intnat dims[BIGARRAY_MOST_DIMS] = {0};
    va_list arguments;
    va_start(arguments, data);
    for (int i = 0; i < num_dims && i < BIGARRAY_MOST_DIMS; i++)
        dims[i] = va_arg(arguments, intnat);
    va_end(arguments);
    return caml_ba_alloc(flags, num_dims, data, dims);
}

uintnat caml_ba_num_elts(struct caml_ba_array *array) {
    uintnat count = 1;
    for (intnat i = 0; i < array->num_dims; i++) count *= (uintnat)array->dim[i];
    return count;
}

uintnat caml_ba_byte_size(struct caml_ba_array *array) {
    return caml_ba_num_elts(array) * bigarray_element_bytes(array->flags);
}
