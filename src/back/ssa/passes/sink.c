// sink.c: moves a computation down towards its uses.
//   l = load [t]; r = load [t + 16]            branch x < y, b1, b2
//   branch x < y, b1, b2                 =>    b1: l = load [t]
//   b1: ... l      b2: ... r                   b2: r = load [t + 16]
// A load passes no call, as that would keep its block alive meanwhile. Arithmetic on one integer
// goes right down to its first use: it is no dearer to keep the operand, which is often kept
// anyway.
#include "back/ssa/passes/passes.h"

enum {
    MOST_STEPS = 16,   // Through the dominator tree, for each value; it keeps the pass linear.
    LONGEST_CHAIN = 8, // Of values that wait for one another; it bounds the recursion of `place`.
};

// The interval of the dominator tree that holds all of a value's uses.
typedef struct {
    uint32_t enter, leave;
} Reach;

typedef struct {
    Proc *proc;
    Block **by_tree_position;
    Reach *reaches;     // By value.
    bool *is_waiting;   // By value: its block is chosen, but not its place there.
    InstrVec *arrivals; // By block, last first.
    bool *has_call;     // By block.
} Sinker;

static size_t variable_count(const Instr *instr) {
    size_t count = 0;
    for (size_t i = 0; i < instr->args.len; i++) count += !ssa_is(instr->args.at[i], IS_CONSTANT);
    return count;
}

static bool goes_to_first_use(const Instr *instr) {
    if (instr->op == OP_LOAD) return instr->access.memory == MEMORY_GLOBAL;
    bool is_arithmetic = instr->op >= OP_ADD && instr->op <= OP_UNTAG && ssa_is(instr, IS_PURE);
    return is_arithmetic && variable_count(instr) <= 1;
}

// With more operands, more would be live on the way than is saved.
static bool goes_into_branches(const Instr *instr) {
    if (instr->op == OP_LOAD)
        return instr->access.memory == MEMORY_FIXED && variable_count(instr) <= 1;
    return ssa_is(instr, IS_PURE) && variable_count(instr) <= 2;
}

// Choosing blocks

static void note_uses(Sinker *s, const Instr *user) {
    for (size_t i = 0; i < user->args.len; i++) {
        Reach *reach = &s->reaches[user->args.at[i]->id];
        uint32_t enter = user->block->tree_enter;
        reach->enter = reach->leave == 0 ? enter : MIN(reach->enter, enter);
        reach->leave = MAX(reach->leave, enter + 1);
    }
}

static bool covers(const Block *block, Reach reach) {
    return block->tree_enter <= reach.enter && reach.leave <= block->tree_leave;
}

static Block *deepest_branch(const Sinker *s, const Instr *instr) {
    Block *block = instr->block;
    for (int steps = 0; steps < MOST_STEPS && !s->has_call[block->id]; steps++) {
        if (ssa_exit(block)->op != OP_BRANCH) break;
        Block *next = block->succs.at[!covers(block->succs.at[0], s->reaches[instr->id])];
        if (!covers(next, s->reaches[instr->id])) break;
        block = next;
    }
    return block;
}

// Nothing goes into a loop, or between a call and its results.
static bool can_receive(const Block *block, const Instr *instr) {
    return (!block->loop || cfg_in_loop(block->loop, instr->block)) &&
           block->instrs.at[0]->op != OP_INCOMING;
}

static Block *deepest_dominator(const Sinker *s, const Instr *instr) {
    Reach reach = s->reaches[instr->id];
    Block *block = s->by_tree_position[reach.enter];
    for (int steps = 0; steps < MOST_STEPS; steps++, block = block->dominator)
        if (block == instr->block || (covers(block, reach) && can_receive(block, instr)))
            return block;
    return instr->block;
}

static void choose_blocks(Sinker *s, Block *block) {
    for (size_t i = block->instrs.len; i-- > 0;) {
        Instr *instr = block->instrs.at[i];
        s->has_call[block->id] |= ssa_is_call(instr);
        s->is_waiting[instr->id] = goes_to_first_use(instr);
        if (s->is_waiting[instr->id])
            instr->block = deepest_dominator(s, instr);
        else if (goes_into_branches(instr))
            instr->block = deepest_branch(s, instr);
        VEC_PUSH(s->proc->arena, &s->arrivals[instr->block->id], instr);
        note_uses(s, instr);
    }
}

// Choosing places

static void place(Sinker *s, Instr *instr) {
    s->is_waiting[instr->id] = false;
    for (size_t i = 0; i < instr->args.len; i++)
        if (s->is_waiting[instr->args.at[i]->id]) place(s, instr->args.at[i]);
    ssa_append(s->proc, instr->block, instr);
}

static bool ends_long_chain(const Sinker *s, const Instr *instr) {
    for (int length = 0; length < LONGEST_CHAIN; length++) {
        instr = instr->args.at[ssa_is(instr->args.at[0], IS_CONSTANT) ? instr->args.len - 1 : 0];
        if (!s->is_waiting[instr->id]) return false;
    }
    return true;
}

static void fill_block(Sinker *s, Block *block) {
    InstrVec backwards = s->arrivals[block->id];
    block->instrs.len = 0;
    for (size_t i = backwards.len; i-- > 1;) {
        Instr *instr = backwards.at[i];
        if (!s->is_waiting[instr->id] || ends_long_chain(s, instr)) place(s, instr);
    }
    for (size_t i = backwards.len; i-- > 1;)
        if (s->is_waiting[backwards.at[i]->id]) place(s, backwards.at[i]);
    place(s, backwards.at[0]);
}

// Backwards, so that the users of a value have moved before it does.
bool ssa_sink_values(Proc *proc) {
    Arena *a = proc->arena;
    Sinker s = {.proc = proc,
                .by_tree_position = cfg_dominator_order(proc),
                .reaches = NEW(a, Reach, proc->instr_count),
                .is_waiting = NEW(a, bool, proc->instr_count),
                .arrivals = NEW(a, InstrVec, proc->blocks.len),
                .has_call = NEW(a, bool, proc->blocks.len)};
    for (size_t b = proc->blocks.len; b-- > 0;) choose_blocks(&s, proc->blocks.at[b]);
    for (size_t b = 0; b < proc->blocks.len; b++) fill_block(&s, proc->blocks.at[b]);
    return true;
}
