// link.c: a program's static data: its constants, and the functions that need no environment.
#include "vm/compiler.h"
#include "vm/statics.h"

static void add_routine(Compiler *c, const Fun *fun, bool is_static) {
    Routine *r = NEW(c->arena, Routine, 1);
    r->name = sym_of(fun == c->p->main ? "main" : core_name(c->p, fun->var));
    r->is_library = fun->is_library;
    r->is_traced = c->options->trace && !fun->is_library && fun != c->p->main;
    r->arity = fun->params.len;
    VEC_PUSH(c->arena, &c->routines, r);
    VarState *state = &c->vars[fun->var.id];
    state->routine = r;
    state->is_static = state->is_made = is_static;
    if (is_static) state->value = static_closure(c->arena, r->arity);
}

// The functions outside the group have been decided.
static bool needs_no_environment(Compiler *c, FunVec group) {
    for (size_t i = 0; i < group.len; i++) c->vars[group.at[i]->var.id].is_static = true;
    for (size_t i = 0; i < group.len; i++) {
        VarVec free = c->free.of_fun[group.at[i]->var.id];
        for (size_t k = 0; k < free.len; k++)
            if (!c->vars[free.at[k].id].is_static) return false;
    }
    return true;
}

static void count_uses(Compiler *c, const Expr *e) {
    bool unboxes =
        e->kind == EXPR_PRIM && (e->prim.op == PRIM_UNBOX_FLOAT || e->prim.op == PRIM_UNBOX_WORD);
    for (size_t i = 0; i < e->operands.len; i++) {
        c->vars[e->operands.at[i].id].uses++;
        c->vars[e->operands.at[i].id].unboxings += unboxes;
    }
}

static void count_captures(Compiler *c, const Fun *fun) {
    VarVec free = c->free.of_fun[fun->var.id];
    for (size_t i = 0; i < free.len; i++) c->vars[free.at[i].id].uses++;
}

static void add_captured(Compiler *c, const Fun *fun) {
    Routine *r = c->vars[fun->var.id].routine;
    VarVec captured = link_captured(c, fun);
    for (size_t i = 0; i < captured.len; i++) {
        const VarInfo *info = core_info(c->p, captured.at[i]);
        VEC_PUSH(c->arena, &r->captured,
                 ((RegInfo){.name = info->name, .holds = holds_of(info->rep)}));
        r->raw_count += info->rep != REP_VALUE;
    }
}

static void share_exceptions(Compiler *c) {
    for (size_t i = 0; i < EXN_COUNT; i++) {
        Var constructor = c->p->exceptions[i];
        uint64_t *shared = &c->options->exceptions[i];
        if (*shared == 0) *shared = link_static(c, constructor);
        c->vars[constructor.id].value = *shared;
        c->vars[constructor.id].is_made = true;
    }
}

void link_functions(Compiler *c) {
    for (uint32_t id = 1; id < c->p->vars.len; id++)
        c->vars[id].is_static = core_constant(c->p, (Var){id}) != NULL;
    share_exceptions(c);
    add_routine(c, c->p->main, true);
    ExprVec nodes = core_nodes(c->scratch, c->p->main->body);
    for (size_t n = 0; n < nodes.len; n++) {
        count_uses(c, nodes.at[n]);
        if (nodes.at[n]->kind != EXPR_FUNS) continue;
        FunVec group = nodes.at[n]->funs.list;
        bool is_static = needs_no_environment(c, group);
        for (size_t i = 0; i < group.len; i++) add_routine(c, group.at[i], is_static);
        for (size_t i = 0; i < group.len; i++) {
            count_captures(c, group.at[i]);
            add_captured(c, group.at[i]);
        }
    }
}

VarVec link_captured(Compiler *c, const Fun *fun) {
    VarVec free = c->free.of_fun[fun->var.id], captured = {0};
    for (int wants_values = 0; wants_values <= 1; wants_values++) {
        for (size_t i = 0; i < free.len; i++) {
            Var v = free.at[i];
            if (var_eq(v, fun->var) || c->vars[v.id].is_static) continue;
            if ((core_rep(c->p, v) == REP_VALUE) == wants_values)
                VEC_PUSH(c->scratch, &captured, v);
        }
    }
    return captured;
}

// A block's fields are left for the caller to fill in.
static uint64_t make_constant(Compiler *c, const Const *k) {
    switch (k->kind) {
    case CONST_INT: return static_int(k->number);
    case CONST_FLOAT:
    case CONST_WORD: return (uint64_t)k->number;
    case CONST_STRING: return static_string(c->arena, k->bytes);
    case CONST_BOXED_WORD: return static_boxed_word(c->arena, k->tag, k->number);
    case CONST_FLOATS: return static_block(c->arena, TAG_DOUBLE_ARRAY, k->fields.len);
    case CONST_BOXED_FLOAT: {
        uint64_t box = static_block(c->arena, TAG_DOUBLE, 1);
        static_fields(box)[0] = (uint64_t)k->number;
        return box;
    }
    case CONST_BLOCK: {
        uint64_t block = static_block(c->arena, k->tag, k->fields.len);
        if (k->is_mutable)
            VEC_PUSH(c->scratch, &c->roots, ((VmRoots){static_fields(block), k->fields.len}));
        return block;
    }
    case CONST_CLOSURE: break;
    }
    diag_bug("the machine was given closed Core");
}

static uint64_t reach(Compiler *c, Var v, VarVec *unfilled) {
    VarState *state = &c->vars[v.id];
    if (state->is_made) return state->value;
    const Const *k = core_constant(c->p, v);
    state->is_made = true;
    state->value = make_constant(c, k);
    if (k->fields.len > 0) VEC_PUSH(c->scratch, unfilled, v);
    return state->value;
}

uint64_t link_static(Compiler *c, Var v) {
    VarVec unfilled = {0};
    uint64_t value = reach(c, v, &unfilled);
    while (unfilled.len > 0) {
        Var block = VEC_POP(&unfilled);
        VarVec fields = core_constant(c->p, block)->fields;
        for (size_t i = 0; i < fields.len; i++)
            static_fields(c->vars[block.id].value)[i] = reach(c, fields.at[i], &unfilled);
    }
    return value;
}

Cell *link_result_cell(Compiler *c, size_t index) {
    while (c->result_cells.len <= index) {
        Cell *cell = NEW(c->arena, Cell, 1);
        cell->name = sym_of(arena_printf(c->scratch, "result%u", c->result_cells.len + 1));
        VEC_PUSH(c->scratch, &c->result_cells, cell);
    }
    return c->result_cells.at[index];
}
