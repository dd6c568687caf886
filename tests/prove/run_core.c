// run_core.c: interprets Core, open or closed.
//
// Only known functions are called, so the latest binding of a variable is the one in scope. A call
// puts back the bindings that it hid.
#include "tests/prove/heap.h"
#include "tests/prove/meaning.h"

typedef struct {
    Var var;
    Term *value;
} Hidden;

typedef struct {
    const Join *join;
    bool is_entered;
} OpenJoin;

typedef struct {
    Run *run;
    VEC(Hidden) hidden;
    VEC(OpenJoin) joins;
    Result result; // Once there is no next node.
} Frame;

static Term *value_of(Run *r, Var var) {
    if (core_constant(r->code.program, var)) return heap_constant(r, var);
    if (r->code.values[var.id]) return r->code.values[var.id];
    return core_fun_of(r->code.program, var) ? term_constant(r->terms, 1) : heap_top_level(r);
}

static TermVec operands_from(Run *r, const Expr *e, size_t first) {
    TermVec values = {0};
    for (size_t i = first; i < e->operands.len; i++) {
        Term *value = value_of(r, e->operands.at[i]);
        VEC_PUSH(r->arena, &values, value);
    }
    return values;
}

static void bind(Frame *f, VarVec vars, TermVec values) {
    Run *r = f->run;
    if (vars.len > values.len)
        run_stop(r, ENDING_FAULTS, "binds more variables than it has values");
    for (size_t i = 0; i < vars.len; i++) {
        VEC_PUSH(r->arena, &f->hidden, ((Hidden){vars.at[i], r->code.values[vars.at[i].id]}));
        r->code.values[vars.at[i].id] = values.at[i];
    }
}

// Each of these gives the next node, or NULL.

static const Expr *jump(Frame *f, Label label, TermVec arguments) {
    for (size_t i = f->joins.len; i-- > 0;) {
        OpenJoin *open = &f->joins.at[i];
        if (open->join->label.id != label.id) continue;
        if (open->is_entered) run_turn(f->run);
        open->is_entered = true;
        bind(f, open->join->params, arguments);
        return open->join->body;
    }
    run_stop(f->run, ENDING_FAULTS, "jumps to a join that is not in scope");
}

static const Expr *leave(Frame *f, Result result) {
    f->result = result;
    return NULL;
}

static const Expr *receive(Frame *f, const Expr *e, Result result) {
    if (result.has_raised)
        return e->handler.id ? jump(f, e->handler, result.values) : leave(f, result);
    bind(f, e->results, result.values);
    return e->next;
}

static Result call(Run *r, const Expr *e) {
    const Program *p = r->code.program;
    const Fun *callee =
        core_fun_of(p, p->is_closed && e->call.is_direct ? e->call.code : e->operands.at[0]);
    TermVec arguments = operands_from(r, e, 1);
    Term *self = callee && callee->self.id ? value_of(r, e->operands.at[0]) : NULL;
    if (self) VEC_PUSH(r->arena, &arguments, self);
    return run_call(r, callee, arguments);
}

static const Expr *choose_case(Run *r, const Expr *e) {
    Terms *t = r->terms;
    Term *number = heap_untag(r, value_of(r, e->operands.at[0]));
    for (size_t i = 0; i < e->branch.cases.len; i++) {
        Case arm = e->branch.cases.at[i];
        if (arm.low == arm.high ? run_decide(r, term_with(t, TERM_EQUAL, number, arm.low))
                                : !run_decide(r, term_with(t, TERM_LESS, number, arm.low)) &&
                                      run_decide(r, term_with(t, TERM_LESS, number, arm.high + 1)))
            return arm.body;
    }
    if (!e->branch.otherwise) run_stop(r, ENDING_FAULTS, "meets no case of a switch");
    return e->branch.otherwise;
}

static const Expr *step(Frame *f, const Expr *e) {
    Run *r = f->run;
    switch (e->kind) {
    case EXPR_PRIM: return receive(f, e, meaning_of_prim(r, e, operands_from(r, e, 0)));
    case EXPR_CALL: return receive(f, e, call(r, e));
    case EXPR_TAIL_CALL: return leave(f, call(r, e));
    case EXPR_FUNS: return e->next;
    case EXPR_JOINS:
        for (size_t i = 0; i < e->joins.list.len; i++)
            VEC_PUSH(r->arena, &f->joins, ((OpenJoin){e->joins.list.at[i], false}));
        return e->next;
    case EXPR_JUMP: return jump(f, e->target, operands_from(r, e, 0));
    case EXPR_SWITCH: return choose_case(r, e);
    case EXPR_RETURN:
    case EXPR_RAISE: return leave(f, (Result){e->kind == EXPR_RAISE, operands_from(r, e, 0)});
    case EXPR_UNREACHABLE: break;
    }
    run_stop(r, ENDING_FAULTS, "reaches what is marked unreachable");
}

Result run_core(Run *r, const Fun *fun, TermVec arguments) {
    Frame f = {.run = r};
    bind(&f, fun->params, arguments);
    Var self = fun->self;
    if (self.id) bind(&f, (VarVec){&self, 1, 1}, (TermVec){&VEC_LAST(&arguments), 1, 1});
    for (const Expr *e = fun->body; e;) e = step(&f, e);
    while (f.hidden.len > 0) {
        Hidden hidden = VEC_POP(&f.hidden);
        r->code.values[hidden.var.id] = hidden.value;
    }
    return f.result;
}
