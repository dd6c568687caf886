// diag_print.h: one diagnostic as text for people, or as a line of JSON for editors.
#ifndef BASE_DIAG_PRINT_H
#define BASE_DIAG_PRINT_H

#include "base/diag.h"

typedef struct {
    Span span;
    const char *text;
} Message;

typedef struct {
    Message main;
    int warning;   // Its number, or 0.
    bool is_error; // A warning can be one too.
    VEC(const char *) hints;
    VEC(Message) notes;
} Diagnostic;

void diag_print(Text *out, const Sources *sources, const Diagnostic *diagnostic, DiagStyle style);

#endif
