// cmov.c: replaces a branch between two cheap words by a select, which cannot be mispredicted.
//   branch x < y, b1, b2
//   b1: jump b3(x)             =>    jump b3(select x < y, x, y)
//   b2: jump b3(y)
#include "back/ssa/passes/passes.h"

enum {
    // Both arms always run, which must cost less than half of a wrong guess, of some 15 cycles.
    MOST_ARM_INSTRS = 3,
    MOST_SELECTS = 2,
    INDEX_DEPTH = 7, // The tagged form of `low + (high - low) / 2`.
};

static bool is_cheap_arm(const Block *arm) {
    if (ssa_exit(arm)->op != OP_JUMP || arm->instrs.len > MOST_ARM_INSTRS + 1) return false;
    for (size_t i = 0; i + 1 < arm->instrs.len; i++) {
        const Instr *instr = arm->instrs.at[i];
        if (!ssa_is(instr, IS_PURE) || instr->kind == KIND_FLOAT) return false;
    }
    return true;
}

static bool are_few_selects(InstrVec first, InstrVec second) {
    size_t selects = 0;
    for (size_t i = 0; i < first.len; i++) {
        if (first.at[i] == second.at[i]) continue;
        if (first.at[i]->kind == KIND_FLOAT) return false;
        selects++;
    }
    return selects <= MOST_SELECTS;
}

static bool is_counter(const Instr *param) {
    BlockVec preds = param->block->preds;
    for (size_t p = 0; p < preds.len; p++) {
        if (!cfg_in_loop(param->block->loop, preds.at[p])) continue;
        const Instr *next = ssa_exit(preds.at[p])->args.at[param->imm];
        if (next != param && (next->op != OP_ADD || next->args.at[0] != param)) return false;
    }
    return true;
}

static bool varies_irregularly(const Instr *value, const Loop *loop, int depth) {
    if (value->op == OP_PARAM) return value->block == loop->header && !is_counter(value);
    if (depth == 0 || !(ssa_is(value, IS_PURE) || value->op == OP_DIV)) return false;
    for (size_t i = 0; i < MIN(value->args.len, 2); i++)
        if (varies_irregularly(value->args.at[i], loop, depth - 1)) return true;
    return false;
}

// As in a binary search: the choice decides which item the next turn tests. A branch lets the
// processor start fetching that item, which in a large array saves more than its wrong guesses
// cost.
static bool steers_search(const Instr *branch) {
    const Loop *loop = branch->block->loop;
    for (size_t i = 0; loop && i < 2; i++) {
        const Instr *item = branch->args.at[i];
        if (item->op == OP_LOAD && ssa_index(item) &&
            varies_irregularly(ssa_index(item), loop, INDEX_DEPTH))
            return true;
    }
    return false;
}

static void move_up(Proc *proc, const Block *arm, Block *block) {
    for (size_t i = 0; i + 1 < arm->instrs.len; i++)
        ssa_insert_before_exit(proc, block, arm->instrs.at[i]);
}

static bool convert(Proc *proc, Block *block) {
    Instr *branch = ssa_exit(block);
    if (branch->op != OP_BRANCH) return false;
    const Block *if_so = block->succs.at[0];
    const Block *if_not = block->succs.at[1];
    if (!is_cheap_arm(if_so) || !is_cheap_arm(if_not)) return false;
    if (if_so->succs.at[0] != if_not->succs.at[0]) return false;
    InstrVec args = ssa_exit(if_so)->args;
    InstrVec others = ssa_exit(if_not)->args;
    if (!are_few_selects(args, others) || steers_search(branch)) return false;

    move_up(proc, if_so, block);
    move_up(proc, if_not, block);
    for (size_t i = 0; i < args.len; i++) {
        if (args.at[i] == others.at[i]) continue;
        // A raw word may equal a tagged integer on one side, and be anything on the other.
        bool is_word = if_so->succs.at[0]->params.at[i]->kind == KIND_WORD ||
                       (args.at[i]->kind == KIND_WORD && others.at[i]->kind == KIND_WORD);
        Instr *select =
            ssa_instr(proc, OP_SELECT, is_word ? KIND_WORD : KIND_VALUE,
                      ARGS(branch->args.at[0], branch->args.at[1], args.at[i], others.at[i]));
        select->cond = branch->cond;
        ssa_insert_before_exit(proc, block, select);
        args.at[i] = select;
    }
    ssa_take_edge(block, 0);
    branch->args = args;
    block->succs.at[0] = if_so->succs.at[0];
    return true;
}

// Backwards, so that nested choices are converted from the inside out.
bool ssa_convert_ifs(Proc *proc) {
    bool changed = false;
    for (size_t b = proc->blocks.len; b-- > 0;) changed |= convert(proc, proc->blocks.at[b]);
    return changed;
}
