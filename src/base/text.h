// text.h: a growable string. All output is built in one, so none is ever half written.
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/vec.h"

#include <stdarg.h>

// {.arena = a} is empty.
typedef struct {
    Arena *arena;
    char *at;
    size_t len, cap;
} Text;

void text_add(Text *t, const char *bytes, size_t len);
void text_putc(Text *t, char c);
void text_puts(Text *t, const char *string);
void text_int(Text *t, int64_t number);
void text_spaces(Text *t, size_t count);
void text_printf(Text *t, const char *fmt, ...) PRINTF_LIKE(2, 3);
void text_vprintf(Text *t, const char *fmt, va_list args) PRINTF_LIKE(2, 0);

// Adds `bytes` as an OCaml string literal, quotes included.
void text_quote(Text *t, Str bytes);

// The contents with a final NUL, valid until the next addition.
char *text_string(Text *t);

bool str_eq(Str a, Str b);
bool str_starts_with(Str text, const char *start);

// The parts of `text` between spaces, tabs and newlines.
StringVec str_words(Arena *a, const char *text);

#endif
