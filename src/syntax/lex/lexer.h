// lexer.h: source text to tokens.
#ifndef SYNTAX_LEX_LEXER_H
#define SYNTAX_LEX_LEXER_H

#include "base/diag.h"
#include "syntax/lex/token.h"

// Reads from byte `*position` to the end, or with `one_phrase` past the first `;;`, and moves
// `*position` there. The last token is TOK_EOF. False after reporting an error.
bool lexer_run(Arena *a, Diag *diag, Source *source, size_t *position, bool one_phrase,
               TokenVec *tokens);

// A string that holds a line break, where one of its quotes may be a mistake: adds a note to the
// latest error if there is such a string among `tokens` before `offset`, and says so.
bool lexer_note_runaway_string(Diag *diag, TokenVec tokens, uint32_t offset);

#endif
