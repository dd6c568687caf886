// core.c: programs, variables and nodes, and the traversals over them.
#include "core/core.h"

#include <ctype.h>
#include <string.h>

static Var make_constructor(Program *p, Str name, int64_t id) {
    VarVec fields = VARS(p, core_string(p, name), core_int(p, id));
    Var constructor = core_block(p, TAG_OBJECT, fields, shape_of(SHAPE_BLOCK));
    core_info(p, constructor)->name = sym_intern(name.at, name.len);
    return constructor;
}

Program *core_program(Arena *a, const Target *target, const Sources *sources) {
#define AS_NAME(id, name) name,
    static const char *const names[] = {PREDEFINED_EXCEPTIONS(AS_NAME)};
    Program *p = NEW(a, Program, 1);
    *p = (Program){.arena = a, .target = target, .sources = sources, .label_count = 1};
    p->shapes.arena = a;
    core_temp(p, REP_VALUE); // Takes the id of NO_VAR.
    for (int i = 0; i < EXN_COUNT; i++)
        p->exceptions[i] = make_constructor(p, (Str){names[i], strlen(names[i])}, -1 - i);
    p->bounds_error = core_error(p, EXN_INVALID_ARGUMENT, "index out of bounds");
    p->unread = core_static(p, (Const){.kind = CONST_INT}, shape_of(SHAPE_ANY));
    p->main = core_fun(p, core_var(p, sym_of("main"), shape_of(SHAPE_BLOCK)), (Span){0}, NO_VARS);
    return p;
}

Var core_exception(Program *p, Str name) { return make_constructor(p, name, p->exception_count++); }

bool core_is_library_span(const Program *p, Span span) {
    const Source *source = sources_find(p->sources, span.start);
    return !source || source->is_library;
}

void core_remark(Program *p, Span span, const char *fmt, ...) {
    if (!p->keeps_remarks || core_is_library_span(p, span)) return;
    Text text = {.arena = p->arena};
    va_list args;
    va_start(args, fmt);
    text_vprintf(&text, fmt, args);
    va_end(args);
    VEC_PUSH(p->arena, &p->remarks, ((Remark){span, text_string(&text)}));
}

const char *core_name(const Program *p, Var v) {
    Symbol name = core_info(p, v)->name;
    return name.id != 0 ? sym_text(name) : "fun";
}

const char *core_word_name(const Program *p, Var v) {
    const char *name = core_name(p, v);
    return isalpha((unsigned char)*name) || *name == '_' ? name : "op";
}

Var core_var(Program *p, Symbol name, const Shape *shape) {
    VEC_PUSH(p->arena, &p->vars, ((VarInfo){.name = name, .shape = shape}));
    return (Var){p->vars.len - 1};
}

Var core_temp(Program *p, Rep rep) {
    Var v = core_var(p, (Symbol){0}, shape_of(SHAPE_ANY));
    core_info(p, v)->rep = rep;
    return v;
}

Var core_var_like(Program *p, Var model) {
    VarInfo info = *core_info(p, model);
    info.constant = NULL;
    info.fun = NULL;
    info.is_uncaught = false;
    VEC_PUSH(p->arena, &p->vars, info);
    return (Var){p->vars.len - 1};
}

Label core_label(Program *p) { return (Label){p->label_count++}; }

VarVec core_vars(Program *p, const Var *vars, size_t count) {
    if (count == 0) return NO_VARS;
    Var *copy = arena_copy(p->arena, vars, count, sizeof *vars);
    return (VarVec){copy, (uint32_t)count, (uint32_t)count};
}

Fun *core_fun(Program *p, Var var, Span span, VarVec params) {
    Fun *fun = NEW(p->arena, Fun, 1);
    *fun = (Fun){.var = var, .span = span, .params = params};
    VEC_PUSH(p->arena, &fun->results, REP_VALUE);
    core_info(p, var)->fun = fun;
    return fun;
}

Join *core_join(Program *p, VarVec params) {
    Join *join = NEW(p->arena, Join, 1);
    *join = (Join){.label = core_label(p), .params = params};
    return join;
}

Expr *core_expr(Program *p, ExprKind kind, Span span, VarVec operands) {
    Expr *e = NEW(p->arena, Expr, 1);
    e->kind = kind;
    e->span = span;
    e->operands = operands;
    return e;
}

