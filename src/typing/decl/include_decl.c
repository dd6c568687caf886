// include_decl.c: whether one declaration of a value, type or extension implements another.
#include "typing/decl/include_decl.h"
#include "typing/decl/type_decl.h"
#include "typing/types/decl_walk.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/unify.h"

#include <string.h>

// ---- Values

static bool primitives_equal(const Primitive *a, const Primitive *b) {
    if (!sym_eq(a->name, b->name) || !sym_eq(a->native_name, b->native_name) ||
        a->arity != b->arity || a->result != b->result || a->is_noalloc != b->is_noalloc)
        return false;
    for (size_t i = 0; i < a->arity; i++)
        if (a->params[i] != b->params[i]) return false;
    return true;
}

// Much that is a C function in OCaml's library is written in OCaml in ours, and real signatures
// repeat those `external` declarations.
static bool restates_library_primitive(Typer *t, const ValueDecl *actual,
                                       const ValueDecl *expected) {
    static const char prefix[] = "caml_";
    const Source *source = sources_find(diag_sources(t->diag), actual->span.start);
    return source && source->is_library &&
           strncmp(sym_text(expected->primitive->name), prefix, sizeof prefix - 1) == 0;
}

const char *include_value(Typer *t, const Env *env, const ValueDecl *actual,
                          const ValueDecl *expected) {
    if (!type_more_general(t, env, actual->type, expected->type, NULL)) return "";
    if (!expected->primitive || restates_library_primitive(t, actual, expected)) return NULL;
    if (!actual->primitive) return "The implementation is not a primitive.";
    return primitives_equal(actual->primitive, expected->primitive) ? NULL
                                                                    : "The primitives differ.";
}

// ---- Types, compared up to a renaming that the parameters fix

typedef struct {
    Typer *typer;
    const Env *env;
    TypeVec actual, expected;
} Pairs;

static void add_pair(Pairs *pairs, Type *actual, Type *expected) {
    VEC_PUSH(pairs->typer->arena, &pairs->actual, actual);
    VEC_PUSH(pairs->typer->arena, &pairs->expected, expected);
}

static void add_pairs(Pairs *pairs, TypeVec actual, TypeVec expected) {
    for (size_t i = 0; i < actual.len; i++) add_pair(pairs, actual.at[i], expected.at[i]);
}

static Pairs copy_pairs(const Pairs *pairs) {
    Pairs copy = {.typer = pairs->typer, .env = pairs->env};
    add_pairs(&copy, pairs->actual, pairs->expected);
    return copy;
}

static bool pairs_equal(const Pairs *pairs) {
    return types_equal(pairs->typer, pairs->env, true, pairs->actual.at, pairs->expected.at,
                       pairs->actual.len);
}

static bool equal_under(const Pairs *params, Type *actual, Type *expected) {
    Pairs pairs = copy_pairs(params);
    add_pair(&pairs, actual, expected);
    return pairs_equal(&pairs);
}

static const char *compare_labels(const Pairs *params, LabelDeclVec actual, LabelDeclVec expected) {
    Arena *a = params->typer->arena;
    for (size_t i = 0; i < MAX(actual.len, expected.len); i++) {
        if (i == actual.len || i == expected.len)
            return arena_printf(a, "The field %s is in only one of them.",
                                sym_text((i == actual.len ? expected : actual).at[i].name));
        const LabelDecl *left = &actual.at[i];
        const LabelDecl *right = &expected.at[i];
        const char *name = sym_text(left->name);
        if (!sym_eq(left->name, right->name))
            return arena_printf(a, "Field number %zu has different names, %s and %s.", i + 1, name,
                                sym_text(right->name));
        if (left->is_mutable != right->is_mutable)
            return arena_printf(a, "The field %s is mutable in only one of them.", name);
        if (!equal_under(params, left->type, right->type))
            return arena_printf(a, "The field %s has different types.", name);
    }
    Pairs all = copy_pairs(params);
    for (size_t i = 0; i < actual.len; i++) add_pair(&all, actual.at[i].type, expected.at[i].type);
    return pairs_equal(&all) ? NULL : "The fields have different types.";
}

