// outline.h: a tree of labels, which can be laid out as text or as a graph.
#ifndef SYNTAX_PRINT_OUTLINE_H
#define SYNTAX_PRINT_OUTLINE_H

#include "base/text.h"
#include "base/vec.h"

typedef struct Outline Outline;
struct Outline {
    const char *label;
    VEC(Outline *) children;
    size_t width; // On one line.
};

Outline *outline_new(Arena *a, const char *label);

// Gives `parent`. The child must be complete; NULL adds nothing.
Outline *outline_add(Arena *a, Outline *parent, Outline *child);

// (label child child), broken over lines where it is too wide.
void outline_print(Text *out, const Outline *root);
void outline_print_dot(Text *out, const Outline *root);

#endif
