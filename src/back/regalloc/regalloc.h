// regalloc.h: puts values in registers and stack slots.
//
// The result is a list of steps for each block: its instructions with the locations of their
// operands, and moves between them. Constants stay constants. An instruction's result may share a
// register with any operand that dies there. By the time of a call, a return, a raise or a jump,
// the moves have put everything where it is expected.
#ifndef BACK_REGALLOC_REGALLOC_H
#define BACK_REGALLOC_REGALLOC_H

#include "back/ssa/isa.h"

enum { SLOT_BYTES = 8 };

typedef enum { AT_NOWHERE, AT_REGISTER, AT_SLOT, AT_CONSTANT } LocationKind;

typedef struct {
    LocationKind kind;
    uint32_t index;
    const Instr *constant;
} Location;

static inline Location at_register(unsigned reg) { return (Location){AT_REGISTER, reg, NULL}; }
static inline Location at_slot(uint32_t slot) { return (Location){AT_SLOT, slot, NULL}; }
static inline Location at_constant(const Instr *constant) {
    return (Location){AT_CONSTANT, 0, constant};
}
static inline bool location_eq(Location a, Location b) {
    return a.kind == b.kind && a.index == b.index && a.constant == b.constant;
}

// Where the values are that outlive a call or a reserve.
typedef struct {
    RegisterSet registers;
    VEC(uint32_t) slots;
} Roots;

typedef struct {
    const Instr *instr; // NULL for a move of args[0], which may use no scratch but for a constant.
    const Instr *moved; // The value that a move is for.
    Location result;
    Location *args;
    const Roots *roots; // NULL unless it can collect.
} Step;
typedef VEC(Step) StepVec;

// The frame exists only where it is needed. If a jump and its target differ, the jump adjusts the
// stack. Any other successor keeps its predecessor's frame, or makes one.
typedef struct {
    StepVec steps;
    bool has_frame;
} BlockCode;

typedef struct {
    BlockCode *blocks;   // By id.
    bool has_handlers;   // Then the frame starts with the machine's `handler_slots`.
    uint32_t slot_count; // The last of them hold the procedure's local blocks.
} Allocation;

// Also records in the function's summary which registers it preserves. It preserves none in a
// block that only an exception can leave, as no caller then needs them.
Allocation ssa_allocate_registers(const Proc *proc);

static inline bool block_calls_under_handler(const Block *block) {
    return ssa_is_call(ssa_exit(block)) && ssa_exit(block)->op != OP_POLL;
}

static inline bool block_abandons_registers(const Block *block) {
    return ssa_exit(block)->op == OP_RAISE || ssa_exit(block)->op == OP_UNREACHABLE;
}

#endif
