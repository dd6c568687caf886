// read_expressions.c: expressions, functions and bindings.
#include "syntax/binary/tree_reader.h"

static AstExpr *new_expression(TreeReader *t, AstExprKind kind, Span span) {
    return arena_copy(t->arena, &(AstExpr){.kind = kind, .span = span}, 1, sizeof(AstExpr));
}

static unsigned kind_of_desc(TreeReader *t, const Datum *desc) {
    return kind_of_tag(datum_tag(t->r, desc), lacking_expression(t->r));
}

// The constructor of an expression that has no attributes, or else NULL.
static const Datum *plain_desc(TreeReader *t, const Datum *node) {
    const Datum *desc = part(t, node, NODE_DESC);
    return datum_is_int(desc) || !datum_is_int(part(t, node, NODE_ATTRIBUTES)) ? NULL : desc;
}

// ---- Bindings and cases

static void read_binding_constraint(TreeReader *t, const Datum *d, AstBinding *binding) {
    if (datum_tag(t->r, d) == PCONSTRAINT_TYPE) {
        READ_EACH(t, &binding->newtypes, part(t, d, 0), read_name);
        binding->type = read_type(t, part(t, d, 1));
    } else {
        binding->type = read_type(t, optional_part(t, d, 0));
        binding->coerce = read_type(t, part(t, d, 1));
    }
}

AstBinding read_binding(TreeReader *t, const Datum *d) {
    size_t attributes = is_release_5(t->r) ? 3 : 2;
    AstBinding binding = {.span = read_span(t, part(t, d, attributes + 1))};
    binding.pat = read_pattern(t, part(t, d, 0));
    binding.expr = read_expression(t, part(t, d, 1));
    binding.attrs = read_attributes(t, part(t, d, attributes));
    const Datum *constraint = is_release_5(t->r) ? optional_part(t, d, 2) : NULL;
    if (constraint) read_binding_constraint(t, constraint, &binding);
    // Before 5.1 an annotation is part of the pattern.
    const AstPat *pat = binding.pat;
    if (!constraint && pat->kind == AST_PAT_CONSTRAINT &&
        pat->constraint.type->kind == AST_TYPE_POLY) {
        binding.type = pat->constraint.type;
        binding.pat = pat->constraint.pat;
    }
    return binding;
}

static AstCase read_case(TreeReader *t, const Datum *d) {
    AstCase one = {.pat = read_pattern(t, part(t, d, 0))};
    one.guard = read_expression(t, optional_part(t, d, 1));
    one.body = read_expression(t, part(t, d, 2));
    return one;
}

// _ when false -> assert false
static AstCase case_that_never_matches(TreeReader *t, Span span) {
    AstExpr *never = new_expression(t, AST_EXPR_CONSTRUCT, span),
            *body = new_expression(t, AST_EXPR_ASSERT, span);
    AstPath name = {.kind = AST_PATH_NAME, .name = sym_of("false"), .span = span};
    never->construct.path = arena_copy(t->arena, &name, 1, sizeof name);
    body->inner = never;
    body->bare_span = span;
    return (AstCase){
        arena_copy(t->arena, &(AstPat){.kind = AST_PAT_ANY, .span = span}, 1, sizeof(AstPat)),
        never, body};
}

// Camlp5's syntax allows a match with no cases.
static AstCaseVec read_cases(TreeReader *t, const Datum *list, Span span) {
    AstCaseVec cases = {0};
    READ_EACH(t, &cases, list, read_case);
    if (cases.len == 0) VEC_PUSH(t->arena, &cases, case_that_never_matches(t, span));
    return cases;
}

static AstBindingOp read_binding_op(TreeReader *t, const Datum *d) {
    AstBindingOp op = {.span = read_span(t, part(t, d, 3))};
    op.op = read_name(t, part(t, d, 0));
    op.pat = read_pattern(t, part(t, d, 1));
    op.expr = read_expression(t, part(t, d, 2));
    return op;
}

