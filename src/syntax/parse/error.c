// error.c: syntax errors, recovery from them, and the limits on nesting.
#include "syntax/parse/hint.h"
#include "syntax/parse/parser.h"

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

// Whether the next token looks like the start of a new definition, not part of the current one.
static bool is_at_margin(const Parser *p) {
    return at(p, TOK_EOF) || at(p, TOK_SEMI_SEMI) ||
           (token_is_keyword(p->next->kind) && token_position(p, p->next).column == 0);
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

static _Noreturn void fail_expecting(Parser *p, const char *what, TokenKind wanted) {
    diag_error(p->diag, p->next->span, "Syntax error: expected %s, but found %s", what,
               quoted(p, p->next));
    const char *hint = hint_for_next_token(p, wanted);
    if (hint) diag_hint(p->diag, "%s", hint);
    if (p->openers.len > 0 && !is_closed_later(p, VEC_LAST(&p->openers))) {
        const Token *opener = VEC_LAST(&p->openers).token;
        diag_note(p->diag, opener->span, "This %s is never closed.", quoted(p, opener));
    }
    give_up(p);
}

void parse_expected(Parser *p, const char *what) { fail_expecting(p, what, TOK_EOF); }

const Token *expect(Parser *p, TokenKind kind) {
    if (!at(p, kind)) fail_expecting(p, describe_kind(p, kind), kind);
    return advance(p);
}

void parse_fail_stray_expression(Parser *p, const Token *start) {
    p->next = start;
    parse_fail(p, start->span, "a new expression cannot start here", hint_for_stray_expression(p));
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

// The next token is an expression that is indented as part of the definition, not as its scope.
static bool continues_definition(const Parser *p, const Token *let) {
    return starts_expr(p) && token_position(p, p->next).column > token_position(p, let).column;
}

void parse_expect_in(Parser *p, Span keyword) {
    if (accept(p, TOK_IN)) return;
    const Token *let = p->next;
    while (let->span.start > keyword.start) let--;
    bool is_new_line = is_at_margin(p) || token_starts_line(p, p->next);
    if (!is_new_line && !at(p, TOK_LET)) expect(p, TOK_IN);
    if (is_new_line && continues_definition(p, let)) parse_fail_stray_expression(p, p->next);
    // A `;` at the end of a definition turns the top-level `let` after it into a local one.
    if (let > p->tokens.at && let[-1].kind == TOK_SEMI && token_position(p, let).column == 0) {
        parse_fail(p, let[-1].span, "this `;` makes the next `let` part of the same expression",
                   "Remove the `;` if the definition ends here.");
    }
    parse_fail(p, keyword, "this `let` is missing its `in`", hint_for_missing_in(p, let));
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
           token_position(p, before).line + 1 < token_position(p, p->next).line;
}

bool parse_recover(Parser *p, const Token *start) {
    size_t open = p->openers.len;
    p->openers.len = p->depth = p->outer_params = p->in_payload = 0;
    while (!p->is_lost && !at(p, TOK_EOF)) {
        if (open == 0 && p->next > start && is_fresh_start(p)) return true;
        TokenKind kind = advance(p)->kind;
        if (is_opener(kind)) open++;
        if (token_is_closer(kind) && open > 0) open--;
    }
    return false;
}

void parse_require_release(Parser *p, Release release, Span span, const char *what) {
    if (language_allows(p->language, release)) return;
    diag_error(p->diag, span, "Syntax error: OCaml %s has no %s",
               release_name(p->language->release), what);
    diag_hint(p->diag, "To have them, give --ocaml %s or later.", release_name(release));
    give_up(p);
}

void parse_limit_arity(Parser *p, size_t count, const char *what) {
    if (count < PARSER_MAX_ARITY) return;
    diag_error(p->diag, p->next->span, "There are more than %d %s here", PARSER_MAX_ARITY, what);
    give_up(p);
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
