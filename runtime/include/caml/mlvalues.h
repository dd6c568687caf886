// mlvalues.h: reading and writing OCaml values. A value is 64 bits wide on every host.
#ifndef CAML_MLVALUES_H
#define CAML_MLVALUES_H

#include "misc.h"

// The runtime's own is unsigned, and is passed in the same way.
#if !defined(RUNTIME_VALUE_H)
typedef int64_t value;
#endif

typedef uint64_t header_t;
typedef uintnat mlsize_t;
typedef unsigned int tag_t;

// Integers

#define Is_long(v) (((v)&1) != 0)
#define Is_block(v) (((v)&1) == 0)
#define Val_long(n) ((value)((uint64_t)(n) << 1 | 1))
#define Long_val(v) ((v) >> 1)
#define Unsigned_long_val(v) ((uint64_t)(v) >> 1)
#define Val_int(n) Val_long(n)
#define Int_val(v) ((int)Long_val(v))
#define Unsigned_int_val(v) ((unsigned)Unsigned_long_val(v))
#define Max_long (INT64_MAX >> 1)
#define Min_long (-Max_long - 1)

#define Val_bool(condition) Val_int((condition) != 0)
#define Bool_val(v) Int_val(v)
#define Val_false Val_int(0)
#define Val_true Val_int(1)
#define Val_not(v) (Val_false + Val_true - (v))
#define Val_unit Val_int(0)
#define Val_emptylist Val_int(0)
#define Val_none Val_int(0)
#define Is_none(v) ((v) == Val_none)
#define Is_some(v) Is_block(v)
#define Some_val(v) Field(v, 0)

// Blocks

#define Tag_cons 0
#define Tag_some 0
#define Lazy_tag 246
#define Closure_tag 247
#define Object_tag 248
#define Forward_tag 250
#define No_scan_tag 251
#define Abstract_tag 251
#define String_tag 252
#define Double_tag 253
#define Double_array_tag 254
#define Custom_tag 255

#define Max_young_wosize 256
#define Double_wosize 1

#define Op_val(v) ((value *)(uintptr_t)(v))
#define Bp_val(v) ((char *)(uintptr_t)(v))
#define Field(v, index) (Op_val(v)[index])
#define Hd_val(v) ((header_t)Field(v, -1))
#define Tag_val(v) ((tag_t)(Hd_val(v) & 0xff))
#define Wosize_val(v) ((mlsize_t)(Hd_val(v) >> 10))
#define Bosize_val(v) (Wosize_val(v) * sizeof(value))
#define Bsize_wsize(words) ((words) * sizeof(value))
#define Wsize_bsize(bytes) ((bytes) / sizeof(value))
#define Atom(tag) caml_atom(tag)

#define String_val(v) ((const char *)Bp_val(v))
#define Bytes_val(v) ((unsigned char *)Bp_val(v))
#define Byte(v, index) (Bp_val(v)[index])
#define Byte_u(v, index) (Bytes_val(v)[index])

#define Double_field(v, index) (((double *)(uintptr_t)(v))[index])
#define Double_flat_field(v, index) Double_field(v, index)
#define Double_array_field(v, index) Double_field(v, index)
#define Double_val(v) Double_field(v, 0)
#define Store_double_field(v, index, x) caml_store_double(x, v, index)
#define Store_double_flat_field(v, index, x) Store_double_field(v, index, x)
#define Store_double_array_field(v, index, x) Store_double_field(v, index, x)
#define Store_double_val(v, x) Store_double_field(v, 0, x)

#define Data_abstract_val(v) ((void *)Op_val(v))
#define Data_custom_val(v) ((void *)&Field(v, 1))
#define Int32_val(v) ((int32_t)Field(v, 1))
#define Int64_val(v) ((int64_t)Field(v, 1))
#define Nativeint_val(v) ((intnat)Field(v, 1))

// The number is worked out first, since that may move the block.
#define caml_store_double(x, v, index)        \
    do {                                      \
        double caml_number = (x);             \
        Double_field(v, index) = caml_number; \
    } while (0)

CAML_BEGIN_DECLARATIONS

value caml_atom(tag_t tag);
mlsize_t caml_string_length(value string);
int caml_string_is_c_safe(value string);
mlsize_t caml_array_length(value array);
int caml_is_double_array(value array);
value caml_hash_variant(const char *name);

CAML_END_DECLARATIONS

#endif
