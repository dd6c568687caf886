#include "opt/functions/params.h"

#include "core/rewrite.h"

typedef struct {
    bool is_used; // Other than by a recursive call that passes it on unchanged.
    bool varies;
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

static void trim_node(const Program *p, const Uses *uses, const VarState *vars,
                      const Var *constants, Expr *e) {
    const Fun *callee = direct_callee(p, e);
    bool trims = callee && !uses[callee->var.id].escapes;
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

// Of a function whose calls are all known: what every argument is, its parameter is too. Says
// whether any parameter can go.
static bool settle_params(Program *p, const VarState *vars, Var *constants, const Fun *fun) {
    bool has_spare = false;
    for (size_t i = 0; i < fun->params.len; i++) {
        Var param = fun->params.at[i];
        const VarState *state = &vars[param.id];
        if (!state->varies) constants[param.id] = state->argument;
        VarInfo *info = core_info(p, param);
        if (state->shape) info->shape = shape_meet(&p->shapes, info->shape, state->shape);
        has_spare |= !is_kept(vars, param);
    }
    return has_spare;
}

bool params_trim(Program *p, Analyses *analyses) {
    Arena scratch = {0};
    VarState *vars = NEW(&scratch, VarState, p->vars.len);
    Var *constants = NEW(&scratch, Var, p->vars.len);
    const Uses *uses = analyses_uses(analyses);
    ExprVec nodes = analyses_nodes(analyses);
    FunVec funs = analyses_funs(analyses), trimmed = {0};
    for (size_t i = 0; i < nodes.len; i++) survey(p, vars, nodes.at[i]);
    for (size_t i = 0; i < funs.len; i++)
        if (!uses[funs.at[i]->var.id].escapes && settle_params(p, vars, constants, funs.at[i]))
            VEC_PUSH(&scratch, &trimmed, funs.at[i]);
    for (size_t i = 0; i < nodes.len && trimmed.len > 0; i++)
        trim_node(p, uses, vars, constants, nodes.at[i]);
    for (size_t i = 0; i < trimmed.len; i++) trim_params(vars, trimmed.at[i]);
    arena_free(&scratch);
    return trimmed.len > 0;
}
