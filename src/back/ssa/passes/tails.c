// tails.c: copies a small block into a predecessor, where that saves a jump or decides its branch.
//   b1: jump b3(1)
//   b3(x): branch x != 1, b4, b5      =>      b1: jump b5
#include "back/ssa/passes/duplicate.h"
#include "back/ssa/passes/passes.h"

// Each counts the exit, and allows a copy of about the size of the moves and the jump that it
// saves.
enum { MOST_RETURN_INSTRS = 4, MOST_DECIDED_INSTRS = 3 };

static bool is_decided_by(const Instr *jump, const Block *target) {
    const Instr *branch = ssa_exit(target);
    if (branch->op != OP_BRANCH || branch->args.at[1]->op != OP_INT) return false;
    const Instr *tested = branch->args.at[0];
    if (tested->op != OP_PARAM || tested->block != target) return false;
    const Instr *arg = jump->args.at[tested->imm];
    return arg->op == OP_INT || (arg->op == OP_NEW && branch->cond >= COND_DISJOINT);
}

static bool is_worth_copying(const Block *source) {
    const Block *target = source->succs.at[0];
    if (source->is_cold || cfg_is_header(target)) return false;
    if (ssa_exit(target)->op == OP_RETURN) return ssa_can_duplicate(target, MOST_RETURN_INSTRS);
    return is_decided_by(ssa_exit(source), target) &&
           ssa_can_duplicate(target, MOST_DECIDED_INSTRS);
}

bool ssa_copy_tails(Proc *proc) {
    BlockVec sources = {0};
    for (size_t b = 0; b < proc->blocks.len; b++) {
        Block *block = proc->blocks.at[b];
        if (ssa_exit(block)->op == OP_JUMP && is_worth_copying(block))
            VEC_PUSH(proc->arena, &sources, block);
    }
    return ssa_duplicate_targets(proc, sources);
}
