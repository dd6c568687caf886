// translator.h: what the two halves of the translation from the typed tree share.
#ifndef TEACH_EVAL_TRANSLATOR_H
#define TEACH_EVAL_TRANSLATOR_H

#include "teach/eval/evaluator.h"
#include "typing/tree/typed_module.h"

// What an ident stands for that the library, or an `exception`, defines.
typedef struct {
    const Unit *unit;
    const TypedExpr *value;
    const TypedExtension *exception;
    Term *term; // Once it has been translated.
} Definition;

typedef struct {
    Typer *t;
    Arena *arena;
    Map definitions; // By stamp.
    Map indexed;     // The units whose definitions are there.
    const Unit *unit;

    // While the library's code is being translated: the user's mention of it.
    const char *mentioned;
    Span mention;
} Translator;

// ---- translate.c

// Reports that `what`, as in "a loop", is outside the core.
_Noreturn void translate_refuse(Translator *x, Span span, const char *what);
Term *translate_new(Translator *x, TermKind kind, Span span, size_t count);
Term *translate_value(Translator *x, Span span, Value value);
Term *translate_expr(Translator *x, const TypedExpr *e);

// ---- translate_names.c

void translate_index(Translator *x, const Unit *unit);
Term *translate_name(Translator *x, const TypedExpr *e);
const Constructor *translate_constructor(Translator *x, Span span, const ConstructorDesc *c);

#endif
