// prove.c: removes the checks and branches that earlier tests, or a loop's counting, decide.
//   for i = 0 to length a - 1 do check i <u length a; ... done      loses its check
//
// A first walk finds the counters that only ever go one way, and the second uses that.
#include "back/ssa/algebra.h"
#include "back/ssa/known.h"
#include "back/ssa/passes/counter.h"
#include "back/ssa/passes/passes.h"

enum { MAY_FALL = 1, MAY_RISE = 2 };

typedef struct {
    Proc *proc;
    Known known;
    uint8_t *movement; // By value, for the parameters of loops.
    bool changed;
} Prover;

// Counters

// A step goes one way only if it cannot wrap round.
static uint8_t movement_of(Prover *p, const Instr *param, const Instr *next) {
    Instr *base;
    int64_t step;
    if (next == param) return 0;
    if (!ssa_match(next, OP_ADD, &base, &step) || base != param ||
        !range_can_add(p->proc, known_range(&p->known, param), step))
        return MAY_FALL | MAY_RISE;
    return step < 0 ? MAY_FALL : MAY_RISE;
}

static void note_movement(Prover *p, const Instr *jump) {
    const Block *target = jump->block->succs.at[0];
    if (!cfg_is_header(target) || !cfg_in_loop(target->loop, jump->block)) return;
    for (size_t i = 0; i < jump->args.len; i++)
        p->movement[target->params.at[i]->id] |=
            movement_of(p, target->params.at[i], jump->args.at[i]);
}

// A counter that starts short of its last value, and cannot step over it, stays between the two.
// Steps of 2 meet the last value only if it has the parity of the first.
static void bound_counter(Prover *p, const CountedLoop *counted, const Instr *first) {
    Parity parity = counted->counter->kind == KIND_VALUE ? PARITY_ODD : ssa_parity(first);
    int64_t stride = parity != PARITY_UNKNOWN && parity == ssa_parity(counted->last) ? 2 : 1;
    if (counted->step > stride || counted->step < -stride || counted->step == 0) return;
    const Instr *low = counted->step > 0 ? first : counted->last;
    const Instr *high = counted->step > 0 ? counted->last : first;
    if (!known_at_most(&p->known, low, high, 0)) return;
    known_add_at_most(&p->known, low, counted->counter, 0);
    known_add_at_most(&p->known, counted->counter, high, 0);
}

static void bound_params(Prover *p, const Loop *loop) {
    const Block *preheader = cfg_preheader(loop);
    if (!preheader) return;
    InstrVec firsts = ssa_exit(preheader)->args;
    for (size_t i = 0; i < firsts.len; i++) {
        const Instr *param = loop->header->params.at[i];
        if (p->movement[param->id] == MAY_RISE)
            known_add_at_most(&p->known, firsts.at[i], param, 0);
        if (p->movement[param->id] == MAY_FALL)
            known_add_at_most(&p->known, param, firsts.at[i], 0);
    }
    CountedLoop counted;
    if (ssa_match_counted_loop(loop, &counted))
        bound_counter(p, &counted, firsts.at[counted.counter->imm]);
}

// Walking

static void enter(Prover *p, const Block *block) {
    p->known.block = block;
    if (block->preds.len != 1 || ssa_exit(block->preds.at[0])->op != OP_BRANCH) return;
    const Instr *test = ssa_exit(block->preds.at[0]);
    Cond cond = block == test->block->succs.at[0] ? test->cond : cond_negated(test->cond);
    known_add(&p->known, cond, test->args.at[0], test->args.at[1]);
}

static void pass_check(Prover *p, const Instr *instr) {
    if (instr->op == OP_CHECK)
        known_add(&p->known, instr->cond, instr->args.at[0], instr->args.at[1]);
}

static void survey_block(Prover *p, const Block *block) {
    enter(p, block);
    for (size_t i = 0; i < block->instrs.len; i++) pass_check(p, block->instrs.at[i]);
    if (ssa_exit(block)->op == OP_JUMP) note_movement(p, ssa_exit(block));
}

static void prove_block(Prover *p, Block *block) {
    enter(p, block);
    if (cfg_is_header(block)) bound_params(p, block->loop);
    uint32_t kept = 0;
    for (size_t i = 0; i < block->instrs.len; i++) {
        Instr *instr = block->instrs.at[i];
        Verdict verdict = VERDICT_UNKNOWN;
        if (instr->op == OP_CHECK || instr->op == OP_BRANCH)
            verdict = known_decide(&p->known, instr->cond, instr->args.at[0], instr->args.at[1]);
        p->changed |= verdict != VERDICT_UNKNOWN;
        if (instr->op == OP_BRANCH && verdict != VERDICT_UNKNOWN)
            ssa_take_edge(block, verdict == VERDICT_FALSE);
        if ((instr->op == OP_DIV || instr->op == OP_MOD) &&
            known_range(&p->known, instr->args.at[0]).low >= 0)
            instr->imm = DIVIDEND_IS_NATURAL;
        pass_check(p, instr);
        if (instr->op != OP_CHECK || verdict != VERDICT_TRUE) block->instrs.at[kept++] = instr;
    }
    block->instrs.len = kept;
}

bool ssa_prove_tests(Proc *proc) {
    Prover p = {.proc = proc, .known = known_new(proc)};
    p.movement = NEW(proc->arena, uint8_t, proc->instr_count);
    Block *const *order = cfg_dominator_order(proc);
    if (proc->loops.len > 0) {
        for (size_t b = 0; b < proc->blocks.len; b++) survey_block(&p, order[b]);
        p.known = known_new(proc);
    }
    for (size_t b = 0; b < proc->blocks.len; b++) prove_block(&p, order[b]);
    return p.changed;
}
