// module.c: module expressions and module types.
#include "syntax/parse/parser_state.h"

typedef VEC(AstFunctorParam) FunctorParamVec;

AstModule *module_new(Parser *p, AstModuleKind kind, Span span) {
    AstModule *module = NEW(p->arena, AstModule, 1);
    module->kind = kind;
    module->span = span;
    return module;
}

AstModule *module_of_path(Parser *p, AstPath *path) {
    AstModule *module = module_new(p, AST_MODULE_PATH, path->span);
    module->path = path;
    return module;
}

AstModuleType *module_type_new(Parser *p, AstModuleTypeKind kind, Span span) {
    AstModuleType *type = NEW(p->arena, AstModuleType, 1);
    type->kind = kind;
    type->span = span;
    return type;
}

// functor-parameters = {"(" [module-name ":" module-type] ")"}
static FunctorParamVec parse_functor_parameters(Parser *p) {
    FunctorParamVec params = {0};
    while (at(p, TOK_LPAREN)) {
        parse_descend(p);
        AstFunctorParam param = {.name.span = parse_open(p, TOK_RPAREN)};
        if (!at(p, TOK_RPAREN)) {
            param.name = parse_module_name(p);
            expect(p, TOK_COLON);
            param.type = parse_module_type(p);
        }
        parse_close(p);
        VEC_PUSH(p->scratch, &params, param);
    }
    return params;
}

// functor-parameters "->", with at least one
static FunctorParamVec parse_functor_head(Parser *p) {
    if (!at(p, TOK_LPAREN)) parse_expected(p, "a parameter, such as (X : S)");
    FunctorParamVec params = parse_functor_parameters(p);
    expect(p, TOK_ARROW);
    return params;
}

// Module types

static AstModuleType *functor_type(Parser *p, AstFunctorParam param, AstModuleType *result) {
    AstModuleType *type =
        module_type_new(p, AST_MODULE_TYPE_FUNCTOR, span_join(param.name.span, result->span));
    type->functor.param = param;
    type->functor.result = result;
    return type;
}

static AstModuleType *functor_types(Parser *p, FunctorParamVec params, AstModuleType *result) {
    while (params.len > 0) result = functor_type(p, VEC_POP(&params), result);
    return result;
}

static bool starts_functor_parameter(const Parser *p) {
    return at(p, TOK_LPAREN) && (peek(p, 1) == TOK_RPAREN || peek(p, 2) == TOK_COLON);
}

static AstModuleType *parse_primary_module_type(Parser *p) {
    Span start = p->next->span;
    AstModuleType *type;
    if (starts_functor_parameter(p))
        parse_require_release(p, peek(p, 1) == TOK_RPAREN ? RELEASE_5_1 : RELEASE_5_3, start,
                              "functor types of this form");
    if (accept(p, TOK_FUNCTOR) || starts_functor_parameter(p)) {
        AstAttrVec attrs = parse_keyword_attributes(p);
        FunctorParamVec params = parse_functor_head(p);
        type = functor_types(p, params, parse_module_type(p));
        type->attrs = attrs;
    } else if (at(p, TOK_SIG)) {
        type = module_type_new(p, AST_MODULE_TYPE_SIGNATURE, parse_open(p, TOK_END));
        type->attrs = parse_keyword_attributes(p);
        type->items = parse_signature(p);
        parse_close(p);
    } else if (at(p, TOK_LPAREN)) {
        parse_open(p, TOK_RPAREN);
        type = parse_module_type(p);
        parse_close(p);
    } else if (accept(p, TOK_MODULE)) {
        expect(p, TOK_TYPE);
        expect(p, TOK_OF);
        type = module_type_new(p, AST_MODULE_TYPE_OF, start);
        type->attrs = parse_keyword_attributes(p);
        type->module = parse_module(p);
    } else if (at(p, TOK_EXTENSION)) {
        type = module_type_new(p, AST_MODULE_TYPE_EXTENSION, start);
        type->extension = parse_attribute(p);
    } else {
        if (!at(p, TOK_UIDENT) && !at(p, TOK_LIDENT)) parse_expected(p, "a module type");
        type = module_type_new(p, AST_MODULE_TYPE_PATH, start);
        type->path = parse_module_type_path(p);
    }
    type->span = span_from(p, start);
    return type;
}

