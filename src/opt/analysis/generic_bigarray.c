#include "opt/analysis/generic_bigarray.h"

#include "core/bigarray.h"
#include "core/rewrite.h"

static VarVec access(Builder *b, Prim op, ElementKind kind, VarVec operands) {
    Var array = operands.at[0], offset = operands.at[1];
    if (op == PRIM_BIGARRAY_GET) return VARS(b->p, bigarray_get(b, kind, array, offset));
    bigarray_set(b, kind, array, offset, operands.at[2]);
    return NO_VARS;
}

static int constant_below(const Program *p, Var v, int limit) {
    int64_t number;
    return core_is_int(p, v, &number) && number >= 0 && number < limit ? (int)number : NOT_KNOWN;
}

// What the operands after the first say about it.
static BigarrayForm witnessed_form(const Program *p, const Expr *e) {
    if (e->prim.op == PRIM_BIGARRAY_LIKE) return shape_form(core_shape(p, e->operands.at[1]));
    int kind = constant_below(p, e->operands.at[1], ELEMENT_KIND_COUNT);
    return (BigarrayForm){kind == ELEMENT_CHAR ? ELEMENT_UINT8 : kind,
                          constant_below(p, e->operands.at[2], 2)};
}

static bool settle_witnessed(Program *p, Expr *e, bool is_final) {
    VarInfo *result = core_info(p, e->results.at[0]);
    result->shape =
        shape_meet(&p->shapes, result->shape, shape_bigarray(&p->shapes, witnessed_form(p, e)));
    BigarrayForm form = shape_form(result->shape);
    if ((form.kind == NOT_KNOWN || form.layout == NOT_KNOWN) && !is_final) return false;
    e->prim.op = PRIM_CAST;
    e->operands.len = 1;
    return true;
}

bool generic_specialise_bigarray(Program *p, Expr *e, bool is_final) {
    Prim op = e->prim.op;
    if (op == PRIM_BIGARRAY_LIKE || op == PRIM_BIGARRAY_OF) return settle_witnessed(p, e, is_final);
    BigarrayForm form = shape_form(core_shape(p, e->operands.at[0]));
    if (op == PRIM_BIGARRAY_LAYOUT ? form.layout == NOT_KNOWN && !is_final : form.kind == NOT_KNOWN)
        return false;
    Builder b;
    Expr *old = rewrite_detach(p, e, &b);
    Label done = rewrite_continuation(&b, old);
    VarVec results;
    if (op != PRIM_BIGARRAY_LAYOUT)
        results = access(&b, op, (ElementKind)form.kind, old->operands);
    else if (form.layout != NOT_KNOWN)
        results = VARS(p, core_int(p, form.layout));
    else
        results = VARS(p, bigarray_load_layout(&b, old->operands.at[0]));
    build_jump(&b, done, results);
    return true;
}

Fun *generic_bigarray_accessor(Program *p, Prim op) {
    Var var = core_var(p, sym_of(prim_info[op].name), shape_of(SHAPE_BLOCK));
    Fun *fun = core_fun(p, var, (Span){0}, vars_temps(p, op == PRIM_BIGARRAY_GET ? 2 : 3));
    fun->module = sym_of("Stdlib");
    fun->is_library = true;
    fun->inline_hint = INLINE_NEVER;
    CaseVec cases = {0};
    for (int kind = 0; kind < ELEMENT_KIND_COUNT; kind++)
        VEC_PUSH(p->arena, &cases, ((Case){kind, kind, NULL}));
    Builder b = build_body(p, fun);
    Expr *dispatch = build_switch(&b, bigarray_load_kind(&b, fun->params.at[0]), cases);
    for (int kind = 0; kind < ELEMENT_KIND_COUNT; kind++) {
        Builder arm = build_at(&b, &dispatch->branch.cases.at[kind].body);
        VarVec results = access(&arm, op, (ElementKind)kind, fun->params);
        build_return(&arm, results.len ? results : VARS(p, core_unit(p)));
    }
    return fun;
}
