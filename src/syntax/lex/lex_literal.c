// lex_literal.c: numbers, characters, strings and comments.
#include "base/encoding.h"
#include "syntax/lex/lexer_state.h"

#include <string.h>

enum { NOT_A_DIGIT = 99 };

static unsigned digit_value(char c) {
    if (is_digit(c)) return (unsigned)(c - '0');
    char lower = (char)(c | 0x20);
    return lower >= 'a' && lower <= 'f' ? (unsigned)(lower - 'a' + 10) : NOT_A_DIGIT;
}

static void skip_digits(Lexer *l, unsigned base) {
    while (digit_value(*l->at) < base || *l->at == '_') l->at++;
}

static unsigned skip_base_prefix(Lexer *l) {
    if (l->at[0] != '0') return 10;
    char letter = (char)(l->at[1] | 0x20);
    unsigned base = letter == 'x' ? 16 : letter == 'o' ? 8 : letter == 'b' ? 2 : 10;
    if (base == 10 || digit_value(l->at[2]) >= base) return 10;
    l->at += 2;
    return base;
}

static bool skip_exponent(Lexer *l, char letter) {
    if ((*l->at | 0x20) != letter) return false;
    const char *digits = l->at + 1 + (l->at[1] == '+' || l->at[1] == '-');
    if (!is_digit(*digits)) return false;
    l->at = digits;
    skip_digits(l, 10);
    return true;
}

void lex_number(Lexer *l) {
    const char *start = l->at;
    unsigned base = skip_base_prefix(l);
    skip_digits(l, base);
    bool is_float = false;
    if (base >= 10) {
        is_float = *l->at == '.';
        l->at += is_float;
        skip_digits(l, base);
        if (skip_exponent(l, base == 16 ? 'p' : 'e')) is_float = true;
    }
    const char *digits_end = l->at;
    while (is_name_byte(*l->at)) l->at++;
    bool has_suffix = l->at > digits_end;
    char letter = (char)(*digits_end | 0x20);
    if (has_suffix && (l->at > digits_end + 1 || letter < 'g' || letter > 'z')) {
        diag_error(l->diag, lexer_span(l, start, l->at), "Invalid literal %.*s",
                   (int)MIN(l->at - start, 40), start);
        diag_hint(l->diag, "`%c` is not a digit of this number.", *digits_end);
        lexer_abort(l);
    }
    Symbol digits = sym_intern(start, (size_t)(digits_end - start));
    lexer_emit(l, is_float ? TOK_FLOAT : TOK_INT, start, digits);
    if (has_suffix) VEC_LAST(l->tokens).suffix = *digits_end;
}

// The value of exactly `count` digits, or -1.
static int read_digits(const char *at, int count, unsigned base) {
    unsigned value = 0;
    for (int i = 0; i < count; i++) {
        if (digit_value(at[i]) >= base) return -1;
        value = value * base + digit_value(at[i]);
    }
    return (int)value;
}

// The code of the escape whose backslash is at `at`, or -1. It may be above 255.
static int read_escape(const char *at, const char **end) {
    static const char letters[] = "\\\"' ntbr", meanings[] = "\\\"' \n\t\b\r";
    const char *letter = at[1] ? strchr(letters, at[1]) : NULL;
    int code = letter         ? meanings[letter - letters]
               : at[1] == 'x' ? read_digits(at + 2, 2, 16)
               : at[1] == 'o' ? read_digits(at + 2, 3, 8)
                              : read_digits(at + 1, 3, 10);
    if (code >= 0) *end = at + (letter ? 2 : at[1] == 'o' ? 5 : 4);
    return code;
}

static void check_byte(Lexer *l, int code, const char *start, const char *end) {
    if (code <= UINT8_MAX) return;
    diag_error(l->diag, lexer_span(l, start, end),
               "Illegal escape %.*s: %d is outside the range of characters, 0 to 255",
               (int)(end - start), start, code);
    lexer_abort(l);
}

// \u{X...}
static bool lex_unicode_escape(Lexer *l) {
    if (l->at[1] != 'u' || l->at[2] != '{') return false;
    const char *digits = l->at + 3, *end = digits;
    while (digit_value(*end) < 16) end++;
    if (end == digits || *end != '}') return false;
    int code = end - digits <= 6 ? read_digits(digits, (int)(end - digits), 16) : -1;
    if (code < 0 || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) {
        diag_error(l->diag, lexer_span(l, l->at, end + 1),
                   "Illegal escape: this is not a Unicode scalar value");
        lexer_abort(l);
    }
    utf8_encode(&l->buffer, (uint32_t)code);
    l->at = end + 1;
    return true;
}

