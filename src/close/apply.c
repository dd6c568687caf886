// apply.c: eval/apply. `apply_n` runs when a closure's arity is not the n of its call. The common
// arities have a case each; the rest pass one argument at a time, which bounds the code.
#include "close/apply.h"

#include "core/rewrite.h"

// The cases grow as the product of these, and the arities above them are rare.
enum { MAX_SPLIT_ARITY = 4, MAX_PARTIAL_ARITY = 6 };

// Past this many parameters, a function for each smaller number would make the code quadratic.
enum { MANY = 16 };

typedef struct {
    Program *p;
    size_t limit;   // Above every arity and every number of arguments.
    bool *is_arity; // Of some closure.
    bool *is_count; // Of the arguments of some unknown call.
    Fun **appliers; // By number of arguments; NULL if the arity is always right.
} Generator;

static bool makes_partial(size_t arity, size_t count) {
    return arity > count && (count == 1 || arity <= MAX_PARTIAL_ARITY);
}

static bool splits(size_t arity, size_t count) {
    return arity < count && arity <= MAX_SPLIT_ARITY && count <= MANY;
}

static bool add(bool *set, size_t item) {
    bool is_new = !set[item];
    set[item] = true;
    return is_new;
}

// Applying makes new closures and new calls in turn, always smaller ones.
static void close_sets(Generator *g) {
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t count = g->limit; count-- > 1;) {
            for (size_t arity = g->limit; arity-- > 1 && g->is_count[count];) {
                if (!g->is_arity[arity] || arity == count) continue;
                if (makes_partial(arity, count)) {
                    changed |= add(g->is_arity, arity > MANY ? 1 : arity - count);
                } else if (splits(arity, count)) {
                    changed |= add(g->is_count, count - arity);
                } else {
                    changed |= add(g->is_count, 1);
                    changed |= add(g->is_count, count > MANY ? 1 : count - 1);
                }
            }
        }
    }
}

static Fun *new_fun(Program *p, const char *name, size_t param_count) {
    Var var = core_var(p, sym_of(name), shape_of(SHAPE_BLOCK));
    Fun *fun = core_fun(p, var, (Span){0}, vars_temps(p, param_count));
    fun->self = core_var(p, sym_of("closure"), shape_of(SHAPE_BLOCK));
    fun->module = sym_of("Fecho");
    fun->is_library = true;
    VEC_PUSH(p->arena, &p->funs, fun);
    return fun;
}

// Its closure holds a function of `arity` and the first `count` arguments.
static Fun *partial_fun(Program *p, size_t arity, size_t count) {
    Fun *fun =
        new_fun(p, arena_printf(p->arena, "partial_%zu_of_%zu", count, arity), arity - count);
    Builder b = build_body(p, fun);
    VarVec held = {0};
    for (size_t i = 0; i <= count; i++) {
        Var item = build_indexed(&b, PRIM_GET_FIELD, (int64_t)i + 1, VARS(p, fun->self));
        VEC_PUSH(p->arena, &held, item);
    }
    VarVec args = vars_append(p, vars_slice(p, held, 1, held.len), fun->params);
    build_tail_call(&b, held.at[0], args);
    return fun;
}

// Unary functions that each link one more argument to the closure before. The last makes the call.
static Fun *chain_funs(Program *p, size_t arity) {
    Fun *next = new_fun(p, arena_printf(p->arena, "last_of_%zu", arity), 1);
    Builder b = build_body(p, next);
    VarVec args = vars_temps(p, arity);
    args.at[arity - 1] = next->params.at[0];
    Var link = next->self;
    for (size_t i = arity - 1; i-- > 0;) {
        args.at[i] = build_indexed(&b, PRIM_GET_FIELD, 2, VARS(p, link));
        link = build_indexed(&b, PRIM_GET_FIELD, 1, VARS(p, link));
    }
    build_tail_call(&b, link, args);
    for (size_t held = arity - 2; held > 0; held--) {
        Fun *fun = new_fun(p, arena_printf(p->arena, "link_%zu_of_%zu", held, arity), 1);
        b = build_body(p, fun);
        VarVec fields = VARS(p, next->var, fun->self, fun->params.at[0]);
        Var closure = build_prim(&b, PRIM_MAKE_CLOSURE, fields);
        build_return(&b, VARS(p, closure));
        next = fun;
    }
    return next;
}

