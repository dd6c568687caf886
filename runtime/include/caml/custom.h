// custom.h: blocks of C data, with their own comparison, hashing and finalisation.
#ifndef CAML_CUSTOM_H
#define CAML_CUSTOM_H

#include "mlvalues.h"

CAML_BEGIN_DECLARATIONS

struct custom_fixed_length {
    intnat bsize_32;
    intnat bsize_64;
};

struct custom_operations {
    const char *identifier;
    void (*finalize)(value v);
    int (*compare)(value a, value b);
    intnat (*hash)(value v);
    void (*serialize)(value v, uintnat *bsize_32, uintnat *bsize_64);
    uintnat (*deserialize)(void *data);
    int (*compare_ext)(value a, value b);
    const struct custom_fixed_length *fixed_length;
};

#define custom_finalize_default NULL
#define custom_compare_default NULL
#define custom_hash_default NULL
#define custom_serialize_default NULL
#define custom_deserialize_default NULL
#define custom_compare_ext_default NULL
#define custom_fixed_length_default NULL

#define Custom_ops_val(v) (*(struct custom_operations **)Op_val(v))

// The block holds `used` of some resource. Each `most` of it brings on a collection.
value caml_alloc_custom(const struct custom_operations *operations, uintnat bytes, mlsize_t used,
                        mlsize_t most);

// The block owns `outside_bytes` of memory outside the heap.
value caml_alloc_custom_mem(const struct custom_operations *operations, uintnat bytes,
                            mlsize_t outside_bytes);

// So that unmarshalling can find them by their identifier.
void caml_register_custom_operations(const struct custom_operations *operations);

// A `compare` sets this on meeting a nan.
#define caml_compare_unordered (*caml_compare_unordered_flag())
int *caml_compare_unordered_flag(void);

CAML_END_DECLARATIONS

#endif
