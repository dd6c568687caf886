// tidy.c: clears up after a pass, so that no pass need do so itself.
//   b0: jump b1(x)
//   b1(y): z = add y, 2      =>     b0: return x
//          return y
#include "back/ssa/passes/passes.h"

// The one value that every jump passes for a parameter, apart from itself; or NULL.
static Instr *sole_argument(const Block *block, size_t position) {
    Instr *found = NULL;
    for (size_t p = 0; p < block->preds.len; p++) {
        Instr *arg = ssa_resolve(ssa_exit(block->preds.at[p])->args.at[position]);
        if (arg == found || arg == block->params.at[position]) continue;
        if (found) return NULL;
        found = arg;
    }
    return found;
}

static void replace_trivial_params(const Proc *proc) {
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t b = 0; b < proc->blocks.len; b++) {
            const Block *block = proc->blocks.at[b];
            for (size_t i = 0; i < block->params.len; i++) {
                if (block->params.at[i]->replacement) continue;
                Instr *arg = sole_argument(block, i);
                if (arg) ssa_replace(block->params.at[i], arg);
                changed |= arg != NULL;
            }
        }
    }
}

// Dead code

typedef struct {
    Arena *arena;
    bool *is_live; // By id.
    InstrVec work;
} Marker;

static void mark(Marker *m, Instr *instr) {
    if (m->is_live[instr->id]) return;
    m->is_live[instr->id] = true;
    VEC_PUSH(m->arena, &m->work, instr);
}

// A jump's argument is live only if its parameter is.
static void mark_inputs(Marker *m, Instr *instr) {
    ssa_resolve_args(instr);
    if (instr->op == OP_PARAM) {
        BlockVec preds = instr->block->preds;
        for (size_t p = 0; p < preds.len; p++)
            mark(m, ssa_resolve(ssa_exit(preds.at[p])->args.at[instr->imm]));
    } else if (instr->op != OP_JUMP) {
        for (size_t i = 0; i < instr->args.len; i++) mark(m, instr->args.at[i]);
    }
}

static const bool *find_live(const Proc *proc) {
    Marker m = {.arena = proc->arena, .is_live = NEW(proc->arena, bool, proc->instr_count)};
    for (size_t b = 0; b < proc->blocks.len; b++) {
        InstrVec instrs = proc->blocks.at[b]->instrs;
        for (size_t i = 0; i < instrs.len; i++) {
            if (!ssa_is(instrs.at[i], IS_KEPT) || instrs.at[i]->replacement) continue;
            m.is_live[instrs.at[i]->id] = true;
            mark_inputs(&m, instrs.at[i]);
            while (m.work.len > 0) mark_inputs(&m, VEC_POP(&m.work));
        }
    }
    return m.is_live;
}

// Keeps the items of `list` whose counterparts in `judged` are live.
static void keep_live(InstrVec *list, InstrVec judged, const bool *is_live) {
    uint32_t kept = 0;
    for (size_t i = 0; i < judged.len; i++)
        if (is_live[judged.at[i]->id]) list->at[kept++] = list->at[i];
    list->len = kept;
}

static void remove_dead(const Proc *proc) {
    const bool *is_live = find_live(proc);
    for (size_t b = 0; b < proc->blocks.len; b++) {
        Block *block = proc->blocks.at[b];
        keep_live(&block->instrs, block->instrs, is_live);
        if (ssa_exit(block)->op == OP_JUMP)
            keep_live(&ssa_exit(block)->args, block->succs.at[0]->params, is_live);
    }
    for (size_t b = 0; b < proc->blocks.len; b++) {
        InstrVec *params = &proc->blocks.at[b]->params;
        keep_live(params, *params, is_live);
        for (uint32_t i = 0; i < params->len; i++) params->at[i]->imm = i;
    }
}

// Blocks

static bool ends_in_jump(const Block *block) {
    return block->succs.len == 1 && ssa_exit(block)->op == OP_JUMP;
}

static void absorb_successors(Proc *proc, Block *block) {
    while (ends_in_jump(block) && block->succs.at[0]->preds.len == 1) {
        Block *next = block->succs.at[0];
        block->instrs.len--;
        for (size_t i = 0; i < next->instrs.len; i++) ssa_append(proc, block, next->instrs.at[i]);
        block->succs = next->succs;
        next->succs = (BlockVec){0};
    }
}

// Skips a block that only jumps on. Later blocks come first, so a chain takes one step each.
static void skip_empty_successor(Proc *proc, Block *block) {
    if (!ends_in_jump(block)) return;
    const Block *next = block->succs.at[0];
    if (next->id <= block->id || next->instrs.len > 1 || next->params.len > 0) return;
    if (!ends_in_jump(next)) return;
    ssa_exit(block)->args = ssa_clone(proc, ssa_exit(next))->args;
    block->succs.at[0] = next->succs.at[0];
}

void ssa_tidy(Proc *proc) {
    cfg_order(proc);
    replace_trivial_params(proc);
    remove_dead(proc);
    for (size_t b = 0; b < proc->blocks.len; b++) absorb_successors(proc, proc->blocks.at[b]);
    for (size_t b = proc->blocks.len; b-- > 0;) skip_empty_successor(proc, proc->blocks.at[b]);
    cfg_analyse(proc);
}
