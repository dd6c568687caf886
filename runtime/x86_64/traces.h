// traces.h: how a program that records backtraces describes its frames.
//
// `fecho_trace_points` lists, in order of address, the return address of every call. Each is three
// words of 32 bits: that address, the address of a site or 0, and
//     frame words << TRACE_FLAG_BITS | flags
// A raise first calls fecho_trace_raise, with the exception in rcx. That keeps every other
// register.
#ifndef RUNTIME_X86_64_TRACES_H
#define RUNTIME_X86_64_TRACES_H

enum {
    TRACE_IS_CAUGHT = 1,   // This frame has a handler for it.
    TRACE_STARTS_ANEW = 2, // Of a raise.
    TRACE_FLAG_BITS = 2,
};

// Byte offsets in fecho_backtrace. A raise that starts anew and is caught in its own frame needs no
// walk, so generated code records it.
enum { BACKTRACE_EXCEPTION = 8, BACKTRACE_COUNT = 16, BACKTRACE_SITES = 24 };

#endif
