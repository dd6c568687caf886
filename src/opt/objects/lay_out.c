// lay_out.c: gives each method's name one index for the whole program, by colouring: two names may
// share an index unless some class has both (Dixon, McKee, Schweizer and Vaughan 1989).
//   method[area](o)   =>   o.(0).(2)
// If C may call methods, a table ends with a block that lists each one's hash and index.
#include "core/rewrite.h"
#include "opt/functions/dead_code.h"
#include "opt/objects/methods.h"
#include "opt/objects/tables.h"

#include <stdlib.h>

typedef struct {
    Program *p;
    Arena *arena;
    Entries entries;
    uint32_t *indices; // By name.
} Colouring;

typedef struct {
    uint32_t name, class_count;
} Popularity;

static int compare_popularity(const void *left, const void *right) {
    const Popularity *a = left, *b = right;
    if (a->class_count != b->class_count) return a->class_count > b->class_count ? -1 : 1;
    return (a->name > b->name) - (a->name < b->name);
}

// What is known of the indices in use in one table.
typedef struct {
    Map taken;
    uint32_t first_free;
} Occupancy;

static uint32_t take_free_index(Colouring *c, Occupancy **tables, ExprVec entries) {
    uint32_t index = TABLE_FIRST_METHOD;
    for (size_t i = 0; i < entries.len; i++) {
        Occupancy **table = &tables[entry_table(entries.at[i]).id];
        if (!*table) *table = NEW(c->arena, Occupancy, 1);
        index = MAX(index, (*table)->first_free);
    }
    for (size_t i = 0; i < entries.len;) {
        bool is_taken = map_get(&tables[entry_table(entries.at[i]).id]->taken, index).number;
        index += is_taken;
        i = is_taken ? 0 : i + 1;
    }
    for (size_t i = 0; i < entries.len; i++) {
        Occupancy *table = tables[entry_table(entries.at[i]).id];
        map_slot(c->arena, &table->taken, index)->number = true;
        table->first_free = MAX(table->first_free, TABLE_FIRST_METHOD);
        while (map_get(&table->taken, table->first_free).number) table->first_free++;
    }
    return index;
}

// The names that most classes have go first, which keeps the tables short.
static void colour(Colouring *c) {
    const MethodNames *names = &c->p->method_names;
    uint32_t count = names->list.len;
    // In the toplevel any two names may meet in a later class, so each has an index of its own.
    for (uint32_t i = 0; i < count; i++) c->indices[i] = TABLE_FIRST_METHOD + i;
    if (names->may_grow || count == 0) return;
    Popularity *order = NEW(c->arena, Popularity, count);
    for (uint32_t i = 0; i < count; i++) order[i] = (Popularity){i, c->entries.by_name[i].len};
    qsort(order, count, sizeof *order, compare_popularity);
    Occupancy **tables = NEW(c->arena, Occupancy *, c->p->vars.len);
    for (uint32_t i = 0; i < count; i++)
        c->indices[order[i].name] = take_free_index(c, tables, c->entries.by_name[order[i].name]);
}

static Var directory(const Colouring *c, ExprVec entries) {
    Program *p = c->p;
    VarVec fields = {0};
    for (size_t i = 0; i < entries.len; i++) {
        int64_t name = entries.at[i]->prim.index;
        VEC_PUSH(p->arena, &fields, core_int(p, p->method_names.list.at[name].hash));
        VEC_PUSH(p->arena, &fields, core_int(p, c->indices[name]));
    }
    return core_block(p, 0, fields, shape_of(SHAPE_BLOCK));
}

// What a table holds before its methods are set.
static VarVec blank_table(const Colouring *c, Var table, Var class_number) {
    Program *p = c->p;
    ExprVec entries = c->entries.by_table[table.id];
    VarVec fields = VARS(p, class_number);
    for (size_t i = 0; i < entries.len; i++)
        while (fields.len <= c->indices[entries.at[i]->prim.index])
            VEC_PUSH(p->arena, &fields, core_unit(p));
    if (p->method_names.are_called_from_c) {
        Var listing = directory(c, entries);
        VEC_PUSH(p->arena, &fields, listing);
    }
    return fields;
}

static void size_tables(const Colouring *c, ExprVec nodes) {
    Program *p = c->p;
    for (size_t i = 0; i < nodes.len; i++) {
        Expr *e = nodes.at[i];
        if (is_prim(e, PRIM_MAKE_TABLE)) {
            e->operands = blank_table(c, e->results.at[0], core_int(p, 0));
            e->prim.op = PRIM_MAKE_MUTABLE;
        } else if (is_prim(e, PRIM_SET_METHOD) &&
                   c->entries.by_table[entry_table(e).id].at[0] == e) {
            Const *table = core_constant(p, entry_table(e));
            if (table)
                table->fields = blank_table(c, entry_table(e), table->fields.at[TABLE_CLASS_FIELD]);
        }
    }
}

static void load_by_index(const Colouring *c, Expr *e) {
    Builder b;
    Expr *load = rewrite_detach(c->p, e, &b);
    Var table = build_indexed(&b, PRIM_GET_FIELD, 0, load->operands);
    load->operands = VARS(c->p, table);
    load->prim.op = PRIM_GET_FIELD;
    load->prim.index = c->indices[load->prim.index];
    build_node(&b, load);
}

bool methods_lay_out(Program *p, Analyses *analyses) {
    analyses_forget(analyses);
    tables_make_static(p);
    tables_drop_unused(p);
    Arena scratch = {0};
    ExprVec nodes = core_nodes(&scratch, p->main->body);
    Colouring c = {p, &scratch, tables_entries(&scratch, p, nodes),
                   NEW(&scratch, uint32_t, p->method_names.list.len)};
    colour(&c);
    size_tables(&c, nodes);

    Var *originals = NEW(&scratch, Var, p->vars.len);
    for (size_t n = 0; n < nodes.len; n++) {
        Expr *e = nodes.at[n];
        for (size_t i = 0; i < e->operands.len; i++)
            if (originals[e->operands.at[i].id].id)
                e->operands.at[i] = originals[e->operands.at[i].id];
        if (is_prim(e, PRIM_OF_CLASS)) {
            originals[e->results.at[0].id] = e->operands.at[0];
            rewrite_erase(e);
        } else if (is_prim(e, PRIM_SET_METHOD)) {
            e->prim.op = PRIM_SET_FIELD;
            e->prim.index = c.indices[e->prim.index];
        } else if (is_prim(e, PRIM_GET_METHOD)) {
            load_by_index(&c, e);
        }
    }
    arena_free(&scratch);
    dead_code_remove(p);
    return true;
}
