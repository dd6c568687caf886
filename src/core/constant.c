// constant.c: Core's constants.
#include "core/core.h"

#include <string.h>

Var core_static(Program *p, Const constant, const Shape *shape) {
    Var v = core_var(p, (Symbol){0}, shape);
    VarInfo *info = core_info(p, v);
    info->constant = arena_copy(p->arena, &constant, 1, sizeof constant);
    if (constant.kind == CONST_FLOAT) info->rep = REP_FLOAT;
    if (constant.kind == CONST_WORD) info->rep = REP_WORD;
    return v;
}

static Var intern(Program *p, Map *table, ConstKind kind, int64_t number, ShapeKind shape) {
    MapValue *slot = map_slot(p->arena, table, (uint64_t)number);
    if (slot->number == 0)
        slot->number = core_static(p, (Const){.kind = kind, .number = number}, shape_of(shape)).id;
    return (Var){(uint32_t)slot->number};
}

static int64_t bits_of(double number) {
    int64_t bits;
    memcpy(&bits, &number, sizeof bits);
    return bits;
}

double core_float_of(const Const *constant) {
    double number;
    memcpy(&number, &constant->number, sizeof number);
    return number;
}

Var core_int(Program *p, int64_t number) {
    return intern(p, &p->interned[CONST_INT], CONST_INT, number, SHAPE_INT);
}

Var core_data_int(Program *p, int64_t number) {
    return intern(p, &p->interned_data, CONST_INT, number, SHAPE_DATA);
}

Var core_unit(Program *p) { return core_named_int(p, core_int(p, 0), "()"); }

Var core_named_int(Program *p, Var number, const char *name) {
    if (!p->keeps_names) return number;
    Var named = core_static(p, *core_constant(p, number), core_shape(p, number));
    core_info(p, named)->name = sym_of(name);
    return named;
}

Var core_float(Program *p, double number) {
    return intern(p, &p->interned[CONST_FLOAT], CONST_FLOAT, bits_of(number), SHAPE_ANY);
}

Var core_word(Program *p, int64_t number) {
    return intern(p, &p->interned[CONST_WORD], CONST_WORD, number, SHAPE_ANY);
}

Var core_string(Program *p, Str bytes) {
    Str copy = {arena_string(p->arena, bytes.at, bytes.len), bytes.len};
    Const string = {.kind = CONST_STRING, .tag = TAG_STRING, .bytes = copy};
    return core_static(p, string, shape_of(SHAPE_STRING));
}

Var core_boxed_float(Program *p, double number) {
    Const box = {.kind = CONST_BOXED_FLOAT, .tag = TAG_DOUBLE, .number = bits_of(number)};
    return core_static(p, box, shape_of(SHAPE_FLOAT));
}

const Shape *core_box_shape(BoxKind kind) {
    if (kind == BOX_INT32) return shape_of(SHAPE_INT32);
    return shape_of(kind == BOX_INT64 ? SHAPE_INT64 : SHAPE_NATIVEINT);
}

Var core_boxed_word(Program *p, BoxKind kind, int64_t number) {
    Const box = {.kind = CONST_BOXED_WORD, .tag = (uint8_t)kind, .number = number};
    return core_static(p, box, core_box_shape(kind));
}

Var core_block(Program *p, unsigned tag, VarVec fields, const Shape *shape) {
    Const block = {.kind = CONST_BLOCK, .tag = (uint8_t)tag, .fields = fields};
    return core_static(p, block, shape);
}

Var core_floats(Program *p, VarVec fields, const Shape *shape) {
    return core_static(p, (Const){.kind = CONST_FLOATS, .tag = TAG_DOUBLE_ARRAY, .fields = fields},
                       shape);
}

Var core_error(Program *p, PredefinedException which, const char *message) {
    Var text = core_string(p, (Str){message, strlen(message)});
    return core_block(p, 0, VARS(p, p->exceptions[which], text), shape_of(SHAPE_BLOCK));
}

bool core_is_int(const Program *p, Var v, int64_t *number) {
    const Const *constant = core_constant(p, v);
    if (!constant || constant->kind != CONST_INT) return false;
    if (number) *number = constant->number;
    return true;
}
