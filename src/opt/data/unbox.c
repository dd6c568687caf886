// unbox.c: rewrites each chosen slot. A value is unpacked where it is passed and packed again where
// it arrives. A function that is also a value keeps its name as a wrapper around the new worker.
#include "opt/data/unbox.h"

#include "core/rewrite.h"
#include "opt/data/unbox_plan.h"

// A function or a join, as it was before the pass.
typedef struct {
    VarVec params;
    RepVec results;
    Fun *worker; // NULL if the function does not change.
} Signature;

typedef struct {
    Program *p;
    Arena *arena;
    const UnboxVar *vars;
    size_t var_count;
    Signature **of_fun; // By variable.
    VarVec *of_join;    // By label: its old parameters.
    Var any_block;      // The head of a value that is not an immediate.
} Unboxer;

static const Slot *if_chosen(const Slot *slot) { return slot && slot->is_chosen ? slot : NULL; }

static const Slot *param_slot(const Unboxer *u, Var param) {
    return if_chosen(u->vars[param.id].slot);
}

static const Slot *result_slot(const Unboxer *u, Var fun, size_t i) {
    return if_chosen(&u->vars[fun.id].results[i]);
}

static Rep part_rep(PartLayout layout) {
    if (layout.kind == LAYOUT_BLOCK) return REP_VALUE;
    return layout.kind == LAYOUT_WORD ? REP_WORD : REP_FLOAT;
}

// Adds new variables for the parts of a slot. `model` lends its name and shape.
static void add_parts(Program *p, const Slot *slot, Var model, VarVec *parts) {
    if (slot->has_head) VEC_PUSH(p->arena, parts, core_temp(p, REP_VALUE));
    for (size_t i = 0; i < slot->layout.count; i++) {
        Var part = core_temp(p, part_rep(slot->layout));
        const Shape *shape = core_shape(p, model);
        core_info(p, part)->name = core_info(p, model)->name;
        if (shape->kind == SHAPE_TUPLE && shape->count == slot->layout.count)
            core_info(p, part)->shape = shape->items[i];
        VEC_PUSH(p->arena, parts, part);
    }
}

static void make_whole(Builder *b, PartLayout layout, VarVec fields, Var whole) {
    static const Prim makers[] = {[LAYOUT_FLOAT] = PRIM_BOX_FLOAT,
                                  [LAYOUT_WORD] = PRIM_BOX_WORD,
                                  [LAYOUT_BLOCK] = PRIM_MAKE_BLOCK,
                                  [LAYOUT_FLOATS] = PRIM_MAKE_FLOATS};
    Expr **slot = b->hole;
    Var made = build_indexed(b, makers[layout.kind], layout.index, fields);
    VarInfo *info = core_info(b->p, whole);
    info->shape = shape_meet(&b->p->shapes, info->shape, core_shape(b->p, made));
    (*slot)->results.at[0] = whole;
}

// Binds `whole` from the parts that start at `first`.
static void pack(Builder *b, const Slot *slot, VarVec parts, size_t first, Var whole) {
    Program *p = b->p;
    VarVec fields = vars_slice(p, parts, first + slot->has_head, parts.len);
    if (!slot->has_head) {
        make_whole(b, slot->layout, fields, whole);
        return;
    }
    Var head = parts.at[first];
    Join *done = build_join(b, VARS(p, whole), false);
    Builder immediate = build_if(b, build_unary(b, PRIM_IS_INT, head));
    build_jump(&immediate, done->label, VARS(p, slot->immediate.id != 0 ? slot->immediate : head));
    Var block = core_temp(p, REP_VALUE);
    make_whole(b, slot->layout, fields, block);
    build_jump(b, done->label, VARS(p, block));
    b->hole = &done->body;
}

