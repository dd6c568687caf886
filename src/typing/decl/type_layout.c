// type_layout.c: what a type definition says about its values at run time.
#include "typing/decl/type_decl.h"
#include "typing/env/env.h"
#include "typing/types/decl_walk.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"

// Unboxed types can be recursive, and then have no values.
enum { DEEPEST_UNBOXING = 100 };

static Type *without_quantifiers(Type *type) {
    type = type_repr(type);
    return type->kind == TYPE_POLY ? type_arg(type, 0) : type;
}

static Type *unboxed_content(Typer *t, const TypeDecl *decl) {
    return without_quantifiers(decl->kind == DECL_RECORD
                                   ? decl->labels.at[0].type
                                   : constructor_arg_types(t, &decl->constructors.at[0]).at[0]);
}

// The types by which the content of an unboxed type is parameterised.
static TypeVec unboxed_params(const TypeDecl *decl) {
    if (decl->kind == DECL_RECORD || !decl->constructors.at[0].result) return decl->params;
    Type *result = type_repr(decl->constructors.at[0].result);
    TypeVec args = {result->args, result->arity, result->arity};
    return params_are_free(args) ? args : decl->params;
}

Type *type_representation(Typer *t, const Env *env, Type *type) {
    for (size_t depth = 0; type && depth < DEEPEST_UNBOXING; depth++) {
        type = type_expand_head_private(t, env, without_quantifiers(type));
        const TypeDecl *decl = type->kind == TYPE_CONSTR ? env_find_type(t, env, type->path) : NULL;
        if (!decl || !decl->is_unboxed) return type;
        type = type_apply(t, env, unboxed_params(decl), unboxed_content(t, decl), type->args);
    }
    return NULL;
}

// ---- Immediacy

static bool has_only_constant_tags(Typer *t, Type *variant) {
    Row row = row_of(t->arena, variant);
    for (size_t i = 0; i < row.entries.len; i++) {
        const RowField *field = row_field_repr(row.entries.at[i].field);
        if (field->kind == FIELD_PRESENT && field->args.len > 0) return false;
        if (field->kind == FIELD_EITHER && !field->is_constant) return false;
    }
    return row.is_closed;
}

static Immediacy head_immediacy(Typer *t, const Env *env, Type *type) {
    if (type->kind == TYPE_VARIANT && has_only_constant_tags(t, type)) return IMMEDIATE_ALWAYS;
    const TypeDecl *decl = type->kind == TYPE_CONSTR ? env_find_type(t, env, type->path) : NULL;
    return decl ? decl->immediacy : IMMEDIATE_UNKNOWN;
}

Immediacy type_immediacy(Typer *t, const Env *env, Type *type) {
    type = type_representation(t, env, type);
    return type ? head_immediacy(t, env, type) : IMMEDIATE_UNKNOWN;
}

Immediacy layout_declared_immediacy(const AstTypeDecl *ast) {
    return ast_attr_find(ast->attrs, "immediate")     ? IMMEDIATE_ALWAYS
           : ast_attr_find(ast->attrs, "immediate64") ? IMMEDIATE_ON_64_BITS
                                                      : IMMEDIATE_UNKNOWN;
}

Immediacy layout_immediacy(Typer *t, const Env *env, const TypeDecl *decl, const AstTypeDecl *ast) {
    if (decl->is_unboxed) return type_immediacy(t, env, unboxed_content(t, decl));
    if (decl->kind == DECL_ABSTRACT)
        return decl->manifest ? head_immediacy(t, env, type_repr(decl->manifest))
                              : layout_declared_immediacy(ast);
    if (decl->kind != DECL_VARIANT) return IMMEDIATE_UNKNOWN;
    for (size_t i = 0; i < decl->constructors.len; i++)
        if (!constructor_is_constant(&decl->constructors.at[i])) return IMMEDIATE_UNKNOWN;
    return IMMEDIATE_ALWAYS;
}

// ---- Unboxed types and records

