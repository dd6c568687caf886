// atom.c: simple expressions, those that can be an argument without parentheses.
#include "syntax/parse/parser_state.h"

static AstExpr *parse_atom(Parser *p);

bool starts_simple_expr(const Parser *p) {
    switch (p->next->kind) {
    case TOK_LIDENT:
    case TOK_UIDENT:
    case TOK_INT:
    case TOK_FLOAT:
    case TOK_CHAR:
    case TOK_STRING:
    case TOK_TRUE:
    case TOK_FALSE:
    case TOK_LPAREN:
    case TOK_BEGIN:
    case TOK_LBRACKET:
    case TOK_LBRACKET_BAR:
    case TOK_LBRACE:
    case TOK_LBRACE_LESS:
    case TOK_BACKQUOTE:
    case TOK_BANG:
    case TOK_PREFIX_OP:
    case TOK_NEW:
    case TOK_OBJECT:
    case TOK_EXTENSION: return true;
    default: return false;
    }
}

void parse_coercion(Parser *p, AstType **type, AstType **coerce) {
    *type = accept(p, TOK_COLON) ? parse_type(p) : NULL;
    *coerce = accept(p, TOK_COERCE) ? parse_type(p) : NULL;
}

static AstExpr *constrain(Parser *p, AstExpr *inner, AstType *type, AstType *coerce, Span span) {
    if (!type && !coerce) return inner;
    AstExpr *e = expr_new(p, coerce ? AST_EXPR_COERCE : AST_EXPR_CONSTRAINT, span);
    e->constraint.expr = inner;
    e->constraint.type = type;
    e->constraint.coerce = coerce;
    return e;
}

AstExpr *parse_constrained(Parser *p, AstExpr *e) {
    AstType *type, *coerce;
    parse_coercion(p, &type, &coerce);
    return constrain(p, e, type, coerce, span_from(p, e->span));
}

static AstExpr *constructor(Parser *p, AstPath *path) {
    AstExpr *e = expr_new(p, AST_EXPR_CONSTRUCT, path->span);
    e->construct.path = path;
    return e;
}

// "module" module [":" package]
static AstExpr *parse_pack(Parser *p) {
    AstExpr *e = expr_new(p, AST_EXPR_PACK, advance(p)->span);
    e->attrs = parse_keyword_attributes(p);
    e->pack = parse_module(p);
    e->span = span_from(p, e->span);
    AstType *type = accept(p, TOK_COLON) ? parse_package_type(p) : NULL;
    return constrain(p, e, type, NULL, e->span);
}

// "(" (sequence [constraint] | pack) ")"
static AstExpr *parse_parenthesised(Parser *p) {
    parse_open(p, TOK_RPAREN);
    AstExpr *e = at(p, TOK_MODULE) ? parse_pack(p) : parse_constrained(p, parse_sequence(p));
    parse_close(p);
    e->is_parenthesised = true;
    return e;
}

// "begin" [sequence] "end"
static AstExpr *parse_block(Parser *p) {
    Span start = parse_open(p, TOK_END);
    AstAttrVec attrs = parse_keyword_attributes(p);
    AstExpr *e = at(p, TOK_END)
                     ? constructor(p, path_extend(p, NULL, (AstName){sym_of("()"), start}))
                     : parse_sequence(p);
    parse_close(p);
    add_attributes(p, &e->attrs, attrs);
    e->is_parenthesised = true;
    return e;
}

// opener [expr {";" expr} [";"]] closer
static AstExpr *parse_collection(Parser *p, AstExprKind kind, TokenKind closer) {
    AstExpr *e = expr_new(p, kind, parse_open(p, closer));
    while (!at(p, closer)) {
        AstExpr *item = parse_expr(p);
        VEC_PUSH(p->arena, &e->items, item);
        if (!accept(p, TOK_SEMI)) break;
    }
    parse_close(p);
    e->span = span_from(p, e->span);
    return e;
}

