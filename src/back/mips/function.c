// function.c: frames, control flow, calls and allocation.
//
// A function that calls, allocates or spills has one frame, from its entry to its exits:
//   0($sp)  the handler's code       \ only if a call has a handler; $fp points here during it
//   4($sp)  the enclosing handler    /
//           slots
//           $ra
#include "back/mips/function.h"
#include "back/mips/compute.h"
#include "back/mips/remarks.h"
#include "back/native/arrangement.h"
#include "back/ssa/header.h"

#include <inttypes.h>
#include <string.h>

enum {
    HANDLER_BYTES = 2 * WORD_BYTES,
    LARGEST_UNCHECKED_FRAME = 256, // Of a function that calls no other.
    // SPIM's branches reach 8192 instructions, and no step makes more than 16.
    MOST_STEPS_IN_REACH = 500,
};

// The rare end of a check or a reserve, which goes after the function's blocks.
typedef struct {
    const Step *step;
    uint32_t label, resume_label;
} SlowPath;

typedef struct {
    Mips *m;
    const Proc *proc;
    Allocation allocation;
    Arrangement arrangement;
    Remarks remarks;
    uint32_t first_label;
    VEC(SlowPath) slow_paths;
    Map failed_checks; // A label, by exception.
    bool is_long;

    bool has_handler, checks_stack;
    uint32_t *slot_offsets;
    uint32_t frame_bytes;

    const Block *block;
    const Block *next; // What it can fall into.
} Writer;

// The frame

// Gives whether the function needs a frame. A slot is two words if it ever holds a float.
static bool survey_steps(Writer *w, bool *is_wide) {
    bool needs_frame = w->allocation.slot_count > 0;
    size_t count = 0;
    for (size_t b = 0; b < w->proc->blocks.len; b++) {
        StepVec steps = w->allocation.blocks[b].steps;
        count += steps.len;
        for (const Step *step = steps.at; step < steps.at + steps.len; step++) {
            const Instr *instr = step->instr;
            if (!instr && step->result.kind == AT_SLOT)
                is_wide[step->result.index] |= step->moved->kind == KIND_FLOAT;
            if (!instr) continue;
            needs_frame |= ssa_is_call(instr) || instr->op == OP_RESERVE;
            w->checks_stack |= instr->op == OP_CALL;
            w->has_handler |= ssa_is_call(instr) && instr == ssa_exit(instr->block);
        }
    }
    w->is_long = count > MOST_STEPS_IN_REACH;
    return needs_frame;
}

static void lay_out_frame(Writer *w) {
    uint32_t count = w->allocation.slot_count;
    bool *is_wide = NEW(w->proc->arena, bool, count);
    if (!survey_steps(w, is_wide)) return;
    w->slot_offsets = NEW(w->proc->arena, uint32_t, count);
    uint32_t offset = w->has_handler ? HANDLER_BYTES : 0;
    for (uint32_t slot = 0; slot < count; slot++) {
        w->slot_offsets[slot] = offset;
        offset += is_wide[slot] ? FLOAT_BYTES : WORD_BYTES;
    }
    w->frame_bytes = offset + WORD_BYTES;
    w->checks_stack |= w->frame_bytes > LARGEST_UNCHECKED_FRAME;
}

static void describe_place(Writer *w, uint32_t offset, const char *contents) {
    const char *line = arena_printf(w->proc->arena, "%4u($sp): %s", offset, contents);
    mips_comment(w->m, "", (Str){line, strlen(line)});
}

