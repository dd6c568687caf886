#include "opt/data/unbox_plan.h"

#include "core/rewrite.h"

enum {
    MAX_FIELDS = 4,  // A point in space with one field to spare. More would crowd the registers.
    MAX_PARAMS = 10, // The registers for arguments on x86-64. The rest go through memory anyway.
    MAX_RESULTS = MAX_FIELDS + 1, // One block and its head.
};

typedef struct {
    const Program *p;
    Arena *arena;
    UnboxVar *vars;
    const Join **joins; // By label.
    SlotVec slots;
    FunVec funs;
    uint32_t region_count;
} Planner;

static PartLayout block_layout(LayoutKind kind, int64_t tag, size_t count) {
    if (count == 0 || count > MAX_FIELDS || tag >= TAG_LAZY) return (PartLayout){0};
    return (PartLayout){kind, (uint32_t)count, tag};
}

PartLayout unbox_layout_of(const Program *p, const UnboxVar *vars, Var v) {
    const Const *c = core_constant(p, v);
    if (c && c->is_mutable) return (PartLayout){0};
    if (c && c->kind == CONST_BOXED_FLOAT) return (PartLayout){LAYOUT_FLOAT, 1, 0};
    if (c && c->kind == CONST_BOXED_WORD) return (PartLayout){LAYOUT_WORD, 1, c->tag};
    if (c && c->kind == CONST_BLOCK) return block_layout(LAYOUT_BLOCK, c->tag, c->fields.len);
    if (c && c->kind == CONST_FLOATS) return block_layout(LAYOUT_FLOATS, 0, c->fields.len);
    const Expr *e = c ? NULL : vars[v.id].definition;
    if (is_prim(e, PRIM_BOX_FLOAT)) return (PartLayout){LAYOUT_FLOAT, 1, 0};
    if (is_prim(e, PRIM_BOX_WORD)) return (PartLayout){LAYOUT_WORD, 1, e->prim.index};
    if (is_prim(e, PRIM_MAKE_BLOCK))
        return block_layout(LAYOUT_BLOCK, e->prim.index, e->operands.len);
    if (is_prim(e, PRIM_MAKE_FLOATS)) return block_layout(LAYOUT_FLOATS, 0, e->operands.len);
    return (PartLayout){0};
}

// Gathering slots

static void add_slot(Planner *pl, Slot *slot, const Shape *shape) {
    slot->shape = shape;
    VEC_PUSH(pl->arena, &pl->slots, slot);
}

static void add_params(Planner *pl, VarVec params) {
    for (size_t i = 0; i < params.len; i++) {
        if (core_rep(pl->p, params.at[i]) != REP_VALUE) continue;
        Slot *slot = pl->vars[params.at[i].id].slot = NEW(pl->arena, Slot, 1);
        add_slot(pl, slot, core_shape(pl->p, params.at[i]));
    }
}

static void add_fun(Planner *pl, Fun *fun) {
    add_params(pl, fun->params);
    Slot *results = pl->vars[fun->var.id].results = NEW(pl->arena, Slot, fun->results.len);
    for (size_t i = 0; i < fun->results.len; i++) {
        results[i].is_result = true;
        results[i].is_blocked = fun == pl->p->main || fun->results.at[i] != REP_VALUE;
        add_slot(pl, &results[i], shape_of(SHAPE_ANY));
    }
    VEC_PUSH(pl->arena, &pl->funs, fun);
}

static void pass_to(Planner *pl, Slot *slot, Var value, uint32_t region) {
    if (!slot) return;
    VEC_PUSH(pl->arena, &slot->sources, ((Supply){.value = value, .region = region}));
    UnboxVar *var = &pl->vars[value.id];
    var->whole_uses++;
    var->escapes = true;
    if (var->slot) VEC_PUSH(pl->arena, &var->slot->sinks, slot);
}

