// arrangement.h: which of a procedure's blocks are written, and in what order.
#ifndef BACK_NATIVE_ARRANGEMENT_H
#define BACK_NATIVE_ARRANGEMENT_H

#include "back/regalloc/regalloc.h"

typedef struct {
    BlockVec order;             // The entry comes first.
    const Block **destinations; // By id: the block itself or, if that would only jump, its target.
} Arrangement;

// Needs cfg_analyse. `has_one_frame` if the frame lasts from the entry to the exits, so that no
// jump adjusts the stack.
Arrangement arrange_blocks(const Proc *proc, const Allocation *allocation, bool has_one_frame);

static inline const Block *arranged_destination(const Arrangement *a, const Block *block) {
    return a->destinations[block->id];
}

// What the block at this position can fall into, or NULL.
static inline const Block *arranged_after(const Arrangement *a, size_t position) {
    return position + 1 < a->order.len ? a->order.at[position + 1] : NULL;
}

#endif
