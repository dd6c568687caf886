// cfg.h: the order of blocks, their dominators and their loops.
#ifndef BACK_SSA_CFG_H
#define BACK_SSA_CFG_H

#include "back/ssa/ssa.h"

// Drops unreachable blocks, puts the rest in reverse postorder, numbers them by it and finds their
// predecessors.
void cfg_order(Proc *proc);

// Also finds dominators, natural loops and cold blocks, and brings each loop's blocks together.
void cfg_analyse(Proc *proc);

static inline bool cfg_dominates(const Block *a, const Block *b) {
    return a->tree_enter <= b->tree_enter && b->tree_leave <= a->tree_leave;
}

// A constant is in no block, and so in no loop.
static inline bool cfg_in_loop(const Loop *loop, const Block *block) {
    return block && loop->header->id <= block->id && block->id < loop->end;
}

static inline bool cfg_is_header(const Block *block) {
    return block->loop && block->loop->header == block;
}

static inline uint32_t cfg_depth(const Block *block) {
    return block->loop ? block->loop->depth : 0;
}

// The blocks in a walk of the dominator tree, parents first.
Block **cfg_dominator_order(const Proc *proc);

// The one block that enters the loop, or NULL if there are several.
Block *cfg_preheader(const Loop *loop);

#endif
