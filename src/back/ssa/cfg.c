// cfg.c: analyses of control flow. None recurses, as a procedure may be very long.
#include "back/ssa/cfg.h"

// Order

typedef struct {
    Block *block;
    uint32_t pending; // Successors not yet visited.
} Visit;

static void renumber(Proc *proc) {
    for (uint32_t b = 0; b < proc->blocks.len; b++) {
        proc->blocks.at[b]->id = b;
        proc->blocks.at[b]->preds.len = 0;
    }
    for (size_t b = 0; b < proc->blocks.len; b++) {
        Block *block = proc->blocks.at[b];
        for (size_t s = 0; s < block->succs.len; s++)
            VEC_PUSH(proc->arena, &block->succs.at[s]->preds, block);
    }
}

// Successors are visited last to first, so that the first directly follows its block.
void cfg_order(Proc *proc) {
    uint32_t count = proc->blocks.len;
    bool *seen = NEW(proc->arena, bool, count);
    Visit *stack = NEW(proc->arena, Visit, count);
    size_t depth = 0;
    uint32_t first = count;
    stack[depth++] = (Visit){proc->blocks.at[0], proc->blocks.at[0]->succs.len};
    while (depth > 0) {
        Visit *top = &stack[depth - 1];
        if (top->pending == 0) {
            proc->blocks.at[--first] = top->block;
            depth--;
            continue;
        }
        Block *next = top->block->succs.at[--top->pending];
        if (seen[next->id]) continue;
        seen[next->id] = true;
        stack[depth++] = (Visit){next, next->succs.len};
    }
    proc->blocks.at += first;
    proc->blocks.len -= first;
    proc->blocks.cap -= first;
    renumber(proc);
}

// Dominators, after Cooper, Harvey and Kennedy.

// A block that was climbed earlier in the same search lies under `found` already. So a long chain
// whose blocks share a successor, such as a handler, is climbed only once.
static Block *common_dominator(Block *found, Block *other, uint32_t *climbed, uint32_t search) {
    while (found != other && climbed[other->id] != search) {
        Block **lower = found->id > other->id ? &found : &other;
        climbed[(*lower)->id] = search;
        *lower = (*lower)->dominator;
    }
    return found;
}

static void find_dominators(Proc *proc) {
    Block *entry = proc->blocks.at[0];
    for (size_t b = 0; b < proc->blocks.len; b++) proc->blocks.at[b]->dominator = NULL;
    uint32_t *climbed = NEW(proc->arena, uint32_t, proc->blocks.len), search = 0;
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t b = 1; b < proc->blocks.len; b++) {
            Block *block = proc->blocks.at[b];
            Block *found = NULL;
            search++;
            for (size_t p = block->preds.len; p-- > 0;) {
                Block *pred = block->preds.at[p];
                if (pred != entry && !pred->dominator) continue;
                found = found ? common_dominator(found, pred, climbed, search) : pred;
            }
            changed |= found != block->dominator;
            block->dominator = found;
        }
    }
}

static void number_dominator_tree(Proc *proc) {
    uint32_t *size = NEW(proc->arena, uint32_t, proc->blocks.len);
    for (size_t b = proc->blocks.len; b-- > 0;) {
        size[b]++;
        if (b > 0) size[proc->blocks.at[b]->dominator->id] += size[b];
    }
    // A block's tree_leave grows as its children take their intervals.
    for (size_t b = 0; b < proc->blocks.len; b++) {
        Block *block = proc->blocks.at[b];
        block->tree_enter = b > 0 ? block->dominator->tree_leave : 0;
        block->tree_leave = block->tree_enter + 1;
        if (b > 0) block->dominator->tree_leave += size[b];
    }
}

Block **cfg_dominator_order(const Proc *proc) {
    Block **order = NEW(proc->arena, Block *, proc->blocks.len);
    for (size_t b = 0; b < proc->blocks.len; b++)
        order[proc->blocks.at[b]->tree_enter] = proc->blocks.at[b];
    return order;
}

// Loops

static void push_preds(Proc *proc, BlockVec *work, const Block *block) {
    for (size_t p = 0; p < block->preds.len; p++) VEC_PUSH(proc->arena, work, block->preds.at[p]);
}

