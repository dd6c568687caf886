// fold_data.c: reads through blocks and boxes whose making is in sight.
#include "opt/simplify/simplifier.h"

#include <string.h>

// A block, as far as it is known. `fields` is empty unless they are.
typedef struct {
    bool is_known, is_mutable, holds_floats;
    int64_t tag;
    VarVec fields;
} Block;

static Block known_block(Simplifier *s, Var v) {
    const Const *c = core_constant(s->p, v);
    if (c && (c->kind == CONST_BLOCK || c->kind == CONST_FLOATS))
        return (Block){true, c->is_mutable, c->kind == CONST_FLOATS, c->tag, c->fields};
    const Expr *e = facts_definition(s, v);
    if (!e || !prim_makes_block(e->prim.op)) return (Block){0};
    Prim op = e->prim.op;
    bool holds_floats = op >= PRIM_MAKE_FLOATS;
    return (Block){true, op == PRIM_MAKE_MUTABLE || op == PRIM_MAKE_MUTABLE_FLOATS, holds_floats,
                   holds_floats ? TAG_DOUBLE_ARRAY : e->prim.index, e->operands};
}

static void refine_result(Program *p, const Expr *e, const Shape *shape) {
    VarInfo *info = core_info(p, e->results.at[0]);
    info->shape = shape_meet(&p->shapes, info->shape, shape);
}

// Under a GADT's impossible case, a block may be read as something that it is not.
static Var fold_load(Simplifier *s, const Expr *e) {
    Var v = e->operands.at[0];
    size_t index = (size_t)e->prim.index;
    const Shape *shape = core_shape(s->p, v);
    if (shape->kind == SHAPE_TUPLE && index < shape->count && e->prim.op == PRIM_GET_FIELD)
        refine_result(s->p, e, shape->items[index]);
    Block block = known_block(s, v);
    if (index >= block.fields.len || block.holds_floats != (e->prim.op == PRIM_GET_FLOAT))
        return NO_VAR;
    if (facts_of(s, v)->has_escaped && !core_fun_of(s->p, block.fields.at[index])) return NO_VAR;
    // Recursive values and modules are made mutable, filled in later, and read as immutable.
    return block.is_mutable ? NO_VAR : block.fields.at[index];
}

static Var fold_unbox(Simplifier *s, const Expr *e) {
    bool is_float = e->prim.op == PRIM_UNBOX_FLOAT;
    const Const *c = core_constant(s->p, e->operands.at[0]);
    if (c && is_float && c->kind == CONST_BOXED_FLOAT) return core_float(s->p, core_float_of(c));
    if (c && !is_float && c->kind == CONST_BOXED_WORD) return core_word(s->p, c->number);
    const Expr *box = facts_definition(s, e->operands.at[0]);
    return is_prim(box, is_float ? PRIM_BOX_FLOAT : PRIM_BOX_WORD) ? box->operands.at[0] : NO_VAR;
}

// Boxing what was just unboxed gives the old box, as a number has no identity.
static Var fold_box(Simplifier *s, const Expr *e) {
    bool is_float = e->prim.op == PRIM_BOX_FLOAT;
    const Const *c = core_constant(s->p, e->operands.at[0]);
    if (c && is_float) return core_boxed_float(s->p, core_float_of(c));
    if (c) return core_boxed_word(s->p, (BoxKind)e->prim.index, c->number);
    const Expr *source = facts_definition(s, e->operands.at[0]);
    bool undoes = is_prim(source, is_float ? PRIM_UNBOX_FLOAT : PRIM_UNBOX_WORD) &&
                  source->prim.index == e->prim.index;
    return undoes ? source->operands.at[0] : NO_VAR;
}

// An allocation that runs many times gives a different block each time, and `==` can tell.
static Var fold_allocation(Simplifier *s, const Expr *e) {
    Program *p = s->p;
    if (!runs_once(s)) return NO_VAR;
    for (size_t i = 0; i < e->operands.len; i++)
        if (!core_constant(p, e->operands.at[i])) return NO_VAR;
    const Shape *shape = core_shape(p, e->results.at[0]);
    if (e->prim.op == PRIM_MAKE_FLOATS) return core_floats(p, e->operands, shape);
    return core_block(p, (unsigned)e->prim.index, e->operands, shape);
}

// Only by how the value was made: a shape may be that of a place that is never read.
static Var fold_is_int(Simplifier *s, Var v) {
    if (facts_is_known(s, v)) return core_int(s->p, core_is_int(s->p, v, NULL));
    const Expr *source = facts_definition(s, v);
    bool is_computed = source && prim_info[source->prim.op].result == SHAPE_INT;
    return is_computed ? core_int(s->p, true) : NO_VAR;
}

static const Const *literal_of(const Program *p, Var v) {
    const Const *c = core_constant(p, v);
    return c && c->kind == CONST_STRING && !c->is_mutable ? c : NULL;
}

static Var fold_equal_strings(Program *p, const Expr *e) {
    const Const *a = literal_of(p, e->operands.at[0]), *b = literal_of(p, e->operands.at[1]);
    if (!a || !b) return NO_VAR;
    return core_int(p, a->bytes.len == b->bytes.len &&
                           memcmp(a->bytes.at, b->bytes.at, a->bytes.len) == 0);
}

static Var fold_length(Simplifier *s, const Expr *e) {
    const Const *text = literal_of(s->p, e->operands.at[0]);
    if (e->prim.op == PRIM_STRING_LENGTH)
        return text ? core_int(s->p, (int64_t)text->bytes.len) : NO_VAR;
    Block block = known_block(s, e->operands.at[0]);
    bool counts_words = block.holds_floats && e->prim.op == PRIM_VALUES_LENGTH;
    if (!block.is_known || (counts_words && s->p->target->word_bytes != 8)) return NO_VAR;
    return core_int(s->p, block.fields.len);
}

static Var fold_bound_check(Simplifier *s, const Expr *e) {
    IntRange index = facts_range(s, e->operands.at[0]), length = facts_range(s, e->operands.at[1]);
    return index.low >= 0 && index.high < length.low ? core_unit(s->p) : NO_VAR;
}

Var fold_data(Simplifier *s, Expr *e) {
    Program *p = s->p;
    switch (e->prim.op) {
    case PRIM_IS_INT: return fold_is_int(s, e->operands.at[0]);
    case PRIM_BOX_FLOAT:
    case PRIM_BOX_WORD: return fold_box(s, e);
    case PRIM_UNBOX_FLOAT:
    case PRIM_UNBOX_WORD: return fold_unbox(s, e);
    case PRIM_MAKE_BLOCK:
    case PRIM_MAKE_FLOATS: return fold_allocation(s, e);
    case PRIM_GET_FIELD:
    case PRIM_GET_FLOAT: return fold_load(s, e);
    case PRIM_GET_TAG: {
        Block block = known_block(s, e->operands.at[0]);
        return block.is_known && block.tag != TAG_LAZY ? core_int(p, block.tag) : NO_VAR;
    }
    case PRIM_CHECK_BOUND: return fold_bound_check(s, e);
    case PRIM_VALUES_GET:
        refine_result(p, e, shape_element(core_shape(p, e->operands.at[0])));
        return NO_VAR;
    case PRIM_VALUES_LENGTH:
    case PRIM_FLOATS_LENGTH:
    case PRIM_STRING_LENGTH: return fold_length(s, e);
    case PRIM_EQUAL_STRINGS: return fold_equal_strings(p, e);
    default: return NO_VAR;
    }
}
