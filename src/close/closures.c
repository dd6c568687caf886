// closures.c: converts one function at a time, outermost first.
//
// A group that needs nothing from around it is static. One that is only ever called, and needs
// little, is lambda-lifted. Any other shares one flat closure, the holder; its other members that
// are values have closures of their own, which point to the holder and back.
#include "close/closures.h"

#include "close/apply.h"
#include "close/code_table.h"
#include "close/globals.h"
#include "core/free_vars.h"
#include "core/rewrite.h"
#include "opt/functions/dead_code.h"
#include "opt/functions/groups.h"

enum {
    MAX_LIFTED_PARAMS = 10,  // The registers for arguments on x86-64.
    MAX_LIFTED_VARS = 6,     // Each must be saved across every call that the function makes.
    MAX_RECAPTURED_VARS = 2, // No more room than the closure and the pointer to it would take.
};

typedef struct {
    FunVec funs;
    VarVec env; // As the enclosing function names them. In a holder, raw numbers come first.
    bool is_lifted;
    Var holder;
    VarVec siblings; // The closures that the holder points to, after `env`.
    VarVec held;     // Both of those.
} Group;

typedef struct {
    // Of a function.
    const Group *group;
    Var closure; // What a call passes, and its value if it is used as one; NO_VAR if it has none.
    // Of a variable that the group being converted takes from around it.
    const Group *free_in;
    Var local;     // Its name there, once it is at hand.
    uint32_t slot; // In the holder.
    const Group *listed_in;
} VarState;

typedef struct {
    Program *p;
    Arena *arena;
    FreeVars free;
    VEC(VarState) vars;
    FunVec queue, values;
    ExprVec unknown_calls;
    const Fun *fun;
    const Group *group; // Of `fun`; NULL for `main`.
    VarVec loaded;      // To forget on leaving a branch.
    bool is_in_loop;
} Converter;

static VarState *state_of(Converter *c, Var v) {
    VEC_GROW(c->arena, &c->vars, c->p->vars.len);
    return &c->vars.at[v.id];
}

static bool holds_raw_words(const Converter *c) { return c->p->target->word_bytes == 8; }

static void add_to_env(Converter *c, Group *group, Var v) {
    if (v.id == 0 || core_constant(c->p, v) || state_of(c, v)->listed_in == group) return;
    state_of(c, v)->listed_in = group;
    VEC_PUSH(c->arena, &group->env, v);
}

static void find_env(Converter *c, Group *group) {
    for (size_t i = 0; i < group->funs.len; i++) {
        VarVec free = c->free.of_fun[group->funs.at[i]->var.id];
        for (size_t k = 0; k < free.len; k++) {
            const Group *other = state_of(c, free.at[k])->group;
            if (other == group) continue;
            add_to_env(c, group, other ? state_of(c, free.at[k])->closure : free.at[k]);
            for (size_t n = 0; other && other->is_lifted && n < other->env.len; n++)
                add_to_env(c, group, other->env.at[n]);
        }
    }
}

static bool escapes(const Converter *c, const Fun *fun) { return c->free.escapes[fun->var.id]; }

static bool can_lift(const Converter *c, const Group *group) {
    for (size_t i = 0; i < group->funs.len; i++) {
        const Fun *fun = group->funs.at[i];
        if (escapes(c, fun) || fun->params.len + group->env.len > MAX_LIFTED_PARAMS) return false;
        // Each closure that calls it would have to hold all of them.
        if (c->free.is_in_closure[fun->var.id] && group->env.len > MAX_RECAPTURED_VARS)
            return false;
    }
    return group->env.len <= MAX_LIFTED_VARS;
}

static void put_raw_first(Converter *c, Group *group) {
    VarVec sorted = {0};
    for (int wants_value = 0; wants_value < 2; wants_value++)
        for (size_t i = 0; i < group->env.len; i++)
            if ((core_rep(c->p, group->env.at[i]) == REP_VALUE) == wants_value)
                VEC_PUSH(c->arena, &sorted, group->env.at[i]);
    group->env = sorted;
}

static void plan_static(Converter *c, const Group *group) {
    Program *p = c->p;
    for (size_t i = 0; i < group->funs.len; i++) {
        Var var = group->funs.at[i]->var;
        if (!escapes(c, group->funs.at[i])) continue;
        Const closure = {.kind = CONST_CLOSURE, .tag = TAG_CLOSURE, .fields = VARS(p, var)};
        Var constant = core_static(p, closure, shape_of(SHAPE_BLOCK));
        core_info(p, constant)->name = core_info(p, var)->name;
        state_of(c, var)->closure = constant;
    }
}

