// backtrace.h: the sites that the latest exception has passed. A site is static data, which
// stdlib/internal/camlinternalBacktrace.ml decodes.
#ifndef RUNTIME_BACKTRACE_H
#define RUNTIME_BACKTRACE_H

#include "runtime/gc/heap.h"

#include <stdlib.h>

enum { MOST_TRACED_SITES = 1024 };

#define EMPTY_SITE VALUE_UNIT

typedef struct {
    bool is_recording; // First, since assembly tests it.
    bool is_asked;     // By the program or its environment, and not only for a last report.
    bool is_always_recording;
    value exception;
    size_t count;
    value sites[MOST_TRACED_SITES];
    HeapClient client;
} Backtrace;

extern Backtrace fecho_backtrace; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

// The exception is () if its handler has no use for it.
static inline void backtrace_begin(value exception, bool starts_anew) {
    bool is_another = exception != fecho_backtrace.exception && exception != VALUE_UNIT;
    if (starts_anew || is_another) fecho_backtrace.count = 0;
    fecho_backtrace.exception = exception;
}

// False once there is no more room.
static inline bool backtrace_push(value site) {
    if (fecho_backtrace.count == MOST_TRACED_SITES) return false;
    if (site != EMPTY_SITE) fecho_backtrace.sites[fecho_backtrace.count++] = site;
    return true;
}

// Whether OCAMLRUNPARAM, a list such as "s=4M,b", has b.
static inline bool backtrace_is_in_environment(void) {
    for (const char *item = getenv("OCAMLRUNPARAM"); item; item = strchr(item, ',')) {
        if (*item == ',') item++;
        if (*item == 'b') return strncmp(item, "b=0", 3) != 0;
    }
    return false;
}

#endif
