// merge.c: where values are when paths meet, which is where live ranges are split.
//
// A merge follows the likely predecessor that has the most in registers, so a path with a call pays
// for its own spills and reloads. A loop's header also looks ahead: it loads what the loop uses,
// and if the loop cannot keep everything in registers it stores what never changes, once, before
// it.
#include "back/regalloc/allocator.h"

#include <stdlib.h>

typedef struct {
    Instr *value;
    int64_t distance;
    Register reg; // These two are as in the predecessor that is followed.
    uint32_t slot;
    bool wants_register, wants_slot;
} Arrival;

static bool is_param_of(const Instr *value, const Block *block) {
    return value->op == OP_PARAM && value->block == block;
}

// What `value` is called at the end of `pred`.
static Instr *source_of(Instr *value, const Block *pred) {
    return is_param_of(value, pred->succs.at[0]) ? ssa_exit(pred)->args.at[value->imm] : value;
}

// Counts where the values are in each likely predecessor, and gives the one to follow.
static const Block *survey(Allocator *a, const Block *block, uint32_t *likely_count) {
    LiveVec live = a->liveness->live_in[block->id];
    bool has_warm = false;
    for (size_t p = 0; p < block->preds.len; p++)
        has_warm |= block->preds.at[p]->id < block->id && !block->preds.at[p]->is_cold;

    const Block *best = NULL;
    uint32_t best_score = 0;
    for (size_t p = 0; p < block->preds.len; p++) {
        const Block *pred = block->preds.at[p];
        if (pred->id >= block->id || (pred->is_cold && has_warm)) continue;
        allocator_restore(a, a->exits[pred->id]);
        ++*likely_count;
        uint32_t score = 1;
        for (size_t i = 0; i < live.len; i++) {
            const Instr *source = source_of(live.at[i].value, pred);
            ValueState *state = allocator_state(a, live.at[i].value);
            bool in_register = allocator_location(a, source).kind != AT_SLOT;
            state->seen_in_register += in_register;
            state->seen_in_slot += allocator_state(a, source)->slot != NO_SLOT;
            score += in_register;
        }
        if (score <= best_score) continue;
        best = pred;
        best_score = score;
    }
    return best;
}

// How many registers a loop has left for values that only pass through it. Negative if it has not
// enough even for its own.
static int64_t spare_registers(const Allocator *a, const Block *header, Bank bank) {
    const LoopDemand *demand = &a->liveness->loops[header->loop->id];
    if (!(a->liveness->allocatable[bank] & ~demand->clobbers)) return -1;
    int64_t spare = (int64_t)a->isa->files[bank].allocatable.len - demand->pressure[bank];
    LiveVec live = a->liveness->live_in[header->id];
    for (size_t i = 0; i < live.len; i++)
        spare += bank_of(live.at[i].value->kind) == bank && live.at[i].distance >= EXIT_DISTANCE;
    return spare;
}

static void decide_for_loop(const Allocator *a, const Block *header, int64_t *spare,
                            Arrival *arrival) {
    bool is_param = is_param_of(arrival->value, header);
    if (*spare < 0) {
        arrival->wants_register = arrival->distance < CALL_DISTANCE;
        arrival->wants_slot = !is_param;
    } else {
        bool is_used = arrival->distance < EXIT_DISTANCE;
        arrival->wants_register =
            is_used || (*spare > 0 && (is_param || arrival->reg != NO_REGISTER));
        *spare -= arrival->wants_register && !is_used;
        arrival->wants_slot = !is_param && arrival->slot != NO_SLOT;
    }
    // It is better moved out of harm's way here than on every turn.
    RegisterSet crossed = a->liveness->crossed[arrival->value->id];
    if (arrival->reg != NO_REGISTER && crossed & register_bit(arrival->reg))
        arrival->reg = NO_REGISTER;
}

static void decide_for_join(const Allocator *a, uint32_t likely_count, bool arrives_in_register,
                            Arrival *arrival) {
    const ValueState *state = allocator_state(a, arrival->value);
    // What goes straight on round a loop should be where the loop's header wants it.
    const Instr *next = state->partner;
    if (arrival->value->op == OP_PARAM && next && next->op == OP_PARAM &&
        cfg_is_header(next->block) && next->block->id < arrival->value->block->id &&
        allocator_state(a, next)->hint != NO_REGISTER)
        arrival->reg = allocator_state(a, next)->hint;
    arrival->wants_slot = state->seen_in_slot == likely_count;
    arrival->wants_register =
        state->seen_in_register == likely_count ||
        (arrives_in_register && arrival->distance % EXIT_DISTANCE < CALL_DISTANCE);
}

static int compare_arrivals(const void *left, const void *right) {
    const Arrival *x = left;
    const Arrival *y = right;
    if (x->distance != y->distance) return x->distance < y->distance ? -1 : 1;
    return x->value->id < y->value->id ? -1 : 1;
}

