#include "base/text.h"

#include <stdio.h>
#include <string.h>

// Makes room for `more` bytes and a NUL.
static void reserve(Text *t, size_t more) {
    if (t->len + more < t->cap) return;
    t->cap = MAX(2 * t->cap, t->len + more + 32);
    char *moved = NEW(t->arena, char, t->cap);
    if (t->len > 0) memcpy(moved, t->at, t->len);
    t->at = moved;
}

void text_add(Text *t, const char *bytes, size_t len) {
    if (len == 0) return;
    reserve(t, len);
    memcpy(t->at + t->len, bytes, len);
    t->len += len;
}

void text_putc(Text *t, char c) {
    reserve(t, 1);
    t->at[t->len++] = c;
}

void text_puts(Text *t, const char *string) { text_add(t, string, strlen(string)); }

void text_int(Text *t, int64_t number) {
    char digits[20];
    size_t first = sizeof digits;
    uint64_t rest = number < 0 ? -(uint64_t)number : (uint64_t)number;
    do {
        digits[--first] = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest > 0);
    if (number < 0) text_putc(t, '-');
    text_add(t, digits + first, sizeof digits - first);
}

void text_spaces(Text *t, size_t count) {
    for (size_t i = 0; i < count; i++) text_putc(t, ' ');
}

void text_printf(Text *t, const char *fmt, ...) {
    va_list args;
    va_start(args, fmt);
    text_vprintf(t, fmt, args);
    va_end(args);
}

void text_vprintf(Text *t, const char *fmt, va_list args) {
    va_list again;
    va_copy(again, args);
    reserve(t, 0);
    int len = vsnprintf(t->at + t->len, t->cap - t->len, fmt, args);
    if (len < 0) diag_bug("cannot format \"%s\"", fmt);
    if (t->len + (size_t)len >= t->cap) {
        reserve(t, (size_t)len);
        vsnprintf(t->at + t->len, t->cap - t->len, fmt, again);
    }
    t->len += (size_t)len;
    va_end(again);
}

void text_quote(Text *t, Str bytes) {
    text_putc(t, '"');
    for (size_t i = 0; i < bytes.len; i++) {
        unsigned char c = (unsigned char)bytes.at[i];
        switch (c) {
        case '"': text_puts(t, "\\\""); break;
        case '\\': text_puts(t, "\\\\"); break;
        case '\n': text_puts(t, "\\n"); break;
        case '\r': text_puts(t, "\\r"); break;
        case '\t': text_puts(t, "\\t"); break;
        default: c<' ' || c> '~' ? text_printf(t, "\\%03d", c) : text_putc(t, (char)c);
        }
    }
    text_putc(t, '"');
}

char *text_string(Text *t) {
    reserve(t, 0);
    t->at[t->len] = '\0';
    return t->at;
}

bool str_eq(Str a, Str b) {
    return a.len == b.len && (a.len == 0 || memcmp(a.at, b.at, a.len) == 0);
}

bool str_starts_with(Str text, const char *start) {
    size_t len = strlen(start);
    return text.len >= len && str_eq((Str){text.at, len}, (Str){start, len});
}

StringVec str_words(Arena *a, const char *text) {
    static const char blanks[] = " \t\r\n";
    StringVec words = {0};
    for (size_t len; *(text += strspn(text, blanks)); text += len) {
        len = strcspn(text, blanks);
        VEC_PUSH(a, &words, arena_string(a, text, len));
    }
    return words;
}
