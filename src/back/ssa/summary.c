// summary.c: what calls can do. Callees are compiled first, so callers know what they leave alone.
#include "back/ssa/isa.h"

static Summary c_summary(const Isa *isa, const Extern *callee) {
    bool is_leaf = !(callee->effects & (FX_ALLOCATES | FX_RAISES));
    return (Summary){.never_collects = is_leaf,
                     .never_writes = !(callee->effects & FX_WRITES),
                     .preserved = is_leaf ? ~isa->c_clobbers : 0};
}

Summary ssa_call_summary(const Proc *proc, const Instr *call) {
    const SsaProgram *whole = proc->whole;
    if (call->op == OP_POLL) return (Summary){.preserved = ALL_REGISTERS};
    if (call->op == OP_CALL_C) return c_summary(whole->isa, call->callee);
    const Instr *code = call->args.at[0];
    return code->op == OP_CODE ? whole->summaries[code->imm] : (Summary){0};
}

bool ssa_is_self_call(const Proc *proc, const Instr *call) {
    if (call->op != OP_CALL && call->op != OP_TAIL_CALL) return false;
    return call->args.at[0]->op == OP_CODE && call->args.at[0]->imm == proc->fun->var.id;
}

static void add_instr(const Proc *proc, const Instr *instr, Summary *summary) {
    if (instr->op == OP_RETURN) summary->never_returns = false;
    if (instr->op == OP_RESERVE) summary->never_collects = false;
    if (instr->op == OP_STORE && !instr->access.is_initial) summary->never_writes = false;
    if ((!ssa_is_call(instr) && instr->op != OP_TAIL_CALL) || ssa_is_self_call(proc, instr)) return;

    Summary callee = ssa_call_summary(proc, instr);
    summary->never_collects &= callee.never_collects;
    summary->never_writes &= callee.never_writes;
    if (instr->op == OP_TAIL_CALL) summary->never_returns &= callee.never_returns;
}

void ssa_summarise(const Proc *proc) {
    Summary summary = {.never_returns = true, .never_collects = true, .never_writes = true};
    for (size_t b = 0; b < proc->blocks.len; b++) {
        InstrVec instrs = proc->blocks.at[b]->instrs;
        for (size_t i = 0; i < instrs.len; i++) add_instr(proc, instrs.at[i], &summary);
    }
    proc->whole->summaries[proc->fun->var.id] = summary;
}
