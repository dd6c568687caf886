// subtype.c: the subtyping that (e : sub :> super) checks, and the guess that (e :> super) makes.
#include "typing/env/env.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/unifier.h"

// ---- Checking

// Unification waits until the walk is over, so that the order of the walk does not matter.
typedef struct {
    Unifier unifier;
    VEC(TypePair) equalities;
} Subtyper;

static bool subtype(Subtyper *s, Type *sub, Type *super);

static bool require_equal(Subtyper *s, Type *sub, Type *super) {
    VEC_PUSH(s->unifier.typer->arena, &s->equalities, ((TypePair){sub, super}));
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
        (is_same_row ? a.more == b.more && a.is_closed == b.is_closed : a.is_closed);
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
    bool heads_agree = type_heads_agree(sub, super);
    if (heads_agree && sub->kind == TYPE_CONSTR && sub->arity == 0) return true;

    Type *expansion = type_expand_once(t, u->env, sub, false);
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
        TypePair pair = subtyper.equalities.at[i];
        if (!type_unify(t, env, pair.actual, pair.expected, clash))
            return unifier_fail_within(&subtyper.unifier, sub, super);
    }
    return true;
}

// ---- Guessing: closed rows open up, so that `[ `A | `B ]` becomes `[< `A | `B ]`.

// A guess looks through only so many abbreviations and rows, as OCaml's does. An even budget is
// spent by the next abbreviation, and an odd one by the next row.
enum { ENLARGE_BUDGET = 4 };

typedef struct Visit Visit;
struct Visit {
    const Type *type;
    const Visit *outer;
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

static Type *enlarge(Guess guess, Type *type) {
    type = type_repr(type);
    for (const Visit *visit = guess.visits; visit; visit = visit->outer)
        if (visit->type == type) return type;
    Visit visit = {type, guess.visits};
    guess.visits = &visit;
    if (type->kind == TYPE_VARIANT) return enlarge_row(guess, type);
    if (type->kind == TYPE_ARROW || type->kind == TYPE_TUPLE)
        return enlarge_args(guess, type, NULL);
    if (type->kind != TYPE_CONSTR) return type;

    Type *expansion =
        guess.budget > 0 ? type_expand_once(guess.typer, guess.env, type, false) : NULL;
    if (expansion) {
        if (guess.budget % 2 == 0) guess.budget--;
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
