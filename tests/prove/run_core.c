// run_core.c: interprets Core, open or closed.
#include "back/ssa/header.h"
#include "tests/prove/heap.h"
#include "tests/prove/meaning.h"

struct Binding {
    Var var;
    Term *value;
    const Binding *older;
};

// Until Core is closed, a function is a block that holds the position of one of these.
struct Closure {
    const Fun *fun;
    const Binding *scope;
    TermVec given; // By partial applications.
};

typedef struct {
    const Join *join;
    bool is_entered;
} OpenJoin;

typedef struct {
    Run *run;
    const Binding *scope;
    VEC(OpenJoin) joins;
    Result result; // Once there is no next node.
} Frame;

// Variables

static Term *make_closure(Run *r, Closure closure) {
    Term *position = heap_tag(r, term_constant(r->terms, r->closures.len));
    VEC_PUSH(r->arena, &r->closures, arena_copy(r->arena, &closure, 1, sizeof closure));
    return heap_block(r, PLACE_HEAP, header_of(1, TAG_CLOSURE), (TermVec){&position, 1, 1});
}

static Term *value_of(const Frame *f, Var var) {
    Run *r = f->run;
    const Program *p = r->code.program;
    const Fun *fun = core_fun_of(p, var);
    if (core_constant(p, var)) return heap_constant(r, var);
    for (const Binding *binding = f->scope; binding; binding = binding->older)
        if (var_eq(binding->var, var)) return binding->value;
    if (!fun) return heap_top_level(r);
    return p->is_closed ? heap_code(r, var) : make_closure(r, (Closure){.fun = fun});
}

static TermVec operands_from(const Frame *f, const Expr *e, size_t first) {
    TermVec values = {0};
    for (size_t i = first; i < e->operands.len; i++) {
        Term *value = value_of(f, e->operands.at[i]);
        VEC_PUSH(f->run->arena, &values, value);
    }
    return values;
}

static void bind_one(Frame *f, Var var, Term *value) {
    f->scope = arena_copy(f->run->arena, &(Binding){var, value, f->scope}, 1, sizeof(Binding));
}

static void bind(Frame *f, VarVec vars, TermVec values) {
    if (vars.len > values.len)
        run_stop(f->run, ENDING_FAULTS, "binds more variables than it has values");
    for (size_t i = 0; i < vars.len; i++) bind_one(f, vars.at[i], values.at[i]);
}

static void bind_funs(Frame *f, FunVec funs) {
    Run *r = f->run;
    size_t first = r->closures.len;
    for (size_t i = 0; i < funs.len; i++)
        bind_one(f, funs.at[i]->var, make_closure(r, (Closure){.fun = funs.at[i]}));
    for (size_t i = first; i < r->closures.len; i++) r->closures.at[i]->scope = f->scope;
}

// Calls

static Term *first_field(Run *r, Term *block) {
    return heap_load(r, block, term_constant(r->terms, 0), r->word_bytes);
}

static Result apply(Run *r, Term *function, TermVec arguments) {
    Term *position = heap_untag(r, first_field(r, function));
    if (!term_is_constant(position) || (uint64_t)position->number >= r->closures.len)
        run_stop(r, ENDING_FAULTS, "calls what is no function");
    const Closure *closure = r->closures.at[position->number];
    TermVec all = {0};
    for (size_t i = 0; i < closure->given.len; i++) VEC_PUSH(r->arena, &all, closure->given.at[i]);
    for (size_t i = 0; i < arguments.len; i++) VEC_PUSH(r->arena, &all, arguments.at[i]);
    uint32_t arity = closure->fun->params.len;
    if (all.len < arity)
        return run_returning(r, make_closure(r, (Closure){closure->fun, closure->scope, all}));
    Result result = run_call(r, closure->fun, closure->scope, all);
    if (all.len == arity || result.has_raised) return result;
    return apply(r, result.values.at[0], (TermVec){all.at + arity, all.len - arity, 0});
}

static Result call(const Frame *f, const Expr *e) {
    Run *r = f->run;
    Term *closure = value_of(f, e->operands.at[0]);
    TermVec arguments = operands_from(f, e, 1);
    if (e->kind == EXPR_TAIL_CALL) heap_end_frame(r);
    if (!r->code.program->is_closed) return apply(r, closure, arguments);
    bool runs_own_code = !e->call.is_direct &&
                         (!e->call.code.id || term_is(meaning_of_arity(r, closure), arguments.len));
    Term *code = runs_own_code ? first_field(r, closure) : heap_code(r, e->call.code);
    VEC_PUSH(r->arena, &arguments, closure);
    return run_call(r, heap_fun_at(r, code), NULL, arguments);
}

// Nodes. Each of these gives the next node, or NULL.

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

static const Expr *choose_case(const Frame *f, const Expr *e) {
    Run *r = f->run;
    Terms *t = r->terms;
    Term *number = heap_untag(r, value_of(f, e->operands.at[0]));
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
    case EXPR_PRIM: return receive(f, e, meaning_of_prim(r, e, operands_from(f, e, 0)));
    case EXPR_CALL: return receive(f, e, call(f, e));
    case EXPR_TAIL_CALL: return leave(f, call(f, e));
    case EXPR_FUNS: bind_funs(f, e->funs.list); return e->next;
    case EXPR_JOINS:
        for (size_t i = 0; i < e->joins.list.len; i++)
            VEC_PUSH(r->arena, &f->joins, ((OpenJoin){e->joins.list.at[i], false}));
        return e->next;
    case EXPR_JUMP: return jump(f, e->target, operands_from(f, e, 0));
    case EXPR_SWITCH: return choose_case(f, e);
    case EXPR_RETURN:
    case EXPR_RAISE: return leave(f, (Result){e->kind == EXPR_RAISE, operands_from(f, e, 0)});
    case EXPR_UNREACHABLE: break;
    }
    run_stop(r, ENDING_FAULTS, "reaches what is marked unreachable");
}

Result run_core(Run *r, const Fun *fun, const Binding *scope, TermVec arguments) {
    Frame f = {.run = r, .scope = scope};
    bind(&f, fun->params, arguments);
    if (fun->self.id) bind_one(&f, fun->self, arguments.at[fun->params.len]);
    for (const Expr *e = fun->body; e;) e = step(&f, e);
    return f.result;
}
