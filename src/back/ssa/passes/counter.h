// counter.h: recognises the parameters that count the turns of a loop.
#ifndef BACK_SSA_PASSES_COUNTER_H
#define BACK_SSA_PASSES_COUNTER_H

#include "back/ssa/cfg.h"

// The end of a `for` loop:
//     test:  branch counter == last, exit, latch
//     latch: next = add counter, step; jump header(next)
typedef struct {
    Instr *branch, *counter, *last, *next;
    Block *latch;
    int64_t step;
} CountedLoop;

bool ssa_match_counted_loop(const Loop *loop, CountedLoop *found);

#endif
