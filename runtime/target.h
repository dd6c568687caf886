// target.h: what the runtime and the code that runs a program give each other.
#ifndef RUNTIME_TARGET_H
#define RUNTIME_TARGET_H

#include "runtime/value.h"

// Addresses are held as words, so that the layout is that of abi.h on every host.
typedef struct {
    value young_limit;
    value young_next;
    value young_start;
    value young_bytes;
    value remembered_next;
    value remembered_end;
    volatile value poll_limit; // 0, or above every address when the next poll has work to do.
    value poll_action;         // A closure of arity 1.
    value poll_exception;      // What native code's latest poll raised, or 0.
} FechoState;

extern FechoState fecho_state; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

// These are safe in a signal handler.
static inline void poll_request(void) { fecho_state.poll_limit = UINT64_MAX; }
static inline bool poll_is_due(void) { return UNLIKELY(fecho_state.poll_limit != 0); }

// From the runtime.

// Reads the environment and sets up the heap. Called once, before anything else.
void fecho_init(int argc, char **argv);

// How large a stack to map. The heap leaves this much address space free.
size_t fecho_stack_bytes(void);

// Makes room for `bytes` in the nursery. False means that the caller must raise Out_of_memory.
bool fecho_collect(size_t bytes);
void fecho_remembered_full(void);

// Prints "Fatal error: " and the message, and exits with status 2.
_Noreturn void fecho_fatal(const char *message);

// From the target. A slot may hold an integer, and may be visited more than once.

typedef void RootVisitor(value *slot);

// Visits the roots in every stack. A minor collection leaves no young block, so when `minor` is
// true the frames that have not run since the previous scan may be skipped.
void fecho_scan_stack(RootVisitor *visit, bool minor);

// Visits the globals and the mutable static blocks. Only a full collection needs them.
void fecho_scan_globals(RootVisitor *visit);

// How much of the stack is in use, from within a function that may collect.
size_t fecho_stack_words(void);

// Runs the program, in one that has the interface for stubs. Gives 0 if that returns.
int fecho_run_main(int argc, char **argv);

// Abandons the innermost running C stub, and raises where it was called.
_Noreturn void fecho_raise(value exception);

// From within a stub: calls a closure of arity 1 that never raises. Gives 0 if there is no stack
// left for the call.
value fecho_call_closure(value closure, value argument);

#endif