static void add_blanks(Program *p, PartLayout layout, VarVec *parts) {
    Rep rep = part_rep(layout);
    Var blank = rep == REP_VALUE   ? p->unread
                : rep == REP_FLOAT ? core_float(p, 0)
                                   : core_word(p, 0);
    for (size_t i = 0; i < layout.count; i++) VEC_PUSH(p->arena, parts, blank);
}

static void add_loads(Builder *b, PartLayout layout, Var whole, VarVec *parts) {
    static const Prim loaders[] = {[LAYOUT_FLOAT] = PRIM_UNBOX_FLOAT,
                                   [LAYOUT_WORD] = PRIM_UNBOX_WORD,
                                   [LAYOUT_BLOCK] = PRIM_GET_FIELD,
                                   [LAYOUT_FLOATS] = PRIM_GET_FLOAT};
    for (size_t i = 0; i < layout.count; i++) {
        int64_t index = layout.kind == LAYOUT_WORD ? layout.index : (int64_t)i;
        Var part = build_indexed(b, loaders[layout.kind], index, VARS(b->p, whole));
        VEC_PUSH(b->p->arena, parts, part);
    }
}

// A place that is never read may hold Program.unread, whatever its shape.
static void add_guarded_loads(Builder *b, const Slot *slot, Var whole, VarVec *parts) {
    Program *p = b->p;
    VarVec params = {0}, blanks = {0}, loaded = {0};
    add_parts(p, slot, whole, &params);
    Join *done = build_join(b, params, false);
    Builder dummy = build_if(b, build_unary(b, PRIM_IS_INT, whole));
    add_blanks(p, slot->layout, &blanks);
    build_jump(&dummy, done->label, blanks);
    add_loads(b, slot->layout, whole, &loaded);
    build_jump(b, done->label, loaded);
    b->hole = &done->body;
    *parts = vars_append(p, *parts, params);
}

static bool is_surely_block(const Unboxer *u, Var v) {
    if (v.id >= u->var_count) return false;
    return if_chosen(u->vars[v.id].slot) || unbox_layout_of(u->p, u->vars, v).kind != LAYOUT_NONE;
}

// Adds `whole` to `parts`, unpacked if there is a slot.
static void unpack(Unboxer *u, Builder *b, const Slot *slot, Var whole, VarVec *parts) {
    Program *p = u->p;
    bool is_immediate = core_is_int(p, whole, NULL);
    if (!slot || slot->has_head)
        VEC_PUSH(p->arena, parts, !slot || is_immediate ? whole : u->any_block);
    if (!slot) return;
    if (is_immediate) {
        add_blanks(p, slot->layout, parts);
    } else if (is_surely_block(u, whole)) {
        add_loads(b, slot->layout, whole, parts);
    } else {
        add_guarded_loads(b, slot, whole, parts);
    }
}

static VarVec unpack_arguments(Unboxer *u, Builder *b, VarVec params, VarVec args) {
    VarVec parts = {0};
    for (size_t i = 0; i < params.len; i++)
        unpack(u, b, param_slot(u, params.at[i]), args.at[i], &parts);
    return parts;
}

static bool has_chosen_param(const Unboxer *u, VarVec params) {
    for (size_t i = 0; i < params.len; i++)
        if (param_slot(u, params.at[i])) return true;
    return false;
}

// Gives the new parameters, and packs the old ones at the start of `body`.
static VarVec split_params(Unboxer *u, VarVec params, Expr **body, Span span) {
    Program *p = u->p;
    Expr *rest;
    Builder b = rewrite_insert(p, body, span, &rest);
    VarVec parts = {0};
    for (size_t i = 0; i < params.len; i++) {
        Var param = params.at[i];
        const Slot *slot = param_slot(u, param);
        size_t first = parts.len;
        if (!slot) {
            VEC_PUSH(p->arena, &parts, param);
            continue;
        }
        add_parts(p, slot, param, &parts);
        pack(&b, slot, parts, first, param);
        if (core_info(p, param)->name.id != 0)
            core_remark(p, span, "unboxed %s", core_name(p, param));
    }
    *b.hole = rest;
    return parts;
}