// The member whose code the holder carries goes first.
static void plan_holder(Converter *c, Group *group) {
    FunVec funs = group->funs;
    for (size_t i = 1; i < funs.len && !escapes(c, funs.at[0]); i++) {
        Fun *first = funs.at[0];
        funs.at[0] = funs.at[i];
        funs.at[i] = first;
    }
    put_raw_first(c, group);
    group->holder = core_var_like(c->p, funs.at[0]->var);
    for (size_t i = 0; i < funs.len; i++) {
        Var closure = group->holder;
        if (i > 0 && escapes(c, funs.at[i])) {
            closure = core_var_like(c->p, funs.at[i]->var);
            VEC_PUSH(c->arena, &group->siblings, closure);
        }
        state_of(c, funs.at[i]->var)->closure = closure;
    }
    group->held = vars_append(c->p, group->env, group->siblings);
}

static const Group *plan_group(Converter *c, FunVec funs) {
    Group *group = NEW(c->arena, Group, 1);
    group->funs = funs;
    for (size_t i = 0; i < funs.len; i++) {
        state_of(c, funs.at[i]->var)->group = group;
        VEC_PUSH(c->arena, &c->queue, funs.at[i]);
        if (escapes(c, funs.at[i])) VEC_PUSH(c->arena, &c->values, funs.at[i]);
    }
    find_env(c, group);
    if (group->env.len == 0) {
        plan_static(c, group);
    } else if (can_lift(c, group)) {
        group->is_lifted = true;
    } else {
        plan_holder(c, group);
    }
    return group;
}

static Var load_slot(Converter *c, Builder *b, Var holder, uint32_t slot, Rep rep) {
    VarVec operands = VARS(c->p, holder);
    if (rep != REP_VALUE && holds_raw_words(c)) {
        Var bits = build_indexed(b, PRIM_GET_FLOAT, slot, operands);
        return rep == REP_FLOAT ? bits : build_unary(b, PRIM_BITS_OF_FLOAT, bits);
    }
    Var field = build_indexed(b, PRIM_GET_FIELD, slot, operands);
    if (rep == REP_VALUE) return field;
    if (rep == REP_FLOAT) return build_unary(b, PRIM_UNBOX_FLOAT, field);
    return build_indexed(b, PRIM_UNBOX_WORD, BOX_INT64, VARS(c->p, field));
}

static Var to_slot(Converter *c, Builder *b, Var v) {
    Rep rep = core_rep(c->p, v);
    if (rep == REP_VALUE) return v;
    if (holds_raw_words(c)) return rep == REP_WORD ? v : build_unary(b, PRIM_BITS_OF_FLOAT, v);
    if (rep == REP_FLOAT) return build_unary(b, PRIM_BOX_FLOAT, v);
    return build_indexed(b, PRIM_BOX_WORD, BOX_INT64, VARS(c->p, v));
}

// Gives the current function's name for `v`, loading it from the closure if need be.
static Var fetch(Converter *c, Builder *b, Var v) {
    Program *p = c->p;
    if (state_of(c, v)->group) v = state_of(c, v)->closure;
    if (v.id == 0) return core_unit(p);
    VarState state = *state_of(c, v);
    if (!c->group || state.free_in != c->group) return v;
    if (state.local.id != 0) return state.local;
    Var holder = c->group->holder;
    Var source = var_eq(v, holder) ? c->fun->self : fetch(c, b, holder);
    Var local = load_slot(c, b, source, state.slot, core_rep(p, v));
    core_info(p, local)->name = core_info(p, v)->name;
    core_info(p, local)->naming = core_info(p, v)->naming;
    core_info(p, local)->shape = core_shape(p, v);
    state_of(c, v)->local = local;
    VEC_PUSH(c->arena, &c->loaded, v);
    return local;
}

static void make_closure(Builder *b, Var closure, VarVec operands) {
    Expr *e = core_expr(b->p, EXPR_PRIM, b->span, operands);
    e->prim.op = PRIM_MAKE_CLOSURE;
    e->results = VARS(b->p, closure);
    build_node(b, e);
}

static void make_closures(Converter *c, Builder *b, const Group *group) {
    Program *p = c->p;
    VarVec operands = VARS(p, group->funs.at[0]->var);
    for (size_t i = 0; i < group->env.len; i++) {
        Var item = to_slot(c, b, fetch(c, b, group->env.at[i]));
        VEC_PUSH(p->arena, &operands, item);
    }
    int64_t slot = operands.len;
    for (size_t i = 0; i < group->siblings.len; i++) VEC_PUSH(p->arena, &operands, core_unit(p));
    make_closure(b, group->holder, operands);
    for (size_t i = 1; i < group->funs.len; i++) {
        Var code = group->funs.at[i]->var, closure = state_of(c, code)->closure;
        if (var_eq(closure, group->holder)) continue;
        make_closure(b, closure, VARS(p, code, group->holder));
        build_indexed(b, PRIM_SET_FIELD, slot++, VARS(p, group->holder, closure));
    }
}

