// mlvalues.h: reading and writing OCaml values. A value is 64 bits wide on every host.
#ifndef CAML_MLVALUES_H
#define CAML_MLVALUES_H

#include "domain_state.h"
#include "misc.h"

// The runtime's own is unsigned, and is passed in the same way.
#if !defined(RUNTIME_VALUE_H)
typedef int64_t value;
#endif

typedef uint64_t header_t;
typedef uintnat mlsize_t;
typedef unsigned int tag_t;
typedef uintnat color_t;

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
#define Infix_tag 249 // No pointer here leads into a closure.
#define Forward_tag 250
#define No_scan_tag 251
#define Abstract_tag 251
#define String_tag 252
#define Double_tag 253
#define Double_array_tag 254
#define Custom_tag 255

#define Num_tags 256
#define Max_wosize (((int64_t)1 << 54) - 1)
#define Double_wosize 1

// A block is seen as a value, as a pointer to its fields (op), to their bytes (bp), or to its
// header (hp). Its size is in words (wo) or bytes (bo), or either with the header (wh, bh).
#define Op_val(v) ((value *)(uintptr_t)(v))
#define Bp_val(v) ((char *)(uintptr_t)(v))
#define Hp_val(v) ((header_t *)(uintptr_t)(v)-1)
#define Val_op(op) ((value)(uintptr_t)(op))
#define Val_bp(bp) Val_op(bp)
#define Val_hp(hp) Val_op((header_t *)(hp) + 1)
#define Op_hp(hp) Op_val(Val_hp(hp))
#define Bp_hp(hp) Bp_val(Val_hp(hp))
#define Hp_op(op) Hp_val(op)
#define Hp_bp(bp) Hp_val(bp)
#define Hd_hp(hp) (*(header_t *)(hp))
#define Hd_val(v) (*Hp_val(v))
#define Hd_op(op) Hd_val(op)
#define Hd_bp(bp) Hd_val(bp)

#define Field(v, index) (Op_val(v)[index])
#define Tag_hd(header) ((tag_t)((header)&0xff))
#define Tag_hp(hp) (*(unsigned char *)(hp))
#define Tag_val(v) Tag_hp(Hp_val(v))

// The upper half of a closure's header holds its arity.
Caml_inline mlsize_t Wosize_hd(header_t header) {
    return (mlsize_t)((Tag_hd(header) == Closure_tag ? (uint32_t)header : header) >> 10);
}

#define Bsize_wsize(words) ((words) * sizeof(value))
#define Wsize_bsize(bytes) ((bytes) / sizeof(value))
#define Whsize_wosize(words) ((words) + 1)
#define Wosize_whsize(words) ((words)-1)
#define Bhsize_wosize(words) Bsize_wsize(Whsize_wosize(words))
#define Wosize_val(v) Wosize_hd(Hd_val(v))
#define Wosize_op(op) Wosize_val(op)
#define Wosize_bp(bp) Wosize_val(bp)
#define Wosize_hp(hp) Wosize_hd(Hd_hp(hp))
#define Whsize_hd(header) Whsize_wosize(Wosize_hd(header))
#define Whsize_val(v) Whsize_hd(Hd_val(v))
#define Bosize_hd(header) Bsize_wsize(Wosize_hd(header))
#define Bosize_val(v) Bosize_hd(Hd_val(v))
#define Bhsize_hd(header) Bsize_wsize(Whsize_hd(header))
#define Caml_out_of_heap_header(size, tag) ((header_t)(size) << 10 | 3 << 8 | (tag))

#define Atom(tag) caml_atom(tag)
#define Forward_val(v) Field(v, 0)
#define Oid_val(v) Long_val(Field(v, 1))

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
#define Int64_val(v) (*(int64_t *)Data_custom_val(v))
#define Nativeint_val(v) ((intnat)Field(v, 1))

// The number is worked out first, since that may move the block.
#define caml_store_double(x, v, index)        \
    do {                                      \
        double caml_number = (x);             \
        Double_field(v, index) = caml_number; \
    } while (0)

// An even address, as an integer that the collector leaves alone.
#define Val_ptr(pointer) (Val_op(pointer) + 1)
#define Ptr_val(v) ((void *)Bp_val((v)-1))

// A value or an exception

// An exception in this form is not a value until Extract_exception makes it one.
#define Make_exception_result(exception) ((exception) | 2)
#define Is_exception_result(result) (((result)&3) == 2)
#define Extract_exception(result) ((result) & ~(value)3)

typedef struct caml_result_private {
    int is_exception;
    value data;
} caml_result;

Caml_inline caml_result caml_make_result(int is_exception, value data) {
    caml_result result = {is_exception, data};
    return result;
}

Caml_inline caml_result caml_result_of_encoded(value encoded) {
    int is_exception = Is_exception_result(encoded);
    return caml_make_result(is_exception, is_exception ? Extract_exception(encoded) : encoded);
}

#define Result_value(v) caml_make_result(0, v)
#define Result_exception(exception) caml_make_result(1, exception)
#define Result_unit Result_value(Val_unit)
#define caml_result_is_exception(result) ((result).is_exception)

CAML_BEGIN_DECLARATIONS

value caml_atom(tag_t tag);
mlsize_t caml_string_length(value string);
int caml_string_is_c_safe(value string);
mlsize_t caml_array_length(value array);
int caml_is_double_array(value array);
value caml_hash_variant(const char *name);
value caml_set_oo_id(value object);

// A function that takes the object and then the method's arguments, or 0 if there is no such
// method. `tag` is caml_hash_variant of its name.
value caml_get_public_method(value object, value tag);

CAML_END_DECLARATIONS

#endif
