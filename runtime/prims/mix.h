// mix.h: the steps of MurmurHash3, as OCaml takes them for numbers and strings.
#ifndef RUNTIME_MIX_H
#define RUNTIME_MIX_H

#include "runtime/value.h"

static inline uint32_t rotate_left(uint32_t x, unsigned n) { return x << n | x >> (32 - n); }

static inline uint32_t hash_mix(uint32_t hash, uint32_t data) {
    data = rotate_left(data * 0xcc9e2d51U, 15) * 0x1b873593U;
    return rotate_left(hash ^ data, 13) * 5 + 0xe6546b64U;
}

// A number that fits 32 bits folds to itself.
static inline uint32_t hash_fold_word(int64_t n) { return (uint32_t)(n >> 32 ^ n >> 63 ^ n); }

// All nans hash alike, and so do both zeros.

static inline uint32_t hash_mix_float(uint32_t hash, double number) {
    uint64_t bits = 0;
    if (number != number)
        bits = 0x7ff0000000000001U;
    else if (number != 0)
        memcpy(&bits, &number, sizeof bits);
    return hash_mix(hash_mix(hash, (uint32_t)bits), (uint32_t)(bits >> 32));
}

static inline uint32_t hash_mix_single(uint32_t hash, float number) {
    uint32_t bits = 0;
    if (number != number)
        bits = 0x7f800001U;
    else if (number != 0)
        memcpy(&bits, &number, sizeof bits);
    return hash_mix(hash, bits);
}

static inline uint32_t little_endian_at(const unsigned char *b) {
    return b[0] | (uint32_t)b[1] << 8 | (uint32_t)b[2] << 16 | (uint32_t)b[3] << 24;
}

static inline uint32_t hash_mix_string(uint32_t hash, value string) {
    const unsigned char *bytes = (const unsigned char *)value_bytes(string);
    size_t length = value_string_length(string);
    size_t i = 0;
    for (; i + 4 <= length; i += 4) hash = hash_mix(hash, little_endian_at(bytes + i));
    // The padding supplies the zeros that complete the last group.
    if (i < length) hash = hash_mix(hash, little_endian_at(bytes + i) & 0xffffff);
    return hash ^ (uint32_t)length;
}

#endif
