#include "teach/boxing.h"

static void bind_prim(Builder *b, Prim op, int64_t index, Var operand, Var result) {
    Expr **node = b->hole;
    build_indexed(b, op, index, VARS(b->p, operand));
    (*node)->results.at[0] = result;
}

Var boxing_box(Builder *b, Var v) {
    Rep rep = core_rep(b->p, v);
    if (rep == REP_VALUE) return v;
    if (rep == REP_FLOAT) return build_unary(b, PRIM_BOX_FLOAT, v);
    return build_indexed(b, PRIM_BOX_WORD, BOX_INT64, VARS(b->p, v));
}

void boxing_unbox(Builder *b, Var boxed, Var raw) {
    if (core_rep(b->p, raw) == REP_FLOAT) {
        bind_prim(b, PRIM_UNBOX_FLOAT, 0, boxed, raw);
    } else {
        bind_prim(b, PRIM_UNBOX_WORD, BOX_INT64, boxed, raw);
    }
}

void boxing_load(Builder *b, Var block, size_t field, Var target) {
    bind_prim(b, PRIM_GET_FIELD, (int64_t)field, block, target);
}
