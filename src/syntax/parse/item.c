// item.c: the items of structures and signatures.
#include "syntax/parse/parser_state.h"

// ("val" | "external") value-name ":" type ["=" string {string}]
static void parse_value_item(Parser *p, AstItem *item) {
    bool is_external = advance(p)->kind == TOK_EXTERNAL;
    item->kind = AST_ITEM_VALUE;
    item->attrs = parse_keyword_attributes(p);
    item->value.name = parse_value_name(p);
    expect(p, TOK_COLON);
    AstType *type = item->value.type = parse_poly_type(p);
    parse_attributes(p, &type->attrs);
    if (type->kind == AST_TYPE_POLY) {
        parse_require_release(p, RELEASE_4_14, type->span, "binders in the type of a value");
        // With no release given, the variables are quantified whether or not they are listed.
        if (!p->language->is_release_given) item->value.type = type->poly.body;
    }
    if (!is_external) return;
    expect(p, TOK_EQUAL);
    do {
        Symbol name = expect(p, TOK_STRING)->text;
        VEC_PUSH(p->arena, &item->value.primitives, ((Str){sym_text(name), sym_len(name)}));
    } while (at(p, TOK_STRING));
}

// "exception" constructor-declaration
static void parse_exception_item(Parser *p, AstItem *item, bool in_signature) {
    advance(p);
    item->kind = AST_ITEM_EXCEPTION;
    item->attrs = parse_keyword_attributes(p);
    item->exception = NEW(p->arena, AstCtorDecl, 1);
    *item->exception = parse_constructor_declaration(p);
    if (in_signature && item->exception->rebind)
        parse_fail(p, item->exception->span, "a signature cannot define an exception as another",
                   NULL);
}

// "module" "type" ident [("=" | ":=") module-type]
static void parse_module_type_item(Parser *p, AstItem *item, bool in_signature) {
    item->attrs = parse_keyword_attributes(p);
    item->module_type.name = parse_ident(p);
    bool is_substitution = in_signature && accept(p, TOK_COLON_EQUAL);
    item->kind = is_substitution ? AST_ITEM_MODULE_TYPE_SUBST : AST_ITEM_MODULE_TYPE;
    if (is_substitution || accept(p, TOK_EQUAL)) item->module_type.type = parse_module_type(p);
}

// module-name (module-definition | module-declaration | "=" module-path)
static AstModuleBinding *parse_module_binding(Parser *p, Span start, AstAttrVec attrs,
                                              bool in_signature) {
    AstModuleBinding *binding = NEW(p->arena, AstModuleBinding, 1);
    binding->name = parse_module_name(p);
    if (!in_signature) {
        binding->module = parse_module_definition(p);
    } else if (accept(p, TOK_EQUAL)) {
        AstPath *path = parse_module_path(p);
        binding->type = module_type_new(p, AST_MODULE_TYPE_ALIAS, path->span);
        binding->type->path = path;
    } else {
        binding->type = parse_module_declaration(p);
    }
    binding->attrs = attrs;
    parse_item_attributes(p, &binding->attrs);
    binding->span = span_from(p, start);
    return binding;
}

// "module" binding | "module" "rec" binding {"and" binding} | "module" uident ":=" applied-path
static void parse_module_item(Parser *p, AstItem *item, bool in_signature) {
    Span start = advance(p)->span;
    if (accept(p, TOK_TYPE)) {
        parse_module_type_item(p, item, in_signature);
        return;
    }
    AstAttrVec attrs = parse_keyword_attributes(p);
    if (accept(p, TOK_REC)) {
        item->kind = AST_ITEM_REC_MODULES;
        for (;;) {
            AstModuleBinding *binding = parse_module_binding(p, start, attrs, in_signature);
            VEC_PUSH(p->arena, &item->modules, binding);
            if (!at(p, TOK_AND)) break;
            start = advance(p)->span;
            attrs = parse_keyword_attributes(p);
        }
    } else if (in_signature && at(p, TOK_UIDENT) && peek(p, 1) == TOK_COLON_EQUAL) {
        item->kind = AST_ITEM_MODULE_SUBST;
        item->attrs = attrs;
        item->module_subst.name = parse_module_name(p);
        advance(p);
        item->module_subst.path = parse_applied_module_path(p);
    } else {
        item->kind = AST_ITEM_MODULE;
        item->module = parse_module_binding(p, start, attrs, in_signature);
    }
}

