// pattern.c: patterns and constants.
#include "syntax/parse/parser_state.h"

// From the loosest to the tightest.
typedef enum { LEVEL_ALIAS, LEVEL_OR, LEVEL_TUPLE, LEVEL_ATTRIBUTE, LEVEL_CONS } Level;

static AstPat *parse_pattern_at(Parser *p, Level level);

static AstPat *pattern_new(Parser *p, AstPatKind kind, Span span) {
    AstPat *pat = NEW(p->arena, AstPat, 1);
    pat->kind = kind;
    pat->span = span;
    return pat;
}

AstPat *pattern_variable(Parser *p, AstName name) {
    AstPat *pat = pattern_new(p, AST_PAT_VAR, name.span);
    pat->name = name;
    return pat;
}

AstPat *pattern_constrain(Parser *p, AstPat *pat, AstType *type) {
    Span span = {MIN(pat->span.start, type->span.start), MAX(pat->span.end, type->span.end)};
    AstPat *constrained = pattern_new(p, AST_PAT_CONSTRAINT, span);
    constrained->constraint.pat = pat;
    constrained->constraint.type = type;
    return constrained;
}

AstConst parse_constant(Parser *p) {
    const Token *token = p->next;
    AstConst constant = {.suffix = token->suffix,
                         .text = {sym_text(token->text), sym_len(token->text)}};
    switch (token->kind) {
    case TOK_INT: constant.kind = AST_CONST_INT; break;
    case TOK_FLOAT: constant.kind = AST_CONST_FLOAT; break;
    case TOK_STRING: constant.kind = AST_CONST_STRING; break;
    case TOK_CHAR:
        constant.kind = AST_CONST_CHAR;
        constant.byte = (unsigned char)constant.text.at[0];
        break;
    default: parse_expected(p, "a constant");
    }
    advance(p);
    return constant;
}

AstConst constant_negate(Parser *p, AstConst number) {
    Str text = number.text;
    if (text.at[0] == '-')
        number.text = (Str){text.at + 1, text.len - 1};
    else
        number.text = (Str){arena_printf(p->arena, "-%s", text.at), text.len + 1};
    return number;
}

static bool is_signed_number(const Parser *p) {
    return (at(p, TOK_MINUS) || at(p, TOK_PLUS)) &&
           (peek(p, 1) == TOK_INT || peek(p, 1) == TOK_FLOAT);
}

static AstConst parse_signed_constant(Parser *p) {
    bool is_negative = is_signed_number(p) && advance(p)->kind == TOK_MINUS;
    AstConst constant = parse_constant(p);
    return is_negative ? constant_negate(p, constant) : constant;
}

bool starts_simple_pattern(const Parser *p) {
    switch (p->next->kind) {
    case TOK_LIDENT:
    case TOK_UIDENT:
    case TOK_UNDERSCORE:
    case TOK_INT:
    case TOK_FLOAT:
    case TOK_CHAR:
    case TOK_STRING:
    case TOK_TRUE:
    case TOK_FALSE:
    case TOK_LPAREN:
    case TOK_LBRACKET:
    case TOK_LBRACKET_BAR:
    case TOK_LBRACE:
    case TOK_BACKQUOTE:
    case TOK_HASH:
    case TOK_EXTENSION: return true;
    default: return is_signed_number(p);
    }
}

// constant [".." constant]
static AstPat *parse_constant_pattern(Parser *p) {
    AstPat *pat = pattern_new(p, AST_PAT_CONST, p->next->span);
    AstConst first = parse_signed_constant(p);
    if (accept(p, TOK_DOT_DOT)) {
        pat->kind = AST_PAT_RANGE;
        pat->range.low = first;
        pat->range.high = parse_signed_constant(p);
    } else {
        pat->constant = first;
    }
    return pat;
}

// opener [pattern {";" pattern} [";"]] closer
static AstPat *parse_collection_pattern(Parser *p, AstPatKind kind, TokenKind closer) {
    AstPat *pat = pattern_new(p, kind, parse_open(p, closer));
    while (!at(p, closer)) {
        AstPat *item = parse_pattern(p);
        VEC_PUSH(p->arena, &pat->items, item);
        if (!accept(p, TOK_SEMI)) break;
    }
    parse_close(p);
    return pat;
}

// field = label-path [":" type] ["=" pattern]
static AstFieldPat parse_field_pattern(Parser *p) {
    AstFieldPat field = {.label = parse_label_path(p)};
    AstName name = token_name(&p->next[-1]);
    AstType *type = accept(p, TOK_COLON) ? parse_type(p) : NULL;
    field.is_punned = !accept(p, TOK_EQUAL);
    field.pat = field.is_punned ? pattern_variable(p, name) : parse_pattern(p);
    if (type) field.pat = pattern_constrain(p, field.pat, type);
    return field;
}

