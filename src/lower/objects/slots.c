// slots.c: reading, writing and copying the fields of objects.
#include "core/rewrite.h"
#include "lower/objects/object_code.h"

// Whether a field is mutable is known only when all the methods have been written.
Var object_load(ObjectCode *code, Builder *b, Var self, Var slot) {
    int64_t field;
    if (!core_is_int(b->p, slot, &field)) return build_binary(b, PRIM_VALUES_GET, self, slot);
    Expr **place = b->hole;
    Var value = build_indexed(b, PRIM_GET_MUTABLE, field, VARS(b->p, self));
    VEC_PUSH(code->arena, &code->reads, *place);
    return value;
}

void object_store(ObjectCode *code, Builder *b, Var self, Var slot, Var value) {
    int64_t field;
    if (!core_is_int(b->p, slot, &field)) {
        build_prim(b, PRIM_VALUES_SET, VARS(b->p, self, slot, value));
        return;
    }
    map_slot(code->arena, &code->is_assigned, (uint64_t)field)->number = true;
    build_indexed(b, PRIM_SET_FIELD, field, VARS(b->p, self, value));
}

Var object_copy(ObjectCode *code, Builder *b, Var self, Var id, VarVec slots, VarVec values) {
    Expr **place = b->hole;
    VarVec operands = vars_append(b->p, VARS(b->p, self, id), values);
    Var copy = build_indexed(b, PRIM_MAKE_MUTABLE, TAG_OBJECT, operands);
    core_info(b->p, copy)->shape = shape_of(SHAPE_BLOCK);
    VEC_PUSH(code->arena, &code->copies, ((ObjectCopy){*place, slots}));
    return copy;
}

static Prim load_of(const ObjectCode *code, int64_t field) {
    return map_get(&code->is_assigned, (uint64_t)field).number ? PRIM_GET_MUTABLE : PRIM_GET_FIELD;
}

static void complete_copy(const ObjectCode *code, ObjectCopy copy) {
    Program *p = code->p;
    Builder b;
    Expr *node = rewrite_detach(p, copy.node, &b);
    const Var *given = node->operands.at;
    VarVec fields = vars_copy(p, code->allocation->operands);
    for (size_t i = OBJECT_FIRST_SLOT; i < fields.len; i++) fields.at[i] = NO_VAR;
    fields.at[OBJECT_ID_FIELD] = given[1];
    for (size_t i = 0; i < copy.slots.len; i++)
        fields.at[core_constant(p, copy.slots.at[i])->number] = given[2 + i];
    for (int64_t i = 0; i < fields.len; i++)
        if (!fields.at[i].id)
            fields.at[i] = build_indexed(&b, load_of(code, i), i, VARS(p, given[0]));
    node->operands = fields;
    node->prim.op = code->allocation->prim.op;
    build_node(&b, node);
}

void object_fix_layout(ObjectCode *code) {
    if (code->is_assigned.len == 0) code->allocation->prim.op = PRIM_MAKE_BLOCK;
    for (size_t i = 0; i < code->reads.len; i++)
        code->reads.at[i]->prim.op = load_of(code, code->reads.at[i]->prim.index);
    for (size_t i = 0; i < code->copies.len; i++) complete_copy(code, code->copies.at[i]);
}
