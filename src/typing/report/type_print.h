// type_print.h: types, written as OCaml writes them.
#ifndef TYPING_REPORT_TYPE_PRINT_H
#define TYPING_REPORT_TYPE_PRINT_H

#include "base/text.h"
#include "typing/types/types.h"

// Gives each variable one name across all the types that it prints.
typedef struct TypePrinter TypePrinter;
TypePrinter *type_printer_new(Typer *t, const Env *env);

// From now on, variables that are not generic print as '_weak1 and so on.
void type_printer_show_weak(TypePrinter *p);

// Optional: call it on every type before printing any, so that invented names avoid the user's.
void type_printer_reserve(TypePrinter *p, Type *type);

// From now on `type` prints as `var`, as a constrained parameter does; if `var` is NULL, as itself.
void type_printer_abbreviate(TypePrinter *p, Type *type, Type *var);

typedef enum {
    PRECEDENCE_ANY,    // Needs no parentheses.
    PRECEDENCE_ARROW,  // `as` needs them.
    PRECEDENCE_TUPLE,  // So do arrows.
    PRECEDENCE_SIMPLE, // So do tuples: a constructor's argument.
} TypePrecedence;

// For types that are printed one after another, and may have rows in common: call it on all of them
// first. With `is_definition`, as for the next, `type` itself is not abbreviated.
void type_printer_share(TypePrinter *p, Type *type, bool is_definition);
const char *type_printer_definition(TypePrinter *p, Type *type);

// On one line.
void type_print(TypePrinter *p, Text *out, Type *type, TypePrecedence precedence);
const char *type_printer_text(TypePrinter *p, Type *type);
const char *type_text(Typer *t, const Env *env, Type *type);

#endif
