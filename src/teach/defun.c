// defun.c: defunctionalisation (Reynolds 1972). After lambda lifting a function value is a partial
// application, which becomes a constructor of the same arguments.
//   let fact_k(n, k, v) = k(n * v)         let rec apply_cont(c, v) = match c with
//   ... fact(n - 1, h, fact_k(n, k))  =>     | Fact_k(n, k) -> apply_cont(k, n * v)
//                                          ... fact(n - 1, h, Fact_k(n, k))
// A value is a block of TAG_DEFUNCTIONALISED: its constructor's number, then the arguments.
#include "teach/defun.h"

#include "core/rewrite.h"
#include "teach/boxing.h"
#include "teach/lift.h"
#include "teach/toplevel.h"

#include <ctype.h>

// Functions and continuations are two types, each with its own `apply`.
typedef struct {
    Fun *apply;
    Naming *naming;
    FunVec members; // By number.
} Sort;

typedef struct {
    bool is_called;
    Var number;   // Of a function that is a value.
    Var constant; // That value, if it has no arguments.
    Var renamed;  // Of a parameter of a function that has become a case of `apply`.
} VarState;

typedef struct {
    Program *p;
    Arena *arena;
    Sort functions, continuations;
    VarState *vars;
    Map name_counts;
} Converter;

static Sort new_sort(Program *p, const char *name, const char *const *params, size_t count) {
    VarVec vars = vars_temps(p, count);
    for (size_t i = 0; i < count; i++) core_info(p, vars.at[i])->name = sym_of(params[i]);
    Var apply = core_var(p, sym_of(name), shape_of(SHAPE_BLOCK));
    Sort sort = {.apply = core_fun(p, apply, (Span){0}, vars), .naming = NEW(p->arena, Naming, 1)};
    sort.apply->module = sym_of("Fecho");
    core_info(p, vars.at[0])->naming = sort.naming;
    return sort;
}

static Sort *sort_of(Converter *c, Var v) {
    return core_info(c->p, v)->is_continuation ? &c->continuations : &c->functions;
}

static size_t held_count(const Sort *sort, const Fun *fun) {
    return fun->params.len - (sort->apply->params.len - 1);
}

static Symbol constructor_name(Converter *c, const Fun *fun) {
    char *name = arena_printf(c->arena, "%s", core_word_name(c->p, fun->var));
    name[0] = (char)(name[0] == '_' ? 'F' : toupper((unsigned char)name[0]));
    Symbol stem = sym_of(name);
    unsigned earlier = (unsigned)map_slot(c->arena, &c->name_counts, stem.id)->number++;
    return earlier == 0 ? stem : sym_of(arena_printf(c->arena, "%s%u", name, earlier + 1));
}

static void add_constructor(Converter *c, Fun *fun) {
    VarState *state = &c->vars[fun->var.id];
    if (state->number.id != 0 || core_is_entry(c->p, fun)) return;
    Sort *sort = sort_of(c, fun->var);
    Constructor constructor = {constructor_name(c, fun), (uint32_t)held_count(sort, fun)};
    state->number = core_int(c->p, sort->members.len);
    VEC_PUSH(c->p->arena, &sort->naming->numbered, constructor);
    VEC_PUSH(c->arena, &sort->members, fun);
}

// The user's functions come first, so that they get the plainest names.
static void add_constructors(Converter *c, ExprVec nodes) {
    VarVec values = {0};
    for (size_t n = 0; n < nodes.len; n++) {
        const Expr *e = nodes.at[n];
        for (size_t i = direct_callee(c->p, e) != NULL; i < e->operands.len; i++)
            if (core_fun_of(c->p, e->operands.at[i]))
                VEC_PUSH(c->arena, &values, e->operands.at[i]);
    }
    toplevel_sort_vars(values);
    for (int wants_library = 0; wants_library < 2; wants_library++) {
        for (size_t i = 0; i < values.len; i++) {
            Fun *fun = core_fun_of(c->p, values.at[i]);
            if (fun->is_library == wants_library) add_constructor(c, fun);
        }
    }
}

static Var constant_of(Converter *c, Fun *fun) {
    VarState *state = &c->vars[fun->var.id];
    if (state->constant.id != 0) return state->constant;
    VarVec fields = VARS(c->p, state->number);
    state->constant = core_block(c->p, TAG_DEFUNCTIONALISED, fields, shape_of(SHAPE_BLOCK));
    core_info(c->p, state->constant)->naming = sort_of(c, fun->var)->naming;
    return state->constant;
}

static void construct(Converter *c, Expr *partial) {
    Fun *fun = core_fun_of(c->p, partial->operands.at[0]);
    *partial = (Expr){.kind = EXPR_PRIM,
                      .span = partial->span,
                      .operands = partial->operands,
                      .results = partial->results,
                      .next = partial->next,
                      .prim = {.op = PRIM_MAKE_BLOCK, .index = TAG_DEFUNCTIONALISED}};
    partial->operands.at[0] = c->vars[fun->var.id].number;
    VarInfo *result = core_info(c->p, partial->results.at[0]);
    result->naming = sort_of(c, fun->var)->naming;
    if (result->is_continuation) result->name = (Symbol){0}; // The constructor says it all.
}

