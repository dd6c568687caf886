// Stubs as the OCaml manual has them written.
#include <caml/alloc.h>
#include <caml/callback.h>
#include <caml/custom.h>
#include <caml/fail.h>
#include <caml/memory.h>
#include <caml/mlvalues.h>

// Numbers

double scale(double x, intnat factor) { return x * (double)factor; }
int32_t narrow(int64_t n) { return (int32_t)n; }

CAMLprim value sum_of_seven(value a, value b, value c, value d, value e, value f, value g) {
    return Val_long(Long_val(a) + Long_val(b) + Long_val(c) + Long_val(d) + Long_val(e) +
                    Long_val(f) + 100 * Long_val(g));
}

// Allocation

CAMLprim value describe(value name, value count) {
    CAMLparam2(name, count);
    CAMLlocal3(list, cell, result);
    list = Val_emptylist;
    for (int i = Int_val(count); i > 0; i--) {
        cell = caml_alloc(2, Tag_cons);
        Store_field(cell, 0, caml_alloc_sprintf("%s %d", String_val(name), i));
        Store_field(cell, 1, list);
        list = cell;
    }
    result = caml_alloc_tuple(5);
    Store_field(result, 0, list);
    Store_field(result, 1, caml_copy_double(0.5));
    Store_field(result, 2, caml_copy_int64(INT64_MIN));
    Store_field(result, 3, caml_alloc_some(caml_copy_string(String_val(name))));
    Store_field(result, 4, caml_hash_variant("Some_long_tag"));
    CAMLreturn(result);
}

CAMLprim value reversed_floats(value array) {
    CAMLparam1(array);
    mlsize_t length = caml_array_length(array);
    value copy = caml_alloc_float_array(length);
    for (mlsize_t i = 0; i < length; i++)
        Store_double_field(copy, i, Double_field(array, length - 1 - i));
    CAMLreturn(copy);
}

CAMLprim value exchange(value next) {
    static value held = Val_unit;
    if (held == Val_unit) {
        held = next;
        caml_register_generational_global_root(&held);
    }
    value previous = held;
    caml_modify_generational_global_root(&held, next);
    return previous;
}

// Custom blocks

static int *finalised(void) {
    static int count;
    return &count;
}

static int number_in(value handle) { return *(int *)Data_custom_val(handle); }
static int compare_handles(value a, value b) { return number_in(b) - number_in(a); }
static intnat hash_handle(value handle) { return number_in(handle) % 10; }
static void finalise_handle(value handle) { *finalised() += number_in(handle); }

CAMLprim value make_handle(value number) {
    static struct custom_operations operations = {
        "test.handle",
        finalise_handle,
        compare_handles,
        hash_handle,
        custom_serialize_default,
        custom_deserialize_default,
        custom_compare_ext_default,
        custom_fixed_length_default,
    };
    value handle = caml_alloc_custom(&operations, sizeof(int), 0, 1);
    *(int *)Data_custom_val(handle) = Int_val(number);
    return handle;
}

CAMLprim value finalised_total(value unit) {
    (void)unit;
    return Val_int(*finalised());
}

// Exceptions and callbacks

CAMLprim value raise_kind(value kind) {
    CAMLparam1(kind);
    if (Int_val(kind) == 0) caml_failwith("from C");
    if (Int_val(kind) == 1) caml_raise_not_found();
    if (Int_val(kind) == 2) caml_raise_with_string(*caml_named_value("refused"), "no");
    CAMLreturn(Val_unit);
}

CAMLprim value fold_range(value function, value start, value count) {
    CAMLparam3(function, start, count);
    for (int i = 0; i < Int_val(count); i++) start = caml_callback2(function, start, Val_int(i));
    CAMLreturn(start);
}

CAMLprim value exception_of(value function) {
    value result = caml_callback_exn(function, Val_unit);
    return Is_exception_result(result) ? caml_alloc_some(Extract_exception(result)) : Val_none;
}
