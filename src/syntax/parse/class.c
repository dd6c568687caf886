// class.c: objects, classes and class types.
#include "syntax/parse/parser_state.h"

static AstClass *parse_class(Parser *p);
static AstClassType *parse_class_signature(Parser *p);

// Members

// ["!"] attributes {"virtual" | "mutable" | "private"} lident
static void parse_member_head(Parser *p, AstMember *member) {
    member->is_override = accept(p, TOK_BANG);
    member->attrs = parse_keyword_attributes(p);
    bool is_value = member->kind == AST_MEMBER_VALUE;
    member->is_virtual = accept(p, TOK_VIRTUAL);
    if (is_value)
        member->is_mutable = accept(p, TOK_MUTABLE);
    else
        member->is_private = accept(p, TOK_PRIVATE);
    member->is_virtual = member->is_virtual || accept(p, TOK_VIRTUAL);
    member->name = parse_lident(p);
}

// head ":" poly-type | head function-definition | head [constraint] "=" sequence
static void parse_named_member(Parser *p, AstMember *member, bool in_signature) {
    parse_member_head(p, member);
    bool has_body = !in_signature && !member->is_virtual;
    if (has_body && starts_parameter(p)) {
        member->expr = parse_function_definition(p);
        return;
    }
    if (!has_body || at(p, TOK_COLON)) {
        expect(p, TOK_COLON);
        if (has_body && accept(p, TOK_TYPE)) {
            member->newtypes = parse_lidents(p);
            expect(p, TOK_DOT);
        }
        member->type = parse_poly_type(p);
        parse_attributes(p, &member->type->attrs);
    }
    if (!has_body) return;
    if (accept(p, TOK_COERCE)) member->other = parse_type(p);
    expect(p, TOK_EQUAL);
    member->expr = parse_sequence(p);
}

// "inherit" (["!"] class ["as" lident] | class-signature)
static void parse_inherit(Parser *p, AstMember *member, bool in_signature) {
    member->kind = AST_MEMBER_INHERIT;
    member->is_override = !in_signature && accept(p, TOK_BANG);
    member->attrs = parse_keyword_attributes(p);
    if (in_signature) {
        member->parent_type = parse_class_signature(p);
        return;
    }
    member->parent = parse_class(p);
    if (accept(p, TOK_AS)) member->name = parse_lident(p);
}

// NULL if no member starts here.
static AstMember *parse_member(Parser *p, bool in_signature) {
    AstMember member = {.span = p->next->span};
    if (accept(p, TOK_INHERIT)) {
        parse_inherit(p, &member, in_signature);
    } else if (at(p, TOK_VAL) || at(p, TOK_METHOD)) {
        member.kind = advance(p)->kind == TOK_VAL ? AST_MEMBER_VALUE : AST_MEMBER_METHOD;
        parse_named_member(p, &member, in_signature);
    } else if (accept(p, TOK_CONSTRAINT)) {
        member.kind = AST_MEMBER_CONSTRAINT;
        member.attrs = parse_keyword_attributes(p);
        member.type = parse_type(p);
        expect(p, TOK_EQUAL);
        member.other = parse_type(p);
    } else if (!in_signature && accept(p, TOK_INITIALIZER)) {
        member.kind = AST_MEMBER_INITIALIZER;
        member.attrs = parse_keyword_attributes(p);
        member.expr = parse_sequence(p);
    } else if (at(p, TOK_FLOATING_ATTRIBUTE) || at(p, TOK_ITEM_EXTENSION)) {
        member.kind = at(p, TOK_ITEM_EXTENSION) ? AST_MEMBER_EXTENSION : AST_MEMBER_ATTRIBUTE;
        member.attribute = parse_attribute(p);
    } else {
        return NULL;
    }
    parse_item_attributes(p, &member.attrs);
    member.span = span_from(p, member.span);
    return arena_copy(p->arena, &member, 1, sizeof member);
}

// "object" ["(" (pattern [":" type] | type) ")"] {member} "end"
static AstObject *parse_object_body(Parser *p, AstAttrVec *attrs, bool in_signature) {
    AstObject *object = NEW(p->arena, AstObject, 1);
    parse_open(p, TOK_END);
    *attrs = parse_keyword_attributes(p);
    if (at(p, TOK_LPAREN)) {
        if (in_signature)
            object->self_type = parse_atomic_type(p);
        else
            object->self = parse_simple_pattern(p);
    }
    AstMember *member;
    while ((member = parse_member(p, in_signature))) VEC_PUSH(p->arena, &object->members, member);
    parse_close(p);
    return object;
}

