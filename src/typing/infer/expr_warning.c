// expr_warning.c: checks of code that is well typed, but probably not what was meant.
#include "typing/infer/infer.h"
#include "typing/report/type_print.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"

typedef enum { CHECK_UNUSED, CHECK_PARTIAL_APPLICATION, CHECK_STATEMENT, CHECK_TAG } CheckKind;

struct DelayedCheck {
    CheckKind kind;
    int warning;
    WarningState warnings;
    const Unit *unit;
    const TypedExpr *expr;
    const TypedPattern *pattern;
    const Ident *ident;
    const ValueDecl *decl;
};

static bool is_wanted(Typer *t, int warning) {
    const Unit *unit = unit_current(t);
    return !(unit && unit->is_library) && diag_warning_is_on(t->diag, warning);
}

static void delay(Typer *t, DelayedCheck check) {
    check.warnings = diag_warning_state(t->diag);
    check.unit = unit_current(t);
    VEC_PUSH(t->arena, &t->types.delayed, check);
}

// ---- Unused variables

void warn_if_unused(Typer *t, int warning, const Ident *ident, const ValueDecl *decl) {
    if (sym_text(ident->name)[0] != '_' && is_wanted(t, warning))
        delay(t, (DelayedCheck){CHECK_UNUSED, warning, .ident = ident, .decl = decl});
}

static void check_unused(Typer *t, const DelayedCheck *check) {
    if (!check->decl->is_used)
        diag_warning(t->diag, check->decl->span, check->warning, "unused variable %s.",
                     sym_text(check->ident->name));
}

// ---- Results that are thrown away

// One of the expressions that give `e` its value.
static const TypedExpr *final_part(const TypedExpr *e) {
    for (;;) {
        if (e->kind == TEXP_LET)
            e = e->let.body;
        else if (e->kind == TEXP_LET_ITEM)
            e = e->let_item.body;
        else if (e->kind == TEXP_SEQUENCE)
            e = VEC_LAST(&e->args);
        else if (e->kind == TEXP_IF)
            e = e->args.at[1];
        else if (e->kind == TEXP_MATCH)
            e = e->match.cases.at[0].body;
        else if (e->kind == TEXP_TRY)
            e = e->match.subject;
        else
            return e;
    }
}

static bool check_partial_application(Typer *t, const TypedExpr *e) {
    const Type *type = type_expand_head(t, e->env, e->type);
    TypedExprKind kind = final_part(e)->kind;
    if (type->kind != TYPE_ARROW || (kind != TEXP_APPLY && kind != TEXP_OBJECT)) return false;
    diag_warning(t->diag, final_part(e)->span, WARNING_IGNORED_PARTIAL_APPLICATION,
                 "this function application is partial,\nmaybe some arguments are missing.");
    return true;
}

static void hint_at_assignment(Typer *t, const TypedExpr *e) {
    if (e->kind != TEXP_APPLY || e->args.len != 2 ||
        !typed_is_primitive(e->apply.function, "%equal"))
        return;
    const TypedExpr *left = e->args.at[0];
    const TypedExpr *reader = left->kind == TEXP_APPLY ? left->apply.function : left;
    bool is_element = typed_is_primitive(reader, "%array_safe_get");
    diag_hint(t->diag, "`=` compares its operands. To change %s, write `%s` in its place.",
              left->kind == TEXP_FIELD ? "a field"
              : is_element             ? "an element"
                                       : "a reference",
              left->kind == TEXP_FIELD || is_element ? "<-" : ":=");
}

static void check_statement(Typer *t, const TypedExpr *e) {
    const Type *type = type_expand_head(t, e->env, e->type);
    if (type->kind == TYPE_VAR || check_partial_application(t, e)) return;
    if (type_is_constr(t, e->env, e->type, t->predef.paths[PREDEF_UNIT])) return;
    diag_warning(t->diag, e->span, WARNING_NON_UNIT_STATEMENT,
                 "this expression should have type unit.");
    if (type->kind == TYPE_ARROW &&
        type_is_constr(t, e->env, type->args[0], t->predef.paths[PREDEF_UNIT]))
        diag_hint(t->diag, "It is a function. To call it, add () after it.");
    hint_at_assignment(t, final_part(e));
}