// field = label-path [constraint] ["=" expr]
static AstFieldExpr parse_field(Parser *p) {
    AstFieldExpr field = {.label = parse_label_path(p)};
    AstName name = token_name(&p->next[-1]);
    TokenKind second = peek(p, 1);
    if (at(p, TOK_COLON) && second >= TOK_INT && second <= TOK_STRING)
        parse_fail(p, p->next->span, "expected `=`", "A field is given its value as { x = 1 }.");
    AstType *type, *coerce;
    parse_coercion(p, &type, &coerce);
    field.is_punned = !accept(p, TOK_EQUAL);
    AstExpr *value = field.is_punned ? expr_ident(p, path_extend(p, NULL, name)) : parse_expr(p);
    field.expr = constrain(p, value, type, coerce, span_from(p, name.span));
    return field;
}

static void parse_fields(Parser *p, AstExpr *record, TokenKind closer) {
    do {
        AstFieldExpr field = parse_field(p);
        VEC_PUSH(p->arena, &record->record.fields, field);
    } while (accept(p, TOK_SEMI) && !at(p, closer));
}

static bool starts_field(const Parser *p) {
    size_t prefix = module_prefix_length(p);
    TokenKind after = peek(p, prefix + 1);
    if (peek(p, prefix) != TOK_LIDENT) return after == TOK_EQUAL && token_is_keyword(p->next->kind);
    return after != TOK_WITH && after != TOK_DOT && after != TOK_DOT_OP && after != TOK_HASH &&
           after != TOK_HASH_OP;
}

// "{" [simple-expr "with"] field {";" field} [";"] "}"
static AstExpr *parse_record(Parser *p) {
    AstExpr *e = expr_new(p, AST_EXPR_RECORD, parse_open(p, TOK_RBRACE));
    if (!starts_field(p) && starts_simple_expr(p)) {
        e->record.base = parse_simple_expr(p, false);
        expect(p, TOK_WITH);
    }
    parse_fields(p, e, TOK_RBRACE);
    parse_close(p);
    return e;
}

// "{<" [field {";" field} [";"]] ">}"
static AstExpr *parse_override(Parser *p) {
    AstExpr *e = expr_new(p, AST_EXPR_OVERRIDE, parse_open(p, TOK_GREATER_RBRACE));
    if (!at(p, TOK_GREATER_RBRACE)) parse_fields(p, e, TOK_GREATER_RBRACE);
    parse_close(p);
    return e;
}

// {uident "."} (value-name | constructor | delimited-expr)
static AstExpr *parse_qualified(Parser *p) {
    AstPath *prefix = parse_module_prefix(p);
    if (at(p, TOK_LIDENT) || operator_name_length(p, 0))
        return expr_ident(p, path_extend(p, prefix, parse_value_name(p)));
    // M.[] and M.() are local opens, but M.(::) is a constructor.
    size_t len = constructor_name_length(p, 0);
    if (len > 0 && (!prefix || len != 2))
        return constructor(p, path_extend(p, prefix, parse_constructor_name(p)));
    bool is_delimited = bracket_closer(p->next->kind) != TOK_EOF || at(p, TOK_LBRACKET_BAR) ||
                        at(p, TOK_LBRACE_LESS);
    if (!prefix || !is_delimited) parse_expected(p, "a name");
    AstExpr *e = expr_new(p, AST_EXPR_OPEN, prefix->span);
    e->open.module = module_of_path(p, prefix);
    e->open.body = parse_atom(p);
    return e;
}

// prefix-operator atom
static AstExpr *parse_prefixed(Parser *p) {
    AstPath *op = path_extend(p, NULL, token_name(advance(p)));
    AstExpr *call = expr_call(p, op, AST_APPLY_PREFIX, op->span);
    expr_add_argument(p, call, parse_atom(p));
    return call;
}

