// x86_64.c: takes each procedure through selection and register allocation, and frames the file.
#include "back/x86_64/x86_64.h"
#include "back/native/pipeline.h"
#include "back/ssa/print.h"
#include "back/ssa/translate/toplevel.h"
#include "back/x86_64/function.h"

typedef struct {
    Assembly assembly;
    bool with_library;
    void (*print_ssa)(Text *out, const Proc *proc); // NULL to go on to assembly.
} Job;

static void consume(void *context, Proc *proc) {
    Job *job = context;
    bool is_shown = job->with_library || !proc->fun->is_library;
    if (job->print_ssa) {
        if (is_shown) job->print_ssa(job->assembly.out, proc);
        return;
    }
    x86_64_select(proc);
    ssa_finish_pass(proc, "selection");
    Allocation allocation = ssa_allocate_registers(proc);
    if (is_shown) asm_function(&job->assembly, proc, allocation);
}

void x86_64_emit(Text *out, Program *p, const PassOptions *options, bool with_library) {
    ssa_isolate_toplevel(p);
    Arena arena = {0};
    Job job = {
        {.arena = &arena, .out = out, .program = p, .named = NEW(&arena, uint8_t, p->vars.len)},
        with_library,
        NULL};
    // Only debuggers read the call frame information, so it goes where `strip` removes it.
    text_puts(out, "\t.cfi_sections .debug_frame\n\t.text\n\t.globl fecho_program\n");
    ssa_compile(p, &x86_64_isa, options, consume, &job);
    asm_data(&job.assembly);
    asm_frame_table(&job.assembly);
    text_puts(out, "\t.section .note.GNU-stack, \"\", @progbits\n");
    arena_free(&arena);
}

void x86_64_print_ssa(Text *out, Program *p, const PassOptions *options, bool with_library,
                      bool as_dot) {
    ssa_isolate_toplevel(p);
    Job job = {{.out = out, .program = p}, with_library, as_dot ? ssa_print_dot : ssa_print};
    ssa_compile(p, &x86_64_isa, options, consume, &job);
}
