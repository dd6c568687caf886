// type.c: type expressions.
#include "syntax/parse/parser_state.h"

AstType *ast_type_new(Parser *p, AstTypeKind kind, Span span) {
    AstType *type = NEW(p->arena, AstType, 1);
    type->kind = kind;
    type->span = span;
    return type;
}

// "'" ident
static AstName parse_type_variable(Parser *p) {
    Span start = expect(p, TOK_QUOTE)->span;
    Symbol name = parse_ident(p).sym;
    return (AstName){name, span_from(p, start)};
}

// package = module-type-path ["with" "type" path "=" type {"and" "type" path "=" type}]
AstType *parse_package_type(Parser *p) {
    AstType *type = ast_type_new(p, AST_TYPE_PACKAGE, p->next->span);
    if (at(p, TOK_LPAREN)) {
        parse_open(p, TOK_RPAREN);
        type = parse_package_type(p);
        parse_close(p);
    } else {
        type->package.path = parse_module_type_path(p);
    }
    if (accept(p, TOK_WITH)) {
        do {
            expect(p, TOK_TYPE);
            AstPackageConstraint constraint = {.path = parse_label_path(p)};
            expect(p, TOK_EQUAL);
            constraint.type = parse_type_without_attributes(p);
            VEC_PUSH(p->arena, &type->package.constraints, constraint);
        } while (accept(p, TOK_AND));
    }
    type->span = span_from(p, type->span);
    parse_attributes(p, &type->attrs);
    return type;
}

// object-type = "<" {(lident ":" poly-type | atomic-type) ";"} [".."] ">"
static AstType *parse_object_type(Parser *p) {
    AstType *type = ast_type_new(p, AST_TYPE_OBJECT, parse_open(p, TOK_GREATER));
    while (!at(p, TOK_GREATER)) {
        if (accept(p, TOK_DOT_DOT)) {
            type->object.is_open = true;
            break;
        }
        AstObjectField field = {0};
        if (at(p, TOK_LIDENT) && peek(p, 1) == TOK_COLON) {
            field.name = parse_lident(p);
            advance(p);
            field.type = parse_poly_type(p);
            parse_attributes(p, &field.attrs);
        } else {
            field.type = parse_atomic_type(p);
        }
        bool has_more = accept(p, TOK_SEMI);
        parse_attributes(p, &field.attrs);
        VEC_PUSH(p->arena, &type->object.fields, field);
        if (!has_more) break;
    }
    parse_close(p);
    return type;
}

// row-field = tag ["of" ["&"] type {"&" type}] | type
static AstRowField parse_row_field(Parser *p) {
    if (!at(p, TOK_BACKQUOTE)) return (AstRowField){.inherit = parse_type(p)};
    AstRowField field = {.tag = parse_tag(p), .is_constant = true};
    if (accept(p, TOK_OF)) {
        field.is_constant = accept(p, TOK_AMPERSAND);
        do {
            AstType *arg = parse_type_without_attributes(p);
            VEC_PUSH(p->arena, &field.args, arg);
        } while (accept(p, TOK_AMPERSAND));
    }
    parse_attributes(p, &field.attrs);
    return field;
}

// variant-type = ("[" | "[>" | "[<") ["|"] row-field {"|" row-field} [">" {tag}] "]"
static AstType *parse_variant_type(Parser *p) {
    TokenKind opener = p->next->kind;
    AstType *type = ast_type_new(p, AST_TYPE_VARIANT, parse_open(p, TOK_RBRACKET));
    type->variant.is_open = opener == TOK_LBRACKET_GREATER;
    type->variant.is_upper = opener == TOK_LBRACKET_LESS;
    if (!type->variant.is_open || !at(p, TOK_RBRACKET)) {
        accept(p, TOK_BAR);
        do {
            AstRowField field = parse_row_field(p);
            VEC_PUSH(p->arena, &type->variant.fields, field);
        } while (accept(p, TOK_BAR));
    }
    if (type->variant.is_upper && accept(p, TOK_GREATER)) {
        do {
            AstName tag = parse_tag(p);
            VEC_PUSH(p->arena, &type->variant.present, tag);
        } while (at(p, TOK_BACKQUOTE));
    }
    parse_close(p);
    return type;
}

static bool starts_type_constructor(const Parser *p) {
    return at(p, TOK_LIDENT) || at(p, TOK_UIDENT) || at(p, TOK_HASH);
}

// ["#"] type-path
static AstType *parse_type_constructor(Parser *p, Span start, AstTypeVec args) {
    AstType *type = ast_type_new(p, accept(p, TOK_HASH) ? AST_TYPE_CLASS : AST_TYPE_CONSTR, start);
    type->constr.path = parse_type_path(p);
    type->constr.args = args;
    type->span = span_from(p, start);
    return type;
}

// "(" "module" package ")" | "(" type ")" | "(" type {"," type} ")" type-constructor
static AstType *parse_parenthesised_type(Parser *p) {
    Span start = parse_open(p, TOK_RPAREN);
    if (accept(p, TOK_MODULE)) {
        AstAttrVec attrs = parse_keyword_attributes(p);
        AstType *package = parse_package_type(p);
        add_attributes(p, &package->attrs, attrs);
        parse_close(p);
        return package;
    }
    AstTypeVec types = {0};
    do {
        AstType *type = parse_type(p);
        VEC_PUSH(p->arena, &types, type);
    } while (accept(p, TOK_COMMA));
    parse_close(p);
    if (types.len == 1) return types.at[0];
    if (!starts_type_constructor(p)) {
        parse_fail(p, span_from(p, start), "these types are the arguments of no type constructor",
                   "The type of a tuple is written with `*`, as in int * string.");
    }
    return parse_type_constructor(p, start, types);
}

