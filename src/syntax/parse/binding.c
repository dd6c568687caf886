// binding.c: functions, and every form of `let`.
#include "syntax/parse/parser_state.h"

bool starts_parameter(const Parser *p) {
    return starts_simple_pattern(p) || at(p, TOK_LABEL) || at(p, TOK_OPTIONAL_LABEL) ||
           at(p, TOK_TILDE) || at(p, TOK_QUESTION);
}

// The end of a parenthesised parameter: [":" type] ["=" sequence] ")"
static void finish_parameter(Parser *p, AstParam *param) {
    if (accept(p, TOK_COLON)) param->pat = pattern_constrain(p, param->pat, parse_type(p));
    if (param->label.kind == AST_LABEL_OPTIONAL && accept(p, TOK_EQUAL))
        param->default_value = parse_sequence(p);
    parse_close(p);
}

// ("~" | "?") (lident | "(" lident [":" type] ["=" sequence] ")")
static void parse_punned_parameter(Parser *p, AstParam *param) {
    param->label.kind = advance(p)->kind == TOK_TILDE ? AST_LABEL_NAMED : AST_LABEL_OPTIONAL;
    bool is_parenthesised = at(p, TOK_LPAREN);
    if (is_parenthesised) parse_open(p, TOK_RPAREN);
    AstName name = parse_lident(p);
    param->label.name = name.sym;
    param->pat = pattern_variable(p, name);
    if (is_parenthesised) finish_parameter(p, param);
}

// parameter = [label] simple-pattern | punned-parameter
//           | optional-label "(" pattern [":" type] ["=" sequence] ")"
static AstParam parse_parameter(Parser *p) {
    AstParam param = {.span = p->next->span};
    if (at(p, TOK_LABEL))
        param.label = (AstLabel){AST_LABEL_NAMED, advance(p)->text};
    else if (at(p, TOK_OPTIONAL_LABEL))
        param.label = (AstLabel){AST_LABEL_OPTIONAL, advance(p)->text};

    if (param.label.kind == AST_LABEL_NONE && !starts_simple_pattern(p)) {
        parse_punned_parameter(p, &param);
    } else if (param.label.kind == AST_LABEL_OPTIONAL && at(p, TOK_LPAREN)) {
        parse_open(p, TOK_RPAREN);
        param.pat = parse_pattern(p);
        finish_parameter(p, &param);
    } else {
        param.pat = parse_simple_pattern(p);
    }
    param.span = span_from(p, param.span);
    return param;
}

// "(" "type" lidents ")"
static void parse_type_parameters(Parser *p, AstParamVec *params) {
    Span start = parse_open(p, TOK_RPAREN);
    advance(p);
    AstNameVec names = parse_lidents(p);
    parse_close(p);
    for (size_t i = 0; i < names.len; i++)
        VEC_PUSH(p->arena, params,
                 ((AstParam){.span = span_from(p, start), .newtype = names.at[i]}));
}

AstParamVec parse_parameters(Parser *p) {
    AstParamVec params = {0};
    if (!starts_parameter(p)) parse_expected(p, "a parameter");
    while (starts_parameter(p)) {
        parse_limit_arity(p, p->outer_params + params.len, "parameters");
        parse_descend(p);
        if (at(p, TOK_LPAREN) && peek(p, 1) == TOK_TYPE) {
            parse_type_parameters(p, &params);
        } else {
            AstParam param = parse_parameter(p);
            VEC_PUSH(p->arena, &params, param);
        }
    }
    return params;
}

// "fun" parameters [":" atomic-type] "->" sequence
AstExpr *parse_fun(Parser *p) {
    AstExpr *e = expr_new(p, AST_EXPR_FUN, advance(p)->span);
    e->attrs = parse_keyword_attributes(p);
    e->fun.params = parse_parameters(p);
    if (accept(p, TOK_COLON)) e->fun.type = parse_atomic_type(p);
    expect(p, TOK_ARROW);
    p->outer_params = at(p, TOK_FUN) ? p->outer_params + e->fun.params.len : 0;
    e->fun.body = parse_sequence(p);
    return e;
}

// parameters [constraint] "=" sequence
AstExpr *parse_function_definition(Parser *p) {
    uint32_t depth = p->depth;
    AstExpr *e = expr_new(p, AST_EXPR_FUN, p->next->span);
    e->fun.params = parse_parameters(p);
    parse_coercion(p, &e->fun.type, &e->fun.coerce);
    expect(p, TOK_EQUAL);
    e->fun.body = parse_sequence(p);
    e->span = span_from(p, e->span);
    p->depth = depth;
    return e;
}

// [":" ("type" lidents "." type | poly-type)] [":>" type]
static void parse_binding_type(Parser *p, AstBinding *binding) {
    if (accept(p, TOK_COLON)) {
        if (accept(p, TOK_TYPE)) {
            binding->newtypes = parse_lidents(p);
            expect(p, TOK_DOT);
        }
        binding->type = parse_poly_type(p);
        parse_attributes(p, &binding->type->attrs);
    }
    if (accept(p, TOK_COERCE)) binding->coerce = parse_type(p);
}

