#include "syntax/parse/parser.h"

#include "syntax/parse/parser_state.h"

typedef void Rule(Parser *p, AstPhrase *result);

static bool try_rule(Parser *p, Rule *rule, AstPhrase *result) {
    if (setjmp(p->on_error)) return false;
    rule(p, result);
    return true;
}

static void expect_end(Parser *p, const char *what) {
    if (at(p, TOK_IN)) parse_fail(p, p->next->span, "this `in` belongs to no `let`", NULL);
    if (!at(p, TOK_EOF)) parse_expected(p, what);
}

static void implementation(Parser *p, AstPhrase *result) {
    result->items = parse_structure(p);
    expect_end(p, "a definition");
}

static void interface(Parser *p, AstPhrase *result) {
    result->items = parse_signature(p);
    if (at(p, TOK_LET)) {
        parse_fail(p, p->next->span, "an interface cannot hold a `let`",
                   "Declare a value with val name : type");
    }
    expect_end(p, "a declaration");
}

// phrase = structure | "#" ident [simple-expr] [";;"]
static void toplevel_phrase(Parser *p, AstPhrase *result) {
    if (!accept(p, TOK_HASH)) {
        implementation(p, result);
        return;
    }
    result->directive = parse_ident(p);
    // As in `#emit match`, which names a stage.
    if (at(p, TOK_MATCH)) p->tokens.at[p->next - p->tokens.at].kind = TOK_LIDENT;
    if (starts_simple_expr(p)) result->argument = parse_simple_expr(p, false);
    accept(p, TOK_SEMI_SEMI);
    expect_end(p, "`;;`");
}

static bool parse_tokens(Parser *p, Rule *rule, AstPhrase *result) {
    enum { MAX_ERRORS = 10 };
    for (int errors = 0; errors < MAX_ERRORS; errors++) {
        const Token *start = p->next;
        if (try_rule(p, rule, result)) return errors == 0;
        if (!parse_recover(p, start)) break;
    }
    return false;
}

static bool parse(Arena *a, Diag *diag, Source *source, size_t *position, Rule *rule,
                  AstPhrase *result) {
    Arena scratch = {0};
    Parser p = {.arena = a, .scratch = &scratch, .diag = diag, .language = &source->language};
    *result = (AstPhrase){0};
    bool ok = lexer_run(&scratch, diag, source, position, rule == toplevel_phrase, &p.tokens);
    p.next = p.tokens.at;
    ok = ok && parse_tokens(&p, rule, result);
    arena_free(&scratch);
    return ok;
}

static bool parse_file(Arena *a, Diag *diag, Source *source, Rule *rule, AstItemVec *items) {
    size_t position = 0;
    AstPhrase result;
    bool ok = parse(a, diag, source, &position, rule, &result);
    *items = result.items;
    return ok;
}

bool parse_implementation(Arena *a, Diag *diag, Source *source, AstItemVec *items) {
    return parse_file(a, diag, source, implementation, items);
}

bool parse_interface(Arena *a, Diag *diag, Source *source, AstItemVec *items) {
    return parse_file(a, diag, source, interface, items);
}

bool parse_phrase(Arena *a, Diag *diag, Source *source, size_t *position, AstPhrase *phrase) {
    return parse(a, diag, source, position, toplevel_phrase, phrase);
}
