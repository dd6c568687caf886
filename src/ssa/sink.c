// sink.c: moves a computation down to the one branch that needs it.
//   l = load [t]; r = load [t + 16]            branch x < y, b1, b2
//   branch x < y, b1, b2                 =>    b1: l = load [t]
//   b1: ... l      b2: ... r                   b2: r = load [t + 16]
// Nothing passes a call, as that would keep its operands alive, and in the stack, meanwhile.
#include "ssa/passes.h"

enum { MOST_STEPS = 8 };

// The interval of the dominator tree that holds all of a value's uses.
typedef struct {
    uint32_t enter, leave;
} Reach;

typedef struct {
    Proc *proc;
    Reach *reaches;     // By value.
    InstrVec *arrivals; // By block, last first.
    bool *has_call;     // By block.
} Sinker;

static void note_uses(Sinker *s, const Instr *user) {
    for (size_t i = 0; i < user->args.len; i++) {
        Reach *reach = &s->reaches[user->args.at[i]->id];
        uint32_t enter = user->block->tree_enter;
        reach->enter = reach->leave == 0 ? enter : MIN(reach->enter, enter);
        reach->leave = MAX(reach->leave, enter + 1);
    }
}

// With more operands, more would be live on the way than is saved.
static bool can_sink(const Instr *instr) {
    size_t variables = 0;
    for (size_t i = 0; i < instr->args.len; i++)
        variables += !ssa_is(instr->args.at[i], IS_CONSTANT);
    if (instr->op == OP_LOAD)
        return variables <= 1 &&
               (instr->access.memory == MEMORY_FIXED || instr->access.memory == MEMORY_GLOBAL);
    return ssa_is(instr, IS_PURE) && variables <= 2;
}

static Block *successor_within(const Block *block, Reach reach) {
    for (size_t i = 0; i < block->succs.len && ssa_exit(block)->op == OP_BRANCH; i++) {
        Block *succ = block->succs.at[i];
        if (succ->tree_enter <= reach.enter && reach.leave <= succ->tree_leave) return succ;
    }
    return NULL;
}

static Block *destination(const Sinker *s, const Instr *instr) {
    Block *block = instr->block;
    for (int steps = 0; steps < MOST_STEPS && (steps == 0 || !s->has_call[block->id]); steps++) {
        Block *next = successor_within(block, s->reaches[instr->id]);
        if (!next) break;
        block = next;
    }
    return block;
}

static bool sink_from(Sinker *s, Block *block) {
    InstrVec instrs = block->instrs;
    size_t first_kept = instrs.len;
    for (size_t i = instrs.len; i-- > 0;) {
        Instr *instr = instrs.at[i];
        s->has_call[block->id] |= ssa_is_call(instr);
        if (!s->has_call[block->id] && can_sink(instr)) instr->block = destination(s, instr);
        if (instr->block == block)
            instrs.at[--first_kept] = instr;
        else
            VEC_PUSH(s->proc->arena, &s->arrivals[instr->block->id], instr);
        note_uses(s, instr);
    }
    block->instrs.at += first_kept;
    block->instrs.cap = block->instrs.len -= (uint32_t)first_kept;
    return first_kept > 0;
}

static void receive(Sinker *s, Block *block) {
    InstrVec *arrivals = &s->arrivals[block->id];
    if (arrivals->len == 0) return;
    InstrVec own = block->instrs;
    block->instrs = (InstrVec){0};
    while (arrivals->len > 0) ssa_append(s->proc, block, VEC_POP(arrivals));
    for (size_t i = 0; i < own.len; i++) ssa_append(s->proc, block, own.at[i]);
}

// Backwards, so that the users of a value have moved before it does.
bool ssa_sink_values(Proc *proc) {
    Sinker s = {proc, NEW(proc->arena, Reach, proc->instr_count),
                NEW(proc->arena, InstrVec, proc->blocks.len),
                NEW(proc->arena, bool, proc->blocks.len)};
    bool changed = false;
    for (size_t b = proc->blocks.len; b-- > 0;) changed |= sink_from(&s, proc->blocks.at[b]);
    for (size_t b = 0; b < proc->blocks.len; b++) receive(&s, proc->blocks.at[b]);
    return changed;
}
