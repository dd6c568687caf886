// ssa.c: makes and edits blocks and instructions.
#include "back/ssa/isa.h"

#define AS_OP_INFO(id, ...) [OP_##id] = {__VA_ARGS__},
const OpInfo ssa_op_info[] = {SSA_OPS(AS_OP_INFO)};

Cond cond_swapped(Cond cond) {
#define AS_SWAPPED(id, name, swapped) [COND_##id] = COND_##swapped,
    static const Cond swapped[] = {SSA_CONDS(AS_SWAPPED)};
    return swapped[cond];
}

Block *ssa_block(Proc *proc) {
    Block *block = NEW(proc->arena, Block, 1);
    block->id = proc->blocks.len;
    VEC_PUSH(proc->arena, &proc->blocks, block);
    return block;
}

Instr *ssa_instr(Proc *proc, Op op, Kind kind, Args args) {
    Instr *instr = NEW(proc->arena, Instr, 1);
    instr->op = op;
    instr->kind = kind;
    instr->id = proc->instr_count++;
    if (args.len > 0) instr->args.at = arena_copy(proc->arena, args.at, args.len, sizeof *args.at);
    instr->args.len = instr->args.cap = (uint32_t)args.len;
    return instr;
}

Instr *ssa_clone(Proc *proc, const Instr *model) {
    Instr *instr = ssa_instr(proc, model->op, model->kind, ssa_args(model->args));
    Instr copy = *model;
    copy.id = instr->id;
    copy.args = instr->args;
    copy.block = NULL;
    *instr = copy;
    return instr;
}

Instr *ssa_param(Proc *proc, Block *block, Kind kind) {
    Instr *param = ssa_instr(proc, OP_PARAM, kind, NO_ARGS);
    param->block = block;
    param->imm = block->params.len;
    VEC_PUSH(proc->arena, &block->params, param);
    return param;
}

Instr *ssa_constant(Proc *proc, Op op, int64_t imm) {
    MapValue *slot = map_slot(proc->arena, &proc->constants[op], (uint64_t)imm);
    if (!slot->pointer) {
        Instr *constant = ssa_instr(proc, op, op == OP_FLOAT ? KIND_FLOAT : KIND_WORD, NO_ARGS);
        constant->imm = imm;
        slot->pointer = constant;
    }
    return slot->pointer;
}

Instr *ssa_int(Proc *proc, int64_t word) {
    if (proc->whole->isa->target->word_bytes == 4) word = (int32_t)word;
    return ssa_constant(proc, OP_INT, word);
}

Instr *ssa_append(Proc *proc, Block *block, Instr *instr) {
    instr->block = block;
    VEC_PUSH(proc->arena, &block->instrs, instr);
    return instr;
}

void ssa_insert_before_exit(Proc *proc, Block *block, Instr *instr) {
    Instr *exit = VEC_POP(&block->instrs);
    ssa_append(proc, block, instr);
    ssa_append(proc, block, exit);
}

void ssa_append_jump(Proc *proc, Block *from, Block *to, Args args) {
    ssa_append(proc, from, ssa_instr(proc, OP_JUMP, KIND_NONE, args));
    VEC_PUSH(proc->arena, &from->succs, to);
}

void ssa_take_edge(Block *block, size_t successor) {
    Instr *exit = ssa_exit(block);
    exit->op = OP_JUMP;
    exit->args.len = 0;
    block->succs.at[0] = block->succs.at[successor];
    block->succs.len = 1;
}

Instr *ssa_resolve(Instr *instr) {
    Instr *last = instr;
    while (last->replacement) last = last->replacement;
    while (instr != last) {
        Instr *next = instr->replacement;
        instr->replacement = last;
        instr = next;
    }
    return last;
}

void ssa_resolve_args(Instr *instr) {
    for (size_t i = 0; i < instr->args.len; i++)
        if (instr->args.at[i]->replacement) instr->args.at[i] = ssa_resolve(instr->args.at[i]);
}

uint32_t *ssa_count_uses(const Proc *proc) {
    uint32_t *uses = NEW(proc->arena, uint32_t, proc->instr_count);
    for (size_t b = 0; b < proc->blocks.len; b++) {
        InstrVec instrs = proc->blocks.at[b]->instrs;
        for (size_t i = 0; i < instrs.len; i++)
            for (size_t a = 0; a < instrs.at[i]->args.len; a++)
                uses[instrs.at[i]->args.at[a]->id]++;
    }
    return uses;
}
