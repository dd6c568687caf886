#include "back/mips/link.h"

#include <string.h>

// What a closure's header has room for.
enum { MOST_CLOSURE_FIELDS = 255, MOST_PARAMETERS = 255 };

typedef struct {
    Arena *arena;
    Program *p;
    Diag *diag;
    const char *runtime;
    Map stand_ins; // The id of a static closure, by the symbol of the primitive.
    bool *is_needed;
    VarVec needs;   // Functions and constants.
    Map is_checked; // By the symbol of a primitive.
    VEC(const Extern *) lacks;
} Linker;

static const Extern *callee_of(const Expr *e) {
    return e->kind == EXPR_PRIM && e->prim.op == PRIM_EXTERN ? e->prim.callee : NULL;
}

// Backwards, so that an offer that is erased takes the place of a node that has been seen.
static void take_offers(Linker *l, const Fun *fun) {
    ExprVec nodes = core_own_nodes(l->arena, fun->body);
    for (size_t n = nodes.len; n-- > 0;) {
        Expr *e = nodes.at[n];
        const char *name = callee_of(e) ? sym_text(callee_of(e)->name) : "";
        if (strncmp(name, STAND_IN_OFFER, strlen(STAND_IN_OFFER)) != 0) continue;
        Symbol primitive = sym_of(name + strlen(STAND_IN_OFFER));
        map_slot(l->arena, &l->stand_ins, primitive.id)->number = e->operands.at[0].id;
        *e = *e->next;
    }
}

static void call_stand_in(Linker *l, Expr *e) {
    Var closure = {(uint32_t)map_get(&l->stand_ins, e->prim.callee->name.id).number};
    const Const *constant = closure.id ? core_constant(l->p, closure) : NULL;
    if (!constant || constant->kind != CONST_CLOSURE) return;
    Var code = constant->fields.at[0];
    if (core_fun_of(l->p, code)->params.len != e->operands.len) return;

    Expr *call = core_expr(l->p, EXPR_CALL, e->span, VARS(l->p, closure));
    for (size_t i = 0; i < e->operands.len; i++)
        VEC_PUSH(l->p->arena, &call->operands, e->operands.at[i]);
    call->call.is_direct = true;
    call->call.code = code;
    call->handler = e->handler;
    call->results = e->results;
    call->next = e->next;
    *e = *call;
}

static void need(Linker *l, Var var) {
    if (!var.id || l->is_needed[var.id]) return;
    l->is_needed[var.id] = true;
    VEC_PUSH(l->arena, &l->needs, var);
}

static void check_primitive(Linker *l, const Extern *callee) {
    Symbol name = callee->name;
    if (map_slot(l->arena, &l->is_checked, name.id)->number++) return;
    const char *label = arena_printf(l->arena, "\t.globl  %s", sym_text(name));
    for (const char *at = l->runtime; (at = strstr(at, label)); at++)
        if (at[strlen(label)] == ' ' || at[strlen(label)] == '\n') return;
    VEC_PUSH(l->arena, &l->lacks, callee);
}

static void visit_function(Linker *l, const Fun *fun) {
    ExprVec nodes = core_own_nodes(l->arena, fun->body);
    for (size_t n = 0; n < nodes.len; n++) {
        Expr *e = nodes.at[n];
        if (callee_of(e)) call_stand_in(l, e);
        if (callee_of(e)) check_primitive(l, callee_of(e));
        if (core_is_call(e)) need(l, e->call.code);
        for (size_t i = 0; i < e->operands.len; i++) need(l, e->operands.at[i]);
        if (e->kind != EXPR_PRIM || e->prim.op != PRIM_MAKE_CLOSURE) continue;
        if (e->operands.len > MOST_CLOSURE_FIELDS)
            diag_error(l->diag, core_fun_of(l->p, e->operands.at[0])->span,
                       "On the mips target a closure can hold at most %d variables",
                       MOST_CLOSURE_FIELDS - 1);
    }
    if (fun->params.len > MOST_PARAMETERS)
        diag_error(l->diag, fun->span,
                   "On the mips target a function can have at most %d parameters", MOST_PARAMETERS);
}

static void report(const Linker *l, const Extern *lack) {
    diag_error(l->diag, lack->wanted_at, "The mips target lacks the primitive %s",
               sym_text(lack->name));
}

// What no code of the user's leads to is only a consequence of the rest, if there is any.
static void report_lacks(const Linker *l) {
    size_t errors = diag_error_count(l->diag);
    Map is_reported = {0}; // By place: one call of the user's may need several primitives.
    for (size_t i = 0; i < l->lacks.len; i++) {
        uint32_t place = l->lacks.at[i]->wanted_at.start;
        if (place && !map_slot(l->arena, &is_reported, place)->number++) report(l, l->lacks.at[i]);
    }
    if (diag_error_count(l->diag) > errors) return;
    for (size_t i = 0; i < l->lacks.len; i++) report(l, l->lacks.at[i]);
}

bool mips_link(Program *p, Diag *diag, const char *runtime) {
    Arena arena = {0};
    size_t errors = diag_error_count(diag);
    Linker l = {.arena = &arena, .p = p, .diag = diag, .runtime = runtime};
    l.is_needed = NEW(&arena, bool, p->vars.len);
    for (size_t i = 0; i < p->funs.len; i++) take_offers(&l, p->funs.at[i]);

    need(&l, p->main->var);
    for (size_t i = 0; i < l.needs.len; i++) {
        Var next = l.needs.at[i];
        const Const *constant = core_constant(p, next);
        for (size_t k = 0; constant && k < constant->fields.len; k++)
            need(&l, constant->fields.at[k]);
        const Fun *fun = core_fun_of(p, next);
        if (fun && !constant) visit_function(&l, fun);
    }
    report_lacks(&l);

    uint32_t kept = 0;
    for (size_t i = 0; i < p->funs.len; i++)
        if (l.is_needed[p->funs.at[i]->var.id]) p->funs.at[kept++] = p->funs.at[i];
    p->funs.len = kept;
    arena_free(&arena);
    return diag_error_count(diag) == errors;
}
