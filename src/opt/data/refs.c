#include "opt/data/refs.h"

#include "core/rewrite.h"

// About as many as there are registers. More would only move from the heap to the stack.
enum { MAX_FIELDS = 16 };

// One field of a block.
typedef struct {
    Var model; // For the parameters that carry it.
    Var value; // At the current point of the walk.
    uint32_t made_at, listed_at;
} Cell;
typedef VEC(Cell *) CellVec;

typedef struct {
    Expr *allocation;
    const Fun *owner;
    bool escapes, is_captured, holds_only_floats;
    Cell *cells; // Once it is known to stay within its function.
    ExprVec accesses;
} Block;

typedef struct {
    CellVec carried; // Assigned in its scope, and older than it.
    uint32_t opened_at;
    Label relay; // A handler that passes on the cells' values as of `relay_version`.
    uint32_t relay_version;
} LabelState;

typedef struct {
    Cell *cell;
    Var old_value;
} Undo;

typedef struct {
    Program *p;
    Arena *arena;
    size_t var_count;
    Block **blocks;   // By variable.
    Var *replacement; // By variable.
    LabelState *labels;
    VEC(Block *) all_blocks;
    VEC(LabelState *) open;
    VEC(Undo) trail;
    uint32_t clock;
} Eliminator;

static bool is_store(const Expr *e) {
    return is_prim(e, PRIM_SET_FIELD) || is_prim(e, PRIM_SET_FLOAT);
}

static bool is_access(const Expr *e, const Block *block) {
    if (e->kind != EXPR_PRIM || e->prim.index >= block->allocation->operands.len) return false;
    if (block->allocation->prim.op == PRIM_MAKE_MUTABLE)
        return e->prim.op >= PRIM_GET_FIELD && e->prim.op <= PRIM_SET_FIELD;
    return e->prim.op >= PRIM_GET_FLOAT && e->prim.op <= PRIM_SET_FLOAT;
}

static bool is_float(const Program *p, Var v) { return core_shape(p, v)->kind == SHAPE_FLOAT; }

static void survey_node(Eliminator *el, const Fun *fun, Expr *e) {
    for (size_t i = 0; i < e->operands.len; i++) {
        Block *block = el->blocks[e->operands.at[i].id];
        if (!block) continue;
        block->escapes |= i > 0 || !is_access(e, block);
        block->is_captured |= block->owner != fun;
        if (is_store(e) && !is_float(el->p, e->operands.at[1])) block->holds_only_floats = false;
        VEC_PUSH(el->arena, &block->accesses, e);
    }
    if (!is_prim(e, PRIM_MAKE_MUTABLE) && !is_prim(e, PRIM_MAKE_MUTABLE_FLOATS)) return;
    if (e->operands.len > MAX_FIELDS) return;
    Block *block = el->blocks[e->results.at[0].id] = NEW(el->arena, Block, 1);
    *block = (Block){.allocation = e, .owner = fun};
    block->holds_only_floats = e->operands.len == 1 && is_float(el->p, e->operands.at[0]);
    VEC_PUSH(el->arena, &el->all_blocks, block);
}

static void unbox_operand(Program *p, Expr *e, size_t i, Prim op) {
    Builder b;
    Expr *moved = rewrite_detach(p, e, &b);
    moved->operands.at[i] = build_unary(&b, PRIM_UNBOX_FLOAT, moved->operands.at[i]);
    moved->prim.op = op;
    build_node(&b, moved);
}

// For a block that does not escape, and in which only values of shape Float are ever put.
static void flatten_float_ref(Program *p, const Block *block) {
    core_remark(p, block->allocation->span, "unboxed the float in %s",
                core_name(p, block->allocation->results.at[0]));
    unbox_operand(p, block->allocation, 0, PRIM_MAKE_MUTABLE_FLOATS);
    for (size_t i = 0; i < block->accesses.len; i++) {
        Expr *e = block->accesses.at[i];
        if (is_store(e)) {
            unbox_operand(p, e, 1, PRIM_SET_FLOAT);
            continue;
        }
        Builder b;
        Expr *moved = rewrite_detach(p, e, &b);
        moved->operands = VARS(p, build_prim(&b, PRIM_GET_MUTABLE_FLOAT, moved->operands));
        moved->prim.op = PRIM_BOX_FLOAT;
        core_info(p, moved->results.at[0])->shape = shape_of(SHAPE_FLOAT);
        build_node(&b, moved);
    }
}

