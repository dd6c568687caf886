// traces.c: builds the table of runtime/x86_64/traces.h, in a program that records backtraces.
#include "runtime/x86_64/traces.h"
#include "back/x86_64/assembly.h"

void asm_trace_point(Assembly *as, Var site, uint32_t frame_words, unsigned flags) {
    if (!as->program->is_traced) return;
    TracePoint point = {asm_new_label(as), site, frame_words << TRACE_FLAG_BITS | flags};
    VEC_PUSH(as->arena, &as->trace_points, point);
    asm_label(as, point.label);
}

static void record_only_site(Assembly *as, Var site) {
    uint32_t done = asm_new_label(as);
    asm_line(as, "cmpb $0, fecho_backtrace(%rip)");
    asm_to_label(as, "je", done);
    text_printf(as->out, "\tmovq %%rcx, fecho_backtrace+%d(%%rip)\n", BACKTRACE_EXCEPTION);
    text_printf(as->out, "\tmovq $1, fecho_backtrace+%d(%%rip)\n\tmovq $", BACKTRACE_COUNT);
    asm_static_name(as, site);
    text_printf(as->out, ", fecho_backtrace+%d(%%rip)\n", BACKTRACE_SITES);
    asm_label(as, done);
}

void asm_trace_raise(Assembly *as, Operand exception, Var site, uint32_t frame_words,
                     unsigned flags) {
    asm_move(as, exception, operand_register(RCX));
    if (site.id != 0 && flags == (TRACE_IS_CAUGHT | TRACE_STARTS_ANEW)) {
        record_only_site(as, site);
        return;
    }
    asm_line(as, "call fecho_trace_raise");
    asm_trace_point(as, site, frame_words, flags);
}

void asm_trace_table(Assembly *as) {
    if (!as->program->is_traced) return;
    text_puts(as->out, "\n\t.section .rodata\n\t.balign 4\n"
                       "\t.globl fecho_trace_point_count, fecho_trace_points\n");
    text_printf(as->out, "fecho_trace_point_count:\n\t.long %u\nfecho_trace_points:\n",
                as->trace_points.len);
    for (size_t i = 0; i < as->trace_points.len; i++) {
        const TracePoint *point = &as->trace_points.at[i];
        text_puts(as->out, "\t.long ");
        asm_label_name(as, point->label);
        text_puts(as->out, ", ");
        if (point->site.id != 0)
            asm_static_name(as, point->site);
        else
            text_putc(as->out, '0');
        text_printf(as->out, ", %u\n", point->frame);
    }
}
