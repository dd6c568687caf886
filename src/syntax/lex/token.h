// token.h: the tokens of OCaml.
#ifndef SYNTAX_LEX_TOKEN_H
#define SYNTAX_LEX_TOKEN_H

#include "base/source.h"
#include "base/symbol.h"

// clang-format off
#define KEYWORDS(X)                                                                                \
    X(AND, "and") X(AS, "as") X(ASSERT, "assert") X(BEGIN, "begin") X(CLASS, "class")              \
    X(CONSTRAINT, "constraint") X(DO, "do") X(DONE, "done") X(DOWNTO, "downto") X(ELSE, "else")    \
    X(END, "end") X(EXCEPTION, "exception") X(EXTERNAL, "external") X(FALSE, "false")              \
    X(FOR, "for") X(FUN, "fun") X(FUNCTION, "function") X(FUNCTOR, "functor") X(IF, "if")          \
    X(IN, "in") X(INCLUDE, "include") X(INHERIT, "inherit") X(INITIALIZER, "initializer")          \
    X(LAZY, "lazy") X(LET, "let") X(MATCH, "match") X(METHOD, "method") X(MODULE, "module")        \
    X(MUTABLE, "mutable") X(NEW, "new") X(NONREC, "nonrec") X(OBJECT, "object") X(OF, "of")        \
    X(OPEN, "open") X(OR, "or") X(PRIVATE, "private") X(REC, "rec") X(SIG, "sig")                  \
    X(STRUCT, "struct") X(THEN, "then") X(TO, "to") X(TRUE, "true") X(TRY, "try") X(TYPE, "type")  \
    X(VAL, "val") X(VIRTUAL, "virtual") X(WHEN, "when") X(WHILE, "while") X(WITH, "with")      \
    X(EFFECT, "effect")

#define PUNCTUATION(X)                                                                             \
    X(LPAREN, "(") X(RPAREN, ")") X(LBRACKET, "[") X(RBRACKET, "]") X(LBRACE, "{") X(RBRACE, "}")  \
    X(LBRACKET_BAR, "[|") X(BAR_RBRACKET, "|]") X(LBRACKET_LESS, "[<") X(LBRACKET_GREATER, "[>")   \
    X(LBRACE_LESS, "{<") X(GREATER_RBRACE, ">}") X(ATTRIBUTE, "[@") X(ITEM_ATTRIBUTE, "[@@")       \
    X(FLOATING_ATTRIBUTE, "[@@@") X(EXTENSION, "[%") X(ITEM_EXTENSION, "[%%") X(COMMA, ",")        \
    X(SEMI, ";") X(SEMI_SEMI, ";;") X(COLON, ":") X(CONS, "::") X(COLON_EQUAL, ":=")               \
    X(COERCE, ":>") X(DOT, ".") X(DOT_DOT, "..") X(QUOTE, "'") X(BACKQUOTE, "`")                   \
    X(UNDERSCORE, "_") X(ARROW, "->") X(LEFT_ARROW, "<-") X(BAR, "|") X(BAR_BAR, "||")             \
    X(AMPERSAND, "&") X(AND_AND, "&&") X(EQUAL, "=") X(LESS, "<") X(GREATER, ">") X(PLUS, "+")     \
    X(PLUS_DOT, "+.") X(PLUS_EQUAL, "+=") X(MINUS, "-") X(MINUS_DOT, "-.") X(STAR, "*")            \
    X(PERCENT, "%") X(BANG, "!") X(TILDE, "~") X(QUESTION, "?") X(HASH, "#")

// Tokens of many spellings. An infix operator's class is named for its precedence.
#define TOKEN_CLASSES(X)                                                                           \
    X(EOF, "the end of the file") X(LIDENT, "a lowercase name") X(UIDENT, "a capitalised name")    \
    X(INT, "an integer") X(FLOAT, "a float") X(CHAR, "a character") X(STRING, "a string")          \
    X(LABEL, "a label") X(OPTIONAL_LABEL, "a label") X(PREFIX_OP, "an operator")                   \
    X(COMPARE_OP, "an operator") X(CONCAT_OP, "an operator") X(ADD_OP, "an operator")              \
    X(MULTIPLY_OP, "an operator") X(POWER_OP, "an operator") X(HASH_OP, "an operator")             \
    X(DOT_OP, "an operator") X(LET_OP, "an operator") X(AND_OP, "an operator")

#define AS_TOKEN_KIND(id, text) TOK_##id,
typedef enum {
    TOKEN_CLASSES(AS_TOKEN_KIND) PUNCTUATION(AS_TOKEN_KIND) KEYWORDS(AS_TOKEN_KIND) TOK_COUNT
} TokenKind;
#undef AS_TOKEN_KIND
// clang-format on

typedef struct {
    TokenKind kind;
    char suffix; // Of a number.
    // The spelling; for a label its name, for a string or character its bytes.
    Symbol text;
    Span span;
} Token;
typedef VEC(Token) TokenVec;

static inline bool token_is_keyword(TokenKind kind) { return kind >= TOK_AND; }
static inline bool token_has_one_spelling(TokenKind kind) { return kind >= TOK_LPAREN; }

static inline bool token_is_closer(TokenKind kind) {
    return kind == TOK_RPAREN || kind == TOK_RBRACKET || kind == TOK_RBRACE ||
           kind == TOK_BAR_RBRACKET || kind == TOK_END || kind == TOK_DONE;
}

// The spelling, or for a class a description.
const char *token_kind_text(TokenKind kind);

#endif
