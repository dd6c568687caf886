// subtype.c: the subtyping that (e : sub :> super) checks, and the guess that (e :> super) makes.
#include "typing/env/env.h"
#include "typing/types/levels.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/unifier.h"

// ---- Checking

// Unification waits until the walk is over, so that the order of the walk does not matter.
typedef struct {
    TypePair types;
    Binders *binders;
} Equality;

typedef struct {
    Unifier unifier; // First, so that a pointer to it is a pointer to the whole.
    VEC(Equality) equalities;
} Subtyper;

static bool subtype(Subtyper *s, Type *sub, Type *super);

static bool require_equal(Subtyper *s, Type *sub, Type *super) {
    VEC_PUSH(s->unifier.typer->arena, &s->equalities,
             ((Equality){{sub, super}, s->unifier.binders}));
    return true;
}

static bool subtype_args(Subtyper *s, const Type *sub, const Type *super, const TypeDecl *decl) {
    for (size_t i = 0; i < sub->arity; i++) {
        bool is_positive = decl->variance[i] & VARIANCE_MAY_POS;
        bool is_negative = decl->variance[i] & VARIANCE_MAY_NEG;
        if (is_positive && is_negative) require_equal(s, sub->args[i], super->args[i]);
        if (is_positive && !is_negative && !subtype(s, sub->args[i], super->args[i])) return false;
        if (is_negative && !is_positive && !subtype(s, super->args[i], sub->args[i])) return false;
    }
    return true;
}

static bool fields_are_comparable(const RowField *a, const RowField *b, bool is_same_row) {
    if (is_same_row)
        return a->kind == b->kind && a->args.len == b->args.len && a->args.len <= 1 &&
               a->is_constant == b->is_constant && !(a->is_constant && a->args.len > 0);
    if (a->kind == FIELD_ABSENT) return true;
    if (b->kind != FIELD_PRESENT) return false;
    bool is_constant = a->kind == FIELD_PRESENT ? a->args.len == 0 : a->is_constant;
    return is_constant == (b->args.len == 0);
}

static bool subtype_rows(Subtyper *s, Type *sub, Type *super) {
    Typer *t = s->unifier.typer;
    Row a = row_of(t->arena, sub);
    Row b = row_of(t->arena, super);
    if (a.more->kind == TYPE_CONSTR && type_heads_agree(a.more, b.more))
        return subtype(s, a.more, b.more);
    RowMerge merge = row_merge(t->arena, &a, &b);
    if (b.is_closed) merge.only_left = row_live_entries(t, merge.only_left, false);
    bool is_same_row = a.more->kind == TYPE_UNIVAR || b.more->kind == TYPE_UNIVAR;
    bool is_comparable =
        merge.only_left.len == 0 &&
        (is_same_row ? univars_correspond(&s->unifier, a.more, b.more) && a.is_closed == b.is_closed
                     : a.is_closed);
    for (size_t i = 0; is_comparable && i < merge.shared.len; i++)
        is_comparable =
            fields_are_comparable(merge.shared.at[i].left, merge.shared.at[i].right, is_same_row);
    if (!is_comparable) return require_equal(s, sub, super);
    for (size_t i = 0; i < merge.shared.len; i++) {
        RowPair pair = merge.shared.at[i];
        if (pair.left->args.len > 0 && pair.right->args.len > 0 &&
            !subtype(s, pair.left->args.at[0], pair.right->args.at[0]))
            return false;
    }
    return true;
}

// A closed object may forget methods. An open one is all that the other is.
static bool subtype_objects(Subtyper *s, Type *sub, Type *super) {
    Typer *t = s->unifier.typer;
    ObjectRow a = object_row_expanded(t, s->unifier.env, sub);
    ObjectRow b = object_row_expanded(t, s->unifier.env, super);
    if (a.rest->kind == TYPE_VAR && b.rest->kind == TYPE_VAR) return require_equal(s, sub, super);
    MethodMerge merge = methods_merge(t->arena, a.methods, b.methods);
    if (merge.only_right.len > 0)
        require_equal(s, sub, type_new_object(t, merge.only_right, type_new_var(t)));
    if (b.rest->kind != TYPE_NIL && merge.only_left.len == 0) subtype(s, a.rest, b.rest);
    if (b.rest->kind != TYPE_NIL && merge.only_left.len > 0)
        require_equal(s, type_new_object(t, merge.only_left, a.rest),
                      type_new_object(t, (MethodVec){0}, b.rest));
    for (size_t i = 0; i < merge.shared.len; i++)
        if (!subtype(s, merge.shared.at[i].left, merge.shared.at[i].right)) return false;
    return true;
}

