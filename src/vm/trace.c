// trace.c: shows a state of the machine on one line: the instruction about to run, the environment,
// and the stack from its top. The stack shows the live slots of the frame, any pending arguments,
// and how many marks lie beneath.
#include "vm/print.h"
#include "vm/state.h"

#include <stdio.h>

enum { NAME_WIDTH = 10, CODE_WIDTH = 52, ENV_WIDTH = 72, MOST_MARKS_COUNTED = 1000 };

static void pad(Text *line, size_t column) {
    text_spaces(line, line->len < column ? column - line->len : 1);
}

static void print_environment(Text *line, const Routine *r, value closure) {
    text_puts(line, "env [");
    for (size_t i = 0; i < r->captured.len; i++) {
        RegInfo field = r->captured.at[i];
        if (i > 0) text_puts(line, "; ");
        if (field.name.id != 0) text_printf(line, "%s=", sym_text(field.name));
        value_sketch(line, value_fields(closure)[1 + i], field.holds);
    }
    text_putc(line, ']');
}

static bool is_live(const VmStep *step, const RegInfo *reg) {
    if (step->index <= reg->first || step->index > reg->last) return false;
    uint32_t bit = (uint32_t)(reg->slot + (int32_t)step->routine->arity);
    const uint64_t *live = step->live;
    return reg->holds != HOLDS_VALUE || (live[bit / 64] >> bit % 64 & 1);
}

static size_t count_marks(value *mark) {
    size_t count = 0;
    for (VmFrame f = frame_of_mark(mark); !frame_is_outermost(f); f = frame_of_mark(frame_mark(f)))
        if (++count > MOST_MARKS_COUNTED) break;
    return count;
}

static void print_frame(Text *line, const VmStep *step, const value *slots) {
    const Routine *r = step->routine;
    Reg *by_slot = NEW(line->arena, Reg, r->arity + r->height);
    for (uint32_t id = ENV_REG.id + 1; id < r->regs.len; id++)
        if (is_live(step, &r->regs.at[id]))
            by_slot[r->regs.at[id].slot + (int32_t)r->arity].id = id;

    const char *separator = "";
    for (size_t i = r->arity + r->height; i-- > 0;) {
        if (by_slot[i].id == 0) continue;
        text_puts(line, separator);
        separator = "; ";
        reg_print(line, r, by_slot[i]);
        text_putc(line, '=');
        value_sketch(line, (slots - r->arity)[i], routine_reg(r, by_slot[i])->holds);
    }
}

static void print_beneath(Text *line, value *frame, size_t pending) {
    for (size_t i = 1; i <= pending; i++) {
        text_puts(line, i == 1 ? " pending " : ", ");
        value_sketch(line, *(frame - i), HOLDS_VALUE);
    }
    size_t marks = count_marks(frame - pending - MARK_WORDS);
    if (marks > MOST_MARKS_COUNTED) {
        text_printf(line, " over %d marks", MOST_MARKS_COUNTED);
    } else if (marks > 0) {
        text_printf(line, " %zu mark%s", marks, marks == 1 ? "" : "s");
    }
}

// With no step, `r` has found too few arguments, and has no frame.
static void print_state(const Routine *r, const VmStep *step, value *slots, size_t pending) {
    Arena scratch = {0};
    Text line = {.arena = &scratch};
    text_puts(&line, sym_text(r->name));
    pad(&line, NAME_WIDTH);
    instr_print(&line, r, step ? step->shown : r->instrs.at);
    if (!step) text_puts(&line, ": too few, return a closure");
    pad(&line, CODE_WIDTH);
    print_environment(&line, r, slots[0]);
    pad(&line, ENV_WIDTH);
    text_puts(&line, "stack [");
    if (step) print_frame(&line, step, slots);
    text_putc(&line, ']');
    print_beneath(&line, step ? slots - r->arity : slots, pending);
    text_putc(&line, '\n');
    fwrite(line.at, 1, line.len, stderr);
    arena_free(&scratch);
}

void trace_step(const VmStep *step, value *slots, size_t pending) {
    print_state(step->routine, step, slots, pending);
}

void trace_partial(const Routine *r, value *slots, size_t pending) {
    if (r->is_traced) print_state(r, NULL, slots, pending);
}