static AstModuleType *parse_module_type_with(Parser *p, bool takes_constraints);

// "type" type-equation | "module" path ("=" | ":=") applied-path
//                      | "module" "type" path ("=" | ":=") module-type
static AstWith parse_with_constraint(Parser *p) {
    AstWith with = {.span = p->next->span};
    if (accept(p, TOK_MODULE)) {
        bool is_type = accept(p, TOK_TYPE);
        with.kind = is_type ? AST_WITH_MODULE_TYPE : AST_WITH_MODULE;
        with.path = is_type ? parse_module_type_path(p) : parse_module_path(p);
        with.is_destructive = accept(p, TOK_COLON_EQUAL);
        if (!with.is_destructive) expect(p, TOK_EQUAL);
        if (is_type)
            with.module_type = parse_module_type_with(p, false);
        else
            with.module = parse_applied_module_path(p);
    } else {
        expect(p, TOK_TYPE);
        parse_type_equation(p, &with);
    }
    with.span = span_from(p, with.span);
    return with;
}

// base "with" with-constraint {"and" with-constraint}
static AstModuleType *parse_with_constraints(Parser *p, AstModuleType *base) {
    AstModuleType *type = module_type_new(p, AST_MODULE_TYPE_WITH, base->span);
    type->with.base = base;
    do {
        advance(p);
        AstWith with = parse_with_constraint(p);
        VEC_PUSH(p->arena, &type->with.constraints, with);
    } while (at(p, TOK_AND) && (peek(p, 1) == TOK_TYPE || peek(p, 1) == TOK_MODULE));
    type->span = span_from(p, base->span);
    return type;
}

// module-type = primary-module-type {attribute | with-constraints | "->" module-type}
static AstModuleType *parse_module_type_with(Parser *p, bool takes_constraints) {
    uint32_t depth = parse_descend(p);
    AstModuleType *type = parse_primary_module_type(p);
    for (;; parse_descend(p)) {
        if (at(p, TOK_ATTRIBUTE)) {
            parse_attributes(p, &type->attrs);
        } else if (at(p, TOK_WITH) && takes_constraints) {
            type = parse_with_constraints(p, type);
        } else if (accept(p, TOK_ARROW)) {
            AstFunctorParam param = {.name.span = type->span, .type = type};
            type = functor_type(p, param, parse_module_type_with(p, takes_constraints));
        } else {
            break;
        }
    }
    p->depth = depth;
    return type;
}

AstModuleType *parse_module_type(Parser *p) { return parse_module_type_with(p, true); }

// functor-parameters ":" module-type
AstModuleType *parse_module_declaration(Parser *p) {
    uint32_t depth = p->depth;
    FunctorParamVec params = parse_functor_parameters(p);
    expect(p, TOK_COLON);
    AstModuleType *type = functor_types(p, params, parse_module_type(p));
    p->depth = depth;
    return type;
}

// Module expressions

static AstModule *functors(Parser *p, FunctorParamVec params, AstModule *body) {
    while (params.len > 0) {
        AstFunctorParam param = VEC_POP(&params);
        AstModule *functor = module_new(p, AST_MODULE_FUNCTOR, span_from(p, param.name.span));
        functor->functor.param = param;
        functor->functor.body = body;
        body = functor;
    }
    return body;
}

static AstModule *constrain(Parser *p, AstModule *inner, AstModuleType *type, Span start) {
    AstModule *module = module_new(p, AST_MODULE_CONSTRAINT, span_from(p, start));
    module->constraint.module = inner;
    module->constraint.type = type;
    return module;
}

