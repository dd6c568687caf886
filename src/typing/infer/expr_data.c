// expr_data.c: typing the expressions that build data and take it apart.
#include "typing/env/env.h"
#include "typing/infer/disambiguate.h"
#include "typing/infer/infer.h"
#include "typing/infer/parts.h"
#include "typing/report/clash.h"
#include "typing/report/type_print.h"
#include "typing/types/levels.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/unify.h"

// ---- Tuples, arrays and lazy values

static bool fits_tuple(Type *type, size_t arity) {
    return type->kind == TYPE_TUPLE && type->arity == arity;
}

TypedExpr *infer_tuple(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    uint32_t count = ast->items.len;
    bool has_begun = type_begin_parts(t, env);
    Type *shape = type_new(t, TYPE_TUPLE, t->types.level, count);
    Type **parts = shape->args;
    for (size_t i = 0; i < count; i++) parts[i] = type_new_var(t);
    // If it cannot fit, the message is better once the components have their types.
    Type *head = type_expand_head(t, env, expected.type);
    if (head->kind == TYPE_VAR || fits_tuple(head, count))
        expect_type(t, env, ast, shape, expected);
    type_end_parts(t, has_begun, parts, count);

    Type *type = type_new(t, TYPE_TUPLE, t->types.level, count);
    TypedExpr *e = typed_expr_new(t, env, TEXP_TUPLE, ast->span, type);
    for (size_t i = 0; i < count; i++) {
        expr_add_arg(t, e, expr_check(t, env, ast->items.at[i], parts[i]));
        type->args[i] = e->args.at[i]->type;
    }
    if (has_begun || !fits_tuple(type_expand_head(t, env, expected.type), count))
        expect_type(t, env, ast, type, expected);
    return e;
}

// After the first element has decided the type, a clash is with that element.
static Expected expecting_element(Type *type, bool was_unknown, const AstExpr *ast, size_t i) {
    if (i == 0 || !was_unknown) return (Expected){type, ast, .reason = REASON_CONSTRUCTOR};
    return (Expected){type, ast, ast->items.at[0]->span, .reason = REASON_EARLIER_ELEMENT};
}

TypedExpr *infer_container(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    bool is_lazy = ast->kind == AST_EXPR_LAZY;
    bool has_begun = type_begin_parts(t, env);
    Type *element = type_new_var(t);
    Type *type = predef_apply(t, is_lazy ? PREDEF_LAZY : PREDEF_ARRAY, element);
    expect_type(t, env, ast, type, expected);
    type_end_parts(t, has_begun, &type, 1);
    TypedExpr *e =
        typed_expr_new(t, env, is_lazy ? TEXP_LAZY : TEXP_ARRAY, ast->span, type_instance(t, type));
    bool was_unknown = type_is_var(element);
    if (is_lazy) expr_add_arg(t, e, expr_check(t, env, ast->inner, element));
    for (size_t i = 0; !is_lazy && i < ast->items.len; i++)
        expr_add_arg(
            t, e, infer(t, env, ast->items.at[i], expecting_element(element, was_unknown, ast, i)));
    return e;
}

// ---- Constructors

// The node without its arguments, whose expected types go to `*params`.
static TypedExpr *begin_construct(Typer *t, const Env *env, const AstExpr *ast,
                                  const ConstructorDesc *constructor, Expected expected,
                                  TypeVec *params) {
    bool has_begun = type_begin_parts(t, env);
    TypeCopy copy = type_copy_begin(t);
    Type *result = type_copy(&copy, constructor->result);
    *params = type_copy_each(&copy, constructor->args);
    type_copy_end(&copy);
    expect_type(t, env, ast, result, expected);
    type_end_parts(t, has_begun, params->at, params->len);
    if (has_begun) type_generalize_structure(t, result);
    if (constructor->is_private)
        typer_error(t, ast->span,
                    "Cannot use the private constructor %s to create values of type %s",
                    sym_text(constructor->name), type_text(t, env, result));
    TypedExpr *e = typed_expr_new(t, env, TEXP_CONSTRUCT, ast->span, type_instance(t, result));
    e->constructor = constructor;
    return e;
}

static bool can_be_inline_record(const AstExpr *ast) {
    if (ast->kind == AST_EXPR_RECORD && ast->record.base)
        ast = ast->record.base;
    else if (ast->kind == AST_EXPR_RECORD)
        return true;
    return ast->kind == AST_EXPR_IDENT;
}

