// state.h: what the parts of the running machine share.
#ifndef VM_STATE_H
#define VM_STATE_H

#include "runtime/gc/heap.h"
#include "vm/engine.h"

// A frame that is stopped at a site.
typedef struct {
    value *slots;
    size_t pending; // The arguments between its own and its mark.
    const Site *site;
} VmFrame;

typedef struct {
    value *bottom, *end;
    value *volatile limit; // `end`, or NULL once the run is to be interrupted.
    VmFrame top;           // While the collector can run. Between runs its site is NULL.
    bool has_overflowed;   // In this run.
    value faults[FAULT_COUNT];
    value failure;
    Arena arena;
    VEC(VmRoots) roots;
} Engine;

// The runtime's collector calls back with no context.
extern Engine engine; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

// Set in a mark's count once the collector has scanned the frames below it.
#define MARK_SCANNED ((value)1 << 32)

static inline const Word *word_at(value address) { return (const Word *)(uintptr_t)address; }
static inline const Word *closure_code(value closure) { return word_at(value_fields(closure)[0]); }

static inline value closure_header(size_t size, size_t raw_count, size_t arity) {
    return CLOSURE_HEADER(size, raw_count, arity);
}

// Field 0 of a boxed integer. The kinds are in Core's order.
static inline value box_operations(int64_t kind) {
    return value_of_address(kind == 0   ? &fecho_int32_ops
                            : kind == 1 ? &fecho_int64_ops
                                        : &fecho_nativeint_ops);
}

static inline double as_double(value bits) {
    double number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

static inline value as_bits(double number) {
    value bits;
    memcpy(&bits, &number, sizeof bits);
    return bits;
}

static inline value *frame_mark(VmFrame f) {
    return f.slots - f.site->arity - f.pending - MARK_WORDS;
}

static inline VmFrame frame_of_mark(value *mark) {
    const Word *resume = word_at(mark[MARK_RESUME]);
    return (VmFrame){mark - resume[RESUME_HEIGHT].number, (uint32_t)mark[MARK_PENDING],
                     resume[RESUME_SITE].site};
}

// The frame that engine_apply makes, below all the others.
static inline bool frame_is_outermost(VmFrame f) { return f.slots == engine.bottom; }

// interpret.c: enters the closure in slots[0], with `pending` arguments below it.
Outcome engine_interpret(value *slots, size_t pending);

// foreign.c: calls C with the slots that `sources` name. The first passes only values.
value foreign_call(const Foreign *f, const value *slots, const Word *sources, size_t count);
value foreign_call_unboxed(const Foreign *f, const value *slots, const Word *sources);
value foreign_missing(const Foreign *f); // The exception to raise if it has no address.

// trace.c: prints the state to stderr.
void trace_step(const VmStep *step, value *slots, size_t pending);
void trace_partial(const Routine *r, value *slots, size_t pending); // If `r` is traced.

#endif