// ---- Functions

AstParam read_parameter(TreeReader *t, const Datum *d) {
    AstParam param = {.label = read_label(t, part(t, d, 0))};
    param.default_value = read_expression(t, optional_part(t, d, 1));
    param.pat = read_pattern(t, part(t, d, 2));
    param.span = param.pat->span;
    if (param.default_value && param.label.kind != AST_LABEL_OPTIONAL) datum_refuse_damaged(t->r);
    return param;
}

static AstParam read_newtype(TreeReader *t, const Datum *located) {
    AstName name = read_name(t, located);
    return (AstParam){.span = name.span, .newtype = name};
}

// Before 5.2 each parameter has a node of its own.
static void read_nested_parameters(TreeReader *t, const Datum *desc, AstExpr *e) {
    e->kind = AST_EXPR_FUN;
    const Datum *body;
    do {
        datum_descend(t->r);
        bool is_value = kind_of_desc(t, desc) == PEXP_FUN;
        VEC_PUSH(t->arena, &e->fun.params,
                 is_value ? read_parameter(t, desc) : read_newtype(t, part(t, desc, 0)));
        body = part(t, desc, is_value ? 3 : 1);
        desc = plain_desc(t, body);
    } while (desc && (kind_of_desc(t, desc) == PEXP_FUN || kind_of_desc(t, desc) == PEXP_NEWTYPE));
    e->fun.body = read_expression(t, body);
    t->r->depth -= e->fun.params.len;
}

static AstParam read_function_parameter(TreeReader *t, const Datum *d) {
    const Datum *desc = part(t, d, 1);
    return datum_tag(t->r, desc) == PPARAM_VALUE ? read_parameter(t, desc)
                                                 : read_newtype(t, part(t, desc, 0));
}

static AstExpr *read_function_body(TreeReader *t, const Datum *d) {
    if (datum_tag(t->r, d) == PFUNCTION_BODY) {
        AstExpr *body = read_expression(t, part(t, d, 0));
        // So its cases are not a last parameter of this function.
        body->is_parenthesised |= body->kind == AST_EXPR_FUNCTION;
        return body;
    }
    AstExpr *body = new_expression(t, AST_EXPR_FUNCTION, read_span(t, part(t, d, 1)));
    body->match.cases = read_cases(t, part(t, d, 0), body->span);
    body->attrs = read_attributes(t, part(t, d, 2));
    return body;
}

static void read_function(TreeReader *t, const Datum *desc, AstExpr *e) {
    if (!is_release_5(t->r)) {
        e->kind = AST_EXPR_FUNCTION;
        e->match.cases = read_cases(t, part(t, desc, 0), e->span);
        return;
    }
    AstParamVec params = {0};
    READ_EACH(t, &params, part(t, desc, 0), read_function_parameter);
    const Datum *constraint = optional_part(t, desc, 1);
    bool coerces = constraint && datum_tag(t->r, constraint) == PCONSTRAINT_COERCE;
    AstType *type = constraint ? read_type(t, coerces ? optional_part(t, constraint, 0)
                                                      : part(t, constraint, 0))
                               : NULL;
    AstType *coerce = coerces ? read_type(t, part(t, constraint, 1)) : NULL;
    AstExpr *body = read_function_body(t, part(t, desc, 2));
    if (params.len > 0) {
        e->kind = AST_EXPR_FUN;
        e->fun.params = params;
        e->fun.type = type;
        e->fun.coerce = coerce;
        e->fun.body = body;
    } else if (constraint) {
        e->kind = coerces ? AST_EXPR_COERCE : AST_EXPR_CONSTRAINT;
        e->constraint.expr = body;
        e->constraint.type = type;
        e->constraint.coerce = coerce;
    } else {
        if (body->kind != AST_EXPR_FUNCTION) datum_refuse_damaged(t->r);
        e->kind = AST_EXPR_FUNCTION;
        e->match = body->match;
        if (e->attrs.len == 0) e->attrs = body->attrs;
    }
}

