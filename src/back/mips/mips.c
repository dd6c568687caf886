// mips.c: puts the file together: settings, the user's code, the library's, data and the runtime.
#include "back/mips/mips.h"
#include "back/mips/function.h"
#include "back/mips/link.h"
#include "back/native/listing.h"
#include "back/native/pipeline.h"
#include "back/ssa/translate/toplevel.h"

#include <unistd.h>

// What SPIM allows unless it is told otherwise. The heap is what `data` leaves of `memory`.
enum {
    SPIM_CODE_BYTES = 64 << 10,
    SPIM_DATA_BYTES = 128 << 10,
    SPIM_MEMORY_BYTES = 1 << 20,
    SPIM_STACK_BYTES = 256 << 10,
};

// What it can be told, for the heap and for the stack.
enum { SPIM_LEAST_BYTES = 16 << 10, SPIM_MOST_BYTES = 128 << 20, SPIM_PAGE_BYTES = 4096 };

// The start-up code that SPIM puts before the program, with some to spare.
enum { SPIM_PREAMBLE_BYTES = 64, SETTINGS_BYTES = 3 * WORD_BYTES };

typedef struct {
    Text code, call_sites;
} Section;

typedef struct {
    Mips mips;
    Section user, library;
} Sections;

static const char conventions[] =
    "#\n"
    "# An integer n is held as 2n + 1, and any other value is the address of a block. A closure "
    "has\n"
    "# its code in field 0, and then its free variables.\n"
    "#   $a0-$a3 $t0-$t3   arguments, then the closure; results; in $a0, an exception\n"
    "#   $f12-$f18         float arguments and results\n"
    "#   $v0               the code of an unknown function\n"
    "#   $v1 $t8 $t9       temporaries\n"
    "#   $s5 $s6 $s7       the stack's limit, the heap's limit, the allocation pointer\n"
    "#   $fp               the latest exception handler\n";

static void consume(void *context, Proc *proc) {
    Sections *e = context;
    Allocation allocation = ssa_allocate_registers(proc);
    // So the collector finds values in registers only in the newest frame.
    Summary *summary = &proc->whole->summaries[proc->fun->var.id];
    if (!summary->never_collects) summary->preserved = 0;

    Section *section = proc->fun->is_library ? &e->library : &e->user;
    e->mips.out = &section->code;
    e->mips.call_sites = &section->call_sites;
    mips_function(&e->mips, proc, allocation);
}

static void write_body(Text *out, Program *p, const Emission *emission) {
    Arena arena = {0};
    Text empty = {.arena = &arena};
    Sections e = {{.arena = &arena,
                   .program = p,
                   .is_named = NEW(&arena, bool, p->vars.len),
                   .jump_tables = empty,
                   .descriptors = empty},
                  {empty, empty},
                  {empty, empty}};
    ssa_compile(p, &mips_isa, emission->passes, consume, &e);
    text_printf(out, "\n# ---- The program\n\n\t.text\n%s", text_string(&e.user.code));
    if (emission->listing == LISTING_NONE || emission->lists_library) {
        text_printf(out, "\n# ---- The library\n%s", text_string(&e.library.code));
        text_puts(&e.user.call_sites, text_string(&e.library.call_sites));
        e.mips.out = out;
        e.mips.call_sites = &e.user.call_sites;
        mips_data(&e.mips);
    }
    arena_free(&arena);
}

static size_t size_for_spim(size_t wanted, size_t by_default) {
    if (wanted == 0) return by_default;
    if (wanted < SPIM_LEAST_BYTES) return SPIM_LEAST_BYTES;
    return wanted > SPIM_MOST_BYTES ? SPIM_MOST_BYTES : wanted - wanted % SPIM_PAGE_BYTES;
}

static RunSettings choose_settings(const RunSettings *run) {
    RunSettings wanted = run ? *run : (RunSettings){0};
    return (RunSettings){
        .heap_bytes = size_for_spim(wanted.heap_bytes, SPIM_MEMORY_BYTES - SPIM_DATA_BYTES),
        .stack_bytes = size_for_spim(wanted.stack_bytes, SPIM_STACK_BYTES),
        .output_descriptor = wanted.output_descriptor ? wanted.output_descriptor : STDOUT_FILENO};
}

static void ask_for(Emission *emission, const char *option, size_t bytes, size_t by_default) {
    if (bytes <= by_default) return;
    Arena *a = emission->out->arena;
    VEC_PUSH(a, &emission->runner_options, option);
    VEC_PUSH(a, &emission->runner_options, arena_printf(a, "%zu", bytes));
}

// Gives them as words, each after a space.
static const char *choose_options(Emission *emission, RunSettings settings, MipsSize size) {
    size_t words = (size.data + SETTINGS_BYTES + WORD_BYTES - 1) / WORD_BYTES;
    size_t data = MAX(words * WORD_BYTES, SPIM_DATA_BYTES);
    ask_for(emission, "-stext", size.code + SPIM_PREAMBLE_BYTES, SPIM_CODE_BYTES);
    ask_for(emission, "-sdata", data, SPIM_DATA_BYTES);
    ask_for(emission, "-ldata", data + settings.heap_bytes, SPIM_MEMORY_BYTES);
    ask_for(emission, "-lstack", settings.stack_bytes, SPIM_STACK_BYTES);
    Text options = {.arena = emission->out->arena};
    for (size_t i = 0; i < emission->runner_options.len; i++)
        text_printf(&options, " %s", emission->runner_options.at[i]);
    return text_string(&options);
}

// SPIM's default of 0x10010000 for data would leave half of the segment unused.
static void write_heading(Text *out, RunSettings settings, const char *options) {
    text_printf(out, "# Compiled by fecho. Run it with: spim%s", options);
    text_printf(out, " -file FILE\n%s\n\t.data   0x10000000\n", conventions);
    text_printf(out, "fecho_heap_bytes:\n\t.word   %zu\n", settings.heap_bytes);
    text_printf(out, "fecho_stack_bytes:\n\t.word   %zu\n", settings.stack_bytes);
    text_printf(out, "fecho_output_descriptor:\n\t.word   %d\n", settings.output_descriptor);
}

static void write_program(Program *p, Emission *emission, const char *runtime) {
    Text body = {.arena = emission->out->arena};
    write_body(&body, p, emission);
    text_puts(&body, runtime);
    RunSettings settings = choose_settings(emission->run);
    const char *options = choose_options(emission, settings, mips_measure(text_string(&body)));
    write_heading(emission->out, settings, options);
    text_add(emission->out, body.at, body.len);
    if (emission->run || !*options) return;
    diag_warning(emission->diag, (Span){0}, WARNING_TOO_LARGE_FOR_SIMULATOR,
                 "this program is too large for SPIM's default settings.");
    diag_hint(emission->diag, "Run it with: spim%s -file FILE", options);
}

bool mips_emit(Program *p, Emission *emission) {
    const char *runtime = emission->runtime.at[0].text;
    if (!mips_link(p, emission->diag, runtime)) return false;
    ssa_isolate_toplevel(p);
    if (emission_is_ssa(emission))
        ssa_list_program(p, &mips_isa, emission);
    else if (emission->listing == LISTING_CODE)
        write_body(emission->out, p, emission);
    else
        write_program(p, emission, runtime);
    return true;
}