// Those that are needed soonest come first.
static Arrival *list_arrivals(Allocator *a, const Block *block) {
    LiveVec live = a->liveness->live_in[block->id];
    uint32_t likely_count = 0;
    const Block *followed = survey(a, block, &likely_count);
    allocator_restore(a, a->exits[followed->id]);

    Arrival *arrivals = NEW(a->proc->arena, Arrival, live.len);
    for (size_t i = 0; i < live.len; i++) {
        Instr *value = live.at[i].value;
        const Instr *source = source_of(value, followed);
        const ValueState *from = allocator_state(a, source);
        arrivals[i] = (Arrival){value, live.at[i].distance, from->reg, from->slot, false, false};
        if (!cfg_is_header(block))
            decide_for_join(a, likely_count, allocator_location(a, source).kind != AT_SLOT,
                            &arrivals[i]);
        allocator_state(a, value)->seen_in_register = allocator_state(a, value)->seen_in_slot = 0;
    }
    qsort(arrivals, live.len, sizeof *arrivals, compare_arrivals);

    int64_t spare[BANK_COUNT] = {0};
    for (int bank = 0; bank < BANK_COUNT && cfg_is_header(block); bank++)
        spare[bank] = spare_registers(a, block, bank);
    unsigned taken[BANK_COUNT] = {0};
    for (size_t i = 0; i < live.len; i++) {
        Bank bank = bank_of(arrivals[i].value->kind);
        if (cfg_is_header(block)) decide_for_loop(a, block, &spare[bank], &arrivals[i]);
        arrivals[i].wants_register &= taken[bank] < a->isa->files[bank].allocatable.len;
        arrivals[i].wants_slot |= !arrivals[i].wants_register;
        taken[bank] += arrivals[i].wants_register;
    }
    return arrivals;
}

static void stay_in_place(Allocator *a, const Arrival *arrival) {
    if (arrival->wants_register && arrival->reg != NO_REGISTER && !a->in_register[arrival->reg])
        allocator_bind_register(a, arrival->value, arrival->reg);
    if (arrival->wants_slot && arrival->slot != NO_SLOT)
        allocator_bind_slot(a, arrival->value, arrival->slot);
}

static void find_place(Allocator *a, const Arrival *arrival) {
    Instr *value = arrival->value;
    const ValueState *state = allocator_state(a, value);
    if (arrival->wants_register && state->reg == NO_REGISTER) {
        RegisterSet free = allocator_free_registers(a, value);
        allocator_bind_register(a, value, allocator_choose(a, value, free, NO_REGISTER, 0));
    }
    if (arrival->wants_slot && state->slot == NO_SLOT) allocator_bind_slot(a, value, NO_SLOT);
}

void allocator_enter_merge(Allocator *a, const Block *block) {
    const Arrival *arrivals = list_arrivals(a, block);
    size_t count = a->liveness->live_in[block->id].len;
    allocator_clear(a);
    // A value that lives on has the first claim to its place, before a parameter that copies it.
    for (size_t i = 0; i < count; i++)
        if (!is_param_of(arrivals[i].value, block)) stay_in_place(a, &arrivals[i]);
    for (size_t i = 0; i < count; i++)
        if (is_param_of(arrivals[i].value, block)) stay_in_place(a, &arrivals[i]);
    for (size_t i = 0; i < count; i++) find_place(a, &arrivals[i]);

    // What is reloaded or computed in a loop should be where the next turn expects it.
    for (size_t i = 0; i < count && cfg_is_header(block); i++) {
        ValueState *state = allocator_state(a, arrivals[i].value);
        if (state->reg != NO_REGISTER) state->hint = state->reg;
        if (state->slot == NO_SLOT || !is_param_of(arrivals[i].value, block)) continue;
        VEC_GROW(a->proc->arena, &a->slot_kept_until, state->slot + 1);
        a->slot_kept_until.at[state->slot] =
            MAX(a->slot_kept_until.at[state->slot], block->loop->end);
    }
    a->entries[block->id] = allocator_save(a);
}

void allocator_resolve_jump(Allocator *a, const Block *block) {
    allocator_restore(a, a->exits[block->id]);
    BindingVec entry = a->entries[block->succs.at[0]->id];
    for (size_t i = 0; i < entry.len; i++) {
        Residence to = entry.at[i];
        const Instr *source = source_of(to.value, block);
        Location from = allocator_location(a, source);
        if (to.reg != NO_REGISTER) moves_add(&a->moves, at_register(to.reg), from, to.value);
        if (to.slot != NO_SLOT && to.slot != allocator_state(a, source)->slot)
            moves_add(&a->moves, at_slot(to.slot), from, to.value);
    }
    StepVec *steps = &a->code[block->id].steps;
    Step jump = VEC_POP(steps);
    moves_flush(&a->moves, steps);
    VEC_PUSH(a->proc->arena, steps, jump);
}
