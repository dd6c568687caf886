// lexer.c: names, operators, punctuation and line directives.
#include "syntax/lex/lexer_state.h"

#include <stdlib.h>
#include <string.h>

#define AS_TEXT(id, text) [TOK_##id] = (text),
static const char *const kind_texts[] = {TOKEN_CLASSES(AS_TEXT) PUNCTUATION(AS_TEXT)
                                             KEYWORDS(AS_TEXT)};

const char *token_kind_text(TokenKind kind) { return kind_texts[kind]; }

static void reserve(Lexer *l, const char *spelling, TokenKind kind) {
    map_slot(l->arena, &l->reserved, sym_of(spelling).id)->number = kind;
}

static void reserve_spellings(Lexer *l) {
    static const char *const multiplying[] = {"mod", "land", "lor", "lxor"};
    static const char *const shifting[] = {"lsl", "lsr", "asr"};
    for (TokenKind kind = TOK_LPAREN; kind < TOK_COUNT; kind++) reserve(l, kind_texts[kind], kind);
    for (size_t i = 0; i < COUNT_OF(multiplying); i++) reserve(l, multiplying[i], TOK_MULTIPLY_OP);
    for (size_t i = 0; i < COUNT_OF(shifting); i++) reserve(l, shifting[i], TOK_POWER_OP);
    reserve(l, "!=", TOK_COMPARE_OP);
    if (!language_follows(&l->source->language, RELEASE_5_3)) reserve(l, "effect", TOK_LIDENT);
}

static TokenKind kind_of(const Lexer *l, Symbol spelling, TokenKind otherwise) {
    TokenKind kind = (TokenKind)map_get(&l->reserved, spelling.id).number;
    return kind == TOK_EOF ? otherwise : kind;
}

static void emit_spelling(Lexer *l, const char *start, TokenKind otherwise) {
    Symbol spelling = sym_intern(start, (size_t)(l->at - start));
    lexer_emit(l, kind_of(l, spelling, otherwise), start, spelling);
}

// Names

static bool is_one_of(char c, const char *set) { return c != '\0' && strchr(set, c); }

static const char operator_bytes[] = "!$%&*+-./:<=>?@^|~";
static const char dot_operator_bytes[] = "!$%&*+-/:=>?@^|";

// \#name
static bool starts_raw_name(const Lexer *l, const char *at) {
    return at[0] == '\\' && at[1] == '#' && lexer_name_kind_at(l, at + 2) == TOK_LIDENT &&
           language_allows(&l->source->language, RELEASE_5_2);
}

static void lex_name(Lexer *l, TokenKind otherwise) {
    const char *start = l->at;
    bool is_raw = *start == '\\';
    if (is_raw) l->at += 2;
    Symbol name = lexer_read_name(l);
    TokenKind kind = is_raw ? otherwise : kind_of(l, name, otherwise);
    if ((kind == TOK_LET || kind == TOK_AND) && is_one_of(*l->at, "$&*+-/<=>@^|")) {
        l->at += 1 + strspn(l->at + 1, dot_operator_bytes);
        emit_spelling(l, start, kind == TOK_LET ? TOK_LET_OP : TOK_AND_OP);
    } else {
        lexer_emit(l, kind, start, name);
    }
}

// ~name: or ?name:
static bool lex_label(Lexer *l) {
    const char *start = l->at;
    bool is_raw = starts_raw_name(l, start + 1);
    if (!is_raw && lexer_name_kind_at(l, start + 1) != TOK_LIDENT) return false;
    l->at += is_raw ? 3 : 1;
    Symbol name = lexer_read_name(l);
    if (*l->at != ':') {
        l->at = start;
        return false;
    }
    l->at++;
    if (!is_raw && token_is_keyword(kind_of(l, name, TOK_LIDENT))) {
        diag_error(l->diag, lexer_span(l, start, l->at),
                   "`%s` is a keyword, so it cannot be a label", sym_text(name));
        lexer_abort(l);
    }
    lexer_emit(l, *start == '~' ? TOK_LABEL : TOK_OPTIONAL_LABEL, start, name);
    return true;
}

// Operators and punctuation