// A cell has a shape if all that is ever put in it agrees.
static void make_cells(Eliminator *el, Block *block) {
    Program *p = el->p;
    const Expr *e = block->allocation;
    block->cells = NEW(el->arena, Cell, e->operands.len);
    for (size_t i = 0; i < e->operands.len; i++) {
        Var first = e->operands.at[i];
        block->cells[i].model =
            core_var(p, core_info(p, e->results.at[0])->name, core_shape(p, first));
        core_info(p, block->cells[i].model)->rep = core_rep(p, first);
    }
    for (size_t i = 0; i < block->accesses.len; i++) {
        const Expr *access = block->accesses.at[i];
        VarInfo *model = core_info(p, block->cells[access->prim.index].model);
        if (is_store(access) && core_shape(p, access->operands.at[1]) != model->shape)
            model->shape = shape_of(SHAPE_ANY);
    }
    if (core_info(p, e->results.at[0])->name.id != 0)
        core_remark(p, e->span, "kept %s in registers", core_name(p, e->results.at[0]));
}

static Cell *cells_of(const Eliminator *el, VarVec vars) {
    if (vars.len == 0 || vars.at[0].id >= el->var_count) return NULL;
    return el->blocks[vars.at[0].id] ? el->blocks[vars.at[0].id]->cells : NULL;
}

static void note_store(Eliminator *el, Cell *cell) {
    uint32_t since = MAX(cell->made_at, cell->listed_at);
    for (size_t i = el->open.len; i-- > 0 && el->open.at[i]->opened_at > since;)
        VEC_PUSH(el->arena, &el->open.at[i]->carried, cell);
    cell->listed_at = ++el->clock;
}

static void find_carried(Eliminator *el, Expr *e) {
    for (; e; e = e->next) {
        Cell *made = cells_of(el, e->results);
        for (size_t i = 0; made && i < e->operands.len; i++) made[i].made_at = ++el->clock;
        if (is_store(e) && cells_of(el, e->operands))
            note_store(el, &cells_of(el, e->operands)[e->prim.index]);
        if (e->kind == EXPR_JOINS && e->joins.list.len > 0) break;
        for (size_t i = 0; e->kind == EXPR_SWITCH && core_child(e, i); i++)
            find_carried(el, *core_child(e, i));
    }
    if (!e) return;
    size_t open = el->open.len;
    JoinVec joins = e->joins.list;
    for (size_t i = 0; i < joins.len; i++) {
        el->labels[joins.at[i]->label.id].opened_at = ++el->clock;
        VEC_PUSH(el->arena, &el->open, &el->labels[joins.at[i]->label.id]);
    }
    find_carried(el, e->next);
    if (!e->joins.is_recursive) el->open.len = (uint32_t)open;
    for (size_t i = 0; i < joins.len; i++) find_carried(el, joins.at[i]->body);
    el->open.len = (uint32_t)open;
}

static void assign(Eliminator *el, Cell *cell, Var value) {
    VEC_PUSH(el->arena, &el->trail, ((Undo){cell, cell->value}));
    cell->value = value;
    el->clock++;
}

static void pass_cells(Eliminator *el, Label target, VarVec *args) {
    CellVec carried = el->labels[target.id].carried;
    for (size_t i = 0; i < carried.len; i++) VEC_PUSH(el->p->arena, args, carried.at[i]->value);
}

// A handler takes only the exception, so a join in between adds the cells. Gives the moved node.
static Expr *relay_handler(Eliminator *el, Expr *e) {
    Program *p = el->p;
    LabelState *handler = &el->labels[e->handler.id];
    if (handler->relay.id == 0 || handler->relay_version != el->clock) {
        Builder b;
        e = rewrite_detach(p, e, &b);
        Join *relay = build_join(&b, vars_temps(p, 1), false);
        VarVec args = vars_copy(p, relay->params);
        pass_cells(el, e->handler, &args);
        Builder body = build_at(&b, &relay->body);
        build_jump(&body, e->handler, args);
        *b.hole = e;
        handler->relay = relay->label;
        handler->relay_version = el->clock;
    }
    e->handler = handler->relay;
    return e;
}