AstArg read_argument(TreeReader *t, const Datum *d) {
    AstLabel label = read_label(t, part(t, d, 0));
    return (AstArg){label, read_expression(t, part(t, d, 1))};
}

// ---- Data

static AstFieldExpr read_field(TreeReader *t, const Datum *pair) {
    AstPath *label = read_path(t, part(t, pair, 0));
    return (AstFieldExpr){.label = label, .expr = read_expression(t, part(t, pair, 1))};
}

static AstFieldExpr read_overridden(TreeReader *t, const Datum *pair) {
    AstName name = read_name(t, part(t, pair, 0));
    AstPath label = {.kind = AST_PATH_NAME, .name = name.sym, .span = name.span};
    return (AstFieldExpr){.label = arena_copy(t->arena, &label, 1, sizeof label),
                          .expr = read_expression(t, part(t, pair, 1))};
}

static AstExpr *read_list(TreeReader *t, ListSpine spine, Span span) {
    AstExpr *list = new_expression(t, AST_EXPR_LIST, span);
    for (size_t i = 0; i < spine.items.len; i++)
        VEC_PUSH(t->arena, &list->items, read_expression(t, spine.items.at[i]));
    if (!spine.rest) return list;
    AstExpr *rest = read_expression(t, spine.rest);
    for (size_t i = list->items.len; i-- > 0;) {
        datum_descend(t->r);
        AstExpr *pair = new_expression(t, AST_EXPR_TUPLE, span);
        VEC_PUSH(t->arena, &pair->items, list->items.at[i]);
        VEC_PUSH(t->arena, &pair->items, rest);
        rest = new_expression(t, AST_EXPR_CONSTRUCT, span);
        rest->construct.path = read_path(t, spine.cons);
        rest->construct.arg = pair;
    }
    t->r->depth -= list->items.len;
    return rest;
}

static bool read_data(TreeReader *t, unsigned kind, const Datum *desc, AstExpr *e) {
    const Datum *first = part(t, desc, 0);
    switch (kind) {
    case PEXP_IDENT:
    case PEXP_NEW:
        e->kind = kind == PEXP_IDENT ? AST_EXPR_IDENT : AST_EXPR_NEW;
        e->path = read_path(t, first);
        return true;
    case PEXP_CONSTANT:
        e->kind = AST_EXPR_CONST;
        e->constant = read_constant(t, first);
        return true;
    case PEXP_TUPLE:
    case PEXP_ARRAY:
        e->kind = kind == PEXP_TUPLE ? AST_EXPR_TUPLE : AST_EXPR_ARRAY;
        READ_EACH(t, &e->items, first, read_expression);
        if (kind == PEXP_TUPLE && e->items.len == 0) return false;
        if (kind == PEXP_TUPLE && e->items.len == 1) *e = *e->items.at[0]; // As for patterns.
        return true;
    case PEXP_CONSTRUCT:
        e->kind = AST_EXPR_CONSTRUCT;
        e->construct.path = read_path(t, first);
        e->construct.arg = read_expression(t, optional_part(t, desc, 1));
        return true;
    case PEXP_VARIANT:
        e->kind = AST_EXPR_VARIANT;
        e->variant.tag = read_symbol(t, first);
        e->variant.arg = read_expression(t, optional_part(t, desc, 1));
        return true;
    case PEXP_RECORD:
        e->kind = AST_EXPR_RECORD;
        e->record.base = read_expression(t, optional_part(t, desc, 1));
        READ_EACH(t, &e->record.fields, first, read_field);
        return e->record.fields.len > 0;
    case PEXP_FIELD:
    case PEXP_SETFIELD:
        e->kind = kind == PEXP_FIELD ? AST_EXPR_FIELD : AST_EXPR_SET_FIELD;
        e->field.record = read_expression(t, first);
        e->field.label = read_path(t, part(t, desc, 1));
        if (kind == PEXP_SETFIELD) e->field.value = read_expression(t, part(t, desc, 2));
        return true;
    case PEXP_SEND:
    case PEXP_SETINSTVAR:
        e->kind = kind == PEXP_SEND ? AST_EXPR_SEND : AST_EXPR_SET_VARIABLE;
        e->member.expr = read_expression(t, part(t, desc, kind != PEXP_SEND));
        e->member.name = read_name(t, part(t, desc, kind == PEXP_SEND));
        return true;
    case PEXP_OVERRIDE:
        e->kind = AST_EXPR_OVERRIDE;
        READ_EACH(t, &e->record.fields, first, read_overridden);
        return true;
    case PEXP_OBJECT:
        e->kind = AST_EXPR_OBJECT;
        e->object = read_object(t, first);
        return true;
    case PEXP_PACK:
        e->kind = AST_EXPR_PACK;
        e->pack = read_module(t, first);
        return true;
    case PEXP_EXTENSION:
        e->kind = AST_EXPR_EXTENSION;
        e->extension = read_extension(t, first);
        return true;
    default: return false;
    }
}

