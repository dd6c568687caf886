// native.h: what generated code, glue.S and the C of this folder share.
#ifndef RUNTIME_X86_64_NATIVE_H
#define RUNTIME_X86_64_NATIVE_H

#include "runtime/target.h"

typedef struct {
    uint32_t return_address;
    uint32_t descriptor;
} CallSite;

// A return address that was replaced by fecho_watermark_return.
typedef struct {
    value *frame; // The word above it.
    value return_address;
} Watermark;

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables)

// From generated code; see frames.h.
extern const uint32_t fecho_call_site_count;
extern const CallSite fecho_call_sites[];
extern const uint32_t fecho_descriptors[];
extern value fecho_roots_start[], fecho_roots_end[];
extern const char fecho_raising_files[]; // One after another, each with its NUL.
void fecho_program(void);

// From glue.S.
extern value fecho_registers[];    // While generated code waits for a collection.
extern value *fecho_stack_pointer; // While it waits for C: where the return address is.
extern value *fecho_stack_top;
extern value fecho_poll_return;         // The return address into a poll, once one has run.
extern Watermark *fecho_watermarks_end; // The youngest is last.

// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

// raises.c: see stdlib/internal/camlinternalUncaught.ml.
value fecho_latest_raise(value unit);
value fecho_report_raise(value site);

// roots.c: the return address that the watermark below `frame` has replaced.
value fecho_marked_return_address(const value *frame);

// traces.c. `frame` is the word above the return address of fecho_trace_raise.
void fecho_trace_frames(value exception, const value *frame);
void fecho_trace_overflow(value exception, const value *stack_pointer);
value fecho_trace_callers(value most);

// Only their addresses are of use to C.
void fecho_watermark_return(void);
void fecho_callback_return(void);
void fecho_raise_stack_overflow(void);

#endif
