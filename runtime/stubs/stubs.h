// stubs.h: what the functions of <caml/*.h> share.
#ifndef RUNTIME_STUBS_STUBS_H
#define RUNTIME_STUBS_STUBS_H

#include "runtime/prims/make.h"
#include "runtime/prims/primitives.h"

#include "runtime/include/caml/alloc.h"
#include "runtime/include/caml/callback.h"
#include "runtime/include/caml/custom.h"
#include "runtime/include/caml/fail.h"
#include "runtime/include/caml/memory.h"
#include "runtime/include/caml/threads.h"

// What Caml_state points to.
extern caml_domain_state fecho_domain_state; // NOLINT(*-avoid-non-const-global-variables)

// The constructor of a predefined exception.
value fecho_stubs_exception(size_t which);

// Says that the top-level code has returned to a `main` in C.
void fecho_stubs_end_program(void);

// Has the collector scan C's roots from now on.
void fecho_stubs_watch_roots(void);

static inline value allocated_or_raise(value attempt) {
    if (attempt == VALUE_NO_MEMORY) caml_raise_out_of_memory();
    return attempt;
}

#endif
