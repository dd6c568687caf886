// primitives.h: the C functions behind the Bigarray module, which declares and describes each.
#ifndef RUNTIME_BIGARRAY_PRIMITIVES_H
#define RUNTIME_BIGARRAY_PRIMITIVES_H

#include "runtime/value.h"

// arrays.c
value fecho_bigarray_create(value kind, value layout, value dims);
value fecho_bigarray_view(value parent, value start, value layout, value dims);
value fecho_bigarray_size(value kind, value dims);
value fecho_bigarray_blit(value source, value target);
value fecho_bigarray_spread_first(value v);
value fecho_bigarray_register(value unit);

// float16.c
double fecho_bigarray_float_of_half(int64_t half);
int64_t fecho_bigarray_half_of_float(double number);

#endif
