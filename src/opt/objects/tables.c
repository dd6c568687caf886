// tables.c: finds the method tables, and trims them to what the program can call.
#include "opt/objects/tables.h"

#include "core/rewrite.h"
#include "opt/functions/dead_code.h"

Entries tables_entries(Arena *a, const Program *p, ExprVec nodes) {
    Entries entries = {NEW(a, ExprVec, p->method_names.list.len), NEW(a, ExprVec, p->vars.len)};
    for (size_t i = 0; i < nodes.len; i++) {
        Expr *e = nodes.at[i];
        if (!is_prim(e, PRIM_SET_METHOD)) continue;
        VEC_PUSH(a, &entries.by_name[e->prim.index], e);
        VEC_PUSH(a, &entries.by_table[entry_table(e).id], e);
    }
    return entries;
}

ExprVec nodes_run_once(Arena *a, const Program *p) {
    ExprVec nodes = {0}, pending = {0};
    VEC_PUSH(a, &pending, p->main->body);
    while (pending.len > 0) {
        Expr *e = VEC_POP(&pending);
        VEC_PUSH(a, &nodes, e);
        bool repeats = e->kind == EXPR_FUNS || (e->kind == EXPR_JOINS && e->joins.is_recursive);
        for (size_t i = 0; !repeats && core_nested(e, i); i++)
            VEC_PUSH(a, &pending, *core_nested(e, i));
        if (e->next) VEC_PUSH(a, &pending, e->next);
    }
    return nodes;
}

void tables_make_static(Program *p) {
    Arena scratch = {0};
    ExprVec nodes = nodes_run_once(&scratch, p);
    for (size_t i = 0; i < nodes.len; i++) {
        Expr *e = nodes.at[i];
        if (!is_prim(e, PRIM_MAKE_TABLE)) continue;
        Var number = core_int(p, ++p->class_count);
        Var block = core_block(p, 0, VARS(p, number), shape_of(SHAPE_BLOCK));
        Const *table = core_constant(p, block);
        table->is_mutable = true;
        core_info(p, e->results.at[0])->constant = table;
        rewrite_erase(e);
    }
    arena_free(&scratch);
}

// ---- Reachability. Setting a method needs neither its table nor its function.

typedef struct {
    Program *p;
    Arena *arena;
    Entries entries;
    bool *is_needed; // By variable.
    bool *is_called; // By name.
    VarVec pending;  // Needed, and still to be searched.
} Reach;

static bool is_live(const Reach *r, const Expr *entry) {
    return r->is_called[entry->prim.index] && r->is_needed[entry_table(entry).id];
}

static void need(Reach *r, Var v) {
    if (r->is_needed[v.id]) return;
    r->is_needed[v.id] = true;
    VEC_PUSH(r->arena, &r->pending, v);
}

static void need_live_methods(Reach *r, ExprVec entries) {
    for (size_t i = 0; i < entries.len; i++)
        if (is_live(r, entries.at[i])) need(r, entry_function(entries.at[i]));
}

static void search(Reach *r, Expr *body) {
    ExprVec nodes = core_own_nodes(r->arena, body);
    for (size_t n = 0; n < nodes.len; n++) {
        const Expr *e = nodes.at[n];
        if (is_prim(e, PRIM_SET_METHOD)) continue;
        size_t count = is_prim(e, PRIM_OF_CLASS) ? 1 : e->operands.len;
        for (size_t i = 0; i < count; i++) need(r, e->operands.at[i]);
        if (!is_prim(e, PRIM_GET_METHOD) || r->is_called[e->prim.index]) continue;
        r->is_called[e->prim.index] = true;
        need_live_methods(r, r->entries.by_name[e->prim.index]);
    }
}

// An object may have become a constant, and then that is what holds its table.
static void search_variable(Reach *r, Var v) {
    const Fun *fun = core_fun_of(r->p, v);
    const Const *constant = core_constant(r->p, v);
    if (fun) search(r, fun->body);
    for (size_t i = 0; constant && i < constant->fields.len; i++) need(r, constant->fields.at[i]);
    need_live_methods(r, r->entries.by_table[v.id]);
}

void tables_drop_unused(Program *p) {
    dead_code_remove(p);
    Arena scratch = {0};
    const MethodNames *names = &p->method_names;
    Reach r = {p, &scratch, tables_entries(&scratch, p, core_nodes(&scratch, p->main->body)),
               NEW(&scratch, bool, p->vars.len), .is_called = NEW(&scratch, bool, names->list.len)};
    for (size_t i = 0; i < names->list.len; i++)
        r.is_called[i] = names->may_grow || names->are_called_from_c;
    search(&r, p->main->body);
    while (r.pending.len > 0) search_variable(&r, VEC_POP(&r.pending));

    bool has_dropped = false;
    for (size_t name = 0; name < names->list.len; name++) {
        ExprVec entries = r.entries.by_name[name];
        for (size_t i = 0; i < entries.len; i++) {
            if (is_live(&r, entries.at[i])) continue;
            rewrite_erase(entries.at[i]);
            has_dropped = true;
        }
    }
    arena_free(&scratch);
    if (has_dropped) dead_code_remove(p);
}
