// moves.h: orders moves that must seem to happen at once.
#ifndef BACK_REGALLOC_MOVES_H
#define BACK_REGALLOC_MOVES_H

#include "back/regalloc/regalloc.h"

typedef struct {
    Location to, from;
    const Instr *value;
} Move;

typedef struct {
    uint32_t readers;
    uint32_t writer; // One more than the position of the move that is yet to write here, or 0.
} MoveTraffic;

// {.arena = a, .machine = m} is empty.
typedef struct {
    Arena *arena;
    const Isa *isa;
    VEC(Move) pending;
    VEC(MoveTraffic) traffic; // By register, and then by slot.
} ParallelMove;

// No two have the same destination.
void moves_add(ParallelMove *moves, Location to, Location from, const Instr *value);

// Appends steps that do the pending moves, breaking cycles through a scratch register.
void moves_flush(ParallelMove *moves, StepVec *steps);

#endif