AstObject *parse_object(Parser *p, AstAttrVec *attrs) { return parse_object_body(p, attrs, false); }

// ["[" type {"," type} "]"]
static AstTypeVec parse_class_arguments(Parser *p) {
    AstTypeVec args = {0};
    if (!at(p, TOK_LBRACKET)) return args;
    parse_open(p, TOK_RBRACKET);
    do {
        AstType *arg = parse_type(p);
        VEC_PUSH(p->arena, &args, arg);
    } while (accept(p, TOK_COMMA));
    parse_close(p);
    return args;
}

// "let" "open" ["!"] module-path "in"
static AstPath *parse_class_open(Parser *p, AstAttrVec *attrs) {
    Span let = advance(p)->span;
    expect(p, TOK_OPEN);
    accept(p, TOK_BANG);
    *attrs = parse_keyword_attributes(p);
    AstPath *path = parse_module_path(p);
    parse_expect_in(p, let);
    return path;
}

// Class types

// class-signature = class-arguments type-path | object | class-open class-signature | extension
static AstClassType *parse_class_signature(Parser *p) {
    uint32_t depth = parse_descend(p);
    AstClassType *type = NEW(p->arena, AstClassType, 1);
    Span start = p->next->span;
    if (at(p, TOK_OBJECT)) {
        type->kind = AST_CLASS_TYPE_SIGNATURE;
        type->object = parse_object_body(p, &type->attrs, true);
    } else if (at(p, TOK_LET)) {
        type->kind = AST_CLASS_TYPE_OPEN;
        type->path = parse_class_open(p, &type->attrs);
        type->body = parse_class_signature(p);
    } else if (at(p, TOK_EXTENSION)) {
        type->kind = AST_CLASS_TYPE_EXTENSION;
        type->extension = parse_attribute(p);
    } else {
        type->kind = AST_CLASS_TYPE_PATH;
        type->args = parse_class_arguments(p);
        type->path = parse_type_path(p);
    }
    type->span = span_from(p, start);
    parse_attributes(p, &type->attrs);
    p->depth = depth;
    return type;
}

// A parameter's type and a class's path start alike; only an arrow after it tells them apart.
static bool starts_class_arrow(const Parser *p) {
    size_t depth = 0;
    for (const Token *token = p->next;; token++) {
        switch (token->kind) {
        case TOK_LPAREN:
        case TOK_LBRACKET:
        case TOK_LBRACKET_LESS:
        case TOK_LBRACKET_GREATER:
        case TOK_EXTENSION:
        case TOK_ATTRIBUTE: depth++; break;
        case TOK_RPAREN:
        case TOK_RBRACKET:
            if (depth-- == 0) return false;
            break;
        case TOK_ARROW:
        case TOK_LESS:
            if (depth == 0) return true;
            break;
        case TOK_EOF: return false;
        default:
            if (depth == 0 && (token_is_keyword(token->kind) || token->kind == TOK_EQUAL))
                return false;
        }
    }
}

// class-type = {arrow-label tuple-type "->"} class-signature
static AstClassType *parse_class_type(Parser *p) {
    if (!starts_class_arrow(p)) return parse_class_signature(p);
    uint32_t depth = parse_descend(p);
    AstClassType *type = NEW(p->arena, AstClassType, 1);
    Span start = p->next->span;
    type->kind = AST_CLASS_TYPE_ARROW;
    type->label = parse_arrow_label(p);
    type->param = parse_tuple_type(p);
    expect(p, TOK_ARROW);
    type->body = parse_class_type(p);
    type->span = span_from(p, start);
    p->depth = depth;
    return type;
}

// Classes

// A class that starts at `start` and ends with the last token taken, around `body` if there is one.
static AstClass *class_new(Parser *p, AstClassKind kind, Span start, AstClass *body) {
    AstClass *c = NEW(p->arena, AstClass, 1);
    *c = (AstClass){.kind = kind, .span = span_from(p, start), .body = body};
    return c;
}

static AstClass *constrain(Parser *p, AstClass *body, AstClassType *type, Span start) {
    if (!type) return body;
    AstClass *c = class_new(p, AST_CLASS_CONSTRAINT, start, body);
    c->type = type;
    return c;
}

static AstClass *class_function(Parser *p, AstParamVec params, AstClass *body, Span start) {
    if (params.len == 0) return body;
    AstClass *c = class_new(p, AST_CLASS_FUN, start, body);
    c->params = params;
    return c;
}

