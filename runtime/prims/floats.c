// floats.c: prints, reads and takes apart floats.
#include "runtime/prims/make.h"
#include "runtime/prims/primitives.h"

#include <limits.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

// C code in the program may choose a locale, which must change no float's text.
#if defined(LC_GLOBAL_LOCALE) && !defined(__wasi__)
static locale_t enter_c_locale(void) {
    static locale_t plain;
    if (!plain) plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return uselocale(plain);
}
#define IN_C_LOCALE(statement)              \
    do {                                    \
        locale_t chosen = enter_c_locale(); \
        statement;                          \
        uselocale(chosen);                  \
    } while (0)
#else
#define IN_C_LOCALE(statement) statement
#endif

static int print_in_locale(char *text, size_t room, int conversion, int precision, double number) {
    switch (conversion) {
    case 'e': return snprintf(text, room, "%.*e", precision, number);
    case 'E': return snprintf(text, room, "%.*E", precision, number);
    case 'f': return snprintf(text, room, "%.*f", precision, number);
    case 'F': return snprintf(text, room, "%.*F", precision, number);
    case 'G': return snprintf(text, room, "%.*G", precision, number);
    default: return snprintf(text, room, "%.*g", precision, number);
    }
}

static int print_float(char *text, size_t room, int conversion, int precision, double number) {
    int length;
    IN_C_LOCALE(length = print_in_locale(text, room, conversion, precision, number));
    return length;
}

value fecho_float_format(value conversion, value precision, value number) {
    if (value_to_int(precision) > INT_MAX / 2) return VALUE_NO_MEMORY;
    int letter = (int)value_to_int(conversion);
    int digits = value_to_int(precision) < 0 ? -1 : (int)value_to_int(precision);
    double x = value_double_at(number, 0);
    char text[64];
    int length = print_float(text, sizeof text, letter, digits, x);
    if (length < 0) return VALUE_NO_MEMORY;
    value string = fecho_bytes_create(value_of_int(length));
    if (string == VALUE_NO_MEMORY) return string;
    // A string's padding starts with a zero, so the terminator does no harm.
    if ((size_t)length < sizeof text)
        memcpy(value_bytes(string), text, (size_t)length);
    else
        print_float(value_bytes(string), (size_t)length + 1, letter, digits, x);
    return string;
}

value fecho_float_parse(value string) {
    size_t length = value_string_length(string);
    char *text = fecho_os_resize(NULL, length + 1);
    char *end = text;
    for (size_t i = 0; i < length; i++)
        if (value_bytes(string)[i] != '_') *end++ = value_bytes(string)[i];
    *end = '\0';
    char *stop;
    double number;
    IN_C_LOCALE(number = strtod(text, &stop));
    bool is_whole = stop == end && end != text;
    free(text);
    return is_whole ? make_some(make_float(number)) : VALUE_NONE;
}

double fecho_float_ldexp(double x, intptr_t exponent) {
    const int far = 10000; // Past any exponent that makes a difference.
    return ldexp(x, exponent > far ? far : exponent < -far ? -far : (int)exponent);
}

double fecho_float_mantissa(double x) {
    int exponent;
    return frexp(x, &exponent);
}

intptr_t fecho_float_exponent(double x) {
    int exponent = 0;
    if (isfinite(x)) (void)frexp(x, &exponent);
    return exponent;
}
