// externs.c: calls to C functions, and their prototypes.
#include "back/c/emitter.h"

#include <string.h>

static const char *type_of_letter(char letter) {
    switch (letter) {
    case 'f': return "double";
    case 'w': return "int64_t";
    case 'l': return "int32_t";
    case 'i': return "intptr_t";
    case 'v': return "value";
    default: return "void";
    }
}

static size_t parameter_count(const Extern *callee) { return strcspn(callee->signature, ">"); }
static char result_letter(const Extern *callee) { return strchr(callee->signature, '>')[1]; }

// "(value a0, double a1)", or without the types "(a0, a1)".
static void add_parameters(Text *out, const Extern *callee, bool with_types) {
    text_putc(out, '(');
    for (size_t i = 0; i < parameter_count(callee); i++) {
        if (i) text_puts(out, ", ");
        if (with_types) text_printf(out, "%s ", type_of_letter(callee->signature[i]));
        text_printf(out, "a%zu", i);
    }
    text_puts(out, with_types && !parameter_count(callee) ? "void)" : ")");
}

static const char *converted_result(Arena *a, const Extern *callee, const char *call) {
    char letter = result_letter(callee);
    if (letter == 'i') return arena_printf(a, "INT(%s)", call);
    return letter == 'w' || letter == 'l' ? arena_printf(a, "(uint64_t)%s", call) : call;
}

// A stub may raise, so it is called from a function that does nothing else than catch that.
static void add_catcher(Emitter *c, const Extern *callee, const char *name) {
    Text *out = &c->file->declarations;
    Text call = {.arena = c->arena};
    text_puts(&call, name);
    add_parameters(&call, callee, false);
    text_printf(out, "static bool try_%s", name);
    add_parameters(out, callee, true);
    text_puts(out, " {\n    if (STUB_CATCH()) return false;\n    ");
    if (result_letter(callee))
        text_printf(out, "results[0].%s = ", c_member(core_rep_of_letter(result_letter(callee))));
    text_printf(out, "%s;\n", converted_result(c->arena, callee, text_string(&call)));
    text_puts(out, "    fecho_end_stub();\n    return true;\n}\n");
    c->file->result_count = MAX(c->file->result_count, 1);
}

// The prelude declares the runtime's functions, but for the parts that few programs use.
static void include_runtime_part(CFile *file, const char *symbol) {
    static const char *const parts[] = {"unix", "bigarray"};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (!strncmp(symbol + strlen("fecho_"), parts[i], strlen(parts[i])))
            text_printf(&file->declarations, "#include \"runtime/%s/primitives.h\"\n", parts[i]);
}

// Gives the name to call it by. The runtime declares its own functions, and a function of floats
// keeps its name so that the C compiler knows those of <math.h>.
static const char *declare(Emitter *c, const Extern *callee) {
    const char *symbol = sym_text(callee->name);
    c->file->calls_stubs |= sym_is(callee->name, "fecho_stubs_init");
    if (!strncmp(symbol, "fecho_", strlen("fecho_"))) {
        include_runtime_part(c->file, symbol);
        return symbol;
    }

    CFile *file = c->file;
    Symbol key =
        sym_of(arena_printf(c->arena, "%s %s %u", symbol, callee->signature, callee->effects));
    MapValue *known = map_slot(file->arena, &file->declared, key.id);
    if (known->pointer) return known->pointer;
    bool is_of_floats = !callee->signature[strspn(callee->signature, "f>")];
    const char *name = symbol;
    if (!is_of_floats)
        name = c_identifier(file->arena, "c", callee->name, (uint32_t)file->declared.len);
    file->calls_stubs |= !is_of_floats || callee->effects & FX_RAISES;
    known->pointer = (void *)name;

    Text *out = &file->declarations;
    text_printf(out, "%s %s", type_of_letter(result_letter(callee)), name);
    add_parameters(out, callee, true);
    if (!is_of_floats) {
        text_puts(out, " LINKED_AS(");
        data_quote(out, (Str){symbol, strlen(symbol)});
        text_putc(out, ')');
    }
    text_puts(out, ";\n");
    if (callee->effects & FX_RAISES) add_catcher(c, callee, name);
    return name;
}

static const char *call_text(Emitter *c, const Expr *e) {
    const Extern *callee = e->prim.callee;
    Text call = {.arena = c->arena};
    text_printf(&call, "%s%s(", callee->effects & FX_RAISES ? "try_" : "", declare(c, callee));
    for (size_t i = 0; i < e->operands.len; i++) {
        char letter = callee->signature[i];
        const char *operand = c_operand(c, e->operands.at[i]);
        if (i) text_puts(&call, ", ");
        if (letter != 'v' && letter != 'f') text_printf(&call, "(%s)", type_of_letter(letter));
        text_printf(&call, letter == 'i' ? "value_to_int(%s)" : "%s", operand);
    }
    text_putc(&call, ')');
    return text_string(&call);
}

void externs_emit(Emitter *c, const Expr *e) {
    const Extern *callee = e->prim.callee;
    if (call_traits_reach(c->file->traits, e) >= REACH_COLLECTS)
        emit_line(c, "fecho_stack.top = %s;",
                  frame_save(c, liveness_across(&c->liveness, e), REACH_COLLECTS));
    if (!(callee->effects & FX_RAISES)) {
        emit_binding(c, e, 0, converted_result(c->arena, callee, call_text(c, e)));
        return;
    }
    frame_emit_raise_if(c, arena_printf(c->arena, "!%s", call_text(c, e)), e->handler, NULL);
    Rep rep = core_rep_of_letter(result_letter(callee));
    emit_binding(c, e, 0, arena_printf(c->arena, "results[0].%s", c_member(rep)));
}
