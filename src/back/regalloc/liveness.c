// liveness.c: next-use distances, after Braun and Hack, by iterating backwards to a fixed point.
#include "back/regalloc/liveness.h"

// Conventions

bool convention_registers(const Proc *proc, const Instr *instr, Register *registers) {
    const Isa *isa = proc->whole->isa;
    bool has_code = instr->op == OP_CALL || instr->op == OP_TAIL_CALL;
    if (!has_code && instr->op != OP_CALL_C && instr->op != OP_RETURN && instr->op != OP_RAISE)
        return false;
    if (has_code)
        registers[0] = instr->args.at[0]->op == OP_CODE ? NO_REGISTER : isa->code_register;

    unsigned counts[BANK_COUNT] = {0};
    for (size_t i = has_code; i < instr->args.len; i++) {
        Bank bank = bank_of(instr->args.at[i]->kind);
        const RegisterFile *file = &isa->files[bank];
        RegisterList list = instr->op == OP_CALL_C ? file->c_arguments : file->arguments;
        registers[i] = list.at[counts[bank]++];
    }
    return true;
}

RegisterSet instr_clobbers(const Proc *proc, const Instr *instr) {
    Register registers[MAX_REGISTERS];
    if (!convention_registers(proc, instr, registers)) return proc->whole->isa->clobbers(instr);
    RegisterSet clobbers = 0;
    if (instr->op != OP_RETURN && instr->op != OP_RAISE) {
        // A raise restores no register.
        bool has_handler = ssa_is_call(instr) && instr == ssa_exit(instr->block);
        clobbers = has_handler ? ALL_REGISTERS : ~ssa_call_summary(proc, instr).preserved;
    }
    for (size_t i = 0; i < instr->args.len; i++)
        if (registers[i] != NO_REGISTER) clobbers |= register_bit(registers[i]);
    return clobbers;
}

// Walking backwards

static void add_use(Liveness *l, Instr *value, int64_t urgency) {
    if (l->urgency[value->id] == NEVER_USED) {
        l->live_position[value->id] = l->live.len;
        VEC_PUSH(l->proc->arena, &l->live, value);
        l->live_count[bank_of(value->kind)]++;
    }
    l->urgency[value->id] = MAX(l->urgency[value->id], urgency);
}

static void remove_value(Liveness *l, const Instr *value) {
    if (l->urgency[value->id] == NEVER_USED) return;
    l->urgency[value->id] = NEVER_USED;
    l->live_count[bank_of(value->kind)]--;
    // NOLINTNEXTLINE(*.NullDereference): the value is in the list.
    Instr *moved = VEC_POP(&l->live);
    l->live_position[moved->id] = l->live_position[value->id];
    l->live.at[l->live_position[moved->id]] = moved;
}

static int64_t edge_distance(const Block *from, const Block *to) {
    bool leaves_loop = from->loop && !cfg_in_loop(from->loop, to);
    return leaves_loop || (to->is_cold && !from->is_cold) ? EXIT_DISTANCE : 0;
}

void liveness_start(Liveness *l, const Block *block) {
    for (size_t i = 0; i < l->live.len; i++) l->urgency[l->live.at[i]->id] = NEVER_USED;
    l->live.len = 0;
    for (int bank = 0; bank < BANK_COUNT; bank++) l->clock[bank] = l->live_count[bank] = 0;

    for (size_t s = 0; s < block->succs.len; s++) {
        const Block *succ = block->succs.at[s];
        int64_t edge = edge_distance(block, succ);
        LiveVec live = l->live_in[succ->id];
        for (size_t i = 0; i < live.len; i++) {
            Instr *value = live.at[i].value;
            if (value->op == OP_PARAM && value->block == succ)
                value = ssa_exit(block)->args.at[value->imm];
            if (!ssa_is(value, IS_CONSTANT)) add_use(l, value, -(live.at[i].distance + edge));
        }
    }
}