static void use_operand(Planner *pl, const Expr *e, Var v) {
    UnboxVar *var = &pl->vars[v.id];
    Prim op = e->kind == EXPR_PRIM ? e->prim.op : PRIM_EXTERN;
    bool is_equality = op == PRIM_EQ || op == PRIM_NE;
    bool opens = op == PRIM_UNBOX_FLOAT || op == PRIM_UNBOX_WORD || op == PRIM_GET_FIELD ||
                 op == PRIM_GET_FLOAT;
    bool tests = op == PRIM_IS_INT || op == PRIM_GET_TAG || e->kind == EXPR_SWITCH ||
                 (is_equality && core_is_int(pl->p, e->operands.at[1], NULL));
    var->whole_uses += !opens && !tests;
    var->escapes = true;
    if (!var->slot) return;
    var->slot->is_opened |= opens;
    var->slot->is_tested |= tests;
    var->slot->escapes |= !opens && !tests;
    var->slot->is_rebuilt |= var->is_own_result && e->kind == EXPR_PRIM && !opens && !tests;
    var->slot->shows_identity |= is_equality || tests || op == PRIM_OPAQUE || op == PRIM_CAST;
}

static void visit_call(Planner *pl, const Fun *fun, const Expr *e, uint32_t region) {
    const Fun *callee = direct_callee(pl->p, e);
    Slot *own = pl->vars[fun->var.id].results;
    if (!callee) {
        for (size_t i = 0; i < e->operands.len; i++) use_operand(pl, e, e->operands.at[i]);
        own->is_blocked |= e->kind == EXPR_TAIL_CALL;
        return;
    }
    for (size_t i = 0; i < callee->params.len; i++)
        pass_to(pl, pl->vars[callee->params.at[i].id].slot, e->operands.at[i + 1], region);
    Slot *results = pl->vars[callee->var.id].results;
    for (size_t i = 0; i < e->results.len; i++) {
        pl->vars[e->results.at[i].id].slot = &results[i];
        pl->vars[e->results.at[i].id].is_own_result = callee == fun;
    }
    if (e->kind == EXPR_CALL) return;
    for (size_t i = 0; i < callee->results.len; i++) {
        // Several results could be chosen differently on the two sides of the call.
        if (callee->results.len > 1 && callee != fun)
            own[i].is_blocked = results[i].is_blocked = true;
        // It need not stay a tail call unless it can recur.
        if (callee->never_returns && !fun->never_returns) continue;
        VEC_PUSH(pl->arena, &own[i].sources, ((Supply){.tail_call = &results[i]}));
        VEC_PUSH(pl->arena, &results[i].sinks, &own[i]);
    }
}

static void visit_block(Planner *pl, const Fun *fun, Expr *e, uint32_t region);

static void visit_joins(Planner *pl, const Fun *fun, Expr *e, uint32_t region) {
    JoinVec joins = e->joins.list;
    for (size_t i = 0; i < joins.len; i++) {
        pl->joins[joins.at[i]->label.id] = joins.at[i];
        add_params(pl, joins.at[i]->params);
    }
    for (size_t i = 0; i < joins.len; i++)
        visit_block(pl, fun, joins.at[i]->body,
                    e->joins.is_recursive ? ++pl->region_count : region);
}

