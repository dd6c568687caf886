// regalloc.c: allocates registers in one pass forwards over the blocks.
//
// A value is stored only when it loses its register, and loaded only when it is used. When
// registers run out, the one whose value is needed last is taken (Belady). merge.c does the rest.
#include "back/regalloc/allocator.h"

// What a backward walk tells of the time after an instruction.
typedef struct {
    int64_t *operand_urgency;
    int64_t result_urgency;
    int64_t clock[BANK_COUNT];
    RegisterSet doomed; // What later calls in the block destroy.
    RegisterSet wanted; // By the values that are made before the next call.
} Outlook;

static const Outlook *look_ahead(Allocator *a, const Block *block) {
    Liveness *l = a->liveness;
    Outlook *outlooks = NEW(a->proc->arena, Outlook, block->instrs.len);
    RegisterSet doomed = 0;
    RegisterSet wanted = 0;
    liveness_start(l, block);
    for (size_t i = block->instrs.len; i-- > 0;) {
        Instr *instr = block->instrs.at[i];
        if (ssa_is_call(instr) && instr->op != OP_POLL) wanted = 0;
        outlooks[i] = (Outlook){NEW(a->proc->arena, int64_t, instr->args.len),
                                l->urgency[instr->id],
                                {l->clock[BANK_WORD], l->clock[BANK_FLOAT]},
                                doomed,
                                wanted};
        if (ssa_is_call(instr)) doomed |= instr_clobbers(a->proc, instr);
        for (size_t k = 0; k < instr->args.len; k++)
            outlooks[i].operand_urgency[k] = l->urgency[instr->args.at[k]->id];
        liveness_step(l, instr);
        Register preferred = allocator_preference(a, instr, ALL_REGISTERS);
        if (preferred != NO_REGISTER) wanted |= register_bit(preferred);
    }
    for (size_t i = 0; i < l->live.len; i++)
        allocator_state(a, l->live.at[i])->urgency = l->urgency[l->live.at[i]->id];
    return outlooks;
}

// Making room. These add to the pending moves.

static void spill(Allocator *a, Instr *value) {
    const ValueState *state = allocator_state(a, value);
    if (state->slot == NO_SLOT) {
        allocator_bind_slot(a, value, NO_SLOT);
        moves_add(&a->moves, at_slot(state->slot), at_register(state->reg), value);
    }
    allocator_release_register(a, value);
}

// The value in `among` that is needed last, or first; NULL if there is none.
static Instr *extreme_value(const Allocator *a, RegisterSet among, bool is_needed_last) {
    among &= a->occupied;
    Instr *found = NULL;
    for (unsigned reg = 0; among >> reg; reg++) {
        if (!(among & register_bit(reg))) continue;
        Instr *value = a->in_register[reg];
        if (!found || (allocator_state(a, value)->urgency < allocator_state(a, found)->urgency) ==
                          is_needed_last)
            found = value;
    }
    return found;
}

// Gives the free registers for `value`, of which there is now at least one outside `locked`.
static RegisterSet make_room(Allocator *a, const Instr *value, RegisterSet locked) {
    RegisterSet candidates = a->liveness->allocatable[bank_of(value->kind)] & ~locked;
    if (!(candidates & ~a->occupied)) spill(a, extreme_value(a, candidates, true));
    return candidates & ~a->occupied;
}

// A value that a call is about to evict anyway may as well leave the register that `value` prefers.
static void free_preferred(Allocator *a, const Instr *value, RegisterSet locked,
                           const Outlook *outlook) {
    Bank bank = bank_of(value->kind);
    Register reg = allocator_preference(a, value, ~locked);
    if (reg == NO_REGISTER || !a->in_register[reg] ||
        a->liveness->allocatable[bank] & ~outlook->doomed)
        return;
    if (outlook->clock[bank] - allocator_state(a, a->in_register[reg])->urgency >= CALL_DISTANCE)
        spill(a, a->in_register[reg]);
}