// "(" class [":" class-type] ")" | object | extension | class-arguments label-path
static AstClass *parse_simple_class(Parser *p) {
    Span start = p->next->span;
    if (at(p, TOK_LPAREN)) {
        parse_open(p, TOK_RPAREN);
        AstClass *body = parse_class(p);
        AstClassType *type = accept(p, TOK_COLON) ? parse_class_type(p) : NULL;
        parse_close(p);
        return constrain(p, body, type, start);
    }
    AstClass *c = class_new(p, AST_CLASS_PATH, start, NULL);
    if (at(p, TOK_OBJECT)) {
        c->kind = AST_CLASS_STRUCTURE;
        c->object = parse_object(p, &c->attrs);
    } else if (at(p, TOK_EXTENSION)) {
        c->kind = AST_CLASS_EXTENSION;
        c->extension = parse_attribute(p);
    } else {
        c->type_args = parse_class_arguments(p);
        c->path = parse_label_path(p);
    }
    c->span = span_from(p, start);
    return c;
}

// class-open class | "let" bindings "in" class
static AstClass *parse_class_let(Parser *p) {
    Span start = p->next->span;
    AstClass *c = class_new(p, AST_CLASS_LET, start, NULL);
    if (peek(p, 1) == TOK_OPEN) {
        c->kind = AST_CLASS_OPEN;
        c->path = parse_class_open(p, &c->attrs);
    } else {
        advance(p);
        c->bindings = parse_bindings(p, start, parse_keyword_attributes(p), &c->is_rec);
        parse_expect_in(p, start);
    }
    c->body = parse_class(p);
    c->span = span_from(p, start);
    return c;
}

// class = "fun" parameters "->" class | class-let | simple-class {argument}
static AstClass *parse_class(Parser *p) {
    uint32_t depth = parse_descend(p);
    Span start = p->next->span;
    AstClass *c;
    if (accept(p, TOK_FUN)) {
        AstAttrVec attrs = parse_keyword_attributes(p);
        AstParamVec params = parse_parameters(p);
        expect(p, TOK_ARROW);
        c = class_function(p, params, parse_class(p), start);
        c->attrs = attrs;
    } else if (at(p, TOK_LET)) {
        c = parse_class_let(p);
    } else {
        c = parse_simple_class(p);
        AstArgVec args = parse_arguments(p);
        if (args.len > 0) {
            c = class_new(p, AST_CLASS_APPLY, start, c);
            c->args = args;
        }
    }
    parse_attributes(p, &c->attrs);
    p->depth = depth;
    return c;
}

// [parameters] [":" class-type] "=" class
static AstClass *parse_class_definition(Parser *p) {
    uint32_t depth = p->depth;
    Span start = p->next->span;
    AstParamVec params = starts_parameter(p) ? parse_parameters(p) : (AstParamVec){0};
    AstClassType *type = accept(p, TOK_COLON) ? parse_class_type(p) : NULL;
    expect(p, TOK_EQUAL);
    AstClass *body = parse_class(p);
    p->depth = depth;
    return class_function(p, params, constrain(p, body, type, start), start);
}

// ["virtual"] ["[" type-parameter {"," type-parameter} "]"] lident
static AstClassDecl *parse_class_head(Parser *p) {
    AstClassDecl *decl = NEW(p->arena, AstClassDecl, 1);
    decl->span = p->next[-1].span;
    decl->attrs = parse_keyword_attributes(p);
    decl->is_virtual = accept(p, TOK_VIRTUAL);
    if (at(p, TOK_LBRACKET)) {
        parse_open(p, TOK_RBRACKET);
        do {
            AstTypeParam param = parse_type_parameter(p);
            VEC_PUSH(p->arena, &decl->params, param);
        } while (accept(p, TOK_COMMA));
        parse_close(p);
    }
    decl->name = parse_lident(p);
    return decl;
}

// "class" ["type"] declaration {"and" declaration}
void parse_class_item(Parser *p, AstItem *item, bool in_signature) {
    advance(p);
    item->kind = accept(p, TOK_TYPE) ? AST_ITEM_CLASS_TYPE : AST_ITEM_CLASS;
    do {
        AstClassDecl *decl = parse_class_head(p);
        if (item->kind == AST_ITEM_CLASS_TYPE) {
            expect(p, TOK_EQUAL);
            decl->type = parse_class_signature(p);
        } else if (in_signature) {
            expect(p, TOK_COLON);
            decl->type = parse_class_type(p);
        } else {
            decl->body = parse_class_definition(p);
        }
        parse_item_attributes(p, &decl->attrs);
        decl->span = span_from(p, decl->span);
        VEC_PUSH(p->arena, &item->classes, decl);
    } while (accept(p, TOK_AND));
}
