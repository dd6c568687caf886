// function.c: control flow, frames, calls, allocation and the write barrier.
//
// A frame with handlers starts with [code, the caller's such frame]. During a call with a handler,
// `fecho_handler` points to it. Raising makes that the stack pointer, and jumps to the code.
#include "back/x86_64/function.h"
#include "back/native/arrangement.h"
#include "back/ssa/cfg.h"
#include "back/x86_64/compute.h"
#include "runtime/abi.h"
#include "runtime/x86_64/traces.h"

#define STRINGIFY(text) #text
#define STATE(offset) "fecho_state+" STRINGIFY(offset) "(%rip)"

// The rare part of a reserve, a poll or a barrier, which goes at the end of the function.
typedef struct {
    const Step *step;
    uint32_t label, resume_label;
    uint32_t frame_words;
    Operand slot; // Of a barrier.
} SlowPath;

typedef struct {
    Assembly *as;
    const Proc *proc;
    Allocation allocation;
    Arrangement arrangement;
    const uint32_t *uses;
    uint32_t first_label;
    VEC(SlowPath) slow_paths;

    const Block *block;
    const Block *next; // What it can fall into.
    uint32_t frame_words;
    uint32_t described_words; // What the debugger has been told.
} Writer;

// Frames

static uint32_t frame_words_of(const Writer *w, const Block *block) {
    return w->allocation.blocks[block->id].has_frame ? w->allocation.slot_count : 0;
}

static void describe_stack(Writer *w, uint32_t words) {
    if (words == w->described_words) return;
    w->described_words = words;
    text_puts(w->as->out, "\t.cfi_def_cfa_offset ");
    text_int(w->as->out, ((int64_t)words + 1) * SLOT_BYTES);
    text_putc(w->as->out, '\n');
}

static void set_frame(Writer *w, uint32_t words) {
    int64_t growth = ((int64_t)words - w->frame_words) * SLOT_BYTES;
    if (growth != 0)
        asm_binary(w->as, growth > 0 ? "subq" : "addq", operand_int(growth > 0 ? growth : -growth),
                   operand_register(RSP));
    w->frame_words = words;
    describe_stack(w, words);
    if (growth <= 0 || !w->allocation.has_handlers) return;
    asm_line(w->as, "movq fecho_handler(%rip), %rcx");
    asm_line(w->as, "movq %rcx, 8(%rsp)");
}

static uint32_t frame_words_on_entry(const Writer *w, const Block *block) {
    if (block->preds.len == 0) return 0;
    const Block *pred = block->preds.at[0];
    return frame_words_of(w, ssa_exit(pred)->op == OP_JUMP ? block : pred);
}

// Jumps

static uint32_t label_of(const Writer *w, const Block *block) {
    return w->first_label + arranged_destination(&w->arrangement, block)->id;
}

static void go_to(Writer *w, const Block *block) {
    if (arranged_destination(&w->arrangement, block) != w->next)
        asm_to_label(w->as, "jmp", label_of(w, block));
}

static void start_conditional_jump(Writer *w, const Operation *o, Cond cond) {
    const char *suffix = asm_test(w->as, o, cond);
    text_puts(w->as->out, "\tj");
    text_puts(w->as->out, suffix);
    text_putc(w->as->out, ' ');
}

// If neither successor is next, the conditional jump takes the one that goes round a loop.
static void write_branch(Writer *w, const Operation *o) {
    Block *const *succs = w->block->succs.at;
    const Block *first = arranged_destination(&w->arrangement, succs[0]);
    const Block *second = arranged_destination(&w->arrangement, succs[1]);
    bool negates = first == w->next || (second != w->next && cfg_depth(second) > cfg_depth(first));
    start_conditional_jump(w, o, negates ? cond_negated(o->instr->cond) : o->instr->cond);
    asm_label_name(w->as, label_of(w, succs[negates]));
    text_putc(w->as->out, '\n');
    go_to(w, succs[!negates]);
}

static void write_check(Writer *w, const Operation *o) {
    start_conditional_jump(w, o, cond_negated(o->instr->cond));
    asm_label_name(w->as, asm_failed_check(w->as, o->instr, w->frame_words));
    text_putc(w->as->out, '\n');
}

static void write_raising(Writer *w, const Operation *o) {
    const Instr *raising = o->instr;
    unsigned flags = (raising->trace.starts_anew ? TRACE_STARTS_ANEW : 0) |
                     (raising->trace.is_caught ? TRACE_IS_CAUGHT : 0);
    if (w->as->program->is_traced)
        asm_trace_raise(w->as, o->args[0], raising->trace.site, w->frame_words, flags);
    else
        asm_note_raise(w->as, w->proc, raising);
}