// "val" expr [":" package] [":>" package]
static AstModule *parse_unpack(Parser *p) {
    AstModule *module = module_new(p, AST_MODULE_UNPACK, advance(p)->span);
    module->attrs = parse_keyword_attributes(p);
    module->unpack = parse_expr(p);
    if (!at(p, TOK_COLON) && !at(p, TOK_COERCE)) return module;
    AstExpr *e = expr_new(p, AST_EXPR_CONSTRAINT, module->unpack->span);
    e->constraint.expr = module->unpack;
    if (accept(p, TOK_COLON)) e->constraint.type = parse_package_type(p);
    if (accept(p, TOK_COERCE)) {
        e->kind = AST_EXPR_COERCE;
        e->constraint.coerce = parse_package_type(p);
    }
    module->unpack = e;
    return module;
}

// "(" (module [":" module-type] | unpack) ")"
static AstModule *parse_parenthesised_module(Parser *p) {
    Span start = parse_open(p, TOK_RPAREN);
    AstModule *module = at(p, TOK_VAL) ? parse_unpack(p) : parse_module(p);
    if (accept(p, TOK_COLON)) module = constrain(p, module, parse_module_type(p), start);
    parse_close(p);
    if (module->kind != AST_MODULE_PATH) module->span = span_from(p, start);
    return module;
}

static AstModule *parse_primary_module(Parser *p) {
    if (at(p, TOK_UIDENT)) return module_of_path(p, parse_module_path(p));
    if (at(p, TOK_LPAREN)) return parse_parenthesised_module(p);
    Span start = p->next->span;
    AstModule *module;
    if (at(p, TOK_STRUCT)) {
        module = module_new(p, AST_MODULE_STRUCTURE, parse_open(p, TOK_END));
        module->attrs = parse_keyword_attributes(p);
        module->items = parse_structure(p);
        parse_close(p);
    } else if (accept(p, TOK_FUNCTOR)) {
        AstAttrVec attrs = parse_keyword_attributes(p);
        FunctorParamVec params = parse_functor_head(p);
        module = functors(p, params, parse_module(p));
        module->attrs = attrs;
    } else if (at(p, TOK_EXTENSION)) {
        module = module_new(p, AST_MODULE_EXTENSION, start);
        module->extension = parse_attribute(p);
    } else {
        parse_expected(p, at(p, TOK_LIDENT) ? "a module, which starts with a capital letter"
                                            : "a module");
    }
    module->span = span_from(p, start);
    return module;
}

// module = primary-module {attribute | "(" ")" | parenthesised-module}
AstModule *parse_module(Parser *p) {
    uint32_t depth = parse_descend(p);
    Span start = p->next->span;
    AstModule *module = parse_primary_module(p);
    parse_attributes(p, &module->attrs);
    while (at(p, TOK_LPAREN)) {
        parse_descend(p);
        AstModule *applied = module_new(p, AST_MODULE_APPLY, start);
        applied->apply.functor = module;
        if (peek(p, 1) == TOK_RPAREN)
            p->next += 2;
        else
            applied->apply.arg = parse_parenthesised_module(p);
        applied->span = span_from(p, start);
        parse_attributes(p, &applied->attrs);
        module = applied;
    }
    p->depth = depth;
    return module;
}

// functor-parameters [":" module-type] "=" module
AstModule *parse_module_definition(Parser *p) {
    uint32_t depth = p->depth;
    FunctorParamVec params = parse_functor_parameters(p);
    Span start = p->next->span;
    AstModuleType *type = accept(p, TOK_COLON) ? parse_module_type(p) : NULL;
    expect(p, TOK_EQUAL);
    AstModule *body = parse_module(p);
    p->depth = depth;
    return functors(p, params, type ? constrain(p, body, type, start) : body);
}
