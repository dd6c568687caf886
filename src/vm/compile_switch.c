// compile_switch.c: conditional jumps, jump tables and binary searches.
#include "vm/compiler.h"
#include "vm/statics.h"

enum { LEAST_TABLE_RUNS = 3, MOST_ENTRIES_PER_RUN = 8 };

// The integers from `low` up to the next run's go to `label`.
typedef struct {
    int64_t low;
    CodeLabel label;
} Run;
typedef VEC(Run) RunVec;

// The arm that an integer takes, or NULL.
static Expr *arm_of(const Expr *e, int64_t number) {
    for (size_t i = 0; i < e->branch.cases.len; i++) {
        Case arm = e->branch.cases.at[i];
        if (arm.low <= number && number <= arm.high) return arm.body;
    }
    return e->branch.otherwise;
}

bool compile_is_branch(const Compiler *c, const Expr *e) {
    if (e->prim.op < PRIM_EQ || e->prim.op > PRIM_IS_INT) return false;
    const Expr *next = e->next;
    if (next->kind != EXPR_SWITCH || !var_eq(next->operands.at[0], e->results.at[0])) return false;
    Expr *no = arm_of(next, false), *yes = arm_of(next, true);
    return c->vars[e->results.at[0].id].uses == 1 && no && yes && no != yes;
}

static void jump_on_constant(Compiler *c, VmOp op, Reg subject, int64_t number, CodeLabel target) {
    RegVec source = gen_regs(c, subject, (Reg){0});
    gen_to(c, (VmInstr){.op = op, .sources = source, .constant = static_int(number)}, target);
}

// Jumps if the test fails, so that `then` comes first, as it does in the source.
static Expr *compile_branch(Compiler *c, const Expr *test) {
    static const VmOp unless[] = {
        [PRIM_EQ] = VM_IF_NE,       [PRIM_NE] = VM_IF_EQ, [PRIM_LT] = VM_IF_GE,
        [PRIM_LE] = VM_IF_GT,       [PRIM_GT] = VM_IF_LE, [PRIM_GE] = VM_IF_LT,
        [PRIM_IS_INT] = VM_IF_BLOCK};
    VmOp op = unless[test->prim.op];
    CodeLabel failed = gen_later(c, arm_of(test->next, false));
    int64_t number;
    if (op != VM_IF_BLOCK && core_is_int(c->p, test->operands.at[1], &number)) {
        VmOp with_constant = (VmOp)(op - VM_IF_EQ + VM_IF_EQ_CONST);
        jump_on_constant(c, with_constant, gen_use(c, test->operands.at[0]), number, failed);
    } else {
        gen_to(c, (VmInstr){.op = op, .sources = gen_uses(c, test->operands, 0)}, failed);
    }
    return arm_of(test->next, true);
}

static void compile_table(Compiler *c, Reg subject, const Run *runs, size_t count, int64_t high) {
    VmInstr in = {.op = VM_SWITCH, .sources = gen_regs(c, subject, (Reg){0}), .number = runs->low};
    size_t run = 0;
    for (int64_t number = runs->low; number <= high; number++) {
        if (run + 1 < count && runs[run + 1].low == number) run++;
        VEC_PUSH(c->arena, &in.labels, runs[run].label);
    }
    gen(c, in);
}

// The subject is known to be between runs[0].low and `high`.
static void compile_search(Compiler *c, Reg subject, const Run *runs, size_t count, int64_t high) {
    if (count == 0) diag_bug("a switch has no cases");
    if (count == 1) {
        gen_to(c, (VmInstr){.op = VM_JUMP}, runs->label);
        return;
    }
    uint64_t span = (uint64_t)high - (uint64_t)runs->low;
    if (count >= LEAST_TABLE_RUNS && span < count * MOST_ENTRIES_PER_RUN) {
        compile_table(c, subject, runs, count, high);
        return;
    }
    // An unbounded end goes first, since what it leaves may suit a table.
    size_t split = runs->low == INT64_MIN ? 1 : high == INT64_MAX ? count - 1 : count / 2;
    int64_t pivot = runs[split].low;
    if (split == 1) {
        jump_on_constant(c, VM_IF_LT_CONST, subject, pivot, runs->label);
        compile_search(c, subject, runs + 1, count - 1, high);
        return;
    }
    bool is_last = split == count - 1;
    CodeLabel upper = is_last ? runs[split].label : gen_new_label(c);
    jump_on_constant(c, VM_IF_GE_CONST, subject, pivot, upper);
    compile_search(c, subject, runs, split, pivot - 1);
    if (is_last) return;
    gen_label(c, upper);
    compile_search(c, subject, runs + split, count - split, high);
}

static void compile_cases(Compiler *c, Reg subject, CaseVec cases, Expr *otherwise) {
    CodeLabel fallback = otherwise ? gen_later(c, otherwise) : (CodeLabel){0};
    // What is pushed last is compiled first.
    CodeLabel *labels = NEW(c->scratch, CodeLabel, cases.len);
    for (size_t i = cases.len; i-- > 0;) labels[i] = gen_later(c, cases.at[i].body);

    int64_t greatest = target_wrap(c->p->target, INT64_MAX >> 1), least = -greatest - 1;
    RunVec runs = {0};
    if (otherwise && cases.at[0].low > least)
        VEC_PUSH(c->scratch, &runs, ((Run){INT64_MIN, fallback}));
    for (size_t i = 0; i < cases.len; i++) {
        VEC_PUSH(c->scratch, &runs, ((Run){cases.at[i].low, labels[i]}));
        int64_t before_next = i + 1 < cases.len ? cases.at[i + 1].low - 1 : greatest;
        if (otherwise && cases.at[i].high < before_next)
            VEC_PUSH(c->scratch, &runs, ((Run){cases.at[i].high + 1, fallback}));
    }
    compile_search(c, subject, runs.at, runs.len, otherwise ? INT64_MAX : VEC_LAST(&cases).high);
}

Expr *compile_switch(Compiler *c, const Expr *e) {
    if (e->kind == EXPR_PRIM) return compile_branch(c, e);
    CaseVec cases = e->branch.cases;
    Expr *otherwise = e->branch.otherwise;
    if (cases.len == 0) return otherwise;
    if (cases.len == 1 && !otherwise) return cases.at[0].body;

    Reg subject = gen_use(c, e->operands.at[0]);
    if (cases.len + (otherwise != NULL) == 2 && cases.at[0].low == cases.at[0].high) {
        CodeLabel first = gen_later(c, cases.at[0].body);
        jump_on_constant(c, VM_IF_EQ_CONST, subject, cases.at[0].low, first);
        return otherwise ? otherwise : cases.at[1].body;
    }
    compile_cases(c, subject, cases, otherwise);
    return NULL;
}
