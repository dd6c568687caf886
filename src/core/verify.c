// verify.c: one walk that tracks what is in scope.
#include "core/verify.h"

#include <string.h>

typedef struct {
    bool was_bound, in_scope;
} VarState;

typedef struct {
    const Join *join; // Once bound.
    const Fun *owner; // While in scope.
} LabelState;

typedef struct {
    const Program *p;
    Arena *arena;
    const char *after;
    const Fun *fun;
    VarState *vars;
    LabelState *labels;
    VarVec scope;
} Verifier;

static void require(const Verifier *v, bool holds, const Expr *e, const char *what) {
    if (holds) return;
    Position at = {"", 0, 0};
    if (e && e->span.start != 0) at = sources_position(v->p->sources, e->span.start);
    const char *node = e && e->kind == EXPR_PRIM ? prim_info[e->prim.op].name : "a node";
    diag_bug("Core is invalid after %s: %s, at %s in %s (%s:%u)", v->after, what, node,
             core_name(v->p, v->fun->var), at.path, (unsigned)at.line);
}

static void bind(Verifier *v, const Expr *e, Var x) {
    require(v, x.id != 0 && x.id < v->p->vars.len, e, "no such variable");
    require(v, !core_constant(v->p, x), e, "a constant is bound");
    require(v, !v->vars[x.id].was_bound, e, "a variable is bound twice");
    v->vars[x.id] = (VarState){true, true};
    VEC_PUSH(v->arena, &v->scope, x);
}

static void bind_all(Verifier *v, const Expr *e, VarVec vars) {
    for (size_t i = 0; i < vars.len; i++) bind(v, e, vars.at[i]);
}

static void leave_scope(Verifier *v, size_t mark) {
    while (v->scope.len > mark) v->vars[VEC_POP(&v->scope).id].in_scope = false;
}

static void check_operands(const Verifier *v, const Expr *e) {
    for (size_t i = 0; i < e->operands.len; i++) {
        Var x = e->operands.at[i];
        require(v, x.id != 0 && x.id < v->p->vars.len, e, "no such variable");
        if (core_constant(v->p, x)) continue;
        require(v, v->vars[x.id].in_scope, e, "a variable is used outside its scope");
        bool may_be_code = i == 0 && e->kind == EXPR_PRIM && e->prim.op == PRIM_MAKE_CLOSURE;
        require(v, !v->p->is_closed || may_be_code == (core_fun_of(v->p, x) != NULL), e,
                "code and values are confused");
    }
}

static void check_arguments(const Verifier *v, const Expr *e, size_t first, VarVec params) {
    require(v, e->operands.len == first + params.len, e, "wrong number of arguments");
    for (size_t i = 0; i < params.len; i++)
        require(v, core_rep(v->p, e->operands.at[first + i]) == core_rep(v->p, params.at[i]), e,
                "an argument has the wrong representation");
}

static void check_reps(const Verifier *v, const Expr *e, VarVec vars, RepVec reps) {
    require(v, vars.len == reps.len, e, "wrong number of results");
    for (size_t i = 0; i < vars.len; i++)
        require(v, core_rep(v->p, vars.at[i]) == reps.at[i], e,
                "a result has the wrong representation");
}

static void check_all_values(const Verifier *v, const Expr *e, VarVec vars) {
    for (size_t i = 0; i < vars.len; i++)
        require(v, core_rep(v->p, vars.at[i]) == REP_VALUE, e, "a raw number is used as a value");
}

static const Join *find_join(const Verifier *v, const Expr *e, Label label) {
    require(v, label.id < v->p->label_count && v->labels[label.id].owner == v->fun, e,
            "a label is used outside its scope");
    return v->labels[label.id].join;
}

static void check_handler(const Verifier *v, const Expr *e) {
    if (e->handler.id == 0) return;
    const Join *join = find_join(v, e, e->handler);
    require(v, join->params.len == 1, e, "a handler does not have one parameter");
    check_all_values(v, e, join->params);
}

static bool fits_letter(const Verifier *v, Var x, char letter) {
    return letter == '?' || core_rep(v->p, x) == core_rep_of_letter(letter);
}

static void check_prim(const Verifier *v, const Expr *e) {
    Prim op = e->prim.op;
    require(v, !v->p->is_closed || !prim_is_generic(op), e, "a generic primitive is left");
    const char *letter = op == PRIM_EXTERN ? e->prim.callee->signature : prim_info[op].signature;
    for (size_t i = 0; i < e->operands.len; i++) {
        require(v, *letter != '>', e, "too many operands");
        require(v, fits_letter(v, e->operands.at[i], *letter), e,
                "an operand has the wrong representation");
        if (letter[1] != '*') letter++;
    }
    require(v, *letter == '>' || (letter[1] == '*' && e->operands.len > 0), e, "too few operands");
    char result = strchr(letter, '>')[1];
    require(v, e->results.len == (result != '\0'), e, "wrong number of results");
    require(v, result == '\0' || fits_letter(v, e->results.at[0], result), e,
            "a result has the wrong representation");
}