static AstExpr *dispatch_atom(Parser *p) {
    if (at(p, TOK_LIDENT) || operator_name_length(p, 0) || constructor_name_length(p, 0))
        return parse_qualified(p);
    Span start = p->next->span;
    AstExpr *e;
    switch (p->next->kind) {
    case TOK_LPAREN: return parse_parenthesised(p);
    case TOK_BEGIN: return parse_block(p);
    case TOK_LBRACKET: return parse_collection(p, AST_EXPR_LIST, TOK_RBRACKET);
    case TOK_LBRACKET_BAR: return parse_collection(p, AST_EXPR_ARRAY, TOK_BAR_RBRACKET);
    case TOK_LBRACE: return parse_record(p);
    case TOK_LBRACE_LESS: return parse_override(p);
    case TOK_BANG:
    case TOK_PREFIX_OP: return parse_prefixed(p);
    case TOK_INT:
    case TOK_FLOAT:
    case TOK_CHAR:
    case TOK_STRING:
        e = expr_new(p, AST_EXPR_CONST, start);
        e->constant = parse_constant(p);
        return e;
    case TOK_BACKQUOTE:
        e = expr_new(p, AST_EXPR_VARIANT, start);
        e->variant.tag = parse_tag(p).sym;
        return e;
    case TOK_NEW:
        e = expr_new(p, AST_EXPR_NEW, advance(p)->span);
        e->attrs = parse_keyword_attributes(p);
        e->path = parse_label_path(p);
        return e;
    case TOK_OBJECT:
        e = expr_new(p, AST_EXPR_OBJECT, start);
        e->object = parse_object(p, &e->attrs);
        return e;
    case TOK_EXTENSION:
        e = expr_new(p, AST_EXPR_EXTENSION, start);
        e->extension = parse_attribute(p);
        return e;
    default: parse_expected(p, "an expression");
    }
}

static AstExpr *parse_atom(Parser *p) {
    uint32_t depth = parse_descend(p);
    Span start = p->next->span;
    AstExpr *e = dispatch_atom(p);
    e->span = span_from(p, start);
    p->depth = depth;
    return e;
}

static AstPath *extend_with(Parser *p, AstPath *prefix, const char *name, Span span) {
    return path_extend(p, prefix, (AstName){sym_of(name), span});
}

// The call of `fn` on `base`, `indices` and, after `<-`, the new value.
static AstExpr *finish_index(Parser *p, AstPath *fn, AstExpr *base, AstExprVec indices,
                             bool assigns) {
    AstExpr *call = expr_call(p, fn, AST_APPLY_INDEX, base->span);
    expr_add_argument(p, call, base);
    for (size_t i = 0; i < indices.len; i++) expr_add_argument(p, call, indices.at[i]);
    if (assigns) expr_add_argument(p, call, parse_expr(p));
    return call;
}

// Up to three indices go to a module of that rank, and more go in an array.
static AstPath *bigarray_module(Parser *p, AstExprVec *indices, Span span) {
    static const char *const by_rank[] = {"Genarray", "Array1", "Array2", "Array3"};
    AstExpr *index = indices->at[0];
    size_t rank = index->kind == AST_EXPR_TUPLE ? index->items.len : 1;
    if (rank >= COUNT_OF(by_rank)) {
        rank = 0;
        index->kind = AST_EXPR_ARRAY;
    } else if (rank > 1) {
        *indices = index->items;
    }
    return extend_with(p, extend_with(p, NULL, "Bigarray", span), by_rank[rank], span);
}

// base "." opener sequence closer ["<-" expr]
static AstExpr *parse_builtin_index(Parser *p, AstExpr *base, bool may_assign) {
    TokenKind opener = p->next->kind;
    parse_open(p, bracket_closer(opener));
    AstExpr *index = parse_sequence(p);
    parse_close(p);
    AstExprVec indices = {0};
    VEC_PUSH(p->arena, &indices, index);
    Span span = span_from(p, base->span);
    AstPath *module = opener == TOK_LBRACE
                          ? bigarray_module(p, &indices, span)
                          : extend_with(p, NULL, opener == TOK_LPAREN ? "Array" : "String", span);
    bool assigns = may_assign && accept(p, TOK_LEFT_ARROW);
    AstPath *fn = extend_with(p, module, assigns ? "set" : "get", span);
    return finish_index(p, fn, base, indices, assigns);
}

