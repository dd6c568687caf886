// type_compare.c: whether one type is an instance of another, and whether two are equal.
#include "typing/types/levels.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/unifier.h"

// A one-to-one correspondence between the variables of two types.
typedef struct {
    Map forward, backward;
} Renaming;

typedef struct {
    Unifier unifier; // First, so that a pointer to it is a pointer to the whole.
    bool may_rename;
    Renaming vars;
} Comparer;

static bool differ(Unifier *u) { return unifier_fail(u, (Clash){0}); }

static bool fail_on_tag(Unifier *u, ClashKind kind, Symbol tag, bool blames_actual) {
    return unifier_fail(u, (Clash){.kind = kind, .tag = tag, .blames_actual = blames_actual});
}

static bool is_same_constant(const Type *a, const Type *b) {
    return a->kind == TYPE_CONSTR && a->arity == 0 && type_heads_agree(a, b);
}

// Pairs the two conjunctions off if they are as long, and else relates each to the other's first.
static bool relate_conjunctions(Unifier *u, TypeVec a, TypeVec b,
                                bool (*relate)(Unifier *, Type *, Type *)) {
    if (a.len > 0 && b.len == 0) return differ(u);
    for (size_t i = 0; i < a.len; i++)
        if (!relate(u, a.at[i], b.at[a.len == b.len ? i : 0])) return false;
    return true;
}

// ---- Instances

// The variables of the more specific type are instantiated at this level, and stay as they are.
enum { LEVEL_RIGID = LEVEL_GENERIC - 1 };

static bool match(Unifier *u, Type *general, Type *specific);

static bool is_flexible(const Type *type) {
    return type->kind == TYPE_VAR && type->level != LEVEL_RIGID;
}

static bool instantiate(Unifier *u, Type *var, Type *type) {
    if (var->level == LEVEL_GENERIC) {
        if (u->binders && !univars_stay_bound(u, type)) return false;
        type_link(u->typer, var, type);
        return true;
    }
    // A weak variable stands for one type, which cannot be polymorphic.
    TypeVec vars = type_free_vars(u->typer, type);
    for (size_t i = 0; i < vars.len; i++)
        if (vars.at[i]->level >= LEVEL_RIGID) return differ(u);
    return unify_bind(u, var, type);
}

static bool match_fields(Unifier *u, RowPair pair, bool is_flexible_row) {
    RowField *a = row_field_repr(pair.left);
    RowField *b = row_field_repr(pair.right);
    if (a == b) return true;
    bool fits;
    if (a->kind != FIELD_EITHER)
        fits = a->kind == b->kind && a->args.len == b->args.len;
    else if (b->kind == FIELD_EITHER)
        fits = !a->is_constant || b->is_constant;
    else
        fits = is_flexible_row && (b->kind == FIELD_ABSENT || a->is_constant == (b->args.len == 0));
    if (!fits) return fail_on_tag(u, CLASH_TAG_TYPES, pair.tag, true);
    if (a->kind == FIELD_EITHER && a->fate == b->fate) return true;
    if (a->kind == FIELD_EITHER) row_field_set(u->typer, a, b);
    return b->kind == FIELD_ABSENT || relate_conjunctions(u, a->args, b->args, match);
}

static bool match_rows(Unifier *u, Type *general, Type *specific) {
    Typer *t = u->typer;
    Row a = row_of(t->arena, general);
    Row b = row_of(t->arena, specific);
    if (a.more == b.more && a.more->kind == TYPE_VAR) return true;
    bool is_flexible_row = is_flexible(a.more) || a.more->kind == TYPE_NIL;
    RowMerge merge = row_merge(t->arena, &a, &b);
    if (b.is_closed) {
        merge.only_left = row_live_entries(t, merge.only_left, is_flexible_row);
        merge.only_right = row_live_entries(t, merge.only_right, false);
    }
    if (merge.only_left.len > 0)
        return fail_on_tag(u, CLASH_TAG_MISSING, merge.only_left.at[0].tag, false);
    if (a.is_closed && merge.only_right.len > 0)
        return fail_on_tag(u, CLASH_TAG_MISSING, merge.only_right.at[0].tag, true);
    if (a.is_closed && !b.is_closed) return differ(u);

    if (!row_is_static(&a) && is_flexible_row) {
        Row rest = {.entries = merge.only_right, .more = b.more, .is_closed = b.is_closed};
        rest.is_fixed = b.is_fixed;
        if (!instantiate(u, a.more, type_generic(type_new_variant(t, rest)))) return false;
    } else if (!row_is_static(&a)) {
        if (a.more->kind == TYPE_VAR || a.more->kind != b.more->kind) return differ(u);
        if (!match(u, a.more, b.more)) return false;
    }
    for (size_t i = 0; i < merge.shared.len; i++)
        if (!match_fields(u, merge.shared.at[i], is_flexible_row)) return false;
    return true;
}

