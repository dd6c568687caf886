// run_ssa.c: interprets SSA. Once registers are allocated, values are found only where the steps
// say they are: a call wipes the registers that it may change, and a collection wipes the pointers
// that are not among its roots.
#include "back/ssa/header.h"
#include "tests/prove/heap.h"
#include "tests/prove/meaning.h"

#include <string.h>

// A register that is to be preserved starts with this plus its number.
enum { CALLERS_VALUE = 0x3C3C0000 };

typedef struct {
    Run *run;
    const Proc *proc;
    const Allocation *allocation; // May be NULL.
    Term **values;                // By id.
    Term *registers[MAX_REGISTERS], *at_entry[MAX_REGISTERS];
    Term **slots;
    TermVec incoming;
    int64_t reserved, taken; // Bytes of the latest reserve.
    Result result;           // Once there is no next block.
} Frame;

static Term *value_of(const Frame *f, const Instr *value) {
    Run *r = f->run;
    if (value->op == OP_STATIC || value->op == OP_CODE)
        return heap_constant(r, (Var){(uint32_t)value->imm});
    if (ssa_is(value, IS_CONSTANT)) return term_constant(r->terms, value->imm);
    return f->values[value->id];
}

static Term *present(const Frame *f, Term *value) {
    if (!value) run_stop(f->run, ENDING_FAULTS, "reads a value that is not there");
    return value;
}

// Registers and slots

static RegisterList argument_registers(const Frame *f) {
    return f->proc->whole->isa->files[BANK_WORD].arguments;
}

static Term **place_at(Frame *f, Location location) {
    if (location.kind == AT_REGISTER) return &f->registers[location.index];
    if (location.kind != AT_SLOT || location.index >= f->allocation->slot_count)
        run_stop(f->run, ENDING_FAULTS, "uses a slot that is not in its frame");
    return &f->slots[location.index];
}

static Term *value_at(Frame *f, Location location) {
    return location.kind == AT_CONSTANT ? value_of(f, location.constant) : *place_at(f, location);
}

static void wipe_registers(Frame *f, RegisterSet wiped) {
    for (unsigned reg = 0; reg < MAX_REGISTERS; reg++)
        if (wiped & register_bit(reg)) f->registers[reg] = NULL;
}

static void collect(Frame *f, const Roots *roots) {
    for (unsigned reg = 0; reg < MAX_REGISTERS; reg++)
        if (f->registers[reg] && heap_is_movable(f->run, f->registers[reg]) &&
            !(roots->registers & register_bit(reg)))
            f->registers[reg] = NULL;
    for (uint32_t slot = 0; slot < f->allocation->slot_count; slot++) {
        bool is_root = false;
        for (size_t i = 0; i < roots->slots.len; i++) is_root |= roots->slots.at[i] == slot;
        if (f->slots[slot] && heap_is_movable(f->run, f->slots[slot]) && !is_root)
            f->slots[slot] = NULL;
    }
}

static void arrive(Frame *f, TermVec values) {
    f->incoming = values;
    if (values.len > argument_registers(f).len)
        run_stop(f->run, ENDING_FAULTS, "passes more values than there are registers");
    for (size_t i = 0; i < values.len; i++)
        f->registers[argument_registers(f).at[i]] = values.at[i];
}

static void check_preserved(Frame *f) {
    RegisterSet preserved = f->proc->whole->summaries[f->proc->fun->var.id].preserved;
    for (unsigned reg = 0; f->allocation && reg < MAX_REGISTERS; reg++)
        if (preserved & register_bit(reg) && f->registers[reg] != f->at_entry[reg])
            run_stop(f->run, ENDING_FAULTS, "changes a register that it says it preserves");
}

// Instructions

static TermVec operands_of(Frame *f, const Step *step) {
    const Instr *instr = step->instr;
    bool has_code = instr->op == OP_CALL || instr->op == OP_TAIL_CALL;
    bool follows_convention = has_code || instr->op == OP_RETURN || instr->op == OP_RAISE;
    uint32_t room = instr->args.len + 1;
    TermVec operands = {NEW(f->run->arena, Term *, room), 0, room};
    for (size_t i = has_code; i < instr->args.len && !(f->allocation && instr->op == OP_JUMP);
         i++) {
        Term *value = !f->allocation       ? value_of(f, instr->args.at[i])
                      : follows_convention ? f->registers[argument_registers(f).at[i - has_code]]
                                           : value_at(f, step->args[i]);
        operands.at[operands.len++] = present(f, value);
    }
    return operands;
}

static const Block *leave(Frame *f, Result result) {
    f->result = result;
    return NULL;
}

static Result call(Frame *f, const Step *step, TermVec arguments) {
    Run *r = f->run;
    Term *code = f->allocation ? value_at(f, step->args[0]) : value_of(f, step->instr->args.at[0]);
    const Fun *callee = heap_fun_at(r, present(f, code));
    if (step->instr->op == OP_TAIL_CALL) heap_end_frame(r);
    Summary summary = ssa_call_summary(f->proc, step->instr);
    Result result = run_call(r, callee, NULL, arguments);
    if (step->roots) collect(f, step->roots);
    wipe_registers(f, result.has_raised ? ALL_REGISTERS : ~summary.preserved);
    if (!summary.never_collects) f->reserved = 0;
    return result;
}

static Term *new_block(Frame *f, const Instr *instr) {
    if (instr->op == OP_NEW && instr->imm - f->run->word_bytes < f->taken)
        run_stop(f->run, ENDING_FAULTS, "makes a block on top of another");
    return heap_new(f->run, instr->op == OP_NEW ? PLACE_HEAP : PLACE_FRAME);
}

