// emitter.c: lines, names and types of C.
#include "back/c/emitter.h"

#include <ctype.h>

enum { INDENT_WIDTH = 4 };

void emit_line(Emitter *c, const char *fmt, ...) {
    va_list args;
    va_start(args, fmt);
    text_spaces(&c->body, (size_t)c->indent * INDENT_WIDTH);
    text_vprintf(&c->body, fmt, args);
    text_putc(&c->body, '\n');
    va_end(args);
}

void emit_open(Emitter *c, const char *fmt, ...) {
    va_list args;
    va_start(args, fmt);
    text_spaces(&c->body, (size_t)c->indent++ * INDENT_WIDTH);
    text_vprintf(&c->body, fmt, args);
    text_puts(&c->body, c->body.at[c->body.len - 1] == ' ' ? "{\n" : " {\n");
    va_end(args);
}

void emit_close(Emitter *c) {
    c->indent--;
    emit_line(c, "}");
}

// A declaration may come next, and C11 wants a statement after a label.
void emit_label(Emitter *c, const char *name) {
    c->indent--;
    emit_line(c, "%s:;", name);
    c->indent++;
}

// Runs of other characters become one underscore, so no name is one that C reserves.
static void add_words(Text *out, const char *text) {
    for (; *text; text++) {
        unsigned char letter = (unsigned char)*text;
        bool is_allowed = letter < 128 && (isalpha(letter) || (out->len && isdigit(letter)));
        if (is_allowed)
            text_putc(out, *text);
        else if (out->len && out->at[out->len - 1] != '_')
            text_putc(out, '_');
    }
}

const char *c_identifier(Arena *a, const char *prefix, Symbol name, uint32_t id) {
    Text text = {.arena = a};
    add_words(&text, prefix);
    add_words(&text, "_");
    add_words(&text, sym_text(name));
    add_words(&text, "_");
    if (!text.len) text_putc(&text, 't');
    text_int(&text, id);
    return text_string(&text);
}

const char *c_function_name(Arena *a, const Program *p, Var fun) {
    Symbol name = core_info(p, fun)->name;
    const char *module = sym_text(core_fun_of(p, fun)->module);
    return c_identifier(a, module, name.id ? name : sym_of("fun"), fun.id);
}

const char *c_type(Rep rep) {
    static const char *const types[] = {
        [REP_VALUE] = "value", [REP_FLOAT] = "double", [REP_WORD] = "uint64_t"};
    return types[rep];
}

const char *c_member(Rep rep) { return rep == REP_FLOAT ? "number" : "word"; }

const char *c_operand(Emitter *c, Var v) {
    const VarInfo *info = core_info(c->program, v);
    if (info->constant) return data_constant(c->file, c->arena, v);
    return c_identifier(c->arena, "", info->name, v.id);
}

void emit_binding(Emitter *c, const Expr *e, size_t result, const char *expression) {
    Var v = result < e->results.len ? e->results.at[result] : NO_VAR;
    if (live_has(liveness_before(&c->liveness, e->next), v))
        emit_line(c, "%s %s = %s;", c_type(core_rep(c->program, v)), c_operand(c, v), expression);
    else
        emit_line(c, "(void)%s;", expression);
}
