// gen.c: adds instructions to the routine being compiled, and brings variables into registers.
#include "vm/compiler.h"

Reg gen_new_reg(Compiler *c, Symbol name, Holds holds) {
    VEC_PUSH(c->arena, &c->r->regs, ((RegInfo){.name = name, .holds = holds}));
    return (Reg){c->r->regs.len - 1};
}

CodeLabel gen_new_label(Compiler *c) { return (CodeLabel){++c->r->label_count}; }

Reg gen_define(Compiler *c, Var v) {
    Reg reg = gen_new_reg(c, core_info(c->p, v)->name, holds_of(core_rep(c->p, v)));
    c->vars[v.id].home = (Home){.owner = c->r, .reg = reg};
    return reg;
}

void gen_fetch(Compiler *c, Reg into, Var v) {
    Home home = c->vars[v.id].home;
    if (c->vars[v.id].is_static) {
        gen(c, (VmInstr){.op = VM_CONST, .result = into, .constant = link_static(c, v)});
        return;
    }
    if (home.owner != c->r) diag_bug("%s is out of scope", core_name(c->p, v));
    RegVec source = gen_regs(c, home.reg.id != 0 ? home.reg : ENV_REG, (Reg){0});
    gen(c, (VmInstr){.op = home.reg.id != 0 ? VM_MOVE : VM_ACCESS,
                     .result = into,
                     .sources = source,
                     .number = home.field});
}

Reg gen_use(Compiler *c, Var v) {
    Home home = c->vars[v.id].home;
    if (home.owner == c->r && home.reg.id != 0) return home.reg;
    Symbol name = core_constant(c->p, v) ? (Symbol){0} : core_info(c->p, v)->name;
    Reg reg = gen_new_reg(c, name, holds_of(core_rep(c->p, v)));
    gen_fetch(c, reg, v);
    return reg;
}

RegVec gen_uses(Compiler *c, VarVec vars, size_t from) {
    uint32_t count = vars.len - (uint32_t)from;
    RegVec regs = {NEW(c->arena, Reg, count), count, count};
    for (size_t i = 0; i < count; i++) regs.at[i] = gen_use(c, vars.at[from + i]);
    return regs;
}

RegVec gen_regs(Compiler *c, Reg first, Reg second) {
    RegVec regs = {NEW(c->arena, Reg, 2), 0, 2};
    if (first.id != 0) regs.at[regs.len++] = first;
    if (second.id != 0) regs.at[regs.len++] = second;
    return regs;
}

static void gen_trace(Compiler *c, int64_t distance) {
    VmInstr trace = {.op = VM_TRACE, .number = distance, .sources = gen_regs(c, ENV_REG, (Reg){0})};
    VEC_PUSH(c->arena, &c->r->instrs, trace);
}

void gen(Compiler *c, VmInstr in) {
    in.is_user_code = c->in_user_code;
    bool is_step = in.op != VM_LABEL && in.op != VM_GRAB;
    if (c->options->trace && c->in_user_code && is_step) gen_trace(c, 1);
    VEC_PUSH(c->arena, &c->r->instrs, in);
    // There is no frame to show until the arguments have been taken.
    if (in.op == VM_GRAB && c->r->is_traced) gen_trace(c, -1);
}

void gen_at(Compiler *c, VmInstr in, const Expr *e) {
    if (e->handler.id != 0 && (op_has(in.op, '!') || op_is_call(in.op))) {
        JoinState *handler = &c->joins[e->handler.id];
        handler->is_reached = true;
        in.handler = handler->label;
        in.hides_handler =
            c->r->arity == 0 && handler->join->body->span.start == 0 && c->in_user_code;
        in.caught = c->vars[handler->join->params.at[0].id].home.reg;
    }
    gen(c, in);
}

void gen_to(Compiler *c, VmInstr in, CodeLabel target) {
    in.labels.at = arena_copy(c->arena, &target, 1, sizeof target);
    in.labels.len = in.labels.cap = 1;
    gen(c, in);
}

void gen_label(Compiler *c, CodeLabel label) {
    const VmInstr *last = &VEC_LAST(&c->r->instrs);
    if (last->op == VM_JUMP && last->labels.at[0].id == label.id) {
        c->r->instrs.len--;
        if (last[-1].op == VM_TRACE && last[-1].number > 0) c->r->instrs.len--;
    }
    gen_to(c, (VmInstr){.op = VM_LABEL}, label);
}

CodeLabel gen_later(Compiler *c, Expr *body) {
    if (body->kind == EXPR_JUMP && body->operands.len == 0 &&
        !c->joins[body->target.id].is_placed) {
        c->joins[body->target.id].is_reached = true;
        return c->joins[body->target.id].label;
    }
    CodeLabel label = gen_new_label(c);
    VEC_PUSH(c->scratch, &c->pending, ((Pending){label, body, NO_LABEL}));
    return label;
}
