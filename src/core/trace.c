#include "core/trace.h"

#include <string.h>

// The constructors of CamlinternalBacktrace.site, and the width of each number that a slot packs.
enum { SITE_SLOT, SITE_THROUGH, SITE_CAUGHT_BEFORE };
enum { PACKED_BITS = 20 };

static Var site_block(Program *p, unsigned tag, VarVec fields) {
    return core_block(p, tag, fields, shape_of(SHAPE_DATA));
}

static Var text(Program *p, const char *bytes) {
    return core_string(p, (Str){bytes, strlen(bytes)});
}

Var trace_scope(Program *p, const char *function, const char *file, bool is_library) {
    return site_block(p, 0, VARS(p, text(p, function), text(p, file), core_int(p, is_library)));
}

static Var pack(Program *p, uint32_t low, uint32_t middle, uint32_t high) {
    const int64_t most = ((int64_t)1 << PACKED_BITS) - 1;
    return core_int(p, MIN(low, most) | MIN(middle, most) << PACKED_BITS |
                           MIN(high, 2 * most + 1) << 2 * PACKED_BITS);
}

Var trace_slot(Program *p, Var scope, Span span, SlotKind kind) {
    Position start = sources_position(p->sources, span.start);
    Position end = sources_position(p->sources, span.end);
    Var lines = pack(p, kind, end.line > start.line ? end.line - start.line : 0, start.line);
    Var columns = pack(p, start.column, end.column, span.end - span.start);
    return site_block(p, SITE_SLOT, VARS(p, scope, lines, columns));
}

Var trace_site(const Expr *e) {
    if (e->kind == EXPR_CALL) return e->call.site;
    return e->kind == EXPR_PRIM ? e->prim.site : NO_VAR;
}

void trace_through(Program *p, Expr *e, const Expr *call) {
    Var inner = trace_site(e), outer = trace_site(call);
    if (outer.id == 0 || !(core_effects(e) & FX_RAISES)) return;
    Var *site = e->kind == EXPR_CALL ? &e->call.site : &e->prim.site;
    if (e->handler.id == 0) {
        *site = inner.id == 0 ? outer : site_block(p, SITE_THROUGH, VARS(p, inner, outer));
    } else if (e->kind == EXPR_CALL) {
        // An exception stops short of the outer frames, but Printexc.get_callstack shows them.
        if (inner.id == 0) inner = core_data_int(p, 0);
        *site = site_block(p, SITE_CAUGHT_BEFORE, VARS(p, inner, outer));
    }
}

void trace_raise(Builder *b, Var exception, bool starts_anew) {
    build_indexed(b, PRIM_TRACE, starts_anew, VARS(b->p, exception));
}