// base ["." module-path] dot-op opener expr {";" expr} closer ["<-" expr]
static AstExpr *parse_user_index(Parser *p, AstExpr *base, AstPath *module, bool may_assign) {
    const Token *op = expect(p, TOK_DOT_OP);
    TokenKind opener = p->next->kind, closer = bracket_closer(opener);
    if (closer == TOK_EOF) parse_expected(p, "`(`, `[` or `{`");
    AstExpr *array = parse_collection(p, AST_EXPR_ARRAY, closer);
    if (array->items.len == 0) parse_fail(p, array->span, "an index is missing", NULL);
    bool has_many = array->items.len > 1;
    AstExprVec indices = {0};
    VEC_PUSH(p->arena, &indices, has_many ? array : array->items.at[0]);
    bool assigns = may_assign && accept(p, TOK_LEFT_ARROW);
    const char *name =
        arena_printf(p->scratch, "%s%s%s%s%s", sym_text(op->text), token_kind_text(opener),
                     has_many ? ";.." : "", token_kind_text(closer), assigns ? "<-" : "");
    AstPath *fn = extend_with(p, module, name, span_join(op->span, array->span));
    return finish_index(p, fn, base, indices, assigns);
}

// base "." label-path ["<-" expr], or an index
static AstExpr *parse_selection(Parser *p, AstExpr *base, bool may_assign) {
    if (!accept(p, TOK_DOT)) return parse_user_index(p, base, NULL, may_assign);
    if (bracket_closer(p->next->kind) != TOK_EOF) return parse_builtin_index(p, base, may_assign);
    size_t prefix = module_prefix_length(p);
    if (peek(p, prefix) == TOK_UIDENT && peek(p, prefix + 1) == TOK_DOT_OP)
        return parse_user_index(p, base, parse_module_path(p), may_assign);
    AstExpr *e = expr_new(p, AST_EXPR_FIELD, base->span);
    e->field.record = base;
    e->field.label = parse_label_path(p);
    if (may_assign && accept(p, TOK_LEFT_ARROW)) {
        e->kind = AST_EXPR_SET_FIELD;
        e->field.value = parse_expr(p);
    }
    return e;
}

// base "#" lident
static AstExpr *parse_send(Parser *p, AstExpr *base) {
    advance(p);
    AstExpr *e = expr_new(p, AST_EXPR_SEND, base->span);
    e->member.expr = base;
    e->member.name = parse_lident(p);
    return e;
}

static bool starts_selection(const Parser *p) { return at(p, TOK_DOT) || at(p, TOK_DOT_OP); }

// base hash-operator atom {selection}
static AstExpr *parse_hash_operator(Parser *p, AstExpr *base) {
    AstPath *op = path_extend(p, NULL, token_name(advance(p)));
    AstExpr *call = expr_call(p, op, AST_APPLY_INFIX, base->span);
    AstExpr *right = parse_atom(p);
    while (starts_selection(p)) {
        parse_descend(p);
        right = parse_selection(p, right, false);
        right->span = span_from(p, right->span);
    }
    expr_add_argument(p, call, base);
    expr_add_argument(p, call, right);
    return call;
}

// simple-expr = atom {selection | send | hash-operator atom}
AstExpr *parse_simple_expr(Parser *p, bool may_assign) {
    uint32_t depth = p->depth;
    AstExpr *e = parse_atom(p);
    while (starts_selection(p) || at(p, TOK_HASH) || at(p, TOK_HASH_OP)) {
        parse_descend(p);
        if (at(p, TOK_HASH))
            e = parse_send(p, e);
        else if (at(p, TOK_HASH_OP))
            e = parse_hash_operator(p, e);
        else
            e = parse_selection(p, e, may_assign);
        e->span = span_from(p, e->span);
    }
    p->depth = depth;
    return e;
}
