// compile.c: turns a function into a routine.
//
// The scope of a join is laid out before its body, so every jump goes forwards but those of a loop.
#include "vm/compiler.h"
#include "vm/statics.h"

static void compile_call(Compiler *c, const Expr *e) {
    Var callee = e->operands.at[0];
    bool is_static = c->vars[callee.id].routine && c->vars[callee.id].is_static;
    VmInstr in = {.sources = gen_uses(c, e->operands, is_static), .number = c->r->arity};
    if (is_static) in.constant = link_static(c, callee);
    if (e->kind == EXPR_TAIL_CALL) {
        in.op = is_static ? VM_TAIL_ENTER_STATIC : VM_TAIL_ENTER;
        gen(c, in);
        return;
    }
    in.op = is_static ? VM_ENTER_STATIC : VM_ENTER;
    in.result = e->results.len > 0 ? gen_define(c, e->results.at[0])
                                   : gen_new_reg(c, (Symbol){0}, HOLDS_VALUE);
    gen_at(c, in, e);
    for (size_t i = 1; i < e->results.len; i++)
        gen(c, (VmInstr){.op = VM_GET_GLOBAL,
                         .result = gen_define(c, e->results.at[i]),
                         .pointer = link_result_cell(c, i)});
}

static Reg unit_in_reg(Compiler *c) {
    Reg reg = gen_new_reg(c, (Symbol){0}, HOLDS_VALUE);
    gen(c, (VmInstr){.op = VM_CONST, .result = reg, .constant = static_int(0)});
    return reg;
}

static void compile_return(Compiler *c, VarVec results) {
    for (size_t i = 1; i < results.len; i++)
        gen(c, (VmInstr){.op = VM_SET_RAW_GLOBAL,
                         .sources = gen_regs(c, gen_use(c, results.at[i]), (Reg){0}),
                         .pointer = link_result_cell(c, i)});
    Reg first = results.len > 0 ? gen_use(c, results.at[0]) : unit_in_reg(c);
    gen(c,
        (VmInstr){.op = VM_RETURN, .sources = gen_regs(c, first, (Reg){0}), .number = c->r->arity});
}

// A closure holds unit for a later member of its group until that has been made.
static void compile_closures(Compiler *c, FunVec group) {
    if (group.len == 0 || c->vars[group.at[0]->var.id].is_static) return;
    typedef struct {
        Var closure, member;
        uint32_t field;
    } Patch;
    VEC(Patch) patches = {0};
    for (size_t i = 0; i < group.len; i++) {
        Var var = group.at[i]->var;
        VarVec captured = link_captured(c, group.at[i]);
        VmInstr in = {.op = VM_CLOSURE, .pointer = c->vars[var.id].routine};
        for (uint32_t k = 0; k < captured.len; k++) {
            bool is_made = c->vars[captured.at[k].id].home.owner == c->r;
            if (!is_made) VEC_PUSH(c->scratch, &patches, ((Patch){var, captured.at[k], 1 + k}));
            Reg source = is_made ? gen_use(c, captured.at[k]) : unit_in_reg(c);
            VEC_PUSH(c->arena, &in.sources, source);
        }
        in.result = gen_define(c, var);
        gen(c, in);
    }
    for (const Patch *patch = patches.at; patch < patches.at + patches.len; patch++) {
        RegVec sources = gen_regs(c, gen_use(c, patch->closure), gen_use(c, patch->member));
        gen(c, (VmInstr){.op = VM_SET_FIELD, .sources = sources, .number = patch->field});
    }
}

static void declare_joins(Compiler *c, const Expr *e) {
    for (size_t i = e->joins.list.len; i-- > 0;) {
        const Join *join = e->joins.list.at[i];
        CodeLabel label = gen_new_label(c);
        // A member of a recursive group may be entered only from a later one.
        bool is_reached = e->joins.is_recursive && e->joins.list.len > 1;
        c->joins[join->label.id] =
            (JoinState){.join = join, .label = label, .is_reached = is_reached};
        VEC_PUSH(c->scratch, &c->pending, ((Pending){label, join->body, join->label}));
        for (size_t k = 0; k < join->params.len; k++) {
            Reg param = gen_define(c, join->params.at[k]);
            // It may be written only by a jump that comes after the body that reads it.
            if (e->joins.is_recursive) routine_reg(c->r, param)->first = c->r->instrs.len;
        }
    }
}

static Reg reg_of(const Compiler *c, Var v) {
    Home home = c->vars[v.id].home;
    return home.owner == c->r ? home.reg : (Reg){0};
}

static void gen_move(Compiler *c, Reg into, Reg from) {
    gen(c, (VmInstr){.op = VM_MOVE, .result = into, .sources = gen_regs(c, from, (Reg){0})});
}

