// dead_code.c: everything is dead until an effect is found to need it, so dead cycles go too.
#include "opt/functions/dead_code.h"

#include "core/rewrite.h"

// An entry whose `run` is not the current one is blank, so no table is ever cleared.
typedef struct {
    uint32_t run;
    bool is_live;
    Expr *node;  // The droppable node that binds it,
    Fun *fun;    // or its function,
    Label label; // or the join whose parameter it is.
    uint32_t position;
} VarState;

typedef struct {
    Join *join;
    bool is_reached;
    ExprVec jumps;
} LabelState;

struct Sweeper {
    Program *p;
    Arena *arena;
    uint32_t run;
    VEC(VarState) vars;
    VEC(LabelState) labels;
    VarVec newly_live;
    ExprVec blocks;
    VEC(Expr **) slots;
    JoinVec kept_joins;
};

Sweeper *sweeper_new(Arena *a, Program *p) {
    Sweeper *s = NEW(a, Sweeper, 1);
    s->p = p;
    s->arena = a;
    return s;
}

static bool is_live(const Sweeper *s, Var v) { return s->vars.at[v.id].is_live; }

static void need(Sweeper *s, Var v) {
    VarState *state = &s->vars.at[v.id];
    if (state->run != s->run || state->is_live) return;
    state->is_live = true;
    VEC_PUSH(s->arena, &s->newly_live, v);
}

static void need_all(Sweeper *s, VarVec vars) {
    for (size_t i = 0; i < vars.len; i++) need(s, vars.at[i]);
}

static LabelState *reach(Sweeper *s, Label label) {
    LabelState *state = &s->labels.at[label.id];
    if (!state->is_reached) VEC_PUSH(s->arena, &s->blocks, state->join->body);
    state->is_reached = true;
    return state;
}

static void need_node(Sweeper *s, const Expr *e) {
    need_all(s, e->operands);
    if (e->handler.id != 0) need_all(s, reach(s, e->handler)->join->params);
}

static bool is_droppable(const Sweeper *s, const Expr *e) {
    if (e->kind == EXPR_PRIM) return !(core_effects(e) & (FX_WRITES | FX_RAISES));
    const Fun *callee = direct_callee(s->p, e);
    return callee && callee->is_pure;
}

static void declare_joins(Sweeper *s, JoinVec joins) {
    for (size_t i = 0; i < joins.len; i++) {
        Join *join = joins.at[i];
        s->labels.at[join->label.id] = (LabelState){.join = join};
        for (uint32_t k = 0; k < join->params.len; k++)
            s->vars.at[join->params.at[k].id] =
                (VarState){.run = s->run, .label = join->label, .position = k};
    }
}

static void visit_jump(Sweeper *s, Expr *e) {
    LabelState *state = reach(s, e->target);
    if (e->operands.len > 0) VEC_PUSH(s->arena, &state->jumps, e);
    for (size_t i = 0; i < e->operands.len; i++)
        if (is_live(s, state->join->params.at[i])) need(s, e->operands.at[i]);
}

static void visit_block(Sweeper *s, Expr *e) {
    for (; e; e = e->next) {
        switch (e->kind) {
        case EXPR_PRIM:
        case EXPR_CALL:
            if (!is_droppable(s, e)) {
                need_node(s, e);
                break;
            }
            for (size_t i = 0; i < e->results.len; i++)
                s->vars.at[e->results.at[i].id] = (VarState){.run = s->run, .node = e};
            break;
        case EXPR_FUNS:
            for (size_t i = 0; i < e->funs.list.len; i++) {
                Fun *fun = e->funs.list.at[i];
                s->vars.at[fun->var.id] = (VarState){.run = s->run, .fun = fun};
            }
            break;
        case EXPR_JOINS: declare_joins(s, e->joins.list); break;
        case EXPR_JUMP: visit_jump(s, e); break;
        case EXPR_SWITCH:
            need_all(s, e->operands);
            for (size_t i = 0; core_child(e, i); i++)
                VEC_PUSH(s->arena, &s->blocks, *core_child(e, i));
            break;
        default: need_all(s, e->operands); break;
        }
    }
}

static void visit_binding(Sweeper *s, Var v) {
    const VarState *state = &s->vars.at[v.id];
    if (state->node) {
        need_node(s, state->node);
    } else if (state->fun) {
        VEC_PUSH(s->arena, &s->blocks, state->fun->body);
    } else {
        ExprVec jumps = s->labels.at[state->label.id].jumps;
        for (size_t i = 0; i < jumps.len; i++) need(s, jumps.at[i]->operands.at[state->position]);
    }
}

// Keeps the items of `vars` that stand at the positions of live `params`.
static void keep_live(const Sweeper *s, VarVec *vars, VarVec params) {
    uint32_t kept = 0;
    for (size_t i = 0; i < params.len; i++)
        if (is_live(s, params.at[i])) vars->at[kept++] = vars->at[i];
    vars->len = kept;
}

static bool sweep_funs(const Sweeper *s, FunVec *funs) {
    uint32_t kept = 0;
    for (size_t i = 0; i < funs->len; i++)
        if (is_live(s, funs->at[i]->var)) funs->at[kept++] = funs->at[i];
    funs->len = kept;
    return kept > 0;
}

static bool sweep_joins(Sweeper *s, JoinVec *joins) {
    uint32_t kept = 0;
    for (size_t i = 0; i < joins->len; i++) {
        Join *join = joins->at[i];
        if (!s->labels.at[join->label.id].is_reached) continue;
        joins->at[kept++] = join;
        VEC_PUSH(s->arena, &s->kept_joins, join);
    }
    joins->len = kept;
    return kept > 0;
}

// Trims the node, and says whether anything of it stays.
static bool sweep_node(Sweeper *s, Expr *e) {
    if (e->kind == EXPR_FUNS) return sweep_funs(s, &e->funs.list);
    if (e->kind == EXPR_JOINS) return sweep_joins(s, &e->joins.list);
    if (e->kind == EXPR_JUMP) keep_live(s, &e->operands, s->labels.at[e->target.id].join->params);
    if (!e->next || !is_droppable(s, e)) return true;
    for (size_t i = 0; i < e->results.len; i++)
        if (is_live(s, e->results.at[i])) return true;
    return false;
}

static void sweep(Sweeper *s, Expr **body) {
    VEC_PUSH(s->arena, &s->slots, body);
    while (s->slots.len > 0) {
        Expr **slot = VEC_POP(&s->slots);
        while (!sweep_node(s, *slot)) *slot = (*slot)->next;
        for (size_t i = 0; core_child(*slot, i); i++)
            VEC_PUSH(s->arena, &s->slots, core_child(*slot, i));
    }
    while (s->kept_joins.len > 0) {
        Join *join = VEC_POP(&s->kept_joins);
        keep_live(s, &join->params, join->params);
    }
}

void sweeper_run(Sweeper *s, Expr **body) {
    s->run++;
    VEC_GROW(s->arena, &s->vars, s->p->vars.len);
    VEC_GROW(s->arena, &s->labels, s->p->label_count);
    VEC_PUSH(s->arena, &s->blocks, *body);
    while (s->blocks.len > 0 || s->newly_live.len > 0) {
        if (s->blocks.len > 0) {
            visit_block(s, VEC_POP(&s->blocks));
        } else {
            visit_binding(s, VEC_POP(&s->newly_live));
        }
    }
    sweep(s, body);
}

void dead_code_remove(Program *p) {
    Arena scratch = {0};
    sweeper_run(sweeper_new(&scratch, p), &p->main->body);
    arena_free(&scratch);
}
