// engine.c: the machine's stack, and the collector's view of it.
#include "runtime/os.h"
#include "vm/state.h"

Engine engine; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

void engine_start(int argc, char **argv) {
    fecho_init(argc, argv);
    engine.bottom = fecho_os_reserve(fecho_stack_bytes(), 0);
    if (!engine.bottom) fecho_out_of_memory();
    engine.end = engine.bottom + fecho_stack_bytes() / WORD_BYTES;
}

void engine_set_fault(Fault fault, uint64_t exception) { engine.faults[fault] = exception; }

void engine_set_failure(uint64_t constructor) { engine.failure = constructor; }

void engine_add_roots(VmRoots roots) { VEC_PUSH(&engine.arena, &engine.roots, roots); }

void engine_store(uint64_t *root, uint64_t contents) { heap_store(root, contents); }

void engine_interrupt(void) { engine.limit = NULL; }

bool engine_has_poll_action(void) { return fecho_state.poll_action != 0; }

// A toplevel goes on after an overflow, and should not hold the whole stack for ever.
static void release_stack(void) {
    uintptr_t start = size_round_up((uintptr_t)engine.bottom, HUGE_PAGE_BYTES);
    uintptr_t end = (uintptr_t)engine.end / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES;
    if (start < end) fecho_os_discard((void *)start, end - start);
    engine.has_overflowed = false;
}

// The outermost frame has one slot, for what is returned or raised.
Outcome engine_apply(uint64_t closure, const uint64_t *arguments, size_t count) {
    static const uint64_t nothing_live = 0;
    static const Word stop_raised[] = {{.number = VM_STOP}, {.number = RUN_RAISED}};
    static const Site site = {.live = &nothing_live, .handler = stop_raised};
    static const Word resume[] = {[RESUME_HEIGHT] = {.number = 1},
                                  [RESUME_RESULT] = {.number = 0},
                                  [RESUME_SITE] = {.site = &site},
                                  {.number = VM_STOP},
                                  {.number = RUN_RETURNED}};
    value *mark = engine.bottom + 1;
    mark[MARK_RESUME] = value_of_address(resume);
    mark[MARK_PENDING] = 0;
    value *slots = mark + MARK_WORDS + count;
    slots[0] = closure;
    for (size_t i = 0; i < count; i++) *(slots - 1 - i) = arguments[i];

    engine.limit = engine.end;
    Outcome outcome = engine_interpret(slots, count);
    engine.top.site = NULL;
    if (engine.has_overflowed) release_stack();
    return outcome;
}

static void scan_frame(VmFrame f, RootVisitor *visit) {
    value *lowest = f.slots - f.site->arity;
    for (size_t first = 0; first < f.site->slot_count; first += 64) {
        value *slot = lowest + first;
        for (uint64_t bits = f.site->live[first / 64]; bits != 0; bits >>= 1, slot++)
            if (bits & 1) visit(slot);
    }
    for (size_t i = 1; i <= f.pending; i++) visit(lowest - i);
}

// A frame cannot change while the mark above it stands, so a minor collection stops at the first
// mark that an earlier one passed.
void fecho_scan_stack(RootVisitor *visit, bool minor) {
    if (!engine.top.site) return;
    for (VmFrame f = engine.top; !frame_is_outermost(f);) {
        scan_frame(f, visit);
        value *mark = frame_mark(f);
        if (minor && mark[MARK_PENDING] & MARK_SCANNED) return;
        mark[MARK_PENDING] |= MARK_SCANNED;
        f = frame_of_mark(mark);
    }
}

size_t fecho_stack_words(void) { return (size_t)(engine.top.slots - engine.bottom); }

void fecho_scan_globals(RootVisitor *visit) {
    for (const VmRoots *roots = engine.roots.at; roots < engine.roots.at + engine.roots.len;
         roots++)
        for (size_t i = 0; i < roots->count; i++) visit(&roots->at[i]);
}
