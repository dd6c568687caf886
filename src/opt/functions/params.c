#include "opt/functions/params.h"

#include "core/rewrite.h"

typedef struct {
    bool is_used; // Other than by a recursive call that passes it on unchanged.
    bool escapes; // Of a function.
    bool varies;  // Of a parameter, as is the next.
    Var argument;
    const Shape *shape; // Of all its arguments, or Any.
} VarState;

static void survey_argument(const Program *p, VarState *vars, Var param, Var arg) {
    if (var_eq(param, arg)) return;
    VarState *state = &vars[param.id];
    vars[arg.id].is_used = true;
    bool is_first = state->argument.id == 0;
    state->varies |= !core_constant(p, arg) || (!is_first && !var_eq(state->argument, arg));
    state->argument = arg;
    bool agrees = is_first || state->shape == core_shape(p, arg);
    state->shape = agrees ? core_shape(p, arg) : shape_of(SHAPE_ANY);
}

static void survey(const Program *p, VarState *vars, const Expr *e) {
    const Fun *callee = direct_callee(p, e);
    for (size_t i = callee != NULL; i < e->operands.len; i++) {
        vars[e->operands.at[i].id].escapes = true;
        if (callee) {
            survey_argument(p, vars, callee->params.at[i - 1], e->operands.at[i]);
        } else {
            vars[e->operands.at[i].id].is_used = true;
        }
    }
}

static bool is_kept(const VarState *vars, Var param) {
    return vars[param.id].is_used && (vars[param.id].varies || vars[param.id].argument.id == 0);
}

static void trim_node(const Program *p, const VarState *vars, const Var *constants, Expr *e) {
    const Fun *callee = direct_callee(p, e);
    bool trims = callee && !vars[callee->var.id].escapes;
    uint32_t kept = 0;
    for (size_t i = 0; i < e->operands.len; i++) {
        Var v = e->operands.at[i];
        if (trims && i > 0 && !is_kept(vars, callee->params.at[i - 1])) continue;
        e->operands.at[kept++] = constants[v.id].id != 0 ? constants[v.id] : v;
    }
    e->operands.len = kept;
}

static void trim_params(const VarState *vars, Fun *fun) {
    uint32_t kept = 0;
    for (size_t i = 0; i < fun->params.len; i++)
        if (is_kept(vars, fun->params.at[i])) fun->params.at[kept++] = fun->params.at[i];
    fun->params.len = kept;
}

void params_trim(Program *p) {
    Arena scratch = {0};
    VarState *vars = NEW(&scratch, VarState, p->vars.len);
    Var *constants = NEW(&scratch, Var, p->vars.len);
    ExprVec nodes = core_nodes(&scratch, p->main->body);
    FunVec funs = {0};
    for (size_t i = 0; i < nodes.len; i++) survey(p, vars, nodes.at[i]);
    for (size_t n = 0; n < nodes.len; n++) {
        const Expr *e = nodes.at[n];
        for (size_t i = 0; e->kind == EXPR_FUNS && i < e->funs.list.len; i++)
            if (!vars[e->funs.list.at[i]->var.id].escapes)
                VEC_PUSH(&scratch, &funs, e->funs.list.at[i]);
    }
    for (size_t i = 0; i < funs.len; i++) {
        for (size_t k = 0; k < funs.at[i]->params.len; k++) {
            Var param = funs.at[i]->params.at[k];
            const VarState *state = &vars[param.id];
            if (!state->varies) constants[param.id] = state->argument;
            VarInfo *info = core_info(p, param);
            if (state->shape) info->shape = shape_meet(&p->shapes, info->shape, state->shape);
        }
    }
    for (size_t i = 0; i < nodes.len; i++) trim_node(p, vars, constants, nodes.at[i]);
    for (size_t i = 0; i < funs.len; i++) trim_params(vars, funs.at[i]);
    arena_free(&scratch);
}
