// decl.c: declarations of types and constructors.
#include "syntax/parse/parser_state.h"

#include <string.h>

// The lexer joins the marks of variance and injectivity, as in `+!`, into one operator.
static bool at_variance_mark(const Parser *p) {
    const char *text = sym_text(p->next->text);
    bool is_operator = at(p, TOK_PLUS) || at(p, TOK_MINUS) || at(p, TOK_BANG) ||
                       at(p, TOK_ADD_OP) || at(p, TOK_PREFIX_OP);
    return is_operator && strspn(text, "+-!") == strlen(text);
}

// type-parameter = ["+" | "-"] ["!"] ("'" ident | "_")
AstTypeParam parse_type_parameter(Parser *p) {
    AstTypeParam param = {0};
    while (at_variance_mark(p)) {
        for (const char *mark = sym_text(p->next->text); *mark; mark++) {
            if (*mark == '!' ? param.is_injective : param.variance != AST_VARIANCE_NONE)
                parse_expected(p, "a type parameter");
            if (*mark == '!')
                param.is_injective = true;
            else
                param.variance = *mark == '+' ? AST_VARIANCE_PLUS : AST_VARIANCE_MINUS;
        }
        advance(p);
    }
    Span start = p->next->span;
    param.type = ast_type_new(p, AST_TYPE_ANY, start);
    if (!accept(p, TOK_UNDERSCORE)) {
        if (!accept(p, TOK_QUOTE)) parse_expected(p, "a type parameter, such as 'a");
        param.type->kind = AST_TYPE_VAR;
        param.type->var = parse_ident(p).sym;
        param.type->span = span_from(p, start);
    }
    return param;
}

// [type-parameter | "(" type-parameter {"," type-parameter} ")"]
static AstTypeParamVec parse_type_parameters(Parser *p) {
    AstTypeParamVec params = {0};
    bool is_list = at(p, TOK_LPAREN);
    if (is_list)
        parse_open(p, TOK_RPAREN);
    else if (!at(p, TOK_QUOTE) && !at(p, TOK_UNDERSCORE) && !at_variance_mark(p))
        return params;
    do {
        AstTypeParam param = parse_type_parameter(p);
        VEC_PUSH(p->arena, &params, param);
    } while (is_list && accept(p, TOK_COMMA));
    if (is_list) parse_close(p);
    return params;
}

// "{" field {";" field} [";"] "}", where field = ["mutable"] lident ":" poly-type
static AstFieldDeclVec parse_field_declarations(Parser *p) {
    AstFieldDeclVec fields = {0};
    parse_open(p, TOK_RBRACE);
    for (bool has_more = true; has_more;) {
        AstFieldDecl field = {.span = p->next->span};
        field.is_mutable = accept(p, TOK_MUTABLE);
        field.name = parse_lident(p);
        expect(p, TOK_COLON);
        field.type = parse_poly_type(p);
        parse_attributes(p, &field.attrs);
        has_more = accept(p, TOK_SEMI);
        field.span = span_from(p, field.span);
        parse_attributes(p, &field.attrs);
        VEC_PUSH(p->arena, &fields, field);
        has_more = has_more && !at(p, TOK_RBRACE);
    }
    if (at(p, TOK_COMMA) || at(p, TOK_COLON))
        parse_fail(p, p->next->span, "expected `;` or `}`", "Separate the fields with `;`.");
    parse_close(p);
    return fields;
}

// atomic-type {"*" atomic-type} | fields
static void parse_constructor_arguments(Parser *p, AstCtorDecl *ctor) {
    if (at(p, TOK_LBRACE)) {
        ctor->fields = parse_field_declarations(p);
        return;
    }
    do {
        AstType *arg = parse_atomic_type(p);
        VEC_PUSH(p->arena, &ctor->args, arg);
    } while (accept(p, TOK_STAR));
}

