// check_shapes.c: a shape is relied on in two ways. A pass may have chosen a primitive that takes
// some layout for granted, which is then checked at that primitive. Or a later stage may read the
// shape of a variable, as it does to leave out a write barrier, which is checked where it is bound.
//
// This runs once the optimiser has made its choices, so that the checks do not alter them.
#include "opt/data/check_shapes.h"

#include "core/rewrite.h"
#include "runtime/shapes.h"

#include <string.h>

typedef struct {
    Program *p;
    Arena *arena;
    const Extern *checker;
    Map paths; // The string constant for each, by its symbol.
} Checker;

static void add_check(Checker *c, Builder *b, Var v, Expected expected, int64_t field) {
    Program *p = c->p;
    Position at = {.path = "generated code"};
    if (sources_find(p->sources, b->span.start)) at = sources_position(p->sources, b->span.start);
    MapValue *path = map_slot(c->arena, &c->paths, sym_of(at.path).id);
    if (path->number == 0) path->number = core_string(p, (Str){at.path, strlen(at.path)}).id;
    build_extern(b, c->checker,
                 VARS(p, v, core_int(p, expected), core_int(p, field),
                      (Var){(uint32_t)path->number}, core_int(p, at.line)));
}

// Gives how many of its first operands the primitive expects something of.
static size_t expectation(const Program *p, const Expr *e, Expected *expected) {
    switch (e->prim.op) {
    case PRIM_LT:
    case PRIM_LE:
    case PRIM_GT:
    case PRIM_GE:
    case PRIM_COMPARE_INTS: *expected = EXPECT_IMMEDIATE; return 2;
    case PRIM_COMPARE_STRINGS:
    case PRIM_EQUAL_STRINGS: *expected = EXPECT_STRING; return 2;
    case PRIM_UNBOX_FLOAT: *expected = EXPECT_FLOAT; return 1;
    case PRIM_UNBOX_WORD: *expected = EXPECT_BOXED_WORD; return 1;
    case PRIM_GET_FIELD:
    case PRIM_VALUES_GET:
    case PRIM_VALUES_SET: *expected = EXPECT_VALUES; return 1;
    case PRIM_GET_FLOAT:
    case PRIM_FLOATS_GET:
    case PRIM_FLOATS_SET: *expected = EXPECT_FLOATS; return 1;
    case PRIM_MAKE_MUTABLE:
        *expected = EXPECT_NO_FLOAT;
        return core_shape(p, e->results.at[0])->kind == SHAPE_ARRAY;
    default: return 0;
    }
}

// Gives the node that `e` has moved to.
static Expr *check_operands(Checker *c, Expr *e) {
    Expected expected;
    size_t count = expectation(c->p, e, &expected);
    if (count == 0) return e;
    Builder b;
    e = rewrite_detach(c->p, e, &b);
    bool has_field = e->prim.op == PRIM_GET_FIELD || e->prim.op == PRIM_GET_FLOAT;
    for (size_t i = 0; i < count; i++)
        add_check(c, &b, e->operands.at[i], expected, has_field ? e->prim.index : 0);
    *b.hole = e;
    return e;
}

static void check_bound(Checker *c, VarVec vars, Expr **scope, Span span) {
    Expr *rest;
    Builder b = rewrite_insert(c->p, scope, span, &rest);
    for (size_t i = 0; i < vars.len; i++) {
        ShapeKind kind = core_shape(c->p, vars.at[i])->kind;
        if (kind == SHAPE_INT) add_check(c, &b, vars.at[i], EXPECT_IMMEDIATE, 0);
        // HAS_SHAPE may have vouched for it.
        if (kind == SHAPE_STRING) add_check(c, &b, vars.at[i], EXPECT_STRING_OR_UNREAD, 0);
    }
    *b.hole = rest;
}

static void check_node(Checker *c, Expr *e) {
    for (size_t i = 0; e->kind == EXPR_FUNS && i < e->funs.list.len; i++) {
        Fun *fun = e->funs.list.at[i];
        check_bound(c, fun->params, &fun->body, fun->span);
    }
    for (size_t i = 0; e->kind == EXPR_JOINS && i < e->joins.list.len; i++)
        check_bound(c, e->joins.list.at[i]->params, &e->joins.list.at[i]->body, e->span);
    if (e->kind == EXPR_PRIM) e = check_operands(c, e);
    bool is_evident = e->kind == EXPR_PRIM && prim_info[e->prim.op].result != SHAPE_ANY;
    if (e->results.len > 0 && !is_evident) check_bound(c, e->results, &e->next, e->span);
}

bool check_shapes(Program *p, Analyses *analyses) {
    // A target with stand-ins has no runtime in C.
    if (p->target->stand_ins) return false;
    Arena scratch = {0};
    Extern *checker = NEW(p->arena, Extern, 1);
    *checker =
        (Extern){.name = sym_of("fecho_check_shape"), .signature = "vvvvv>v", .effects = FX_WRITES};
    Checker c = {.p = p, .arena = &scratch, .checker = checker};
    ExprVec nodes = analyses_nodes(analyses);
    for (size_t i = 0; i < nodes.len; i++) check_node(&c, nodes.at[i]);
    arena_free(&scratch);
    return true;
}
