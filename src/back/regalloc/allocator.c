// allocator.c: keeps track of what each register and slot holds, and chooses among free ones.
#include "back/regalloc/allocator.h"

// Along a chain of values that would like one place. The chain can be a cycle, and this is enough
// to go from a step, through the parameters of nested loops, to a call that fixes a register.
enum { PARTNER_STEPS = 6 };

// Hints

static void hint_operands(Allocator *a, Instr *instr) {
    Register registers[MAX_REGISTERS];
    if (convention_registers(a->proc, instr, registers)) {
        for (size_t i = instr->args.len; i-- > 0;)
            allocator_state(a, instr->args.at[i])->hint = registers[i];
        return;
    }
    if (instr->op == OP_JUMP) {
        for (size_t i = 0; i < instr->args.len; i++)
            allocator_state(a, instr->args.at[i])->partner =
                instr->block->succs.at[0]->params.at[i];
        return;
    }
    int tied = a->isa->tied_operand(instr);
    if (tied < 0) return;
    ValueState *operand = allocator_state(a, instr->args.at[tied]);
    if (!operand->partner) operand->partner = instr;
}

// Backwards, so that the earliest use has the last word.
void allocator_find_hints(Allocator *a) {
    for (size_t b = a->proc->blocks.len; b-- > 0;) {
        const Block *block = a->proc->blocks.at[b];
        if (block->is_cold) continue;
        for (size_t i = block->instrs.len; i-- > 0;) hint_operands(a, block->instrs.at[i]);
    }
}

Register allocator_preference(const Allocator *a, const Instr *value, RegisterSet among) {
    for (int steps = 0; value && steps < PARTNER_STEPS; steps++) {
        const ValueState *state = allocator_state(a, value);
        if (state->hint != NO_REGISTER && among & register_bit(state->hint)) return state->hint;
        value = state->partner;
    }
    return NO_REGISTER;
}

RegisterSet allocator_free_registers(const Allocator *a, const Instr *value) {
    return a->liveness->allocatable[bank_of(value->kind)] & ~a->occupied;
}

static RegisterSet without_if_possible(RegisterSet set, RegisterSet unwelcome) {
    return set & ~unwelcome ? set & ~unwelcome : set;
}

Register allocator_choose(const Allocator *a, const Instr *value, RegisterSet among,
                          Register nearby, RegisterSet wanted) {
    among = without_if_possible(among, a->liveness->crossed[value->id]);
    Register preferred = allocator_preference(a, value, among);
    if (preferred != NO_REGISTER) return preferred;
    if (nearby != NO_REGISTER && among & register_bit(nearby)) return nearby;

    among = without_if_possible(among, wanted);
    const Register *candidate = a->isa->files[bank_of(value->kind)].allocatable.at;
    while (!(among & register_bit(*candidate))) candidate++;
    return *candidate;
}

// Bindings

void allocator_bind_register(Allocator *a, Instr *value, Register reg) {
    allocator_state(a, value)->reg = reg;
    a->in_register[reg] = value;
    a->occupied |= register_bit(reg);
}

static bool slot_is_free(const Allocator *a, uint32_t slot) {
    return slot != NO_SLOT && (slot >= a->in_slot.len || !a->in_slot.at[slot]);
}

static uint32_t choose_slot(Allocator *a, const ValueState *state, uint32_t preferred) {
    if (slot_is_free(a, preferred)) return preferred;
    if (slot_is_free(a, state->home_slot)) return state->home_slot;
    for (int steps = 0; state->partner && steps < PARTNER_STEPS; steps++) {
        state = allocator_state(a, state->partner);
        if (slot_is_free(a, state->home_slot)) return state->home_slot;
    }
    while (!slot_is_free(a, a->first_free_slot)) a->first_free_slot++;
    uint32_t slot = a->first_free_slot;
    while (!slot_is_free(a, slot) ||
           (slot < a->slot_kept_until.len && a->slot_kept_until.at[slot] > a->block->id))
        slot++;
    return slot;
}

void allocator_bind_slot(Allocator *a, Instr *value, uint32_t preferred) {
    ValueState *state = allocator_state(a, value);
    state->slot = state->home_slot = choose_slot(a, state, preferred);
    VEC_GROW(a->proc->arena, &a->in_slot, state->slot + 1);
    a->in_slot.at[state->slot] = value;
    a->slot_count = MAX(a->slot_count, state->slot + 1);
}

void allocator_release_register(Allocator *a, const Instr *value) {
    ValueState *state = allocator_state(a, value);
    if (state->reg == NO_REGISTER) return;
    a->in_register[state->reg] = NULL;
    a->occupied &= ~register_bit(state->reg);
    state->reg = NO_REGISTER;
}

void allocator_release(Allocator *a, const Instr *value) {
    allocator_release_register(a, value);
    ValueState *state = allocator_state(a, value);
    if (state->slot == NO_SLOT) return;
    a->in_slot.at[state->slot] = NULL;
    a->first_free_slot = MIN(a->first_free_slot, state->slot);
    state->slot = NO_SLOT;
    while (a->in_slot.len > 0 && !VEC_LAST(&a->in_slot)) a->in_slot.len--;
}

Location allocator_location(const Allocator *a, const Instr *value) {
    if (ssa_is(value, IS_CONSTANT)) return at_constant(value);
    const ValueState *state = allocator_state(a, value);
    if (state->reg != NO_REGISTER) return at_register(state->reg);
    if (state->slot == NO_SLOT) diag_bug("SSA value %u is in no register or slot", value->id);
    return at_slot(state->slot);
}

static void save_binding(const Allocator *a, BindingVec *bindings, Instr *value) {
    const ValueState *state = allocator_state(a, value);
    Residence binding = {value, state->reg, state->slot};
    VEC_PUSH(a->proc->arena, bindings, binding);
}

BindingVec allocator_save(const Allocator *a) {
    BindingVec bindings = {0};
    for (unsigned reg = 0; a->occupied >> reg; reg++)
        if (a->in_register[reg]) save_binding(a, &bindings, a->in_register[reg]);
    for (size_t slot = 0; slot < a->in_slot.len; slot++) {
        Instr *value = a->in_slot.at[slot];
        if (value && allocator_state(a, value)->reg == NO_REGISTER)
            save_binding(a, &bindings, value);
    }
    return bindings;
}

void allocator_clear(Allocator *a) {
    for (unsigned reg = 0; a->occupied; reg++)
        if (a->in_register[reg]) allocator_release(a, a->in_register[reg]);
    while (a->in_slot.len > 0) allocator_release(a, VEC_LAST(&a->in_slot));
}

void allocator_restore(Allocator *a, BindingVec bindings) {
    allocator_clear(a);
    for (size_t i = 0; i < bindings.len; i++) {
        Residence binding = bindings.at[i];
        if (binding.reg != NO_REGISTER) allocator_bind_register(a, binding.value, binding.reg);
        if (binding.slot != NO_SLOT) allocator_bind_slot(a, binding.value, binding.slot);
    }
}
