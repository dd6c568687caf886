#include "syntax/ast.h"
#include "base/base.h"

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

// Child i, or NULL past the last.
const AstPat *ast_pattern_child(const AstPat *ast, size_t i) {
    switch (ast->kind) {
    case AST_PAT_TUPLE:
    case AST_PAT_LIST:
    case AST_PAT_ARRAY:
    case AST_PAT_EFFECT:
    case AST_PAT_OR: return i < ast->items.len ? ast->items.at[i] : NULL;
    case AST_PAT_RECORD: return i < ast->record.fields.len ? ast->record.fields.at[i].pat : NULL;
    case AST_PAT_ALIAS: return i == 0 ? ast->alias.pat : NULL;
    case AST_PAT_CONSTRUCT: return i == 0 ? ast->construct.arg : NULL;
    case AST_PAT_VARIANT: return i == 0 ? ast->variant.arg : NULL;
    case AST_PAT_CONSTRAINT: return i == 0 ? ast->constraint.pat : NULL;
    case AST_PAT_LAZY:
    case AST_PAT_EXCEPTION: return i == 0 ? ast->inner : NULL;
    case AST_PAT_OPEN: return i == 0 ? ast->open.pat : NULL;
    case AST_PAT_ANY:
    case AST_PAT_VAR:
    case AST_PAT_CONST:
    case AST_PAT_RANGE:
    case AST_PAT_TYPE:
    case AST_PAT_UNPACK:
    case AST_PAT_EXTENSION: break;
    }
    return NULL;
}

void ast_pattern_names(Arena *a, const AstPat *ast, AstNameVec *names) {
    if (ast->kind == AST_PAT_VAR) VEC_PUSH(a, names, ast->name);
    if (ast->kind == AST_PAT_ALIAS) VEC_PUSH(a, names, ast->alias.name);
    const AstPat *child;
    for (size_t i = 0; (child = ast_pattern_child(ast, i)); i++) ast_pattern_names(a, child, names);
}
