// compile_prim.c: the instruction for each primitive.
#include "vm/compiler.h"
#include "vm/statics.h"

#include <string.h>

// Slots and fields are plain words, so one instruction serves every primitive that only moves one.
// The entries that are left out are VM_GRAB, which no primitive gives.
#define AS_SAME_NAME(id, ...) [PRIM_##id] = VM_##id,
static const VmOp instructions[PRIM_CAST] = {[PRIM_BITS_OF_FLOAT] = VM_MOVE,
                                             [PRIM_FLOAT_OF_BITS] = VM_MOVE,
                                             [PRIM_OPAQUE] = VM_MOVE,
                                             [PRIM_MAKE_MUTABLE] = VM_MAKE_BLOCK,
                                             [PRIM_MAKE_FLOATS] = VM_MAKE_BLOCK,
                                             [PRIM_MAKE_MUTABLE_FLOATS] = VM_MAKE_BLOCK,
                                             [PRIM_GET_MUTABLE] = VM_GET_FIELD,
                                             [PRIM_GET_FLOAT] = VM_GET_FIELD,
                                             [PRIM_GET_MUTABLE_FLOAT] = VM_GET_FIELD,
                                             [PRIM_GET_MUTABLE_TAG] = VM_GET_TAG,
                                             [PRIM_FLOATS_LENGTH] = VM_VALUES_LENGTH,
                                             [PRIM_FLOATS_GET] = VM_VALUES_GET,
                                             [PRIM_GET_GLOBAL] = VM_GET_GLOBAL,
                                             [PRIM_SET_GLOBAL] = VM_SET_GLOBAL,
                                             [PRIM_EXTERN] = VM_EXTERN,
                                             PRIMITIVE_OPS(AS_SAME_NAME)};

// A number that is boxed only to be unboxed stays in its register.
static bool skip_box(Compiler *c, const Expr *e) {
    Prim op = e->prim.op;
    if (op == PRIM_BOX_FLOAT || op == PRIM_BOX_WORD) {
        VarState *box = &c->vars[e->results.at[0].id];
        if (box->uses != box->unboxings) return false;
        box->home = (Home){.owner = c->r, .reg = gen_use(c, e->operands.at[0]), .is_unboxed = true};
        return true;
    }
    if (op != PRIM_UNBOX_FLOAT && op != PRIM_UNBOX_WORD) return false;
    Home box = c->vars[e->operands.at[0].id].home;
    if (box.is_unboxed) c->vars[e->results.at[0].id].home = (Home){.owner = c->r, .reg = box.reg};
    return box.is_unboxed;
}

static bool add_constant(Compiler *c, const Expr *e) {
    int64_t number;
    if (e->prim.op != PRIM_ADD && e->prim.op != PRIM_SUB) return false;
    if (!core_is_int(c->p, e->operands.at[1], &number)) return false;
    RegVec source = gen_regs(c, gen_use(c, e->operands.at[0]), (Reg){0});
    gen(c, (VmInstr){.op = VM_ADD_CONST,
                     .result = gen_define(c, e->results.at[0]),
                     .sources = source,
                     .constant = static_int(e->prim.op == PRIM_ADD ? number : -number)});
    return true;
}

static void describe_extern(Compiler *c, VmInstr *in, const Extern *callee) {
    const char *signature = callee->signature;
    in->pointer = foreign_find(c->arena, sym_text(callee->name), signature);
    if (strcmp(signature + strspn(signature, "v"), ">v") != 0) in->op = VM_EXTERN_UNBOXED;
}

void compile_prim(Compiler *c, const Expr *e) {
    Prim op = e->prim.op;
    if (prim_is_generic(op) || instructions[op] == VM_GRAB)
        diag_bug("the machine has no instruction for %s", prim_info[op].name);
    if (skip_box(c, e) || add_constant(c, e)) return;

    VmInstr in = {.op = instructions[op], .number = e->prim.index};
    in.sources = gen_uses(c, e->operands, 0);
    if (op == PRIM_MAKE_FLOATS || op == PRIM_MAKE_MUTABLE_FLOATS) in.number = TAG_DOUBLE_ARRAY;
    if (op_has(in.op, 'g')) in.pointer = c->globals[e->prim.index];
    if (op == PRIM_SET_GLOBAL && core_rep(c->p, e->operands.at[0]) != REP_VALUE)
        in.op = VM_SET_RAW_GLOBAL;
    if (op == PRIM_EXTERN) describe_extern(c, &in, e->prim.callee);
    if (op_has(in.op, 'd'))
        in.result = e->results.len > 0 ? gen_define(c, e->results.at[0])
                                       : gen_new_reg(c, (Symbol){0}, HOLDS_VALUE);
    gen_at(c, in, e);
}