static void write_switch(Writer *w, const Operation *o) {
    Assembly *as = w->as;
    const JumpTable *table = o->instr->table;
    Operand entry = operand_memory(NO_REGISTER, 0);
    entry.index = o->args[0].reg;
    entry.shift = table->step == 2 ? 2 : 3;
    if (o->instr->imm > INT16_MIN && o->instr->imm < INT16_MAX) {
        entry.number = -o->instr->imm * (1 << entry.shift);
    } else {
        asm_move(as, operand_int(-o->instr->imm), operand_register(RCX));
        asm_binary(as, "addq", o->args[0], operand_register(RCX));
        entry.index = RCX;
    }
    uint32_t label = asm_new_label(as);
    text_printf(as->out, "\tjmp *.L%u%s", label, entry.number < 0 ? "" : "+");
    asm_operand(as, entry);
    text_puts(as->out, "\n\t.pushsection .rodata\n\t.balign 8\n");
    asm_label(as, label);
    for (size_t i = 0; i < table->targets.len; i++)
        asm_to_label(as, ".quad", label_of(w, w->block->succs.at[table->targets.at[i]]));
    asm_line(as, ".popsection");
}

// Calls

static void transfer(Writer *w, const char *mnemonic, Location code) {
    text_putc(w->as->out, '\t');
    text_puts(w->as->out, mnemonic);
    text_puts(w->as->out, code.kind == AT_CONSTANT ? " " : " *");
    if (code.kind == AT_CONSTANT)
        asm_function_name(w->as, core_fun_of(w->as->program, (Var){(uint32_t)code.constant->imm}));
    else
        asm_operand(w->as, operand_at(code));
    text_putc(w->as->out, '\n');
}

// C runs on the system's stack, where there is room above `fecho_c_stack` for more arguments.
static void write_c_call(Writer *w, const Step *step) {
    Assembly *as = w->as;
    const char *name = sym_text(step->instr->callee->name);
    if (step->instr->imm > 0) asm_line(as, "movq fecho_c_stack(%rip), %rcx");
    for (int offset = 0; offset < step->instr->imm * OVERFLOW_SLOT_BYTES;
         offset += OVERFLOW_SLOT_BYTES)
        text_printf(as->out, "\tmovq fecho_overflow+%d(%%rip), %%rax\n\tmovq %%rax, %d(%%rcx)\n",
                    offset, offset);
    for (size_t i = 0; i < step->instr->args.len; i++)
        if (location_eq(step->args[i], at_register(C_FOURTH_ARGUMENT)))
            asm_move(as, operand_register(C_FOURTH_ARGUMENT), operand_register(RCX));

    if (step->roots) {
        text_printf(as->out, "\tmovl $%s, %%eax\n\tcall fecho_call_c\n", name);
        return;
    }
    text_printf(as->out,
                "\tmovq %%rsp, %%rbp\n\t.cfi_def_cfa_register %%rbp\n"
                "\tmovq fecho_c_stack(%%rip), %%rsp\n\tcall %s\n"
                "\tmovq %%rbp, %%rsp\n\t.cfi_def_cfa_register %%rsp\n",
                name);
}

static void write_call(Writer *w, const Step *step) {
    Assembly *as = w->as;
    bool has_handler = step->instr == ssa_exit(w->block);
    if (has_handler) {
        text_printf(as->out, "\tmovq $.L%u, (%%rsp)\n", label_of(w, w->block->succs.at[1]));

        asm_line(as, "movq %rsp, fecho_handler(%rip)");
    }
    if (step->instr->op == OP_CALL_C)
        write_c_call(w, step);
    else
        transfer(w, "call", step->args[0]);
    if (step->roots)
        asm_call_site(as, step->roots, w->frame_words, block_abandons_registers(w->block));
    bool is_to_c = step->instr->op == OP_CALL_C;
    if (step->roots || !is_to_c)
        asm_trace_point(as, is_to_c ? NO_VAR : step->instr->trace.site, w->frame_words,
                        has_handler ? TRACE_IS_CAUGHT : 0);
    if (!has_handler) return;
    asm_line(as, "movq 8(%rsp), %rcx");
    asm_line(as, "movq %rcx, fecho_handler(%rip)");
    go_to(w, w->block->succs.at[0]);
}

// Allocation and the barrier