unsigned core_effects(const Expr *e) {
    if (e->kind != EXPR_PRIM) return FX_ALL;
    return e->prim.op == PRIM_EXTERN ? e->prim.callee->effects : prim_info[e->prim.op].effects;
}

bool core_is_call(const Expr *e) { return e->kind == EXPR_CALL || e->kind == EXPR_TAIL_CALL; }

Rep core_rep_of_letter(char letter) {
    if (letter == 'f') return REP_FLOAT;
    return letter == 'w' || letter == 'l' ? REP_WORD : REP_VALUE;
}

bool core_is_entry(const Program *p, const Fun *fun) {
    return fun == p->main || fun->is_called_from_c;
}

bool core_is_uncaught(const Program *p, VarVec params) {
    return params.len == 1 && core_info(p, params.at[0])->is_uncaught;
}

Var core_forwards_to(const Program *p, const Join *join) {
    const Expr *e = join->body;
    if (e->kind != EXPR_TAIL_CALL || e->operands.len != 2 || join->params.len != 1) return NO_VAR;
    bool is_passed_on = var_eq(e->operands.at[1], join->params.at[0]);
    return is_passed_on && core_info(p, e->operands.at[0])->is_continuation ? e->operands.at[0]
                                                                            : NO_VAR;
}

Expr **core_child(Expr *e, size_t i) {
    switch (e->kind) {
    case EXPR_PRIM:
    case EXPR_CALL: return i == 0 ? &e->next : NULL;
    case EXPR_FUNS:
        if (i < e->funs.list.len) return &e->funs.list.at[i]->body;
        return i == e->funs.list.len ? &e->next : NULL;
    case EXPR_JOINS:
        if (i < e->joins.list.len) return &e->joins.list.at[i]->body;
        return i == e->joins.list.len ? &e->next : NULL;
    case EXPR_SWITCH:
        if (i < e->branch.cases.len) return &e->branch.cases.at[i].body;
        return i == e->branch.cases.len && e->branch.otherwise ? &e->branch.otherwise : NULL;
    case EXPR_TAIL_CALL:
    case EXPR_JUMP:
    case EXPR_RETURN:
    case EXPR_RAISE:
    case EXPR_UNREACHABLE: return NULL;
    }
    diag_bug("corrupt Expr kind %d", (int)e->kind);
}

Expr **core_nested(Expr *e, size_t i) {
    Expr **child = core_child(e, i);
    return child == &e->next ? NULL : child;
}

// Depth first with its own stack, so that depth costs no C stack.
static ExprVec list_nodes(Arena *a, Expr *root, bool enter_funs) {
    ExprVec nodes = {0}, pending = {0};
    VEC_PUSH(a, &pending, root);
    while (pending.len > 0) {
        for (Expr *e = VEC_POP(&pending); e;) {
            VEC_PUSH(a, &nodes, e);
            Expr *next = e->next;
            if (e->kind == EXPR_JOINS) {
                for (size_t i = e->joins.list.len; i-- > 0;)
                    VEC_PUSH(a, &pending, e->joins.list.at[i]->body);
            } else if (e->kind == EXPR_SWITCH) {
                if (e->branch.otherwise) VEC_PUSH(a, &pending, e->branch.otherwise);
                for (size_t i = e->branch.cases.len; i-- > 0;)
                    VEC_PUSH(a, &pending, e->branch.cases.at[i].body);
            } else if (e->kind == EXPR_FUNS && enter_funs) {
                VEC_PUSH(a, &pending, next);
                for (size_t i = e->funs.list.len; i-- > 0;)
                    VEC_PUSH(a, &pending, e->funs.list.at[i]->body);
                next = NULL;
            }
            e = next;
        }
    }
    return nodes;
}

ExprVec core_nodes(Arena *a, Expr *root) { return list_nodes(a, root, true); }

ExprVec core_own_nodes(Arena *a, Expr *root) { return list_nodes(a, root, false); }

FunVec core_funs(Arena *a, const Program *p) {
    if (p->is_closed) return p->funs;
    FunVec funs = {0};
    VEC_PUSH(a, &funs, p->main);
    ExprVec nodes = core_nodes(a, p->main->body);
    for (size_t n = 0; n < nodes.len; n++) {
        const Expr *e = nodes.at[n];
        if (e->kind != EXPR_FUNS) continue;
        for (size_t i = 0; i < e->funs.list.len; i++) VEC_PUSH(a, &funs, e->funs.list.at[i]);
    }
    return funs;
}
