// rotate.c: a loop that starts with its test gets a copy of it in front, and so ends with it.
//   while c do body done      =>      if c then repeat body until not c
// A turn then takes one jump, and what is hoisted or spilled is so only if the body runs.
#include "back/ssa/passes/counter.h"
#include "back/ssa/passes/duplicate.h"
#include "back/ssa/passes/passes.h"

// Admits `i < String.length s`, the longest of the usual tests.
enum { MOST_TEST_INSTRS = 10 };

// Whether the header only tests, and the rest of the loop comes after it.
static bool starts_with_test(const Loop *loop) {
    const Block *header = loop->header;
    if (ssa_exit(header)->op != OP_BRANCH || !ssa_can_duplicate(header, MOST_TEST_INSTRS))
        return false;
    bool first_stays = cfg_in_loop(loop, header->succs.at[0]);
    if (first_stays == cfg_in_loop(loop, header->succs.at[1])) return false;
    if (header->succs.at[first_stays]->is_cold) return false;
    for (size_t i = 0; i < header->instrs.len; i++)
        if (header->instrs.at[i]->op == OP_STORE) return false;

    // A `for` loop's test is at its end already, even if its whole body is the header.
    CountedLoop counted;
    return !ssa_match_counted_loop(loop, &counted) || counted.latch->instrs.len > 2;
}

bool ssa_rotate_loops(Proc *proc) {
    BlockVec entries = {0};
    for (size_t l = 0; l < proc->loops.len; l++) {
        Block *preheader = cfg_preheader(proc->loops.at[l]);
        if (preheader && starts_with_test(proc->loops.at[l]))
            VEC_PUSH(proc->arena, &entries, preheader);
    }
    return ssa_duplicate_targets(proc, entries);
}