// `work` holds the sources of the back edges. Inner loops have been found already.
static void fill_loop(Proc *proc, Block *header, BlockVec *work) {
    Loop *loop = NEW(proc->arena, Loop, 1);
    loop->header = header;
    header->loop = loop;
    while (work->len > 0) {
        Block *block = VEC_POP(work);
        if (!block->loop) {
            block->loop = loop;
            push_preds(proc, work, block);
            continue;
        }
        Loop *inner = block->loop;
        while (inner->parent) inner = inner->parent;
        if (inner == loop) continue;
        inner->parent = loop;
        push_preds(proc, work, inner->header);
    }
}

static void find_loops(Proc *proc) {
    BlockVec work = {0};
    for (size_t b = 0; b < proc->blocks.len; b++) proc->blocks.at[b]->loop = NULL;
    for (size_t b = proc->blocks.len; b-- > 0;) {
        Block *block = proc->blocks.at[b];
        for (size_t p = 0; p < block->preds.len; p++)
            if (cfg_dominates(block, block->preds.at[p]))
                VEC_PUSH(proc->arena, &work, block->preds.at[p]);
        if (work.len > 0) fill_loop(proc, block, &work);
    }
    proc->loops.len = 0;
    for (size_t b = 0; b < proc->blocks.len; b++) {
        if (!cfg_is_header(proc->blocks.at[b])) continue;
        Loop *loop = proc->blocks.at[b]->loop;
        loop->id = proc->loops.len;
        loop->depth = loop->parent ? loop->parent->depth + 1 : 1;
        VEC_PUSH(proc->arena, &proc->loops, loop);
    }
}

// Each header takes a run of positions for its whole loop, whose `end` then grows through it.
static void gather_loops(Proc *proc) {
    uint32_t *size = NEW(proc->arena, uint32_t, proc->loops.len);
    for (size_t b = 0; b < proc->blocks.len; b++)
        if (proc->blocks.at[b]->loop) size[proc->blocks.at[b]->loop->id]++;
    for (size_t l = proc->loops.len; l-- > 0;)
        if (proc->loops.at[l]->parent) size[proc->loops.at[l]->parent->id] += size[l];

    Block **order = NEW(proc->arena, Block *, proc->blocks.len);
    uint32_t outermost_end = 0;
    for (size_t b = 0; b < proc->blocks.len; b++) {
        Block *block = proc->blocks.at[b];
        Loop *loop = block->loop;
        if (loop && loop->header == block) {
            uint32_t *outer_end = loop->parent ? &loop->parent->end : &outermost_end;
            loop->end = *outer_end;
            *outer_end += size[loop->id];
        }
        order[loop ? loop->end++ : outermost_end++] = block;
    }
    proc->blocks.at = order;
    proc->blocks.cap = proc->blocks.len;
    renumber(proc);
}

Block *cfg_preheader(const Loop *loop) {
    Block *found = NULL;
    for (size_t p = 0; p < loop->header->preds.len; p++) {
        Block *pred = loop->header->preds.at[p];
        if (cfg_in_loop(loop, pred)) continue;
        if (found) return NULL;
        found = pred;
    }
    return found;
}

// Cold blocks

// A block is doomed if every path from it raises or stops, without going round a loop.
static bool *find_doomed(const Proc *proc) {
    bool *doomed = NEW(proc->arena, bool, proc->blocks.len);
    for (size_t b = proc->blocks.len; b-- > 0;) {
        const Block *block = proc->blocks.at[b];
        Op exit = ssa_exit(block)->op;
        bool all_doomed = exit != OP_RETURN && exit != OP_TAIL_CALL;
        for (size_t s = 0; s < block->succs.len; s++) all_doomed &= doomed[block->succs.at[s]->id];
        doomed[b] = all_doomed;
    }
    return doomed;
}

static bool is_cold_edge(const Block *from, const Block *to, const bool *doomed) {
    if (from->is_cold || (doomed[to->id] && !doomed[from->id])) return true;
    return !ssa_is(ssa_exit(from), IS_EXIT) && to == from->succs.at[1];
}

static void find_cold_blocks(const Proc *proc) {
    const bool *doomed = find_doomed(proc);
    for (size_t b = 1; b < proc->blocks.len; b++) {
        Block *block = proc->blocks.at[b];
        bool is_cold = true;
        for (size_t p = 0; p < block->preds.len && is_cold; p++) {
            const Block *pred = block->preds.at[p];
            is_cold = pred->id < b && is_cold_edge(pred, block, doomed);
        }
        block->is_cold = is_cold;
    }
}

void cfg_analyse(Proc *proc) {
    cfg_order(proc);
    find_dominators(proc);
    number_dominator_tree(proc);
    find_loops(proc);
    if (proc->loops.len > 0) gather_loops(proc);
    find_cold_blocks(proc);
}