// Takes the values out of `clobbers`, to registers outside `locked` while there are any.
static void evacuate(Allocator *a, RegisterSet clobbers, RegisterSet locked,
                     const Outlook *outlook) {
    for (Instr *value; (value = extreme_value(a, clobbers, false));) {
        const ValueState *state = allocator_state(a, value);
        Bank bank = bank_of(value->kind);
        RegisterSet safe = allocator_free_registers(a, value) & ~clobbers & ~locked;
        int64_t distance = outlook->clock[bank] - state->urgency;
        if (!safe || (state->slot != NO_SLOT && distance >= CALL_DISTANCE)) {
            spill(a, value);
            continue;
        }
        Register reg = allocator_choose(a, value, safe, NO_REGISTER, outlook->wanted);
        moves_add(&a->moves, at_register(reg), at_register(state->reg), value);
        allocator_release_register(a, value);
        allocator_bind_register(a, value, reg);
    }
}

// Operands and results

static void pass_by_convention(Allocator *a, Step *step, const Register *registers) {
    for (size_t i = 0; i < step->instr->args.len; i++) {
        const Instr *arg = step->instr->args.at[i];
        Location from = allocator_location(a, arg);
        step->args[i] = registers[i] == NO_REGISTER ? from : at_register(registers[i]);
        moves_add(&a->moves, step->args[i], from, arg);
    }
}

static bool is_worth_loading(const Allocator *a, const Instr *value, int64_t urgency,
                             const Outlook *outlook) {
    return urgency > outlook->clock[bank_of(value->kind)] - CALL_DISTANCE &&
           allocator_free_registers(a, value);
}

// Gives the registers that the operands are in. At most one stays in its slot.
static RegisterSet load_operands(Allocator *a, StepVec *steps, Step *step, const Outlook *outlook) {
    InstrVec args = step->instr->args;
    RegisterSet locked = 0;
    for (size_t i = 0; i < args.len; i++) {
        Register reg = allocator_state(a, args.at[i])->reg;
        if (reg != NO_REGISTER) locked |= register_bit(reg);
    }
    bool may_read_slot = true;
    for (size_t i = 0; i < args.len; i++) {
        Instr *arg = args.at[i];
        step->args[i] = allocator_location(a, arg);
        if (step->args[i].kind != AT_SLOT) continue;
        if (may_read_slot && a->isa->reads_slot(step->instr, i) &&
            !is_worth_loading(a, arg, outlook->operand_urgency[i], outlook)) {
            may_read_slot = false;
            continue;
        }
        free_preferred(a, arg, locked, outlook);
        Register reg =
            allocator_choose(a, arg, make_room(a, arg, locked), NO_REGISTER, outlook->wanted);
        moves_add(&a->moves, at_register(reg), step->args[i], arg);
        moves_flush(&a->moves, steps);
        allocator_bind_register(a, arg, reg);
        step->args[i] = at_register(reg);
        locked |= register_bit(reg);
    }
    return locked;
}

static void retire_operands(Allocator *a, const Instr *instr, const Outlook *outlook) {
    for (size_t i = 0; i < instr->args.len; i++) {
        allocator_state(a, instr->args.at[i])->urgency = outlook->operand_urgency[i];
        if (outlook->operand_urgency[i] == NEVER_USED) allocator_release(a, instr->args.at[i]);
    }
}

// A register that saves the instruction a move, if `free` has one.
static Register nearby_register(const Allocator *a, const Step *step, RegisterSet free) {
    const Instr *instr = step->instr;
    int tied = a->isa->tied_operand(instr);
    if (tied < 0) return a->isa->natural_result(instr);
    Location operand = step->args[tied];
    if (operand.kind == AT_REGISTER && free & register_bit(operand.index)) return operand.index;
    bool may_swap = ssa_is(instr, IS_COMMUTATIVE) && step->args[1].kind == AT_REGISTER;
    return may_swap ? step->args[1].index : NO_REGISTER;
}

// A two-address instruction would overwrite its second operand before it has read it.
static RegisterSet without_second_operand(const Allocator *a, const Step *step, RegisterSet free) {
    const Instr *instr = step->instr;
    if ((instr->op != OP_SUB && instr->op != OP_FSUB && instr->op != OP_FDIV) ||
        a->isa->tied_operand(instr) != 0)
        return free;
    RegisterSet second = step->args[1].kind == AT_REGISTER ? register_bit(step->args[1].index) : 0;
    return free & ~second ? free & ~second : free;
}

