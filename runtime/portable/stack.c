// stack.c: the driver that resumes paused frames, and the roots of a program compiled to C.
//
// One area holds the values, from the bottom up, and the records, from the top down.
#include "runtime/portable/stack.h"
#include "runtime/os.h"

// Overflow is noticed only after unwinding, by when a window of frames has been recorded.
#define RECORD_HEADROOM_BYTES MEGABYTE
#define MOST_STACK_SLOTS ((size_t)UINT32_MAX / 2) // A record holds a slot's index in half a word.

enum {
    FIRST_STACK_SLOTS = 32768, // Most programs need no more, and WebAssembly cannot just reserve.
    SLOTS_UNDER_BOTTOM = 2,    // Tail calls may leave `limit` just under a frame.
};

// A WebAssembly engine does not say how much of its own stack is left.
#if defined(__wasm__)
#define MOST_NESTING 2000
#else
#define MOST_NESTING UINT32_MAX
#endif

typedef struct {
    CompiledProgram program;
    value *first_memory;
    bool has_full_size;
    value *bottom;
    Recorded *end;
    value *active;    // The frames below this are paused.
    value *scanned;   // Those below this have not run since a collection, so hold nothing young.
    size_t least_gap; // Between the values and the records, in slots.
    Recorded *older_records; // Those from before the present unwinding.
    unsigned nesting;        // Of callbacks from C.
} Driver;

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables)
FechoStack fecho_stack;
static Driver driver;
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

// Roots

void fecho_scan_stack(RootVisitor *visit, bool minor) {
    for (value *slot = minor ? driver.scanned : driver.bottom; slot < fecho_stack.top; slot++)
        visit(slot);
    driver.scanned = driver.active;
}

void fecho_scan_globals(RootVisitor *visit) {
    for (const StaticRoots *roots = driver.program.roots; roots->count; roots++)
        for (size_t i = 0; i < roots->count; i++) visit(roots->first + i);
}

NOINLINE COLD bool fecho_collect_below(value *top, size_t words) {
    fecho_stack.top = top;
    return fecho_collect(words * WORD_BYTES);
}

// Unwinding

static void push_record(Recorded record) {
    if ((value *)(void *)fecho_stack.records <= fecho_stack.top)
        fecho_fatal("exception Stack_overflow");
    *--fecho_stack.records = record;
}

NOINLINE void fecho_record_word(uint64_t word) { push_record((Recorded){.word = word}); }
NOINLINE void fecho_record_float(double number) { push_record((Recorded){.number = number}); }

NOINLINE value fecho_leave_frame(value *sp, Reentry *reentry, unsigned resume_point) {
    if (!fecho_stack.is_unwinding) return ESCAPED;
    push_record((Recorded){.reentry = reentry});
    push_record((Recorded){.word = (uint64_t)(sp - driver.bottom) << 32 | resume_point});
    return ESCAPED;
}

NOINLINE COLD value fecho_start_unwinding(value *sp, Reentry *reentry) {
    fecho_stack.is_unwinding = true;
    driver.older_records = fecho_stack.records;
    fecho_stack.top = sp + driver.program.frame_slots;
    return fecho_leave_frame(sp, reentry, 0);
}

// The innermost frame was recorded first, and must be resumed first.
static void reverse_records(Recorded *first, Recorded *end) {
    for (; end - first > 1; first++, end--) {
        Recorded kept = *first;
        *first = end[-1];
        end[-1] = kept;
    }
}

static void set_active(value *sp) {
    driver.active = sp;
    if (sp < driver.scanned) driver.scanned = sp;
}

static bool has_overflowed(size_t position) {
    const value *sp = driver.bottom + position;
    return (const value *)(const void *)fecho_stack.records - sp < (ptrdiff_t)driver.least_gap;
}

static size_t record_count(void) { return (size_t)(driver.end - fecho_stack.records); }

size_t fecho_stack_words(void) {
    return (size_t)(fecho_stack.top - driver.bottom) + record_count();
}

// Copies the stack, with its values up to `used`, to new memory.
static void move_stack(value *memory, size_t slots, size_t used) {
    Recorded *end = (Recorded *)(void *)(memory + slots);
    Recorded *records = end - record_count();
    value *bottom = memory + SLOTS_UNDER_BOTTOM;
    if (used) memcpy(bottom, driver.bottom, used * WORD_BYTES);
    if (records != end) memcpy(records, fecho_stack.records, record_count() * sizeof *records);
    driver.bottom = driver.scanned = bottom;
    driver.end = end;
    fecho_stack.records = records;
}

// Possible only while no C frame points into the stack.
static void give_stack_full_size(size_t used) {
    driver.has_full_size = true;
    size_t slots = size_min(fecho_stack_bytes() / WORD_BYTES, MOST_STACK_SLOTS) + driver.least_gap;
    value *memory = fecho_os_reserve(slots * WORD_BYTES, 0);
    if (memory && fecho_os_commit(memory + slots)) move_stack(memory, slots, used);
}

static value run_frame(size_t position, Reentry *reentry, unsigned resume_point, value result) {
    if (!resume_point && has_overflowed(position)) {
        if (!driver.has_full_size) give_stack_full_size(position + driver.program.frame_slots);
        if (has_overflowed(position)) return raise_exception(driver.program.stack_overflow);
    }
    value *sp = driver.bottom + position;
    set_active(sp);
    fecho_stack.resume_point = resume_point;
    fecho_stack.resume_result = result;
    fecho_stack.limit = resume_point ? sp : sp + STACK_WINDOW;
    result = reentry(sp);
    if (fecho_stack.is_unwinding) reverse_records(fecho_stack.records, driver.older_records);
    fecho_stack.is_unwinding = false;
    return result;
}

static value run_to_end(value *sp, Reentry *start) {
    size_t outer_records = record_count();
    value result = run_frame((size_t)(sp - driver.bottom), start, 0, VALUE_UNIT);
    while (record_count() != outer_records) {
        Reentry *reentry = fecho_stack.records++->reentry;
        uint64_t position = recorded_word();
        result = run_frame((size_t)(position >> 32), reentry, (uint32_t)position, result);
    }
    return result;
}

value fecho_run_nested(Reentry *start) {
    if (driver.nesting == MOST_NESTING) return raise_exception(driver.program.stack_overflow);
    value *outer_limit = fecho_stack.limit;
    value *outer_top = fecho_stack.top;
    value *outer_active = driver.active;
    driver.nesting++;
    value result = run_to_end(outer_top, start);
    driver.nesting--;
    set_active(outer_active);
    fecho_stack.limit = outer_limit;
    fecho_stack.top = outer_top;
    return result;
}

int fecho_run_program(const CompiledProgram *program, int argc, char **argv) {
    fecho_init(argc, argv);
    driver.program = *program;
    driver.least_gap = RECORD_HEADROOM_BYTES / WORD_BYTES + STACK_WINDOW + program->frame_slots;
    size_t slots = FIRST_STACK_SLOTS + driver.least_gap;
    driver.first_memory = fecho_os_resize(NULL, slots * WORD_BYTES);
    driver.end = fecho_stack.records = (Recorded *)(void *)driver.first_memory;
    move_stack(driver.first_memory, slots, 0);
    if (program->calls_back) give_stack_full_size(0);
    if (run_to_end(driver.bottom, program->main) == ESCAPED)
        fecho_fatal("an exception was raised while another was being reported");
    fecho_stack.top = driver.bottom; // A `main` in C may go on to call back.
    return 0;
}
