// reserves.c: neighbouring allocations share one test of the nursery's limit.
//   reserve 24; a = new 8                reserve 40; a = new 8
//   reserve 16; b = new 8          =>    b = new 32
// The nursery may hold gaps, so it does no harm if an unlikely path leaves in between.
#include "back/ssa/passes/passes.h"

// About the largest single allocation, for which every nursery has room.
enum { MOST_RESERVED_BYTES = 2048 };

// What a block inherits from its only predecessor.
typedef struct {
    Instr *reserve; // That later ones may join.
    int64_t shift;  // Of the latest that joined.
} Open;

static bool has_handler(const Instr *reserve) { return reserve == ssa_exit(reserve->block); }

static bool can_join(const Instr *open, const Instr *reserve) {
    return open && open->imm + reserve->imm <= MOST_RESERVED_BYTES &&
           has_handler(open) == has_handler(reserve);
}

static bool merge_in_block(const Proc *proc, Block *block, Open *open) {
    bool changed = false;
    for (size_t i = 0; i < block->instrs.len; i++) {
        Instr *instr = block->instrs.at[i];
        if (instr->op == OP_NEW) instr->imm += open->shift;
        if (ssa_is_call(instr) && !ssa_call_summary(proc, instr).never_collects) *open = (Open){0};
        if (instr->op != OP_RESERVE) continue;
        if (!can_join(open->reserve, instr)) {
            *open = (Open){instr, 0};
            continue;
        }
        open->shift = open->reserve->imm;
        open->reserve->imm += instr->imm;
        if (has_handler(instr))
            ssa_take_edge(block, 0);
        else
            ssa_replace(instr, open->reserve);
        changed = true;
    }
    return changed;
}

// The successor that control nearly always goes on to, or NULL.
static const Block *usual_successor(const Block *block) {
    const Instr *exit = ssa_exit(block);
    if (exit->op == OP_BRANCH && block->succs.at[0]->is_cold != block->succs.at[1]->is_cold)
        return block->succs.at[block->succs.at[0]->is_cold];
    bool goes_on =
        exit->op == OP_RESERVE || (exit->op == OP_JUMP && block->succs.at[0]->preds.len == 1);
    return goes_on ? block->succs.at[0] : NULL;
}

bool ssa_merge_reserves(Proc *proc) {
    Open *inherited = NEW(proc->arena, Open, proc->blocks.len);
    bool changed = false;
    for (size_t b = 0; b < proc->blocks.len; b++) {
        Open open = inherited[b];
        changed |= merge_in_block(proc, proc->blocks.at[b], &open);
        const Block *next = usual_successor(proc->blocks.at[b]);
        if (next) inherited[next->id] = open;
    }
    return changed;
}