static void convert_operands(Converter *c, Builder *b, Expr *e) {
    if (core_is_call(e) && e->call.is_direct) {
        e->call.code = e->operands.at[0];
        const Group *group = state_of(c, e->call.code)->group;
        if (group->is_lifted) e->operands = vars_append(c->p, e->operands, group->env);
        if (group->holder.id == 0) e->operands.at[0] = core_unit(c->p);
    } else if (core_is_call(e)) {
        VEC_PUSH(c->arena, &c->unknown_calls, e);
    }
    for (size_t i = 0; i < e->operands.len; i++) e->operands.at[i] = fetch(c, b, e->operands.at[i]);
}

// What a loop needs from the closure is loaded once, in front of it.
static void fetch_for_loop(Converter *c, Builder *b, JoinVec joins) {
    for (size_t i = 0; i < joins.len; i++) {
        ExprVec nodes = core_own_nodes(c->arena, joins.at[i]->body);
        for (size_t n = 0; n < nodes.len; n++)
            for (size_t k = 0; k < nodes.at[n]->operands.len; k++)
                fetch(c, b, nodes.at[n]->operands.at[k]);
    }
}

static void convert_block(Converter *c, Expr **slot);

static void convert_joins(Converter *c, Builder *b, Expr *e) {
    bool was_in_loop = c->is_in_loop;
    if (e->joins.is_recursive && !was_in_loop && c->fun->self.id != 0)
        fetch_for_loop(c, b, e->joins.list);
    *b->hole = e;
    convert_block(c, &e->next);
    c->is_in_loop |= e->joins.is_recursive;
    for (size_t i = 0; i < e->joins.list.len; i++) convert_block(c, &e->joins.list.at[i]->body);
    c->is_in_loop = was_in_loop;
}

static void convert_block(Converter *c, Expr **slot) {
    size_t mark = c->loaded.len;
    Builder b = {.p = c->p, .hole = slot};
    for (Expr *e = *slot; e; e = e->next) {
        b.span = e->span;
        if (e->kind == EXPR_FUNS) {
            const Group *group = plan_group(c, e->funs.list);
            if (group->holder.id != 0) make_closures(c, &b, group);
        } else if (e->kind == EXPR_JOINS) {
            convert_joins(c, &b, e);
            break;
        } else {
            convert_operands(c, &b, e);
            build_node(&b, e);
        }
        for (size_t i = 0; e->kind == EXPR_SWITCH && core_child(e, i); i++)
            convert_block(c, core_child(e, i));
    }
    while (c->loaded.len > mark) state_of(c, VEC_POP(&c->loaded))->local = NO_VAR;
}

static void declare_free(Converter *c, Var v, Var local, size_t slot) {
    VarState *state = state_of(c, v);
    state->free_in = c->group;
    state->local = local;
    state->slot = (uint32_t)slot;
}

// The members of a group come one after another, and share the declarations of what it holds.
static void convert_holding_fun(Converter *c, Fun *fun, bool is_first) {
    const Group *group = c->group;
    fun->self = core_var(c->p, sym_of("closure"), shape_of(SHAPE_BLOCK));
    fun->free = group->held;
    for (size_t i = 0; is_first && i < group->held.len; i++)
        declare_free(c, group->held.at[i], NO_VAR, i + 1);
    declare_free(c, group->holder, NO_VAR, 1);
    Var own = state_of(c, fun->var)->closure;
    state_of(c, own)->local = fun->self;
    convert_block(c, &fun->body);
    state_of(c, own)->local = NO_VAR;
}

static void convert_fun(Converter *c, Fun *fun) {
    Program *p = c->p;
    const Group *group = state_of(c, fun->var)->group;
    bool is_first = group != c->group;
    c->fun = fun;
    c->group = group;
    if (group && group->holder.id != 0) {
        convert_holding_fun(c, fun, is_first);
        return;
    }
    if (group && group->is_lifted) {
        VarVec extra = vars_like(p, group->env);
        for (size_t i = 0; i < extra.len; i++) declare_free(c, group->env.at[i], extra.at[i], 0);
        fun->params = vars_append(p, fun->params, extra);
        fun->free = extra;
    }
    convert_block(c, &fun->body);
}

void closures_convert(Program *p) {
    groups_split(p);
    globals_assign(p);
    dead_code_remove(p);
    Arena scratch = {0};
    Converter c = {.p = p, .arena = &scratch, .free = free_vars_find(&scratch, p)};
    convert_fun(&c, p->main);
    for (size_t i = 0; i < c.queue.len; i++) convert_fun(&c, c.queue.at[i]);
    apply_generate(p, c.values, c.unknown_calls);
    for (size_t i = 0; i < c.queue.len; i++) VEC_PUSH(p->arena, &p->funs, c.queue.at[i]);
    VEC_PUSH(p->arena, &p->funs, p->main);
    p->is_closed = true;
    code_table_install(p);
    arena_free(&scratch);
}
