// typed.c: questions about the typed tree.
#include "typing/tree/typed.h"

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