static void lex_string_escape(Lexer *l) {
    const char *start = l->at;
    int code = read_escape(start, &l->at);
    if (code >= 0) {
        check_byte(l, code, start, l->at);
        text_putc(&l->buffer, (char)code);
    } else if (start[1] == '\n') {
        l->at += 2;
        l->at += strspn(l->at, " \t");
    } else if (!lex_unicode_escape(l)) {
        diag_warning(l->diag, lexer_span(l, start, start + 2), WARNING_ILLEGAL_BACKSLASH,
                     "illegal backslash escape in string.");
        diag_hint(l->diag, "Write \\\\ for a backslash.");
        text_putc(&l->buffer, *l->at++);
    }
}

// A string that runs over a line, from a quote that may lack its partner to one that looks like the
// opening quote of the next string: it follows a blank or a bracket, and text follows it at once.
static bool is_runaway_string(const Sources *sources, Token token) {
    Str text = sources_text(sources, token.span);
    if (token.kind != TOK_STRING || text.at[0] != '"') return false;
    const char *newline = memchr(text.at, '\n', text.len);
    return newline && newline[-1] != '\\' && strchr(" ([", text.at[text.len - 2]) &&
           !strchr("\n;)],", text.at[text.len]);
}

static const Token *find_runaway_string(const Diag *diag, TokenVec tokens, uint32_t offset) {
    for (size_t i = 0; i < tokens.len && tokens.at[i].span.start <= offset; i++)
        if (is_runaway_string(diag_sources(diag), tokens.at[i])) return &tokens.at[i];
    return NULL;
}

static Span first_byte(Span span) { return (Span){span.start, span.start + 1}; }

bool lexer_note_runaway_string(Diag *diag, TokenVec tokens, uint32_t offset) {
    const Token *runaway = find_runaway_string(diag, tokens, offset);
    if (!runaway) return false;
    diag_note(diag, first_byte(runaway->span),
              "This string is not closed on its own line. Is a closing quote missing?");
    return true;
}

// One missing quote turns every later string inside out, so the last is seldom the guilty one.
static _Noreturn void fail_unclosed_string(Lexer *l, Span opener) {
    const Token *runaway = find_runaway_string(l->diag, *l->tokens, opener.start);
    if (runaway) {
        diag_error(l->diag, first_byte(runaway->span), "This string is not closed on its line");
        diag_hint(l->diag, "A closing quote seems to be missing here, which leaves the last "
                           "string of the file unterminated.");
    } else {
        diag_error(l->diag, opener, "This string is never closed");
    }
    lexer_abort(l);
}

void lex_string(Lexer *l) {
    const char *start = l->at++;
    l->buffer.len = 0;
    while (*l->at != '"') {
        if (l->at == l->end) fail_unclosed_string(l, lexer_span(l, start, start + 1));
        if (*l->at == '\\' && l->at + 1 < l->end)
            lex_string_escape(l);
        else
            text_putc(&l->buffer, *l->at++);
    }
    l->at++;
    lexer_emit(l, TOK_STRING, start, sym_intern(text_string(&l->buffer), l->buffer.len));
}

// {delimiter|body|delimiter}, or {%extension delimiter|body|delimiter}
typedef struct {
    size_t percents;
    Str extension, delimiter;
    const char *body;
} QuotedString;

static bool read_quoted_opener(const Lexer *l, const char *at, QuotedString *quoted) {
    *quoted = (QuotedString){0};
    for (at++; *at == '%' && quoted->percents < 2; at++) quoted->percents++;
    if (quoted->percents) {
        quoted->extension.at = at;
        while (is_name_byte(*at) || *at == '.') at++;
        quoted->extension.len = (size_t)(at - quoted->extension.at);
        if (quoted->extension.len == 0) return false;
        at += strspn(at, " \t");
    }
    quoted->delimiter.at = at;
    // Before 5.3, a comment could hold what is now such an opener.
    bool takes_accents = language_follows(&l->source->language, RELEASE_5_3);
    for (uint32_t code; takes_accents ? lexer_name_kind_at(l, at) == TOK_LIDENT : is_lower(*at);)
        at += lexer_character_at(l, at, &code);
    quoted->delimiter.len = (size_t)(at - quoted->delimiter.at);
    quoted->body = at + 1;
    return *at == '|';
}

// Moves past the closing delimiter and gives the end of the body, or else NULL.
static const char *skip_quoted_body(Lexer *l, const QuotedString *quoted) {
    size_t len = quoted->delimiter.len;
    for (const char *at = quoted->body; (size_t)(l->end - at) >= len + 2; at++) {
        if (*at != '|' || at[len + 1] != '}' || memcmp(at + 1, quoted->delimiter.at, len) != 0)
            continue;
        l->at = at + len + 2;
        return at;
    }
    return NULL;
}

