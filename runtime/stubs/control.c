// control.c: <caml/fail.h> and <caml/callback.h>.
#include "runtime/stubs/stubs.h"

// The fields of the block of constructors, in the order of the compiler's PREDEFINED_EXCEPTIONS.
typedef enum {
    EXN_OUT_OF_MEMORY,
    EXN_SYS_ERROR,
    EXN_FAILURE,
    EXN_INVALID_ARGUMENT,
    EXN_END_OF_FILE,
    EXN_DIVISION_BY_ZERO,
    EXN_NOT_FOUND,
    EXN_MATCH_FAILURE,
    EXN_STACK_OVERFLOW,
    EXN_SYS_BLOCKED_IO,
} Predefined;

typedef struct {
    value exceptions;
    value apply;
    struct caml_roots *outer_roots; // Those of the stubs that wait for a callback.
} Control;

static Control control; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

value fecho_stubs_init(value exceptions, value apply) {
    control.exceptions = exceptions;
    control.apply = apply;
    caml_register_global_root(&control.exceptions);
    caml_register_global_root(&control.apply);
    return VALUE_UNIT;
}

// Raising

static void require_init(void) {
    if (!control.apply) fecho_fatal("a C function declared [@@noalloc] raised or called back");
}

static value predefined(Predefined which) {
    require_init();
    return value_fields(control.exceptions)[which];
}

void caml_raise(value exception) {
    caml_local_roots = control.outer_roots;
    fecho_raise(exception);
}

void caml_raise_with_args(value constructor, int count, value arguments[]) {
    CAMLparam1(constructor);
    CAMLxparamN(arguments, count);
    value exception = caml_alloc((size_t)count + 1, 0);
    Store_field(exception, 0, constructor);
    for (int i = 0; i < count; i++) Store_field(exception, i + 1, arguments[i]);
    caml_raise(exception);
}

void caml_raise_with_arg(value constructor, value argument) {
    caml_raise_with_args(constructor, 1, &argument);
}

void caml_raise_with_string(value constructor, const char *message) {
    CAMLparam1(constructor);
    value text = caml_copy_string(message);
    caml_raise_with_arg(constructor, text);
}

void caml_raise_constant(value constructor) { caml_raise(constructor); }
void caml_failwith(const char *message) { caml_failwith_value(caml_copy_string(message)); }
void caml_failwith_value(value message) { caml_raise_with_arg(predefined(EXN_FAILURE), message); }

void caml_invalid_argument(const char *message) {
    caml_raise_with_string(predefined(EXN_INVALID_ARGUMENT), message);
}

void caml_invalid_argument_value(value message) {
    caml_raise_with_arg(predefined(EXN_INVALID_ARGUMENT), message);
}

void caml_raise_sys_error(value message) {
    caml_raise_with_arg(predefined(EXN_SYS_ERROR), message);
}
void caml_array_bound_error(void) { caml_invalid_argument("index out of bounds"); }
void caml_raise_end_of_file(void) { caml_raise(predefined(EXN_END_OF_FILE)); }
void caml_raise_not_found(void) { caml_raise(predefined(EXN_NOT_FOUND)); }
void caml_raise_out_of_memory(void) { caml_raise(predefined(EXN_OUT_OF_MEMORY)); }
void caml_raise_stack_overflow(void) { caml_raise(predefined(EXN_STACK_OVERFLOW)); }
void caml_raise_sys_blocked_io(void) { caml_raise(predefined(EXN_SYS_BLOCKED_IO)); }
void caml_raise_zero_divide(void) { caml_raise(predefined(EXN_DIVISION_BY_ZERO)); }

// Calling back

// `apply` takes a pair of a function and its argument. If the call raises, it gives the exception,
// and puts an integer in place of the function.
value caml_callback_exn(value function, value a) {
    require_init();
    CAMLparam2(function, a);
    CAMLlocal1(request);
    request = caml_alloc_tuple(2);
    value_fields(request)[0] = function;
    value_fields(request)[1] = a;

    struct caml_roots *outer_roots = control.outer_roots;
    control.outer_roots = caml_local_roots;
    value result = fecho_call_closure(control.apply, request);
    control.outer_roots = outer_roots;
    if (!result) caml_raise_stack_overflow();
    CAMLreturn(value_is_int(value_fields(request)[0]) ? Make_exception_result(result) : result);
}

value caml_callbackN_exn(value function, int count, value arguments[]) {
    CAMLparamN(arguments, count);
    for (int i = 0; i < count && !Is_exception_result(function); i++)
        function = caml_callback_exn(function, arguments[i]);
    CAMLreturn(function);
}

value caml_callback2_exn(value function, value a, value b) {
    return caml_callbackN_exn(function, 2, (value[]){a, b});
}

value caml_callback3_exn(value function, value a, value b, value c) {
    return caml_callbackN_exn(function, 3, (value[]){a, b, c});
}

value caml_callbackN(value function, int count, value arguments[]) {
    value result = caml_callbackN_exn(function, count, arguments);
    if (Is_exception_result(result)) caml_raise(Extract_exception(result));
    return result;
}

value caml_callback(value function, value a) { return caml_callbackN(function, 1, &a); }

value caml_callback2(value function, value a, value b) {
    return caml_callbackN(function, 2, (value[]){a, b});
}

value caml_callback3(value function, value a, value b, value c) {
    return caml_callbackN(function, 3, (value[]){a, b, c});
}