static bool match_nodes(Unifier *u, Type *general, Type *specific) {
    if (is_flexible(general)) return instantiate(u, general, specific);
    if (is_same_constant(general, specific)) return true;
    Type *a = type_expand_head(u->typer, u->env, general);
    Type *b = type_expand_head(u->typer, u->env, specific);
    if (a == b) return true;
    if (is_flexible(a)) return instantiate(u, a, specific);
    if (a->kind == TYPE_POLY && b->kind == TYPE_POLY) return relate_polys(u, a, b, match);
    if (!unifier_heads_agree(u, a, b) || a->kind == TYPE_VAR) return differ(u);
    if (a->kind == TYPE_UNIVAR) return univars_correspond(u, a, b) || differ(u);
    // Arrows are left out for speed, unless a type can recur through them alone.
    if ((a->kind != TYPE_ARROW || u->typer->language.has_recursive_types) &&
        unifier_assume(u, a, b))
        return true;
    if (are_objects(a, b))
        return unifier_assume_classes(u, general, specific) ||
               compare_objects(u, a, b, true, match);
    if (a->kind == TYPE_VARIANT) return match_rows(u, a, b);
    if (a->kind == TYPE_PACKAGE) return relate_packages(u, a, b, match);
    for (size_t i = 0; i < a->arity; i++)
        if (!match(u, a->args[i], b->args[i])) return false;
    return true;
}

static bool match(Unifier *u, Type *general, Type *specific) {
    general = type_repr(general);
    specific = type_repr(specific);
    return general == specific || match_nodes(u, general, specific) ||
           unifier_fail_within(u, general, specific);
}

bool type_more_general(Typer *t, const Env *env, Type *general, Type *specific, Clash *clash) {
    TypeCopy copy = {.typer = t, .level = LEVEL_RIGID, .keep_names = true};
    Type *subject = type_copy(&copy, specific);
    type_copy_end(&copy);
    Unifier unifier = {.typer = t, .env = env, .clash = clash};
    return match(&unifier, type_duplicate(t, general), subject);
}

// ---- Equality

static bool equal(Unifier *u, Type *a, Type *b);

static bool correspond(Typer *t, Renaming *renaming, const Type *a, const Type *b) {
    uint64_t image = map_get(&renaming->forward, a->id).number;
    if (image || map_get(&renaming->backward, b->id).number) return image == b->id;
    map_slot(t->arena, &renaming->forward, a->id)->number = b->id;
    map_slot(t->arena, &renaming->backward, b->id)->number = a->id;
    return true;
}

static bool equal_fields(Unifier *u, const RowField *a, const RowField *b) {
    if (a->kind != b->kind || (a->args.len == 0) != (b->args.len == 0)) return false;
    if (a->kind == FIELD_EITHER && a->is_constant != b->is_constant) return false;
    if (!relate_conjunctions(u, a->args, b->args, equal)) return false;
    for (size_t i = 1; a->args.len != b->args.len && i < b->args.len; i++)
        if (!equal(u, a->args.at[0], b->args.at[i])) return false;
    return true;
}

static bool equal_rows(Unifier *u, Type *left, Type *right) {
    Typer *t = u->typer;
    Row a = row_of(t->arena, left);
    Row b = row_of(t->arena, right);
    // The end of a private row may since have been defined as the whole of another.
    Type *definition = type_expand_head(t, u->env, b.more);
    if (definition->kind == TYPE_VARIANT)
        return unifier_assume(u, left, definition) || equal_rows(u, left, definition);
    RowMerge merge = row_merge(t->arena, &a, &b);
    if (a.is_closed) {
        merge.only_left = row_live_entries(t, merge.only_left, false);
        merge.only_right = row_live_entries(t, merge.only_right, false);
    }
    if (a.is_closed != b.is_closed || merge.only_left.len + merge.only_right.len > 0) return false;
    if (!row_is_static(&a) && !equal(u, a.more, b.more)) return false;
    for (size_t i = 0; i < merge.shared.len; i++)
        if (!equal_fields(u, merge.shared.at[i].left, merge.shared.at[i].right)) return false;
    return true;
}

static bool equal(Unifier *u, Type *a, Type *b) {
    Comparer *c = (Comparer *)u;
    Typer *t = u->typer;
    a = type_repr(a);
    b = type_repr(b);
    if (is_same_constant(a, b) || (a == b && !c->may_rename)) return true;
    TypePair written = {a, b};
    a = type_expand_head(t, u->env, a);
    b = type_expand_head(t, u->env, b);
    if (a->kind == TYPE_POLY && b->kind != TYPE_POLY)
        return a->arity == 1 && equal(u, a->args[0], b);
    if (b->kind == TYPE_POLY && a->kind != TYPE_POLY)
        return b->arity == 1 && equal(u, a, b->args[0]);
    if (a->kind == TYPE_POLY) return relate_polys(u, a, b, equal);
    if (!unifier_heads_agree(u, a, b)) return false;
    if (a->kind == TYPE_UNIVAR) return univars_correspond(u, a, b);
    if (a->kind == TYPE_VAR) return c->may_rename ? correspond(t, &c->vars, a, b) : a == b;
    if (unifier_assume(u, a, b)) return true;
    if (are_objects(a, b))
        return unifier_assume_classes(u, written.actual, written.expected) ||
               compare_objects(u, a, b, false, equal);
    if (a->kind == TYPE_VARIANT) return equal_rows(u, a, b);
    if (a->kind == TYPE_PACKAGE) return relate_packages(u, a, b, equal);
    for (size_t i = 0; i < a->arity; i++)
        if (!equal(u, a->args[i], b->args[i])) return false;
    return true;
}

bool types_equal(Typer *t, const Env *env, bool may_rename, Type *const *a, Type *const *b,
                 size_t count) {
    Comparer comparer = {.unifier = {.typer = t, .env = env}, .may_rename = may_rename};
    for (size_t i = 0; i < count; i++)
        if (!equal(&comparer.unifier, a[i], b[i])) return false;
    return true;
}