// A jump does not count as a use: its arguments are needed when its parameters are.
void liveness_step(Liveness *l, Instr *instr) {
    remove_value(l, instr);
    RegisterSet clobbers = ssa_is_call(instr) ? instr_clobbers(l->proc, instr) : 0;
    for (int bank = 0; bank < BANK_COUNT; bank++)
        l->clock[bank] += l->allocatable[bank] & ~clobbers ? 1 : CALL_DISTANCE;
    for (size_t i = 0; i < instr->args.len && instr->op != OP_JUMP; i++) {
        Instr *arg = instr->args.at[i];
        if (!ssa_is(arg, IS_CONSTANT)) add_use(l, arg, l->clock[bank_of(arg->kind)]);
    }
}

// The analysis

// Gives whether more values are live than were known.
static bool update_live_in(Liveness *l, const Block *block) {
    liveness_start(l, block);
    for (size_t i = block->instrs.len; i-- > 0;) liveness_step(l, block->instrs.at[i]);

    LiveVec *live_in = &l->live_in[block->id];
    bool has_grown = l->live.len > live_in->len;
    live_in->len = 0;
    for (size_t i = 0; i < l->live.len; i++) {
        Instr *value = l->live.at[i];
        LiveValue entry = {value, l->clock[bank_of(value->kind)] - l->urgency[value->id]};
        VEC_PUSH(l->proc->arena, live_in, entry);
    }
    return has_grown;
}

static void note_crossings(Liveness *l, const Instr *instr, RegisterSet clobbers) {
    if (!(l->allocatable[BANK_WORD] & ~clobbers)) return;
    for (size_t i = 0; i < l->live.len; i++) {
        const Instr *value = l->live.at[i];
        if (value != instr && l->allocatable[bank_of(value->kind)] & ~clobbers)
            l->crossed[value->id] |= clobbers;
    }
}

static void add_demand(LoopDemand *demand, RegisterSet clobbers, const uint32_t *pressure) {
    demand->clobbers |= clobbers;
    for (int bank = 0; bank < BANK_COUNT; bank++)
        demand->pressure[bank] = MAX(demand->pressure[bank], pressure[bank]);
}

static void measure_block(Liveness *l, const Block *block) {
    liveness_start(l, block);
    for (size_t i = block->instrs.len; i-- > 0;) {
        Instr *instr = block->instrs.at[i];
        RegisterSet clobbers = instr_clobbers(l->proc, instr);
        if (clobbers) note_crossings(l, instr, clobbers);
        if (block->loop) add_demand(&l->loops[block->loop->id], clobbers, l->live_count);
        liveness_step(l, instr);
    }
}

Liveness *liveness_analyse(const Proc *proc) {
    Arena *a = proc->arena;
    Liveness *l = NEW(a, Liveness, 1);
    *l = (Liveness){.proc = proc,
                    .live_in = NEW(a, LiveVec, proc->blocks.len),
                    .crossed = NEW(a, RegisterSet, proc->instr_count),
                    .loops = NEW(a, LoopDemand, proc->loops.len),
                    .urgency = NEW(a, int64_t, proc->instr_count),
                    .live_position = NEW(a, uint32_t, proc->instr_count)};
    for (size_t i = 0; i < proc->instr_count; i++) l->urgency[i] = NEVER_USED;
    for (int bank = 0; bank < BANK_COUNT; bank++)
        l->allocatable[bank] = isa_allocatable(proc->whole->isa, bank);

    bool has_cycle = false;
    for (size_t b = 0; b < proc->blocks.len; b++) {
        BlockVec succs = proc->blocks.at[b]->succs;
        has_cycle |= succs.len == 1 && succs.at[0]->id <= b;
    }
    for (bool has_grown = true; has_grown; has_grown &= has_cycle) {
        has_grown = false;
        for (size_t b = proc->blocks.len; b-- > 0;)
            has_grown |= update_live_in(l, proc->blocks.at[b]);
    }

    for (size_t b = 0; b < proc->blocks.len; b++)
        if (!proc->blocks.at[b]->is_cold) measure_block(l, proc->blocks.at[b]);
    for (size_t i = proc->loops.len; i-- > 0;) {
        const Loop *parent = proc->loops.at[i]->parent;
        if (parent) add_demand(&l->loops[parent->id], l->loops[i].clobbers, l->loops[i].pressure);
    }
    return l;
}