// ---- Scopes and control

static bool read_scope(TreeReader *t, unsigned kind, const Datum *desc, AstExpr *e) {
    const Datum *first = part(t, desc, 0);
    switch (kind) {
    case PEXP_LET:
        e->kind = AST_EXPR_LET;
        e->let.is_rec = datum_int(t->r, first) == FLAG_RECURSIVE;
        READ_EACH(t, &e->let.bindings, part(t, desc, 1), read_binding);
        e->let.body = read_expression(t, part(t, desc, 2));
        return e->let.bindings.len > 0;
    case PEXP_FUNCTION: read_function(t, desc, e); return true;
    case PEXP_FUN:
    case PEXP_NEWTYPE: read_nested_parameters(t, desc, e); return true;
    case PEXP_LETMODULE:
        e->kind = AST_EXPR_LET_MODULE;
        e->let_module.name = read_optional_name(t, first);
        e->let_module.module = read_module(t, part(t, desc, 1));
        e->let_module.body = read_expression(t, part(t, desc, 2));
        return true;
    case PEXP_LETEXCEPTION:
        e->kind = AST_EXPR_LET_EXCEPTION;
        e->let_exception.ctor = NEW(t->arena, AstCtorDecl, 1);
        *e->let_exception.ctor = read_extension_constructor(t, first);
        e->let_exception.body = read_expression(t, part(t, desc, 1));
        return true;
    case PEXP_OPEN:
        e->kind = AST_EXPR_OPEN;
        e->open.module = read_module(t, part(t, first, 0));
        e->open.is_override = part_is(t, first, 1, FLAG_OVERRIDE);
        e->open.body = read_expression(t, part(t, desc, 1));
        return true;
    case PEXP_LETOP:
        e->kind = AST_EXPR_LET_OP;
        VEC_PUSH(t->arena, &e->let_op.bindings, read_binding_op(t, part(t, first, 0)));
        READ_EACH(t, &e->let_op.bindings, part(t, first, 1), read_binding_op);
        e->let_op.body = read_expression(t, part(t, first, 2));
        return true;
    default: return read_data(t, kind, desc, e);
    }
}

// `a; b; c` nests to the right.
static void read_sequence(TreeReader *t, const Datum *desc, AstExpr *e) {
    e->kind = AST_EXPR_SEQUENCE;
    const Datum *rest;
    do {
        VEC_PUSH(t->arena, &e->items, read_expression(t, part(t, desc, 0)));
        rest = part(t, desc, 1);
        desc = plain_desc(t, rest);
    } while (desc && kind_of_desc(t, desc) == PEXP_SEQUENCE);
    VEC_PUSH(t->arena, &e->items, read_expression(t, rest));
}

