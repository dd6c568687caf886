// name.c: names and paths.
#include "syntax/parse/parser_state.h"

AstPath *path_extend(Parser *p, AstPath *prefix, AstName name) {
    AstPath *path = NEW(p->arena, AstPath, 1);
    *path = (AstPath){.kind = prefix ? AST_PATH_DOT : AST_PATH_NAME,
                      .name = name.sym,
                      .span = prefix ? span_join(prefix->span, name.span) : name.span,
                      .prefix = prefix};
    return path;
}

static bool is_operator(TokenKind kind) {
    switch (kind) {
    case TOK_PREFIX_OP:
    case TOK_COMPARE_OP:
    case TOK_CONCAT_OP:
    case TOK_ADD_OP:
    case TOK_MULTIPLY_OP:
    case TOK_POWER_OP:
    case TOK_HASH_OP:
    case TOK_LET_OP:
    case TOK_AND_OP:
    case TOK_BANG:
    case TOK_PLUS:
    case TOK_PLUS_DOT:
    case TOK_PLUS_EQUAL:
    case TOK_MINUS:
    case TOK_MINUS_DOT:
    case TOK_STAR:
    case TOK_PERCENT:
    case TOK_EQUAL:
    case TOK_LESS:
    case TOK_GREATER:
    case TOK_OR:
    case TOK_BAR_BAR:
    case TOK_AMPERSAND:
    case TOK_AND_AND:
    case TOK_COLON_EQUAL: return true;
    default: return false;
    }
}

// operator-name = "(" operator ")" | "(" dot-op opener [";" ".."] closer ["<-"] ")"
size_t operator_name_length(const Parser *p, size_t ahead) {
    if (peek(p, ahead) != TOK_LPAREN) return 0;
    size_t len = 2;
    if (peek(p, ahead + 1) == TOK_DOT_OP) {
        TokenKind closer = bracket_closer(peek(p, ahead + len++));
        if (peek(p, ahead + len) == TOK_SEMI && peek(p, ahead + len + 1) == TOK_DOT_DOT) len += 2;
        if (closer == TOK_EOF || peek(p, ahead + len++) != closer) return 0;
        if (peek(p, ahead + len) == TOK_LEFT_ARROW) len++;
    } else if (!is_operator(peek(p, ahead + 1))) {
        return 0;
    }
    return peek(p, ahead + len) == TOK_RPAREN ? len + 1 : 0;
}

size_t constructor_name_length(const Parser *p, size_t ahead) {
    TokenKind first = peek(p, ahead), second = peek(p, ahead + 1);
    if (first == TOK_UIDENT || first == TOK_TRUE || first == TOK_FALSE) return 1;
    if (first == TOK_LBRACKET) return second == TOK_RBRACKET ? 2 : 0;
    if (first != TOK_LPAREN) return 0;
    if (second == TOK_RPAREN) return 2;
    return second == TOK_CONS && peek(p, ahead + 2) == TOK_RPAREN ? 3 : 0;
}

size_t module_prefix_length(const Parser *p) {
    size_t len = 0;
    while (peek(p, len) == TOK_UIDENT && peek(p, len + 1) == TOK_DOT) len += 2;
    return len;
}

AstPath *parse_module_prefix(Parser *p) {
    AstPath *prefix = NULL;
    uint32_t depth = p->depth;
    while (at(p, TOK_UIDENT) && peek(p, 1) == TOK_DOT) {
        parse_descend(p);
        prefix = path_extend(p, prefix, token_name(advance(p)));
        advance(p);
    }
    p->depth = depth;
    return prefix;
}

// Takes `count` tokens as one name, spelt without the first and last if `is_bracketed`.
static AstName take_name(Parser *p, size_t count, bool is_bracketed) {
    if (count == 1) return token_name(advance(p));
    Text spelling = {.arena = p->scratch};
    Span start = p->next->span;
    for (size_t i = 0; i < count; i++) {
        const Token *token = advance(p);
        if (!is_bracketed || (i > 0 && i + 1 < count)) text_puts(&spelling, sym_text(token->text));
    }
    return (AstName){sym_intern(spelling.at, spelling.len), span_from(p, start)};
}

