#include "syntax/print/outline.h"

#include <string.h>

// Indentation stops growing, so that the text of a deep tree stays linear in its size.
enum { LINE_WIDTH = 80, MAX_INDENT = 60, INDENT_STEP = 2 };

Outline *outline_new(Arena *a, const char *label) {
    Outline *node = NEW(a, Outline, 1);
    *node = (Outline){.label = label, .width = strlen(label)};
    return node;
}

Outline *outline_add(Arena *a, Outline *parent, Outline *child) {
    if (!child) return parent;
    parent->width += child->width + (parent->children.len == 0 ? strlen("( )") : 1);
    VEC_PUSH(a, &parent->children, child);
    return parent;
}

static void print_at(Text *out, const Outline *node, size_t indent) {
    if (node->children.len == 0) {
        text_puts(out, node->label);
        return;
    }
    bool fits = indent + node->width <= LINE_WIDTH;
    size_t inner = fits ? 0 : MIN(indent + INDENT_STEP, MAX_INDENT);
    text_printf(out, "(%s", node->label);
    for (size_t i = 0; i < node->children.len; i++) {
        const Outline *child = node->children.at[i];
        bool stays_on_line = fits || (i == 0 && child->children.len == 0);
        text_putc(out, stays_on_line ? ' ' : '\n');
        if (!stays_on_line) text_spaces(out, inner);
        print_at(out, child, inner);
    }
    text_putc(out, ')');
}

void outline_print(Text *out, const Outline *root) {
    print_at(out, root, 0);
    text_putc(out, '\n');
}

void outline_print_dot(Text *out, const Outline *root) {
    text_puts(out, "digraph tree {\n  ordering=out;\n  node [shape=box];\n");
    VEC(const Outline *) queue = {0};
    VEC_PUSH(out->arena, &queue, root);
    for (uint32_t n = 0; n < queue.len; n++) {
        const Outline *node = queue.at[n];
        text_printf(out, "  n%u [label=", n);
        text_quote(out, (Str){node->label, strlen(node->label)});
        text_puts(out, "];\n");
        for (size_t i = 0; i < node->children.len; i++) {
            text_printf(out, "  n%u -> n%u;\n", n, queue.len);
            VEC_PUSH(out->arena, &queue, node->children.at[i]);
        }
    }
    text_puts(out, "}\n");
}
