// print.c: Core in a syntax close to OCaml's. Calls keep their own lines, as A-normal form has
// them, but a primitive whose result has no name and one use is shown at that use.
#include "core/print/printer.h"

enum { MAX_FOLDED_DEPTH = 12 };

static void print_block(Printer *pr, Expr *e, size_t indent);

// ---- What is shown

static bool is_continuation(const Printer *pr, Var v) {
    return core_info(pr->p, v)->is_continuation;
}

static bool is_hidden_fun(const Printer *pr, const Fun *fun) {
    return fun->is_library && !pr->options.with_library;
}

static bool is_hidden_span(const Printer *pr, Span span) {
    return !pr->options.with_library && core_is_library_span(pr->p, span);
}

static bool has_shown_node(const Printer *pr, Expr *root) {
    Arena scratch = {0};
    ExprVec nodes = core_nodes(&scratch, root);
    size_t hidden = 0;
    while (hidden < nodes.len && is_hidden_span(pr, nodes.at[hidden]->span)) hidden++;
    arena_free(&scratch);
    return hidden < nodes.len;
}

static bool is_uncaught(const Printer *pr, const Expr *e) {
    if (pr->options.with_library) return false;
    if (e->kind == EXPR_JOINS && e->joins.list.len == 1)
        return core_is_uncaught(pr->p, e->joins.list.at[0]->params);
    return e->kind == EXPR_FUNS && is_continuation(pr, e->funs.list.at[0]->var) &&
           core_is_uncaught(pr->p, e->funs.list.at[0]->params);
}

// NULL if the node does not raise, or raises out of the function.
static const char *handler_name(Printer *pr, const Expr *e) {
    const ShownLabel *label = &pr->labels[e->handler.id];
    if (!(core_effects(e) & FX_RAISES)) return NULL;
    return label->forwards_to.id != 0 ? print_name(pr, label->forwards_to) : label->name;
}

static bool is_prim_of(const Expr *e, Prim op) { return e->kind == EXPR_PRIM && e->prim.op == op; }

static bool can_fold(const Printer *pr, const Expr *e, uint32_t effects_after) {
    if (e->kind != EXPR_PRIM || e->results.len == 0) return false;
    const ShownVar *result = &pr->vars[e->results.at[0].id];
    if (result->is_in_pattern) return false;
    if (e->prim.op == PRIM_GET_GLOBAL) return true;
    bool is_named = core_info(pr->p, e->results.at[0])->name.id != 0;
    if (is_named || result->uses != 1) return false;
    if (result->block != pr->block_count || result->depth >= MAX_FOLDED_DEPTH) return false;
    unsigned effects = core_effects(e);
    if (effects & FX_WRITES || (effects & FX_RAISES && pr->labels[e->handler.id].is_shown))
        return false;
    return !(effects & (FX_READS | FX_RAISES)) || result->effects_after == effects_after;
}

// Backwards, so that each use is seen before its binding. What reads or raises passes no effect.
static void plan_folding(Printer *pr, Expr *first) {
    ExprVec nodes = {0};
    for (Expr *e = first; e; e = e->next) VEC_PUSH(pr->arena, &nodes, e);
    pr->block_count++;
    uint32_t effects_after = 0;
    while (nodes.len > 0) {
        const Expr *e = VEC_POP(&nodes);
        ShownVar place = {0};
        if (can_fold(pr, e, effects_after)) {
            pr->vars[e->results.at[0].id].is_folded = true;
            place = pr->vars[e->results.at[0].id];
        } else {
            bool is_step = e->kind == EXPR_PRIM || e->kind == EXPR_CALL;
            effects_after += is_step && core_effects(e) & (FX_WRITES | FX_RAISES);
            place.effects_after = effects_after;
        }
        for (size_t i = 0; i < e->operands.len; i++) {
            ShownVar *operand = &pr->vars[e->operands.at[i].id];
            operand->block = pr->block_count;
            operand->effects_after = place.effects_after;
            operand->depth = place.depth + 1;
        }
    }
}

// ---- Steps

static void put_params(Printer *pr, VarVec params, const char *default_stem) {
    static const char *const annotations[] = {"", " : #float", " : #word"};
    put(pr, "(");
    for (size_t i = 0; i < params.len; i++) {
        text_printf(pr->out, "%s%s%s", i > 0 ? ", " : "",
                    print_bind(pr, params.at[i], default_stem),
                    annotations[core_rep(pr->p, params.at[i])]);
    }
    put(pr, ")");
}