// Lists, for each slot, the values that are ever saved there.
static void describe_frame(Writer *w) {
    Arena *a = w->proc->arena;
    Text *contents = NEW(a, Text, w->allocation.slot_count);
    Map is_listed = {0};
    for (size_t b = 0; b < w->proc->blocks.len; b++) {
        StepVec steps = w->allocation.blocks[b].steps;
        for (const Step *step = steps.at; step < steps.at + steps.len; step++) {
            if (step->result.kind != AT_SLOT) continue;
            const char *name = remarks_value(&w->remarks, step->moved);
            if (map_slot(a, &is_listed, map_pair(step->result.index, sym_of(name).id))->number++)
                continue;
            Text *text = &contents[step->result.index];
            text->arena = a;
            text_printf(text, "%s%s", text->len > 0 ? ", " : "", name);
        }
    }
    if (w->has_handler) describe_place(w, 0, "the handler's code");
    if (w->has_handler) describe_place(w, WORD_BYTES, "the enclosing handler");
    for (uint32_t slot = 0; slot < w->allocation.slot_count; slot++)
        if (contents[slot].len > 0)
            describe_place(w, w->slot_offsets[slot], text_string(&contents[slot]));
    if (w->frame_bytes > 0) describe_place(w, w->frame_bytes - WORD_BYTES, "the return address");
}

static void access_frame(Writer *w, const char *mnemonic, const char *reg, uint32_t offset) {
    if (mips_fits_immediate(offset)) {
        mips_line(w->m, "%s %s, %u($sp)", mnemonic, reg, offset);
        return;
    }
    mips_add_constant(w->m, "$t9", "$sp", offset);
    mips_line(w->m, "%s %s, 0($t9)", mnemonic, reg);
}

static void enter_frame(Writer *w) {
    if (w->frame_bytes == 0) return;
    mips_add_constant(w->m, "$sp", "$sp", -(int64_t)w->frame_bytes);
    if (w->checks_stack) {
        uint32_t has_room = mips_new_label(w->m);
        mips_line(w->m, "bgeu $sp, $s5, L%u", has_room);
        mips_line(w->m, "j fecho_stack_overflow");
        mips_label(w->m, has_room);
    }
    access_frame(w, "sw", "$ra", w->frame_bytes - WORD_BYTES);
}

static void leave_frame(Writer *w) {
    w->m->remark = NULL;
    if (w->frame_bytes == 0) return;
    access_frame(w, "lw", "$ra", w->frame_bytes - WORD_BYTES);
    mips_add_constant(w->m, "$sp", "$sp", w->frame_bytes);
}

static void write_move(Writer *w, const Step *step) {
    bool is_float = step->moved->kind == KIND_FLOAT;
    Location from = step->args[0], to = step->result;
    Register spare = is_float ? FIRST_FLOAT_TEMPORARY : FIRST_TEMPORARY;
    Register reg = to.kind == AT_REGISTER     ? to.index
                   : from.kind == AT_REGISTER ? from.index
                                              : spare;
    const char *name = mips_register_name(reg);
    if (from.kind == AT_SLOT)
        access_frame(w, is_float ? "ldc1" : "lw", name, w->slot_offsets[from.index]);
    else if (from.kind == AT_CONSTANT)
        mips_load_constant(w->m, from.constant, reg);
    else
        mips_move(w->m, reg, from.index);
    if (to.kind == AT_SLOT)
        access_frame(w, is_float ? "sdc1" : "sw", name, w->slot_offsets[to.index]);
}

// Jumps

static uint32_t label_of(const Writer *w, const Block *block) {
    return w->first_label + arranged_destination(&w->arrangement, block)->id;
}

static void go_to(Writer *w, const Block *block) {
    if (arranged_destination(&w->arrangement, block) != w->next)
        mips_line(w->m, "j L%u", label_of(w, block));
}

static void branch(Writer *w, const Step *step, Cond cond, uint32_t label) {
    if (!w->is_long) {
        mips_branch(w->m, step, cond, label);
        return;
    }
    uint32_t otherwise = mips_new_label(w->m);
    mips_branch(w->m, step, cond_negated(cond), otherwise);
    mips_line(w->m, "j L%u", label);
    mips_label(w->m, otherwise);
}