static void visit_block(Planner *pl, const Fun *fun, Expr *e, uint32_t region) {
    for (; e; e = e->next) {
        if (e->handler.id != 0)
            pl->vars[pl->joins[e->handler.id]->params.at[0].id].slot->is_blocked = true;
        if (core_is_call(e)) {
            visit_call(pl, fun, e, region);
        } else if (e->kind == EXPR_JUMP) {
            VarVec params = pl->joins[e->target.id]->params;
            for (size_t i = 0; i < params.len; i++)
                pass_to(pl, pl->vars[params.at[i].id].slot, e->operands.at[i], region);
        } else if (e->kind == EXPR_RETURN) {
            for (size_t i = 0; i < e->operands.len; i++)
                pass_to(pl, &pl->vars[fun->var.id].results[i], e->operands.at[i], region);
        } else if (e->kind == EXPR_JOINS) {
            visit_joins(pl, fun, e, region);
        } else if (e->kind == EXPR_FUNS) {
            for (size_t i = 0; i < e->funs.list.len; i++) add_fun(pl, e->funs.list.at[i]);
            for (size_t i = 0; i < e->funs.list.len; i++)
                visit_block(pl, e->funs.list.at[i], e->funs.list.at[i]->body, ++pl->region_count);
        } else {
            for (size_t i = 0; i < e->operands.len; i++) use_operand(pl, e, e->operands.at[i]);
            for (size_t i = 0; e->kind == EXPR_SWITCH && core_child(e, i); i++)
                visit_block(pl, fun, *core_child(e, i), region);
            if (e->results.len == 0) continue;
            pl->vars[e->results.at[0].id].definition = e;
            pl->vars[e->results.at[0].id].region = region;
        }
    }
}

// The wrapper of a function that is a value is one more caller, of which nothing is known.
static void add_unknown_callers(Planner *pl, const Fun *fun) {
    for (size_t i = 0; i < fun->params.len; i++) {
        Slot *slot = pl->vars[fun->params.at[i].id].slot;
        VEC_PUSH(pl->arena, &slot->sources, ((Supply){0}));
    }
    pl->vars[fun->var.id].results->escapes = true;
}

// Choosing

static bool same_layout(PartLayout a, PartLayout b) {
    return a.kind == b.kind && a.count == b.count && a.index == b.index;
}

// Whether a box of this layout may be made again. A weak pointer could tell, as hash-consing does.
static bool is_number(const Planner *pl, PartLayout layout) {
    return layout.kind < LAYOUT_WORD || (layout.kind == LAYOUT_WORD && !pl->p->has_weak_pointers);
}

static PartLayout layout_of_shape(const Shape *shape) {
    if (shape->kind == SHAPE_FLOAT) return (PartLayout){LAYOUT_FLOAT, 1, 0};
    if (shape->kind >= SHAPE_INT32 && shape->kind <= SHAPE_NATIVEINT)
        return (PartLayout){LAYOUT_WORD, 1, shape->kind - SHAPE_INT32};
    if (shape->kind == SHAPE_FLOATS) return block_layout(LAYOUT_FLOATS, 0, shape->count);
    return shape->kind == SHAPE_TUPLE ? block_layout(LAYOUT_BLOCK, 0, shape->count)
                                      : (PartLayout){0};
}

static Slot *slot_behind(const Planner *pl, Supply source) {
    return source.tail_call ? source.tail_call : pl->vars[source.value.id].slot;
}

// A slot is a candidate if an allocation can reach it.
static void spread_layouts(Planner *pl) {
    SlotVec reached = {0};
    for (size_t i = 0; i < pl->slots.len; i++) {
        Slot *slot = pl->slots.at[i];
        for (size_t k = 0; k < slot->sources.len && slot->layout.kind == LAYOUT_NONE; k++) {
            Var value = slot->sources.at[k].value;
            if (pl->vars[value.id].definition)
                slot->layout = unbox_layout_of(pl->p, pl->vars, value);
        }
        if (slot->layout.kind != LAYOUT_NONE) VEC_PUSH(pl->arena, &reached, slot);
    }
    for (size_t i = 0; i < reached.len; i++) {
        Slot *slot = reached.at[i];
        slot->is_chosen = !slot->is_blocked;
        slot->is_only_opened = slot->is_chosen && !slot->escapes;
        for (size_t k = 0; k < slot->sinks.len; k++) {
            Slot *sink = slot->sinks.at[k];
            if (sink->layout.kind != LAYOUT_NONE) continue;
            sink->layout = slot->layout;
            VEC_PUSH(pl->arena, &reached, sink);
        }
    }
}

