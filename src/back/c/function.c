// function.c: a function's signature, its check of the stack, and its way back in after a pause.
#include "back/c/emitter.h"

#include <string.h>

// An unoptimised C frame has room for every variable, and this many make one of the usual size.
enum { NODES_IN_USUAL_FRAME = 100 };

// Those after `sp`. A closure that the function does not need is NO_VAR.
static VarVec parameters(Arena *a, const CFile *file, const Fun *fun) {
    VarVec params = {0};
    if (calls_takes_self(file, fun)) VEC_PUSH(a, &params, fun->self);
    for (size_t i = 0; i < fun->params.len; i++) VEC_PUSH(a, &params, fun->params.at[i]);
    return params;
}

static const char *parameter_name(Arena *a, const Program *p, Var param) {
    return param.id ? c_identifier(a, "", core_info(p, param)->name, param.id) : "self";
}

static void add_signature(Text *out, Arena *a, const CFile *file, const Fun *fun) {
    const Program *p = file->program;
    bool is_first = !calls_takes_sp(file, fun);
    text_printf(out, "static %svalue %s(%s", fun->inline_hint == INLINE_NEVER ? "NOINLINE " : "",
                c_function_name(a, p, fun->var), is_first ? "" : "value *sp");
    VarVec params = parameters(a, file, fun);
    for (size_t i = 0; i < params.len; i++, is_first = false)
        text_printf(out, "%s%s %s", is_first ? "" : ", ", c_type(core_rep(p, params.at[i])),
                    parameter_name(a, p, params.at[i]));
    text_puts(out, is_first ? "void)" : ")");
}

static bool can_pause(const CFile *file, const Fun *fun) {
    return file->traits[fun->var.id].reach == REACH_PAUSES;
}

void function_emit_prototype(CFile *file, const Fun *fun, Text *out) {
    Arena scratch = {0};
    add_signature(out, &scratch, file, fun);
    text_puts(out, ";\n");
    arena_free(&scratch);
}

// A frame that is resumed has saved what it needs, and ignores the arguments.
static void emit_reentry(Emitter *c, VarVec params) {
    Text arguments = {.arena = c->arena};
    if (calls_takes_sp(c->file, c->fun)) text_puts(&arguments, "sp");
    for (size_t i = 0; i < params.len; i++) {
        bool is_float = core_rep(c->program, params.at[i]) == REP_FLOAT;
        if (arguments.len) text_puts(&arguments, ", ");
        text_printf(&arguments, is_float ? "float_of_bits(sp[%zu])" : "sp[%zu]", i);
    }
    // What only cold code calls is cold too, and everything is called from `main`.
    const char *heat = c->fun == c->program->main ? "" : "COLD ";
    emit_open(c, "static %svalue %s(value *sp)", heat,
              calls_reentry_name(c->arena, c->program, c->fun));
    if (!calls_takes_sp(c->file, c->fun)) emit_line(c, "(void)sp;");
    emit_line(c, "return %s(%s);", c_function_name(c->arena, c->program, c->fun->var),
              text_string(&arguments));
    emit_close(c);
}

static void emit_stack_check(Emitter *c, VarVec params) {
    emit_open(c, "if (stack_is_deep(sp, %u))", 1 + c->liveness.nodes.len / NODES_IN_USUAL_FRAME);
    if (c->resume_points) {
        emit_line(c, "switch (stack_resume(sp, &result)) {");
        for (unsigned point = 1; point <= c->resume_points; point++)
            emit_line(c, "case %u: goto resume_%u;", point, point);
        emit_line(c, "}");
    }
    for (size_t i = 0; i < params.len; i++) {
        bool is_float = core_rep(c->program, params.at[i]) == REP_FLOAT;
        emit_line(c, is_float ? "sp[%zu] = bits_of_float(%s);" : "sp[%zu] = %s;", i,
                  parameter_name(c->arena, c->program, params.at[i]));
    }
    emit_line(c, "return fecho_start_unwinding(sp, %s);",
              calls_reentry_name(c->arena, c->program, c->fun));
    emit_close(c);
}

static void emit_prologue(Emitter *c, VarVec params) {
    if (c->uses_result) emit_line(c, "value result;");
    if (c->uses_young) emit_line(c, "value *young;");
    if (can_pause(c->file, c->fun)) {
        emit_stack_check(c, params);
    } else {
        if (calls_takes_sp(c->file, c->fun) && !c->uses_sp) emit_line(c, "(void)sp;");
        Live live = liveness_before(&c->liveness, c->fun->body);
        for (size_t i = 0; i < params.len; i++)
            if (!live_has(live, params.at[i]))
                emit_line(c, "(void)%s;", parameter_name(c->arena, c->program, params.at[i]));
    }
    if (c->restarts) emit_label(c, "start");
}

static void emit_origin(Emitter *c) {
    if (core_is_library_span(c->program, c->fun->span)) return;
    Position at = sources_position(c->program->sources, c->fun->span.start);
    text_puts(&c->body, "// ");
    text_quote(&c->body, (Str){at.path, strlen(at.path)});
    text_printf(&c->body, ", line %u\n", at.line);
}

void function_emit(CFile *file, const Fun *fun, Text *out) {
    Arena scratch = {0};
    Emitter c = {.file = file, .program = file->program, .arena = &scratch, .fun = fun};
    c.liveness = cgen_liveness_analyse(&scratch, file->program, fun);
    c.body.arena = &scratch;
    c.indent = 1;
    body_emit(&c);
    // gcc wants a `return` even in a function that loops for ever.
    if (!strstr(text_string(&c.body), "return ")) emit_line(&c, "return VALUE_UNIT;");
    Text statements = c.body;

    // Only now is it known what must come before the statements.
    VarVec params = parameters(&scratch, file, fun);
    c.body = (Text){.arena = &scratch};
    c.indent = 0;
    if (can_pause(file, fun) || fun == file->program->main) emit_reentry(&c, params);
    emit_origin(&c);
    add_signature(&c.body, &scratch, file, fun);
    emit_open(&c, "%s", "");
    emit_prologue(&c, params);
    text_add(&c.body, statements.at, statements.len);
    emit_close(&c);

    text_putc(out, '\n');
    text_add(out, c.body.at, c.body.len);
    file->frame_slots += MAX(c.most_slots, params.len);
    arena_free(&scratch);
}