static TokenKind operator_class(const char *start) {
    if (is_one_of(*start, "!~?")) return TOK_PREFIX_OP;
    if (is_one_of(*start, "@^")) return TOK_CONCAT_OP;
    if (is_one_of(*start, "+-")) return TOK_ADD_OP;
    if (start[0] == '*' && start[1] == '*') return TOK_POWER_OP;
    if (is_one_of(*start, "*/%")) return TOK_MULTIPLY_OP;
    return *start == '#' ? TOK_HASH_OP : TOK_COMPARE_OP;
}

static void lex_operator(Lexer *l) {
    const char *start = l->at++;
    if ((start[0] == '|' && start[1] == ']') || (start[0] == '>' && start[1] == '}')) {
        l->at++;
    } else {
        bool takes_hash = is_one_of(*start, "!~?#");
        while (is_one_of(*l->at, operator_bytes) || (takes_hash && *l->at == '#')) l->at++;
    }
    emit_spelling(l, start, operator_class(start));
}

// Skips at most `limit` bytes of `set`.
static bool skip_some(Lexer *l, const char *set, size_t limit) {
    size_t count = 0;
    while (count < limit && is_one_of(l->at[count], set)) count++;
    l->at += count;
    return count > 0;
}

static void lex_punctuation(Lexer *l) {
    const char *start = l->at++;
    switch (*start) {
    case '[':
        if (!skip_some(l, "|<>", 1) && !skip_some(l, "@", 3)) skip_some(l, "%", 2);
        break;
    case '{': skip_some(l, "<", 1); break;
    case ';': skip_some(l, ";", 1); break;
    case ':': skip_some(l, ":=>", 1); break;
    case '.':
        if (skip_some(l, dot_operator_bytes, 1))
            skip_some(l, operator_bytes, SIZE_MAX);
        else
            skip_some(l, ".", 1);
        break;
    default: break;
    }
    emit_spelling(l, start, TOK_DOT_OP);
}

static void skip_line(Lexer *l) {
    const char *newline = memchr(l->at, '\n', (size_t)(l->end - l->at));
    l->at = newline ? newline + 1 : l->end;
}

// # 12 "file.ml", at the start of a line; or #! at the start of the file.
static bool lex_directive(Lexer *l) {
    const char *text = l->source->text.at;
    if (l->at == text && l->at[1] == '!') {
        skip_line(l);
        return true;
    }
    if (l->at > text && l->at[-1] != '\n') return false;
    const char *digits = l->at + 1 + strspn(l->at + 1, " \t");
    if (!is_digit(*digits)) return false;
    char *after;
    unsigned long line = strtoul(digits, &after, 10);
    const char *quote = after + strspn(after, " \t");
    if (*quote != '"' || line > INT32_MAX) return false;
    size_t len = strcspn(quote + 1, "\"\n");
    if (quote[len + 1] != '"') return false;
    skip_line(l);
    // The path outlives the tokens, as a symbol does.
    LineDirective directive = {(uint32_t)(l->at - text), (uint32_t)line,
                               sym_text(sym_intern(quote + 1, len))};
    VEC_PUSH(diag_sources(l->diag)->arena, &l->source->directives, directive);
    return true;
}

// Characters that word processors and web pages put in place of ASCII.
static const struct {
    uint32_t first, last;
    const char *what, *remedy;
} lookalikes[] = {
    {0xA0, 0xA0, "a no-break space", "Replace it with an ordinary space."},
    {0x202F, 0x202F, "a no-break space", "Replace it with an ordinary space."},
    {0x2000, 0x200A, "a typographic space", "Replace it with an ordinary space."},
    {0x3000, 0x3000, "a wide space", "Replace it with an ordinary space."},
    {0x200B, 0x200F, "an invisible character", "Delete it."},
    {0xFEFF, 0xFEFF, "a byte-order mark inside the file", "Delete it."},
    {0x201C, 0x201F, "a typographic quote", "Write strings between straight quotes: \"text\""},
    {0x93, 0x94, "a typographic quote", "Write strings between straight quotes: \"text\""},
    {0xAB, 0xAB, "a typographic quote", "Write strings between straight quotes: \"text\""},
    {0x2018, 0x201B, "a typographic quote", "Write a straight quote: '"},
    {0x91, 0x92, "a typographic quote", "Write a straight quote: '"},
    {0x2010, 0x2015, "a typographic dash", "Write a minus sign: -"},
    {0x2212, 0x2212, "a typographic minus", "Write the ASCII one: -"},
    {0x2192, 0x2192, "an arrow", "Write ->"},
    {0x2190, 0x2190, "an arrow", "Write <-"},
    {0x2260, 0x2260, "a mathematical sign", "Write <>"},
    {0x2264, 0x2264, "a mathematical sign", "Write <="},
    {0x2265, 0x2265, "a mathematical sign", "Write >="},
    {0xD7, 0xD7, "a multiplication sign", "Write *"},
    {'\\', '\\', "a backslash outside a string", "A function is written fun x -> ..."},
    {0, 0, "a NUL byte", "This looks like a binary file, not source text."},
};

