// trace.h: what Core records for backtraces, in a program whose `backtraces` are traced.
//
// A call, or a primitive that can raise, has a *site*: a constant that lists the frames which an
// exception leaves there, innermost first. It starts as one slot, and grows as its function is
// inlined, so a backtrace does not depend on the optimiser. NO_VAR is the empty list. Each raise
// follows a PRIM_TRACE, which has the raise's site, and a handler if the raise has one.
//
// stdlib/internal/camlinternalBacktrace.ml declares the type of these constants.
#ifndef CORE_TRACE_H
#define CORE_TRACE_H

#include "core/build.h"

typedef enum {
    SLOT_CALL,
    SLOT_RAISE,
    SLOT_PRIMITIVE, // A call to what OCaml has in C, so the library's frames beneath are not shown.
} SlotKind;

// What the slots of one function and file share.
Var trace_scope(Program *p, const char *function, const char *file, bool is_library);
Var trace_slot(Program *p, Var scope, Span span, SlotKind kind);

Var trace_site(const Expr *e); // Of any node.

// For a node of a body that takes the place of `call`, before it is given the call's handler.
void trace_through(Program *p, Expr *e, const Expr *call);

// The exception starts a new backtrace, or else adds to the one that it has. The site is b's.
void trace_raise(Builder *b, Var exception, bool starts_anew);

#endif
