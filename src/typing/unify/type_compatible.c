// type_compatible.c: whether two types could turn out to be equal, once abstraction is lifted.
// A match may leave out a GADT constructor only if its type surely differs, so doubt means yes.
#include "typing/env/env.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/unifier.h"

static bool compatible(Unifier *u, Type *a, Type *b);

static bool all_compatible(Unifier *u, Type *const *a, Type *const *b, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!compatible(u, a[i], b[i])) return false;
    return true;
}

// Declared here with no definition, so it is not secretly another type.
static bool is_opaque(const Path *path, const TypeDecl *decl) {
    return path->kind == PATH_IDENT && !decl->is_newtype;
}

static bool labels_compatible(Unifier *u, LabelDeclVec a, LabelDeclVec b) {
    if (a.len != b.len) return false;
    for (size_t i = 0; i < a.len; i++)
        if (!compatible(u, a.at[i].type, b.at[i].type) || !sym_eq(a.at[i].name, b.at[i].name) ||
            a.at[i].is_mutable != b.at[i].is_mutable)
            return false;
    return true;
}

static bool constructors_compatible(Unifier *u, const ConstructorDecl *a,
                                    const ConstructorDecl *b) {
    if (!sym_eq(a->name, b->name) || a->args.len != b->args.len || !a->result != !b->result)
        return false;
    return (!a->result || compatible(u, a->result, b->result)) &&
           all_compatible(u, a->args.at, b->args.at, a->args.len) &&
           labels_compatible(u, a->labels, b->labels);
}

static bool definitions_compatible(Unifier *u, const TypeDecl *a, const TypeDecl *b) {
    if (a->kind != b->kind || a->constructors.len != b->constructors.len) return false;
    if (a->kind == DECL_RECORD && a->record_repr != b->record_repr) return false;
    for (size_t i = 0; i < a->constructors.len; i++)
        if (!constructors_compatible(u, &a->constructors.at[i], &b->constructors.at[i]))
            return false;
    return labels_compatible(u, a->labels, b->labels);
}

// Whether a program can tell `string` from `bytes` depends on how it is compiled.
static bool are_string_and_bytes(const Typer *t, const Path *a, const Path *b) {
    const Path *string = t->predef.paths[PREDEF_STRING];
    const Path *bytes = t->predef.paths[PREDEF_BYTES];
    return (a == string && b == bytes) || (a == bytes && b == string);
}

static bool constrs_compatible(Unifier *u, const Type *a, const Type *b) {
    const TypeDecl *a_decl = env_find_type(u->typer, u->env, a->path);
    const TypeDecl *b_decl = env_find_type(u->typer, u->env, b->path);
    if (!a_decl || !b_decl || are_string_and_bytes(u->typer, a->path, b->path)) return true;
    if (a->path == b->path) {
        for (size_t i = 0; i < a->arity; i++)
            if ((a_decl->variance[i] & VARIANCE_INJECTIVE) &&
                !compatible(u, a->args[i], b->args[i]))
                return false;
        return true;
    }
    bool a_is_opaque = is_opaque(a->path, a_decl);
    bool b_is_opaque = is_opaque(b->path, b_decl);
    if (a_is_opaque && b_is_opaque) return false;
    if (a_decl->kind == DECL_ABSTRACT && !a_is_opaque) return true;
    if (b_decl->kind == DECL_ABSTRACT && !b_is_opaque) return true;
    return a->arity == b->arity && all_compatible(u, a->args, b->args, a->arity) &&
           definitions_compatible(u, a_decl, b_decl);
}

static bool could_be_anything(Unifier *u, const Type *constr) {
    const TypeDecl *decl = env_find_type(u->typer, u->env, constr->path);
    return !decl || (decl->kind == DECL_ABSTRACT && !is_opaque(constr->path, decl));
}

static bool has_present_tag(RowEntryVec entries) {
    for (size_t i = 0; i < entries.len; i++)
        if (entries.at[i].field->kind == FIELD_PRESENT) return true;
    return false;
}

static bool allows(Unifier *u, const RowField *field, const RowField *present) {
    if (field->kind == FIELD_ABSENT) return false;
    if (present->args.len == 0) return field->args.len == 0;
    if (field->args.len == 0 || (field->kind == FIELD_EITHER && field->is_constant)) return false;
    for (size_t i = 0; i < field->args.len; i++)
        if (!compatible(u, field->args.at[i], present->args.at[0])) return false;
    return true;
}

