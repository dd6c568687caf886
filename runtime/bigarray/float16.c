// float16.c: IEEE 754's binary16, which has a sign, 5 bits of exponent and 10 of fraction.
#include "runtime/bigarray/primitives.h"

#include <math.h>

enum {
    HALF_SIGN = 0x8000,
    HALF_INFINITY = 0x7c00,
    HALF_NAN = 0x7e00,
    HALF_FRACTION_BITS = 10,
    HALF_UNIT = 1 << HALF_FRACTION_BITS,
    HALF_BIAS = 15,
};

double fecho_bigarray_float_of_half(int64_t half) {
    int64_t exponent = (half & HALF_INFINITY) >> HALF_FRACTION_BITS, fraction = half % HALF_UNIT;
    double magnitude = (double)fraction * 0x1p-24;
    if ((half & HALF_INFINITY) == HALF_INFINITY)
        magnitude = fraction ? NAN : INFINITY;
    else if (exponent > 0)
        magnitude = (double)((HALF_UNIT + fraction) << exponent) * 0x1p-25;
    return half & HALF_SIGN ? -magnitude : magnitude;
}

// As in OCaml, the number is rounded to single precision first. A fraction that rounds up to 2
// carries into the exponent.
int64_t fecho_bigarray_half_of_float(double number) {
    int64_t sign = signbit(number) ? HALF_SIGN : 0;
    double magnitude = fabsf((float)number);
    if (isnan(magnitude)) return sign | HALF_NAN;
    if (magnitude >= 0x1p16) return sign | HALF_INFINITY;
    if (magnitude < 0x1p-14) return sign | (int64_t)rint(magnitude * 0x1p24);
    int exponent = 0;
    int64_t fraction = (int64_t)rint(frexp(magnitude, &exponent) * 2 * HALF_UNIT) - HALF_UNIT;
    return sign | ((int64_t)(exponent - 1 + HALF_BIAS) * HALF_UNIT + fraction);
}