static void add_slow_path(Writer *w, const char *jump, const Step *step, Operand slot) {
    SlowPath path = {step, asm_new_label(w->as), 0, w->frame_words, slot};
    path.resume_label = asm_new_label(w->as);
    VEC_PUSH(w->proc->arena, &w->slow_paths, path);
    asm_to_label(w->as, jump, path.label);
    asm_label(w->as, path.resume_label);
}

static void write_reserve(Writer *w, const Step *step) {
    asm_binary(w->as, "subq", operand_int(step->instr->imm), operand_register(R15));
    asm_line(w->as, "cmpq " STATE(STATE_YOUNG_LIMIT) ", %r15");
    add_slow_path(w, "jb", step, (Operand){0});
    if (step->instr == ssa_exit(w->block)) go_to(w, w->block->succs.at[0]);
}

static void write_poll(Writer *w, const Step *step) {
    asm_line(w->as, "cmpq " STATE(STATE_POLL_LIMIT) ", %r15");
    add_slow_path(w, "jb", step, (Operand){0});
    if (step->instr == ssa_exit(w->block)) go_to(w, w->block->succs.at[0]);
}

static void write_due_poll(Writer *w, const SlowPath *path) {
    const Block *block = path->step->instr->block;
    asm_line(w->as, "call fecho_poll");
    asm_call_site(w->as, path->step->roots, path->frame_words, block_abandons_registers(block));
    asm_line(w->as, "cmpq $0, " STATE(STATE_POLL_EXCEPTION));
    if (path->step->instr == ssa_exit(block))
        asm_to_label(w->as, "jne", label_of(w, block->succs.at[1]));
    else
        asm_line(w->as, "jne fecho_raise_from_poll");
}

static void write_local(Writer *w, const Operation *o) {
    int64_t first = (int64_t)w->frame_words * SLOT_BYTES - w->proc->local_bytes;
    asm_binary(w->as, "leaq", operand_memory(RSP, first + o->instr->imm), o->result);
}

// A value that was just made is nearly always young, so then it is the block that is tested.
static void write_barrier(Writer *w, const Step *step, const Operation *o) {
    bool tests_block = step->instr->args.at[0]->op == OP_NEW;
    asm_move(w->as, o->args[tests_block], operand_register(RCX));
    asm_line(w->as, "subq " STATE(STATE_YOUNG_START) ", %rcx");
    asm_line(w->as, "cmpq " STATE(STATE_YOUNG_BYTES) ", %rcx");
    add_slow_path(w, tests_block ? "jae" : "jb", step, operation_address(o));
}

static void write_slow_path(Writer *w, const SlowPath *path) {
    Assembly *as = w->as;
    const Instr *instr = path->step->instr;
    describe_stack(w, path->frame_words);
    asm_label(as, path->label);
    if (instr->op == OP_STORE) {
        asm_binary(as, "leaq", path->slot, operand_register(RCX));
        asm_line(as, "call fecho_remember");
    } else if (instr->op == OP_POLL) {
        write_due_poll(w, path);
    } else {
        bool has_handler = instr == ssa_exit(instr->block);
        asm_move(as, operand_int(instr->imm), operand_register(RCX));
        asm_line(as, has_handler ? "call fecho_try_refill" : "call fecho_refill");
        asm_call_site(as, path->step->roots, path->frame_words,
                      block_abandons_registers(instr->block));
        if (has_handler) asm_to_label(as, "jz", label_of(w, instr->block->succs.at[1]));
    }
    asm_to_label(as, "jmp", path->resume_label);
}

// Steps

static Operation operation_of(const Step *step) {
    Operation o = {.instr = step->instr};
    if (step->result.kind != AT_NOWHERE) o.result = operand_at(step->result);
    for (size_t i = 0; i < step->instr->args.len && i < MAX_OPERANDS; i++)
        if (step->args[i].kind != AT_NOWHERE) o.args[i] = operand_at(step->args[i]);
    return o;
}

static bool is_byte_equality(const Instr *test, const Instr *load) {
    if (!ssa_is(test, HAS_COND) || (test->cond != COND_EQ && test->cond != COND_NE)) return false;
    const Instr *byte = test->args.at[1];
    return load->access.bytes == 1 && test->args.at[0] == load && byte->op == OP_INT &&
           byte->imm >= 0 && byte->imm <= UINT8_MAX;
}