static bool is_bare_name(const AstPat *pat) {
    return pat->kind == AST_PAT_VAR && !pat->is_parenthesised;
}

// binding = value-name function-definition | pattern [binding-type] "=" sequence
// With `may_pun`, a name alone binds itself.
static AstBinding parse_binding(Parser *p, Span start, bool may_pun) {
    AstBinding binding = {.pat = parse_pattern(p)};
    bool is_name = is_bare_name(binding.pat);
    if (is_name && starts_parameter(p)) {
        binding.expr = parse_function_definition(p);
    } else if (is_name && may_pun && (at(p, TOK_IN) || at(p, TOK_AND_OP) || at(p, TOK_AND))) {
        binding.expr = expr_ident(p, path_extend(p, NULL, binding.pat->name));
    } else {
        if (binding.pat->kind == AST_PAT_CONSTRUCT && starts_parameter(p)) {
            parse_fail(p, binding.pat->construct.path->span, "this is read as a constructor",
                       "The name of a function starts with a lowercase letter.");
        }
        parse_binding_type(p, &binding);
        expect(p, TOK_EQUAL);
        binding.expr = parse_sequence(p);
    }
    binding.span = span_from(p, start);
    return binding;
}

// ["rec"] binding {"and" binding}
AstBindingVec parse_bindings(Parser *p, Span let, AstAttrVec attrs, bool *is_rec) {
    AstBindingVec bindings = {0};
    *is_rec = accept(p, TOK_REC);
    for (Span start = let;;) {
        AstBinding binding = parse_binding(p, start, p->in_payload > 0);
        binding.attrs = attrs;
        parse_item_attributes(p, &binding.attrs);
        VEC_PUSH(p->arena, &bindings, binding);
        if (!at(p, TOK_AND)) return bindings;
        start = advance(p)->span;
        attrs = parse_keyword_attributes(p);
    }
}

// "in" sequence
static AstExpr *parse_scope(Parser *p, Span let) {
    parse_expect_in(p, let);
    return parse_sequence(p);
}

AstExpr *parse_let_body(Parser *p, Span let, bool is_rec, AstBindingVec bindings) {
    AstExpr *e = expr_new(p, AST_EXPR_LET, let);
    e->let.is_rec = is_rec;
    e->let.bindings = bindings;
    e->let.body = parse_scope(p, let);
    e->span = span_from(p, let);
    return e;
}

// "let" "module" module-name module-definition scope
static AstExpr *parse_let_module(Parser *p, Span let) {
    AstExpr *e = expr_new(p, AST_EXPR_LET_MODULE, let);
    e->attrs = parse_keyword_attributes(p);
    e->let_module.name = parse_module_name(p);
    e->let_module.module = parse_module_definition(p);
    e->let_module.body = parse_scope(p, let);
    return e;
}

// "let" "exception" constructor-declaration scope
static AstExpr *parse_let_exception(Parser *p, Span let) {
    AstExpr *e = expr_new(p, AST_EXPR_LET_EXCEPTION, let);
    e->attrs = parse_keyword_attributes(p);
    e->let_exception.ctor = NEW(p->arena, AstCtorDecl, 1);
    *e->let_exception.ctor = parse_constructor_declaration(p);
    e->let_exception.body = parse_scope(p, let);
    return e;
}

// "let" "open" ["!"] module scope
static AstExpr *parse_let_open(Parser *p, Span let) {
    AstExpr *e = expr_new(p, AST_EXPR_OPEN, let);
    e->open.is_override = accept(p, TOK_BANG);
    e->attrs = parse_keyword_attributes(p);
    e->open.module = parse_module(p);
    e->open.body = parse_scope(p, let);
    return e;
}

AstExpr *parse_let(Parser *p) {
    Span let = advance(p)->span;
    if (accept(p, TOK_MODULE)) return parse_let_module(p, let);
    if (accept(p, TOK_EXCEPTION)) return parse_let_exception(p, let);
    if (accept(p, TOK_OPEN)) return parse_let_open(p, let);
    bool is_rec;
    AstBindingVec bindings = parse_bindings(p, let, parse_keyword_attributes(p), &is_rec);
    return parse_let_body(p, let, is_rec, bindings);
}

// let-op binding {and-op binding} scope
AstExpr *parse_let_operator(Parser *p) {
    AstExpr *e = expr_new(p, AST_EXPR_LET_OP, p->next->span);
    do {
        parse_descend(p);
        AstName op = token_name(advance(p));
        AstBinding binding = parse_binding(p, op.span, true);
        if (binding.coerce || binding.newtypes.len > 0)
            parse_fail(p, binding.span, "a binding operator allows only a plain type here", NULL);
        AstPat *pat = binding.type ? pattern_constrain(p, binding.pat, binding.type) : binding.pat;
        VEC_PUSH(p->arena, &e->let_op.bindings,
                 ((AstBindingOp){binding.span, op, pat, binding.expr}));
    } while (at(p, TOK_AND_OP));
    e->let_op.body = parse_scope(p, e->span);
    return e;
}