static bool subtype_bodies(Unifier *u, Type *sub, Type *super) {
    return subtype((Subtyper *)u, sub, super);
}

// A polymorphic method will do for one of its instances.
static bool subtype_polys(Subtyper *s, Type *sub, Type *super) {
    if (super->arity > 1)
        return relate_polys(&s->unifier, sub, super, subtype_bodies) ||
               require_equal(s, sub, super);
    return subtype(s, type_instance_poly(s->unifier.typer, sub, false, NULL), super->args[0]);
}

// A package may forget constraints, and may take another module type of the same layout.
static bool subtype_packages(Subtyper *s, Type *sub, Type *super) {
    Unifier *u = &s->unifier;
    SymbolVec wanted = super->package->names;
    SymbolVec known = sub->package->names;
    VEC(TypePair) shared = {0};
    for (size_t i = 0; i < wanted.len; i++)
        for (size_t k = 0; k < known.len; k++)
            if (sym_eq(wanted.at[i], known.at[k]))
                VEC_PUSH(u->typer->arena, &shared, ((TypePair){sub->args[k], super->args[i]}));
    Snapshot snapshot = type_snapshot(u->typer);
    bool holds = true;
    for (size_t i = 0; holds && i < shared.len; i++)
        holds = type_unify(u->typer, u->env, shared.at[i].actual, shared.at[i].expected, NULL);
    bool is_same = sub->package->path == super->package->path && shared.len == wanted.len;
    holds = holds && (is_same || u->typer->seam->package_is_subtype(u->typer, u->env, sub, super));
    type_backtrack(u->typer, snapshot);
    if (!holds) return require_equal(s, sub, super);
    for (size_t i = 0; i < shared.len; i++)
        require_equal(s, shared.at[i].actual, shared.at[i].expected);
    return true;
}

static bool subtype(Subtyper *s, Type *sub, Type *super) {
    Unifier *u = &s->unifier;
    Typer *t = u->typer;
    sub = type_repr(sub);
    super = type_repr(super);
    if (sub == super || unifier_assume(u, sub, super)) return true;
    if (sub->kind == TYPE_VAR || super->kind == TYPE_VAR) return require_equal(s, sub, super);
    if (sub->kind == TYPE_POLY && super->kind == TYPE_POLY) return subtype_polys(s, sub, super);
    bool heads_agree = unifier_heads_agree(u, sub, super);
    if (heads_agree && sub->kind == TYPE_CONSTR && sub->arity == 0) return true;

    Type *expansion = type_expand_once(t, u->env, sub, false);
    if (expansion && expansion->kind == TYPE_OBJECT && unifier_assume_classes(u, sub, super))
        return true;
    if (expansion) return subtype(s, expansion, super);
    expansion = type_expand_once(t, u->env, super, false);
    if (expansion) return subtype(s, sub, expansion);
    if (!heads_agree) {
        expansion = type_expand_once(t, u->env, sub, true);
        return expansion ? subtype(s, expansion, super) : require_equal(s, sub, super);
    }

    if (sub->kind == TYPE_ARROW)
        return subtype(s, super->args[0], sub->args[0]) && subtype(s, sub->args[1], super->args[1]);
    if (sub->kind == TYPE_VARIANT) return subtype_rows(s, sub, super);
    if (sub->kind == TYPE_OBJECT) return subtype_objects(s, sub, super);
    if (sub->kind == TYPE_PACKAGE) return subtype_packages(s, sub, super);
    const TypeDecl *decl = sub->kind == TYPE_CONSTR ? env_find_type(t, u->env, sub->path) : NULL;
    if (decl) return subtype_args(s, sub, super, decl);
    if (sub->kind != TYPE_TUPLE) return require_equal(s, sub, super);
    for (size_t i = 0; i < sub->arity; i++)
        if (!subtype(s, sub->args[i], super->args[i])) return false;
    return true;
}

