// tail_mod_cons.c: the order of evaluation in a function marked [@tail_mod_cons].
// A call to such a function is a tail call, so the constructors around it get their other arguments
// first:
//   f x :: map f rest   =>   let operand = f x in operand :: map f rest
#include "typing/infer/infer.h"
#include "typing/types/typer.h"

// How surely an expression ends in such a call.
typedef enum { CALL_NONE, CALL_PLAIN, CALL_REQUESTED } TailCall;

static TailCall order(Typer *t, TypedExpr **place);

static TailCall classify_call(const Typer *t, const TypedExpr *e) {
    const TypedExpr *callee = e->apply.function;
    if (callee->kind != TEXP_VALUE || callee->value.path->kind != PATH_IDENT ||
        !map_get(&t->tail_mod_cons, callee->value.path->root->stamp).number ||
        e->apply.refuses_tail_call)
        return CALL_NONE;
    return e->apply.expects_tail_call ? CALL_REQUESTED : CALL_PLAIN;
}

static TailCall order_cases(Typer *t, TypedCaseVec cases) {
    TailCall best = CALL_NONE;
    for (size_t i = 0; i < cases.len; i++) {
        TailCall call = order(t, &cases.at[i].body);
        best = MAX(best, call);
    }
    return best;
}

static bool is_atom(const TypedExpr *e) {
    return !e || e->kind == TEXP_VALUE || e->kind == TEXP_LITERAL;
}

static TailCall order_arguments(Typer *t, TypedExpr **place) {
    TypedExpr *e = *place;
    TailCall best = CALL_NONE;
    size_t last = 0;
    for (size_t i = 0; i < e->args.len; i++) {
        TailCall call = e->args.at[i] ? order(t, &e->args.at[i]) : CALL_NONE;
        if (call > best) last = i;
        best = MAX(best, call);
    }
    if (best == CALL_NONE) return best;
    // The outermost `let` is the rightmost argument, or else the base of a record.
    for (size_t i = 0; i < e->args.len; i++)
        if (i != last && !is_atom(e->args.at[i]))
            *place = typed_let_new(t, e->args.at[i], *place, &e->args.at[i]);
    if (e->kind == TEXP_RECORD && !is_atom(e->record.base))
        *place = typed_let_new(t, e->record.base, *place, &e->record.base);
    return best;
}

static TailCall order(Typer *t, TypedExpr **place) {
    TypedExpr *e = *place;
    if (e->kind == TEXP_APPLY) return classify_call(t, e);
    if (e->kind == TEXP_LET) return order(t, &e->let.body);
    if (e->kind == TEXP_LET_ITEM) return order(t, &e->let_item.body);
    if (e->kind == TEXP_SEQUENCE) return order(t, &VEC_LAST(&e->args));
    if (e->kind == TEXP_MATCH || e->kind == TEXP_TRY) return order_cases(t, e->match.cases);
    if (e->kind == TEXP_IF) {
        TailCall yes = order(t, &e->args.at[1]);
        TailCall no = e->args.len == 3 ? order(t, &e->args.at[2]) : CALL_NONE;
        return MAX(yes, no);
    }
    bool builds_block = e->kind == TEXP_CONSTRUCT || e->kind == TEXP_TUPLE ||
                        e->kind == TEXP_VARIANT || e->kind == TEXP_RECORD;
    return builds_block ? order_arguments(t, place) : CALL_NONE;
}

static bool is_marked(const TypedExpr *e) {
    return e->kind == TEXP_FUNCTION && e->function.is_tail_mod_cons;
}

void tail_mod_cons_order(Typer *t, TypedBindingVec group) {
    if (!language_allows(typer_language(t), RELEASE_4_14)) return;
    for (size_t i = 0; i < group.len; i++)
        if (is_marked(group.at[i].value))
            map_slot(t->arena, &t->tail_mod_cons, group.at[i].pattern->ident->stamp)->number = 1;
    for (size_t i = 0; i < group.len; i++) {
        const TypedExpr *function = group.at[i].value;
        if (!is_marked(function)) continue;
        while (function->function.cases.len == 1 &&
               function->function.cases.at[0].body->kind == TEXP_FUNCTION)
            function = function->function.cases.at[0].body;
        order_cases(t, function->function.cases);
    }
}
