#include "base/literal_print.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void literal_print_float(Text *out, double number) {
    if (!isfinite(number)) {
        text_puts(out, isnan(number) ? "nan" : number > 0 ? "infinity" : "neg_infinity");
        return;
    }
    char digits[32];
    for (int precision = 12; precision <= 18; precision += 3) {
        snprintf(digits, sizeof digits, "%.*g", precision, number);
        if (strtod(digits, NULL) == number) break;
    }
    text_puts(out, digits);
    if (digits[strspn(digits, "-0123456789")] == '\0') text_putc(out, '.');
}

static void print_escaped(Text *out, unsigned char c, unsigned char quote) {
    static const char special[] = "\\\n\t\r\b", letters[] = "\\ntrb";
    const char *found = c != 0 ? strchr(special, c) : NULL;
    if (found || c == quote) {
        text_printf(out, "\\%c", found ? letters[found - special] : quote);
    } else if (c < ' ' || c == 127 || (c > 127 && quote == '\'')) {
        text_printf(out, "\\%03u", c);
    } else {
        text_putc(out, (char)c);
    }
}

void literal_print_char(Text *out, unsigned char c) {
    text_putc(out, '\'');
    print_escaped(out, c, '\'');
    text_putc(out, '\'');
}

void literal_print_string(Text *out, Str bytes) {
    text_putc(out, '"');
    for (size_t i = 0; i < bytes.len; i++) print_escaped(out, (unsigned char)bytes.at[i], '"');
    text_putc(out, '"');
}