// constructor ["of" arguments | ":" [binders] [arguments "->"] atomic-type | "=" constructor-path]
AstCtorDecl parse_constructor_declaration(Parser *p) {
    AstCtorDecl ctor = {.name = parse_constructor_name(p)};
    if (accept(p, TOK_OF)) {
        parse_constructor_arguments(p, &ctor);
        if (at(p, TOK_COMMA))
            parse_fail(p, p->next->span, "unexpected `,`", "Join the types with `*`: C of a * b.");
        if (at(p, TOK_ARROW)) {
            parse_fail(p, p->next->span, "unexpected `->` in the arguments of a constructor",
                       "Put a function type in parentheses: C of (a -> b).");
        }
    } else if (accept(p, TOK_COLON)) {
        ctor.vars = parse_type_binders(p);
        if (ctor.vars.len > 0)
            parse_require_release(p, RELEASE_4_14, ctor.vars.at[0].span,
                                  "binders in a constructor");
        parse_constructor_arguments(p, &ctor);
        if (ctor.args.len == 1 && !at(p, TOK_ARROW)) {
            ctor.result = VEC_POP(&ctor.args);
        } else {
            expect(p, TOK_ARROW);
            ctor.result = parse_atomic_type(p);
        }
    } else if (accept(p, TOK_EQUAL)) {
        ctor.rebind = parse_constructor_path(p);
    } else if (at(p, TOK_LPAREN) || at(p, TOK_LIDENT) || at(p, TOK_QUOTE)) {
        parse_fail(p, p->next->span, "expected `of`", "A constructor is declared as C of a * b.");
    }
    ctor.span = span_from(p, ctor.name.span);
    parse_attributes(p, &ctor.attrs);
    return ctor;
}

// ["|"] constructor-declaration {"|" constructor-declaration} | "|"
static AstCtorDeclVec parse_constructors(Parser *p, bool may_rebind) {
    AstCtorDeclVec ctors = {0};
    if (accept(p, TOK_BAR) && !constructor_name_length(p, 0) && !at(p, TOK_LIDENT)) return ctors;
    do {
        AstCtorDecl ctor = parse_constructor_declaration(p);
        if (ctor.rebind && !may_rebind)
            parse_fail(p, ctor.span, "a constructor cannot be defined as another here", NULL);
        VEC_PUSH(p->arena, &ctors, ctor);
    } while (accept(p, TOK_BAR));
    return ctors;
}

// A capitalised name starts a type only as the module of a path: M.t or F(X).t.
static bool starts_representation(const Parser *p) {
    if (at(p, TOK_UIDENT)) {
        return peek(p, 1) != TOK_DOT && !(peek(p, 1) == TOK_LPAREN && peek(p, 2) == TOK_UIDENT);
    }
    return at(p, TOK_BAR) || at(p, TOK_LBRACE) || at(p, TOK_DOT_DOT) ||
           constructor_name_length(p, 0);
}

// definition = ["private"] type | [type "="] ["private"] (constructors | fields | "..")
static void parse_type_definition(Parser *p, AstTypeDecl *decl) {
    decl->is_private = accept(p, TOK_PRIVATE);
    if (!starts_representation(p)) {
        decl->manifest = parse_type(p);
        if (at(p, TOK_BAR) || at(p, TOK_OF)) {
            parse_fail(p, decl->manifest->span, "this is read as a type, not as a constructor",
                       "The name of a constructor starts with a capital letter.");
        }
        if (decl->is_private || !accept(p, TOK_EQUAL)) return;
        decl->is_private = accept(p, TOK_PRIVATE);
    }
    if (accept(p, TOK_DOT_DOT)) {
        decl->kind = AST_DECL_OPEN;
    } else if (at(p, TOK_LBRACE)) {
        decl->kind = AST_DECL_RECORD;
        decl->fields = parse_field_declarations(p);
    } else {
        decl->kind = AST_DECL_VARIANT;
        decl->ctors = parse_constructors(p, false);
    }
}

