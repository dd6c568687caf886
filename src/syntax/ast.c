#include "syntax/ast.h"

#include <string.h>

bool ast_attr_is(const AstAttr *attr, const char *name) {
    static const char prefix[] = "ocaml.";
    const char *text = sym_text(attr->name.sym);
    if (strncmp(text, prefix, sizeof prefix - 1) == 0) text += sizeof prefix - 1;
    return strcmp(text, name) == 0;
}

const AstAttr *ast_attr_find(AstAttrVec attrs, const char *name) {
    for (size_t i = 0; i < attrs.len; i++)
        if (ast_attr_is(attrs.at[i], name)) return attrs.at[i];
    return NULL;
}

const AstExpr *ast_attr_expr(const AstAttr *attr) {
    if (attr->kind != AST_PAYLOAD_STRUCTURE || attr->items.len != 1) return NULL;
    return attr->items.at[0]->kind == AST_ITEM_EVAL ? attr->items.at[0]->expr : NULL;
}

Str ast_attr_text(const AstAttr *attr) {
    const AstExpr *e = ast_attr_expr(attr);
    if (e && e->kind == AST_EXPR_CONST && e->constant.kind == AST_CONST_STRING)
        return e->constant.text;
    if (e && e->kind == AST_EXPR_IDENT && e->path->kind == AST_PATH_NAME)
        return (Str){sym_text(e->path->name), sym_len(e->path->name)};
    return (Str){0};
}