// Lambda lifting applies known functions in part.
static size_t missing_arguments(const Printer *pr, const Expr *call) {
    const Fun *callee = core_fun_of(pr->p, call->operands.at[0]);
    size_t given = call->operands.len - 1;
    return callee && callee->params.len > given ? callee->params.len - given : 0;
}

// Stops before operand `end`, and leaves the bracket open.
static void put_call_until(Printer *pr, const Expr *e, size_t end) {
    Var function = e->operands.at[0];
    if (pr->options.marks_calls && e->kind == EXPR_TAIL_CALL) put(pr, "tail ");
    if (pr->options.marks_calls && !e->call.is_direct && missing_arguments(pr, e) == 0)
        put(pr, "apply ");
    bool names_code = pr->p->is_closed && e->call.is_direct;
    print_operand(pr, names_code ? e->call.code : function);
    if (names_code && !core_constant(pr->p, function)) {
        put(pr, "{");
        print_operand(pr, function);
        put(pr, "}");
    }
    put(pr, "(");
    print_operands(pr, e->operands, 1, end);
}

static void put_call(Printer *pr, const Expr *e) {
    put_call_until(pr, e, e->operands.len);
    for (size_t i = missing_arguments(pr, e); i > 0; i--) put(pr, ", _");
    put(pr, ")");
}

static void put_action(Printer *pr, const Expr *e) {
    if (e->kind == EXPR_PRIM) {
        print_prim(pr, e);
    } else {
        put_call(pr, e);
    }
    if (handler_name(pr, e)) text_printf(pr->out, " raises %s", handler_name(pr, e));
}

static bool has_used_result(const Printer *pr, const Expr *e) {
    for (size_t i = 0; i < e->results.len; i++)
        if (pr->vars[e->results.at[i].id].uses > 0) return true;
    return false;
}

static bool initialises_global(const Printer *pr, const Expr *e) {
    return e->results.len == 1 && is_prim_of(e->next, PRIM_SET_GLOBAL) &&
           var_eq(e->next->operands.at[0], e->results.at[0]) &&
           pr->vars[e->results.at[0].id].uses == 1;
}

static void print_step(Printer *pr, const Expr *e, size_t indent) {
    const ShownVar *result = &pr->vars[e->results.len > 0 ? e->results.at[0].id : 0];
    if (result->is_folded || result->is_in_pattern) return;
    if (is_prim_of(e, PRIM_SET_GLOBAL) && pr->vars[e->operands.at[0].id].is_global) return;
    print_new_line(pr, indent);
    if (is_prim_of(e, PRIM_SET_GLOBAL)) {
        text_printf(pr->out, "let global %s = ", print_global_name(pr, e->prim.index));
        print_operand(pr, e->operands.at[0]);
        put(pr, " in");
    } else if (initialises_global(pr, e)) {
        pr->vars[e->results.at[0].id].is_global = true;
        text_printf(pr->out, "let global %s = ", print_global_name(pr, e->next->prim.index));
        put_action(pr, e);
        put(pr, " in");
    } else if (has_used_result(pr, e)) {
        for (size_t i = 0; i < e->results.len; i++)
            text_printf(pr->out, "%s%s", i == 0 ? "let " : ", ",
                        print_bind(pr, e->results.at[i], "t"));
        put(pr, " = ");
        put_action(pr, e);
        put(pr, " in");
    } else {
        put_action(pr, e);
        put(pr, ";");
    }
}

static void print_exit(Printer *pr, const Expr *e, size_t indent) {
    const char *target = e->kind == EXPR_JUMP ? pr->labels[e->target.id].name : NULL;
    bool is_one = e->operands.len == 1;
    print_new_line(pr, indent);
    if (e->kind == EXPR_TAIL_CALL) {
        put_call(pr, e);
    } else if (e->kind == EXPR_UNREACHABLE) {
        put(pr, "unreachable");
    } else if (e->kind == EXPR_RETURN && is_one) {
        print_operand(pr, e->operands.at[0]);
    } else {
        if (target) text_printf(pr->out, "jump %s", target);
        if (!target) put(pr, e->kind == EXPR_RETURN ? "return " : "raise");
        put(pr, "(");
        print_operands(pr, e->operands, 0, e->operands.len);
        put(pr, ")");
    }
}

// ---- Functions and joins

// Gives whether the body fitted on the current line.
static bool print_body(Printer *pr, Expr *body, size_t indent) {
    size_t start = pr->out->len;
    print_block(pr, body, indent + 2);
    return print_pull_up(pr, start);
}

