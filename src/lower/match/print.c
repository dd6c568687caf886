// print.c: decision graphs for people to read, as text or for Graphviz.
// `x.1` is field 1 of x, counted from 0. Arms are numbered from 1.
#include "lower/match/decision.h"

#include <ctype.h>

enum { MAX_EXCERPT = 40, MAX_INDENT = 60 };

typedef struct {
    Program *p;
    Arena *arena;
    Text *out;
    const Match *match;
    uint32_t *labels; // By node: the number of a shared one, once it has been mentioned.
    VEC(const Decision *) labelled;
} Printer;

// ---- Words

// The source text on one line, cut short if it is long.
static void print_excerpt(const Printer *m, Text *out, Span span) {
    const Source *source = sources_find(m->p->sources, span.start);
    if (!source) return;
    const char *text = source->text.at + (span.start - source->base);
    size_t written = 0;
    for (size_t i = 0; i < span.end - span.start; i++) {
        unsigned char c = (unsigned char)text[i];
        if (isspace(c) && i > 0 && isspace((unsigned char)text[i - 1])) continue;
        bool continues_character = (c & 0xc0) == 0x80;
        if (written++ >= MAX_EXCERPT && !continues_character) {
            text_puts(out, "...");
            return;
        }
        text_putc(out, isspace(c) ? ' ' : (char)c);
    }
}

static void print_subject(const Printer *m, Text *out, Var var, uint32_t ordinal) {
    Symbol name = var.id != 0 ? core_info(m->p, var)->name : (Symbol){0};
    text_puts(out, name.id != 0 ? sym_text(name) : "v");
    if (name.id == 0 && ordinal > 0) text_int(out, ordinal);
}

static void print_occurrence(const Printer *m, Text *out, const Occurrence *at) {
    const Match *match = m->match;
    if (at->kind == OCCURRENCE_NAMED) {
        text_puts(out, sym_text(at->ident->name));
    } else if (at->kind == OCCURRENCE_SUBJECT) {
        print_subject(m, out, match->subject, 0);
    } else if (match->components.len > 0 && at->parent->kind == OCCURRENCE_SUBJECT) {
        print_subject(m, out, match->components.at[at->index], at->index + 1);
    } else {
        print_occurrence(m, out, at->parent);
        if (at->kind == OCCURRENCE_FORCED) {
            text_puts(out, ".forced");
        } else {
            text_printf(out, at->kind == OCCURRENCE_ELEMENT ? ".(%u)" : ".%u", at->index);
        }
    }
}

static void print_character(Text *out, int64_t code) {
    if (code == '\'' || code == '\\') {
        text_printf(out, "'\\%c'", (int)code);
    } else {
        text_printf(out, code >= ' ' && code <= '~' ? "'%c'" : "'\\%03d'", (int)code);
    }
}

static void print_head(const Printer *m, Text *out, const DecisionCase *one) {
    const TypedPattern *head = one->pattern;
    if (head->kind == TPAT_CONSTRUCT && sym_is(head->constructor->name, "::")) {
        text_puts(out, "_ :: _");
    } else if (head->kind == TPAT_CONSTRUCT || head->kind == TPAT_VARIANT) {
        if (head->kind == TPAT_VARIANT) text_putc(out, '`');
        text_puts(out, sym_text(head->kind == TPAT_VARIANT ? head->tag : head->constructor->name));
        if (head->args.len > 0) text_puts(out, " _");
    } else if (head->kind == TPAT_ARRAY) {
        text_puts(out, "[|");
        for (size_t i = 0; i < head->args.len; i++) text_puts(out, i == 0 ? "_" : "; _");
        text_puts(out, "|]");
    } else if (head->kind == TPAT_RANGE || head->literal.kind == LITERAL_CHAR) {
        print_character(out, one->key);
    } else if (head->literal.kind == LITERAL_INT) {
        text_int(out, one->key);
    } else {
        print_excerpt(m, out, head->span);
    }
}

