// format.c: the common conversions of Printf, read from the text of a format.
//   conversion = "%" {"-" | "+" | " " | "0"} [width] ["." precision] letter
#include "teach/eval/evaluator.h"

#include "base/literal_print.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SPEC_BYTES = 8 };

typedef struct {
    Str spec; // Between the % and the letter.
    char letter;
} Conversion;

// Reads the one at `*at`, and moves past it. A format's text ends with a NUL.
static Conversion read_conversion(const char **at) {
    const char *spec = *at + 1;
    size_t len = strspn(spec, "-+ 0123456789.");
    *at = spec + len + (spec[len] != '\0');
    return (Conversion){{spec, len}, spec[len]};
}

static bool takes_argument(Conversion c) { return c.letter != '%' && c.letter != '!'; }

int format_arity(Str format) {
    int arity = 0;
    const char *end = format.at + format.len;
    for (const char *at = format.at; (at = memchr(at, '%', (size_t)(end - at)));) {
        Conversion c = read_conversion(&at);
        if (c.letter == '\0' || !strchr("diuxXosScCbBfeg%!", c.letter)) return -1;
        if (c.spec.len > MOST_SPEC_BYTES) return -1;
        arity += takes_argument(c);
    }
    return arity;
}

// %R is what string_of_float does. No program's format can hold it.
static void add_plain_float(Text *out, double real) {
    size_t start = out->len;
    text_printf(out, "%.12g", real);
    const char *digits = text_string(out) + start;
    if (digits[strspn(digits, "-0123456789")] == '\0') text_putc(out, '.');
}

static void add_text(Text *out, Conversion c, Value v) {
    switch (c.letter) {
    case 's': text_add(out, v.string->bytes, v.string->len); break;
    case 'S': text_quote(out, (Str){v.string->bytes, v.string->len}); break;
    case 'c': text_putc(out, (char)v.integer); break;
    case 'C': literal_print_char(out, (unsigned char)v.integer); break;
    case 'R': add_plain_float(out, v.real); break;
    default: text_puts(out, is_true(v) ? "true" : "false"); break;
    }
}

static void add_padded(Text *out, Conversion c, Value v) {
    Text text = {.arena = out->arena};
    add_text(&text, c, v);
    size_t flags = MIN(strspn(c.spec.at, "-+ 0"), c.spec.len);
    size_t width = c.letter == 'c' || c.letter == 'C' ? 0 : strtoul(c.spec.at + flags, NULL, 10);
    size_t padding = width - MIN(width, text.len);
    bool is_left_aligned = memchr(c.spec.at, '-', flags) != NULL;
    if (!is_left_aligned) text_spaces(out, padding);
    text_add(out, text.at, text.len);
    if (is_left_aligned) text_spaces(out, padding);
}

// For numbers OCaml's conversions are C's, which are handed a specification that was checked above.
#if defined(__GNUC__)
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
#endif
static void add_number(Text *out, Conversion c, Value v) {
    const char *format = arena_printf(out->arena, "%%%.*s%s%c", (int)c.spec.len, c.spec.at,
                                      v.kind == VALUE_INT ? "ll" : "", c.letter);
    if (v.kind == VALUE_FLOAT) {
        text_printf(out, format, v.real);
    } else if (c.letter == 'd' || c.letter == 'i') {
        text_printf(out, format, (long long)v.integer);
    } else {
        text_printf(out, format, (unsigned long long)v.integer << 1 >> 1);
    }
}

void format_apply(Text *out, Str format, const Value *args) {
    for (const char *at = format.at; at < format.at + format.len;) {
        if (*at != '%') {
            text_putc(out, *at++);
            continue;
        }
        Conversion c = read_conversion(&at);
        if (c.letter == '%') text_putc(out, '%');
        if (takes_argument(c))
            (strchr("sScCbBR", c.letter) ? add_padded : add_number)(out, c, *args++);
    }
}