// If the latest instruction computed `v` just for this jump, has it write the parameter instead.
static bool retarget(Compiler *c, Var v, Reg param) {
    VmInstr *last = &VEC_LAST(&c->r->instrs);
    bool is_own = reg_of(c, v).id != 0 && last->result.id == reg_of(c, v).id;
    if (!is_own || c->vars[v.id].uses != 1 || core_rep(c->p, v) != REP_VALUE) return false;
    last->result = param;
    return true;
}

// A join's parameters have consecutive registers, which are written in order. An argument that is
// in an earlier one is saved first.
static void pass_arguments(Compiler *c, VarVec params, VarVec args) {
    if (args.len == 0) return;
    uint32_t first = reg_of(c, params.at[0]).id;
    if (args.len == 1 && retarget(c, args.at[0], (Reg){first})) return;
    Reg *sources = NEW(c->scratch, Reg, args.len);
    for (size_t i = 0; i < args.len; i++) {
        Reg source = sources[i] = reg_of(c, args.at[i]);
        if (source.id < first || source.id >= first + i) continue;
        sources[i] = gen_new_reg(c, (Symbol){0}, routine_reg(c->r, source)->holds);
        gen_move(c, sources[i], source);
    }
    for (uint32_t i = 0; i < args.len; i++) {
        Reg param = {first + i};
        if (sources[i].id == 0) {
            gen_fetch(c, param, args.at[i]);
        } else if (sources[i].id != param.id) {
            gen_move(c, param, sources[i]);
        }
    }
}

static void compile_jump(Compiler *c, const Expr *e) {
    JoinState *target = &c->joins[e->target.id];
    target->is_reached = true;
    pass_arguments(c, target->join->params, e->operands);
    gen_to(c, (VmInstr){.op = target->is_placed ? VM_LOOP : VM_JUMP}, target->label);
}

// Gives the node whose code comes next, or NULL if the block has ended.
static Expr *compile_node(Compiler *c, Expr *e) {
    switch (e->kind) {
    case EXPR_PRIM:
        if (compile_is_branch(c, e)) return compile_switch(c, e);
        compile_prim(c, e);
        break;
    case EXPR_CALL:
    case EXPR_TAIL_CALL: compile_call(c, e); break;
    case EXPR_FUNS: compile_closures(c, e->funs.list); break;
    case EXPR_JOINS: declare_joins(c, e); break;
    case EXPR_JUMP: compile_jump(c, e); break;
    case EXPR_SWITCH: return compile_switch(c, e);
    case EXPR_RETURN: compile_return(c, e->operands); break;
    case EXPR_RAISE:
        gen(c, (VmInstr){.op = VM_RAISE, .sources = gen_uses(c, e->operands, 0)});
        break;
    case EXPR_UNREACHABLE: gen(c, (VmInstr){.op = VM_UNREACHABLE}); break;
    }
    return e->next;
}

static void compile_block(Compiler *c, const Fun *fun, Expr *e) {
    while (e) {
        // `main` holds the library's initialisation as well as the user's.
        if (fun == c->p->main) c->in_user_code = !core_is_library_span(c->p, e->span);
        e = compile_node(c, e);
    }
}

static void bind_parameters(Compiler *c, const Fun *fun) {
    gen_new_reg(c, (Symbol){0}, HOLDS_VALUE); // Stands for no register.
    gen_new_reg(c, sym_of("env"), HOLDS_VALUE);
    if (!c->vars[fun->var.id].is_static)
        c->vars[fun->var.id].home = (Home){.owner = c->r, .reg = ENV_REG};
    for (size_t i = 0; i < fun->params.len; i++) gen_define(c, fun->params.at[i]);
    VarVec captured = link_captured(c, fun);
    for (uint32_t i = 0; i < captured.len; i++)
        c->vars[captured.at[i].id].home = (Home){.owner = c->r, .field = 1 + i};
}

void compile_function(Compiler *c, const Fun *fun) {
    const VarState *state = &c->vars[fun->var.id];
    Routine *r = c->r = state->routine;
    c->in_user_code = !fun->is_library;
    bind_parameters(c, fun);
    gen(c, (VmInstr){.op = VM_GRAB, .number = r->arity, .pointer = r});
    compile_block(c, fun, fun->body);
    while (c->pending.len > 0) {
        Pending next = VEC_POP(&c->pending);
        // Such as the handler of a box that the machine has no need to make.
        if (next.join.id != 0 && !c->joins[next.join.id].is_reached) continue;
        gen_label(c, next.label);
        if (next.join.id != 0) c->joins[next.join.id].is_placed = true;
        compile_block(c, fun, next.body);
    }

    routine_verify(r);
    routine_assign_slots(r);
    routine_find_live_slots(c->arena, r);
    routine_encode(c->arena, r);
    if (state->is_static) static_fields(state->value)[0] = (uintptr_t)r->entry;
}
