// typed.c: questions about the typed tree.
#include "typing/tree/typed.h"

#include "typing/infer/expr.h"
#include "typing/modules/module_expr.h"

void typed_pattern_binders(Arena *a, TypedPattern *pattern, TypedPatternVec *binders) {
    // The last argument is taken by the loop, since that is the way that lists grow.
    while (pattern->kind != TPAT_ALIAS && pattern->args.len > 0) {
        size_t last = pattern->kind == TPAT_OR ? 0 : pattern->args.len - 1;
        for (size_t i = 0; i < last; i++) typed_pattern_binders(a, pattern->args.at[i], binders);
        pattern = pattern->args.at[last];
    }
    if (pattern->kind == TPAT_ALIAS) typed_pattern_binders(a, pattern->args.at[0], binders);
    if (pattern->kind == TPAT_ALIAS || pattern->kind == TPAT_VAR) VEC_PUSH(a, binders, pattern);
}

bool typed_is_primitive(const TypedExpr *e, const char *name) {
    return e->kind == TEXP_VALUE && e->value.decl->primitive &&
           sym_is(e->value.decl->primitive->name, name);
}

InlineHint inline_request_of(AstAttrVec attrs, const char *name) {
    const AstAttr *attr = ast_attr_find(attrs, name);
    if (!attr) return INLINE_DEFAULT;
    Str word = ast_attr_text(attr);
    return word.at && sym_is(sym_intern(word.at, word.len), "never") ? INLINE_NEVER : INLINE_ALWAYS;
}

void typed_apply_function_attributes(TypedExpr *e, AstAttrVec attrs) {
    if (e->kind != TEXP_FUNCTION || attrs.len == 0) return;
    if (ast_attr_find(attrs, "inline"))
        e->function.inline_request = inline_request_of(attrs, "inline");
    if (ast_attr_find(attrs, "tail_mod_cons")) e->function.is_tail_mod_cons = true;
}

// ---- The value restriction

static bool are_nonexpansive(TypedExpr *const *parts, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (parts[i] && !expr_is_nonexpansive(parts[i])) return false;
    return true;
}

static bool application_is_nonexpansive(const TypedExpr *e) {
    const TypedExpr *function = e->apply.function;
    bool raises = typed_is_primitive(function, "%raise") ||
                  typed_is_primitive(function, "%reraise") ||
                  typed_is_primitive(function, "%raise_notrace");
    bool calls_nothing = !e->args.at[0] || (raises && e->args.len == 1);
    return calls_nothing && expr_is_nonexpansive(function) &&
           are_nonexpansive(e->args.at, e->args.len);
}

static bool match_is_nonexpansive(const TypedExpr *e) {
    for (size_t i = 0; i < e->match.cases.len; i++) {
        const TypedCase *c = &e->match.cases.at[i];
        if (c->exception || !are_nonexpansive((TypedExpr *[]){c->guard, c->body}, 2)) return false;
    }
    return expr_is_nonexpansive(e->match.subject);
}

static bool record_is_nonexpansive(const TypedExpr *e) {
    for (size_t i = 0; i < e->args.len; i++)
        if (e->args.at[i] && e->record.labels.at[i]->is_mutable) return false;
    return are_nonexpansive(e->args.at, e->args.len) && are_nonexpansive(&e->record.base, 1);
}

bool expr_is_nonexpansive(const TypedExpr *e) {
    for (;;) {
        switch (e->kind) {
        case TEXP_VALUE:
        case TEXP_LITERAL:
        case TEXP_FUNCTION:
        case TEXP_EXTENSION:
        case TEXP_UNREACHABLE: return true;
        case TEXP_TRY:
        case TEXP_SET_FIELD:
        case TEXP_WHILE:
        case TEXP_FOR: return false;
        case TEXP_APPLY: return application_is_nonexpansive(e);
        case TEXP_MATCH: return match_is_nonexpansive(e);
        case TEXP_RECORD: return record_is_nonexpansive(e);
        case TEXP_ARRAY: return e->args.len == 0;
        case TEXP_PACK: return module_is_nonexpansive(e->module);
        case TEXP_LET:
            for (size_t i = 0; i < e->let.bindings.len; i++)
                if (!expr_is_nonexpansive(e->let.bindings.at[i].value)) return false;
            e = e->let.body;
            break;
        case TEXP_LET_ITEM:
            if (!module_item_is_nonexpansive(e->let_item.item)) return false;
            e = e->let_item.body;
            break;
        case TEXP_IF:
            if (e->args.len == 3 && !expr_is_nonexpansive(e->args.at[1])) return false;
            e = VEC_LAST(&e->args);
            break;
        case TEXP_SEQUENCE: e = VEC_LAST(&e->args); break;
        case TEXP_TUPLE:
        case TEXP_CONSTRUCT:
        case TEXP_VARIANT:
        case TEXP_FIELD:
        case TEXP_ASSERT:
        case TEXP_LAZY:
            if (e->args.len == 0) return true;
            if (!are_nonexpansive(e->args.at, e->args.len - 1)) return false;
            e = VEC_LAST(&e->args);
            break;
        }
    }
}