static void print_in(Printer *pr, size_t indent, bool is_on_same_line) {
    if (!is_on_same_line) print_new_line(pr, indent);
    put(pr, is_on_same_line ? " in" : "in");
}

static bool print_fun(Printer *pr, const Fun *fun, const char *keyword, size_t indent) {
    size_t mark = pr->scope.len;
    bool is_cont = is_continuation(pr, fun->var);
    print_new_line(pr, indent);
    text_printf(pr->out, "%s %s%s", keyword, is_cont ? "cont " : "", print_name(pr, fun->var));
    if (fun->self.id != 0) {
        pr->vars[fun->self.id].name = print_fresh_name(pr, "env");
        text_printf(pr->out, "{%s}", print_name(pr, fun->self));
    }
    put_params(pr, fun->params, is_cont ? "v" : "arg");
    put(pr, " =");
    bool is_short = print_body(pr, fun->body, indent);
    print_leave_scope(pr, mark);
    return is_short;
}

static void print_funs(Printer *pr, const Expr *e, size_t indent) {
    FunVec funs = e->funs.list;
    bool is_short = false;
    for (size_t i = 0; i < funs.len; i++) print_bind(pr, funs.at[i]->var, "fun");
    for (size_t i = 0; i < funs.len; i++) {
        const char *first = e->funs.is_recursive ? "let rec" : "let";
        is_short = print_fun(pr, funs.at[i], i == 0 ? first : "and", indent);
    }
    print_in(pr, indent, is_short);
}

static void print_joins(Printer *pr, const Expr *e, size_t indent) {
    JoinVec joins = e->joins.list;
    if (joins.len == 0 || pr->labels[joins.at[0]->label.id].forwards_to.id != 0) return;
    for (size_t i = 0; i < joins.len; i++) {
        ShownLabel *label = &pr->labels[joins.at[i]->label.id];
        const char *stem = label->is_handler ? "handler" : "j";
        label->name = print_fresh_name(pr, e->joins.is_recursive ? "loop" : stem);
    }
    bool is_short = false;
    for (size_t i = 0; i < joins.len; i++) {
        const ShownLabel *label = &pr->labels[joins.at[i]->label.id];
        const char *first = e->joins.is_recursive ? "join rec" : "join";
        size_t mark = pr->scope.len;
        print_new_line(pr, indent);
        text_printf(pr->out, "%s %s", i == 0 ? first : "and", label->name);
        put_params(pr, joins.at[i]->params, label->is_handler ? "exn" : "v");
        put(pr, " =");
        is_short = print_body(pr, joins.at[i]->body, indent);
        print_leave_scope(pr, mark);
    }
    print_in(pr, indent, is_short);
}

// The continuation of `let cont k(v) = e in f(x, k)`, which is shown as `f(x, cont v -> e)`.
static const Fun *trailing_continuation(const Printer *pr, const Expr *e) {
    if (e->kind != EXPR_FUNS || e->funs.list.len != 1) return NULL;
    const Fun *fun = e->funs.list.at[0];
    const Expr *call = e->next;
    while (call->kind == EXPR_JOINS && call->joins.list.len == 0) call = call->next;
    if (call->kind != EXPR_TAIL_CALL || !var_eq(VEC_LAST(&call->operands), fun->var)) return NULL;
    bool is_passed = call->operands.len > 1 && pr->vars[fun->var.id].uses == 1;
    return is_passed && is_continuation(pr, fun->var) ? fun : NULL;
}

static void open_continuation(Printer *pr, const Expr *e, const Fun *fun, size_t indent) {
    while (e->kind != EXPR_TAIL_CALL) e = e->next;
    print_new_line(pr, indent);
    put_call_until(pr, e, e->operands.len - 1);
    text_printf(pr->out, ", cont %s ->", print_bind(pr, fun->params.at[0], "v"));
}

// ---- Branches

// The `if` that a block consists of, once its primitives are folded; else NULL.
static Expr *only_if(Printer *pr, Expr *e) {
    plan_folding(pr, e);
    while (e->kind == EXPR_PRIM && e->results.len > 0 && pr->vars[e->results.at[0].id].is_folded)
        e = e->next;
    return e->kind == EXPR_SWITCH && print_find_arms(pr, e).arms.len == 0 ? e : NULL;
}