// Prints the heads, from case `first`, that lead to the same node. Gives the next case.
static size_t print_heads(const Printer *m, Text *out, DecisionCaseVec cases, size_t first) {
    size_t end = first + 1;
    while (end < cases.len && decision_case_continues(&cases.at[end])) end++;
    const TypedPattern *head = cases.at[first].pattern;
    bool is_range = end - first > 2 && (head->kind == TPAT_RANGE || head->kind == TPAT_LITERAL);
    for (size_t i = first; i < end; i++) {
        if (is_range && i != first && i != end - 1) continue;
        if (i > first) text_puts(out, is_range ? " .. " : " | ");
        print_head(m, out, &cases.at[i]);
    }
    return end;
}

static void print_parts(const Printer *m, Text *out, const Part *parts, bool with_names) {
    VEC(const Part *) reversed = {0};
    for (const Part *part = parts; part; part = part->next) VEC_PUSH(m->arena, &reversed, part);
    for (size_t i = 0; i < reversed.len; i++) {
        const Part *part = reversed.at[i];
        if (i > 0) text_puts(out, ", ");
        if (with_names) text_printf(out, "%s = ", sym_text(part->pattern->ident->name));
        print_occurrence(m, out, part->at);
    }
}

// What a node does, without its children.
static void print_action(const Printer *m, Text *out, const Decision *d) {
    switch (d->kind) {
    case DECIDE_SWITCH:
        text_puts(out, "switch ");
        print_occurrence(m, out, d->at);
        break;
    case DECIDE_OPEN:
    case DECIDE_NAME:
        text_puts(out, d->kind == DECIDE_OPEN ? "read " : "let ");
        print_parts(m, out, d->parts, d->kind == DECIDE_NAME);
        break;
    case DECIDE_FAIL:
        text_puts(out, m->match->failure.id != 0 ? "raise again" : "raise Match_failure");
        break;
    case DECIDE_ARM: {
        text_printf(out, "arm %u", d->arm + 1);
        if (d->parts) text_puts(out, " with ");
        print_parts(m, out, d->parts, true);
        const TypedExpr *guard = m->match->arms.at[d->arm].guard;
        if (!guard) break;
        text_puts(out, " when ");
        print_excerpt(m, out, guard->span);
    }
    }
}

// Passes over the opening of tuples and records, which tests and reads nothing.
static const Decision *first_visible(const Decision *d) {
    while (d && d->kind == DECIDE_OPEN && !d->parts && !decision_is_shared(d)) d = d->next;
    return d;
}

// The same, even if they are shared.
static const Decision *drawn_as(const Decision *d) {
    while (d && d->kind == DECIDE_OPEN && !d->parts) d = d->next;
    return d;
}

// ---- As text

static void print_tree(Printer *m, const Decision *d, size_t indent);

static bool is_one_line(const Decision *d) { return d->kind != DECIDE_SWITCH && !d->next; }

static void new_line(const Printer *m, size_t indent) {
    text_putc(m->out, '\n');
    text_spaces(m->out, MIN(indent, MAX_INDENT));
}

// Goes on from the middle of a line.
static void print_child(Printer *m, const Decision *d, size_t indent) {
    d = first_visible(d);
    if (!d) {
        text_puts(m->out, " impossible");
    } else if (is_one_line(d)) {
        text_putc(m->out, ' ');
        print_action(m, m->out, d);
    } else if (decision_is_shared(d)) {
        if (m->labels[d->id] == 0) VEC_PUSH(m->arena, &m->labelled, d);
        if (m->labels[d->id] == 0) m->labels[d->id] = m->labelled.len;
        text_printf(m->out, " goto L%u", m->labels[d->id]);
    } else {
        new_line(m, indent);
        print_tree(m, d, indent);
    }
}

