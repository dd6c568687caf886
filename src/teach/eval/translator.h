// translator.h: what the two halves of the translation from the typed tree share.
#ifndef TEACH_EVAL_TRANSLATOR_H
#define TEACH_EVAL_TRANSLATOR_H

#include "teach/eval/evaluator.h"
#include "typing/tree/program.h"

// What an ident stands for that the library, or an `exception`, defines.
typedef struct {
    const Unit *unit;
    const TypedExpr *value;
    const TypedExtension *exception;
    Term *term; // Once it has been translated.
} Definition;

typedef struct {
    const TypedProgram *typed;
    Arena *arena;
    Map definitions; // By stamp.
    Map indexed;     // The units whose definitions are there.
    const Unit *unit;

    // While the library's code is being translated: the user's mention of it.
    const char *mentioned;
    Span mention;
} TermBuilder;

// ---- translate.c

// Reports that `what`, as in "a loop", is outside the core.
_Noreturn void translate_refuse(TermBuilder *x, Span span, const char *what);
Term *translate_new(TermBuilder *x, TermKind kind, Span span, size_t count);
Term *translate_value(TermBuilder *x, Span span, Value value);
Term *translate_expr(TermBuilder *x, const TypedExpr *e);

// ---- translate_names.c

void translate_index(TermBuilder *x, const Unit *unit);
Term *translate_name(TermBuilder *x, const TypedExpr *e);
const TermConstructor *translate_constructor(TermBuilder *x, Span span, const ConstructorDesc *c);

#endif
