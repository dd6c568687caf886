#include "base/diag.h"

#include "base/diag_print.h"
#include "base/map.h"

#include <string.h>

struct Diag {
    Arena *arena;
    Sources *sources;
    DiagStyle style;
    WarningState warnings;
    bool has_fixed_warnings;
    VEC(Diagnostic *) pending;
    Diagnostic *latest; // NULL if it was silenced.
    Map warned;         // By a hash of span and text: code that is checked twice warns once.
    size_t error_count;
};

Diag *diag_new(Arena *a, Sources *sources) {
    Diag *d = NEW(a, Diag, 1);
    *d = (Diag){.arena = a, .sources = sources, .warnings = warning_defaults()};
    return d;
}

void diag_set_style(Diag *d, DiagStyle style) { d->style = style; }

const Sources *diag_sources(const Diag *d) { return d->sources; }

PRINTF_LIKE(2, 0) static const char *format(Diag *d, const char *fmt, va_list args) {
    Text text = {.arena = d->arena};
    text_vprintf(&text, fmt, args);
    return text_string(&text);
}

static void add(Diag *d, Diagnostic diagnostic) {
    d->latest = arena_copy(d->arena, &diagnostic, 1, sizeof diagnostic);
    VEC_PUSH(d->arena, &d->pending, d->latest);
    if (diagnostic.is_error) d->error_count++;
}

void diag_error(Diag *d, Span span, const char *fmt, ...) {
    va_list args;
    va_start(args, fmt);
    add(d, (Diagnostic){.main = {span, format(d, fmt, args)}, .is_error = true});
    va_end(args);
}

static bool is_new_warning(Diag *d, Message message) {
    uint64_t key = map_hash_mix(map_hash_bytes(message.text, strlen(message.text)),
                                map_pair(message.span.start, message.span.end));
    return map_slot(d->arena, &d->warned, key)->number++ == 0;
}

void diag_warning(Diag *d, Span span, int number, const char *fmt, ...) {
    d->latest = NULL;
    const Source *file = sources_find(d->sources, span.start);
    if (!diag_warning_is_on(d, number) || (file && file->is_library)) return;
    va_list args;
    va_start(args, fmt);
    Message message = {span, format(d, fmt, args)};
    va_end(args);
    if (!is_new_warning(d, message)) return;
    bool is_fatal = warning_is_fatal(&d->warnings, number);
    add(d, (Diagnostic){.main = message, .warning = number, .is_error = is_fatal});
}

bool diag_warning_is_on(const Diag *d, int number) { return warning_is_on(&d->warnings, number); }

void diag_hint(Diag *d, const char *fmt, ...) {
    if (!d->latest) return;
    va_list args;
    va_start(args, fmt);
    VEC_PUSH(d->arena, &d->latest->hints, format(d, fmt, args));
    va_end(args);
}

void diag_note(Diag *d, Span span, const char *fmt, ...) {
    if (!d->latest) return;
    va_list args;
    va_start(args, fmt);
    VEC_PUSH(d->arena, &d->latest->notes, ((Message){span, format(d, fmt, args)}));
    va_end(args);
}

WarningState diag_warning_state(const Diag *d) { return d->warnings; }

void diag_set_warning_state(Diag *d, WarningState state) {
    if (!d->has_fixed_warnings) d->warnings = state;
}

bool diag_apply_warning_spec(Diag *d, Str spec) {
    return d->has_fixed_warnings || warning_apply_spec(&d->warnings, spec);
}

void diag_fix_warnings(Diag *d) { d->has_fixed_warnings = true; }

size_t diag_error_count(const Diag *d) { return d->error_count; }

void diag_render(Diag *d, Text *out) {
    for (size_t i = 0; i < d->pending.len; i++)
        diag_print(out, d->sources, d->pending.at[i], d->style);
    d->pending.len = 0;
    d->latest = NULL;
}