// {"constraint" type "=" type}
static void parse_constraints(Parser *p, AstTypeDecl *decl) {
    while (accept(p, TOK_CONSTRAINT)) {
        AstTypeConstraint constraint = {.left = parse_type(p)};
        expect(p, TOK_EQUAL);
        constraint.right = parse_type(p);
        constraint.span = span_from(p, constraint.left->span);
        VEC_PUSH(p->arena, &decl->constraints, constraint);
    }
}

// type-parameters lident [equals definition] constraints
static void finish_type_declaration(Parser *p, AstTypeDecl *decl, TokenKind equals) {
    if (at(p, TOK_UIDENT))
        parse_fail(p, p->next->span, "the name of a type starts with a lowercase letter", NULL);
    decl->name = parse_lident(p);
    if (equals == TOK_COLON_EQUAL || at(p, equals)) {
        expect(p, equals);
        parse_type_definition(p, decl);
    }
    parse_constraints(p, decl);
    parse_item_attributes(p, &decl->attrs);
    decl->span = span_from(p, decl->span);
}

// type-parameters type-path "+=" ["private"] constructors
static void finish_type_extension(Parser *p, AstItem *item, const AstTypeDecl *head,
                                  bool in_signature) {
    AstTypeExtension *extension = NEW(p->arena, AstTypeExtension, 1);
    extension->params = head->params;
    extension->path = parse_type_path(p);
    expect(p, TOK_PLUS_EQUAL);
    extension->is_private = accept(p, TOK_PRIVATE);
    extension->ctors = parse_constructors(p, !in_signature);
    item->kind = AST_ITEM_TYPE_EXTENSION;
    item->type_extension = extension;
    item->attrs = head->attrs;
    parse_item_attributes(p, &item->attrs);
}

// Takes `type` or `and`, and its attributes.
static AstTypeDecl *open_type_declaration(Parser *p) {
    AstTypeDecl *decl = NEW(p->arena, AstTypeDecl, 1);
    decl->span = advance(p)->span;
    decl->attrs = parse_keyword_attributes(p);
    return decl;
}

// "type" ["nonrec"] type-declaration {"and" type-declaration} | "type" type-extension
void parse_type_item(Parser *p, AstItem *item, bool in_signature) {
    AstTypeDecl *decl = open_type_declaration(p);
    bool is_nonrec = accept(p, TOK_NONREC);
    decl->params = parse_type_parameters(p);
    TokenKind after_name = peek(p, 1);
    if (after_name == TOK_PLUS_EQUAL || after_name == TOK_DOT || after_name == TOK_LPAREN) {
        finish_type_extension(p, item, decl, in_signature);
        return;
    }
    bool is_substitution = in_signature && after_name == TOK_COLON_EQUAL;
    item->kind = is_substitution ? AST_ITEM_TYPE_SUBST : AST_ITEM_TYPE;
    item->types.is_nonrec = is_nonrec || is_substitution;
    for (;;) {
        finish_type_declaration(p, decl, is_substitution ? TOK_COLON_EQUAL : TOK_EQUAL);
        VEC_PUSH(p->arena, &item->types.decls, decl);
        if (!at(p, TOK_AND)) return;
        decl = open_type_declaration(p);
        decl->params = parse_type_parameters(p);
    }
}

// type-parameters label-path ("=" ["private"] type constraints | ":=" type)
void parse_type_equation(Parser *p, AstWith *with) {
    AstTypeDecl *decl = NEW(p->arena, AstTypeDecl, 1);
    decl->params = parse_type_parameters(p);
    with->kind = AST_WITH_TYPE;
    with->decl = decl;
    with->path = parse_label_path(p);
    decl->name = token_name(&p->next[-1]);
    with->is_destructive = accept(p, TOK_COLON_EQUAL);
    if (!with->is_destructive) {
        expect(p, TOK_EQUAL);
        decl->is_private = accept(p, TOK_PRIVATE);
    }
    decl->manifest = parse_type_without_attributes(p);
    if (!with->is_destructive) parse_constraints(p, decl);
    decl->span = span_from(p, with->span);
}
