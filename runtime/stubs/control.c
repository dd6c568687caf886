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
    uintptr_t stack_end;            // C's stack must not grow below this.
    bool has_callback_failed;
} Control;

static Control control; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

// A sanitizer may keep a variable elsewhere than on the stack.
#if defined(__GNUC__)
#define C_STACK_POSITION(variable) ((uintptr_t)__builtin_frame_address(0))
#else
#define C_STACK_POSITION(variable) ((uintptr_t) & (variable))
#endif

value fecho_stubs_init(value exceptions, value apply) {
    uintptr_t here = C_STACK_POSITION(exceptions);
    control.stack_end = here - size_min(fecho_os_stack_bytes() / 8 * 7, here);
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

// Callbacks can nest deeply, so what waits for one holds little of C's stack.

value fecho_callback_failed(value unit) {
    control.has_callback_failed = true;
    return unit;
}

static NOINLINE value make_request(value function, value argument) {
    require_init();
    if (C_STACK_POSITION(function) < control.stack_end) caml_raise_stack_overflow();
    value parts[] = {function, argument};
    value request = allocated_or_raise(heap_allocate(2, 0, KEEP(parts)));
    memcpy(value_fields(request), parts, sizeof parts);
    return request;
}

value caml_callback_exn(value function, value a) {
    value request = make_request(function, a);
    struct caml_roots *outer_roots = control.outer_roots;
    control.outer_roots = caml_local_roots;
    value result = fecho_call_closure(control.apply, request);
    control.outer_roots = outer_roots;
    if (!result) caml_raise_stack_overflow();
    if (!control.has_callback_failed) return result;
    control.has_callback_failed = false;
    return Make_exception_result(result);
}

static value returned_or_raise(value result) {
    if (Is_exception_result(result)) caml_raise(Extract_exception(result));
    return result;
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
    return returned_or_raise(caml_callbackN_exn(function, count, arguments));
}

value caml_callback(value function, value a) {
    return returned_or_raise(caml_callback_exn(function, a));
}

value caml_callback2(value function, value a, value b) {
    return caml_callbackN(function, 2, (value[]){a, b});
}

value caml_callback3(value function, value a, value b, value c) {
    return caml_callbackN(function, 3, (value[]){a, b, c});
}
