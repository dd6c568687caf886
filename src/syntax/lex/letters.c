// letters.c: the letters of names. Beyond ASCII they are those of Latin-1 and, from OCaml 5.3,
// Latin-9.
#include "base/encoding.h"
#include "syntax/lex/lexer_state.h"

#include <string.h>

size_t lexer_character_at(const Lexer *l, const char *at, uint32_t *code) {
    *code = 0;
    size_t len = utf8_decode((Str){at, (size_t)(l->end - at)}, code);
    return len ? len : 1;
}

enum {
    S_CARON = 0x160,
    Z_CARON = 0x17D,
    OE = 0x152,
    Y_DIAERESIS = 0x178,
    CAPITAL_SHARP_S = 0x1E9E
};

static TokenKind letter_kind(const Lexer *l, uint32_t code) {
    if (code >= 0xC0 && code <= 0xFF && code != 0xD7 && code != 0xF7)
        return code < 0xDF ? TOK_UIDENT : TOK_LIDENT;
    if (!language_allows(&l->source->language, RELEASE_5_3)) return TOK_EOF;
    if (code == S_CARON + 1 || code == Z_CARON + 1 || code == OE + 1) return TOK_LIDENT;
    bool is_capital = code == S_CARON || code == Z_CARON || code == OE || code == Y_DIAERESIS ||
                      code == CAPITAL_SHARP_S;
    return is_capital ? TOK_UIDENT : TOK_EOF;
}

TokenKind lexer_name_kind_at(const Lexer *l, const char *at) {
    if (is_lower(*at)) return TOK_LIDENT;
    if (is_upper(*at)) return TOK_UIDENT;
    if ((unsigned char)*at < 0x80) return TOK_EOF;
    uint32_t code;
    lexer_character_at(l, at, &code);
    return letter_kind(l, code);
}

// The letter that an ASCII one makes with a combining accent, or 0.
static uint32_t compose(char base, uint32_t accent) {
    static const struct {
        uint32_t accent;
        const char *bases;
        uint32_t capitals[6];
    } accents[] = {
        {0x300, "AEIOU", {0xC0, 0xC8, 0xCC, 0xD2, 0xD9}},
        {0x301, "AEIOUY", {0xC1, 0xC9, 0xCD, 0xD3, 0xDA, 0xDD}},
        {0x302, "AEIOU", {0xC2, 0xCA, 0xCE, 0xD4, 0xDB}},
        {0x303, "ANO", {0xC3, 0xD1, 0xD5}},
        {0x308, "AEIOUY", {0xC4, 0xCB, 0xCF, 0xD6, 0xDC, Y_DIAERESIS}},
        {0x30A, "A", {0xC5}},
        {0x30C, "SZ", {S_CARON, Z_CARON}},
        {0x327, "C", {0xC7}},
    };
    enum { TO_LOWER = 'a' - 'A' };
    for (size_t i = 0; i < COUNT_OF(accents); i++) {
        const char *bases = accents[i].bases;
        const char *found = strchr(bases, is_upper(base) ? base : base - TO_LOWER);
        if (accents[i].accent != accent || !found) continue;
        uint32_t capital = accents[i].capitals[found - bases];
        if (is_upper(base)) return capital;
        return capital == Y_DIAERESIS ? 0xFF : capital + (capital > 0xFF ? 1 : TO_LOWER);
    }
    return 0;
}

Symbol lexer_read_name(Lexer *l) {
    l->buffer.len = 0;
    for (;;) {
        const char *start = l->at;
        while (is_name_byte(*l->at)) l->at++;
        text_add(&l->buffer, start, (size_t)(l->at - start));
        if ((unsigned char)*l->at < 0x80) break;
        uint32_t code;
        size_t len = lexer_character_at(l, l->at, &code);
        bool may_compose = l->at > start && language_allows(&l->source->language, RELEASE_5_3);
        uint32_t composed = may_compose ? compose(l->at[-1], code) : 0;
        if (!composed && letter_kind(l, code) == TOK_EOF) break;
        l->buffer.len -= composed != 0;
        l->at += len;
        utf8_encode(&l->buffer, composed ? composed : code);
    }
    return sym_intern(l->buffer.at, l->buffer.len);
}