static _Noreturn void fail_illegal_character(Lexer *l) {
    uint32_t code;
    size_t len = lexer_character_at(l, l->at, &code);
    Span span = lexer_span(l, l->at, l->at + len);
    for (size_t i = 0; i < COUNT_OF(lookalikes); i++) {
        if (code < lookalikes[i].first || code > lookalikes[i].last) continue;
        diag_error(l->diag, span, "Illegal character U+%04X, %s", code, lookalikes[i].what);
        diag_hint(l->diag, "%s", lookalikes[i].remedy);
        lexer_abort(l);
    }
    if (len == 1)
        diag_error(l->diag, span, "Illegal character (\\%03u)", code);
    else
        diag_error(l->diag, span, "Illegal character U+%04X (%.*s)", code, (int)len, l->at);
    lexer_abort(l);
}

// Reads one token, blank or comment.
static void lex_next(Lexer *l) {
    char c = *l->at;
    if (c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f') {
        l->at++;
        return;
    }
    TokenKind name_kind = lexer_name_kind_at(l, l->at);
    if (name_kind != TOK_EOF)
        lex_name(l, name_kind);
    else if (is_digit(c))
        lex_number(l);
    else if (c == '"')
        lex_string(l);
    else if (c == '(' && l->at[1] == '*')
        lex_comment(l);
    else if (starts_raw_name(l, l->at))
        lex_name(l, TOK_LIDENT);
    else if ((c == '\'' && lex_character(l)) || (c == '{' && lex_quoted_string(l)) ||
             (c == '#' && lex_directive(l)) || ((c == '~' || c == '?') && lex_label(l)))
        return;
    else if (is_one_of(c, "()[]{},;:.'`"))
        lex_punctuation(l);
    else if (c == '#' || is_one_of(c, operator_bytes))
        lex_operator(l);
    else if (c == '\032' && l->at + 1 == l->end)
        l->at++; // The end-of-file mark of DOS editors.
    else
        fail_illegal_character(l);
}

static bool lex_all(Lexer *l, bool one_phrase) {
    if (setjmp(l->on_error)) return false;
    while (l->at < l->end) {
        lex_next(l);
        if (one_phrase && l->tokens->len && VEC_LAST(l->tokens).kind == TOK_SEMI_SEMI) break;
    }
    // The end is shown just after the last token, where there is some text to quote.
    Span end = lexer_span(l, l->at, l->at);
    if (l->tokens->len) end.start = end.end = VEC_LAST(l->tokens).span.end;
    VEC_PUSH(l->arena, l->tokens, ((Token){.kind = TOK_EOF, .span = end}));
    return true;
}

bool lexer_run(Arena *a, Diag *diag, Source *source, size_t *position, bool one_phrase,
               TokenVec *tokens) {
    Str text = source->text;
    Lexer lexer = {.arena = a,
                   .diag = diag,
                   .source = source,
                   .at = text.at + *position,
                   .end = text.at + text.len,
                   .tokens = tokens,
                   .buffer = {.arena = a}};
    reserve_spellings(&lexer);
    bool ok = lex_all(&lexer, one_phrase);
    *position = ok ? (size_t)(lexer.at - text.at) : text.len;
    return ok;
}