static bool rows_compatible(Unifier *u, Type *left, Type *right) {
    Row a = row_of(u->typer->arena, left);
    Row b = row_of(u->typer->arena, right);
    RowMerge merge = row_merge(u->typer->arena, &a, &b);
    if (a.is_closed && has_present_tag(merge.only_right)) return false;
    if (b.is_closed && has_present_tag(merge.only_left)) return false;
    for (size_t i = 0; i < merge.shared.len; i++) {
        RowPair pair = merge.shared.at[i];
        if (pair.left->kind == FIELD_PRESENT    ? !allows(u, pair.right, pair.left)
            : pair.right->kind == FIELD_PRESENT ? !allows(u, pair.left, pair.right)
                                                : false)
            return false;
    }
    return true;
}

static bool objects_compatible(Unifier *u, Type *left, Type *right) {
    ObjectRow a = object_row_expanded(u->typer, u->env, left);
    ObjectRow b = object_row_expanded(u->typer, u->env, right);
    MethodMerge merge = methods_merge(u->typer->arena, a.methods, b.methods);
    if (a.rest->kind == TYPE_NIL && merge.only_right.len > 0) return false;
    if (b.rest->kind == TYPE_NIL && merge.only_left.len > 0) return false;
    for (size_t i = 0; i < merge.shared.len; i++)
        if (!compatible(u, merge.shared.at[i].left, merge.shared.at[i].right)) return false;
    return true;
}

// A type with no parameters cannot hide a variable that is bound around it.
static bool could_be_univar(Unifier *u, const Type *type) {
    return type->kind == TYPE_UNIVAR ||
           (type->kind == TYPE_CONSTR && type->arity > 0 && could_be_anything(u, type));
}

static bool shows_univar(const Type *type) {
    bool is_injective = type->kind == TYPE_ARROW || type->kind == TYPE_TUPLE;
    for (size_t i = 0; is_injective && i < type->arity; i++)
        if (type_arg(type, i)->kind == TYPE_UNIVAR) return true;
    return false;
}

static bool could_be(Unifier *u, const Type *constr, const Type *other) {
    return could_be_anything(u, constr) && (constr->arity > 0 || !shows_univar(other));
}

static bool compatible(Unifier *u, Type *a, Type *b) {
    a = type_repr(a);
    b = type_repr(b);
    if (a == b || unifier_assume(u, a, b)) return true;
    if (a->kind == TYPE_POLY) return compatible(u, a->args[0], b);
    if (b->kind == TYPE_POLY) return compatible(u, a, b->args[0]);
    a = type_expand_head_private(u->typer, u->env, a);
    b = type_expand_head_private(u->typer, u->env, b);
    if (a == b || a->kind == TYPE_VAR || b->kind == TYPE_VAR) return true;
    if (a->kind == TYPE_UNIVAR || b->kind == TYPE_UNIVAR)
        return could_be_univar(u, a) && could_be_univar(u, b);
    if (a->kind == TYPE_CONSTR && b->kind == TYPE_CONSTR) return constrs_compatible(u, a, b);
    if (a->kind == TYPE_CONSTR) return could_be(u, a, b);
    if (b->kind == TYPE_CONSTR) return could_be(u, b, a);
    if (a->kind != b->kind) return false;
    if (a->kind == TYPE_VARIANT) return rows_compatible(u, a, b);
    if (are_objects(a, b)) return objects_compatible(u, a, b);
    if (a->kind == TYPE_PACKAGE) return true;
    // Where labels are ignored, only optional parameters set two function types apart.
    bool labels_may_agree = a->kind == TYPE_ARROW && a->label.kind != AST_LABEL_OPTIONAL &&
                            b->label.kind != AST_LABEL_OPTIONAL;
    return (labels_may_agree || type_heads_agree(a, b)) &&
           all_compatible(u, a->args, b->args, a->arity);
}

bool types_compatible(Typer *t, const Env *env, Type *a, Type *b) {
    Unifier unifier = {.typer = t, .env = env};
    return compatible(&unifier, a, b);
}
