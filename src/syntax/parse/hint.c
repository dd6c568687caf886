#include "syntax/parse/hint.h"

#include <string.h>

#define ANY TOK_EOF

// Habits from other languages, and common slips. A row applies where `wanted` was expected, and
// `found` was written after `before`.
static const struct {
    TokenKind wanted, before;
    const char *found, *hint;
} slips[] = {
    {ANY, ANY, "=>", "OCaml's arrow is `->`."},
    {ANY, ANY, "//", "A comment is written (* like this *)."},
    {ANY, ANY, "/*", "A comment is written (* like this *)."},
    {ANY, TOK_STAR, ")", "`*)` ends a comment, but none is open."},
    {TOK_EQUAL, ANY, "==", "A definition has a single `=`."},
    {TOK_EQUAL, ANY, ":=", "A definition has `=`; `:=` changes a reference that exists."},
    {TOK_EQUAL, ANY, "->", "After `let` and its parameters comes `=`; `->` goes with `fun`."},
    {TOK_EQUAL, ANY, "in",
     "A loop is written for i = 0 to n do ... done, and a definition let x = ... in"},
    {TOK_ARROW, ANY, "=", "After the pattern of a case, or the parameters of `fun`, comes `->`."},
    {TOK_THEN, ANY, "and", "For \"both are true\", write `&&`."},
    {TOK_DO, ANY, "and", "For \"both are true\", write `&&`."},
    {TOK_WITH, ANY, "|", "Write `with` before the first case."},
    {TOK_RPAREN, ANY, ",",
     "A typed part of a tuple has its own parentheses: ((x : int), (y : int))."},
    {ANY, TOK_FUN, "|", "A function with several cases starts with `function`."},
    {ANY, TOK_COMMA, ")", "A tuple has no comma after its last part."},
    {ANY, TOK_SEMI, "else", "Remove the `;` before `else`: it ends the `if`."},
    {ANY, ANY, "<-",
     "`<-` sets a field or an element: r.x <- v, a.(i) <- v. For a reference, use `:=`."},
};

Position token_position(const Parser *p, const Token *token) {
    return sources_position(diag_sources(p->diag), token->span.start);
}

// The line on which the token before `token` ends.
static uint32_t previous_line(const Parser *p, const Token *token) {
    return sources_position(diag_sources(p->diag), token[-1].span.end).line;
}

bool token_starts_line(const Parser *p, const Token *token) {
    return token == p->tokens.at || previous_line(p, token) != token_position(p, token).line;
}

static TokenKind previous_kind(const Parser *p) {
    return p->next > p->tokens.at ? p->next[-1].kind : TOK_EOF;
}

static bool ends_expression(TokenKind kind) {
    return (kind >= TOK_LIDENT && kind <= TOK_STRING) || kind == TOK_TRUE || kind == TOK_FALSE ||
           token_is_closer(kind);
}

static const char *from_table(Parser *p, TokenKind wanted) {
    for (size_t i = 0; i < COUNT_OF(slips) && !at(p, TOK_STRING); i++) {
        if ((slips[i].wanted == ANY || slips[i].wanted == wanted) &&
            (slips[i].before == ANY || slips[i].before == previous_kind(p)) &&
            sym_is(p->next->text, slips[i].found))
            return slips[i].hint;
    }
    return NULL;
}

// 'some words' is read as a quote and names, perhaps ending in a quote of their own.
static const char *single_quotes(Parser *p) {
    if (!at(p, TOK_QUOTE)) return NULL;
    const char *text = sources_text(diag_sources(p->diag), p->next->span).at + 1;
    size_t len = strcspn(text, "'\n");
    if (text[len] != '\'') return NULL;
    return arena_printf(p->scratch,
                        "Single quotes hold one character. A string takes double quotes: \"%.*s\"",
                        (int)MIN(len, 60), text);
}

static const char *keyword_as_name(Parser *p) {
    TokenKind before = previous_kind(p), after = peek(p, 1);
    bool wants_name = before == TOK_LET || before == TOK_REC || before == TOK_AND ||
                      before == TOK_FUN || before == TOK_VAL || before == TOK_TYPE ||
                      before == TOK_DOT || after == TOK_EQUAL || after == TOK_COLON ||
                      after == TOK_ARROW;
    if (!token_is_keyword(p->next->kind) || !wants_name || token_starts_line(p, p->next))
        return NULL;
    const char *word = sym_text(p->next->text);
    return arena_printf(p->scratch, "`%s` is a keyword, so it cannot be a name. Try `%s_`.", word,
                        word);
}

