// parse_error.c: syntax errors, their likely causes, and the limits on nesting.
#include "syntax/parser.h"
#include "syntax/parser_state.h"

#include <string.h>

static _Noreturn void give_up(Parser *p) {
    if (lexer_note_runaway_string(p->diag, p->tokens, p->next->span.start)) p->is_lost = true;
    longjmp(p->on_error, 1);
}

void parse_fail(Parser *p, Span span, const char *message, const char *hint) {
    diag_error(p->diag, span, "Syntax error: %s", message);
    if (hint) diag_hint(p->diag, "%s", hint);
    give_up(p);
}

static const char *quoted(Parser *p, const Token *token) {
    enum { MAX_SHOWN = 40 };
    Str text = sources_text(diag_sources(p->diag), token->span);
    if (token->kind == TOK_EOF || token->kind == TOK_STRING || text.len > MAX_SHOWN)
        return token_kind_text(token->kind);
    return arena_printf(p->scratch, "`%.*s`", (int)text.len, text.at);
}

static const char *describe_kind(Parser *p, TokenKind kind) {
    const char *text = token_kind_text(kind);
    return token_has_one_spelling(kind) ? arena_printf(p->scratch, "`%s`", text) : text;
}

static Position position_of(const Parser *p, Span span) {
    return sources_position(diag_sources(p->diag), span.start);
}

static bool is_first_on_line(const Parser *p, const Token *token) {
    return token == p->tokens.at ||
           position_of(p, token[-1].span).line != position_of(p, token->span).line;
}

static bool is_closer(TokenKind kind) {
    return kind == TOK_RPAREN || kind == TOK_RBRACKET || kind == TOK_RBRACE ||
           kind == TOK_BAR_RBRACKET || kind == TOK_END || kind == TOK_DONE;
}

static bool is_awaited(const Parser *p, TokenKind closer) {
    for (size_t i = 0; i < p->openers.len; i++)
        if (p->openers.at[i].closer == closer) return true;
    return false;
}

// Whether the next token looks like the start of a new definition, not part of the current one.
static bool is_at_margin(const Parser *p) {
    return at(p, TOK_EOF) || at(p, TOK_SEMI_SEMI) ||
           (token_is_keyword(p->next->kind) && position_of(p, p->next->span).column == 0);
}

// 'some words' is read as a quote and names, perhaps ending in a quote of their own.
static void hint_single_quotes(Parser *p) {
    Str line = sources_text(diag_sources(p->diag), p->next->span);
    size_t len = strcspn(line.at + 1, "'\n");
    if (line.at[len + 1] != '\'' && line.at[1] != '\'') return;
    diag_hint(p->diag, "Single quotes hold one character. A string takes double quotes: \"%.*s\"",
              (int)MIN(len, 60), line.at + 1);
}

// Whether the nearest `if` before this point has its `then`, and something after it.
static bool follows_whole_branch(const Parser *p) {
    const Token *token = p->next - 1;
    while (token > p->tokens.at && token->kind != TOK_THEN && token->kind != TOK_IF) token--;
    return token->kind == TOK_THEN && token != p->next - 1;
}

static void hint_stray_else(Parser *p) {
    diag_hint(p->diag, p->next[-1].kind == TOK_SEMI
                           ? "Remove the `;` before `else`: it ends the `if`."
                           : "This `else` has no `if`. A `;` ends a branch, so put a branch of "
                             "several statements between `begin` and `end`.");
}

static void hint_from_next_token(Parser *p) {
    TokenKind kind = p->next->kind, before = p->next > p->tokens.at ? p->next[-1].kind : TOK_EOF;
    bool is_name_position = before == TOK_LET || before == TOK_REC || before == TOK_AND ||
                            before == TOK_FUN || before == TOK_VAL || before == TOK_TYPE ||
                            before == TOK_DOT || peek(p, 1) == TOK_EQUAL ||
                            peek(p, 1) == TOK_COLON || peek(p, 1) == TOK_ARROW;
    if (kind == TOK_QUOTE)
        hint_single_quotes(p);
    else if (token_is_keyword(kind) && is_name_position && !is_first_on_line(p, p->next))
        diag_hint(p->diag, "`%s` is a keyword, so it cannot be a name. Try `%s_`.",
                  token_kind_text(kind), token_kind_text(kind));
    else if (kind == TOK_ELSE && before != TOK_EOF && follows_whole_branch(p))
        hint_stray_else(p);
    else if (kind == TOK_LEFT_ARROW)
        diag_hint(p->diag, "`<-` sets a field or an element, as in r.x <- v and a.(i) <- v. "
                           "For a reference, use `:=`.");
    else if (sym_is(p->next->text, "=>"))
        diag_hint(p->diag, "OCaml's arrow is `->`.");
    else if (sym_is(p->next->text, "//") || kind == TOK_HASH)
        diag_hint(p->diag, "A comment is written (* like this *).");
    else if (is_closer(kind) && !is_awaited(p, kind))
        diag_hint(p->diag, "This %s is unmatched: nothing opens it.", quoted(p, p->next));
}

static _Noreturn void fail_unclosed(Parser *p, Opener opener) {
    diag_error(p->diag, opener.token->span, "Syntax error: this %s is never closed",
               quoted(p, opener.token));
    diag_note(p->diag, p->next->span, "Expected %s by this point, but found %s.",
              describe_kind(p, opener.closer), quoted(p, p->next));
    give_up(p);
}

