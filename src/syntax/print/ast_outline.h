// ast_outline.h: the parse tree as an Outline, for ast_print.c. Each function maps NULL to NULL.
#ifndef SYNTAX_PRINT_AST_OUTLINE_H
#define SYNTAX_PRINT_AST_OUTLINE_H

#include "syntax/ast_class.h"
#include "syntax/print/outline.h"

// A node whose children are those of the arguments that are not NULL.
#define BRANCH(a, label, ...)                                 \
    outline_branch(a, label, (Outline *const[]){__VA_ARGS__}, \
                   sizeof((Outline *const[]){__VA_ARGS__}) / sizeof(Outline *))
Outline *outline_branch(Arena *a, const char *label, Outline *const *children, size_t count);

// Adds `convert` of each item of `vector` to `node`.
#define ADD_EACH(a, node, vector, convert)             \
    for (size_t each = 0; each < (vector).len; each++) \
    outline_add(a, node, convert(a, (vector).at[each]))

// ast_outline_core.c
Outline *outline_flag(Arena *a, bool is_set, const char *label);
Outline *outline_optional(Arena *a, const char *label, Outline *child);
Outline *outline_name(Arena *a, AstName name);
Outline *outline_names(Arena *a, const char *label, AstNameVec names);
Outline *outline_path(Arena *a, const AstPath *path);
Outline *outline_labelled(Arena *a, AstLabel label, Outline *child);
Outline *outline_type(Arena *a, const AstType *type);
Outline *outline_pattern(Arena *a, const AstPat *pat);
Outline *outline_expr(Arena *a, const AstExpr *e);
Outline *outline_parameter(Arena *a, AstParam param);
Outline *outline_argument(Arena *a, AstArg arg);
Outline *outline_bindings(Arena *a, bool is_rec, AstBindingVec bindings);

// ast_outline_item.c
Outline *outline_attribute(Arena *a, const char *mark, const AstAttr *attr);
Outline *outline_attributed(Arena *a, Outline *node, AstAttrVec attrs);
Outline *outline_constructor(Arena *a, AstCtorDecl ctor);
Outline *outline_module(Arena *a, const AstModule *module);
Outline *outline_object(Arena *a, const AstObject *object);
Outline *outline_item(Arena *a, const AstItem *item);

#endif
