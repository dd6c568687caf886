// escape.c: a value stays in its frame if it is only opened, and lent to calls that do no more.
//
// Only what holds no pointer into the heap qualifies. The collector then need not look inside it,
// and it cannot keep alive what a callee has finished with.
#include "opt/data/escape.h"

#include "core/rewrite.h"

// Keeps frames small, for the sake of deep recursion.
enum { MAX_FIELDS = 8 };

typedef struct {
    bool escapes;
    bool is_in_tail_call; // Which ends the frame of the function that binds it.
    uint64_t call_counts; // Bit n: it is called with n arguments.
    VarVec lenders;       // What is passed for this parameter.
} VarState;

typedef struct {
    Program *p;
    Arena *arena;
    VarState *vars;
    VarVec changed;
} Analysis;

static void note(Analysis *a, Var v, bool escapes, uint64_t call_counts) {
    VarState *state = &a->vars[v.id];
    if ((state->escapes || !escapes) && (call_counts & ~state->call_counts) == 0) return;
    state->escapes |= escapes;
    state->call_counts |= call_counts;
    VEC_PUSH(a->arena, &a->changed, v);
}

static bool is_no_pointer(const Program *p, Var v) {
    return core_constant(p, v) || core_rep(p, v) != REP_VALUE ||
           core_shape(p, v)->kind == SHAPE_INT;
}

static bool only_opens(const Program *p, const Expr *e) {
    if (e->kind != EXPR_PRIM) return false;
    Prim op = e->prim.op;
    if (op == PRIM_SET_FIELD) return is_no_pointer(p, e->operands.at[1]);
    return (op >= PRIM_GET_FIELD && op <= PRIM_GET_TAG) || op == PRIM_IS_INT;
}

static uint64_t count_bit(size_t count) { return (uint64_t)1 << MIN(count, 63); }

static void visit_node(Analysis *a, const Expr *e) {
    const Fun *callee =
        core_is_call(e) && e->call.is_direct ? core_fun_of(a->p, e->call.code) : NULL;
    for (size_t i = 0; i < e->operands.len; i++) {
        Var v = e->operands.at[i];
        if (core_constant(a->p, v)) continue;
        a->vars[v.id].is_in_tail_call |= e->kind == EXPR_TAIL_CALL;
        if (callee) {
            Var param = i == 0 ? callee->self : callee->params.at[i - 1];
            VEC_PUSH(a->arena, &a->vars[param.id].lenders, v);
        } else if (i == 0 && core_is_call(e)) {
            note(a, v, false, count_bit(e->operands.len - 1));
        } else if (i > 0 || !only_opens(a->p, e)) {
            note(a, v, true, 0);
        }
    }
}

// A call with the wrong number of arguments would put the closure in a partial application.
static bool survives_calls(const Analysis *a, const Expr *e) {
    uint64_t counts = a->vars[e->results.at[0].id].call_counts;
    if (counts == 0) return true;
    if (e->prim.op != PRIM_MAKE_CLOSURE) return false;
    const Fun *code = core_fun_of(a->p, e->operands.at[0]);
    const VarState *self = &a->vars[code->self.id];
    return code->params.len < 63 && !self->escapes &&
           (counts | self->call_counts) == count_bit(code->params.len);
}

static bool fits_in_frame(const Analysis *a, const Expr *e) {
    if (e->kind != EXPR_PRIM || e->operands.len > MAX_FIELDS) return false;
    bool is_closure = e->prim.op == PRIM_MAKE_CLOSURE;
    if (!is_closure && !prim_makes_block(e->prim.op)) return false;
    for (size_t i = is_closure; i < e->operands.len; i++)
        if (!is_no_pointer(a->p, e->operands.at[i])) return false;
    const VarState *state = &a->vars[e->results.at[0].id];
    return !state->escapes && !state->is_in_tail_call && survives_calls(a, e);
}

void escape_analyse(Program *p) {
    Arena scratch = {0};
    Analysis a = {.p = p, .arena = &scratch, .vars = NEW(&scratch, VarState, p->vars.len)};
    ExprVec allocations = {0};
    for (size_t i = 0; i < p->funs.len; i++) {
        ExprVec nodes = core_own_nodes(&scratch, p->funs.at[i]->body);
        for (size_t n = 0; n < nodes.len; n++) {
            visit_node(&a, nodes.at[n]);
            if (nodes.at[n]->kind == EXPR_PRIM && (core_effects(nodes.at[n]) & FX_ALLOCATES))
                VEC_PUSH(&scratch, &allocations, nodes.at[n]);
        }
    }
    while (a.changed.len > 0) {
        VarState state = a.vars[VEC_POP(&a.changed).id];
        for (size_t i = 0; i < state.lenders.len; i++)
            note(&a, state.lenders.at[i], state.escapes, state.call_counts);
    }
    for (size_t i = 0; i < allocations.len; i++) {
        Expr *e = allocations.at[i];
        e->prim.on_stack = fits_in_frame(&a, e);
        if (e->prim.on_stack)
            core_remark(p, e->span, "put a %s on the stack",
                        e->prim.op == PRIM_MAKE_CLOSURE ? "closure" : "block");
    }
    arena_free(&scratch);
}