bool lex_quoted_string(Lexer *l) {
    const char *start = l->at;
    QuotedString quoted;
    if (!read_quoted_opener(l, start, &quoted)) return false;
    const char *body_end = skip_quoted_body(l, &quoted);
    if (!body_end) {
        diag_error(l->diag, lexer_span(l, start, quoted.body), "This string is never closed");
        diag_hint(l->diag, "It ends with |%.*s}", (int)quoted.delimiter.len, quoted.delimiter.at);
        lexer_abort(l);
    }
    if (quoted.percents) {
        lexer_emit(l, quoted.percents == 1 ? TOK_EXTENSION : TOK_ITEM_EXTENSION, start,
                   (Symbol){0});
        lexer_emit(l, TOK_LIDENT, start, sym_intern(quoted.extension.at, quoted.extension.len));
    }
    lexer_emit(l, TOK_STRING, start, sym_intern(quoted.body, (size_t)(body_end - quoted.body)));
    if (quoted.percents) lexer_emit(l, TOK_RBRACKET, start, (Symbol){0});
    return true;
}

// The code of the character literal at `at`, or -1.
static int read_character(const Lexer *l, const char *at, const char **end) {
    if (l->end - at < 3 || at[1] == '\'') return -1;
    const char *close = at + 2;
    int code = at[1] == '\\' ? read_escape(at + 1, &close) : (unsigned char)at[1];
    if (code < 0 || *close != '\'') return -1;
    *end = close + 1;
    return code;
}

static void refuse_bad_character(Lexer *l) {
    const char *start = l->at;
    uint32_t code;
    size_t len = utf8_decode((Str){start + 1, (size_t)(l->end - start - 1)}, &code);
    if (start[1] == '\\') {
        diag_error(l->diag, lexer_span(l, start, MIN(start + 3, l->end)),
                   "Illegal backslash escape in a character: %.2s", start + 1);
        diag_hint(l->diag,
                  "The escapes are \\\\ \\' \\\" \\n \\t \\r \\b, \\065, \\x41 and \\o101.");
    } else if (len > 1 && start[len + 1] == '\'') {
        diag_error(l->diag, lexer_span(l, start, start + len + 2),
                   "A char holds one byte, but this character takes %zu in UTF-8", len);
        diag_hint(l->diag, "Use a string: \"%.*s\"", (int)len, start + 1);
    } else {
        return;
    }
    lexer_abort(l);
}

bool lex_character(Lexer *l) {
    const char *start = l->at;
    int code = read_character(l, start, &l->at);
    if (code < 0) {
        refuse_bad_character(l);
        return false;
    }
    check_byte(l, code, start + 1, l->at - 1);
    char byte = (char)code;
    lexer_emit(l, TOK_CHAR, start, sym_intern(&byte, 1));
    return true;
}

// Strings and characters are read inside comments too, so that any code can be commented out.
// Moves past one of them, a name or a byte. False at a string that never ends.
static bool skip_comment_word(Lexer *l) {
    QuotedString quoted;
    if (*l->at == '"') {
        const char *at = l->at + 1;
        while (at < l->end && *at != '"') at += *at == '\\' && at + 1 < l->end ? 2 : 1;
        if (at == l->end) return false;
        l->at = at + 1;
    } else if (*l->at == '{' && read_quoted_opener(l, l->at, &quoted)) {
        return skip_quoted_body(l, &quoted) != NULL;
    } else if (*l->at == '\'') {
        if (read_character(l, l->at, &l->at) < 0) l->at += l->at[1] == '\'' ? 2 : 1;
    } else if (is_lower(*l->at) || is_upper(*l->at)) {
        while (is_name_byte(*l->at)) l->at++;
    } else {
        l->at++;
    }
    return true;
}

void lex_comment(Lexer *l) {
    const char *start = l->at;
    Span opener = lexer_span(l, start, start + 2);
    size_t depth = 0;
    do {
        if (l->at == l->end) {
            diag_error(l->diag, opener, "This comment is never closed");
            if (start[2] == ')')
                diag_hint(l->diag, "For multiplication, write ( * ) with spaces.");
            else
                diag_hint(l->diag, "Comments nest: each (* needs its own *).");
            lexer_abort(l);
        }
        bool opens = l->at[0] == '(' && l->at[1] == '*';
        if (opens || (l->at[0] == '*' && l->at[1] == ')')) {
            depth = opens ? depth + 1 : depth - 1;
            l->at += 2;
        } else if (!skip_comment_word(l)) {
            diag_error(l->diag, opener, "This comment holds a string that is never closed");
            diag_note(l->diag, lexer_span(l, l->at, l->at + 1),
                      "The string starts here. Quotes must pair up inside comments too.");
            lexer_abort(l);
        }
    } while (depth > 0);
}
