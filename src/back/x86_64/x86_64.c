// x86_64.c: takes each procedure through selection and register allocation, and frames the file.
#include "back/x86_64/x86_64.h"
#include "back/native/listing.h"
#include "back/native/pipeline.h"
#include "back/ssa/translate/toplevel.h"
#include "back/x86_64/function.h"

typedef struct {
    Assembly assembly;
    const Emission *emission;
} Job;

static void consume(void *context, Proc *proc) {
    Job *job = context;
    x86_64_select(proc);
    ssa_finish_pass(proc, "selection");
    Allocation allocation = ssa_allocate_registers(proc);
    if (emission_shows(job->emission, proc->fun)) asm_function(&job->assembly, proc, allocation);
    emission_drain(job->emission);
}

bool x86_64_emit(Program *p, Emission *emission) {
    ssa_isolate_toplevel(p);
    if (emission_is_ssa(emission)) {
        ssa_list_program(p, &x86_64_isa, emission);
        return true;
    }
    Arena arena = {0};
    Text *out = emission->out;
    Job job = {
        {.arena = &arena, .out = out, .program = p, .named = NEW(&arena, uint8_t, p->vars.len)},
        emission};
    // Otherwise the linker would record the random name of the assembler's temporary object.
    if (emission->listing == LISTING_NONE) text_puts(out, "\t.file \"program.s\"\n");
    // Only debuggers read the call frame information, so it goes where `strip` removes it.
    text_puts(out, "\t.cfi_sections .debug_frame\n\t.text\n\t.globl fecho_program\n");
    ssa_compile(p, &x86_64_isa, emission->passes, consume, &job);
    asm_data(&job.assembly);
    asm_frame_table(&job.assembly);
    text_puts(out, "\t.section .note.GNU-stack, \"\", @progbits\n");
    arena_free(&arena);
    return true;
}