// "{" field {";" field} [";" "_"] [";"] "}"
static AstPat *parse_record_pattern(Parser *p) {
    AstPat *pat = pattern_new(p, AST_PAT_RECORD, parse_open(p, TOK_RBRACE));
    do {
        AstFieldPat field = parse_field_pattern(p);
        VEC_PUSH(p->arena, &pat->record.fields, field);
    } while (accept(p, TOK_SEMI) && !at(p, TOK_RBRACE) && !at(p, TOK_UNDERSCORE));
    if (p->next[-1].kind == TOK_SEMI && accept(p, TOK_UNDERSCORE)) {
        pat->record.is_open = true;
        accept(p, TOK_SEMI);
    }
    parse_close(p);
    return pat;
}

// "(" pattern [":" type] ")" | "(" "module" module-name [":" package] ")"
static AstPat *parse_parenthesised_pattern(Parser *p) {
    Span start = parse_open(p, TOK_RPAREN);
    AstPat *pat;
    if (accept(p, TOK_MODULE)) {
        pat = pattern_new(p, AST_PAT_UNPACK, start);
        pat->attrs = parse_keyword_attributes(p);
        pat->name = parse_module_name(p);
        pat->span = pat->name.span;
        if (accept(p, TOK_COLON)) pat = pattern_constrain(p, pat, parse_package_type(p));
    } else {
        pat = parse_pattern(p);
        if (accept(p, TOK_COLON)) pat = pattern_constrain(p, pat, parse_type(p));
    }
    parse_close(p);
    pat->is_parenthesised = true;
    return pat;
}

// M.[] and M.() are local opens, but M.(::) is a constructor.
static bool starts_constructor(const Parser *p) {
    size_t prefix = module_prefix_length(p), len = constructor_name_length(p, prefix);
    return len > 0 && (prefix == 0 || len != 2);
}

// module-path "." delimited-pattern
static AstPat *parse_open_pattern(Parser *p) {
    AstPat *pat = pattern_new(p, AST_PAT_OPEN, p->next->span);
    pat->open.path = parse_module_prefix(p);
    if (bracket_closer(p->next->kind) == TOK_EOF && !at(p, TOK_LBRACKET_BAR))
        parse_expected(p, "a constructor");
    pat->open.pat = parse_simple_pattern(p);
    return pat;
}

static AstPat *parse_primary_pattern(Parser *p) {
    if (at(p, TOK_LIDENT) || operator_name_length(p, 0))
        return pattern_variable(p, parse_value_name(p));
    if (!starts_simple_pattern(p)) parse_expected(p, "a pattern");
    AstPat *pat;
    if (starts_constructor(p)) {
        pat = pattern_new(p, AST_PAT_CONSTRUCT, p->next->span);
        pat->construct.path = parse_constructor_path(p);
        return pat;
    }
    switch (p->next->kind) {
    case TOK_UNDERSCORE: return pattern_new(p, AST_PAT_ANY, advance(p)->span);
    case TOK_UIDENT: return parse_open_pattern(p);
    case TOK_LPAREN: return parse_parenthesised_pattern(p);
    case TOK_LBRACKET: return parse_collection_pattern(p, AST_PAT_LIST, TOK_RBRACKET);
    case TOK_LBRACKET_BAR: return parse_collection_pattern(p, AST_PAT_ARRAY, TOK_BAR_RBRACKET);
    case TOK_LBRACE: return parse_record_pattern(p);
    case TOK_BACKQUOTE:
        pat = pattern_new(p, AST_PAT_VARIANT, p->next->span);
        pat->variant.tag = parse_tag(p).sym;
        return pat;
    case TOK_HASH:
        pat = pattern_new(p, AST_PAT_TYPE, advance(p)->span);
        pat->path = parse_type_path(p);
        return pat;
    case TOK_EXTENSION:
        pat = pattern_new(p, AST_PAT_EXTENSION, p->next->span);
        pat->extension = parse_attribute(p);
        return pat;
    default: return parse_constant_pattern(p);
    }
}

AstPat *parse_simple_pattern(Parser *p) {
    Span start = p->next->span;
    AstPat *pat = parse_primary_pattern(p);
    pat->span = span_from(p, start);
    return pat;
}

static bool starts_pattern(const Parser *p) {
    return starts_simple_pattern(p) || at(p, TOK_LAZY) || at(p, TOK_EXCEPTION);
}

static AstPat *parse_applied_pattern(Parser *p);

// "effect" applied "," simple-pattern
static AstPat *parse_effect_pattern(Parser *p) {
    AstPat *pat = pattern_new(p, AST_PAT_EFFECT, advance(p)->span);
    AstPat *effect = parse_applied_pattern(p);
    expect(p, TOK_COMMA);
    AstPat *continuation = parse_simple_pattern(p);
    VEC_PUSH(p->arena, &pat->items, effect);
    VEC_PUSH(p->arena, &pat->items, continuation);
    pat->span = span_from(p, pat->span);
    return pat;
}

