// select.c: shapes SSA to the instruction set.
//   a = shl i, 1
//   b = add a, 1            =>    v = load [base + i * 8]
//   v = load [base + b * 4 - 4]
#include "back/ssa/algebra.h"
#include "back/ssa/cfg.h"
#include "back/x86_64/isa.h"

enum {
    MAX_SCALE_SHIFT = 3,
    MAX_OFFSET = 1 << 28, // Times the largest scale, it still fits a displacement of 32 bits.
};

typedef struct {
    Proc *proc;
    const uint32_t *uses;
    const Instr *user;
} Selector;

// Whether `value` is this operation, and folding it into its user saves an instruction.
static bool can_fold(const Selector *s, const Instr *value, Op op) {
    return value->op == op && s->uses[value->id] == 1 && value->block->loop == s->user->block->loop;
}

static bool is_small(const Instr *value) {
    return value->op == OP_INT && -MAX_OFFSET < value->imm && value->imm < MAX_OFFSET;
}

static bool is_scaling(const Instr *value, unsigned shift_so_far) {
    if (value->op != OP_SHL) return false;
    const Instr *count = value->args.at[1];
    return count->op == OP_INT && count->imm > 0 && count->imm <= MAX_SCALE_SHIFT - shift_so_far;
}

// Of a load, a store or a scaled add.
static void fold_index(const Selector *s, Instr *instr) {
    Instr **index = &VEC_LAST(&instr->args);
    // An index that was tagged just now, for its bounds check, need not wait for that.
    bool is_fresh = instr->op != OP_SCALED_ADD && (*index)->block == instr->block &&
                    (*index)->op == OP_ADD && is_scaling((*index)->args.at[0], instr->access.shift);
    while (-MAX_OFFSET < instr->imm && instr->imm < MAX_OFFSET) {
        int64_t scale = (int64_t)1 << instr->access.shift;
        if (is_small(*index) && instr->op != OP_SCALED_ADD &&
            fits_int32(instr->imm + (*index)->imm * scale)) {
            instr->imm += (*index)->imm * scale;
            instr->args.len--;
            return;
        }
        if ((is_fresh ? (*index)->op == OP_ADD : can_fold(s, *index, OP_ADD)) &&
            is_small((*index)->args.at[1]) &&
            fits_int32(instr->imm + (*index)->args.at[1]->imm * scale))
            instr->imm += (*index)->args.at[1]->imm * scale;
        else if ((is_fresh || can_fold(s, *index, OP_SHL)) &&
                 is_scaling(*index, instr->access.shift))
            instr->access.shift += (uint8_t)(*index)->args.at[1]->imm;
        else
            return;
        is_fresh &= (*index)->op == OP_ADD;
        *index = (*index)->args.at[0];
    }
}

static void make_scaled_add(const Selector *s, Instr *instr, Instr *base, Instr *index,
                            int64_t offset) {
    instr->op = OP_SCALED_ADD;
    instr->args.at[0] = base;
    instr->args.at[1] = index;
    instr->imm = offset;
    instr->access = (Access){0};
    fold_index(s, instr);
}

static bool is_foldable_scaling(const Selector *s, const Instr *value) {
    return can_fold(s, value, OP_SHL) && is_scaling(value, 0);
}

static void select_sum(const Selector *s, Instr *sum, Instr *x, Instr *y, int64_t offset) {
    if (is_foldable_scaling(s, x))
        make_scaled_add(s, sum, y, x, offset);
    else if (offset != 0 || is_foldable_scaling(s, y))
        make_scaled_add(s, sum, x, y, offset);
}

static void select_add(const Selector *s, Instr *add) {
    Instr *x = add->args.at[0];
    Instr *y = add->args.at[1];
    if (!is_small(y)) {
        select_sum(s, add, x, y, 0);
    } else if (can_fold(s, x, OP_ADD)) {
        select_sum(s, add, x->args.at[0], x->args.at[1], y->imm);
    } else if (is_scaling(x, 0) && x->args.at[1]->imm == 1) {
        make_scaled_add(s, add, x->args.at[0], x->args.at[0], y->imm);
    } else if (is_foldable_scaling(s, x)) {
        make_scaled_add(s, add, ssa_int(s->proc, 0), x, y->imm);
    }
}