static const char *broken_conditional(Parser *p) {
    if (!at(p, TOK_ELSE) && !at(p, TOK_THEN)) return NULL;
    for (const Token *token = p->next; token-- > p->tokens.at && token->kind != TOK_IF;) {
        if (sym_is(token->text, "elif") || sym_is(token->text, "elseif") ||
            sym_is(token->text, "elsif"))
            return "A further test is written `else if`.";
        if (token->kind != TOK_THEN) continue;
        if (!at(p, TOK_ELSE) || token == p->next - 1) return NULL;
        return "This `else` has no `if`. A `;` ends a branch, so put a branch of several "
               "statements between `begin` and `end`.";
    }
    return NULL;
}

// A line that reads `pattern ->`, with no bar before it, is taken for more of the case above.
static const char *missing_bar(Parser *p) {
    const Token *first = p->next;
    while (!token_starts_line(p, first)) first--;
    for (const Token *token = first; token == first || !token_starts_line(p, token); token++) {
        if (token->kind == TOK_EOF || token->kind == TOK_BAR || token->kind == TOK_COLON ||
            token_is_keyword(token->kind))
            return NULL;
        if (token->kind != TOK_ARROW) continue;
        if (first == p->tokens.at || !ends_expression(first[-1].kind)) return NULL;
        return "If this line is a new case, start it with `|`.";
    }
    return NULL;
}

static const char *stray_mark(Parser *p) {
    if (at(p, TOK_DOT) && peek(p, 1) == TOK_INT) return "A float starts with a digit, as in 0.5.";
    if (!at(p, TOK_HASH) || !token_starts_line(p, p->next)) return NULL;
    if (peek(p, 2) != TOK_STRING) return "A comment is written (* like this *).";
    return "Directives are for the toplevel. A program finds the modules that it uses by itself.";
}

static const char *unmatched_closer(Parser *p) {
    if (!token_is_closer(p->next->kind)) return NULL;
    for (size_t i = 0; i < p->openers.len; i++)
        if (p->openers.at[i].closer == p->next->kind) return NULL;
    return arena_printf(p->scratch, "This `%s` is unmatched: nothing opens it.",
                        sym_text(p->next->text));
}

static const char *run_on_expression(Parser *p) {
    if (!starts_expr(p) || !ends_expression(previous_kind(p))) return NULL;
    if (!token_starts_line(p, p->next)) {
        if (!token_is_keyword(p->next->kind)) return NULL;
        return arena_printf(p->scratch,
                            "If this `%s` is an argument, put it in parentheses. If it is the "
                            "next statement, put a `;` before it.",
                            sym_text(p->next->text));
    }
    if (token_position(p, p->next).column == 0) return NULL;
    return arena_printf(p->scratch, "Is a semicolon missing at the end of line %u?",
                        previous_line(p, p->next));
}

const char *hint_for_next_token(Parser *p, TokenKind wanted) {
    static const char *(*const guesses[])(Parser *) = {
        single_quotes, keyword_as_name, broken_conditional, stray_mark, unmatched_closer};
    const char *hint = from_table(p, wanted);
    for (size_t i = 0; !hint && i < COUNT_OF(guesses); i++) hint = guesses[i](p);
    if (!hint && wanted != TOK_ARROW) hint = missing_bar(p);
    return !hint && token_is_closer(wanted) ? run_on_expression(p) : hint;
}

const char *hint_for_stray_expression(Parser *p) {
    const char *hint = missing_bar(p);
    if (!hint) hint = run_on_expression(p);
    if (!hint && at(p, TOK_LET))
        hint = "This `let ... in` is an expression. Start it with `let () =`, or add the `in` "
               "that the definition before it is missing.";
    return hint ? hint : "Start it with `let () =`, or end the definition before it with `;;`.";
}

// The definition most likely ends before the first line that is indented no further than `let`.
const char *hint_for_missing_in(Parser *p, const Token *let) {
    uint32_t indent = token_position(p, let).column;
    const Token *end = let + 1;
    for (; end < p->next; end++) {
        bool continues = end->kind == TOK_AND || end->kind == TOK_BAR || token_is_closer(end->kind);
        bool may_end = ends_expression(end[-1].kind) || end[-1].kind == TOK_SEMI;
        if (may_end && !continues && token_starts_line(p, end) &&
            token_position(p, end).column <= indent)
            break;
    }
    const char *advice = end[-1].kind == TOK_SEMI ? "Write `in` in place of the `;`" : "Add `in`";
    return arena_printf(p->scratch,
                        "%s at the end of line %u. A local definition is let ... in ...", advice,
                        previous_line(p, end));
}