AstName parse_lident(Parser *p) { return token_name(expect(p, TOK_LIDENT)); }

AstName parse_ident(Parser *p) {
    if (!at(p, TOK_LIDENT) && !at(p, TOK_UIDENT)) parse_expected(p, "a name");
    return token_name(advance(p));
}

AstNameVec parse_lidents(Parser *p) {
    AstNameVec names = {0};
    do {
        AstName name = parse_lident(p);
        VEC_PUSH(p->arena, &names, name);
    } while (at(p, TOK_LIDENT));
    return names;
}

AstName parse_value_name(Parser *p) {
    size_t len = operator_name_length(p, 0);
    return len ? take_name(p, len, true) : parse_lident(p);
}

AstName parse_constructor_name(Parser *p) {
    size_t len = constructor_name_length(p, 0);
    if (!len) parse_expected(p, "a constructor, which starts with a capital letter");
    return take_name(p, len, len == 3);
}

AstName parse_module_name(Parser *p) {
    if (at(p, TOK_UNDERSCORE)) return (AstName){.span = advance(p)->span};
    return token_name(expect(p, TOK_UIDENT));
}

// tag = "`" ident
AstName parse_tag(Parser *p) {
    Span start = expect(p, TOK_BACKQUOTE)->span;
    Symbol name = parse_ident(p).sym;
    return (AstName){name, span_from(p, start)};
}

// module-path = {uident "."} uident
AstPath *parse_module_path(Parser *p) {
    uint32_t depth = p->depth;
    AstPath *path = path_extend(p, NULL, token_name(expect(p, TOK_UIDENT)));
    while (at(p, TOK_DOT) && peek(p, 1) == TOK_UIDENT) {
        parse_descend(p);
        advance(p);
        path = path_extend(p, path, token_name(advance(p)));
    }
    p->depth = depth;
    return path;
}

// applied-path = uident {"." uident | "(" applied-path ")"}
AstPath *parse_applied_module_path(Parser *p) {
    uint32_t depth = p->depth;
    AstPath *path = parse_module_path(p);
    while (peek(p, 1) == TOK_UIDENT && (at(p, TOK_DOT) || at(p, TOK_LPAREN))) {
        parse_descend(p);
        if (accept(p, TOK_DOT)) {
            path = path_extend(p, path, token_name(advance(p)));
            continue;
        }
        AstPath *applied = NEW(p->arena, AstPath, 1);
        parse_open(p, TOK_RPAREN);
        *applied = (AstPath){.kind = AST_PATH_APPLY, .prefix = path};
        applied->arg = parse_applied_module_path(p);
        parse_close(p);
        applied->span = span_from(p, path->span);
        path = applied;
    }
    p->depth = depth;
    return path;
}

// module-type-path = [applied-path "."] ident
AstPath *parse_module_type_path(Parser *p) {
    if (!at(p, TOK_UIDENT)) return path_extend(p, NULL, parse_ident(p));
    AstPath *path = parse_applied_module_path(p);
    if (!at(p, TOK_DOT) && path->kind != AST_PATH_APPLY) return path;
    expect(p, TOK_DOT);
    return path_extend(p, path, parse_ident(p));
}

// type-path = [applied-path "."] lident
AstPath *parse_type_path(Parser *p) {
    AstPath *prefix = NULL;
    if (at(p, TOK_UIDENT)) {
        prefix = parse_applied_module_path(p);
        if (!accept(p, TOK_DOT))
            parse_fail(p, prefix->span, "the name of a type starts with a lowercase letter", NULL);
    }
    return path_extend(p, prefix, parse_lident(p));
}

AstPath *parse_label_path(Parser *p) {
    AstPath *prefix = parse_module_prefix(p);
    return path_extend(p, prefix, parse_lident(p));
}

AstPath *parse_constructor_path(Parser *p) {
    AstPath *prefix = parse_module_prefix(p);
    return path_extend(p, prefix, parse_constructor_name(p));
}