static void check_call(const Verifier *v, const Expr *e) {
    Rep value = REP_VALUE;
    RepVec results = {&value, 1, 1};
    require(v, e->operands.len > 0, e, "a call has no function");
    if (e->call.is_direct) {
        const Fun *callee = core_fun_of(v->p, v->p->is_closed ? e->call.code : e->operands.at[0]);
        require(v, callee != NULL, e, "a direct call has no known function");
        check_arguments(v, e, 1, callee->params);
        results = callee->results;
    } else {
        require(v, e->operands.len > 1, e, "an unknown call has no argument");
        check_all_values(v, e, e->operands);
    }
    if (e->kind == EXPR_CALL) {
        check_reps(v, e, e->results, results);
        return;
    }
    require(v, results.len == v->fun->results.len, e, "a tail call changes the results");
    for (size_t i = 0; i < results.len; i++)
        require(v, results.at[i] == v->fun->results.at[i], e, "a tail call changes the results");
}

static void check_block(Verifier *v, const Expr *e);

static void check_scoped(Verifier *v, VarVec params, const Expr *body) {
    size_t mark = v->scope.len;
    bind_all(v, body, params);
    check_block(v, body);
    leave_scope(v, mark);
}

static void check_fun(Verifier *v, const Fun *fun) {
    const Fun *outer = v->fun;
    size_t mark = v->scope.len;
    v->fun = fun;
    require(v, core_fun_of(v->p, fun->var) == fun, NULL, "a variable does not know its function");
    if (fun->self.id != 0) bind(v, NULL, fun->self);
    check_scoped(v, fun->params, fun->body);
    leave_scope(v, mark);
    v->fun = outer;
}

static void check_funs(Verifier *v, const Expr *e) {
    require(v, !v->p->is_closed, e, "a nested function is left");
    FunVec funs = e->funs.list;
    for (size_t i = 0; i < funs.len && e->funs.is_recursive; i++) bind(v, e, funs.at[i]->var);
    for (size_t i = 0; i < funs.len; i++) check_fun(v, funs.at[i]);
    for (size_t i = 0; i < funs.len && !e->funs.is_recursive; i++) bind(v, e, funs.at[i]->var);
}

static void set_owner(Verifier *v, JoinVec joins, const Fun *owner) {
    for (size_t i = 0; i < joins.len; i++) v->labels[joins.at[i]->label.id].owner = owner;
}

static void check_joins(Verifier *v, const Expr *e) {
    JoinVec joins = e->joins.list;
    for (size_t i = 0; i < joins.len; i++) {
        LabelState *state = &v->labels[joins.at[i]->label.id];
        require(v, !state->join, e, "a label is bound twice");
        state->join = joins.at[i];
    }
    set_owner(v, joins, v->fun);
    check_scoped(v, NO_VARS, e->next);
    if (!e->joins.is_recursive) set_owner(v, joins, NULL);
    for (size_t i = 0; i < joins.len; i++) check_scoped(v, joins.at[i]->params, joins.at[i]->body);
    set_owner(v, joins, NULL);
}

static void check_switch(Verifier *v, const Expr *e) {
    CaseVec cases = e->branch.cases;
    require(v, e->operands.len == 1, e, "a switch does not have one operand");
    require(v, cases.len > 0 || e->branch.otherwise, e, "a switch has no arm");
    check_all_values(v, e, e->operands);
    for (size_t i = 0; i < cases.len; i++) {
        bool follows = i == 0 || cases.at[i - 1].high < cases.at[i].low;
        require(v, follows && cases.at[i].low <= cases.at[i].high, e, "cases are out of order");
        check_scoped(v, NO_VARS, cases.at[i].body);
    }
    if (e->branch.otherwise) check_scoped(v, NO_VARS, e->branch.otherwise);
}

static void check_block(Verifier *v, const Expr *e) {
    for (;; e = e->next) {
        require(v, e != NULL, NULL, "a block does not end");
        check_operands(v, e);
        check_handler(v, e);
        switch (e->kind) {
        case EXPR_PRIM: check_prim(v, e); break;
        case EXPR_CALL: check_call(v, e); break;
        case EXPR_FUNS: check_funs(v, e); break;
        case EXPR_TAIL_CALL: check_call(v, e); return;
        case EXPR_JOINS: check_joins(v, e); return;
        case EXPR_JUMP: check_arguments(v, e, 0, find_join(v, e, e->target)->params); return;
        case EXPR_SWITCH: check_switch(v, e); return;
        case EXPR_RETURN: check_reps(v, e, e->operands, v->fun->results); return;
        case EXPR_RAISE:
            require(v, e->operands.len == 1, e, "a raise does not have one operand");
            check_all_values(v, e, e->operands);
            return;
        case EXPR_UNREACHABLE: return;
        }
        bind_all(v, e, e->results);
    }
}

void core_verify(const Program *p, const char *after) {
    Arena scratch = {0};
    Verifier v = {.p = p, .arena = &scratch, .after = after, .fun = p->main};
    v.vars = NEW(&scratch, VarState, p->vars.len);
    v.labels = NEW(&scratch, LabelState, p->label_count);
    if (p->is_closed) {
        for (size_t i = 0; i < p->funs.len; i++) bind(&v, NULL, p->funs.at[i]->var);
        for (size_t i = 0; i < p->funs.len; i++) check_fun(&v, p->funs.at[i]);
    } else {
        check_fun(&v, p->main);
    }
    arena_free(&scratch);
}
