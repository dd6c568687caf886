// calls.c: calls between OCaml functions, and returns.
#include "back/c/emitter.h"

bool calls_takes_sp(const CFile *file, const Fun *fun) {
    CallTraits traits = file->traits[fun->var.id];
    return traits.is_closure_code || traits.reach >= REACH_COLLECTS;
}

bool calls_takes_self(const CFile *file, const Fun *fun) {
    return file->traits[fun->var.id].is_closure_code || fun->self.id;
}

const char *calls_reentry_name(Arena *a, const Program *p, const Fun *fun) {
    return arena_printf(a, "%s_again", c_function_name(a, p, fun->var));
}

static void declare_closure_type(CFile *file, size_t arity) {
    MapValue *is_declared = map_slot(file->arena, &file->closure_types, arity);
    if (is_declared->number) return;
    is_declared->number = true;
    text_printf(&file->declarations, "typedef value Code%zu(value *sp, value self", arity);
    for (size_t i = 0; i < arity; i++) text_puts(&file->declarations, ", value");
    text_puts(&file->declarations, ");\n");
}

static const char *unknown_callee(Emitter *c, const Expr *e) {
    size_t arity = e->operands.len - 1;
    declare_closure_type(c->file, arity);
    const char *closure = c_operand(c, e->operands.at[0]);
    if (!e->call.code.id) return arena_printf(c->arena, "CODE(%zu, %s)", arity, closure);
    return arena_printf(c->arena, "CODE_OR(%zu, %s, %s)", arity, closure,
                        c_function_name(c->arena, c->program, e->call.code));
}

static const char *call_text(Emitter *c, const Expr *e, const char *top) {
    const Fun *known = e->call.is_direct ? core_fun_of(c->program, e->call.code) : NULL;
    Text call = {.arena = c->arena};
    text_puts(&call,
              known ? c_function_name(c->arena, c->program, known->var) : unknown_callee(c, e));
    const char *separator = "";
    text_putc(&call, '(');
    if (!known || calls_takes_sp(c->file, known)) {
        // A callee that does not collect takes `sp` only for the sake of its signature.
        text_puts(&call, top ? top : "NULL");
        separator = ", ";
    }
    size_t first = !known || calls_takes_self(c->file, known) ? 0 : 1;
    for (size_t i = first; i < e->operands.len; i++, separator = ", ")
        text_printf(&call, "%s%s", separator, c_operand(c, e->operands.at[i]));
    text_putc(&call, ')');
    return text_string(&call);
}

// Only a value can be told from ESCAPED, so any other first result goes through memory too.
static bool is_returned(Rep rep, size_t position) { return position == 0 && rep == REP_VALUE; }

static const char *result_cell(Emitter *c, Rep rep, size_t position) {
    c->file->result_count = MAX(c->file->result_count, position + 1);
    return arena_printf(c->arena, "results[%zu].%s", position, c_member(rep));
}

static VarVec raw_variables(Emitter *c, Live live) {
    VarVec raw = {0};
    for (size_t i = 0; i < live.vars.len; i++)
        if (core_rep(c->program, live.vars.at[i]) != REP_VALUE)
            VEC_PUSH(c->arena, &raw, live.vars.at[i]);
    return raw;
}

static const char *raw_kind(const Emitter *c, Var v) {
    return core_rep(c->program, v) == REP_FLOAT ? "float" : "word";
}

