// unify_object.c: unifying and comparing objects. Each row's variable is bound to the methods that
// only the other has, followed by a variable that both share.
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/unifier.h"

ObjectRow object_row_expanded(Typer *t, const Env *env, Type *object) {
    ObjectRow row = object_row(t->arena, object);
    while (row.rest->kind == TYPE_CONSTR) {
        Type *definition = type_expand_head(t, env, row.rest);
        if (definition == row.rest) break;
        ObjectRow more = object_row(t->arena, definition);
        if (more.rest->kind == TYPE_CONSTR && more.rest->path == row.rest->path) break;
        // A private row that has been matched ends in the whole of the type that implements it.
        for (size_t i = 0; definition->kind != TYPE_OBJECT && i < row.methods.len; i++)
            VEC_PUSH(t->arena, &more.methods, row.methods.at[i]);
        methods_sort(&more.methods);
        row = more;
    }
    return row;
}

Type *object_method_type(Typer *t, const Env *env, Type *type, Symbol name) {
    Type *object = type_expand_head(t, env, type);
    if (object->kind == TYPE_OBJECT) {
        Type *known = object_find(object, name);
        if (known) return known;
    } else if (object->kind != TYPE_VAR) {
        return NULL;
    }
    Method method = {name, type_new_mono(t, type_new_var(t))};
    ObjectRow row = object->kind == TYPE_VAR ? (ObjectRow){0} : object_row_expanded(t, env, object);
    for (size_t i = 0; i < row.methods.len; i++)
        if (sym_eq(row.methods.at[i].name, name)) return row.methods.at[i].type;
    Type *wanted = type_new_object(t, (MethodVec){&method, 1, 1}, type_new_var(t));
    return type_try_unify(t, env, object, wanted) ? method.type : NULL;
}

static bool fail_missing(Unifier *u, MethodVec missing, bool blames_actual) {
    methods_sort_by_text(&missing);
    return unifier_fail(u, (Clash){.kind = CLASH_METHOD_MISSING,
                                   .method = missing.at[0].name,
                                   .blames_actual = blames_actual});
}

static bool relate_shared(Unifier *u, const MethodMerge *merge,
                          bool (*relate)(Unifier *, Type *, Type *)) {
    for (size_t i = 0; i < merge->shared.len; i++) {
        MethodPair pair = merge->shared.at[i];
        if (relate(u, pair.left, pair.right)) continue;
        if (u->clash && !u->clash->method.id) u->clash->method = pair.name;
        return false;
    }
    return true;
}

// ---- Unification

static bool can_grow(const Unifier *u, const Type *rest) {
    return rest->kind == TYPE_VAR || (rest->kind == TYPE_CONSTR && u->mode != UNIFY_EXPRESSION);
}

// A class may be inherited, so its methods cannot assume that the object has no others.
static bool closes_self(const Unifier *u, const Type *rest, const Type *other) {
    if (rest->kind != TYPE_VAR || other->kind == TYPE_VAR) return false;
    TypeVec selves = u->typer->types.open_selves;
    for (size_t i = 0; i < selves.len; i++)
        if (object_rest(selves.at[i]) == rest) return true;
    return false;
}

static bool unify_rests(Unifier *u, ObjectRow a, ObjectRow b, const MethodMerge *merge,
                        int32_t level) {
    Typer *t = u->typer;
    if (merge->only_right.len > 0 && (a.rest == b.rest || !can_grow(u, a.rest)))
        return fail_missing(u, merge->only_right, true);
    if (merge->only_left.len > 0 && (a.rest == b.rest || !can_grow(u, b.rest)))
        return fail_missing(u, merge->only_left, false);
    if (closes_self(u, a.rest, b.rest) || closes_self(u, b.rest, a.rest))
        return unifier_fail(u, (Clash){.kind = CLASH_SELF_CLOSED});
    Type *end = merge->only_left.len == 0    ? b.rest
                : merge->only_right.len == 0 ? a.rest
                                             : type_new(t, TYPE_VAR, level, 0);
    Type *a_rest = type_new_methods(t, merge->only_right, end, level);
    Type *b_rest = type_new_methods(t, merge->only_left, end, level);
    if (unify(u, a.rest, a_rest) && unify(u, b_rest, b.rest)) return true;
    if (u->clash && u->clash->kind == CLASH_SHAPE) *u->clash = (Clash){.kind = CLASH_OBJECT_ENDS};
    return false;
}

// An end that is older than its equation is shared with code where the equation does not hold.
static bool end_is_clear(Unifier *u, Type *object) {
    Type *end = object_rest(object);
    return end->kind != TYPE_CONSTR ||
           type_expand_head(u->typer, u->env, end)->scope <= end->level ||
           unifier_fail(u, (Clash){.kind = CLASH_AMBIGUOUS, .culprit = object});
}

bool unify_objects(Unifier *u, Type *actual, Type *expected) {
    Typer *t = u->typer;
    if (!end_is_clear(u, actual) || !end_is_clear(u, expected)) return false;
    ObjectRow a = object_row_expanded(t, u->env, actual);
    ObjectRow b = object_row_expanded(t, u->env, expected);
    MethodMerge merge = methods_merge(t->arena, a.methods, b.methods);
    Type before[] = {*a.rest, *b.rest};
    if (unify_rests(u, a, b, &merge, MAX(actual->level, expected->level)) &&
        relate_shared(u, &merge, unify))
        return true;
    // The message shows the rows as they were.
    type_replace(t, a.rest, &before[0]);
    type_replace(t, b.rest, &before[1]);
    return false;
}

// ---- Comparison

bool compare_objects(Unifier *u, Type *left, Type *right, bool left_may_grow,
                     bool (*relate)(Unifier *, Type *, Type *)) {
    Typer *t = u->typer;
    ObjectRow a = object_row_expanded(t, u->env, left);
    ObjectRow b = object_row_expanded(t, u->env, right);
    MethodMerge merge = methods_merge(t->arena, a.methods, b.methods);
    if (merge.only_left.len > 0) return fail_missing(u, merge.only_left, false);
    if (merge.only_right.len > 0 &&
        (!left_may_grow || a.rest->kind != TYPE_VAR || a.rest == b.rest))
        return fail_missing(u, merge.only_right, true);
    return relate(u, a.rest, type_new_methods(t, merge.only_right, b.rest, right->level)) &&
           relate_shared(u, &merge, relate);
}
