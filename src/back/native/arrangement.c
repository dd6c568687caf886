// arrangement.c: cold blocks go last, and the rest stay in reverse postorder, with loops together.
#include "back/native/arrangement.h"

// Such a block splits an edge, and turned out to need no moves.
static bool only_jumps(const Allocation *allocation, const Block *block) {
    if (block->preds.len != 1 || ssa_exit(block->preds.at[0])->op == OP_JUMP) return false;
    return ssa_exit(block)->op == OP_JUMP && allocation->blocks[block->id].steps.len == 1;
}

static bool passes_frame_on(const Allocation *allocation, const Block *block) {
    return allocation->slot_count == 0 || allocation->blocks[block->preds.at[0]->id].has_frame ==
                                              allocation->blocks[block->succs.at[0]->id].has_frame;
}

Arrangement arrange_blocks(const Proc *proc, const Allocation *allocation, bool has_one_frame) {
    Arrangement a = {.destinations = NEW(proc->arena, const Block *, proc->blocks.len)};
    for (int is_cold = 0; is_cold <= 1; is_cold++) {
        for (size_t b = 0; b < proc->blocks.len; b++) {
            Block *block = proc->blocks.at[b];
            if (block->is_cold != is_cold) continue;
            bool is_skipped = only_jumps(allocation, block) &&
                              (has_one_frame || passes_frame_on(allocation, block));
            a.destinations[block->id] = is_skipped ? block->succs.at[0] : block;
            if (!is_skipped) VEC_PUSH(proc->arena, &a.order, block);
        }
    }
    return a;
}