static void spread_opening(Planner *pl) {
    SlotVec opened = {0};
    for (size_t i = 0; i < pl->slots.len; i++)
        if (pl->slots.at[i]->is_opened) VEC_PUSH(pl->arena, &opened, pl->slots.at[i]);
    while (opened.len > 0) {
        const Slot *slot = VEC_POP(&opened);
        for (size_t i = 0; i < slot->sources.len; i++) {
            Slot *behind = slot_behind(pl, slot->sources.at[i]);
            if (!behind || behind->is_opened) continue;
            behind->is_opened = true;
            VEC_PUSH(pl->arena, &opened, behind);
        }
    }
}

// `let rec` makes its values as mutable blocks, and may jump with them before it fills them in.
static void spread_unfinished(Planner *pl) {
    SlotVec reached = {0};
    for (size_t i = 0; i < pl->slots.len; i++) {
        Slot *slot = pl->slots.at[i];
        for (size_t k = 0; k < slot->sources.len; k++) {
            const Expr *made = pl->vars[slot->sources.at[k].value.id].definition;
            slot->may_be_unfinished |=
                is_prim(made, PRIM_MAKE_MUTABLE) || is_prim(made, PRIM_MAKE_MUTABLE_FLOATS);
        }
        if (slot->may_be_unfinished) VEC_PUSH(pl->arena, &reached, slot);
    }
    while (reached.len > 0) {
        SlotVec sinks = VEC_POP(&reached)->sinks;
        for (size_t i = 0; i < sinks.len; i++) {
            if (!sinks.at[i]->may_be_unfinished) VEC_PUSH(pl->arena, &reached, sinks.at[i]);
            sinks.at[i]->may_be_unfinished = true;
        }
    }
}

static bool is_fresh(const Planner *pl, Supply source) {
    const UnboxVar *var = &pl->vars[source.value.id];
    return var->definition && var->whole_uses == 1 && var->region == source.region;
}

// Whether the parts of something unknown can be loaded. A shape must give its exact layout: under a
// GADT, the other values that reach the slot say nothing of this one.
static bool can_load(const Planner *pl, const Slot *slot, Supply source) {
    if (slot->has_head || (!is_number(pl, slot->layout) && !slot->is_only_opened)) return false;
    if (slot->is_tested || (is_number(pl, slot->layout) && slot->shows_identity)) return false;
    if (slot->may_be_unfinished && !is_number(pl, slot->layout)) return false;
    return same_layout(layout_of_shape(slot->shape), slot->layout) ||
           same_layout(layout_of_shape(core_shape(pl->p, source.value)), slot->layout);
}

static bool accepts(const Planner *pl, const Slot *slot, Supply source) {
    const Slot *behind = slot_behind(pl, source);
    bool is_in_parts = behind && behind->is_chosen && same_layout(behind->layout, slot->layout);
    if (source.tail_call) return is_in_parts && behind->has_head == slot->has_head;
    if (var_eq(source.value, pl->p->unread)) return true;
    if (core_is_int(pl->p, source.value, NULL)) return slot->has_head;
    bool may_share = is_number(pl, slot->layout) || slot->is_only_opened;
    if (is_in_parts && may_share && !behind->has_head) return true;
    if (same_layout(unbox_layout_of(pl->p, pl->vars, source.value), slot->layout))
        return may_share || is_fresh(pl, source);
    return can_load(pl, slot, source);
}

// Gives up what the slot's neighbours no longer allow. Says whether that was anything.
static bool reconsider(const Planner *pl, Slot *slot) {
    bool was_only_opened = slot->is_only_opened;
    for (size_t i = 0; i < slot->sinks.len; i++)
        if (!slot->sinks.at[i]->is_only_opened ||
            !same_layout(slot->sinks.at[i]->layout, slot->layout))
            slot->is_only_opened = false;
    bool pays = is_number(pl, slot->layout) || !slot->is_rebuilt;
    slot->is_chosen = pays && (slot->is_opened || slot->is_tested);
    for (size_t i = 0; i < slot->sources.len && slot->is_chosen; i++)
        slot->is_chosen = accepts(pl, slot, slot->sources.at[i]);
    slot->is_only_opened &= slot->is_chosen;
    return !slot->is_chosen || slot->is_only_opened != was_only_opened;
}