// Makes a load a memory operand of the next instruction, if that is its only use.
static bool fuse_load(const Writer *w, const Step *load, Operation *o) {
    const Step *user = load + 1;
    if (load->instr->op != OP_LOAD) return false;
    if (w->uses[load->instr->id] != 1 || !user->instr || !x86_64_isa.reads_slot(user->instr, 0))
        return false;
    if (load->instr->access.bytes != 8 && !is_byte_equality(user->instr, load->instr)) return false;
    size_t position = MAX_OPERANDS;
    for (size_t i = 0; i < user->instr->args.len; i++) {
        if (user->args[i].kind == AT_SLOT) return false;
        if (user->instr->args.at[i] == load->instr) position = i;
    }
    if (position == MAX_OPERANDS) return false;
    Operand address = operation_address(o);
    *o = operation_of(user);
    o->args[position] = operand_narrowed(address, load->instr->access.bytes);
    return true;
}

static void write_operation(Writer *w, const Step *step, const Operation *o) {
    switch (step->instr->op) {
    case OP_INCOMING:
    case OP_KEEP: break;
    case OP_POLL: write_poll(w, step); break;
    case OP_LOCAL: write_local(w, o); break;
    case OP_RESERVE: write_reserve(w, step); break;
    case OP_CHECK: write_check(w, o); break;
    case OP_CALL:
    case OP_CALL_C:
        asm_note_call(w->as, w->proc, step->instr);
        write_call(w, step);
        break;
    case OP_RAISING: write_raising(w, o); break;
    case OP_JUMP:
        set_frame(w, frame_words_of(w, w->block->succs.at[0]));
        go_to(w, w->block->succs.at[0]);
        break;
    case OP_BRANCH: write_branch(w, o); break;
    case OP_SWITCH: write_switch(w, o); break;
    case OP_RETURN:
        set_frame(w, 0);
        asm_line(w->as, "ret");
        break;
    case OP_TAIL_CALL:
        set_frame(w, 0);
        transfer(w, "jmp", step->args[0]);
        break;
    case OP_RAISE: asm_line(w->as, "jmp fecho_unwind"); break;
    case OP_UNREACHABLE: asm_line(w->as, "ud2"); break;
    default:
        if (step->instr->op == OP_STORE && step->instr->access.has_barrier)
            write_barrier(w, step, o);
        asm_compute(w->as, o);
    }
}

static void write_block(Writer *w, const Block *block) {
    w->block = block;
    w->frame_words = frame_words_on_entry(w, block);
    describe_stack(w, w->frame_words);
    if (block->id > 0) asm_label(w->as, label_of(w, block));
    set_frame(w, frame_words_of(w, block));

    StepVec steps = w->allocation.blocks[block->id].steps;
    for (const Step *step = steps.at; step < steps.at + steps.len; step++) {
        if (!step->instr) {
            asm_move(w->as, operand_at(step->args[0]), operand_at(step->result));
            continue;
        }
        asm_source_position(w->as, step->instr->position);
        Operation o = operation_of(step);
        if (fuse_load(w, step, &o)) step++;
        write_operation(w, step, &o);
    }
}

static void write_blocks(Writer *w) {
    BlockVec order = w->arrangement.order;
    // Only innermost loops are aligned, at the first of their blocks.
    bool *is_settled = NEW(w->proc->arena, bool, w->proc->loops.len);
    for (size_t l = 0; l < w->proc->loops.len; l++)
        if (w->proc->loops.at[l]->parent) is_settled[w->proc->loops.at[l]->parent->id] = true;
    for (size_t i = 0; i < order.len; i++) {
        const Loop *loop = order.at[i]->loop;
        if (loop && !is_settled[loop->id]) asm_line(w->as, ".p2align 4,,10");
        if (loop) is_settled[loop->id] = true;
        w->next = arranged_after(&w->arrangement, i);
        write_block(w, order.at[i]);
    }
}

// `format` has a @ wherever the function's name goes.
static void write_with_name(const Writer *w, const char *format) {
    for (const char *c = format; *c; c++) {
        if (*c == '@')
            asm_function_name(w->as, w->proc->fun);
        else
            text_putc(w->as->out, *c);
    }
}

void asm_function(Assembly *as, const Proc *proc, Allocation allocation) {
    Writer w = {.as = as,
                .proc = proc,
                .allocation = allocation,
                .arrangement = arrange_blocks(proc, &allocation, false),
                .uses = ssa_count_uses(proc),
                .first_label = as->label_count + 1};
    as->label_count += proc->blocks.len;
    as->last_offset = as->last_position.line = 0;

    write_with_name(&w, "\n\t.p2align 4\n\t.type @, %function\n@:\n\t.cfi_startproc\n");
    asm_source_position(as, proc->fun->span.start);
    write_blocks(&w);
    for (size_t i = 0; i < w.slow_paths.len; i++) write_slow_path(&w, &w.slow_paths.at[i]);
    write_with_name(&w, "\t.cfi_endproc\n\t.size @, .-@\n");
}
