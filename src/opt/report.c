#include "opt/report.h"

#include "core/rewrite.h"

#include <stdlib.h>
#include <string.h>

// A remark, under the innermost named function around it.
typedef struct {
    uint32_t heading; // Its index plus 1, or 0 for the top level.
    uint32_t offset;
    const char *text;
} Line;

static int compare_headings(const void *a, const void *b) {
    const Remark *first = a, *second = b;
    if (first->span.start != second->span.start)
        return first->span.start < second->span.start ? -1 : 1;
    return (first->span.end < second->span.end) - (first->span.end > second->span.end);
}

void report_start(Program *p) {
    Arena scratch = {0};
    FunVec funs = core_funs(&scratch, p);
    for (size_t i = 0; i < funs.len; i++) {
        const Fun *fun = funs.at[i];
        if (core_is_library_span(p, fun->span) || core_info(p, fun->var)->name.id == 0) continue;
        if (fun->is_generated) continue;
        VEC_PUSH(p->arena, &p->headings, ((Remark){fun->span, core_name(p, fun->var)}));
    }
    if (p->headings.len > 0)
        qsort(p->headings.at, p->headings.len, sizeof(Remark), compare_headings);
    arena_free(&scratch);
}

static const char *cost_of(Program *p, const Expr *e) {
    if (core_is_call(e)) return e->call.is_direct ? NULL : "still calls an unknown function";
    if (e->kind != EXPR_PRIM || e->prim.on_stack) return NULL;
    switch (e->prim.op) {
    case PRIM_BOX_FLOAT: return "still boxes a float";
    case PRIM_BOX_WORD: return "still boxes an integer";
    case PRIM_MAKE_CLOSURE: return "still allocates a closure";
    case PRIM_MAKE_BLOCK:
    case PRIM_MAKE_MUTABLE:
    case PRIM_MAKE_FLOATS:
    case PRIM_MAKE_MUTABLE_FLOATS:
        return arena_printf(p->arena, "still allocates a block of %u field%s", e->operands.len,
                            e->operands.len == 1 ? "" : "s");
    default: return NULL;
    }
}

static void remark_costs(Arena *a, Program *p) {
    FunVec funs = core_funs(a, p);
    for (size_t i = 0; i < funs.len; i++) {
        ExprVec nodes = core_own_nodes(a, funs.at[i]->body);
        for (size_t n = 0; n < nodes.len; n++) {
            const Expr *e = nodes.at[n];
            const char *cost = cost_of(p, e);
            if (cost && core_is_library_span(p, e->span)) {
                core_remark(p, funs.at[i]->span, "%s, in inlined library code", cost);
            } else if (cost) {
                core_remark(p, e->span, "%s", cost);
            }
        }
    }
}

static uint32_t heading_of(const Program *p, uint32_t offset) {
    uint32_t low = 0, high = p->headings.len;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (p->headings.at[middle].span.start <= offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    while (low > 0 && p->headings.at[low - 1].span.end <= offset) low--;
    return low;
}

static int compare_lines(const void *a, const void *b) {
    const Line *first = a, *second = b;
    if (first->heading != second->heading) return first->heading < second->heading ? -1 : 1;
    if (first->offset != second->offset) return first->offset < second->offset ? -1 : 1;
    return strcmp(first->text, second->text);
}

static void print_line(Text *out, const Program *p, Line line, bool names_file) {
    Position at = sources_position(p->sources, line.offset);
    text_puts(out, "  ");
    if (names_file) text_printf(out, "%s:", at.path);
    text_printf(out, "%u:%u: %s\n", at.line, at.column, line.text);
}

void report_print(Text *out, Program *p) {
    Arena scratch = {0};
    remark_costs(&scratch, p);
    size_t count = p->remarks.len, next = 0;
    Line *lines = NEW(&scratch, Line, count + 1);
    for (size_t i = 0; i < count; i++) {
        uint32_t offset = p->remarks.at[i].span.start;
        lines[i] = (Line){heading_of(p, offset), offset, p->remarks.at[i].text};
    }
    qsort(lines, count, sizeof *lines, compare_lines);
    for (uint32_t heading = 0; heading <= p->headings.len; heading++) {
        bool has_lines = next < count && lines[next].heading == heading;
        if (heading > 0) {
            const Remark *fun = &p->headings.at[heading - 1];
            Position at = sources_position(p->sources, fun->span.start);
            text_printf(out, "%s:%u: %s\n", at.path, at.line, fun->text);
            if (!has_lines) text_puts(out, "  no allocation and no unknown call\n");
        } else if (has_lines) {
            text_puts(out, "top level\n");
        }
        for (; next < count && lines[next].heading == heading; next++)
            if (next == 0 || compare_lines(&lines[next - 1], &lines[next]) != 0)
                print_line(out, p, lines[next], heading == 0);
    }
    arena_free(&scratch);
}