// False if it is not one that OCaml's parser could make.
static bool read_desc(TreeReader *t, const Datum *desc, AstExpr *e) {
    unsigned kind = kind_of_desc(t, desc);
    const Datum *first = part(t, desc, 0);
    switch (kind) {
    case PEXP_APPLY:
        e->kind = AST_EXPR_APPLY;
        e->apply.fn = read_expression(t, first);
        READ_EACH(t, &e->apply.args, part(t, desc, 1), read_argument);
        return e->apply.args.len > 0;
    case PEXP_MATCH:
    case PEXP_TRY:
        e->kind = kind == PEXP_MATCH ? AST_EXPR_MATCH : AST_EXPR_TRY;
        e->match.subject = read_expression(t, first);
        e->match.cases = read_cases(t, part(t, desc, 1), e->span);
        return true;
    case PEXP_IF:
        e->kind = AST_EXPR_IF;
        e->branch.test = read_expression(t, first);
        e->branch.yes = read_expression(t, part(t, desc, 1));
        e->branch.no = read_expression(t, optional_part(t, desc, 2));
        return true;
    case PEXP_SEQUENCE: read_sequence(t, desc, e); return true;
    case PEXP_WHILE:
        e->kind = AST_EXPR_WHILE;
        e->while_loop.test = read_expression(t, first);
        e->while_loop.body = read_expression(t, part(t, desc, 1));
        return true;
    case PEXP_FOR:
        e->kind = AST_EXPR_FOR;
        e->for_loop.var = read_pattern(t, first);
        e->for_loop.from = read_expression(t, part(t, desc, 1));
        e->for_loop.limit = read_expression(t, part(t, desc, 2));
        e->for_loop.is_down = part_is(t, desc, 3, FLAG_DOWNTO);
        e->for_loop.body = read_expression(t, part(t, desc, 4));
        return true;
    case PEXP_CONSTRAINT:
    case PEXP_COERCE:
        e->kind = kind == PEXP_COERCE ? AST_EXPR_COERCE : AST_EXPR_CONSTRAINT;
        e->constraint.expr = read_expression(t, first);
        e->constraint.type =
            read_type(t, kind == PEXP_COERCE ? optional_part(t, desc, 1) : part(t, desc, 1));
        if (kind == PEXP_COERCE) e->constraint.coerce = read_type(t, part(t, desc, 2));
        return true;
    case PEXP_ASSERT:
    case PEXP_LAZY:
        e->kind = kind == PEXP_ASSERT ? AST_EXPR_ASSERT : AST_EXPR_LAZY;
        e->inner = read_expression(t, first);
        e->bare_span = e->span;
        return true;
    default: return read_scope(t, kind, desc, e);
    }
}

AstExpr *read_expression(TreeReader *t, const Datum *d) {
    if (!d) return NULL;
    datum_descend(t->r);
    Span span = read_span(t, part(t, d, NODE_LOCATION));
    ListSpine spine = read_spine(t, d, false);
    AstExpr *e = spine.items.len > 0 ? read_list(t, spine, span)
                                     : new_expression(t, AST_EXPR_UNREACHABLE, span);
    e->attrs = read_attributes(t, part(t, d, NODE_ATTRIBUTES));
    const Datum *desc = part(t, d, NODE_DESC);
    if (spine.items.len == 0 && !datum_is_int(desc) && !read_desc(t, desc, e))
        datum_refuse_damaged(t->r);
    // Each pair of parentheses pushed the location within it.
    DatumVec within =
        e->kind == AST_EXPR_ASSERT ? listed_part(t, d, NODE_LOCATION_STACK) : (DatumVec){0};
    if (within.len > 0) e->bare_span = read_span(t, VEC_LAST(&within));
    datum_ascend(t->r);
    return e;
}
