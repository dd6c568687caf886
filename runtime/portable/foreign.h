// foreign.h: calls to users' C stubs from a program that was compiled to C.
#ifndef RUNTIME_PORTABLE_FOREIGN_H
#define RUNTIME_PORTABLE_FOREIGN_H

#include "runtime/portable/stack.h"

// WASI has no setjmp, so there a stub cannot raise.
#if defined(__wasi__)
typedef char StubJump;
#define STUB_CATCH(call) (fecho_start_stub(&(call)), false)
#else
#include <setjmp.h>
typedef jmp_buf StubJump;
#define STUB_CATCH(call) setjmp(fecho_start_stub(&(call))->jump)
#endif

typedef struct StubCall StubCall;
struct StubCall {
    StubJump jump;
    StubCall *outer;
};

// `if (STUB_CATCH(call))` holds once the stub has raised. If it returns, call fecho_end_stub.
StubCall *fecho_start_stub(StubCall *call);
void fecho_end_stub(const StubCall *call);

#endif
