// lexer_state.h: what the parts of the lexer share.
#ifndef SYNTAX_LEX_LEXER_STATE_H
#define SYNTAX_LEX_LEXER_STATE_H

#include "base/map.h"
#include "syntax/lex/lexer.h"

#include <setjmp.h>

typedef struct {
    Arena *arena;
    Diag *diag;
    Source *source;
    const char *at, *end; // *end is NUL, so looking one byte ahead is always safe.
    TokenVec *tokens;
    Map reserved; // From a spelling's symbol to its TokenKind.
    Text buffer;
    jmp_buf on_error;
} Lexer;

static inline Span lexer_span(const Lexer *l, const char *start, const char *end) {
    uint32_t offset = l->source->base + (uint32_t)(start - l->source->text.at);
    return (Span){offset, offset + (uint32_t)(end - start)};
}

// Adds a token that ends at `l->at`.
static inline void lexer_emit(Lexer *l, TokenKind kind, const char *start, Symbol text) {
    Token token = {.kind = kind, .text = text, .span = lexer_span(l, start, l->at)};
    VEC_PUSH(l->arena, l->tokens, token);
}

// Gives up, after an error has been reported.
static inline _Noreturn void lexer_abort(Lexer *l) { longjmp(l->on_error, 1); }

static inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
static inline bool is_lower(char c) { return (c >= 'a' && c <= 'z') || c == '_'; }
static inline bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
static inline bool is_name_byte(char c) {
    return is_lower(c) || is_upper(c) || is_digit(c) || c == '\'';
}

// letters.c
// The length of the character at `at`, in UTF-8 or else in Latin-1.
size_t lexer_character_at(const Lexer *l, const char *at, uint32_t *code);
// TOK_LIDENT or TOK_UIDENT if a name starts at `at`, else TOK_EOF.
TokenKind lexer_name_kind_at(const Lexer *l, const char *at);
// An accented letter gives the same name however it is encoded.
Symbol lexer_read_name(Lexer *l);

// lex_literal.c. Each starts at the first byte of its construct.
void lex_number(Lexer *l);
void lex_string(Lexer *l);
bool lex_quoted_string(Lexer *l); // False if the brace starts none.
bool lex_character(Lexer *l);     // False if the quote starts none.
void lex_comment(Lexer *l);

#endif
