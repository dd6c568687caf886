// stack.h: how a program that was compiled to C calls, raises and keeps its values alive.
//
// A function that can collect takes `sp`, the top of a stack of values that the collector scans.
// It saves there what it needs after a call, and passes on the new top.
//
// A function returns its first result if that is a value, and leaves the others in `results`. It
// returns ESCAPED when an exception is on its way up, or when the C stack is being unwound.
//
// The C stack stays small. Every call deepens `sp`, and every tail call lowers `limit`. When they
// meet, each frame in turn records where it was and returns; a tail call leaves nothing to record.
// A driver then resumes the frames one at a time, innermost first, each on an empty C stack.
#ifndef RUNTIME_PORTABLE_STACK_H
#define RUNTIME_PORTABLE_STACK_H

#include "runtime/gc/heap.h"

#define ESCAPED ((value)0)

// How far `limit` starts above the frame that is resumed. A slot stands for up to about 512 bytes
// of C stack, of which WebAssembly engines have less than a megabyte. Unoptimised frames are
// larger.
#if defined(__wasm__) || !defined(__OPTIMIZE__)
#define STACK_WINDOW 2048
#else
#define STACK_WINDOW 8192
#endif

// Calls a function again, with the arguments that lie at `sp`.
typedef value Reentry(value *sp);

// A paused frame is its Reentry, its position, and its live numbers, which are not scanned.
typedef union {
    Reentry *reentry;
    uint64_t word;
    double number;
} Recorded;

typedef struct {
    value *limit;
    value *top; // Set before anything that can collect.
    value exception;
    bool is_unwinding;
    unsigned resume_point; // 0 unless a frame is being resumed.
    value resume_result;
    Recorded *records; // They grow down.
} FechoStack;

extern FechoStack fecho_stack; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

typedef struct {
    value *first;
    size_t count;
} StaticRoots;

typedef struct {
    Reentry *main;
    value stack_overflow;
    size_t frame_slots;       // Of all its functions together.
    const StaticRoots *roots; // The last has a count of 0.
    bool calls_back;          // Its C stubs may call OCaml.
} CompiledProgram;

int fecho_run_program(const CompiledProgram *program, int argc, char **argv);

// Records the frame at `sp`, if the stack is being unwound. Returns ESCAPED.
value fecho_leave_frame(value *sp, Reentry *reentry, unsigned resume_point);

// Starts to unwind, from a function that has just been entered and has put its arguments at `sp`.
value fecho_start_unwinding(value *sp, Reentry *reentry);

void fecho_record_word(uint64_t word);
void fecho_record_float(double number);
static inline uint64_t recorded_word(void) { return fecho_stack.records++->word; }
static inline double recorded_float(void) { return fecho_stack.records++->number; }

// Also true of a frame that is being resumed, which so costs the others no test of their own. A
// function with `weight` times the usual C frame may start only in that fraction of the window.
static inline bool stack_is_deep(const value *sp, unsigned weight) {
    return UNLIKELY(sp + (STACK_WINDOW - STACK_WINDOW / weight) >= fecho_stack.limit);
}

// Gives the point to go on from, or 0 if the function is not being resumed.
static inline unsigned stack_resume(value *sp, value *result) {
    unsigned point = fecho_stack.resume_point;
    if (point) fecho_stack.limit = sp + STACK_WINDOW;
    fecho_stack.resume_point = 0;
    *result = fecho_stack.resume_result;
    return point;
}

static inline bool stack_unwinds(value result) {
    return UNLIKELY(result == ESCAPED) && fecho_stack.is_unwinding;
}

static inline void stack_count_tail_call(void) { fecho_stack.limit--; }

static inline void stack_clear(value *slots, size_t count) {
    for (size_t i = 0; i < count; i++) slots[i] = VALUE_UNIT;
}

static inline value raise_exception(value exception) {
    fecho_stack.exception = exception;
    return ESCAPED;
}

// Makes room for `words` in the nursery, or says that there is none.
bool fecho_collect_below(value *top, size_t words);

// Runs a function to its end from within C, above `top`. The result may be ESCAPED.
value fecho_run_nested(Reentry *start);

#endif
