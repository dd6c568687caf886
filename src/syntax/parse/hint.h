// hint.h: guesses at the cause of a syntax error, from the tokens and their layout.
#ifndef SYNTAX_PARSE_HINT_H
#define SYNTAX_PARSE_HINT_H

#include "syntax/parse/parser_state.h"

Position token_position(const Parser *p, const Token *token);
bool token_starts_line(const Parser *p, const Token *token);

// Each gives advice on the next token, or NULL.

// `wanted` is the one token that would have been right, or else TOK_EOF.
const char *hint_for_next_token(Parser *p, TokenKind wanted);
// For an expression that stands right after a whole one.
const char *hint_for_stray_expression(Parser *p);
// For the `let` that has reached this point with no `in`.
const char *hint_for_missing_in(Parser *p, const Token *let);

#endif