static void set_applier(const Generator *g, Expr *call) {
    const Fun *applier = g->appliers[call->operands.len - 1];
    call->call.code = applier ? applier->var : NO_VAR;
}

static void apply_in_two_steps(const Generator *g, Builder *b, const Fun *fun, size_t first_count,
                               bool is_exact) {
    Program *p = g->p;
    Expr *first = build_call(b, fun->self, vars_slice(p, fun->params, 0, first_count));
    if (!is_exact) set_applier(g, first);
    VarVec rest = vars_slice(p, fun->params, first_count, fun->params.len);
    set_applier(g, build_tail_call(b, first->results.at[0], rest));
}

static void apply_one_by_one(const Generator *g, Builder *b, const Fun *fun) {
    Var function = fun->self;
    for (size_t i = 0; i + 1 < fun->params.len; i++) {
        Expr *call = build_call(b, function, VARS(g->p, fun->params.at[i]));
        set_applier(g, call);
        function = call->results.at[0];
    }
    set_applier(g, build_tail_call(b, function, VARS(g->p, VEC_LAST(&fun->params))));
}

static void fill_applier(const Generator *g, Fun *fun) {
    Program *p = g->p;
    size_t count = fun->params.len;
    Builder b = build_body(p, fun);
    Expr *choice = build_switch(&b, build_unary(&b, PRIM_CLOSURE_ARITY, fun->self), (CaseVec){0});
    for (size_t arity = 1; arity < g->limit; arity++) {
        if (!g->is_arity[arity] || arity == count) continue;
        Expr *body = NULL;
        Builder arm = build_at(&b, &body);
        if (makes_partial(arity, count)) {
            const Fun *code = arity > MANY ? chain_funs(p, arity) : partial_fun(p, arity, count);
            VarVec start = VARS(p, code->var, fun->self);
            Var closure = build_prim(&arm, PRIM_MAKE_CLOSURE, vars_append(p, start, fun->params));
            build_return(&arm, VARS(p, closure));
        } else if (splits(arity, count)) {
            apply_in_two_steps(g, &arm, fun, arity, true);
        } else if (!choice->branch.otherwise) {
            arm.hole = &choice->branch.otherwise;
            if (count > MANY) {
                apply_one_by_one(g, &arm, fun);
            } else {
                apply_in_two_steps(g, &arm, fun, 1, false);
            }
        }
        if (body)
            VEC_PUSH(p->arena, &choice->branch.cases,
                     ((Case){(int64_t)arity, (int64_t)arity, body}));
    }
}

static bool can_mismatch(const Generator *g, size_t count) {
    for (size_t arity = 1; arity < g->limit; arity++)
        if (g->is_arity[arity] && arity != count) return true;
    return false;
}

void apply_generate(Program *p, FunVec values, ExprVec calls) {
    Arena scratch = {0};
    Generator g = {.p = p, .limit = 2};
    for (size_t i = 0; i < values.len; i++) g.limit = MAX(g.limit, values.at[i]->params.len + 1);
    for (size_t i = 0; i < calls.len; i++) g.limit = MAX(g.limit, calls.at[i]->operands.len);
    g.is_arity = NEW(&scratch, bool, g.limit);
    g.is_count = NEW(&scratch, bool, g.limit);
    g.appliers = NEW(&scratch, Fun *, g.limit);
    for (size_t i = 0; i < values.len; i++) g.is_arity[values.at[i]->params.len] = true;
    for (size_t i = 0; i < calls.len; i++) g.is_count[calls.at[i]->operands.len - 1] = true;
    close_sets(&g);
    for (size_t count = 1; count < g.limit; count++) {
        if (!g.is_count[count] || !can_mismatch(&g, count)) continue;
        g.appliers[count] = new_fun(p, arena_printf(&scratch, "apply_%zu", count), count);
        fill_applier(&g, g.appliers[count]);
    }
    for (size_t i = 0; i < calls.len; i++) set_applier(&g, calls.at[i]);
    arena_free(&scratch);
}