static void rewrite_access(Eliminator *el, Expr *e, Cell *cell) {
    if (is_store(e)) {
        assign(el, cell, e->operands.at[1]);
        rewrite_erase(e);
    } else if (core_shape(el->p, e->results.at[0])->kind == SHAPE_ANY) {
        el->replacement[e->results.at[0].id] = cell->value;
        rewrite_erase(e);
    } else {
        e->prim.op = PRIM_CAST;
        e->prim.index = 0;
        e->operands.at[0] = cell->value;
    }
}

static void rewrite_block(Eliminator *el, Expr *e, Join *entered);

// Gives what is now the last node that stands for `e`.
static Expr *rewrite_node(Eliminator *el, Expr *e) {
    for (size_t i = 0; i < e->operands.len; i++) {
        Var v = e->operands.at[i];
        if (v.id < el->var_count && el->replacement[v.id].id != 0)
            e->operands.at[i] = el->replacement[v.id];
    }
    Cell *made = cells_of(el, e->results), *used = cells_of(el, e->operands);
    if (made) {
        for (size_t i = 0; i < e->operands.len; i++) assign(el, &made[i], e->operands.at[i]);
        rewrite_erase(e);
    } else if (used) {
        rewrite_access(el, e, &used[e->prim.index]);
    } else if (e->kind == EXPR_JUMP) {
        pass_cells(el, e->target, &e->operands);
    } else if (e->kind == EXPR_JOINS) {
        for (size_t i = 0; i < e->joins.list.len; i++)
            rewrite_block(el, e->joins.list.at[i]->body, e->joins.list.at[i]);
    } else if (e->kind == EXPR_FUNS || e->kind == EXPR_SWITCH) {
        for (size_t i = 0; core_nested(e, i); i++) rewrite_block(el, *core_nested(e, i), NULL);
    } else if (el->labels[e->handler.id].carried.len > 0) {
        return relay_handler(el, e);
    }
    return e;
}

static void rewrite_block(Eliminator *el, Expr *e, Join *entered) {
    size_t mark = el->trail.len;
    el->clock++;
    CellVec carried = entered ? el->labels[entered->label.id].carried : (CellVec){0};
    for (size_t i = 0; i < carried.len; i++) {
        Var param = core_var_like(el->p, carried.at[i]->model);
        VEC_PUSH(el->p->arena, &entered->params, param);
        assign(el, carried.at[i], param);
    }
    for (; e; e = e->next) e = rewrite_node(el, e);
    while (el->trail.len > mark) {
        Undo undo = VEC_POP(&el->trail);
        undo.cell->value = undo.old_value;
    }
    el->clock++;
}

bool refs_eliminate(Program *p, Analyses *analyses) {
    Arena scratch = {0};
    Eliminator el = {.p = p, .arena = &scratch, .var_count = p->vars.len};
    el.blocks = NEW(&scratch, Block *, p->vars.len);
    FunVec funs = analyses_funs(analyses);
    for (size_t i = 0; i < funs.len; i++) {
        ExprVec nodes = core_own_nodes(&scratch, funs.at[i]->body);
        for (size_t n = 0; n < nodes.len; n++) survey_node(&el, funs.at[i], nodes.at[n]);
    }
    bool has_cells = false, has_flattened = false;
    for (size_t i = 0; i < el.all_blocks.len; i++) {
        Block *block = el.all_blocks.at[i];
        if (block->escapes) continue;
        if (!block->is_captured) make_cells(&el, block);
        bool flattens = block->is_captured && block->holds_only_floats;
        if (flattens) flatten_float_ref(p, block);
        has_flattened |= flattens;
        has_cells |= !block->is_captured;
    }
    if (has_cells) {
        el.replacement = NEW(&scratch, Var, el.var_count);
        el.labels = NEW(&scratch, LabelState, p->label_count);
        for (size_t i = 0; i < funs.len; i++) find_carried(&el, funs.at[i]->body);
        rewrite_block(&el, p->main->body, NULL);
    }
    arena_free(&scratch);
    return has_cells || has_flattened;
}
