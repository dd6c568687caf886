#include "base/encoding.h"

#include <string.h>

enum { HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, LAST_SURROGATE = 0xDFFF };
enum { BYTE_ORDER_MARK = 0xFEFF, LAST_CODE = 0x10FFFF };

static bool is_scalar(uint32_t code) {
    return code <= LAST_CODE && (code < HIGH_SURROGATE || code > LAST_SURROGATE);
}

size_t utf8_decode(Str bytes, uint32_t *code) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (bytes.len == 0) return 0;
    unsigned char first = (unsigned char)bytes.at[0];
    *code = first;
    if (first < 0x80) return 1;
    size_t len = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : 2;
    if (first < 0xC0 || first > 0xF7 || len > bytes.len) return 0;
    uint32_t value = first & (0x7FU >> len);
    for (size_t i = 1; i < len; i++) {
        if ((bytes.at[i] & 0xC0) != 0x80) return 0;
        value = value << 6 | (bytes.at[i] & 0x3F);
    }
    if (value < least[len] || !is_scalar(value)) return 0;
    *code = value;
    return len;
}

void utf8_encode(Text *out, uint32_t code) {
    static const unsigned char lead[] = {0, 0xC0, 0xE0, 0xF0};
    unsigned rest = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    text_putc(out, (char)(lead[rest] | code >> 6 * rest));
    while (rest-- > 0) text_putc(out, (char)(0x80 | (code >> 6 * rest & 0x3F)));
}

typedef struct {
    size_t width;
    bool is_big_endian;
} WideEncoding;

static uint32_t unit_at(Str bytes, size_t offset, WideEncoding encoding) {
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.width; i++) {
        size_t index = encoding.is_big_endian ? i : encoding.width - 1 - i;
        unit = unit << 8 | (unsigned char)bytes.at[offset + index];
    }
    return unit;
}

// Without a mark, the first character tells: a program starts with ASCII, and never with NUL.
static bool is_written_in(Str bytes, WideEncoding encoding) {
    if (bytes.len < encoding.width) return false;
    uint32_t first = unit_at(bytes, 0, encoding);
    return first == BYTE_ORDER_MARK || (first > 0 && first < 0x80);
}

static const char *decode_wide(Text *out, Str bytes, WideEncoding encoding) {
    const char *damaged = encoding.width == 2 ? "it starts as UTF-16 text, but is not valid UTF-16"
                                              : "it starts as UTF-32 text, but is not valid UTF-32";
    if (bytes.len % encoding.width != 0) return damaged;
    for (size_t i = 0; i < bytes.len; i += encoding.width) {
        uint32_t code = unit_at(bytes, i, encoding);
        bool starts_pair = encoding.width == 2 && code >= HIGH_SURROGATE && code < LOW_SURROGATE;
        if (starts_pair && i + 2 < bytes.len) {
            i += 2;
            uint32_t low = unit_at(bytes, i, encoding);
            if (low < LOW_SURROGATE || low > LAST_SURROGATE) return damaged;
            code = 0x10000 + ((code - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE);
        }
        if (!is_scalar(code)) return damaged;
        utf8_encode(out, code);
    }
    return NULL;
}

// A lone CR ends a line only in a file with no LF at all; elsewhere it may be part of a string.
static Str normalise_newlines(Arena *a, Str text) {
    if (!memchr(text.at, '\r', text.len)) return text;
    bool has_line_feeds = memchr(text.at, '\n', text.len) != NULL;
    char *out = NEW(a, char, text.len + 1);
    size_t len = 0;
    for (size_t i = 0; i < text.len; i++) {
        char c = text.at[i];
        if (c == '\n')
            while (len > 0 && out[len - 1] == '\r') len--;
        if (c == '\r' && !has_line_feeds) c = '\n';
        out[len++] = c;
    }
    return (Str){out, len};
}

const char *encoding_normalise(Arena *a, Str bytes, Str *text) {
    static const WideEncoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < COUNT_OF(wide); i++) {
        if (!is_written_in(bytes, wide[i])) continue;
        Text decoded = {.arena = a};
        const char *problem = decode_wide(&decoded, bytes, wide[i]);
        if (problem) return problem;
        bytes = (Str){text_string(&decoded), decoded.len};
        break;
    }
    uint32_t first;
    size_t first_len = utf8_decode(bytes, &first);
    if (first_len && first == BYTE_ORDER_MARK)
        bytes = (Str){bytes.at + first_len, bytes.len - first_len};
    *text = bytes.len ? normalise_newlines(a, bytes) : (Str){"", 0};
    return NULL;
}
