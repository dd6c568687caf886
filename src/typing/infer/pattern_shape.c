// pattern_shape.c: what the form of a pattern says, before and after it is typed.
#include "typing/infer/disambiguate.h"
#include "typing/infer/pattern.h"
#include "typing/types/levels.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"

// ---- Before

static bool is_gadt_name(const Typer *t, Symbol name) {
    return map_get(&t->gadt_names, name.id).number;
}

// A path or an annotation may lead to a unit whose constructors are not yet known.
static bool may_be_gadt(const Typer *t, const AstPat *ast) {
    if (ast->kind == AST_PAT_CONSTRUCT)
        return ast->construct.path->prefix || is_gadt_name(t, ast->construct.path->name);
    if (ast->kind == AST_PAT_LIST)
        return is_gadt_name(t, sym_of("::")) || is_gadt_name(t, sym_of("[]"));
    for (size_t i = 0; ast->kind == AST_PAT_RECORD && i < ast->record.fields.len; i++)
        if (ast->record.fields.at[i].label->prefix) return true;
    return ast->kind == AST_PAT_CONSTRAINT || ast->kind == AST_PAT_OPEN ||
           ast->kind == AST_PAT_TYPE;
}

void pattern_find_features(const Typer *t, const AstPat *ast, PatternFeatures *features) {
    features->has_constructor |= ast->kind == AST_PAT_CONSTRUCT || ast->kind == AST_PAT_LIST;
    features->has_variant |= ast->kind == AST_PAT_VARIANT || ast->kind == AST_PAT_TYPE;
    features->may_have_gadt |= may_be_gadt(t, ast);
    const AstPat *child;
    for (size_t i = 0; (child = ast_pattern_child(ast, i)); i++)
        pattern_find_features(t, child, features);
}

// ---- The type of an alias

static void unify_with_alias_type(Typer *t, const Env *env, TypedPattern *pattern, Type *type) {
    pattern_unify(t, env, pattern->span, pattern_alias_type(t, env, pattern), type);
}

static Type *construct_alias_type(Typer *t, const Env *env, TypedPattern *pattern) {
    const ConstructorDesc *constructor = pattern->constructor;
    if (constructor->is_private || constructor->existentials.len > 0) return pattern->type;
    TypeCopy copy = type_copy_begin(t);
    Type *result = type_copy(&copy, constructor->result);
    TypeVec args = type_copy_each(&copy, constructor->args);
    type_copy_end(&copy);
    for (size_t i = 0; i < args.len; i++)
        unify_with_alias_type(t, env, pattern->args.at[i], args.at[i]);
    return result;
}

static Type *record_alias_type(Typer *t, const Env *env, TypedPattern *pattern) {
    if (pattern->labels.at[0]->is_private) return pattern->type;
    Type *result = type_new_var(t);
    for (size_t i = 0; i < pattern->labels.len; i++) {
        const LabelDesc *label = pattern->labels.at[i];
        if (label->is_mutable || type_repr(label->type)->kind == TYPE_POLY) {
            label_keep(t, env, pattern->span, label, pattern->type, result);
            continue;
        }
        Type *record = NULL;
        Type *field = label_instance(t, label, &record);
        pattern_unify(t, env, pattern->span, record, result);
        unify_with_alias_type(t, env, pattern->args.at[i], field);
    }
    return result;
}

Type *pattern_alias_type(Typer *t, const Env *env, TypedPattern *pattern) {
    if (pattern->annotation) return type_instance(t, pattern->annotation);
    TypedPattern **args = pattern->args.at;
    Type *type = pattern->type;
    switch (pattern->kind) {
    case TPAT_ALIAS: return pattern_alias_type(t, env, args[0]);
    case TPAT_CONSTRUCT: return construct_alias_type(t, env, pattern);
    case TPAT_RECORD: return record_alias_type(t, env, pattern);
    case TPAT_VARIANT:
        return type_new_tagged(t, pattern->tag,
                               pattern->args.len ? pattern_alias_type(t, env, args[0]) : NULL);
    case TPAT_TUPLE:
        type = type_new(t, TYPE_TUPLE, t->types.level, pattern->args.len);
        for (size_t i = 0; i < type->arity; i++)
            type->args[i] = pattern_alias_type(t, env, args[i]);
        break;
    case TPAT_OR:
        type = pattern_alias_type(t, env, args[0]);
        unify_with_alias_type(t, env, args[1], type);
        break;
    case TPAT_ANY:
    case TPAT_VAR:
    case TPAT_LITERAL:
    case TPAT_RANGE:
    case TPAT_ARRAY:
    case TPAT_LAZY: break;
    }
    return type;
}

// ---- Tags

static void settle_variant(Typer *t, const TypedPattern *pattern) {
    Type *variant = type_expand_head(t, pattern->env, pattern->type);
    if (variant->kind != TYPE_VARIANT) return;
    Row row = variant_end(variant);
    RowField *field = variant_find(variant, pattern->tag);
    if (!field || field->kind != FIELD_EITHER) return;
    TypeVec args = field->args;
    if (!row.is_closed && field->is_constant == (args.len == 0)) {
        row_field_set(t, field, row_field_present(t, args.len ? args.at[0] : NULL));
        for (size_t i = 0; i < args.len; i++)
            pattern_unify(t, pattern->env, pattern->span, pattern->args.at[0]->type, args.at[i]);
    } else if (field->is_matched && !row_is_fixed(&row)) {
        row_field_set(t, field, row_field_either(t, field->is_constant, args, false));
    }
}

void pattern_settle_variants(Typer *t, TypedPatternVec variants) {
    for (size_t i = 0; i < variants.len; i++) settle_variant(t, variants.at[i]);
}
