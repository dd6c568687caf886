// Stubs for interface.ml: the parts of OCaml's C interface beyond values, exceptions and callbacks.
#define _DEFAULT_SOURCE 1
#define CAML_INTERNALS
#define CAML_NAME_SPACE
#include <caml/address_class.h>
#include <caml/alloc.h>
#include <caml/callback.h>
#include <caml/custom.h>
#include <caml/fail.h>
#include <caml/hash.h>
#include <caml/intext.h>
#include <caml/io.h>
#include <caml/md5.h>
#include <caml/memory.h>
#include <caml/minor_gc.h>
#include <caml/printexc.h>
#include <caml/signals.h>
#include <caml/socketaddr.h>
#include <caml/sys.h>
#include <caml/threads.h>
#include <caml/unixsupport.h>
#include <caml/version.h>
#include <caml/weak.h>

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <string.h>

// NOLINTBEGIN(*-avoid-non-const-global-variables): stubs keep state so.

// A custom block that holds a float, and that compares with integers too.

#define REAL_VAL(v) (*(double *)Data_custom_val(v))

static long finalised;

static double number_of(value v) { return Is_long(v) ? (double)Long_val(v) : REAL_VAL(v); }
static void finalise_real(value v) { finalised += REAL_VAL(v) < 0; }
static intnat hash_real(value v) { return caml_hash_mix_double(7, REAL_VAL(v)); }

static int compare_reals(value a, value b) {
    if (isnan(number_of(a)) || isnan(number_of(b))) caml_compare_unordered = 1;
    return (number_of(a) > number_of(b)) - (number_of(a) < number_of(b));
}

static void serialize_real(value v, uintnat *bytes_32, uintnat *bytes_64) {
    caml_serialize_int_2(REAL_VAL(v) == 13 ? 13 : -2);
    caml_serialize_float_8(REAL_VAL(v));
    *bytes_32 = *bytes_64 = sizeof(double);
}

static uintnat deserialize_real(void *data) {
    if (caml_deserialize_sint_2() != -2) caml_deserialize_error("an unlucky number");
    *(double *)data = caml_deserialize_float_8();
    return sizeof(double);
}

static struct custom_operations real_operations = {
    "test.real",    finalise_real,    compare_reals, hash_real,
    serialize_real, deserialize_real, compare_reals, custom_fixed_length_default,
};

value real_make(value number) {
    double held = Double_val(number);
    caml_register_custom_operations(&real_operations);
    value block = caml_alloc_custom_mem(&real_operations, sizeof(double), 0);
    REAL_VAL(block) = held;
    return block;
}

value real_get(value v) { return caml_copy_double(REAL_VAL(v)); }

value reals_finalised(value unit) {
    (void)unit;
    return Val_long(finalised);
}

static long descriptors_open, most_descriptors;

static void close_descriptor(value v) {
    (void)v;
    descriptors_open--;
}

value descriptor_open(value unit) {
    (void)unit;
    if (++descriptors_open > most_descriptors) most_descriptors = descriptors_open;
    return caml_alloc_final(1, close_descriptor, 1, 50);
}

value descriptors_at_most(value unit) {
    (void)unit;
    return Val_long(most_descriptors);
}

value copy_by_marshalling(value v) {
    char *message;
    intnat length;
    caml_output_value_to_malloc(v, Val_emptylist, &message, &length);
    return caml_input_value_from_malloc(message, 0);
}

// Roots

static value held[100];

value root_set(value index, value v) {
    value *root = &held[Long_val(index)];
    if (*root) {
        caml_modify_generational_global_root(root, v);
    } else {
        *root = v;
        caml_register_generational_global_root(root);
    }
    return Val_unit;
}

value root_get(value index) { return held[Long_val(index)]; }

value old_pair(value text) {
    value pair = Val_unit;
    Begin_roots2(text, pair);
    pair = caml_alloc_shr(2, 0);
    caml_initialize(&Field(pair, 0), text);
    caml_initialize(&Field(pair, 1), Val_bool(Is_young(pair)));
    caml_minor_collection();
    End_roots();
    return pair;
}

value weak_swap(value array) {
    CAMLparam1(array);
    CAMLlocal1(key);
    if (caml_weak_array_get(array, 0, &key)) caml_weak_array_set(array, 1, key);
    caml_weak_array_unset(array, 0);
    CAMLreturn(Val_long(caml_weak_array_length(array)));
}

// Channels

value channel_copy(value input, value output) {
    CAMLparam2(input, output);
    char bytes[3];
    caml_really_putblock(Channel(output), bytes, caml_really_getblock(Channel(input), bytes, 3));
    caml_putch(Channel(output), caml_getch(Channel(input)));
    caml_flush(Channel(output));
    CAMLreturn(Val_long(caml_pos_in(Channel(input)) * 10 + Channel(output)->fd));
}

value channel_of_descriptor(value fd) {
    return caml_alloc_channel(caml_open_descriptor_in(Int_val(fd)));
}

// The system

value fail_as_unix(value path) {
    caml_unix_check_path(path, "checked");
    caml_release_runtime_system();
    errno = EACCES;
    caml_acquire_runtime_system();
    uerror("failed", path);
}

value fail_as_sys(value path) {
    errno = ENOENT;
    caml_sys_error(path);
}

value next_port(value sockaddr) {
    union sock_addr_union address;
    socklen_param_type length;
    get_sockaddr(sockaddr, &address, &length);
    address.s_inet.sin_port = htons(ntohs(address.s_inet.sin_port) + 1);
    return alloc_sockaddr(&address, length, -1);
}

value describe_failure(value function) {
    value result = caml_callback_exn(function, Val_unit);
    char *text = caml_format_exception(Extract_exception(result));
    result = caml_copy_string(text);
    caml_stat_free(text);
    return result;
}

value signal_and_process(value number, value flag) {
    CAMLparam2(number, flag);
    raise(caml_convert_signal_number(Int_val(number)));
    caml_process_pending_actions();
    CAMLreturn(Field(flag, 0));
}

value digest(value text) {
    unsigned char bytes[16];
    caml_md5_block(bytes, (void *)String_val(text), caml_string_length(text));
    return caml_alloc_initialized_string(sizeof bytes, (const char *)bytes);
}

value major_version(value unit) {
    (void)unit;
    return Val_int(OCAML_VERSION_MAJOR);
}

// NOLINTEND(*-avoid-non-const-global-variables)
