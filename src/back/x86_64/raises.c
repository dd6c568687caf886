// raises.c: records where each exception is raised, for the report of one that nothing catches.
// The cost is one store, on the way to a raise; runtime/x86_64/raises.c is the other side. A
// program that records backtraces uses traces.c instead.
#include "back/x86_64/assembly.h"

#include "runtime/x86_64/raises.h"
#include "runtime/x86_64/traces.h"

#include <inttypes.h>
#include <string.h>

// 0 if it is unknown or does not fit.
static uint32_t site_number(Assembly *as, uint32_t offset) {
    const Source *source = sources_find(as->program->sources, offset);
    if (!source) return 0;
    Position position = sources_position(as->program->sources, offset);
    const char *slash = source->is_library ? strrchr(position.path, '/') : NULL;
    const char *name = slash ? arena_printf(as->arena, "stdlib%s", slash) : position.path;

    MapValue *file = map_slot(as->arena, &as->raising_file_numbers, sym_of(name).id);
    if (file->number == 0) {
        VEC_PUSH(as->arena, &as->raising_files, name);
        file->number = as->raising_files.len;
    }
    bool fits = file->number >> (32 - SITE_LINE_BITS) == 0 && position.line >> SITE_LINE_BITS == 0;
    return fits ? (uint32_t)file->number << SITE_LINE_BITS | position.line : 0;
}

static void store_site(Assembly *as, uint32_t site, unsigned offset) {
    text_printf(as->out, "\tmovl $%" PRIu32 ", fecho_raise_sites+%u(%%rip)\n", site, offset);
}

// Such as `failwith`, whose caller is what the user wants to hear of.
static bool only_raises(const Proc *proc, const Fun *fun) {
    return fun->is_library && proc->whole->summaries[fun->var.id].never_returns;
}

void asm_note_raise(Assembly *as, const Proc *proc, const Instr *raising) {
    if (only_raises(proc, proc->fun))
        asm_line(as, "shlq $32, fecho_raise_sites(%rip)");
    else
        store_site(as, site_number(as, raising->position), SITE_OF_RAISE);
}

void asm_note_call(Assembly *as, const Proc *proc, const Instr *call) {
    if (as->program->is_traced || call->op != OP_CALL || call->args.at[0]->op != OP_CODE) return;
    const Fun *callee = core_fun_of(as->program, (Var){(uint32_t)call->args.at[0]->imm});
    if (only_raises(proc, callee) && !only_raises(proc, proc->fun))
        store_site(as, site_number(as, call->position), SITE_OF_CALL);
}

uint32_t asm_failed_check(Assembly *as, const Instr *check, uint32_t frame_words) {
    FailedCheck failed = {.site = site_number(as, check->position),
                          .exception = {(uint32_t)check->imm},
                          .traced_site = check->trace.site,
                          .frame_words = frame_words};
    MapValue *label =
        map_slot(as->arena, &as->failed_check_labels, map_pair(failed.site, failed.exception.id));
    if (label->number == 0 || as->program->is_traced) {
        label->number = failed.label = asm_new_label(as);
        VEC_PUSH(as->arena, &as->failed_checks, failed);
    }
    return (uint32_t)label->number;
}

void asm_raise_tables(Assembly *as) {
    text_puts(as->out, "\nfecho_failed_check:\n");
    for (size_t i = 0; i < as->failed_checks.len; i++) {
        const FailedCheck *failed = &as->failed_checks.at[i];
        asm_label(as, failed->label);
        if (!as->program->is_traced) store_site(as, failed->site, SITE_OF_RAISE);
        text_puts(as->out, "\tmovl $");
        asm_static_name(as, failed->exception);
        text_puts(as->out, ", %eax\n");
        if (as->program->is_traced)
            asm_trace_raise(as, operand_register(RAX), failed->traced_site, failed->frame_words,
                            TRACE_STARTS_ANEW);
        asm_line(as, "jmp fecho_unwind");
    }
    asm_trace_table(as);
    text_puts(as->out,
              "\n\t.section .rodata\n\t.globl fecho_raising_files\nfecho_raising_files:\n");
    for (size_t i = 0; i < as->raising_files.len; i++) {
        const char *name = as->raising_files.at[i];
        text_puts(as->out, "\t.asciz ");
        asm_string(as, (Str){name, strlen(name)});
        text_putc(as->out, '\n');
    }
}
