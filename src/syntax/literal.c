#include "syntax/literal.h"

#include "base/arena.h"

#include <stdlib.h>

static unsigned base_of_prefix(char letter) {
    switch (letter | 0x20) {
    case 'x': return 16;
    case 'o': return 8;
    case 'b': return 2;
    default: return 10;
    }
}

bool literal_int(Str text, unsigned bits, int64_t *value) {
    bool is_negative = text.at[0] == '-';
    size_t i = is_negative;
    unsigned base = text.len > i + 2 && text.at[i] == '0' ? base_of_prefix(text.at[i + 1]) : 10;
    if (base != 10) i += 2;

    uint64_t sign_bit = UINT64_C(1) << (bits - 1);
    uint64_t mask = sign_bit + (sign_bit - 1);
    uint64_t limit = base == 10 ? sign_bit : mask;
    uint64_t magnitude = 0;
    for (; i < text.len; i++) {
        char c = text.at[i];
        if (c == '_') continue;
        unsigned digit = (unsigned)(c <= '9' ? c - '0' : (c | 0x20) - 'a' + 10);
        if (magnitude > (limit - digit) / base) return false;
        magnitude = magnitude * base + digit;
    }
    uint64_t word = (is_negative ? 0 - magnitude : magnitude) & mask;
    *value = (int64_t)((word ^ sign_bit) - sign_bit);
    return true;
}

double literal_float(Str text) {
    Arena scratch = {0};
    char *digits = NEW(&scratch, char, text.len + 1);
    size_t len = 0;
    for (size_t i = 0; i < text.len; i++)
        if (text.at[i] != '_') digits[len++] = text.at[i];
    double value = strtod(digits, NULL);
    arena_free(&scratch);
    return value;
}