static void print_tree(Printer *m, const Decision *d, size_t indent) {
    d = drawn_as(d);
    print_action(m, m->out, d);
    for (size_t i = 0; i < d->cases.len;) {
        const Decision *then = d->cases.at[i].then;
        new_line(m, indent);
        text_puts(m->out, "| ");
        i = print_heads(m, m->out, d->cases, i);
        text_puts(m->out, " ->");
        print_child(m, then, indent + 2);
    }
    if (!d->next) return;
    if (d->kind == DECIDE_OPEN || d->kind == DECIDE_NAME) {
        text_puts(m->out, " in");
        print_child(m, d->next, indent);
        return;
    }
    new_line(m, indent);
    text_puts(m->out, d->kind == DECIDE_SWITCH ? "| _ ->" : "else");
    print_child(m, d->next, indent + 2);
}

static void print_title(const Printer *m, Text *out) {
    Position at = sources_position(m->p->sources, m->match->span.start);
    text_printf(out, "%s, line %u", at.path, at.line);
}

static void print_as_text(Printer *m, const Decision *root) {
    if (m->out->len > 0) text_putc(m->out, '\n');
    text_puts(m->out, "(* ");
    print_title(m, m->out);
    for (size_t i = 0; i < m->match->arms.len; i++) {
        text_printf(m->out, "\n   arm %zu: ", i + 1);
        print_excerpt(m, m->out, m->match->arms.at[i].pattern->span);
    }
    text_puts(m->out, " *)\n");
    print_tree(m, root, 0);
    for (size_t i = 0; i < m->labelled.len; i++) {
        text_printf(m->out, "\nL%zu:\n  ", i + 1);
        print_tree(m, m->labelled.at[i], 2);
    }
    text_putc(m->out, '\n');
}

// ---- For Graphviz

static void print_dot_label(Text *out, Text *label) {
    text_puts(out, "label=\"");
    for (size_t i = 0; i < label->len; i++) {
        if (label->at[i] == '"' || label->at[i] == '\\') text_putc(out, '\\');
        text_putc(out, label->at[i]);
    }
    text_putc(out, '"');
    label->len = 0;
}

static void print_dot_edge(const Printer *m, size_t graph, const Decision *from, const Decision *to,
                           Text *label) {
    if (to) {
        text_printf(m->out, "    m%zu_%u -> m%zu_%u [", graph, from->id, graph, drawn_as(to)->id);
        print_dot_label(m->out, label);
        text_puts(m->out, "];\n");
    }
    label->len = 0;
}

static void print_as_dot(const Printer *m, const DecisionGraph *graph, size_t number) {
    Text label = {.arena = m->arena};
    text_printf(m->out, "  subgraph cluster_%zu {\n    ", number);
    print_title(m, &label);
    print_dot_label(m->out, &label);
    text_puts(m->out, ";\n");
    for (size_t n = graph->nodes.len; n-- > 0;) {
        const Decision *d = graph->nodes.at[n];
        if (d->uses == 0 || drawn_as(d) != d) continue;
        text_printf(m->out, "    m%zu_%u [shape=%s, ", number, d->id,
                    d->kind == DECIDE_SWITCH ? "ellipse" : "box");
        print_action(m, &label, d);
        print_dot_label(m->out, &label);
        text_puts(m->out, "];\n");
        for (size_t i = 0; i < d->cases.len;) {
            const Decision *then = d->cases.at[i].then;
            i = print_heads(m, &label, d->cases, i);
            print_dot_edge(m, number, d, then, &label);
        }
        if (d->kind == DECIDE_SWITCH) text_putc(&label, '_');
        if (d->kind == DECIDE_ARM) text_puts(&label, "else");
        print_dot_edge(m, number, d, d->next, &label);
    }
    text_puts(m->out, "  }\n");
}

void match_print(Text *out, Program *p, const Match *match, const DecisionGraph *graph,
                 size_t *graphs_drawn) {
    const Decision *root = drawn_as(graph->root);
    if (!root || (match->arms.len == 1 && is_one_line(root))) return;
    Arena scratch = {0};
    Printer m = {.p = p, .arena = &scratch, .out = out, .match = match};
    m.labels = NEW(&scratch, uint32_t, graph->nodes.len);
    if (graphs_drawn) {
        print_as_dot(&m, graph, ++*graphs_drawn);
    } else {
        print_as_text(&m, root);
    }
    arena_free(&scratch);
}
