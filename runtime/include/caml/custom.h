// custom.h: blocks of C data, with their own comparison, hashing and finalisation.
#ifndef CAML_CUSTOM_H
#define CAML_CUSTOM_H

#include "mlvalues.h"

CAML_BEGIN_DECLARATIONS

struct custom_fixed_length {
    intnat bsize_32;
    intnat bsize_64;
};

// The last four are accepted and never used.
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

#define Custom_ops_val(v) ((const struct custom_operations *)(uintptr_t)Field(v, 0))

// The block holds `used` of some resource. Each `most` of it brings on a full collection.
value caml_alloc_custom(const struct custom_operations *operations, uintnat bytes, mlsize_t used,
                        mlsize_t most);

// The block owns `outside_bytes` of memory outside the heap.
value caml_alloc_custom_mem(const struct custom_operations *operations, uintnat bytes,
                            mlsize_t outside_bytes);

void caml_register_custom_operations(const struct custom_operations *operations);

CAML_END_DECLARATIONS

#endif
