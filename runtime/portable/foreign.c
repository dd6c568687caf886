// foreign.c: how a stub raises and calls back, in a program that was compiled to C.
#include "runtime/portable/foreign.h"
#include "runtime/os.h"

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables)
static StubCall no_stub;
static StubCall *running_stub = &no_stub;
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

StubCall *fecho_start_stub(void) {
    if (UNLIKELY(!running_stub->inner)) {
        StubCall *inner = fecho_os_resize(NULL, sizeof *inner);
        inner->outer = running_stub;
        inner->inner = NULL;
        running_stub->inner = inner;
    }
    return running_stub = running_stub->inner;
}

void fecho_end_stub(void) { running_stub = running_stub->outer; }

void fecho_raise(value exception) {
    fecho_stack.exception = exception;
#if defined(__wasi__)
    fecho_fatal("a C stub raised an exception, which WebAssembly does not support");
#else
    StubCall *call = running_stub;
    if (call == &no_stub) fecho_fatal("a C function declared [@@noalloc] raised an exception");
    fecho_end_stub();
    longjmp(call->jump, 1);
#endif
}

static value apply_closure(value *sp) {
    typedef value UnaryCode(value * sp, value self, value argument);
    return ((UnaryCode *)(uintptr_t)value_fields(sp[0])[0])(sp, sp[0], sp[1]);
}

value fecho_call_closure(value closure, value argument) {
    fecho_stack.top[0] = closure;
    fecho_stack.top[1] = argument;
    return fecho_run_nested(apply_closure);
}