static void select_test(const Selector *s, Instr *test) {
    Instr **args = test->args.at;
    if (ssa_is(args[0], IS_CONSTANT)) {
        Instr *constant = args[0];
        args[0] = args[1];
        args[1] = constant;
        test->cond = cond_swapped(test->cond);
    }
    bool is_equality = test->cond == COND_EQ || test->cond == COND_NE;
    if (is_equality && can_fold(s, args[0], OP_AND) && ssa_is_int(args[1], 0) &&
        !ssa_is(args[0]->args.at[0], IS_CONSTANT)) {
        test->cond = test->cond == COND_EQ ? COND_DISJOINT : COND_OVERLAP;
        args[1] = args[0]->args.at[1];
        args[0] = args[0]->args.at[0];
    }
}

static void select_switch(Instr *exit) {
    Instr *doubled;
    Instr *untagged;
    int64_t addend;
    int64_t count;
    if (!ssa_match(exit->args.at[0], OP_ADD, &doubled, &addend) || addend != 1) return;
    if (!ssa_match(doubled, OP_SHL, &untagged, &count) || count != 1 || untagged->op != OP_LOAD ||
        untagged->access.bytes > 2)
        return;
    exit->args.at[0] = untagged;
    exit->imm >>= 1;
    exit->table->step = 1;
}

// Backwards, so that an instruction sees its operands before they are changed.
static void fold_block(Selector *s, const Block *block) {
    for (size_t i = block->instrs.len; i-- > 0;) {
        Instr *instr = block->instrs.at[i];
        s->user = instr;
        if (instr->op == OP_ADD) select_add(s, instr);
        if (instr->op == OP_SWITCH) select_switch(instr);
        if ((instr->op == OP_LOAD || instr->op == OP_STORE) && ssa_index(instr))
            fold_index(s, instr);
        if (ssa_is(instr, HAS_COND)) select_test(s, instr);
    }
}

// Constants

static bool takes_constant(const Instr *instr, size_t position) {
    const Instr *constant = instr->args.at[position];
    Op op = instr->op;
    if (ssa_is(instr, HAS_COND))
        return position >= 2 ||
               (position == 1 && (is_immediate(constant) || constant->op == OP_FLOAT));
    if (op == OP_LOAD || op == OP_STORE || op == OP_SCALED_ADD) {
        if (position != ssa_base_position(instr)) return position < ssa_base_position(instr);
        return constant->op != OP_INT || constant->imm == 0;
    }
    if (op == OP_COPY || op == OP_RAISING || ssa_is_call(instr) ||
        (ssa_is(instr, IS_EXIT) && op != OP_SWITCH))
        return true;
    if (instr->args.len == 1) return false;
    if (op == OP_AND && ssa_is_int(instr->args.at[1], UINT32_MAX)) return position == 1;
    return position == 0 || constant->op != OP_INT || is_immediate(constant) ||
           x86_64_isa.clobbers(instr);
}

static void load_constants(Proc *proc, Block *block) {
    InstrVec instrs = block->instrs;
    block->instrs = (InstrVec){0};
    for (size_t i = 0; i < instrs.len; i++) {
        Instr *instr = instrs.at[i];
        for (size_t k = 0; k < instr->args.len; k++) {
            Instr *arg = instr->args.at[k];
            if (!ssa_is(arg, IS_CONSTANT) || takes_constant(instr, k)) continue;
            instr->args.at[k] =
                ssa_append(proc, block, ssa_instr(proc, OP_COPY, arg->kind, ARGS(arg)));
        }
        ssa_append(proc, block, instr);
    }
}

void x86_64_select(Proc *proc) {
    Selector s = {.proc = proc, .uses = ssa_count_uses(proc)};
    for (size_t b = proc->blocks.len; b-- > 0;) fold_block(&s, proc->blocks.at[b]);
    for (size_t b = 0; b < proc->blocks.len; b++) load_constants(proc, proc->blocks.at[b]);
}