// A header tells how much of the reserve its block takes.
static void note_store(Frame *f, const Instr *store, const Term *value) {
    const Instr *block = ssa_base(store);
    if (block->op != OP_NEW || !store->access.is_initial || store->imm >= 0) return;
    f->taken = block->imm + (value->number >> HEADER_SIZE_SHIFT & UINT8_MAX) * f->run->word_bytes;
    if (f->taken > f->reserved) run_stop(f->run, ENDING_FAULTS, "takes more than it reserved");
}

static void compute(Frame *f, const Step *step, TermVec operands) {
    const Instr *instr = step->instr;
    Term *value;
    if (instr->op == OP_INCOMING && f->allocation)
        value = f->registers[argument_registers(f).at[instr->imm]];
    else if (instr->op == OP_INCOMING)
        value = instr->imm < f->incoming.len ? f->incoming.at[instr->imm] : NULL;
    else if (instr->op == OP_NEW || instr->op == OP_LOCAL)
        value = new_block(f, instr);
    else
        value = meaning_of_instr(f->run, instr, operands.at);
    if (instr->op == OP_STORE) note_store(f, instr, operands.at[0]);

    if (!f->allocation) {
        f->values[instr->id] = value;
        return;
    }
    wipe_registers(f, f->proc->whole->isa->clobbers(instr));
    if (instr->kind != KIND_NONE) *place_at(f, step->result) = value;
}

static const Block *jump(Frame *f, const Block *from, TermVec arguments) {
    const Block *to = from->succs.at[0];
    if (to->id <= from->id) run_turn(f->run);
    for (size_t i = 0; i < arguments.len; i++) f->values[to->params.at[i]->id] = arguments.at[i];
    return to;
}

static const Block *choose_entry(Frame *f, const Instr *exit, Term *word) {
    Run *r = f->run;
    for (uint32_t i = 0; i < exit->table->targets.len; i++)
        if (run_decide(r, term_with(r->terms, TERM_EQUAL, word,
                                    exit->imm + (int64_t)i * exit->table->step)))
            return exit->block->succs.at[exit->table->targets.at[i]];
    run_stop(r, ENDING_FAULTS, "reads outside a jump table");
}

static bool holds(Frame *f, const Instr *test, TermVec operands) {
    return run_decide(f->run, meaning_of_cond(f->run, test->cond, operands.at[0], operands.at[1]));
}

// Gives where control goes: `stay` for the next step, another block, or NULL to leave.
static const Block *take_step(Frame *f, const Block *block, const Step *step, const Block *stay) {
    Run *r = f->run;
    const Instr *instr = step->instr;
    bool is_exit = instr == ssa_exit(block);
    TermVec operands = operands_of(f, step);
    switch (instr->op) {
    case OP_KEEP:
    case OP_RAISING: return stay;
    case OP_RESERVE:
        if (step->roots) collect(f, step->roots);
        f->reserved = instr->imm;
        f->taken = 0;
        return is_exit ? block->succs.at[0] : stay;
    case OP_CHECK:
        if (holds(f, instr, operands)) return stay;
        return leave(f, run_raising(r, heap_constant(r, (Var){(uint32_t)instr->imm})));
    case OP_CALL: {
        Result result = call(f, step, operands);
        arrive(f, result.values);
        if (is_exit) return block->succs.at[result.has_raised];
        return result.has_raised ? leave(f, result) : stay;
    }
    case OP_TAIL_CALL: return leave(f, call(f, step, operands));
    case OP_JUMP: return jump(f, block, operands);
    case OP_BRANCH: return block->succs.at[!holds(f, instr, operands)];
    case OP_SWITCH: return choose_entry(f, instr, operands.at[0]);
    case OP_RETURN: check_preserved(f); return leave(f, (Result){false, operands});
    case OP_RAISE: return leave(f, (Result){true, operands});
    case OP_UNREACHABLE: run_stop(r, ENDING_FAULTS, "reaches what is marked unreachable");
    default: compute(f, step, operands); return stay;
    }
}

static const Block *run_block(Frame *f, const Block *block) {
    const Block stay = {0};
    const Block *next = &stay;
    if (!f->allocation) {
        for (size_t i = 0; next == &stay; i++)
            next = take_step(f, block, &(Step){.instr = block->instrs.at[i]}, &stay);
        return next;
    }
    const BlockCode *code = &f->allocation->blocks[block->id];
    if (!code->has_frame) memset(f->slots, 0, f->allocation->slot_count * sizeof(Term *));
    for (const Step *step = code->steps.at; next == &stay; step++) {
        if (step->instr)
            next = take_step(f, block, step, &stay);
        else
            *place_at(f, step->result) = value_at(f, step->args[0]);
        if (step->result.kind == AT_SLOT && !code->has_frame)
            run_stop(f->run, ENDING_FAULTS, "uses a slot with no frame");
    }
    return next;
}

Result run_ssa(Run *r, TermVec arguments) {
    Frame f = {.run = r, .proc = r->code.proc, .allocation = r->code.allocation};
    f.values = NEW(r->arena, Term *, f.proc->instr_count);
    for (unsigned reg = 0; f.allocation && reg < MAX_REGISTERS; reg++)
        f.registers[reg] = term_constant(r->terms, CALLERS_VALUE + reg);
    arrive(&f, arguments);
    if (f.allocation) {
        f.slots = NEW(r->arena, Term *, f.allocation->slot_count + 1);
        memcpy(f.at_entry, f.registers, sizeof f.registers);
    }
    for (const Block *block = f.proc->blocks.at[0]; block;) block = run_block(&f, block);
    return f.result;
}