bool type_subtype(Typer *t, const Env *env, Type *sub, Type *super, Clash *clash) {
    Subtyper subtyper = {.unifier = {.typer = t, .env = env, .clash = clash}};
    subtype(&subtyper, sub, super);
    for (size_t i = 0; i < subtyper.equalities.len; i++) {
        Equality wanted = subtyper.equalities.at[i];
        Unifier unifier = {.typer = t, .env = env, .clash = clash, .binders = wanted.binders};
        if (!unify(&unifier, wanted.types.actual, wanted.types.expected))
            return unifier_fail_within(&subtyper.unifier, sub, super);
    }
    return true;
}

// ---- Guessing: closed rows open up, so that `[ `A | `B ]` becomes `[< `A | `B ]`, and a
// class c becomes #c.

// A guess looks through only so many abbreviations and rows, as OCaml's does. An even budget is
// spent by the next abbreviation, and an odd one by the next row.
enum { ENLARGE_BUDGET = 4 };

typedef struct Visit Visit;
struct Visit {
    const Type *type;
    const Visit *outer;
    Type *opened; // If set, `type` is the variable for self in a class, which has become this.
};

typedef struct {
    Typer *typer;
    const Env *env;
    const Visit *visits;
    int budget;
    bool is_positive;
} Guess;

// Each returns `type` itself if it has nothing to change.
static Type *enlarge(Guess guess, Type *type);

static Guess flipped(Guess guess) {
    guess.is_positive = !guess.is_positive;
    return guess;
}

static Type *enlarge_row(Guess guess, Type *type) {
    Typer *t = guess.typer;
    Row row = row_of(t->arena, type);
    if (guess.budget == 0 || !row_is_static(&row)) return type;
    guess.budget -= guess.budget % 2;
    if (guess.budget < ENLARGE_BUDGET / 2) guess.budget = 0;
    RowEntryVec entries = row_live_entries(t, row.entries, false);
    for (size_t i = 0; i < entries.len; i++) {
        const RowField *field = entries.at[i].field;
        Type *arg = field->args.len > 0 ? enlarge(guess, field->args.at[0]) : NULL;
        RowField *present = row_field_present(t, arg);
        entries.at[i].field =
            guess.is_positive ? row_field_either(t, !arg, present->args, false) : present;
    }
    return type_new_variant(
        t, (Row){.entries = entries, .more = type_new_var(t), .is_closed = guess.is_positive});
}

static Type *enlarge_arg(Guess guess, const Type *type, const TypeDecl *decl, size_t i) {
    if (type->kind == TYPE_ARROW) return enlarge(i == 0 ? flipped(guess) : guess, type->args[i]);
    if (!decl) return enlarge(guess, type->args[i]);
    bool is_positive = decl->variance[i] & VARIANCE_MAY_POS;
    bool is_negative = decl->variance[i] & VARIANCE_MAY_NEG;
    if (is_positive && is_negative) return type_arg(type, i);
    if (!is_positive && !is_negative) return type_new_var(guess.typer);
    return enlarge(is_positive ? guess : flipped(guess), type->args[i]);
}

static Type *enlarge_args(Guess guess, Type *type, const TypeDecl *decl) {
    Typer *t = guess.typer;
    Type **args = NEW(t->arena, Type *, type->arity);
    bool is_changed = false;
    for (size_t i = 0; i < type->arity; i++) {
        args[i] = enlarge_arg(guess, type, decl, i);
        is_changed |= args[i] != type_arg(type, i);
    }
    if (!is_changed) return type;
    if (type->kind == TYPE_ARROW) return type_new_arrow(t, type->label, args[0], args[1]);
    if (type->kind == TYPE_TUPLE) return type_new_tuple(t, args, type->arity);
    return type_new_constr(t, type->path, args, type->arity);
}

static MethodVec enlarge_methods(Guess guess, MethodVec methods, bool *is_changed) {
    guess.budget -= guess.budget % 2;
    for (size_t i = 0; i < methods.len; i++) {
        Type *poly = methods.at[i].type;
        Type *body = enlarge(guess, poly->args[0]);
        if (body == type_arg(poly, 0)) continue;
        methods.at[i].type = type_new_poly(guess.typer, body, poly->args + 1, poly->arity - 1);
        *is_changed = true;
    }
    return methods;
}

