// md5.c: <caml/md5.h>, by RFC 1321. Every host is little-endian, as the algorithm is.
#include "runtime/prims/mix.h"
#include "runtime/stubs/stubs.h"

#include "runtime/include/caml/md5.h"

// Entry i is the first 32 bits of the fraction of |sin (i + 1)|.
static const uint32_t md5_sines[64] = {
    0xd76aa478, 0xe8c7b756, 0x242070db, 0xc1bdceee, 0xf57c0faf, 0x4787c62a, 0xa8304613, 0xfd469501,
    0x698098d8, 0x8b44f7af, 0xffff5bb1, 0x895cd7be, 0x6b901122, 0xfd987193, 0xa679438e, 0x49b40821,
    0xf61e2562, 0xc040b340, 0x265e5a51, 0xe9b6c7aa, 0xd62f105d, 0x02441453, 0xd8a1e681, 0xe7d3fbc8,
    0x21e1cde6, 0xc33707d6, 0xf4d50d87, 0x455a14ed, 0xa9e3e905, 0xfcefa3f8, 0x676f02d9, 0x8d2a4c8a,
    0xfffa3942, 0x8771f681, 0x6d9d6122, 0xfde5380c, 0xa4beea44, 0x4bdecfa9, 0xf6bb4b60, 0xbebfbc70,
    0x289b7ec6, 0xeaa127fa, 0xd4ef3085, 0x04881d05, 0xd9d4d039, 0xe6db99e5, 0x1fa27cf8, 0xc4ac5665,
    0xf4292244, 0x432aff97, 0xab9423a7, 0xfc93a039, 0x655b59c3, 0x8f0ccc92, 0xffeff47d, 0x85845dd1,
    0x6fa87e4f, 0xfe2ce6e0, 0xa3014314, 0x4e0811a1, 0xf7537e82, 0xbd3af235, 0x2ad7d2bb, 0xeb86d391,
};

static void md5_take_block(struct MD5Context *context) {
    static const unsigned char turns[4][4] = {
        {7, 12, 17, 22}, {5, 9, 14, 20}, {4, 11, 16, 23}, {6, 10, 15, 21}};
    static const unsigned char first_word[4] = {0, 1, 5, 0};
    static const unsigned char word_step[4] = {1, 5, 3, 7};
    uint32_t words[16];
    memcpy(words, context->block, sizeof words);
    uint32_t *state = context->state;
    uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
    for (unsigned i = 0; i < 64; i++) {
        unsigned pass = i / 16;
        const uint32_t mixes[4] = {(b & c) | (~b & d), (b & d) | (c & ~d), b ^ c ^ d, c ^ (b | ~d)};
        uint32_t sum =
            a + mixes[pass] + md5_sines[i] + words[(first_word[pass] + word_step[pass] * i) % 16];
        a = d;
        d = c;
        c = b;
        b += rotate_left(sum, turns[pass][i % 4]);
    }
    state[0] += a;
    state[1] += b;
    state[2] += c;
    state[3] += d;
}

void caml_MD5Init(struct MD5Context *context) {
    *context = (struct MD5Context){.state = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476}};
}

void caml_MD5Update(struct MD5Context *context, const unsigned char *bytes, uintnat length) {
    while (length > 0) {
        size_t used = context->length % sizeof context->block;
        size_t count = size_min(length, sizeof context->block - used);
        memcpy(context->block + used, bytes, count);
        context->length += count;
        bytes += count;
        length -= count;
        if (used + count == sizeof context->block) md5_take_block(context);
    }
}

void caml_MD5Final(unsigned char digest[16], struct MD5Context *context) {
    static const unsigned char padding[64] = {0x80};
    uint64_t bits = 8 * context->length;
    caml_MD5Update(context, padding, 1 + (size_t)(55 - context->length) % sizeof padding);
    caml_MD5Update(context, (const unsigned char *)&bits, sizeof bits);
    memcpy(digest, context->state, sizeof context->state);
}

void caml_md5_block(unsigned char digest[16], const void *bytes, uintnat length) {
    struct MD5Context context;
    caml_MD5Init(&context);
    caml_MD5Update(&context, bytes, length);
    caml_MD5Final(digest, &context);
}
