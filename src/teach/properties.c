#include "teach/properties.h"

#include "core/rewrite.h"
#include "core/verify.h"
#include "teach/toplevel.h"

// The two continuations that go back to C do nothing else.
static bool is_exit(const Program *p, const Fun *fun, const Expr *e) {
    return fun->body == e && core_info(p, fun->var)->is_continuation && e->span.start == 0;
}

// Each of these says what is wrong with a node, or gives NULL.

static const char *tail_call_fault(const Program *p, const Fun *fun, const Expr *e, bool is_flat) {
    if (e->kind == EXPR_CALL) return "a call is not a tail call";
    if (e->kind == EXPR_PRIM && core_effects(e) & FX_RAISES && e->handler.id == 0)
        return "a primitive raises past the handler's continuation";
    if (e->kind != EXPR_RETURN && e->kind != EXPR_RAISE) return NULL;
    bool has_moved = is_flat && e->span.start == 0; // Into a case of `apply_cont`.
    return has_moved || is_exit(p, fun, e) ? NULL : "a function returns";
}

static const char *direct_fault(const Program *p, const Expr *e) {
    for (size_t i = 0; i < e->operands.len; i++)
        if (core_info(p, e->operands.at[i])->is_continuation) return "a continuation is left";
    return NULL;
}

static const char *first_order_fault(const Program *p, const Expr *e) {
    if (core_is_call(e) && !e->call.is_direct) return "a call is unknown";
    for (size_t i = core_is_call(e); i < e->operands.len; i++) {
        const Fun *value = core_fun_of(p, e->operands.at[i]);
        if (value && !core_is_entry(p, value)) return "a function is a value";
    }
    return NULL;
}

static const char *fault_of(const Program *p, unsigned properties, const Fun *fun, const Expr *e) {
    const char *fault = NULL;
    bool is_flat = properties & PROPERTY_FLAT;
    if (is_flat && e->kind == EXPR_FUNS && fun != p->main) fault = "a function is nested";
    if (!fault && properties & PROPERTY_TAIL_CALLS) fault = tail_call_fault(p, fun, e, is_flat);
    if (!fault && properties & PROPERTY_DIRECT) fault = direct_fault(p, e);
    if (!fault && properties & PROPERTY_FIRST_ORDER) fault = first_order_fault(p, e);
    return fault;
}

void properties_verify(const Program *p, unsigned properties, const char *stage) {
    core_verify(p, stage);
    Arena scratch = {0};
    const bool *is_closed = properties & PROPERTY_FLAT ? toplevel_closed_funs(&scratch, p) : NULL;
    FunVec funs = core_funs(&scratch, p);
    for (size_t i = 0; i < funs.len; i++) {
        const Fun *fun = funs.at[i];
        bool is_open = is_closed && fun != p->main && !is_closed[fun->var.id];
        const char *fault = is_open ? "a variable is free" : NULL;
        ExprVec nodes = core_own_nodes(&scratch, fun->body);
        for (size_t n = 0; n < nodes.len && !fault; n++)
            fault = fault_of(p, properties, fun, nodes.at[n]);
        if (fault)
            diag_bug("the stage %s is invalid: %s, in %s", stage, fault, core_name(p, fun->var));
    }
    arena_free(&scratch);
}
