// prelude.h: what comes first in a program that was compiled to C.
#ifndef RUNTIME_PORTABLE_PRELUDE_H
#define RUNTIME_PORTABLE_PRELUDE_H

#if !defined(_DEFAULT_SOURCE)
#define _DEFAULT_SOURCE 1
#endif

// A 32-bit host has large files, and times past 2038, only on request.
#if !defined(_FILE_OFFSET_BITS)
#define _FILE_OFFSET_BITS 64
#define _TIME_BITS 64
#endif

// The x87 unit would keep more bits than a double has.
#if defined(__i386__) && !defined(__SSE2_MATH__)
#if defined(__clang__)
#error "programs from fecho need -msse2 on this host"
#elif defined(__GNUC__)
#pragma GCC target("sse2", "fpmath=sse")
#endif
#endif

// A product and a sum must each be rounded. And a vector load of words that were just stored one by
// one, as fields and saved values are, stalls the processor.
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(__GNUC__)
#pragma GCC optimize("fp-contract=off", "no-tree-slp-vectorize")
#endif

// A program uses only part of the runtime. The other warnings would be about the OCaml source: it
// may recurse for ever, compare a float with itself, or hold a branch that its types rule out.
#if defined(__GNUC__)
#pragma GCC diagnostic ignored "-Wpragmas"
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wunused-const-variable"
#pragma GCC diagnostic ignored "-Wunused-label"
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#pragma GCC diagnostic ignored "-Wtautological-compare"
#pragma GCC diagnostic ignored "-Warray-bounds"
#if !defined(__clang__)
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#pragma GCC diagnostic ignored "-Wstringop-overread"
#endif
#endif

#include "runtime/portable/operations.h"
#include "runtime/portable/stack.h"
#include "runtime/prims/primitives.h"

#endif