static void place_result(Allocator *a, Step *step, Instr *instr, const Outlook *outlook) {
    Register reg;
    if (instr->op == OP_INCOMING) {
        reg = a->isa->files[bank_of(instr->kind)].arguments.at[instr->imm];
    } else {
        if (a->moves.pending.len == 0) free_preferred(a, instr, 0, outlook);
        RegisterSet free = without_second_operand(a, step, make_room(a, instr, 0));
        reg = allocator_choose(a, instr, free, nearby_register(a, step, free), outlook->wanted);
    }
    allocator_bind_register(a, instr, reg);
    step->result = at_register(reg);
    ValueState *state = allocator_state(a, instr);
    state->urgency = outlook->result_urgency;
    // The other paths to a merge will aim for the same register.
    if (state->partner && state->partner->op == OP_PARAM && !instr->block->is_cold &&
        allocator_state(a, state->partner)->hint == NO_REGISTER)
        allocator_state(a, state->partner)->hint = reg;
}

static const Roots *find_roots(const Allocator *a) {
    Roots *roots = NEW(a->proc->arena, Roots, 1);
    for (unsigned reg = 0; a->occupied >> reg; reg++)
        if (a->in_register[reg] && a->in_register[reg]->kind == KIND_VALUE)
            roots->registers |= register_bit(reg);
    for (uint32_t slot = 0; slot < a->in_slot.len; slot++)
        if (a->in_slot.at[slot] && a->in_slot.at[slot]->kind == KIND_VALUE)
            VEC_PUSH(a->proc->arena, &roots->slots, slot);
    return roots;
}

// An operand that is read from its slot keeps the slot until the moves before it are decided.
static void retire_and_make_room(Allocator *a, Step *step, Instr *instr, RegisterSet locked,
                                 const Outlook *outlook) {
    for (size_t i = 0; i < instr->args.len; i++) {
        allocator_state(a, instr->args.at[i])->urgency = outlook->operand_urgency[i];
        if (outlook->operand_urgency[i] == NEVER_USED)
            allocator_release_register(a, instr->args.at[i]);
    }
    evacuate(a, a->isa->clobbers(instr), locked, outlook);
    if (instr->kind != KIND_NONE) place_result(a, step, instr, outlook);
    retire_operands(a, instr, outlook);
    if (instr->op == OP_COPY && outlook->result_urgency == NEVER_USED) allocator_release(a, instr);
}

static void allocate_instr(Allocator *a, StepVec *steps, Instr *instr, const Outlook *outlook) {
    Step step = {.instr = instr, .args = NEW(a->proc->arena, Location, instr->args.len)};
    Register registers[MAX_REGISTERS];
    if (convention_registers(a->proc, instr, registers)) {
        pass_by_convention(a, &step, registers);
        retire_operands(a, instr, outlook);
        evacuate(a, instr_clobbers(a->proc, instr), 0, outlook);
    } else if (instr->op != OP_JUMP) {
        RegisterSet locked = load_operands(a, steps, &step, outlook);
        retire_and_make_room(a, &step, instr, locked, outlook);
    }
    if (instr->op == OP_RESERVE ||
        (ssa_is_call(instr) && !ssa_call_summary(a->proc, instr).never_collects))
        step.roots = find_roots(a);
    moves_flush(&a->moves, steps);
    VEC_PUSH(a->proc->arena, steps, step);
}

// Blocks

static bool is_jump_target(const Block *block) {
    return block->preds.len > 0 && ssa_exit(block->preds.at[0])->op == OP_JUMP;
}

static void inherit(Allocator *a, const Block *pred) {
    BindingVec bindings = a->exits[pred->id];
    allocator_restore(a, bindings);
    for (size_t i = 0; i < bindings.len; i++)
        if (a->liveness->urgency[bindings.at[i].value->id] == NEVER_USED)
            allocator_release(a, bindings.at[i].value);
}

static void allocate_block(Allocator *a, const Block *block) {
    a->block = block;
    if (is_jump_target(block)) allocator_enter_merge(a, block);
    const Outlook *outlooks = look_ahead(a, block);
    if (!is_jump_target(block) && block->preds.len > 0) inherit(a, block->preds.at[0]);

    BlockCode *code = &a->code[block->id];
    code->has_frame |= a->in_slot.len > 0;
    for (size_t i = 0; i < block->instrs.len; i++)
        allocate_instr(a, &code->steps, block->instrs.at[i], &outlooks[i]);
    a->exits[block->id] = allocator_save(a);
}