static AstType *parse_primary_type(Parser *p) {
    Span start = p->next->span;
    AstType *type;
    switch (p->next->kind) {
    case TOK_UNDERSCORE: return ast_type_new(p, AST_TYPE_ANY, advance(p)->span);
    case TOK_LPAREN: return parse_parenthesised_type(p);
    case TOK_LESS: return parse_object_type(p);
    case TOK_LBRACKET:
    case TOK_LBRACKET_LESS:
    case TOK_LBRACKET_GREATER: return parse_variant_type(p);
    case TOK_QUOTE:
        type = ast_type_new(p, AST_TYPE_VAR, start);
        type->var = parse_type_variable(p).sym;
        return type;
    case TOK_EXTENSION:
        type = ast_type_new(p, AST_TYPE_EXTENSION, start);
        type->extension = parse_attribute(p);
        return type;
    default: break;
    }
    if (!starts_type_constructor(p)) parse_expected(p, "a type");
    TokenKind after_prefix = peek(p, module_prefix_length(p));
    if (after_prefix != TOK_LPAREN && after_prefix != TOK_LBRACKET)
        return parse_type_constructor(p, start, (AstTypeVec){0});
    parse_require_release(p, RELEASE_5_2, start, "local opens in a type");
    type = ast_type_new(p, AST_TYPE_OPEN, start);
    type->open.path = parse_module_prefix(p);
    type->open.body = parse_primary_type(p);
    return type;
}

// atomic-type = primary-type {type-constructor}
AstType *parse_atomic_type(Parser *p) {
    uint32_t depth = p->depth;
    Span start = p->next->span;
    AstType *type = parse_primary_type(p);
    type->span = span_from(p, start);
    while (starts_type_constructor(p)) {
        parse_descend(p);
        AstTypeVec args = {0};
        VEC_PUSH(p->arena, &args, type);
        type = parse_type_constructor(p, start, args);
    }
    p->depth = depth;
    return type;
}

// tuple-type = atomic-type {"*" atomic-type}
AstType *parse_tuple_type(Parser *p) {
    AstType *first = parse_atomic_type(p);
    if (!at(p, TOK_STAR)) return first;
    AstType *type = ast_type_new(p, AST_TYPE_TUPLE, first->span);
    VEC_PUSH(p->arena, &type->tuple, first);
    while (accept(p, TOK_STAR)) {
        AstType *item = parse_atomic_type(p);
        VEC_PUSH(p->arena, &type->tuple, item);
    }
    type->span = span_from(p, first->span);
    return type;
}

// arrow-label = [["?"] lident ":"]
AstLabel parse_arrow_label(Parser *p) {
    if (at(p, TOK_OPTIONAL_LABEL)) return (AstLabel){AST_LABEL_OPTIONAL, advance(p)->text};
    if (at(p, TOK_LABEL))
        parse_fail(p, p->next->span, "in a type, a label is written without `~`", NULL);
    bool is_optional = accept(p, TOK_QUESTION);
    if (!is_optional && !(at(p, TOK_LIDENT) && peek(p, 1) == TOK_COLON)) return (AstLabel){0};
    Symbol name = parse_lident(p).sym;
    expect(p, TOK_COLON);
    return (AstLabel){is_optional ? AST_LABEL_OPTIONAL : AST_LABEL_NAMED, name};
}

// function-type = arrow-label tuple-type "->" function-type | tuple-type
static AstType *parse_function_type(Parser *p) {
    Span start = p->next->span;
    AstLabel label = parse_arrow_label(p);
    AstType *param = parse_tuple_type(p);
    if (label.kind == AST_LABEL_NONE && !at(p, TOK_ARROW)) return param;
    expect(p, TOK_ARROW);
    uint32_t depth = parse_descend(p);
    AstType *type = ast_type_new(p, AST_TYPE_ARROW, start);
    type->arrow.label = label;
    type->arrow.param = param;
    type->arrow.result = parse_function_type(p);
    type->span = span_from(p, start);
    p->depth = depth;
    return type;
}

// function-type {"as" type-variable}
AstType *parse_type_without_attributes(Parser *p) {
    uint32_t depth = p->depth;
    AstType *type = parse_function_type(p);
    while (accept(p, TOK_AS)) {
        parse_descend(p);
        AstType *alias = ast_type_new(p, AST_TYPE_ALIAS, type->span);
        alias->alias.type = type;
        alias->alias.name = parse_type_variable(p);
        alias->span = span_from(p, type->span);
        type = alias;
    }
    p->depth = depth;
    return type;
}

AstType *parse_type(Parser *p) {
    AstType *type = parse_type_without_attributes(p);
    parse_attributes(p, &type->attrs);
    return type;
}

AstNameVec parse_type_binders(Parser *p) {
    AstNameVec vars = {0};
    size_t len = 0;
    while (peek(p, len) == TOK_QUOTE) len += 2;
    if (len == 0 || peek(p, len) != TOK_DOT) return vars;
    while (!accept(p, TOK_DOT)) {
        AstName var = parse_type_variable(p);
        VEC_PUSH(p->arena, &vars, var);
    }
    return vars;
}

// poly-type = [type-variable {type-variable} "."] type
AstType *parse_poly_type(Parser *p) {
    AstNameVec vars = parse_type_binders(p);
    AstType *body = parse_type_without_attributes(p);
    if (vars.len == 0) return body;
    AstType *type = ast_type_new(p, AST_TYPE_POLY, span_from(p, vars.at[0].span));
    type->poly.vars = vars;
    type->poly.body = body;
    return type;
}