// Calls the worker of `fun`, and binds `results` as the function itself would have.
static void call_worker(Unboxer *u, Builder *b, Var fun, VarVec args, VarVec results) {
    Program *p = u->p;
    Expr *call = build_direct_call(b, u->of_fun[fun.id]->worker, args);
    size_t next = 0;
    for (size_t i = 0; i < results.len; i++) {
        const Slot *slot = result_slot(u, fun, i);
        if (!slot) {
            call->results.at[next++] = results.at[i];
            continue;
        }
        size_t end = next + slot->layout.count + slot->has_head;
        pack(b, slot, vars_slice(p, call->results, 0, end), next, results.at[i]);
        next = end;
    }
}

static VarVec temps_for(Program *p, RepVec reps) {
    VarVec temps = {0};
    for (size_t i = 0; i < reps.len; i++) VEC_PUSH(p->arena, &temps, core_temp(p, reps.at[i]));
    return temps;
}

static bool returns_alike(const Unboxer *u, Var caller, Var callee) {
    for (size_t i = 0; i < u->of_fun[callee.id]->results.len; i++)
        if (!result_slot(u, caller, i) != !result_slot(u, callee, i)) return false;
    return true;
}

static void return_parts(Unboxer *u, Builder *b, Var fun, VarVec results) {
    VarVec parts = {0};
    for (size_t i = 0; i < results.len; i++)
        unpack(u, b, result_slot(u, fun, i), results.at[i], &parts);
    build_return(b, parts);
}

static bool changes_results(const Unboxer *u, Var fun) {
    for (size_t i = 0; i < u->of_fun[fun.id]->results.len; i++)
        if (result_slot(u, fun, i)) return true;
    return false;
}

static void rewrite_call(Unboxer *u, Var caller, Expr *e) {
    Program *p = u->p;
    Var callee = e->operands.at[0];
    const Signature *old = u->of_fun[callee.id];
    if (!old->worker && (e->kind == EXPR_CALL || !changes_results(u, caller))) return;
    Builder b;
    Expr *call = rewrite_detach(p, e, &b);
    VarVec args = unpack_arguments(u, &b, old->params, call_arguments(call));
    const Fun *target = old->worker ? old->worker : core_fun_of(p, callee);
    bool is_dead_end = target->never_returns && !core_fun_of(p, caller)->never_returns;
    if (call->kind == EXPR_CALL) {
        call_worker(u, &b, callee, args, call->results);
        *b.hole = call->next;
    } else if (is_dead_end && changes_results(u, caller)) {
        build_direct_call(&b, target, args);
        build_unreachable(&b);
    } else if (returns_alike(u, caller, callee)) {
        build_direct_tail_call(&b, target, args);
    } else {
        // No chain of tail calls leads back here: each would have to return in parts.
        VarVec results = temps_for(p, old->results);
        call_worker(u, &b, callee, args, results);
        build_return(&b, results);
    }
}

static void rewrite_node(Unboxer *u, Var fun, Expr *e) {
    Builder b;
    if (direct_callee(u->p, e)) {
        rewrite_call(u, fun, e);
    } else if (e->kind == EXPR_RETURN && changes_results(u, fun)) {
        VarVec results = rewrite_detach(u->p, e, &b)->operands;
        return_parts(u, &b, fun, results);
    } else if (e->kind == EXPR_JUMP && u->of_join[e->target.id].len > 0) {
        Expr *jump = rewrite_detach(u->p, e, &b);
        jump->operands = unpack_arguments(u, &b, u->of_join[jump->target.id], jump->operands);
        build_node(&b, jump);
    }
    for (size_t i = 0; e->kind == EXPR_JOINS && i < e->joins.list.len; i++) {
        Join *join = e->joins.list.at[i];
        if (!has_chosen_param(u, join->params)) continue;
        u->of_join[join->label.id] = join->params;
        join->params = split_params(u, join->params, &join->body, e->span);
    }
}

