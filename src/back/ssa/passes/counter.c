// counter.c: a counted loop steps before it tests, so that each turn ends with a single branch.
//   branch i == n, exit, latch               j = add i, 2
//   latch: j = add i, 2; jump b(j)     =>    branch j == n + 2, exit, b(j)
// Both sides wrap round alike, so the test is the same.
#include "back/ssa/passes/counter.h"
#include "back/ssa/algebra.h"
#include "back/ssa/passes/passes.h"

bool ssa_match_counted_loop(const Loop *loop, CountedLoop *found) {
    BlockVec preds = loop->header->preds;
    if (preds.len != 2 || !cfg_preheader(loop)) return false;
    Block *latch = preds.at[cfg_in_loop(loop, preds.at[1])];
    if (latch->preds.len != 1) return false;
    Instr *branch = ssa_exit(latch->preds.at[0]);
    if (branch->op != OP_BRANCH ||
        branch->cond != (branch->block->succs.at[0] == latch ? COND_NE : COND_EQ))
        return false;

    *found = (CountedLoop){.branch = branch, .latch = latch, .last = branch->args.at[1]};
    const Instr *counter = branch->args.at[0];
    if (counter->op != OP_PARAM || counter->block != loop->header) return false;
    found->next = ssa_exit(latch)->args.at[counter->imm];
    return !cfg_in_loop(loop, found->last->block) &&
           ssa_match(found->next, OP_ADD, &found->counter, &found->step) &&
           found->counter == counter;
}

// If the counter is needed after the loop, stepping it first would only cost a copy.
static bool *find_used_after_loop(const Proc *proc) {
    bool *is_used = NEW(proc->arena, bool, proc->instr_count);
    for (size_t b = 0; b < proc->blocks.len; b++) {
        const Block *block = proc->blocks.at[b];
        for (size_t i = 0; i < block->instrs.len; i++) {
            InstrVec args = block->instrs.at[i]->args;
            for (size_t k = 0; k < args.len; k++) {
                const Block *home = args.at[k]->block;
                if (home && home->loop && !cfg_in_loop(home->loop, block))
                    is_used[args.at[k]->id] = true;
            }
        }
    }
    return is_used;
}

static void step_first(Proc *proc, const Loop *loop, const CountedLoop *counted) {
    Instr *step = counted->next->args.at[1];
    Instr *end = ssa_instr(proc, OP_ADD, KIND_WORD, ARGS(counted->last, step));
    ssa_insert_before_exit(proc, cfg_preheader(loop), end);
    Instr *next = ssa_clone(proc, counted->next);
    ssa_insert_before_exit(proc, counted->branch->block, next);
    ssa_replace(counted->next, next);
    counted->branch->args.at[0] = next;
    counted->branch->args.at[1] = end;
}

bool ssa_step_counters(Proc *proc) {
    if (proc->loops.len == 0) return false;
    const bool *is_used_after = find_used_after_loop(proc);
    bool changed = false;
    for (size_t l = 0; l < proc->loops.len; l++) {
        CountedLoop counted;
        if (!ssa_match_counted_loop(proc->loops.at[l], &counted)) continue;
        bool only_steps = counted.latch->instrs.len == 2 && counted.next->block == counted.latch;
        if (!only_steps || is_used_after[counted.counter->id]) continue;
        step_first(proc, proc->loops.at[l], &counted);
        changed = true;
    }
    return changed;
}
