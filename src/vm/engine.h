// engine.h: runs the abstract machine's code. A process has one heap, and so one machine.
#ifndef VM_ENGINE_H
#define VM_ENGINE_H

#include "vm/code.h"

// The exceptions that instructions raise.
typedef enum {
    FAULT_OUT_OF_MEMORY,
    FAULT_STACK_OVERFLOW,
    FAULT_DIVISION_BY_ZERO,
    FAULT_BOUNDS,
    FAULT_COUNT,
} Fault;

typedef enum { RUN_RETURNED, RUN_RAISED, RUN_INTERRUPTED } RunEnd;

typedef struct {
    RunEnd end;
    uint64_t result; // Or the exception. It moves at the next collection.
} Outcome;

extern const Word engine_restart[]; // The code of every partial application.

// Sets up the heap and the stack. `argv` becomes Sys.argv.
void engine_start(int argc, char **argv);
void engine_set_fault(Fault fault, uint64_t exception);
void engine_set_failure(uint64_t constructor); // For a C function that is missing.

// Words outside the heap.
typedef struct {
    uint64_t *at;
    size_t count;
} VmRoots;

// From now on they keep what they hold alive. Store into them with engine_store.
void engine_add_roots(VmRoots roots);
void engine_store(uint64_t *root, uint64_t contents);

// Applies a closure to `count` arguments: none for a program's `main`.
Outcome engine_apply(uint64_t closure, const uint64_t *arguments, size_t count);

// Makes the run in progress end at its next call or loop. Safe in a signal handler.
void engine_interrupt(void);

// Whether any program so far has set a signal handler or a finaliser.
bool engine_has_poll_action(void);

#endif
