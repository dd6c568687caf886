// typed_class.c: questions about typed classes.
#include "typing/tree/typed_class.h"

static void add_expr(Arena *a, ClassParts *parts, TypedExpr *e) {
    if (e) VEC_PUSH(a, &parts->exprs, e);
}

void typed_class_parts(Arena *a, const TypedClass *c, ClassParts *parts) {
    for (; c; c = c->body) {
        switch (c->kind) {
        case TCLASS_ADDRESS: VEC_PUSH(a, &parts->classes, c->address); break;
        case TCLASS_CONSTRAINT: break;
        case TCLASS_FUN: add_expr(a, parts, c->fun.default_value); break;
        case TCLASS_APPLY:
            for (size_t i = 0; i < c->args.len; i++) add_expr(a, parts, c->args.at[i]);
            break;
        case TCLASS_LET:
            for (size_t i = 0; i < c->let.bindings.len; i++)
                add_expr(a, parts, c->let.bindings.at[i].value);
            break;
        case TCLASS_OBJECT:
            for (size_t i = 0; i < c->object->members.len; i++) {
                add_expr(a, parts, c->object->members.at[i]->expr);
                typed_class_parts(a, c->object->members.at[i]->parent, parts);
            }
            break;
        }
    }
}