void warn_if_partial_application(Typer *t, const AstExpr *ast, const TypedExpr *e) {
    bool is_deliberate = ast->kind == AST_EXPR_CONSTRAINT || ast->kind == AST_EXPR_COERCE;
    if (!is_deliberate && is_wanted(t, WARNING_IGNORED_PARTIAL_APPLICATION))
        delay(t, (DelayedCheck){CHECK_PARTIAL_APPLICATION, .expr = e});
}

void warn_if_bad_statement(Typer *t, const TypedExpr *e) {
    if (!is_wanted(t, WARNING_NON_UNIT_STATEMENT) &&
        !is_wanted(t, WARNING_IGNORED_PARTIAL_APPLICATION))
        return;
    if (type_is_var(e->type))
        delay(t, (DelayedCheck){CHECK_STATEMENT, .expr = e});
    else
        check_statement(t, e);
}

// ---- Comparisons

static bool is_fresh_literal(const TypedExpr *e) {
    return e && e->kind == TEXP_LITERAL &&
           (e->literal.kind == LITERAL_STRING || e->literal.kind == LITERAL_FLOAT);
}

void warn_if_physical_equality(Typer *t, const TypedExpr *e) {
    if (e->args.len != 2 || (!is_fresh_literal(e->args.at[0]) && !is_fresh_literal(e->args.at[1])))
        return;
    bool is_equal = typed_is_primitive(e->apply.function, "%eq");
    if (!is_equal && !typed_is_primitive(e->apply.function, "%noteq")) return;
    const char *name = is_equal ? "==" : "!=";
    if (!sym_is(e->apply.function->value.path->name, name)) return;
    diag_warning(t->diag, e->span, WARNING_PHYSICAL_COMPARISON,
                 "`%s` compares addresses, and this literal has an address of its own.", name);
    diag_hint(t->diag, "To compare contents, write `%s` in its place.", is_equal ? "=" : "<>");
}

// ---- Tags that a later use of the value rules out

void require_possible_tags(Typer *t, TypedPatternVec variants) {
    for (size_t i = 0; i < variants.len; i++)
        delay(t, (DelayedCheck){CHECK_TAG, .pattern = variants.at[i]});
}

static void check_tag(Typer *t, const TypedPattern *pattern) {
    Type *variant = type_expand_head(t, pattern->env, pattern->type);
    if (variant->kind != TYPE_VARIANT) return;
    const RowField *field = variant_find(variant, pattern->tag);
    if (field && field->kind != FIELD_ABSENT) return;
    Row row = row_of(t->arena, variant);
    if (!row_is_fixed(&row) && !row_is_static(&row)) return;
    typer_error(t, pattern->span,
                "This pattern matches the tag `%s, which the type %s does not allow",
                sym_text(pattern->tag), type_text(t, pattern->env, pattern->type));
}

// ---- The end of a unit

void expr_run_delayed_checks(Typer *t) {
    // Those of the units that are waiting for this one come before, and must go on waiting.
    WarningState warnings = diag_warning_state(t->diag);
    const Unit *unit = unit_current(t);
    uint32_t end = t->types.delayed.len;
    uint32_t start = end;
    while (start > 0 && t->types.delayed.at[start - 1].unit == unit) start--;
    // After an error, code that was skipped may hold the uses.
    for (size_t i = start; i < end && diag_error_count(t->diag) == 0; i++) {
        DelayedCheck check = t->types.delayed.at[i];
        diag_set_warning_state(t->diag, check.warnings);
        switch (check.kind) {
        case CHECK_UNUSED: check_unused(t, &check); break;
        case CHECK_PARTIAL_APPLICATION: check_partial_application(t, check.expr); break;
        case CHECK_TAG: check_tag(t, check.pattern); break;
        case CHECK_STATEMENT: check_statement(t, check.expr); break;
        }
    }
    t->types.delayed.len = start;
    diag_set_warning_state(t->diag, warnings);
}