static Type *enlarge_object(Guess guess, Type *type) {
    Typer *t = guess.typer;
    ObjectRow row = object_row(t->arena, type);
    if (row.rest->kind != TYPE_NIL) return type;
    bool is_changed = guess.is_positive;
    MethodVec methods = enlarge_methods(guess, row.methods, &is_changed);
    if (!is_changed) return type;
    return type_new_object(t, methods, guess.is_positive ? type_new_var(t) : row.rest);
}

// #c, if `type` is that of the objects of a class c. Otherwise NULL.
static Type *open_class_of(Guess guess, Type *type) {
    Typer *t = guess.typer;
    Symbol name = open_class_name(t, type->path->name);
    Path *path = type->path->kind == PATH_DOT ? path_dot(t->arena, type->path->parent, name)
                                              : env_probe(t, guess.env, NAMESPACE_TYPE, name);
    const TypeDecl *decl = path ? env_find_type(t, guess.env, path) : NULL;
    if (!decl || !decl->manifest || decl->params.len != type->arity + 1) return NULL;
    if (path->scope != type->path->scope || type_repr(decl->manifest)->level != LEVEL_GENERIC)
        return NULL;
    TypeVec args = {0};
    for (size_t i = 0; i < type->arity; i++) VEC_PUSH(t->arena, &args, type->args[i]);
    VEC_PUSH(t->arena, &args, type_new_var(t));
    Type *open = type_new_constr(t, path, args.at, args.len);
    Type *self = type_expand_once(t, guess.env, open, false);
    for (size_t i = 0; self && i < type->arity; i++)
        if (type_contains(t, type->args[i], VEC_LAST(&args))) return NULL;
    return self && self->kind == TYPE_OBJECT && type_is_var(object_rest(self)) ? open : NULL;
}

// Where a method gives self, the subtype's may give the subtype. Where it takes self, it must take
// any object of the class.
static Type *enlarge_class(Guess guess, Type *type, Type *open) {
    Typer *t = guess.typer;
    Type *self = type_expand_once(t, guess.env, open, false);
    MethodVec methods = object_row(t->arena, self).methods;
    if (!type_contains(t, self->args[0], self)) {
        bool is_changed = false;
        methods = enlarge_methods(guess, methods, &is_changed);
        return is_changed ? type_new_object(t, methods, type_new_var(t)) : open;
    }
    type_replace(t, self, &(Type){.kind = TYPE_VAR});
    Visit visit = {self, guess.visits, type_new(t, TYPE_OBJECT, t->types.level, 1)};
    guess.visits = &visit;
    methods = enlarge_methods(guess, methods, &(bool){false});
    visit.opened->args[0] = type_new_methods(t, methods, type_new_var(t), t->types.level);
    type_link(t, self, type);
    return visit.opened;
}

static Type *enlarge(Guess guess, Type *type) {
    type = type_repr(type);
    for (const Visit *visit = guess.visits; visit; visit = visit->outer)
        if (visit->type == type) return visit->opened && guess.is_positive ? visit->opened : type;
    Visit visit = {type, guess.visits, NULL};
    guess.visits = &visit;
    if (type->kind == TYPE_OBJECT) return enlarge_object(guess, type);
    if (type->kind == TYPE_VARIANT) return enlarge_row(guess, type);
    if (type->kind == TYPE_ARROW || type->kind == TYPE_TUPLE)
        return enlarge_args(guess, type, NULL);
    if (type->kind != TYPE_CONSTR) return type;

    Type *expansion =
        guess.budget > 0 ? type_expand_once(guess.typer, guess.env, type, false) : NULL;
    if (expansion) {
        if (guess.budget % 2 == 0) guess.budget--;
        bool may_open = guess.is_positive && expansion->kind == TYPE_OBJECT &&
                        object_rest(expansion)->kind == TYPE_NIL;
        Type *open = may_open ? open_class_of(guess, type) : NULL;
        if (open) return enlarge_class(guess, type, open);
        Type *enlarged = enlarge(guess, expansion);
        return enlarged == expansion ? type : enlarged;
    }
    const TypeDecl *decl = env_find_type(guess.typer, guess.env, type->path);
    return decl ? enlarge_args(guess, type, decl) : type;
}

Type *type_enlarge(Typer *t, const Env *env, Type *type) {
    Guess guess = {.typer = t, .env = env, .budget = ENLARGE_BUDGET, .is_positive = true};
    return enlarge(guess, type);
}
