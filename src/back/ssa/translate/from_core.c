// from_core.c: translates functions, joins and calls. A join becomes a block with parameters.
#include "back/ssa/translate/from_core.h"
#include "back/ssa/translate/translator.h"

static InstrVec operands_from(Translator *t, size_t first) {
    InstrVec values = {0};
    for (size_t i = first; i < t->node->operands.len; i++) {
        Instr *value = translate_var(t, t->node->operands.at[i]);
        VEC_PUSH(t->proc->arena, &values, value);
    }
    return values;
}

static Instr *code_of_call(Translator *t, Instr *closure) {
    const Expr *call = t->node;
    if (call->call.is_direct) return translate_var(t, call->call.code);
    Instr *code = translate_load(t, KIND_WORD, translate_place(t, MEMORY_FIXED, closure, 0));
    if (!call->call.code.id) return code;

    Instr *arity = translate_load(t, KIND_WORD, translate_arity_place(t, closure));
    Instr *given = ssa_int(t->proc, call->operands.len - 1);
    Instr *generic = translate_var(t, call->call.code);
    return translate_test(t, OP_SELECT, COND_EQ, ARGS(arity, given, code, generic));
}

// The closure goes last, so a function that has no use for it can ignore it.
static InstrVec call_operands(Translator *t) {
    const Expr *call = t->node;
    Instr *closure = translate_var(t, call->operands.at[0]);
    InstrVec values = operands_from(t, 1);
    if (!call->call.is_direct || core_fun_of(t->program, call->call.code)->self.id)
        VEC_PUSH(t->proc->arena, &values, closure);

    InstrVec operands = {0};
    Instr *code = code_of_call(t, closure);
    VEC_PUSH(t->proc->arena, &operands, code);
    translate_outgoing(t, &operands, ssa_args(values), false);
    return operands;
}

// Gives whether the call can return. A tail call to a function that never does is made an ordinary
// call, which marks the path as cold. That function was compiled earlier, so no cycle is involved.
static bool translate_call(Translator *t) {
    bool is_tail = t->node->kind == EXPR_TAIL_CALL;
    InstrVec operands = call_operands(t);
    Instr *call = translate_add(t, OP_CALL, KIND_NONE, ssa_args(operands));
    if (!is_tail) call->trace.site = t->node->call.site;
    bool returns = !ssa_call_summary(t->proc, call).never_returns;
    if (!is_tail) translate_handler(t);

    if (!returns)
        translate_add(t, OP_UNREACHABLE, KIND_NONE, NO_ARGS);
    else if (is_tail)
        call->op = OP_TAIL_CALL;
    else
        translate_incoming(t, t->node->results);
    return returns;
}

static void translate_joins(Translator *t) {
    JoinVec joins = t->node->joins.list;
    for (size_t j = 0; j < joins.len; j++) {
        const Join *join = joins.at[j];
        Block *block = translate_later(t, join->body);
        map_slot(t->proc->arena, &t->joins, join->label.id)->pointer = block;
        if (map_get(&t->is_handler, join->label.id).number)
            map_slot(t->proc->arena, &t->is_caught, join->params.at[0].id)->number = true;
        for (size_t i = 0; i < join->params.len; i++) {
            Kind kind = translate_kind(core_rep(t->program, join->params.at[i]));
            translate_bind(t, join->params.at[i], ssa_param(t->proc, block, kind));
        }
    }
}

static void translate_leaving(Translator *t, Op op) {
    InstrVec operands = {0};
    translate_outgoing(t, &operands, ssa_args(operands_from(t, 0)), false);
    translate_add(t, op, KIND_NONE, ssa_args(operands));
}

static void translate_body(Translator *t, PendingBody pending) {
    t->block = pending.block;
    for (t->node = pending.body; t->node; t->node = t->node->next) {
        switch (t->node->kind) {
        case EXPR_PRIM: translate_prim(t); break;
        case EXPR_CALL:
        case EXPR_TAIL_CALL:
            if (!translate_call(t)) return;
            break;
        case EXPR_FUNS: diag_bug("a nested function in a closed program");
        case EXPR_JOINS: translate_joins(t); break;
        case EXPR_JUMP:
            if (map_get(&t->is_handler, t->node->target.id).number)
                translate_raising(t, t->node->operands.at[0]);
            translate_add(t, OP_JUMP, KIND_NONE, ssa_args(operands_from(t, 0)));
            VEC_PUSH(t->proc->arena, &t->block->succs, translate_label(t, t->node->target));
            break;
        case EXPR_SWITCH: translate_switch(t); break;
        case EXPR_RETURN: translate_leaving(t, OP_RETURN); break;
        case EXPR_RAISE:
            translate_raising(t, t->node->operands.at[0]);
            translate_leaving(t, OP_RAISE);
            break;
        case EXPR_UNREACHABLE: translate_add(t, OP_UNREACHABLE, KIND_NONE, NO_ARGS); break;
        }
    }
}

static void find_handlers(Translator *t, const Fun *fun) {
    ExprVec nodes = core_own_nodes(t->proc->arena, fun->body);
    for (size_t n = 0; n < nodes.len; n++)
        if (nodes.at[n]->handler.id)
            map_slot(t->proc->arena, &t->is_handler, nodes.at[n]->handler.id)->number = true;
}

Proc *ssa_from_core(Arena *a, const SsaProgram *whole, const Fun *fun) {
    Proc *proc = NEW(a, Proc, 1);
    *proc = (Proc){.arena = a, .whole = whole, .fun = fun};
    const Program *program = whole->program;
    Translator t = {.proc = proc, .program = program, .word_bytes = program->target->word_bytes};

    find_handlers(&t, fun);

    VarVec params = {0};
    for (size_t i = 0; i < fun->params.len; i++) VEC_PUSH(a, &params, fun->params.at[i]);
    if (fun->self.id) VEC_PUSH(a, &params, fun->self);
    t.block = translate_later(&t, fun->body);
    t.node = fun->body;
    translate_incoming(&t, params);

    while (t.pending.len > 0) translate_body(&t, VEC_POP(&t.pending));
    return proc;
}
