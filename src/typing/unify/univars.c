// univars.c: relating polymorphic types (Garrigue and Rémy 1999). Their bodies are related, with
// the univars paired off as they meet, and no variable may come to hold one outside its binder.
#include "typing/types/object_type.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/unifier.h"

struct Binders {
    const Type *left, *right;
    VEC(TypePair) paired;
    Binders *outer;
};

static bool pair_off(Unifier *u, Binders *binders, Type *left, Type *right) {
    for (size_t i = 0; i < binders->paired.len; i++) {
        TypePair pair = binders->paired.at[i];
        if (pair.actual == left || pair.expected == right)
            return pair.actual == left && pair.expected == right;
    }
    VEC_PUSH(u->typer->arena, &binders->paired, ((TypePair){left, right}));
    return true;
}

// Subtyping swaps the sides under an arrow, so either order may occur.
bool univars_correspond(Unifier *u, Type *a, Type *b) {
    for (Binders *at = u->binders; at; at = at->outer) {
        if (poly_binds(at->left, a) && poly_binds(at->right, b)) return pair_off(u, at, a, b);
        if (poly_binds(at->left, b) && poly_binds(at->right, a)) return pair_off(u, at, b, a);
        if (poly_binds(at->left, a) || poly_binds(at->right, b)) return false;
    }
    return a == b;
}

static bool occurs_free(Unifier *u, const Type *univar, Type *type, uint32_t mark) {
    if (type == univar) return true;
    if (type->mark == mark || poly_binds(type, univar)) return false;
    type->mark = mark;
    for (TypeIter it = type_iter(u->typer, type); type_next(&it);) {
        if (!occurs_free(u, univar, it.child, mark)) continue;
        Type *expansion = type_expand_once(u->typer, u->env, type, false);
        if (expansion && !occurs_free(u, univar, expansion, mark)) return false;
        type->mark = 0;
        return true;
    }
    return false;
}

static Type *free_univar(Unifier *u, const Type *poly, Type *type) {
    for (size_t i = 1; i < poly->arity; i++)
        if (occurs_free(u, type_arg(poly, i), type, type_new_mark(u->typer)))
            return type_arg(poly, i);
    return NULL;
}

bool univars_stay_bound(Unifier *u, Type *type) {
    for (const Binders *at = u->binders; at; at = at->outer) {
        Type *univar = free_univar(u, at->left, type_repr(type));
        if (!univar) univar = free_univar(u, at->right, type_repr(type));
        if (univar) return unifier_fail(u, (Clash){.kind = CLASH_UNIVAR, .culprit = univar});
    }
    return true;
}

// A type that comes round again binds its univars anew, so the other must be done with their
// partners.
static bool outlives_partner(Unifier *u, Type *a, Type *b) {
    for (const Binders *at = u->binders; at; at = at->outer)
        if ((at->left == a && free_univar(u, at->right, b)) ||
            (at->right == b && free_univar(u, at->left, a)))
            return true;
    return false;
}

bool relate_polys(Unifier *u, Type *a, Type *b, bool (*relate)(Unifier *, Type *, Type *)) {
    if (a->arity == 1 && b->arity == 1) return relate(u, a->args[0], b->args[0]);
    if (outlives_partner(u, a, b)) return unifier_fail(u, (Clash){0});
    Binders *outer = u->binders;
    u->binders = NEW(u->typer->arena, Binders, 1);
    *u->binders = (Binders){.left = a, .right = b, .outer = outer};
    bool holds = relate(u, a->args[0], b->args[0]);
    u->binders = outer;
    return holds;
}
