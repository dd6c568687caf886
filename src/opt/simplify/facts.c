// facts.c: what the simplifier knows on the current path. It never crosses into a nested
// function, where reusing a result would make a closure larger.
#include "opt/simplify/simplifier.h"

#include <string.h>

Var facts_resolve(Simplifier *s, Var v) {
    const VarFacts *facts = facts_of(s, v);
    while (facts->replacement.id != 0) {
        v = facts->replacement;
        facts = facts_of(s, v);
    }
    if (facts->range_in != s->at.fun || facts->range.low != facts->range.high) return v;
    bool is_int = core_shape(s->p, v)->kind == SHAPE_INT;
    return is_int ? core_int(s->p, facts->range.low) : core_data_int(s->p, facts->range.low);
}

const Expr *facts_definition(Simplifier *s, Var v) { return facts_of(s, v)->definition; }

bool facts_is_known(Simplifier *s, Var v) {
    if (core_constant(s->p, v) || core_fun_of(s->p, v)) return true;
    const Expr *e = facts_definition(s, v);
    if (!e) return false;
    return prim_makes_block(e->prim.op) || e->prim.op == PRIM_BOX_FLOAT ||
           e->prim.op == PRIM_BOX_WORD;
}

static bool gives_boolean(Prim op) {
    return (op >= PRIM_NOT && op <= PRIM_IS_INT) || (op >= PRIM_FEQ && op <= PRIM_FGE) ||
           (op >= PRIM_WEQ && op <= PRIM_WGE) || (op >= PRIM_EQUAL && op <= PRIM_GREATER_EQUAL) ||
           op == PRIM_EQUAL_STRINGS;
}

IntRange facts_range(Simplifier *s, Var v) {
    int64_t number;
    if (core_is_int(s->p, v, &number)) return (IntRange){number, number};
    const VarFacts *facts = facts_of(s, v);
    if (facts->range_in == s->at.fun) return facts->range;
    int64_t max = (int64_t)(((uint64_t)1 << (s->p->target->int_bits - 1)) - 1);
    const Expr *e = facts->definition;
    if (!e) return (IntRange){-max - 1, max};
    if (gives_boolean(e->prim.op)) return (IntRange){0, 1};
    switch (e->prim.op) {
    case PRIM_LOAD8:
    case PRIM_GET_TAG: return (IntRange){0, UINT8_MAX};
    case PRIM_LOAD16: return (IntRange){0, UINT16_MAX};
    case PRIM_VALUES_LENGTH:
    case PRIM_FLOATS_LENGTH:
    case PRIM_ARRAY_LENGTH:
    case PRIM_STRING_LENGTH: return (IntRange){0, max};
    case PRIM_COMPARE_INTS:
    case PRIM_COMPARE_FLOATS:
    case PRIM_COMPARE_WORDS: return (IntRange){-1, 1};
    case PRIM_AND:
        if (core_is_int(s->p, e->operands.at[1], &number) && number >= 0)
            return (IntRange){0, number};
        break;
    default: break;
    }
    return (IntRange){-max - 1, max};
}

// What a comparison with a constant says of its other operand.
static void assume_comparison(Simplifier *s, const Expr *test, bool holds) {
    int64_t bound;
    Var x = test->operands.at[0];
    if (!core_is_int(s->p, test->operands.at[1], &bound)) return;
    Prim op = test->prim.op;
    if (op == (holds ? PRIM_EQ : PRIM_NE)) {
        facts_assume(s, x, (IntRange){bound, bound});
    } else if (op == (holds ? PRIM_LT : PRIM_GE)) {
        facts_assume(s, x, (IntRange){INT64_MIN, bound - 1});
    } else if (op == (holds ? PRIM_LE : PRIM_GT)) {
        facts_assume(s, x, (IntRange){INT64_MIN, bound});
    } else if (op == (holds ? PRIM_GT : PRIM_LE)) {
        facts_assume(s, x, (IntRange){bound + 1, INT64_MAX});
    } else if (op == (holds ? PRIM_GE : PRIM_LT)) {
        facts_assume(s, x, (IntRange){bound, INT64_MAX});
    }
}

void facts_assume(Simplifier *s, Var v, IntRange range) {
    if (core_constant(s->p, v)) return;
    IntRange known = facts_range(s, v);
    range = (IntRange){MAX(range.low, known.low), MIN(range.high, known.high)};
    if (range.low > range.high) return;
    VarFacts *facts = facts_of(s, v);
    PathFact undo = {.var = v, .old_range_in = facts->range_in, .old_range = facts->range};
    VEC_PUSH(s->arena, &s->facts, undo);
    facts->range_in = s->at.fun;
    facts->range = range;
    const Expr *e = facts->definition;
    bool is_comparison = e && e->prim.op >= PRIM_EQ && e->prim.op <= PRIM_GE;
    if (is_comparison && range.low == range.high) assume_comparison(s, e, range.low != 0);
}

static bool is_same_computation(const Expr *a, const Expr *b) {
    return a->prim.op == b->prim.op && a->prim.index == b->prim.index &&
           a->prim.callee == b->prim.callee && a->operands.len == b->operands.len &&
           memcmp(a->operands.at, b->operands.at, a->operands.len * sizeof(Var)) == 0;
}

const Expr *facts_find_or_add(Simplifier *s, const Expr *e) {
    enum { MAX_PROBES = 16 }; // Keeps a vast straight line linear, at the cost of some sharing.
    uint64_t hash = map_hash_mix(e->prim.op, (uint64_t)e->prim.index);
    for (size_t i = 0; i < e->operands.len; i++) hash = map_hash_mix(hash, e->operands.at[i].id);
    uint32_t bucket = (uint32_t)(hash >> 20) % FACT_BUCKETS;
    uint32_t entry = s->buckets[bucket];
    for (int probes = 0; entry > s->at.first_fact && probes < MAX_PROBES; probes++) {
        const PathFact *fact = &s->facts.at[entry - 1];
        if (is_same_computation(fact->node, e)) return fact->node;
        entry = fact->shadowed;
    }
    PathFact fact = {.node = e, .bucket = bucket, .shadowed = s->buckets[bucket]};
    VEC_PUSH(s->arena, &s->facts, fact);
    s->buckets[bucket] = s->facts.len;
    return NULL;
}

void facts_forget(Simplifier *s, size_t count) {
    while (s->facts.len > count) {
        const PathFact *fact = &VEC_POP(&s->facts);
        if (fact->node) {
            s->buckets[fact->bucket] = fact->shadowed;
        } else {
            facts_of(s, fact->var)->range_in = fact->old_range_in;
            facts_of(s, fact->var)->range = fact->old_range;
        }
    }
}
