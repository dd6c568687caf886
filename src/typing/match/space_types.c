// space_types.c: whether the types allow an example (Garrigue and Le Normand 2015).
// It types the example as a pattern, backtracking over alternatives, and undoes all that it learns.
#include "typing/match/space.h"

#include "typing/env/env.h"
#include "typing/types/levels.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/unify.h"

// How far a `_` is opened up in search of an empty type. Opening it into several cases ends that.
enum { WILDCARD_DEPTH = 5, FUEL_FOR_EACH_GOAL = 10 };

// What is still to be typed, left to right.
typedef struct Goal Goal;
struct Goal {
    Space *space;
    Type *type;
    int depth;
    const Goal *next;
};

static bool solve(Checker *c, const Env *env, const Goal *goal);

// Replaces `goal` by the arguments of its space, or by wildcards if that is one. Where a type is
// not among `types`, any will do.
static bool solve_parts(Checker *c, const Env *env, const Goal *goal, TypeVec types) {
    bool is_wild = goal->space->kind == TPAT_ANY;
    const Goal *next = goal->next;
    for (size_t i = is_wild ? types.len : goal->space->args.len; i-- > 0;) {
        Goal part = {is_wild ? &c->any : goal->space->args.at[i],
                     i < types.len ? types.at[i] : type_new_var(c->typer), goal->depth - is_wild,
                     next};
        next = arena_copy(&c->arena, &part, 1, sizeof part);
    }
    return solve(c, env, next);
}

static bool solve_constructor(Checker *c, const Env *env, const Goal *goal) {
    Typer *t = c->typer;
    const ConstructorDesc *constructor = goal->space->constructor;
    int32_t scope = t->types.level;
    TypeVec hidden = {0};
    for (size_t i = 0; i < constructor->existentials.len; i++) {
        Type *existential = type_new_existential(t, &env, sym_of("$"), scope);
        VEC_PUSH(&c->arena, &hidden, existential);
    }
    TypeCopy copy = type_copy_begin(t);
    for (size_t i = 0; i < hidden.len; i++)
        type_copy_bind(&copy, type_repr(constructor->existentials.at[i]), hidden.at[i]);
    Type *result = type_copy(&copy, constructor->result);
    TypeVec args = type_copy_each(&copy, constructor->args);
    type_copy_end(&copy);
    if (!constructor->is_gadt)
        type_try_unify(t, env, result, goal->type);
    else if (!type_unify_gadt(t, &env, scope, result, goal->type, NULL))
        return false;
    return solve_parts(c, env, goal, args);
}

static bool solve_record(Checker *c, const Env *env, const Goal *goal, LabelDescVec labels) {
    Typer *t = c->typer;
    TypeVec fields = {0};
    TypeCopy copy = type_copy_begin(t);
    Type *record = type_copy(&copy, labels.at[0]->record);
    for (size_t i = 0; i < labels.len; i++)
        VEC_PUSH(&c->arena, &fields, type_copy(&copy, labels.at[i]->type));
    type_copy_end(&copy);
    for (size_t i = 0; i < fields.len; i++)
        fields.at[i] = type_instance_poly(t, fields.at[i], false, NULL);
    type_try_unify(t, env, record, goal->type);
    return solve_parts(c, env, goal, fields);
}

// The first of `alternatives` that solves the goal in place of its space, or NULL.
static Space *choose(Checker *c, const Env *env, Goal goal, SpaceVec alternatives) {
    for (size_t i = 0; i < alternatives.len; i++) {
        goal.space = alternatives.at[i];
        Snapshot snapshot = type_snapshot(c->typer);
        bool is_solved = solve(c, env, &goal);
        type_backtrack(c->typer, snapshot);
        if (is_solved) return goal.space;
    }
    return NULL;
}

static TypeVec arguments_of(Type *type) { return (TypeVec){type->args, type->arity, type->arity}; }

static bool solve_wildcard(Checker *c, const Env *env, const Goal *goal) {
    Typer *t = c->typer;
    if (goal->depth <= 0) return solve(c, env, goal->next);
    Type *head = type_expand_head(t, env, goal->type);
    if (head->kind == TYPE_TUPLE) return solve_parts(c, env, goal, arguments_of(head));
    const TypeDecl *decl = type_concrete_decl(t, env, goal->type, &head);
    if (decl && decl->kind == DECL_RECORD)
        return solve_record(c, env, goal, env_find_labels(t, env, head->path));
    if (!decl || decl->kind != DECL_VARIANT) return solve(c, env, goal->next);

    ConstructorDescVec all = env_find_constructors(t, env, head->path);
    SpaceVec alternatives = {0};
    for (size_t i = 0; i < all.len; i++) {
        if (all.len > 1 && !all.at[i]->is_gadt) return solve(c, env, goal->next);
        VEC_PUSH(&c->arena, &alternatives, space_of_constructor(c, all.at[i]));
    }
    Goal opened = *goal;
    opened.depth = all.len > 1 ? 0 : goal->depth - 1;
    return choose(c, env, opened, alternatives) != NULL;
}

static bool solve(Checker *c, const Env *env, const Goal *goal) {
    c->fuel -= FUEL_FOR_EACH_GOAL;
    if (!goal || c->fuel < 0) return true;
    Space *space = goal->space;
    if (space->kind == TPAT_ANY) return solve_wildcard(c, env, goal);
    if (space->kind == TPAT_CONSTRUCT) return solve_constructor(c, env, goal);
    if (space->kind == TPAT_RECORD) return solve_record(c, env, goal, space->source->labels);
    if (space->kind == TPAT_OR) {
        space->chosen = choose(c, env, *goal, space->args);
        return space->chosen != NULL;
    }
    Type *head = type_expand_head(c->typer, env, goal->type);
    TypeVec parts = {0};
    if (space->kind == TPAT_VARIANT && head->kind == TYPE_VARIANT) {
        Row row = row_of(c->typer->arena, head);
        const RowField *field = row_find(&row, (Symbol){(uint32_t)space->key});
        if (field) parts = field->args;
    } else if (space->kind == TPAT_TUPLE ? head->kind == TYPE_TUPLE : head->kind == TYPE_CONSTR) {
        parts = arguments_of(head);
    }
    // A lazy value exists even if its result cannot: it may never return.
    Goal whole = *goal;
    if (space->kind == TPAT_LAZY) whole.depth = 0;
    return solve_parts(c, env, &whole, parts);
}

bool space_is_inhabited(Checker *c, Space *space, const Env *env, Type *type) {
    Typer *t = c->typer;
    Snapshot snapshot = type_snapshot(t);
    type_enter_level(t);
    bool is_inhabited = solve(c, env, &(Goal){space, type_instance(t, type), WILDCARD_DEPTH, NULL});
    type_leave_level(t);
    type_backtrack(t, snapshot);
    return is_inhabited;
}
