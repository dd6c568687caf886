// allocator.h: the state that the parts of the register allocator share.
#ifndef BACK_REGALLOC_ALLOCATOR_H
#define BACK_REGALLOC_ALLOCATOR_H

#include "back/regalloc/liveness.h"
#include "back/regalloc/moves.h"

#define NO_SLOT UINT32_MAX

// A value may be in a register and in a slot at once.
typedef struct {
    Instr *value;
    Register reg;
    uint32_t slot;
} Residence;
typedef VEC(Residence) BindingVec;

typedef struct {
    Register reg;
    uint32_t slot;
    int64_t urgency; // Of its next use; see liveness.h.

    Register hint;      // Where a convention or a jump's target will want it.
    Instr *partner;     // A later value that it would gain by sharing a register with.
    uint32_t home_slot; // Tried first, so that paths agree when they meet.

    // While a merge is being decided: how many of its likely predecessors have it where.
    uint32_t seen_in_register, seen_in_slot;
} ValueState;

typedef struct {
    const Proc *proc;
    const Isa *isa;
    Liveness *liveness;
    ParallelMove moves;
    BlockCode *code;     // By block.
    BindingVec *entries; // By block, for the targets of jumps.
    BindingVec *exits;   // By block.

    ValueState *values; // By id.
    Instr *in_register[MAX_REGISTERS];
    RegisterSet occupied;
    InstrVec in_slot;

    uint32_t first_free_slot; // No slot below it is free.
    uint32_t slot_count;
    VEC(uint32_t) slot_kept_until; // For a loop's parameter: the id of the block after the loop.
    const Block *block;
} Allocator;

static inline ValueState *allocator_state(const Allocator *a, const Instr *value) {
    return &a->values[value->id];
}

// allocator.c. These change the bindings, and make no code.

void allocator_find_hints(Allocator *a);
Register allocator_preference(const Allocator *a, const Instr *value, RegisterSet among);
RegisterSet allocator_free_registers(const Allocator *a, const Instr *value);
// `among` is not empty. `nearby` is taken if nothing is preferred, and `wanted` only at need.
Register allocator_choose(const Allocator *a, const Instr *value, RegisterSet among,
                          Register nearby, RegisterSet wanted);

void allocator_bind_register(Allocator *a, Instr *value, Register reg);
void allocator_bind_slot(Allocator *a, Instr *value, uint32_t preferred); // Or any that is free.
void allocator_release_register(Allocator *a, const Instr *value);
void allocator_release(Allocator *a, const Instr *value);
Location allocator_location(const Allocator *a, const Instr *value); // Its register if it has one.

BindingVec allocator_save(const Allocator *a);
void allocator_clear(Allocator *a);
void allocator_restore(Allocator *a, BindingVec bindings);

// merge.c

// Decides where everything is at the start of a jump's target, and binds it so.
void allocator_enter_merge(Allocator *a, const Block *block);
// Adds the moves that lead from the end of a block to the start of its jump's target.
void allocator_resolve_jump(Allocator *a, const Block *block);

#endif