// After a call that may pause: how the frame is left, and where it is entered again.
static void emit_resume_point(Emitter *c, const Expr *e, Live live) {
    unsigned point = ++c->resume_points;
    const char *label = arena_printf(c->arena, "resume_%u", point);
    const char *leave = arena_printf(c->arena, "fecho_leave_frame(sp, %s, %u)",
                                     calls_reentry_name(c->arena, c->program, c->fun), point);
    VarVec raw = raw_variables(c, live);
    if (!raw.len && !e->handler.id) {
        emit_label(c, label);
        emit_line(c, "if (UNLIKELY(result == ESCAPED)) return %s;", leave);
        return;
    }
    emit_open(c, "if (stack_unwinds(result))");
    emit_line(c, "%s;", leave);
    for (size_t i = 0; i < raw.len; i++)
        emit_line(c, "fecho_record_%s(%s);", raw_kind(c, raw.at[i]), c_operand(c, raw.at[i]));
    emit_line(c, "return ESCAPED;");
    emit_label(c, label);
    for (size_t i = 0; i < raw.len; i++)
        emit_line(c, "%s = recorded_%s();", c_operand(c, raw.at[i]), raw_kind(c, raw.at[i]));
    emit_close(c);
    frame_emit_raise_if(c, "result == ESCAPED", e->handler, NULL);
}

void calls_emit_call(Emitter *c, const Expr *e) {
    Reach reach = call_traits_reach(c->file->traits, e);
    Live live = liveness_across(&c->liveness, e);
    frame_load_all(c, e->operands);
    const char *top = reach >= REACH_COLLECTS ? frame_save(c, live, reach) : NULL;
    const char *first_result = call_text(c, e, top);
    bool is_value = e->results.len && is_returned(core_rep(c->program, e->results.at[0]), 0);
    if (reach == REACH_RETURNS) {
        if (is_value)
            emit_binding(c, e, 0, first_result);
        else
            emit_line(c, "%s;", first_result);
    } else {
        c->uses_result = true;
        emit_line(c, "result = %s;", first_result);
        if (reach == REACH_PAUSES)
            emit_resume_point(c, e, live);
        else
            frame_emit_raise_if(c, "result == ESCAPED", e->handler, NULL);
    }

    Live after = liveness_before(&c->liveness, e->next);
    for (size_t i = 0; i < e->results.len; i++) {
        Rep rep = core_rep(c->program, e->results.at[i]);
        if (!live_has(after, e->results.at[i])) continue;
        if (!is_returned(rep, i))
            emit_binding(c, e, i, result_cell(c, rep, i));
        else if (reach != REACH_RETURNS)
            emit_binding(c, e, i, "result");
    }
}

static void emit_restart(Emitter *c, const Expr *e) {
    VarVec targets = {0};
    VEC_PUSH(c->arena, &targets, c->fun->self);
    for (size_t i = 0; i < c->fun->params.len; i++)
        VEC_PUSH(c->arena, &targets, c->fun->params.at[i]);
    Live needed = liveness_before(&c->liveness, c->fun->body);
    for (size_t i = 0; i < targets.len; i++) {
        bool is_local = !core_constant(c->program, e->operands.at[i]);
        if (is_local && !live_has(needed, targets.at[i]))
            emit_line(c, "(void)%s;", c_operand(c, e->operands.at[i]));
    }
    body_emit_moves(c, targets, e->operands, needed);
    c->restarts = true;
    emit_line(c, "goto start;");
}

void calls_emit_tail_call(Emitter *c, const Expr *e) {
    frame_load_all(c, e->operands);
    if (is_self_tail_call(c->fun, e)) {
        emit_restart(c, e);
        return;
    }
    Reach reach = call_traits_reach(c->file->traits, e);
    if (reach == REACH_PAUSES) emit_line(c, "stack_count_tail_call();");
    c->uses_sp |= reach >= REACH_COLLECTS;
    emit_line(c, "return %s;", call_text(c, e, reach >= REACH_COLLECTS ? "sp" : NULL));
}

void calls_emit_return(Emitter *c, const Expr *e) {
    frame_load_all(c, e->operands);
    const char *returned = "VALUE_UNIT";
    for (size_t i = 0; i < e->operands.len; i++) {
        Rep rep = core_rep(c->program, e->operands.at[i]);
        const char *operand = c_operand(c, e->operands.at[i]);
        if (is_returned(rep, i))
            returned = operand;
        else
            emit_line(c, "%s = %s;", result_cell(c, rep, i), operand);
    }
    emit_line(c, "return %s;", returned);
}
