// narrow.c: finds how many low bits of each word matter, and drops what changes only the others.
//   a = extend32 (add x, y)
//   b = extend32 (add a, z)      =>      b = extend32 (add (add x, y), z)
#include "back/ssa/algebra.h"
#include "back/ssa/passes/passes.h"

enum { ALL_BITS = 64 };

typedef struct {
    const Proc *proc;
    uint8_t *demand; // By value.
    InstrVec work;
} Narrower;

static int64_t width_of_mask(int64_t mask) {
    int64_t width = 0;
    while (width < ALL_BITS && (uint64_t)mask >> width) width++;
    return width;
}

// How many bits of an operand decide the `demand` low bits of the result.
static int64_t operand_demand(const Instr *instr, size_t position, int64_t demand) {
    const Instr *second = VEC_LAST(&instr->args);
    bool is_by_constant = position == 0 && second->op == OP_INT && second->imm >= 0;
    switch (instr->op) {
    case OP_ADD:
    case OP_SUB:
    case OP_MUL:
    case OP_OR:
    case OP_XOR: return demand;
    case OP_AND: return is_by_constant ? MIN(demand, width_of_mask(second->imm)) : demand;
    case OP_SHL: return position == 0 ? demand : ALL_BITS;
    case OP_SHR:
    case OP_SAR: return is_by_constant ? demand + second->imm % ALL_BITS : ALL_BITS;
    case OP_UNTAG: return demand + 1;
    case OP_EXTEND32: return MIN(demand, 32);
    case OP_ROTATE32: return 32;
    case OP_SELECT: return position >= 2 ? demand : ALL_BITS;
    case OP_STORE: return position == 0 ? instr->access.bytes * 8 : ALL_BITS;
    default: return ALL_BITS;
    }
}

// The collector reads all of a value.
static void require_bits(Narrower *n, Instr *value, int64_t bits) {
    bits = value->kind == KIND_WORD ? MIN(bits, ALL_BITS) : ALL_BITS;
    if (bits <= n->demand[value->id]) return;
    n->demand[value->id] = (uint8_t)bits;
    VEC_PUSH(n->proc->arena, &n->work, value);
}

static void pass_on(Narrower *n, const Instr *instr) {
    int64_t demand = n->demand[instr->id];
    for (size_t p = 0; instr->op == OP_PARAM && p < instr->block->preds.len; p++)
        require_bits(n, ssa_exit(instr->block->preds.at[p])->args.at[instr->imm], demand);
    for (size_t i = 0; instr->op != OP_JUMP && i < instr->args.len; i++)
        require_bits(n, instr->args.at[i], operand_demand(instr, i, demand));
}

static bool is_needless(const Instr *instr, int64_t demand) {
    if (instr->op == OP_EXTEND32) return demand <= 32;
    return instr->op == OP_AND && ssa_is_int(instr->args.at[1], UINT32_MAX) && demand <= 32;
}

bool ssa_narrow_words(Proc *proc) {
    InstrVec candidates = {0};
    Narrower n = {.proc = proc, .demand = NEW(proc->arena, uint8_t, proc->instr_count)};
    for (size_t b = 0; b < proc->blocks.len; b++) {
        InstrVec instrs = proc->blocks.at[b]->instrs;
        for (size_t i = 0; i < instrs.len; i++) {
            if (is_needless(instrs.at[i], 0)) VEC_PUSH(proc->arena, &candidates, instrs.at[i]);
            if (ssa_is(instrs.at[i], IS_KEPT)) VEC_PUSH(proc->arena, &n.work, instrs.at[i]);
        }
    }
    if (candidates.len == 0) return false;
    while (n.work.len > 0) pass_on(&n, VEC_POP(&n.work));
    for (size_t i = 0; i < candidates.len; i++) {
        Instr *instr = candidates.at[i];
        if (is_needless(instr, n.demand[instr->id])) ssa_replace(instr, instr->args.at[0]);
    }
    return true;
}