static void print_if(Printer *pr, const Expr *e, size_t indent) {
    for (bool is_first = true;; is_first = false) {
        put(pr, "if ");
        print_operand(pr, e->operands.at[0]);
        put(pr, " then");
        bool is_short = print_body(pr, e->branch.otherwise, indent);
        size_t start = pr->out->len;
        Expr *otherwise = e->branch.cases.at[0].body;
        print_new_line(pr, indent);
        put(pr, "else");
        e = only_if(pr, otherwise);
        if (!e) {
            if (print_body(pr, otherwise, indent) && is_short && is_first) print_pull_up(pr, start);
            return;
        }
        put(pr, " ");
    }
}

static void print_switch(Printer *pr, const Expr *e, size_t indent) {
    Arms arms = print_find_arms(pr, e);
    print_new_line(pr, indent);
    if (arms.arms.len == 0) {
        print_if(pr, e, indent);
        return;
    }
    put(pr, "match ");
    print_operand(pr, arms.subject);
    put(pr, " with");
    bool hides_arms = false;
    for (size_t i = 0; i < arms.arms.len; i++) {
        const Arm *arm = &arms.arms.at[i];
        if (arms.is_numbered && !has_shown_node(pr, arm->body)) {
            hides_arms = true;
            continue;
        }
        size_t mark = pr->scope.len;
        print_new_line(pr, indent);
        put(pr, "| ");
        print_pattern(pr, arms.subject, arm);
        put(pr, " ->");
        print_body(pr, arm->body, indent);
        print_leave_scope(pr, mark);
    }
    if (!hides_arms) return;
    print_new_line(pr, indent);
    put(pr, "| ... (* the library's *)");
}

static void print_node(Printer *pr, const Expr *e, size_t indent) {
    switch (e->kind) {
    case EXPR_PRIM:
    case EXPR_CALL: print_step(pr, e, indent); break;
    case EXPR_FUNS: print_funs(pr, e, indent); break;
    case EXPR_JOINS: print_joins(pr, e, indent); break;
    case EXPR_SWITCH: print_switch(pr, e, indent); break;
    case EXPR_TAIL_CALL:
    case EXPR_JUMP:
    case EXPR_RETURN:
    case EXPR_RAISE:
    case EXPR_UNREACHABLE: print_exit(pr, e, indent); break;
    }
}

// A chain of continuations is a sequence, so it is indented once and walked by a loop.
static void print_block(Printer *pr, Expr *e, size_t indent) {
    size_t mark = pr->scope.len, open_calls = 0, last_opened = 0;
    plan_folding(pr, e);
    while (e) {
        const Fun *continuation = trailing_continuation(pr, e);
        if (!continuation) {
            if (!is_uncaught(pr, e)) print_node(pr, e, indent);
            e = e->next;
            continue;
        }
        open_continuation(pr, e, continuation, indent);
        if (open_calls++ == 0) indent += 2;
        last_opened = pr->out->len;
        e = continuation->body;
        plan_folding(pr, e);
    }
    for (size_t i = 0; i < open_calls; i++) put(pr, ")");
    if (open_calls == 1) print_pull_up(pr, last_opened);
    print_leave_scope(pr, mark);
}

// ---- The top level

static void print_definitions(Printer *pr, const Expr *e) {
    const char *keyword = e->funs.is_recursive ? "let rec" : "let";
    for (size_t i = 0; i < e->funs.list.len; i++) {
        if (is_hidden_fun(pr, e->funs.list.at[i])) continue;
        put(pr, "\n");
        print_fun(pr, e->funs.list.at[i], keyword, 0);
        keyword = "and";
    }
}

// Where the program goes on after a node of the library's initialisation; NULL if it ends there.
static Expr *after_library_node(const Printer *pr, Expr *e) {
    if (!core_child(e, 1)) return e->next;
    if (e->next && has_shown_node(pr, e->next)) return e->next;
    for (size_t i = 0; core_child(e, i); i++)
        if (has_shown_node(pr, *core_child(e, i))) return *core_child(e, i);
    return e->kind == EXPR_JOINS ? *core_child(e, 0) : e->next;
}

// Lists the groups of functions that `main` starts with, and gives the first of the user's steps.
static Expr *find_definitions(const Printer *pr, ExprVec *groups) {
    Expr *e = pr->p->main->body;
    for (bool is_initialising = true;;) {
        Expr *next = e->next;
        bool is_erased = e->kind == EXPR_JOINS && e->joins.list.len == 0;
        if (is_uncaught(pr, e)) {
            is_initialising = false;
        } else if (e->kind == EXPR_FUNS && !is_continuation(pr, e->funs.list.at[0]->var)) {
            VEC_PUSH(pr->arena, groups, e);
        } else if (is_initialising && is_hidden_span(pr, e->span)) {
            next = after_library_node(pr, e);
        } else if (e->kind == EXPR_FUNS && e->span.start == 0) {
            VEC_PUSH(pr->arena, groups, e);
        } else if (!is_erased) {
            return e;
        }
        if (!next) return e;
        e = next;
    }
}