TypedExpr *infer_construct(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    const ConstructorDesc *constructor =
        choose_constructor(t, env, ast->construct.path, expected.type, "variant expression");
    AstExpr *arg = ast->construct.arg;
    AstExprVec args = {&arg, arg != NULL, 1};
    if (arg && arg->kind == AST_EXPR_TUPLE && constructor->args.len > 1) args = arg->items;
    if (args.len != constructor->args.len)
        refuse_constructor_arity(t, ast->span, constructor, args.len);
    if (arg && constructor->inline_record && !can_be_inline_record(arg))
        typer_error(t, ast->span, "This constructor expects an inlined record argument");
    TypeVec params;
    TypedExpr *e = begin_construct(t, env, ast, constructor, expected, &params);
    for (size_t i = 0; i < args.len; i++) {
        Expected param = {params.at[i], ast, .reason = REASON_CONSTRUCTOR,
                          .allows_inline_record = constructor->inline_record != NULL};
        expr_add_arg(t, e, infer_argument(t, env, args.at[i], param));
    }
    return e;
}

// Cell by cell, since the program may have its own `::` and `[]`.
TypedExpr *infer_list(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    AstPath cons = {.name = sym_of("::"), .span = ast->span};
    TypedExpr *first = NULL;
    TypedExpr **rest = &first;
    const ConstructorDesc *constructor = NULL;
    TypeVec params = {0};
    bool was_unknown = false;
    for (size_t i = 0; i < ast->items.len; i++) {
        TypedExpr *cell;
        if (constructor &&
            constructor == t->predef.cons) { // The rest of an ordinary list has the same type.
            cell =
                typed_expr_new(t, env, TEXP_CONSTRUCT, ast->span, type_instance(t, expected.type));
            cell->constructor = constructor;
        } else {
            constructor = choose_constructor(t, env, &cons, expected.type, "variant expression");
            if (constructor->args.len != 2) refuse_constructor_arity(t, ast->span, constructor, 2);
            cell = begin_construct(t, env, ast, constructor, expected, &params);
            was_unknown = type_is_var(params.at[0]);
        }
        if (i > 0) cell->span.start = ast->items.at[i]->span.start;
        Expected element = expecting_element(params.at[0], was_unknown, ast, i);
        cell->args = (TypedExprVec){NEW(t->arena, TypedExpr *, 2), 2, 2};
        cell->args.at[0] = infer_argument(t, env, ast->items.at[i], element);
        *rest = cell;
        rest = &cell->args.at[1];
        expected = expecting(params.at[1]);
    }
    AstPath nil = {.name = sym_of("[]"), .span = ast->span};
    AstExpr end = {.kind = AST_EXPR_CONSTRUCT, .span = ast->span, .construct.path = &nil};
    *rest = infer_construct(t, env, &end, expected);
    return first;
}

static bool is_present(const RowField *field, const AstExpr *arg) {
    return field && field->kind == FIELD_PRESENT && field->args.len == (arg != NULL);
}

TypedExpr *infer_variant(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    Symbol tag = ast->variant.tag;
    variant_note_tag(t, tag);
    Type *head = type_expand_head(t, env, expected.type);
    const RowField *field = variant_find(head, tag);
    bool is_known = is_present(field, ast->variant.arg);
    TypedExpr *arg = NULL;
    if (ast->variant.arg)
        arg = is_known ? infer_argument(t, env, ast->variant.arg, expecting(field->args.at[0]))
                       : expr_infer(t, env, ast->variant.arg);
    TypedExpr *e = typed_expr_new(t, env, TEXP_VARIANT, ast->span, type_instance(t, expected.type));
    e->tag = tag;
    if (arg) expr_add_arg(t, e, arg);

    // Unification would take time in proportion to the row.
    Type *arg_type = arg ? arg->type : NULL;
    bool is_new = type_repr(head)->kind == TYPE_VARIANT && !variant_find(head, tag);
    if (!env_has_local_equations(env) &&
        (is_known || (is_new && variant_try_add(t, env, head,
                                                (RowEntry){tag, row_field_present(t, arg_type)}))))
        return e;
    e->type = type_new_tagged(t, tag, arg_type);
    expect_type(t, env, ast, e->type, expected);
    return e;
}

// ---- Records

static TypedExpr *infer_record_operand(Typer *t, const Env *env, const AstExpr *ast,
                                       bool may_be_inline) {
    return infer(t, env, ast, (Expected){type_new_var(t), .allows_inline_record = may_be_inline});
}

// The value for a field of a record of type `record`.
static TypedExpr *infer_field_value(Typer *t, const Env *env, const LabelDesc *label,
                                    Span label_span, const AstExpr *value, Type *record) {
    bool has_begun = type_begin_parts(t, env);
    Type *owner = NULL;
    Type *field = type_repr(label_instance(t, label, &owner));
    type_unify_or_abort(t, env, label_span, (TypePair){owner, type_instance(t, record)},
                        "This field belongs to the type", "but the record has type");
    type_end_parts(t, has_begun, &field, 1);
    if (label->is_private)
        typer_error(t, label_span, "Cannot create or change values of the private type %s",
                    type_text(t, env, owner));
    if (field->kind != TYPE_POLY) return infer_argument(t, env, value, expecting(field));

    type_enter_level(t);
    TypeVec vars = {0};
    TypedExpr *e =
        infer_argument(t, env, value, expecting(type_instance_poly(t, field, true, &vars)));
    type_leave_level(t);
    check_polymorphic(t, env, e, field, vars);
    return e;
}