static void write_branch(Writer *w, const Step *step) {
    Block *const *succs = w->block->succs.at;
    bool negates = arranged_destination(&w->arrangement, succs[0]) == w->next;
    Cond cond = step->instr->cond;
    branch(w, step, negates ? cond_negated(cond) : cond, label_of(w, succs[negates]));
    go_to(w, succs[!negates]);
}

static void write_check(Writer *w, const Step *step) {
    MapValue *label = map_slot(w->proc->arena, &w->failed_checks, (uint64_t)step->instr->imm);
    if (!label->number) {
        label->number = mips_new_label(w->m);
        VEC_PUSH(w->proc->arena, &w->slow_paths, ((SlowPath){step, (uint32_t)label->number, 0}));
    }
    bool is_bound = step->instr->imm == w->m->program->bounds_error.id;
    mips_remark(w->m, "check the %s", is_bound ? "index" : "divisor");
    branch(w, step, cond_negated(step->instr->cond), (uint32_t)label->number);
}

static void write_switch(Writer *w, const Step *step) {
    Mips *m = w->m;
    const JumpTable *table = step->instr->table;
    uint32_t number = mips_new_label(m);
    const char *index = mips_operand(m, step->args[0], FIRST_TEMPORARY);
    if (step->instr->imm != 0) {
        mips_add_constant(m, "$t8", index, -step->instr->imm);
        index = "$t8";
    }
    mips_line(m, "sll $t8, %s, %d", index, table->step == 2 ? 1 : 2);
    mips_line(m, "la $t9, jump_table_%u", number);
    mips_line(m, "addu $t8, $t8, $t9");
    mips_line(m, "lw $t8, 0($t8)");
    mips_line(m, "jr $t8");
    text_printf(&m->jump_tables, "jump_table_%u:\n", number);
    for (size_t i = 0; i < table->targets.len; i++)
        text_printf(&m->jump_tables, "\t.word   L%u\n",
                    label_of(w, w->block->succs.at[table->targets.at[i]]));
}

// Calls and allocation

static void record_roots(Writer *w, const Roots *roots) {
    uint32_t *offsets = NEW(w->proc->arena, uint32_t, roots->slots.len);
    for (size_t i = 0; i < roots->slots.len; i++) offsets[i] = w->slot_offsets[roots->slots.at[i]];
    mips_call_site(w->m, w->frame_bytes, roots->registers, offsets, roots->slots.len);
}

static void transfer(Writer *w, const Step *step, const char *direct, const char *indirect) {
    Mips *m = w->m;
    if (step->instr->op == OP_CALL_C)
        mips_line(m, "%s %s", direct, sym_text(step->instr->callee->name));
    else if (step->args[0].kind == AT_CONSTANT)
        mips_line(m, "%s %s", direct, mips_constant_label(m, step->args[0].constant));
    else
        mips_line(m, "%s %s", indirect, mips_register_name(step->args[0].index));
}

static void write_call(Writer *w, const Step *step) {
    Mips *m = w->m;
    bool has_handler = step->instr == ssa_exit(w->block);
    if (has_handler) {
        mips_remark(m, "push a handler");
        mips_line(m, "la $t8, L%u", label_of(w, w->block->succs.at[1]));
        mips_line(m, "sw $t8, 0($sp)");
        mips_line(m, "sw $fp, 4($sp)");
        mips_line(m, "move $fp, $sp");
    }
    transfer(w, step, "jal", "jalr");
    if (step->roots) record_roots(w, step->roots);
    if (!has_handler) return;
    mips_remark(m, "pop the handler");
    mips_line(m, "lw $fp, 4($sp)");
    go_to(w, w->block->succs.at[0]);
}

