// control.c: how a stub raises and calls back.
#include "runtime/stubs/stubs.h"

#include "runtime/include/caml/printexc.h"

typedef struct {
    value exceptions;
    value apply;
    struct caml__roots_block *outer_roots; // Those of the stubs that wait for a callback.
    uintptr_t stack_end;                   // C's stack must not grow below this.
    bool has_callback_failed;
    bool has_no_caller; // The C code that runs is a `main`, or was called from one.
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
    fecho_stubs_watch_roots();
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

value fecho_stubs_exception(size_t which) {
    require_init();
    return value_fields(control.exceptions)[which];
}

void fecho_stubs_end_program(void) { control.has_no_caller = true; }

void caml_raise(value exception) {
    if (control.has_no_caller) caml_fatal_uncaught_exception(exception);
    caml_local_roots = control.outer_roots;
    fecho_raise(exception);
}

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
    struct caml__roots_block *outer_roots = control.outer_roots;
    bool had_no_caller = control.has_no_caller;
    control.outer_roots = caml_local_roots;
    control.has_no_caller = false;
    value result = fecho_call_closure(control.apply, request);
    control.outer_roots = outer_roots;
    control.has_no_caller = had_no_caller;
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

// Safe points

int caml_check_pending_actions(void) { return poll_is_due(); }

value caml_process_pending_actions_exn(void) {
    return poll_is_due() ? caml_callback_exn(fecho_poll_accept(VALUE_UNIT), VALUE_UNIT)
                         : VALUE_UNIT;
}

void caml_process_pending_actions(void) { returned_or_raise(caml_process_pending_actions_exn()); }

// With one thread there is no lock to give up.
void caml_enter_blocking_section(void) {}
void caml_enter_blocking_section_no_pending(void) {}
void caml_leave_blocking_section(void) {}
int caml_c_thread_register(void) { return 0; }
int caml_c_thread_unregister(void) { return 0; }
