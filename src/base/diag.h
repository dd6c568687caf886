// diag.h: errors and warnings about the user's program.
#ifndef BASE_DIAG_H
#define BASE_DIAG_H

#include "base/source.h"

typedef struct Diag Diag;

Diag *diag_new(Arena *a, Sources *sources);
const Sources *diag_sources(const Diag *d);

// A span of {0} gives a message with no location.
void diag_error(Diag *d, Span span, const char *fmt, ...) PRINTF_LIKE(3, 4);

// `number` is ocamlopt's. Does nothing if that warning is off.
void diag_warning(Diag *d, Span span, int number, const char *fmt, ...) PRINTF_LIKE(4, 5);
bool diag_warning_is_on(const Diag *d, int number);

// These add to the latest error or warning, unless that was silenced.
void diag_hint(Diag *d, const char *fmt, ...) PRINTF_LIKE(2, 3);
void diag_note(Diag *d, Span span, const char *fmt, ...) PRINTF_LIKE(3, 4);

// Which warnings are on, and which are errors: saved and restored around [@warning "..."].
typedef struct {
    uint64_t on[2], fatal[2];
} WarningState;
WarningState diag_warning_state(const Diag *d);
void diag_set_warning_state(Diag *d, WarningState state);
bool diag_apply_warning_spec(Diag *d, Str spec); // As for -w. False if it is malformed.

size_t diag_error_count(const Diag *d);
void diag_flush(Diag *d); // Writes what is pending to stderr.

#endif