static void check_no_field_is_missing(Typer *t, const TypedExpr *record) {
    Text names = {.arena = t->arena};
    for (size_t i = 0; i < record->args.len; i++)
        if (!record->args.at[i])
            text_printf(&names, " %s", sym_text(record->record.labels.at[i]->name));
    if (names.len > 0)
        typer_error(t, record->span, "Some record fields are undefined:%s", text_string(&names));
}

// The record may differ from its base in the type parameters that only the new fields mention.
static void keep_other_fields(Typer *t, const Env *env, const TypedExpr *e, size_t given) {
    const TypedExpr *base = e->record.base;
    Type *owner = NULL;
    label_instance(t, e->record.labels.at[0], &owner);
    type_unify_or_abort(t, env, base->span, (TypePair){base->type, owner},
                        "This expression has type", "but an expression was expected of type");
    for (size_t i = 0; type_repr(e->record.labels.at[0]->record)->arity > 0 && i < e->args.len; i++)
        if (!e->args.at[i])
            label_keep(t, env, e->span, e->record.labels.at[i], base->type, e->type);
    if (given == e->args.len)
        diag_warning(
            t->diag, e->span, WARNING_USELESS_RECORD_WITH,
            "all the fields are explicitly listed in this record: the 'with' clause is useless");
}

TypedExpr *infer_record(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    AstFieldExprVec fields = ast->record.fields;
    TypedExpr *base = NULL;
    if (ast->record.base)
        base = infer_record_operand(t, env, ast->record.base, expected.allows_inline_record);
    bool is_expected = type_is_record(t, env, expected.type);
    NameVec names = {0};
    for (size_t i = 0; i < fields.len; i++) VEC_PUSH(t->arena, &names, fields.at[i].label);
    LabelDescVec named =
        choose_labels(t, env, names, !base, base && !is_expected ? base->type : expected.type,
                      "record expression");
    LabelDescVec labels = named.at[0]->siblings;
    if (labels.at[0]->type_path->kind == PATH_INLINE && !expected.allows_inline_record)
        refuse_inline_record_escape(t, ast->span);
    size_t *places = NEW(t->arena, size_t, labels.len); // Among the written fields, from 1.
    for (size_t i = 0; i < named.len; i++) places[named.at[i]->index] = i + 1;

    Type *type = is_expected ? expected.type : type_new_var(t);
    TypedExpr *e = typed_expr_new(t, env, TEXP_RECORD, ast->span, type_instance(t, type));
    e->record.labels = labels;
    e->record.base = base;
    e->args = (TypedExprVec){NEW(t->arena, TypedExpr *, labels.len), labels.len, labels.len};
    for (size_t i = 0; i < labels.len; i++) {
        if (!places[i]) continue;
        const AstFieldExpr *field = &fields.at[places[i] - 1];
        e->args.at[i] = infer_field_value(t, env, named.at[places[i] - 1], field->label->span,
                                          field->expr, type);
    }
    expect_type(t, env, ast, e->type, expected);
    if (base)
        keep_other_fields(t, env, e, named.len);
    else
        check_no_field_is_missing(t, e);
    return e;
}

// The node with its label and its record, and for now the type of the field.
static TypedExpr *begin_access(Typer *t, const Env *env, const AstExpr *ast, TypedExprKind kind) {
    TypedExpr *record = infer_record_operand(t, env, ast->field.record, true);
    const AstPath *name = ast->field.label;
    const LabelDesc *label =
        choose_labels(t, env, (NameVec){&name, 1, 1}, false, record->type, "expression").at[0];
    Type *owner = NULL;
    Type *field = type_instance_poly(t, label_instance(t, label, &owner), false, NULL);
    expect_type(t, env, ast->field.record, record->type, expecting(owner));
    TypedExpr *e = typed_expr_new(t, env, kind, ast->span, field);
    e->label = label;
    expr_add_arg(t, e, record);
    return e;
}

TypedExpr *infer_field(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    TypedExpr *e = begin_access(t, env, ast, TEXP_FIELD);
    expect_type(t, env, ast, e->type, expected);
    return e;
}

TypedExpr *infer_set_field(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    TypedExpr *e = begin_access(t, env, ast, TEXP_SET_FIELD);
    if (!e->label->is_mutable) {
        const char *name = sym_text(e->label->name);
        diag_error(t->diag, ast->span, "The record field %s is not mutable", name);
        diag_hint(t->diag, "Declare it as `mutable %s`, or make a copy: { r with %s = ... }.", name,
                  name);
        typer_abort(t);
    }
    expr_add_arg(t, e,
                 infer_field_value(t, env, e->label, ast->field.label->span, ast->field.value,
                                   e->args.at[0]->type));
    e->type = predef_type(t, PREDEF_UNIT);
    expect_type(t, env, ast, e->type, expected);
    return e;
}
