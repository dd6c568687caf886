#include "exec/formats/md5.h"

#include "base/text.h"

#include <math.h>
#include <string.h>

enum { BLOCK_BYTES = 64, BLOCK_WORDS = 16, STEPS = 64, LENGTH_BYTES = 8 };

typedef struct {
    uint32_t state[4];
    uint32_t sines[STEPS];
} Md5;

static uint32_t rotate_left(uint32_t x, unsigned count) { return x << count | x >> (32 - count); }

static uint32_t little_endian(const unsigned char *b) {
    return b[0] | (uint32_t)b[1] << 8 | (uint32_t)b[2] << 16 | (uint32_t)b[3] << 24;
}

static void add_block(Md5 *m, const unsigned char *block) {
    // By round: the first word that it takes, the stride to the next, and its four rotations.
    static const struct {
        unsigned first, stride, rotations[4];
    } rounds[] = {{0, 1, {7, 12, 17, 22}},
                  {1, 5, {5, 9, 14, 20}},
                  {5, 3, {4, 11, 16, 23}},
                  {0, 7, {6, 10, 15, 21}}};
    uint32_t a = m->state[0], b = m->state[1], c = m->state[2], d = m->state[3];
    for (size_t step = 0; step < STEPS; step++) {
        size_t round = step / BLOCK_WORDS;
        const uint32_t mixes[] = {(b & c) | (~b & d), (d & b) | (~d & c), b ^ c ^ d, c ^ (b | ~d)};
        size_t word = (rounds[round].first + rounds[round].stride * step) % BLOCK_WORDS;
        uint32_t sum = a + mixes[round] + m->sines[step] + little_endian(block + 4 * word);
        a = d;
        d = c;
        c = b;
        b += rotate_left(sum, rounds[round].rotations[step % 4]);
    }
    m->state[0] += a;
    m->state[1] += b;
    m->state[2] += c;
    m->state[3] += d;
}

Str md5_of(Arena *a, Str bytes) {
    Md5 m = {.state = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476}};
    for (int i = 0; i < STEPS; i++) m.sines[i] = (uint32_t)ldexp(fabs(sin(i + 1)), 32);
    size_t rest = bytes.len % BLOCK_BYTES, whole = bytes.len - rest;
    for (size_t at = 0; at < whole; at += BLOCK_BYTES)
        add_block(&m, (const unsigned char *)bytes.at + at);

    unsigned char tail[2 * BLOCK_BYTES] = {0};
    if (rest > 0) memcpy(tail, bytes.at + whole, rest);
    tail[rest] = 0x80;
    size_t end = rest < BLOCK_BYTES - LENGTH_BYTES ? BLOCK_BYTES : 2 * BLOCK_BYTES;
    for (size_t i = 0; i < LENGTH_BYTES; i++)
        tail[end - LENGTH_BYTES + i] = (unsigned char)((uint64_t)bytes.len * 8 >> 8 * i);
    for (size_t at = 0; at < end; at += BLOCK_BYTES) add_block(&m, tail + at);

    char *digest = NEW(a, char, MD5_BYTES);
    for (size_t i = 0; i < MD5_BYTES; i++) digest[i] = (char)(m.state[i / 4] >> 8 * (i % 4));
    return (Str){digest, MD5_BYTES};
}

const char *md5_in_hex(Arena *a, Str bytes) {
    Str digest = md5_of(a, bytes);
    Text hex = {.arena = a};
    for (size_t i = 0; i < digest.len; i++) text_printf(&hex, "%02x", (unsigned char)digest.at[i]);
    return text_string(&hex);
}
