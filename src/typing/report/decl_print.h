// decl_print.h: declarations of values, types, extensions and classes, written as OCaml writes
// them.
#ifndef TYPING_REPORT_DECL_PRINT_H
#define TYPING_REPORT_DECL_PRINT_H

#include "typing/types/decl.h"

enum { PRINT_WIDTH = 77 };

// Where an item goes: on one line, or broken over lines that start at `indent`.
typedef struct {
    Typer *typer;
    const Env *env;
    Text *out;
    size_t indent;
    bool is_flat;
} Layout;

// A space, or a new line that is indented by `extra` more than the item.
void layout_break(const Layout *layout, size_t extra);

void decl_print_value(const Layout *layout, const SigItem *item);
void decl_print_type(const Layout *layout, const SigItem *item);
// An exception, or the `count` constructors of one extension.
void decl_print_extensions(const Layout *layout, const SigItem *items, size_t count);

void decl_print_class(const Layout *layout, const SigItem *item); // Or a class type.

#endif
