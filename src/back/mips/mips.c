// mips.c: puts the file together: settings, the user's code, the library's, data and the runtime.
#include "back/mips/mips.h"
#include "back/mips/function.h"
#include "back/mips/link.h"
#include "back/native/pipeline.h"
#include "back/ssa/translate/toplevel.h"

// The start-up code that SPIM puts before the program, with some to spare.
enum { SPIM_PREAMBLE_BYTES = 64, SETTINGS_BYTES = 3 * WORD_BYTES };

typedef struct {
    Text code, call_sites;
} Section;

typedef struct {
    Mips mips;
    Section user, library;
} Emitter;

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
    Emitter *e = context;
    Allocation allocation = ssa_allocate_registers(proc);
    // So the collector finds values in registers only in the newest frame.
    Summary *summary = &proc->whole->summaries[proc->fun->var.id];
    if (!summary->never_collects) summary->preserved = 0;

    Section *section = proc->fun->is_library ? &e->library : &e->user;
    e->mips.out = &section->code;
    e->mips.call_sites = &section->call_sites;
    mips_function(&e->mips, proc, allocation);
}

static void write_body(Text *out, Program *p, const PassOptions *options) {
    Arena arena = {0};
    Text empty = {.arena = &arena};
    Emitter e = {{.arena = &arena,
                  .program = p,
                  .is_named = NEW(&arena, bool, p->vars.len),
                  .jump_tables = empty,
                  .descriptors = empty},
                 {empty, empty},
                 {empty, empty}};
    ssa_compile(p, &mips_isa, options, consume, &e);
    text_printf(out, "\n# ---- The program\n\n\t.text\n%s\n# ---- The library\n%s",
                text_string(&e.user.code), text_string(&e.library.code));
    text_puts(&e.user.call_sites, text_string(&e.library.call_sites));
    e.mips.out = out;
    e.mips.call_sites = &e.user.call_sites;
    mips_data(&e.mips);
    arena_free(&arena);
}

static void ask_for(Arena *a, MipsJob *job, const char *option, size_t bytes, size_t by_default) {
    if (bytes <= by_default) return;
    VEC_PUSH(a, &job->spim_options, option);
    VEC_PUSH(a, &job->spim_options, arena_printf(a, "%zu", bytes));
}

static void choose_options(Arena *a, MipsJob *job, MipsSize size) {
    size_t words = (size.data + SETTINGS_BYTES + WORD_BYTES - 1) / WORD_BYTES;
    size_t data = MAX(words * WORD_BYTES, SPIM_DATA_BYTES);
    ask_for(a, job, "-stext", size.code + SPIM_PREAMBLE_BYTES, SPIM_CODE_BYTES);
    ask_for(a, job, "-sdata", data, SPIM_DATA_BYTES);
    ask_for(a, job, "-ldata", data + job->heap_bytes, SPIM_MEMORY_BYTES);
    ask_for(a, job, "-lstack", job->stack_bytes, SPIM_STACK_BYTES);
}

// SPIM's default of 0x10010000 for data would leave half of the segment unused.
static void write_heading(Text *out, const MipsJob *job) {
    text_puts(out, "# Compiled by fecho. Run it with: spim");
    for (size_t i = 0; i < job->spim_options.len; i++)
        text_printf(out, " %s", job->spim_options.at[i]);
    text_printf(out, " -file FILE\n%s\n\t.data   0x10000000\n", conventions);
    text_printf(out, "fecho_heap_bytes:\n\t.word   %zu\n", job->heap_bytes);
    text_printf(out, "fecho_stack_bytes:\n\t.word   %zu\n", job->stack_bytes);
    text_printf(out, "fecho_output_descriptor:\n\t.word   %d\n", job->output_descriptor);
}

bool mips_emit(Text *out, Diag *diag, Program *p, const PassOptions *options, MipsJob *job) {
    if (!mips_link(p, diag, job->runtime)) return false;
    ssa_isolate_toplevel(p);
    Text body = {.arena = out->arena};
    write_body(&body, p, options);
    text_puts(&body, job->runtime);
    choose_options(out->arena, job, mips_measure(text_string(&body)));
    write_heading(out, job);
    text_add(out, body.at, body.len);
    return true;
}
