// parser.h: source text to Ast.
// Each entry point returns false after reporting an error. In a file, a syntax error in one
// definition does not hide those in later ones.
#ifndef SYNTAX_PARSE_PARSER_H
#define SYNTAX_PARSE_PARSER_H

#include "base/diag.h"
#include "syntax/ast.h"

// Every pass may recurse on a tree within these limits, given the stack that the driver provides.
enum {
    PARSER_MAX_NESTING = 10000, // Of brackets, and of pairs such as `begin` and `end`.
    PARSER_MAX_DEPTH = 250000,  // Of the tree: each `let`, `else` or operator of a chain adds one.
    PARSER_MAX_ARITY =
        10000, // Parameters of a function, arguments of a call, aliases of a pattern.
};

bool parse_implementation(Arena *a, Diag *diag, Source *source, AstItemVec *items);
bool parse_interface(Arena *a, Diag *diag, Source *source, AstItemVec *items);

// items ;;  |  #directive argument ;;
typedef struct {
    AstItemVec items;
    AstName directive; // Absent unless this is a directive.
    AstExpr *argument; // Optional: a constant, a name or a constructor.
} AstPhrase;

// The toplevel phrase that starts at byte `*position` of the source; moves past its `;;`.
bool parse_phrase(Arena *a, Diag *diag, Source *source, size_t *position, AstPhrase *phrase);

#endif
