// primitive_location.c: the constants that say where they are written, such as __LOC__.
#include "lower/primitive.h"

#include <string.h>

static void print_scope(Text *out, const ScopeName *scope) {
    if (scope->outer) {
        print_scope(out, scope->outer);
        bool repeats = sym_is(scope->name, "(fun)") && sym_eq(scope->name, scope->outer->name);
        if (repeats) return;
        text_putc(out, '.');
    }
    text_puts(out, sym_text(scope->name));
}

Var primitive_location(Lowerer *l, const char *name, Span span) {
    Program *p = l->p;
    Position at = sources_position(p->sources, span.start);
    uint32_t end_column = sources_end_column(p->sources, span);
    if (strcmp(name, "FILE") == 0) return lower_string(l, at.path);
    if (strcmp(name, "LINE") == 0) return core_int(p, at.line);
    if (strcmp(name, "MODULE") == 0) {
        // That of a pack's member has the pack's in front.
        const char *unit = sym_text(l->place.unit->name), *dot = strrchr(unit, '.');
        return lower_string(l, dot ? dot + 1 : unit);
    }
    if (strcmp(name, "POS") == 0) {
        VarVec fields = VARS(p, lower_string(l, at.path), core_int(p, at.line),
                             core_int(p, at.column), core_int(p, end_column));
        return core_block(p, 0, fields, shape_of(SHAPE_BLOCK));
    }
    Text text = {.arena = l->arena};
    if (strcmp(name, "FUNCTION") == 0) {
        print_scope(&text, l->place.names);
    } else if (strcmp(name, "LOC") == 0) {
        text_puts(&text, "File ");
        text_quote(&text, (Str){at.path, strlen(at.path)});
        text_printf(&text, ", line %u, characters %u-%u", at.line, at.column, end_column);
    } else {
        return NO_VAR;
    }
    return lower_string(l, text_string(&text));
}