// A merge keeps the frame if all its likely predecessors have one, which saves code.
static void place_frame(const Allocator *a, const Block *block) {
    BlockCode *code = &a->code[block->id];
    for (size_t i = 0; i < code->steps.len; i++)
        code->has_frame |= code->steps.at[i].result.kind == AT_SLOT;

    size_t framed = 0;
    size_t likely = 0;
    for (size_t p = 0; p < block->preds.len; p++) {
        const Block *pred = block->preds.at[p];
        if (pred->id >= block->id || (pred->is_cold && block->preds.len > 1)) continue;
        likely++;
        framed += a->code[pred->id].has_frame;
    }
    code->has_frame |= likely > 0 && framed == likely;
}

// A local block may be in use anywhere after it was made.
static void keep_frame_for_locals(const Allocator *a) {
    bool *is_after = NEW(a->proc->arena, bool, a->proc->blocks.len);
    BlockVec work = {0};
    for (size_t b = 0; b < a->proc->blocks.len; b++) {
        Block *block = a->proc->blocks.at[b];
        for (size_t i = 0; i < block->instrs.len; i++)
            if (block->instrs.at[i]->op == OP_LOCAL) VEC_PUSH(a->proc->arena, &work, block);
    }
    while (work.len > 0) {
        const Block *block = VEC_POP(&work);
        if (is_after[block->id]) continue;
        is_after[block->id] = a->code[block->id].has_frame = true;
        for (size_t s = 0; s < block->succs.len; s++)
            VEC_PUSH(a->proc->arena, &work, block->succs.at[s]);
    }
}

static RegisterSet registers_changed(const Allocator *a, const Block *block) {
    RegisterSet changed = 0;
    StepVec steps = a->code[block->id].steps;
    for (size_t i = 0; i < steps.len && !block_abandons_registers(block); i++) {
        const Step *step = &steps.at[i];
        if (step->result.kind == AT_REGISTER) changed |= register_bit(step->result.index);
        if (!step->instr) continue;
        // A recursive call changes only what the rest of the function does.
        bool has_handler = i + 1 == steps.len && block_calls_under_handler(block);
        if (has_handler || !ssa_is_self_call(a->proc, step->instr))
            changed |= instr_clobbers(a->proc, step->instr);
    }
    return changed;
}

Allocation ssa_allocate_registers(const Proc *proc) {
    Arena *arena = proc->arena;
    BlockVec blocks = proc->blocks;
    Allocator a = {.proc = proc,
                   .isa = proc->whole->isa,
                   .liveness = liveness_analyse(proc),
                   .moves = {.arena = arena, .isa = proc->whole->isa},
                   .code = NEW(arena, BlockCode, blocks.len),
                   .entries = NEW(arena, BindingVec, blocks.len),
                   .exits = NEW(arena, BindingVec, blocks.len),
                   .values = NEW(arena, ValueState, proc->instr_count)};
    for (size_t i = 0; i < proc->instr_count; i++)
        a.values[i] = (ValueState){
            .reg = NO_REGISTER, .slot = NO_SLOT, .hint = NO_REGISTER, .home_slot = NO_SLOT};
    bool has_handlers = false;
    for (size_t b = 0; b < blocks.len; b++) {
        a.code[b].has_frame = a.isa->handler_slots > 0 && block_calls_under_handler(blocks.at[b]);
        has_handlers |= a.code[b].has_frame;
    }
    a.first_free_slot = a.slot_count = has_handlers ? a.isa->handler_slots : 0;
    allocator_find_hints(&a);
    for (size_t b = 0; b < blocks.len; b++) allocate_block(&a, blocks.at[b]);

    if (proc->local_bytes > 0) keep_frame_for_locals(&a);
    RegisterSet changed = 0;
    for (size_t b = 0; b < blocks.len; b++) {
        if (ssa_exit(blocks.at[b])->op == OP_JUMP) allocator_resolve_jump(&a, blocks.at[b]);
        place_frame(&a, blocks.at[b]);
        changed |= registers_changed(&a, blocks.at[b]);
    }
    proc->whole->summaries[proc->fun->var.id].preserved = ~changed;
    return (Allocation){a.code, has_handlers,
                        a.slot_count +
                            (uint32_t)((proc->local_bytes + SLOT_BYTES - 1) / SLOT_BYTES)};
}