static const char *compare_constructor(const Pairs *params, const ConstructorDecl *actual,
                                       const ConstructorDecl *expected) {
    Typer *t = params->typer;
    const char *name = sym_text(actual->name);
    if (!actual->result != !expected->result)
        return arena_printf(t->arena, "The constructor %s has a result type in only one of them.",
                            name);
    if (actual->args.len != expected->args.len || !actual->labels.len != !expected->labels.len)
        return arena_printf(t->arena, "The constructor %s has different arities.", name);
    if (constructor_is_constant(actual) && !actual->result) return NULL;
    Pairs pairs = {.typer = t, .env = params->env};
    if (actual->result)
        add_pair(&pairs, actual->result, expected->result);
    else
        pairs = copy_pairs(params);
    add_pairs(&pairs, actual->args, expected->args);
    if (!pairs_equal(&pairs))
        return arena_printf(t->arena, "The constructor %s has different types.", name);
    return actual->labels.len > 0 ? compare_labels(&pairs, actual->labels, expected->labels) : NULL;
}

static const char *compare_constructors(const Pairs *params, ConstructorDeclVec actual,
                                        ConstructorDeclVec expected) {
    Arena *a = params->typer->arena;
    for (size_t i = 0; i < MAX(actual.len, expected.len); i++) {
        if (i == actual.len || i == expected.len)
            return arena_printf(a, "The constructor %s is in only one of them.",
                                sym_text((i == actual.len ? expected : actual).at[i].name));
        if (!sym_eq(actual.at[i].name, expected.at[i].name))
            return arena_printf(a, "Constructor number %zu has different names, %s and %s.", i + 1,
                                sym_text(actual.at[i].name), sym_text(expected.at[i].name));
        const char *reason = compare_constructor(params, &actual.at[i], &expected.at[i]);
        if (reason) return reason;
    }
    return NULL;
}

static const char *compare_definitions(const Pairs *params, const TypeDecl *actual,
                                       const TypeDecl *expected) {
    if (expected->kind == DECL_ABSTRACT) return NULL;
    if (actual->kind != expected->kind) return "Their kinds differ.";
    const char *reason =
        actual->kind == DECL_RECORD
            ? compare_labels(params, actual->labels, expected->labels)
            : compare_constructors(params, actual->constructors, expected->constructors);
    if (reason) return reason;
    if (actual->is_unboxed != expected->is_unboxed) return "Only one of them is unboxed.";
    if (actual->record_repr != expected->record_repr)
        return "Only one of them is stored as a flat array of floats.";
    return NULL;
}

// ---- Manifests

// Either field may be NULL. `pairs` gets the argument types that must be equal.
static bool tag_fits(Pairs *pairs, RowField *actual, RowField *expected, bool is_closed) {
    bool is_absent = !actual || actual->kind == FIELD_ABSENT;
    if (!expected) return is_absent || !is_closed;
    if (is_absent || expected->kind == FIELD_ABSENT)
        return is_absent && expected->kind != FIELD_PRESENT;
    TypeVec have = actual->args;
    TypeVec want = expected->args;
    if (have.len != want.len) return false;
    add_pairs(pairs, have, want);
    if (expected->kind == FIELD_PRESENT) return actual->kind == FIELD_PRESENT;
    return expected->is_constant ==
           (actual->kind == FIELD_PRESENT ? have.len == 0 : actual->is_constant);
}

// Whether a variant type lies within the bounds of a private row.
static bool row_fits(const Pairs *params, Type *actual, Type *expected) {
    Row have = row_of(params->typer->arena, actual);
    Row want = row_of(params->typer->arena, expected);
    if (want.is_closed && !have.is_closed) return false;
    Pairs pairs = copy_pairs(params);
    for (size_t i = 0; i < want.entries.len; i++) {
        const RowEntry *entry = &want.entries.at[i];
        if (!tag_fits(&pairs, row_find(&have, entry->tag), row_field_repr(entry->field), false))
            return false;
    }
    for (size_t i = 0; i < have.entries.len; i++) {
        const RowEntry *entry = &have.entries.at[i];
        if (!row_find(&want, entry->tag) &&
            !tag_fits(&pairs, row_field_repr(entry->field), NULL, want.is_closed))
            return false;
    }
    return pairs_equal(&pairs);
}

static bool object_fits(const Pairs *params, Type *actual, Type *expected) {
    Arena *a = params->typer->arena;
    MethodMerge merge =
        methods_merge(a, object_row(a, actual).methods, object_row(a, expected).methods);
    Pairs pairs = copy_pairs(params);
    for (size_t i = 0; i < merge.shared.len; i++)
        add_pair(&pairs, merge.shared.at[i].left, merge.shared.at[i].right);
    return merge.only_right.len == 0 && pairs_equal(&pairs);
}

// Matching replaces the `t#row` of a private row by the type that implements t.
static bool is_matched_row(Typer *t, const Env *env, Type *type) {
    return type_has_private_row(type) && type_row_end(type)->path->kind == PATH_IDENT &&
           type_expand_head_private(t, env, type_row_end(type))->kind == type->kind;
}

