// diag.h: errors and warnings about the user's program.
#ifndef BASE_DIAG_H
#define BASE_DIAG_H

#include "base/source.h"
#include "base/text.h"
#include "base/warning.h"

typedef struct Diag Diag;

typedef enum { DIAG_PLAIN, DIAG_COLOUR, DIAG_JSON } DiagStyle;

Diag *diag_new(Arena *a, Sources *sources);
void diag_set_style(Diag *d, DiagStyle style);
const Sources *diag_sources(const Diag *d);

// A span of {0} gives a message with no location.
void diag_error(Diag *d, Span span, const char *fmt, ...) PRINTF_LIKE(3, 4);

// `number` is ocamlopt's. Does nothing if that warning is off, or in the library.
void diag_warning(Diag *d, Span span, int number, const char *fmt, ...) PRINTF_LIKE(4, 5);
bool diag_warning_is_on(const Diag *d, int number);

// These add to the latest error or warning, unless that was silenced.
void diag_hint(Diag *d, const char *fmt, ...) PRINTF_LIKE(2, 3);
void diag_note(Diag *d, Span span, const char *fmt, ...) PRINTF_LIKE(3, 4);

// Saved and restored around [@warning "..."].
WarningState diag_warning_state(const Diag *d);
void diag_set_warning_state(Diag *d, WarningState state);
bool diag_apply_warning_spec(Diag *d, Str spec); // As for -w. False if it is malformed.
void diag_fix_warnings(Diag *d);                 // From now on, neither of those has any effect.

size_t diag_error_count(const Diag *d);
void diag_render(Diag *d, Text *out); // Moves what is pending to `out`.

#endif