// applied = constructor ["(" "type" lidents ")"] applied | tag applied | "lazy" simple-pattern
//         | "exception" applied | effect-pattern | simple-pattern
static AstPat *parse_applied_pattern(Parser *p) {
    uint32_t depth = parse_descend(p);
    Span start = p->next->span;
    AstPat *pat;
    if (at(p, TOK_LAZY) || at(p, TOK_EXCEPTION)) {
        bool is_lazy = advance(p)->kind == TOK_LAZY;
        pat = pattern_new(p, is_lazy ? AST_PAT_LAZY : AST_PAT_EXCEPTION, start);
        pat->attrs = parse_keyword_attributes(p);
        pat->inner = is_lazy ? parse_simple_pattern(p) : parse_applied_pattern(p);
    } else if (at(p, TOK_EFFECT)) {
        pat = parse_effect_pattern(p);
    } else {
        pat = parse_simple_pattern(p);
    }
    if (!pat->is_parenthesised && starts_pattern(p)) {
        if (pat->kind == AST_PAT_VARIANT) pat->variant.arg = parse_applied_pattern(p);
        if (pat->kind == AST_PAT_CONSTRUCT) {
            if (at(p, TOK_LPAREN) && peek(p, 1) == TOK_TYPE) {
                parse_open(p, TOK_RPAREN);
                advance(p);
                pat->construct.existentials = parse_lidents(p);
                parse_close(p);
            }
            pat->construct.arg = parse_applied_pattern(p);
        }
    }
    pat->span = span_from(p, start);
    p->depth = depth;
    return pat;
}

// first {separator pattern}
static AstPat *parse_pattern_series(Parser *p, AstPat *first, AstPatKind kind, Level item_level) {
    TokenKind separator = p->next->kind;
    AstPat *pat = pattern_new(p, kind, first->span);
    VEC_PUSH(p->arena, &pat->items, first);
    while (accept(p, separator)) {
        AstPat *item = parse_pattern_at(p, item_level);
        VEC_PUSH(p->arena, &pat->items, item);
    }
    pat->span = span_from(p, first->span);
    return pat;
}

// head "::" pattern
static AstPat *parse_cons_pattern(Parser *p, AstPat *head) {
    AstPath *cons = path_extend(p, NULL, token_name(advance(p)));
    AstPat *tail = parse_pattern_at(p, LEVEL_CONS);
    AstPat *pair = pattern_new(p, AST_PAT_TUPLE, span_from(p, head->span));
    VEC_PUSH(p->arena, &pair->items, head);
    VEC_PUSH(p->arena, &pair->items, tail);
    AstPat *pat = pattern_new(p, AST_PAT_CONSTRUCT, pair->span);
    pat->construct.path = cons;
    pat->construct.arg = pair;
    return pat;
}

// inner "as" value-name
static AstPat *parse_alias_pattern(Parser *p, AstPat *inner) {
    advance(p);
    AstName name = parse_value_name(p);
    AstPat *pat = pattern_new(p, AST_PAT_ALIAS, span_from(p, inner->span));
    pat->alias.pat = inner;
    pat->alias.name = name;
    return pat;
}

static AstPat *parse_pattern_at(Parser *p, Level level) {
    uint32_t depth = p->depth;
    AstPat *pat = parse_applied_pattern(p);
    for (size_t count = 0;; count++) {
        parse_limit_arity(p, count, "aliases");
        parse_descend(p);
        if (at(p, TOK_CONS))
            pat = parse_cons_pattern(p, pat);
        else if (at(p, TOK_ATTRIBUTE) && level <= LEVEL_ATTRIBUTE)
            parse_attributes(p, &pat->attrs);
        else if (at(p, TOK_COMMA) && level <= LEVEL_TUPLE)
            pat = parse_pattern_series(p, pat, AST_PAT_TUPLE, LEVEL_ATTRIBUTE);
        else if (at(p, TOK_BAR) && level <= LEVEL_OR)
            pat = parse_pattern_series(p, pat, AST_PAT_OR, LEVEL_TUPLE);
        else if (at(p, TOK_AS) && level <= LEVEL_ALIAS)
            pat = parse_alias_pattern(p, pat);
        else
            break;
    }
    p->depth = depth;
    return pat;
}

AstPat *parse_pattern(Parser *p) { return parse_pattern_at(p, LEVEL_ALIAS); }

// With no release given, `effect` is a keyword only before a pattern, where no name could stand.
AstPat *parse_case_pattern(Parser *p) {
    if (!p->language->is_release_given && at(p, TOK_LIDENT) && sym_is(p->next->text, "effect")) {
        advance(p);
        bool is_keyword = starts_simple_pattern(p);
        p->next--;
        if (is_keyword) return parse_effect_pattern(p);
    }
    return parse_pattern(p);
}
