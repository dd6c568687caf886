// counter.h: recognises the parameters that count the turns of a loop.
#ifndef SSA_COUNTER_H
#define SSA_COUNTER_H

#include "ssa/cfg.h"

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