static void make_worker(Unboxer *u, Fun *fun) {
    Program *p = u->p;
    Signature *old = u->of_fun[fun->var.id];
    if (!has_chosen_param(u, fun->params) && !changes_results(u, fun->var)) return;
    Fun *worker = old->worker = fun_like(p, fun, NO_VARS);
    worker->body = fun->body;
    worker->params = split_params(u, fun->params, &worker->body, fun->span);
    worker->results = (RepVec){0};
    for (size_t i = 0; i < fun->results.len; i++) {
        const Slot *slot = result_slot(u, fun->var, i);
        if (!slot || slot->has_head)
            VEC_PUSH(p->arena, &worker->results, slot ? REP_VALUE : fun->results.at[i]);
        for (size_t k = 0; slot && k < slot->layout.count; k++)
            VEC_PUSH(p->arena, &worker->results, part_rep(slot->layout));
        if (slot) core_remark(p, fun->span, "unboxed the result of %s", core_name(p, fun->var));
    }
}

static void make_wrapper(Unboxer *u, Fun *fun) {
    Program *p = u->p;
    const Signature *old = u->of_fun[fun->var.id];
    fun->params = vars_like(p, old->params);
    fun->inline_hint = INLINE_DEFAULT;
    Builder b = build_body(p, fun);
    VarVec args = unpack_arguments(u, &b, old->params, fun->params);
    if (!changes_results(u, fun->var)) {
        build_direct_tail_call(&b, old->worker, args);
        return;
    }
    VarVec results = temps_for(p, old->results);
    call_worker(u, &b, fun->var, args, results);
    build_return(&b, results);
}

static void bind_workers(Unboxer *u, Expr *group) {
    FunVec funs = group->funs.list;
    group->funs.list = (FunVec){0};
    for (size_t i = 0; i < funs.len; i++) {
        Fun *worker = u->of_fun[funs.at[i]->var.id]->worker;
        if (worker) VEC_PUSH(u->p->arena, &group->funs.list, worker);
        if (worker && !u->vars[funs.at[i]->var.id].escapes) continue;
        VEC_PUSH(u->p->arena, &group->funs.list, funs.at[i]);
        if (!worker) continue;
        make_wrapper(u, funs.at[i]);
        group->funs.is_recursive = true;
    }
}

bool unbox(Program *p, Analyses *analyses) {
    Arena scratch = {0};
    Var any_block = core_block(p, 0, VARS(p, core_unit(p)), shape_of(SHAPE_ANY));
    Unboxer u = {p, &scratch, unbox_plan(&scratch, p), p->vars.len, .any_block = any_block};
    if (!u.vars) {
        arena_free(&scratch);
        return false;
    }
    u.of_fun = NEW(&scratch, Signature *, p->vars.len);
    u.of_join = NEW(&scratch, VarVec, p->label_count);
    FunVec funs = analyses_funs(analyses);
    ExprVec *nodes = NEW(&scratch, ExprVec, funs.len);
    for (size_t i = 0; i < funs.len; i++) {
        Fun *fun = funs.at[i];
        nodes[i] = core_own_nodes(&scratch, fun->body);
        *(u.of_fun[fun->var.id] = NEW(&scratch, Signature, 1)) =
            (Signature){fun->params, fun->results, NULL};
        make_worker(&u, fun);
    }
    for (size_t i = 0; i < funs.len; i++)
        for (size_t n = 0; n < nodes[i].len; n++) rewrite_node(&u, funs.at[i]->var, nodes[i].at[n]);
    for (size_t i = 0; i < funs.len; i++)
        for (size_t n = 0; n < nodes[i].len; n++)
            if (nodes[i].at[n]->kind == EXPR_FUNS) bind_workers(&u, nodes[i].at[n]);
    arena_free(&scratch);
    return true;
}