static void name_funs(Printer *pr, FunVec funs) {
    for (size_t i = 0; i < funs.len; i++)
        if (!is_hidden_fun(pr, funs.at[i])) print_bind(pr, funs.at[i]->var, "fun");
}

static void print_closed_fun(Printer *pr, const Fun *fun) {
    Text *out = pr->out, definition = {.arena = pr->arena};
    pr->out = &definition;
    print_fun(pr, fun, "let", 0);
    pr->out = out;
    put(pr, "\n\n");
    print_storage(pr, fun);
    text_add(out, definition.at, definition.len);
}

static void print_program(Printer *pr) {
    const Program *p = pr->p;
    ExprVec groups = {0};
    Expr *steps = find_definitions(pr, &groups);
    name_funs(pr, p->funs);
    for (size_t i = 0; i < groups.len; i++) name_funs(pr, groups.at[i]->funs.list);
    for (size_t i = 0; i < pr->statics.len; i++) {
        text_printf(pr->out, "\nlet static %s = ", print_name(pr, pr->statics.at[i]));
        print_static(pr, pr->statics.at[i]);
    }
    for (size_t i = 0; i < groups.len; i++) print_definitions(pr, groups.at[i]);
    for (size_t i = 0; i < p->funs.len; i++)
        if (p->funs.at[i] != p->main && !is_hidden_fun(pr, p->funs.at[i]))
            print_closed_fun(pr, p->funs.at[i]);
    put(pr, "\n\nlet () =");
    if (steps->kind == EXPR_TAIL_CALL && steps->span.start != 0 &&
        is_hidden_span(pr, steps->span)) {
        put(pr, " ... (* the library starts, and its last continuation calls main *)");
    } else {
        print_body(pr, steps, 0);
    }
}

static void survey_operand(Printer *pr, Var v) {
    const VarInfo *info = core_info(pr->p, v);
    bool is_static = info->constant && info->constant->is_mutable && info->name.id != 0;
    if (pr->vars[v.id].uses++ > 0 || !is_static || is_hidden_span(pr, info->span)) return;
    print_bind(pr, v, "t");
    VEC_PUSH(pr->arena, &pr->statics, v);
}

static void survey_node(Printer *pr, const Expr *e) {
    for (size_t i = 0; i < e->operands.len; i++) survey_operand(pr, e->operands.at[i]);
    if (core_is_call(e)) pr->vars[e->call.code.id].uses++;
    if (e->kind == EXPR_PRIM && e->results.len > 0) pr->vars[e->results.at[0].id].node = e;
    if (e->handler.id != 0) pr->labels[e->handler.id].is_handler = true;
    if (is_prim_of(e, PRIM_SET_GLOBAL) && !is_hidden_span(pr, e->span))
        pr->globals[e->prim.index] = print_fresh_name(pr, print_global_name(pr, e->prim.index));
    for (size_t i = 0; e->kind == EXPR_JOINS && i < e->joins.list.len; i++)
        pr->labels[e->joins.list.at[i]->label.id].is_shown = !is_uncaught(pr, e);
    if (e->kind == EXPR_JOINS && e->joins.list.len == 1 &&
        e->next->handler.id == e->joins.list.at[0]->label.id)
        pr->labels[e->next->handler.id].forwards_to = core_forwards_to(pr->p, e->joins.list.at[0]);
}

void core_print(Text *out, const Program *p, PrintOptions options) {
    Arena scratch = {0};
    Text lines = {.arena = &scratch};
    Printer pr = {.p = p, .options = options, .arena = &scratch, .out = &lines};
    pr.vars = NEW(&scratch, ShownVar, p->vars.len);
    pr.labels = NEW(&scratch, ShownLabel, p->label_count);
    pr.globals = NEW(&scratch, const char *, p->globals.len);
    FunVec funs = core_funs(&scratch, p);
    for (size_t i = 0; i < funs.len; i++) {
        ExprVec nodes = core_own_nodes(&scratch, funs.at[i]->body);
        for (size_t n = 0; n < nodes.len; n++) survey_node(&pr, nodes.at[n]);
    }
    print_program(&pr);
    print_wrapped(out, &lines);
    arena_free(&scratch);
}