static void write_reserve(Writer *w, const Step *step) {
    Mips *m = w->m;
    SlowPath path = {step, mips_new_label(m), 0};
    path.resume_label = mips_new_label(m);
    VEC_PUSH(w->proc->arena, &w->slow_paths, path);
    mips_remark(m, "allocate %" PRId64 " bytes", step->instr->imm);
    mips_add_constant(m, "$s7", "$s7", -step->instr->imm);
    if (w->is_long) {
        mips_line(m, "bgeu $s7, $s6, L%u", path.resume_label);
        mips_line(m, "j L%u", path.label);
    } else {
        mips_line(m, "bltu $s7, $s6, L%u", path.label);
    }
    mips_label(m, path.resume_label);
    if (step->instr == ssa_exit(w->block)) go_to(w, w->block->succs.at[0]);
}

static void write_slow_path(Writer *w, const SlowPath *path) {
    Mips *m = w->m;
    const Instr *instr = path->step->instr;
    mips_label(m, path->label);
    if (instr->op == OP_CHECK) {
        mips_line(m, "la $a0, %s", mips_static_name(m, (Var){(uint32_t)instr->imm}));
        mips_line(m, "j fecho_raise");
        return;
    }
    bool has_handler = instr == ssa_exit(instr->block);
    mips_remark(m, "the heap is full");
    mips_line(m, "li $t8, %" PRId64, instr->imm);
    mips_line(m, "jal %s", has_handler ? "fecho_try_collect" : "fecho_collect");
    record_roots(w, path->step->roots);
    if (has_handler) {
        uint32_t has_room = mips_new_label(m);
        mips_line(m, "bnez $t8, L%u", has_room);
        mips_line(m, "j L%u", label_of(w, instr->block->succs.at[1]));
        mips_label(m, has_room);
    }
    mips_line(m, "j L%u", path->resume_label);
}

// Blocks

static void write_instruction(Writer *w, const Step *step) {
    switch (step->instr->op) {
    case OP_INCOMING:
    case OP_UNREACHABLE: break;
    case OP_KEEP: break;
    case OP_RESERVE: write_reserve(w, step); break;
    case OP_CHECK: write_check(w, step); break;
    case OP_CALL:
    case OP_CALL_C: write_call(w, step); break;
    case OP_JUMP: go_to(w, w->block->succs.at[0]); break;
    case OP_BRANCH: write_branch(w, step); break;
    case OP_SWITCH: write_switch(w, step); break;
    case OP_RETURN:
        leave_frame(w);
        mips_line(w->m, "jr $ra");
        break;
    case OP_TAIL_CALL:
        leave_frame(w);
        mips_remark(w->m, "tail call");
        transfer(w, step, "j", "jr");
        break;
    case OP_RAISE: mips_line(w->m, "j fecho_raise"); break;
    default: mips_compute(w->m, step);
    }
}

static void write_block(Writer *w, const Block *block) {
    w->block = block;
    if (block->id > 0) mips_label(w->m, label_of(w, block));
    StepVec steps = w->allocation.blocks[block->id].steps;
    for (const Step *step = steps.at; step < steps.at + steps.len; step++) {
        remarks_step(&w->remarks, step);
        if (step->instr)
            write_instruction(w, step);
        else
            write_move(w, step);
    }
    w->m->remark = NULL;
}

void mips_function(Mips *m, const Proc *proc, Allocation allocation) {
    Writer w = {.m = m,
                .proc = proc,
                .allocation = allocation,
                .arrangement = arrange_blocks(proc, &allocation, true),
                .remarks = remarks_start(m, proc),
                .first_label = m->label_count + 1};
    m->label_count += proc->blocks.len;
    lay_out_frame(&w);
    remarks_heading(&w.remarks);
    describe_frame(&w);
    text_printf(m->out, "%s:\n", mips_function_name(m, proc->fun));
    enter_frame(&w);

    for (size_t i = 0; i < w.arrangement.order.len; i++) {
        w.next = arranged_after(&w.arrangement, i);
        write_block(&w, w.arrangement.order.at[i]);
    }
    for (size_t i = 0; i < w.slow_paths.len; i++) write_slow_path(&w, &w.slow_paths.at[i]);
}
