// verify.c: checks a procedure, block by block. Dominators come first, so definitions do too.
#include "back/ssa/verify.h"
#include "back/ssa/cfg.h"
#include "back/ssa/isa.h"
#include "back/ssa/print.h"

typedef struct {
    const Proc *proc;
    const char *after;
    const Block *block;
    bool *is_defined;  // By id.
    int64_t *reserved; // By block: the bytes that `new` may use at its end.
} Verifier;

static void require(const Verifier *v, bool holds, const char *fault) {
    if (holds) return;
    Text listing = {.arena = v->proc->arena};
    ssa_print(&listing, v->proc);
    diag_bug("after %s, SSA block b%u has %s\n%s", v->after, v->block->id, fault,
             text_string(&listing));
}

static void define(Verifier *v, const Instr *instr) {
    require(v, instr->block == v->block, "an instruction of another block");
    require(v, !v->is_defined[instr->id], "an instruction that is defined twice");
    require(v, !instr->replacement, "an instruction that was replaced");
    v->is_defined[instr->id] = true;
}

static void verify_operands(const Verifier *v, const Instr *instr) {
    for (size_t i = 0; i < instr->args.len; i++) {
        const Instr *arg = instr->args.at[i];
        require(v, arg->kind != KIND_NONE, "an operand that gives no value");
        if (ssa_is(arg, IS_CONSTANT)) continue;
        require(v, v->is_defined[arg->id] && cfg_dominates(arg->block, v->block),
                "a use that its definition does not dominate");
    }
    for (size_t i = 0; ssa_is(instr, HAS_COND) && i < 2; i++)
        require(v, (instr->args.at[i]->kind == KIND_FLOAT) == cond_is_float(instr->cond),
                "a comparison of the wrong bank");
}

static void verify_incoming(const Verifier *v, size_t position) {
    const Block *block = v->block;
    if (position == 0 && block->id == 0) return;
    const Instr *before =
        position > 0 ? block->instrs.at[position - 1] : ssa_exit(block->preds.at[0]);
    require(v, before->op == OP_INCOMING || ssa_is_call(before), "`incoming` after no call");
}

static void verify_exit(const Verifier *v) {
    const Instr *exit = ssa_exit(v->block);
    BlockVec succs = v->block->succs;
    if (exit->op == OP_JUMP) {
        require(v, succs.len == 1 && succs.at[0]->params.len == exit->args.len,
                "a jump with the wrong number of arguments");
        for (size_t i = 0; i < exit->args.len; i++)
            require(v, bank_of(exit->args.at[i]->kind) == bank_of(succs.at[0]->params.at[i]->kind),
                    "a jump with an argument of the wrong bank");
        return;
    }
    bool has_handler = ssa_is_call(exit) || exit->op == OP_RESERVE;
    require(v, has_handler || ssa_is(exit, IS_EXIT), "no exit");
    if (exit->op != OP_SWITCH)
        require(v, succs.len == (has_handler || exit->op == OP_BRANCH ? 2 : 0),
                "the wrong number of successors");
    for (size_t s = 0; s < succs.len; s++)
        require(v, succs.at[s]->preds.len == 1 && succs.at[s]->params.len == 0, "a critical edge");
}

static void verify_block(Verifier *v) {
    const Block *block = v->block;
    require(v, block->instrs.len > 0, "no instructions");
    int64_t reserved = block->preds.len == 1 ? v->reserved[block->preds.at[0]->id] : 0;
    for (size_t i = 0; i < block->params.len; i++) define(v, block->params.at[i]);
    for (size_t i = 0; i < block->instrs.len; i++) {
        const Instr *instr = block->instrs.at[i];
        require(v, !ssa_is(instr, IS_EXIT) || i + 1 == block->instrs.len, "an early exit");
        verify_operands(v, instr);
        define(v, instr);
        if (instr->op == OP_INCOMING) verify_incoming(v, i);
        if (instr->op == OP_NEW) require(v, instr->imm < reserved, "`new` outside a reserve");
        if (instr->op == OP_RESERVE) reserved = instr->imm;
        if (ssa_is_call(instr) && !ssa_call_summary(v->proc, instr).never_collects) reserved = 0;
    }
    v->reserved[block->id] = reserved;
    verify_exit(v);
}

void ssa_verify(const Proc *proc, const char *after) {
    Verifier v = {.proc = proc,
                  .after = after,
                  .is_defined = NEW(proc->arena, bool, proc->instr_count),
                  .reserved = NEW(proc->arena, int64_t, proc->blocks.len)};
    for (size_t b = 0; b < proc->blocks.len; b++) {
        v.block = proc->blocks.at[b];
        verify_block(&v);
    }
}