static bool manifest_fits(const Pairs *params, const TypeDecl *provided, const TypeDecl *expected) {
    Typer *t = params->typer;
    Type *actual = provided->manifest;
    const Env *env = params->env;
    Type *wanted = type_repr(expected->manifest);
    if (is_matched_row(t, env, wanted) && type_decl_is_transparent(provided)) {
        Type *head = type_expand_head(t, env, actual);
        if (head->kind == wanted->kind)
            return (head->kind == TYPE_OBJECT ? object_fits : row_fits)(params, head, wanted);
    }
    while (actual && !equal_under(params, actual, wanted))
        actual = expected->is_private
                     ? type_expand_once(t, env, type_expand_head(t, env, actual), true)
                     : NULL;
    return actual != NULL;
}

static const char *compare_manifests(const Pairs *params, Path *path, const TypeDecl *actual,
                                     const TypeDecl *expected) {
    if (!pairs_equal(params)) return "Their constraints differ.";
    if (!expected->manifest) return NULL;
    if (actual->manifest) return manifest_fits(params, actual, expected) ? NULL : "";
    Type *self = generic_constr(params->typer, path, expected->params);
    Type *wanted = expected->manifest;
    return types_equal(params->typer, params->env, false, &self, &wanted, 1) ? NULL : "";
}

// ---- Variance and the rest

static bool variances_fit(const TypeDecl *actual, const TypeDecl *expected) {
    enum {
        UPPER = VARIANCE_MAY_POS | VARIANCE_MAY_NEG,
        LOWER = VARIANCE_POS | VARIANCE_NEG | VARIANCE_INVARIANT | VARIANCE_INJECTIVE,
    };
    bool is_abstract = expected->kind == DECL_ABSTRACT && !expected->manifest;
    if (!is_abstract && !expected->is_private && actual->kind != DECL_OPEN) return true;
    bool is_open = expected->kind == DECL_OPEN && !expected->manifest;
    for (size_t i = 0; i < actual->params.len; i++) {
        Variance have = actual->variance[i];
        Variance want = expected->variance[i];
        if (is_abstract || expected->is_private) {
            if (have & UPPER & ~want || want & LOWER & ~have) return false;
        } else if (is_open || !type_is_var(expected->params.at[i])) {
            if ((have ^ want) & UPPER) return false;
        }
    }
    return true;
}

// An abbreviation that was once abstract, as in a functor's result, may still have that variance.
static const TypeDecl *with_inferred_variance(Typer *t, const Env *env, const TypeDecl *decl) {
    if (decl->kind != DECL_ABSTRACT || !decl->manifest || decl->is_private) return decl;
    TypeDecl *inferred = type_decl_copy(t, decl);
    size_t count = decl->params.len;
    inferred->variance = NEW(t->arena, Variance, count);
    variance_update(t, env, inferred,
                    (AstTypeParamVec){NEW(t->arena, AstTypeParam, count), count, count});
    return inferred;
}

static bool reveals_private(const TypeDecl *actual, const TypeDecl *expected) {
    if (!actual->is_private || expected->is_private) return false;
    return expected->kind != DECL_ABSTRACT || (expected->manifest && actual->kind == DECL_ABSTRACT);
}

const char *include_type(Typer *t, const Env *env, Path *path, const TypeDecl *actual,
                         const TypeDecl *expected) {
    if (actual->params.len != expected->params.len) return "They have different arities.";
    if (reveals_private(actual, expected)) return "A private type would be revealed.";
    Pairs params = {t, env, actual->params, expected->params};
    const char *reason = compare_manifests(&params, path, actual, expected);
    if (!reason) reason = compare_definitions(&params, actual, expected);
    if (reason) return reason;
    if (expected->kind == DECL_ABSTRACT && !expected->manifest &&
        actual->immediacy < expected->immediacy)
        return "The first is not an immediate type.";
    if (variances_fit(actual, expected)) return NULL;
    return variances_fit(with_inferred_variance(t, env, actual), expected)
               ? NULL
               : "Their variances do not agree.";
}

const char *include_extension(Typer *t, const Env *env, const ExtensionDecl *actual,
                              const ExtensionDecl *expected) {
    Pairs params = {t, env, actual->params, expected->params};
    if (actual->params.len != expected->params.len ||
        !equal_under(&params, generic_constr(t, actual->type_path, actual->params),
                     generic_constr(t, expected->type_path, expected->params)))
        return "They extend different types.";
    if (actual->is_private && !expected->is_private) return "A private type would be revealed.";
    return compare_constructor(&params, &actual->constructor, &expected->constructor);
}