// Only results have heads: a caller's test of one merges with the test that packs it.
static void find_heads(Planner *pl) {
    SlotVec found = {0};
    for (size_t i = 0; i < pl->slots.len; i++) {
        Slot *slot = pl->slots.at[i];
        if (!slot->is_result || slot->layout.kind != LAYOUT_BLOCK) continue;
        bool has_one_immediate = true;
        for (size_t k = 0; k < slot->sources.len; k++) {
            Supply source = slot->sources.at[k];
            if (source.tail_call && source.tail_call != slot) has_one_immediate = false;
            if (!core_is_int(pl->p, source.value, NULL) || var_eq(source.value, pl->p->unread))
                continue;
            if (slot->has_head && !var_eq(slot->immediate, source.value)) has_one_immediate = false;
            slot->has_head = true;
            slot->immediate = source.value;
        }
        if (!has_one_immediate) slot->immediate = NO_VAR;
        if (slot->has_head) VEC_PUSH(pl->arena, &found, slot);
    }
    while (found.len > 0) {
        const Slot *slot = VEC_POP(&found);
        for (size_t i = 0; i < slot->sinks.len; i++) {
            Slot *sink = slot->sinks.at[i];
            if (!sink->is_result || sink->has_head) continue;
            sink->has_head = true;
            VEC_PUSH(pl->arena, &found, sink);
        }
    }
}

static void fit_registers(Slot *slot, size_t *used, size_t limit) {
    if (!slot || !slot->is_chosen) return;
    size_t extra = slot->layout.count - 1 + slot->has_head;
    if (*used + extra > limit && extra > 0) slot->is_chosen = slot->is_only_opened = false;
    if (slot->is_chosen) *used += extra;
}

static void choose(Planner *pl) {
    spread_layouts(pl);
    spread_opening(pl);
    spread_unfinished(pl);
    find_heads(pl);
    for (size_t i = 0; i < pl->funs.len; i++) {
        const Fun *fun = pl->funs.at[i];
        size_t params = fun->params.len, results = fun->results.len;
        for (size_t k = 0; k < fun->params.len; k++)
            fit_registers(pl->vars[fun->params.at[k].id].slot, &params, MAX_PARAMS);
        for (size_t k = 0; k < fun->results.len; k++)
            fit_registers(&pl->vars[fun->var.id].results[k], &results, MAX_RESULTS);
    }
    SlotVec pending = {0};
    for (size_t i = 0; i < pl->slots.len; i++)
        if (pl->slots.at[i]->is_chosen) VEC_PUSH(pl->arena, &pending, pl->slots.at[i]);
    while (pending.len > 0) {
        Slot *slot = VEC_POP(&pending);
        if (!slot->is_chosen || !reconsider(pl, slot)) continue;
        for (size_t i = 0; i < slot->sinks.len; i++)
            VEC_PUSH(pl->arena, &pending, slot->sinks.at[i]);
        for (size_t i = 0; i < slot->sources.len; i++)
            if (slot_behind(pl, slot->sources.at[i]))
                VEC_PUSH(pl->arena, &pending, slot_behind(pl, slot->sources.at[i]));
    }
}

UnboxVar *unbox_plan(Arena *a, const Program *p) {
    Planner pl = {.p = p, .arena = a, .vars = NEW(a, UnboxVar, p->vars.len)};
    pl.joins = NEW(a, const Join *, p->label_count);
    add_fun(&pl, p->main);
    visit_block(&pl, p->main, p->main->body, 0);
    for (size_t i = 0; i < pl.funs.len; i++)
        if (pl.vars[pl.funs.at[i]->var.id].escapes) add_unknown_callers(&pl, pl.funs.at[i]);
    choose(&pl);
    for (size_t i = 0; i < pl.slots.len; i++)
        if (pl.slots.at[i]->is_chosen) return pl.vars;
    return NULL;
}