static const char *fields_obstacle(AstFieldDeclVec fields) {
    if (fields.len > 1) return "it has more than one field";
    return fields.at[0].is_mutable ? "it is mutable" : NULL;
}

static const char *unboxing_obstacle(const AstTypeDecl *ast) {
    if (ast->kind == AST_DECL_ABSTRACT) return "it is abstract";
    if (ast->kind == AST_DECL_OPEN) return "it is extensible";
    if (ast->kind == AST_DECL_RECORD) return fields_obstacle(ast->fields);
    if (ast->ctors.len != 1) return "it does not have exactly one constructor";
    const AstCtorDecl *constructor = &ast->ctors.at[0];
    if (constructor->fields.len > 0) return fields_obstacle(constructor->fields);
    return constructor->args.len == 1 ? NULL : "its constructor does not have exactly one argument";
}

bool layout_is_unboxed(Typer *t, const AstTypeDecl *ast) {
    if (!ast_attr_find(ast->attrs, "unboxed")) return false;
    const char *obstacle =
        ast_attr_find(ast->attrs, "boxed") ? "it is also marked as boxed" : unboxing_obstacle(ast);
    if (obstacle) typer_error(t, ast->span, "This type cannot be unboxed because %s", obstacle);
    return true;
}

RecordRepr layout_record(Typer *t, const Env *env, const TypeDecl *decl) {
    if (decl->is_unboxed) return RECORD_UNBOXED;
    for (size_t i = 0; i < decl->labels.len; i++) {
        Type *field = type_repr(decl->labels.at[i].type);
        field = field->kind == TYPE_POLY ? NULL : type_representation(t, env, field);
        if (!field || field->kind != TYPE_CONSTR || field->path != t->predef.paths[PREDEF_FLOAT])
            return RECORD_BOXED;
    }
    return RECORD_FLOAT;
}

// ---- Separability (Colin, Lepigre and Scherer 2019)

typedef struct {
    Typer *typer;
    const Env *env;
    TypeVec existentials;
} Separation;

static bool has_existential(const Separation *s, Type *type) {
    for (size_t i = 0; i < s->existentials.len; i++)
        if (type_contains(s->typer, type, s->existentials.at[i])) return true;
    return false;
}

// Whether the choice of an existential decides if a value of `type` is a float.
static bool depends_on_existential(const Separation *s, Type *type, size_t depth) {
    Typer *t = s->typer;
    if (depth == DEEPEST_UNBOXING) return false;
    type = type_expand_head_private(t, s->env, without_quantifiers(type));
    if (type->kind == TYPE_VAR) return has_existential(s, type);
    const TypeDecl *decl = type->kind == TYPE_CONSTR ? env_find_type(t, s->env, type->path) : NULL;
    if (!decl || !has_existential(s, type)) return false;
    if (!decl->is_unboxed)
        return decl->kind == DECL_ABSTRACT && !type->path->root->is_predefined &&
               decl->immediacy == IMMEDIATE_UNKNOWN;

    // Where a GADT or a constraint takes the arguments apart, any part may be the content.
    Type *content = unboxed_content(t, decl);
    TypeVec params = unboxed_params(decl);
    bool is_refined = decl->kind == DECL_VARIANT && decl->constructors.at[0].result &&
                      params.at == decl->params.at;
    if (is_refined || !params_are_free(params)) {
        Separation inner = {t, s->env, type_free_vars(t, content)};
        return depends_on_existential(&inner, content, depth + 1);
    }
    return depends_on_existential(s, type_apply(t, s->env, params, content, type->args), depth + 1);
}

void layout_check_separable(Typer *t, const Env *env, const TypeDecl *decl) {
    if (!decl->is_unboxed || decl->kind != DECL_VARIANT) return;
    Separation separation = {t, env, constructor_existentials(t, &decl->constructors.at[0])};
    if (depends_on_existential(&separation, unboxed_content(t, decl), 0))
        typer_error(t, decl->span,
                    "This type cannot be unboxed because it might hold both floats and other "
                    "values, depending on an existential variable");
}
