// foreign.h: calls to users' C stubs from a program that was compiled to C.
#ifndef RUNTIME_PORTABLE_FOREIGN_H
#define RUNTIME_PORTABLE_FOREIGN_H

#include "runtime/portable/stack.h"

// WASI has no setjmp, so there a stub cannot raise.
#if defined(__wasi__)
typedef char StubJump;
#define STUB_CATCH() (fecho_start_stub(), false)
#else
#include <setjmp.h>
typedef jmp_buf StubJump;
#define STUB_CATCH() setjmp(fecho_start_stub()->jump)
#endif

// One for each depth of callbacks so far. On the C stack they would limit that depth.
typedef struct StubCall StubCall;
struct StubCall {
    StubJump jump;
    StubCall *outer, *inner;
};

// `if (STUB_CATCH())` holds once the stub has raised. If it returns, call fecho_end_stub.
StubCall *fecho_start_stub(void);
void fecho_end_stub(void);

#endif
