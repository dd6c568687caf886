#include "base/warning.h"

#include <ctype.h>
#include <string.h>

#define AS_INFO(id, number, ...) [number] = {__VA_ARGS__},
static const struct {
    const char *name, *letters;
} warnings[WARNING_LAST + 1] = {WARNINGS(AS_INFO)};

static bool has_bit(const uint64_t *bits, int number) {
    return number >= 0 && number <= WARNING_LAST && (bits[number / 64] >> number % 64 & 1);
}

bool warning_is_on(const WarningState *state, int number) { return has_bit(state->on, number); }

bool warning_is_fatal(const WarningState *state, int number) {
    return has_bit(state->fatal, number);
}

const char *warning_name(int number) {
    return number >= 0 && number <= WARNING_LAST ? warnings[number].name : NULL;
}

// `sign` is + (on), - (off) or @ (on, as an error).
static void set_warning(WarningState *state, char sign, int number) {
    uint64_t bit = UINT64_C(1) << number % 64;
    if (sign == '-')
        state->on[number / 64] &= ~bit;
    else
        state->on[number / 64] |= bit;
    if (sign == '@') state->fatal[number / 64] |= bit;
}

static void set_letter(WarningState *state, char sign, int letter) {
    for (int number = 1; number <= WARNING_LAST; number++) {
        const char *letters = warnings[number].letters;
        if (letter == 'a' || (letters && strchr(letters, letter))) set_warning(state, sign, number);
    }
}

static bool is_sign(char c) { return c == '+' || c == '-' || c == '@'; }

static bool apply_name(WarningState *state, Str spec) {
    char sign = '+';
    if (spec.len > 0 && is_sign(spec.at[0])) {
        sign = spec.at[0];
        spec = (Str){spec.at + 1, spec.len - 1};
    }
    for (int number = 1; number <= WARNING_LAST; number++) {
        const char *name = warnings[number].name;
        if (!name || strlen(name) != spec.len || memcmp(name, spec.at, spec.len) != 0) continue;
        set_warning(state, sign, number);
        return true;
    }
    return false;
}

// -1 if there is no number at `*at`.
static int read_number(Str spec, size_t *at) {
    int number = -1;
    for (; *at < spec.len && isdigit((unsigned char)spec.at[*at]); ++*at)
        number = MIN(MAX(number, 0) * 10 + (spec.at[*at] - '0'), WARNING_LAST + 1);
    return number;
}

// item = letter | sign letter | sign number [".." number]
static bool apply_item(WarningState *state, Str spec, size_t *at) {
    char sign = 0;
    if (is_sign(spec.at[*at])) sign = spec.at[(*at)++];
    if (*at < spec.len && isalpha((unsigned char)spec.at[*at])) {
        unsigned char letter = (unsigned char)spec.at[(*at)++];
        if (!sign) sign = isupper(letter) ? '+' : '-';
        set_letter(state, sign, tolower(letter));
        return true;
    }
    int first = read_number(spec, at), last = first;
    if (*at + 1 < spec.len && spec.at[*at] == '.' && spec.at[*at + 1] == '.') {
        *at += 2;
        last = read_number(spec, at);
    }
    if (!sign || first < 0 || last < first) return false;
    for (int number = first; number <= MIN(last, WARNING_LAST); number++)
        set_warning(state, sign, number);
    return true;
}

bool warning_apply_spec(WarningState *state, Str spec) {
    if (apply_name(state, spec)) return true;
    WarningState changed = *state;
    for (size_t at = 0; at < spec.len;)
        if (!apply_item(&changed, spec, &at)) return false;
    *state = changed;
    return true;
}

WarningState warning_defaults(void) {
    static const char spec[] = "+a-4-7-9-27-29-30-32..42-44-45-48-50-60-66..70";
    WarningState state = {{0}, {0}};
    warning_apply_spec(&state, (Str){spec, sizeof spec - 1});
    return state;
}