static void convert_node(Converter *c, Expr *e) {
    Program *p = c->p;
    if (e->kind == EXPR_CALL) {
        construct(c, e);
    } else if (e->kind == EXPR_TAIL_CALL && e->call.is_direct) {
        c->vars[e->operands.at[0].id].is_called = true;
    } else if (e->kind == EXPR_TAIL_CALL) {
        Var apply = sort_of(c, e->operands.at[0])->apply->var;
        e->operands = vars_append(p, VARS(p, apply), e->operands);
        e->call.is_direct = true;
    }
    for (size_t i = e->kind == EXPR_TAIL_CALL; i < e->operands.len; i++) {
        Fun *fun = core_fun_of(p, e->operands.at[i]);
        if (fun && !core_is_entry(p, fun)) e->operands.at[i] = constant_of(c, fun);
    }
}

// The body of a function that nothing calls by name moves into its case.
static void fill_case(Converter *c, const Sort *sort, Fun *fun, Expr **hole) {
    Program *p = c->p;
    bool is_called = c->vars[fun->var.id].is_called;
    VarVec held = vars_slice(p, fun->params, 0, held_count(sort, fun));
    VarVec given = vars_slice(p, sort->apply->params, 1, sort->apply->params.len);
    if (is_called) held = vars_like(p, held);
    Builder b = {.p = p, .hole = hole, .span = fun->span};
    for (size_t i = 0; i < held.len; i++)
        boxing_load(&b, sort->apply->params.at[0], i + 1, held.at[i]);
    if (is_called) {
        build_direct_tail_call(&b, fun, vars_append(p, held, given));
        return;
    }
    for (size_t i = 0; i < given.len; i++)
        c->vars[fun->params.at[held.len + i].id].renamed = given.at[i];
    *b.hole = fun->body;
}

static void fill_apply(Converter *c, const Sort *sort) {
    Program *p = c->p;
    Builder b = build_body(p, sort->apply);
    if (sort->members.len == 0) {
        sort->apply->is_library = true; // It is not worth showing.
        build_unreachable(&b);
        return;
    }
    Var number = build_indexed(&b, PRIM_GET_FIELD, 0, VARS(p, sort->apply->params.at[0]));
    core_info(p, number)->shape = shape_of(SHAPE_INT);
    CaseVec cases = {0};
    for (uint32_t i = 0; i < sort->members.len; i++)
        VEC_PUSH(p->arena, &cases, ((Case){i, i, NULL}));
    build_switch(&b, number, cases);
    for (size_t i = 0; i < cases.len; i++)
        fill_case(c, sort, sort->members.at[i], &cases.at[i].body);
}

static void rebind_functions(Converter *c, ExprVec nodes) {
    Program *p = c->p;
    FunVec kept = {0};
    for (size_t n = 0; n < nodes.len; n++) {
        Expr *e = nodes.at[n];
        for (size_t i = 0; e->kind == EXPR_FUNS && i < e->funs.list.len; i++) {
            const VarState *state = &c->vars[e->funs.list.at[i]->var.id];
            if (state->is_called || state->number.id == 0)
                VEC_PUSH(p->arena, &kept, e->funs.list.at[i]);
        }
        if (e->kind == EXPR_FUNS) rewrite_erase(e);
    }
    VEC_PUSH(p->arena, &kept, c->functions.apply);
    VEC_PUSH(p->arena, &kept, c->continuations.apply);
    toplevel_bind(p, kept);
}

// Otherwise the user's first step would be the end of a case that belongs to the library.
static void name_user_code(Program *p) {
    Arena scratch = {0};
    ExprVec nodes = core_nodes(&scratch, p->main->body);
    for (size_t n = 0; n < nodes.len; n++) {
        Expr *e = nodes.at[n];
        if (e->kind != EXPR_FUNS || !core_is_uncaught(p, e->funs.list.at[0]->params)) continue;
        Fun *start =
            core_fun(p, core_var(p, sym_of("main"), shape_of(SHAPE_BLOCK)), e->span, NO_VARS);
        Builder b = rewrite_insert(p, &e->next, e->span, &start->body);
        build_fun(&b, start, false);
        build_direct_tail_call(&b, start, NO_VARS);
        break;
    }
    arena_free(&scratch);
}

void defun_convert(Program *p) {
    static const char *const of_function[] = {"f", "x", "h", "k"};
    static const char *const of_continuation[] = {"c", "v"};
    name_user_code(p);
    lift_functions(p);
    Arena scratch = {0};
    Converter c = {.p = p, .arena = &scratch};
    c.functions = new_sort(p, "apply_fun", of_function, COUNT_OF(of_function));
    c.continuations = new_sort(p, "apply_cont", of_continuation, COUNT_OF(of_continuation));
    size_t var_count = p->vars.len;
    c.vars = NEW(&scratch, VarState, var_count);
    ExprVec nodes = core_nodes(&scratch, p->main->body);
    add_constructors(&c, nodes);
    for (size_t n = 0; n < nodes.len; n++) convert_node(&c, nodes.at[n]);
    fill_apply(&c, &c.functions);
    fill_apply(&c, &c.continuations);
    for (size_t n = 0; n < nodes.len; n++) {
        VarVec operands = nodes.at[n]->operands;
        for (size_t i = 0; i < operands.len; i++)
            if (operands.at[i].id < var_count && c.vars[operands.at[i].id].renamed.id != 0)
                operands.at[i] = c.vars[operands.at[i].id].renamed;
    }
    rebind_functions(&c, nodes);
    arena_free(&scratch);
}