// Whether the rest of the file holds a closer for `opener`.
static bool is_closed_later(const Parser *p, Opener opener) {
    size_t open = 0;
    for (size_t i = 0; i < p->openers.len; i++) open += p->openers.at[i].closer == opener.closer;
    for (const Token *token = p->next; token->kind != TOK_EOF; token++) {
        if (token->kind == opener.token->kind) open++;
        if (token->kind == opener.closer && --open == 0) return true;
    }
    return false;
}

void parse_expected(Parser *p, const char *what) {
    diag_error(p->diag, p->next->span, "Syntax error: expected %s, but found %s", what,
               quoted(p, p->next));
    hint_from_next_token(p);
    if (p->openers.len > 0 && !is_closed_later(p, VEC_LAST(&p->openers))) {
        const Token *opener = VEC_LAST(&p->openers).token;
        diag_note(p->diag, opener->span, "This %s is never closed.", quoted(p, opener));
    }
    give_up(p);
}

const Token *expect(Parser *p, TokenKind kind) {
    if (!at(p, kind)) parse_expected(p, describe_kind(p, kind));
    return advance(p);
}

Span parse_open(Parser *p, TokenKind closer) {
    if (p->openers.len >= PARSER_MAX_NESTING) {
        diag_error(p->diag, p->next->span, "Brackets are nested more than %d deep here",
                   PARSER_MAX_NESTING);
        give_up(p);
    }
    VEC_PUSH(p->scratch, &p->openers, ((Opener){p->next, closer}));
    return advance(p)->span;
}

void parse_close(Parser *p) {
    Opener opener = VEC_LAST(&p->openers);
    if (!at(p, opener.closer) && !at(p, TOK_QUOTE) && !is_closed_later(p, opener))
        fail_unclosed(p, opener);
    expect(p, opener.closer);
    p->openers.len--;
}

// A `;` at the end of a definition turns the top-level `let` after it into a local one.
static const Token *semicolon_before_margin(const Parser *p, Span let) {
    const Token *token = p->next;
    while (token > p->tokens.at && token->span.start > let.start) token--;
    bool follows_semicolon = token > p->tokens.at && token[-1].kind == TOK_SEMI;
    return follows_semicolon && position_of(p, let).column == 0 ? token - 1 : NULL;
}

void parse_expect_in(Parser *p, Span let) {
    if (accept(p, TOK_IN)) return;
    bool ends_binding = is_at_margin(p) || is_first_on_line(p, p->next) || at(p, TOK_LET);
    if (!ends_binding) parse_expected(p, "`in`");
    const Token *semicolon = semicolon_before_margin(p, let);
    if (semicolon) {
        parse_fail(p, semicolon->span, "this `;` makes the next `let` part of the same expression",
                   "Remove the `;` if the definition ends here.");
    }
    diag_error(p->diag, let, "Syntax error: this `let` is missing its `in`");
    diag_hint(p->diag, "A local definition is written let ... = ... in ...");
    diag_note(p->diag, p->next->span, "Expected `in` by this point, but found %s.",
              quoted(p, p->next));
    give_up(p);
}

static bool is_opener(TokenKind kind) {
    switch (kind) {
    case TOK_LPAREN:
    case TOK_LBRACKET:
    case TOK_LBRACE:
    case TOK_LBRACKET_BAR:
    case TOK_LBRACKET_LESS:
    case TOK_LBRACKET_GREATER:
    case TOK_ATTRIBUTE:
    case TOK_ITEM_ATTRIBUTE:
    case TOK_FLOATING_ATTRIBUTE:
    case TOK_EXTENSION:
    case TOK_ITEM_EXTENSION:
    case TOK_BEGIN:
    case TOK_STRUCT:
    case TOK_SIG:
    case TOK_OBJECT:
    case TOK_DO: return true;
    default: return false;
    }
}

// A keyword at the margin, after a blank line or `;;`, and not in the middle of an expression.
static bool is_fresh_start(const Parser *p) {
    if (!(at(p, TOK_LET) || starts_signature_item(p)) || !is_at_margin(p)) return false;
    const Token *before = p->next - 1;
    if (before->kind == TOK_IN || before->kind == TOK_SEMI || before->kind == TOK_ARROW)
        return false;
    return before->kind == TOK_SEMI_SEMI ||
           position_of(p, before->span).line + 1 < position_of(p, p->next->span).line;
}

bool parse_recover(Parser *p, const Token *start) {
    size_t open = p->openers.len;
    p->openers.len = p->depth = p->in_payload = 0;
    while (!p->is_lost && !at(p, TOK_EOF)) {
        if (open == 0 && p->next > start && is_fresh_start(p)) return true;
        TokenKind kind = advance(p)->kind;
        if (is_opener(kind)) open++;
        if (is_closer(kind) && open > 0) open--;
    }
    return false;
}

uint32_t parse_descend(Parser *p) {
    if (p->depth >= PARSER_MAX_DEPTH) {
        diag_error(p->diag, p->next->span, "The program is nested more than %d levels deep here",
                   PARSER_MAX_DEPTH);
        diag_hint(p->diag, "Split it into several definitions.");
        give_up(p);
    }
    return p->depth++;
}