// "open" ["!"] (module | applied-path)
static void parse_open_item(Parser *p, AstItem *item, bool in_signature) {
    advance(p);
    item->kind = AST_ITEM_OPEN;
    item->open.is_override = accept(p, TOK_BANG);
    item->attrs = parse_keyword_attributes(p);
    item->open.module =
        in_signature ? module_of_path(p, parse_applied_module_path(p)) : parse_module(p);
}

// "include" (module | module-type)
static void parse_include_item(Parser *p, AstItem *item, bool in_signature) {
    advance(p);
    item->kind = AST_ITEM_INCLUDE;
    item->attrs = parse_keyword_attributes(p);
    if (in_signature)
        item->include.type = parse_module_type(p);
    else
        item->include.module = parse_module(p);
}

bool starts_signature_item(const Parser *p) {
    switch (p->next->kind) {
    case TOK_VAL:
    case TOK_EXTERNAL:
    case TOK_TYPE:
    case TOK_EXCEPTION:
    case TOK_MODULE:
    case TOK_OPEN:
    case TOK_INCLUDE:
    case TOK_CLASS:
    case TOK_FLOATING_ATTRIBUTE:
    case TOK_ITEM_EXTENSION: return true;
    default: return false;
    }
}

// An item that starts alike in structures and signatures.
static void parse_declaration(Parser *p, AstItem *item, bool in_signature) {
    switch (p->next->kind) {
    case TOK_VAL:
        if (!in_signature && !p->in_payload) {
            parse_fail(p, p->next->span, "`val` is allowed only in a signature or an .mli file",
                       "Define a value with `let`.");
        }
        parse_value_item(p, item);
        break;
    case TOK_EXTERNAL: parse_value_item(p, item); break;
    case TOK_TYPE: parse_type_item(p, item, in_signature); break;
    case TOK_EXCEPTION: parse_exception_item(p, item, in_signature); break;
    case TOK_MODULE: parse_module_item(p, item, in_signature); break;
    case TOK_OPEN: parse_open_item(p, item, in_signature); break;
    case TOK_INCLUDE: parse_include_item(p, item, in_signature); break;
    case TOK_CLASS: parse_class_item(p, item, in_signature); break;
    default:
        item->kind = at(p, TOK_ITEM_EXTENSION) ? AST_ITEM_EXTENSION : AST_ITEM_ATTRIBUTE;
        item->attribute = parse_attribute(p);
        break;
    }
}

// "let" bindings, which `in` turns into an expression
static void parse_let_item(Parser *p, AstItem *item, bool may_be_expression) {
    const Token *first = advance(p);
    Span let = first->span;
    bool is_rec;
    AstBindingVec bindings = parse_bindings(p, let, parse_keyword_attributes(p), &is_rec);
    if (at(p, TOK_IN)) {
        if (!may_be_expression) parse_fail_stray_expression(p, first);
        item->kind = AST_ITEM_EVAL;
        item->expr = parse_let_body(p, let, is_rec, bindings);
    } else {
        item->kind = AST_ITEM_LET;
        item->let.is_rec = is_rec;
        item->let.bindings = bindings;
    }
}

static bool starts_let_bindings(const Parser *p) {
    TokenKind second = peek(p, 1);
    return at(p, TOK_LET) && second != TOK_OPEN && second != TOK_MODULE && second != TOK_EXCEPTION;
}

// items = {";;" | item}. An expression may come only first or after ";;".
static AstItemVec parse_items(Parser *p, bool in_signature) {
    AstItemVec items = {0};
    for (bool may_be_expression = true;; may_be_expression = false) {
        while (accept(p, TOK_SEMI_SEMI)) may_be_expression = true;
        bool is_declaration = starts_signature_item(p);
        if (!is_declaration && (in_signature || !starts_expr(p))) return items;
        AstItem *item = NEW(p->arena, AstItem, 1);
        Span start = p->next->span;
        if (is_declaration) {
            parse_declaration(p, item, in_signature);
        } else if (starts_let_bindings(p)) {
            parse_let_item(p, item, may_be_expression);
        } else {
            if (!may_be_expression) parse_fail_stray_expression(p, p->next);
            item->kind = AST_ITEM_EVAL;
            item->expr = parse_sequence(p);
        }
        parse_item_attributes(p, &item->attrs);
        item->span = span_from(p, start);
        VEC_PUSH(p->arena, &items, item);
    }
}

AstItemVec parse_structure(Parser *p) { return parse_items(p, false); }

AstItemVec parse_signature(Parser *p) { return parse_items(p, true); }
