// unify.c: unification, with the occurs check and the upkeep of levels.
#include "typing/env/env.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/package_type.h"
#include "typing/unify/unifier.h"

bool unifier_fail(Unifier *u, Clash reason) {
    if (u->clash) *u->clash = reason;
    return false;
}

bool unifier_fail_within(Unifier *u, Type *actual, Type *expected) {
    if (u->clash) VEC_PUSH(u->typer->arena, &u->clash->trace, ((TypePair){actual, expected}));
    return false;
}

bool unifier_assume(Unifier *u, const Type *a, const Type *b) {
    MapValue *slot = map_slot(u->typer->arena, &u->assumed, map_pair(a->id, b->id));
    return slot->number++ > 0;
}

static bool are_written_alike(const Type *a, const Type *b) {
    if (a->kind != TYPE_CONSTR || !type_heads_agree(a, b)) return false;
    for (size_t i = 0; i < a->arity; i++)
        if (type_arg(a, i) != type_arg(b, i)) return false;
    return true;
}

static uint64_t hash_written(uint64_t hash, const Type *constr) {
    hash = map_hash_mix(hash, map_address(constr->path));
    for (size_t i = 0; i < constr->arity; i++) hash = map_hash_mix(hash, type_arg(constr, i)->id);
    return hash;
}

bool unifier_assume_classes(Unifier *u, Type *a, Type *b) {
    if (a->kind != TYPE_CONSTR || b->kind != TYPE_CONSTR) return false;
    Arena *arena = u->typer->arena;
    MapValue *slot = map_slot(arena, &u->assumed_classes, hash_written(hash_written(0, a), b));
    const TypePair *met = slot->pointer;
    if (met)
        return are_written_alike(type_repr(met->actual), a) &&
               are_written_alike(type_repr(met->expected), b);
    slot->pointer = arena_copy(arena, &(TypePair){a, b}, 1, sizeof(TypePair));
    return false;
}

// ---- Levels

static bool lower_children(Unifier *u, Type *type, int32_t level) {
    int32_t before = type->level;
    type_set_level(u->typer, type, level);
    if (type->arity == 0 && type->kind != TYPE_VARIANT) return true;
    for (TypeIter it = type_iter(u->typer, type); type_next(&it);) {
        if (it.child->level <= level || unify_lower(u, it.child, level)) continue;
        type_set_level(u->typer, type, before);
        return false;
    }
    return true;
}

// Whether an argument above `level` is one that the abbreviation discards, and so may stay there.
static bool has_young_phantom(Unifier *u, const Type *type, int32_t level) {
    const TypeDecl *decl = NULL;
    for (size_t i = 0; i < type->arity; i++) {
        if (type_arg(type, i)->level <= level) continue;
        if (!decl) decl = env_find_type(u->typer, u->env, type->path);
        if (!decl || decl->kind != DECL_ABSTRACT || !type_decl_is_transparent(decl)) return false;
        if (!decl->variance[i] && type_repr(decl->manifest)->level == LEVEL_GENERIC) return true;
    }
    return false;
}

static bool lower_constr(Unifier *u, Type *type, int32_t level) {
    bool is_in_scope = type->path->scope <= level;
    if (is_in_scope && !has_young_phantom(u, type, level) && lower_children(u, type, level))
        return true;
    Type *expansion = type_expand_once(u->typer, u->env, type, false);
    if (!expansion && is_in_scope) return false;
    if (!expansion) return unifier_fail(u, (Clash){.kind = CLASH_ESCAPE, .path = type->path});
    if (expansion->scope > level)
        return unifier_fail(u, (Clash){.kind = CLASH_AMBIGUOUS, .culprit = type});
    type_link(u->typer, type, expansion);
    return unify_lower(u, expansion, level);
}

static bool bring_package_into_scope(Unifier *u, Type *type, int32_t level) {
    Typer *t = u->typer;
    Package *package = arena_copy(t->arena, type->package, 1, sizeof *package);
    package->path = env_normalize_module_type(t, u->env, package->path);
    if (package->path->scope > level)
        return unifier_fail(u, (Clash){.kind = CLASH_ESCAPE, .path = package->path});
    Type contents = *type;
    contents.package = package;
    type_replace(t, type, &contents);
    return true;
}

bool unify_lower(Unifier *u, Type *type, int32_t level) {
    type = type_repr(type);
    if (type->level <= level) return true;
    if (type->scope > level)
        return unifier_fail(u, (Clash){.kind = CLASH_AMBIGUOUS, .culprit = type});
    if (type->kind == TYPE_CONSTR) return lower_constr(u, type, level);
    if (type->kind == TYPE_PACKAGE && type->package->path->scope > level &&
        !bring_package_into_scope(u, type, level))
        return false;
    if (type->kind == TYPE_VARIANT) {
        Row row = row_of(u->typer->arena, type);
        if (row.name && row.name->scope > level) {
            row.name = NULL;
            row.name_args = (TypeVec){0};
            type_set_row(u->typer, type, row);
        }
    }
    return lower_children(u, type, level);
}

bool unify_raise_scope(Unifier *u, Type *type, int32_t scope) {
    type = type_repr(type);
    if (type->scope >= scope) return true;
    if (type->level < scope)
        return unifier_fail(u, (Clash){.kind = CLASH_AMBIGUOUS, .culprit = type});
    type_set_scope(u->typer, type, scope);
    return true;
}

// ---- Variables

// A type may recur through a row or an object. No node below the variable's level can hold it.
static bool occurs(Unifier *u, const Type *var, Type *type, uint32_t mark) {
    if (type == var) return true;
    if (type->kind == TYPE_OBJECT || type->kind == TYPE_METHOD) return false;
    if (type->arity == 0 || type->level < var->level || type->mark == mark) return false;
    type->mark = mark;
    for (size_t i = 0; i < type->arity; i++) {
        if (!occurs(u, var, type_arg(type, i), mark)) continue;
        Type *expansion = type_expand_once(u->typer, u->env, type, false);
        if (expansion && !occurs(u, var, expansion, mark)) return false;
        type->mark = 0;
        return true;
    }
    return false;
}

bool unify_bind(Unifier *u, Type *var, Type *type) {
    if (type->arity > 0 && typer_language(u->typer)->has_recursive_types) {
        if (type_expand_head(u->typer, u->env, type) == var) return true;
    } else if (type->arity > 0 && occurs(u, var, type, type_new_mark(u->typer))) {
        if (u->is_speculative || type_expand_head(u->typer, u->env, type) == var) return true;
        return unifier_fail(u, (Clash){.kind = CLASH_OCCURS, .culprit = var, .within = type});
    }
    if (u->binders && !univars_stay_bound(u, type)) return false;
    if (!unify_lower(u, type, var->level) || !unify_raise_scope(u, type, var->scope)) return false;
    type_link(u->typer, var, type);
    return true;
}

// ---- Structure

bool type_heads_agree(const Type *a, const Type *b) {
    if (a->kind != b->kind) return false;
    if (a->kind == TYPE_PACKAGE) return true;
    if (a->arity != b->arity) return false;
    if (a->kind == TYPE_ARROW)
        return a->label.kind == b->label.kind && sym_eq(a->label.name, b->label.name);
    return a->kind != TYPE_CONSTR || a->path == b->path;
}

bool labels_agree(const Typer *t, AstLabel a, AstLabel b) {
    if (a.kind == b.kind && sym_eq(a.name, b.name)) return true;
    return a.kind != AST_LABEL_OPTIONAL && b.kind != AST_LABEL_OPTIONAL &&
           typer_language(t)->ignores_labels;
}

bool unifier_heads_agree(const Unifier *u, const Type *a, const Type *b) {
    bool are_arrows = a->kind == TYPE_ARROW && b->kind == TYPE_ARROW;
    return are_arrows ? labels_agree(u->typer, a->label, b->label) : type_heads_agree(a, b);
}

static Type *package_constraint(Unifier *u, Type *package, Symbol name) {
    SymbolVec names = package->package->names;
    for (size_t i = 0; i < names.len; i++)
        if (sym_eq(names.at[i], name)) return package->args[i];
    return package_manifest(u->typer, u->env, package->package->path, name);
}

bool relate_packages(Unifier *u, Type *a, Type *b, bool (*relate)(Unifier *, Type *, Type *)) {
    Typer *t = u->typer;
    const Package *sides[] = {a->package, b->package};
    for (size_t side = 0; side < COUNT_OF(sides); side++) {
        for (size_t i = 0; i < sides[side]->names.len; i++) {
            Type *left = package_constraint(u, a, sides[side]->names.at[i]);
            Type *right = package_constraint(u, b, sides[side]->names.at[i]);
            if (!left || !right) return unifier_fail(u, (Clash){0});
            if (!relate(u, left, right)) return false;
        }
    }
    if (env_normalize_module_type(t, u->env, sides[0]->path) ==
        env_normalize_module_type(t, u->env, sides[1]->path))
        return true;
    return (t->seam->package_is_subtype(t, u->env, a, b) &&
            t->seam->package_is_subtype(t, u->env, b, a)) ||
           unifier_fail(u, (Clash){0});
}

bool unify_args(Unifier *u, const Type *actual, const Type *expected) {
    for (size_t i = 0; i < actual->arity; i++)
        if (!unify(u, actual->args[i], expected->args[i])) return false;
    return true;
}

static void confirm_arrow(Typer *t, Type *arrow) {
    Type contents = *arrow;
    contents.is_guessed = false;
    type_replace(t, arrow, &contents);
}

bool unify_structure(Unifier *u, Type *actual, Type *expected) {
    if (actual->kind == TYPE_POLY && expected->kind == TYPE_POLY)
        return relate_polys(u, actual, expected, unify);
    if (!unifier_heads_agree(u, actual, expected)) return unifier_fail(u, (Clash){0});
    if (actual->kind == TYPE_UNIVAR)
        return univars_correspond(u, actual, expected) || unifier_fail(u, (Clash){0});
    if (are_objects(actual, expected)) return unify_objects(u, actual, expected);
    if (actual->kind == TYPE_VARIANT) return unify_rows(u, actual, expected);
    if (actual->kind == TYPE_PACKAGE) return relate_packages(u, actual, expected, unify);
    if (actual->kind == TYPE_ARROW && actual->is_guessed != expected->is_guessed)
        confirm_arrow(u->typer, actual->is_guessed ? actual : expected);
    return unify_args(u, actual, expected);
}

// A type as it was given, and with its head expanded.
typedef struct {
    Type *written, *head;
} Side;

// Links two equal types. An abbreviation survives, for the sake of messages; failing that the older
// node does, so that the type of a name that is used often does not grow a chain of links.
static void merge(Unifier *u, Side a, Side b) {
    Typer *t = u->typer;
    bool b_survives = b.written != b.head || (a.written == a.head && b.head->id < a.head->id);
    if (type_is_open_class(b.written) && a.written != a.head) b_survives = false; // It says less.
    Side survivor = b_survives ? b : a;
    Type *from = type_repr(b_survives ? a.head : b.head);
    Type *to = type_repr(survivor.written);
    if (from == type_repr(survivor.head) || (from->kind == TYPE_OBJECT && from->is_pinned)) return;
    // Within a recursive type, the two may have been merged already, the other way round.
    bool may_recur = from->kind == TYPE_CONSTR || type_repr(survivor.head) != survivor.head;
    if (may_recur && type_expand_head(t, u->env, from) == type_expand_head(t, u->env, to)) return;
    bool would_loop = to != survivor.head && to->arity > 0 && type_contains(t, to, from);
    if (would_loop) to = type_repr(survivor.head);
    if (to->level > from->level) return;
    type_link(t, from, to);
    Type *named = type_repr(b_survives ? a.written : b.written);
    if (type_is_open_class(named) && !type_is_open_class(to) && to->arity == 0)
        type_link(t, named, to);
}

// A node that is older than an equation is shared with code where the equation does not hold.
static bool expand_side(Unifier *u, Type *type, Side *side) {
    *side = (Side){type, type};
    if (type->kind != TYPE_CONSTR) return true;
    side->head = type_expand_head(u->typer, u->env, type);
    return side->head->scope <= type->level ||
           unifier_fail(u, (Clash){.kind = CLASH_AMBIGUOUS, .culprit = type});
}

static bool agree_on_levels(Unifier *u, Side a, Side b) {
    int32_t level = MIN(a.head->level, b.head->level);
    int32_t scope = MAX(a.head->scope, b.head->scope);
    return unify_lower(u, a.written, level) && unify_lower(u, b.written, level) &&
           unify_raise_scope(u, a.written, scope) && unify_raise_scope(u, b.written, scope);
}

static bool unify_expanded(Unifier *u, Type *actual, Type *expected) {
    Side a;
    Side b;
    if (!expand_side(u, actual, &a) || !expand_side(u, expected, &b)) return false;
    a.head = type_repr(a.head);
    if (!agree_on_levels(u, a, b)) return false;
    a = (Side){type_repr(a.written), type_repr(a.head)};
    b = (Side){type_repr(b.written), type_repr(b.head)};
    if (a.head == b.head) return true;
    if (a.head->kind == TYPE_VAR) return unify_bind(u, a.head, b.written);
    if (b.head->kind == TYPE_VAR) return unify_bind(u, b.head, a.written);
    if (u->mode != UNIFY_EXPRESSION)
        return unifier_assume(u, a.head, b.head) || unify_refining(u, a.head, b.head);

    // Only where a cycle must pass can the same pair come round again.
    bool may_recur = a.head->kind == TYPE_VARIANT || a.head->kind == TYPE_OBJECT ||
                     u->typer->language.has_recursive_types;
    if (may_recur && unifier_assume(u, a.head, b.head)) return true;
    if (are_objects(a.head, b.head) && unifier_assume_classes(u, a.written, b.written)) return true;
    if (!unify_structure(u, a.head, b.head)) return false;
    if (!u->binders) merge(u, a, b); // Each side must keep its own univars.
    return true;
}

static bool unify_leaves(Unifier *u, Type *a, Type *b) {
    Type *younger = a->id > b->id ? a : b;
    Type *older = younger == a ? b : a;
    if (younger->kind == TYPE_VAR && younger->name.id && younger->level < older->level)
        type_set_name(u->typer, older, younger->name);
    if (!unify_lower(u, older, younger->level) || !unify_raise_scope(u, older, younger->scope))
        return false;
    // What the older has expanded to may since have been merged with a type that leads to this one.
    if (younger->kind == TYPE_CONSTR && younger->expansion && younger->expansion->origin == younger)
        return unify_lower(u, younger, older->level) && unify_raise_scope(u, younger, older->scope);
    type_link(u->typer, younger, older);
    return true;
}

// The scope of the equation on a locally abstract type: 0 for none, and -1 for any other type.
static int32_t equation_scope(Unifier *u, const Type *type) {
    if (type->kind != TYPE_CONSTR || type->arity > 0) return -1;
    const TypeDecl *decl = env_find_type(u->typer, u->env, type->path);
    return decl && decl->is_newtype ? decl->expansion_scope : -1;
}

// As far as the head expands without a local equation.
static Type *expand_without_equations(Unifier *u, Type *type) {
    while (type->kind == TYPE_CONSTR) {
        const TypeDecl *decl = env_find_type(u->typer, u->env, type->path);
        Type *next = decl && decl->expansion_scope == 0
                         ? type_expand_once(u->typer, u->env, type, false)
                         : NULL;
        if (!next) break;
        type = next;
    }
    return type;
}

// Two names for one abstract type are equal whatever equation it has, so neither becomes ambiguous.
static bool are_synonyms(Unifier *u, Type *a, Type *b) {
    if (a->kind != TYPE_CONSTR || b->kind != TYPE_CONSTR ||
        !language_allows(typer_language(u->typer), RELEASE_4_14))
        return false;
    a = expand_without_equations(u, a);
    b = expand_without_equations(u, b);
    return equation_scope(u, a) > 0 && type_heads_agree(a, b);
}

// Between two locally abstract types, the younger equation is tried last: if the types meet
// without it, they stay equal outside its scope.
static bool unify_under_equations(Unifier *u, Type *actual, Type *expected) {
    int32_t actual_scope = equation_scope(u, actual);
    int32_t expected_scope = equation_scope(u, expected);
    if (actual_scope < 0 || expected_scope < 0) {
        if (!are_synonyms(u, actual, expected)) return unify_expanded(u, actual, expected);
        return unify(u, expand_without_equations(u, actual), expand_without_equations(u, expected));
    }
    Type *first = actual_scope > expected_scope ? expected : actual;
    bool may_expand = MIN(actual_scope, expected_scope) <= first->level;
    Type *expansion = may_expand ? type_expand_once(u->typer, u->env, first, false) : NULL;
    if (!expansion) return unify_expanded(u, actual, expected);
    return first == actual ? unify(u, expansion, expected) : unify(u, actual, expansion);
}

static bool unify_nodes(Unifier *u, Type *actual, Type *expected) {
    if (actual->kind == TYPE_VAR)
        return expected->kind == TYPE_VAR ? unify_leaves(u, actual, expected)
                                          : unify_bind(u, actual, expected);
    if (expected->kind == TYPE_VAR) return unify_bind(u, expected, actual);
    if (are_written_alike(actual, expected)) return unify_leaves(u, actual, expected);
    return env_has_local_equations(u->env) ? unify_under_equations(u, actual, expected)
                                           : unify_expanded(u, actual, expected);
}

bool unify(Unifier *u, Type *actual, Type *expected) {
    actual = type_repr(actual);
    expected = type_repr(expected);
    return actual == expected || unify_nodes(u, actual, expected) ||
           unifier_fail_within(u, actual, expected);
}

bool type_unify(Typer *t, const Env *env, Type *actual, Type *expected, Clash *clash) {
    Unifier unifier = {.typer = t, .env = env, .clash = clash};
    return unify(&unifier, actual, expected);
}

bool type_try_unify(Typer *t, const Env *env, Type *actual, Type *expected) {
    Snapshot snapshot = type_snapshot(t);
    bool unifies = type_unify(t, env, actual, expected, NULL);
    if (unifies)
        type_commit(t, snapshot);
    else
        type_backtrack(t, snapshot);
    return unifies;
}

bool type_lower_to(Typer *t, const Env *env, Type *type, int32_t level, Clash *clash) {
    Unifier unifier = {.typer = t, .env = env, .clash = clash};
    return unify_lower(&unifier, type, level) || unifier_fail_within(&unifier, type, type);
}

bool type_can_leave(Typer *t, const Env *env, Type *type, int32_t level, Clash *clash) {
    Snapshot snapshot = type_snapshot(t);
    bool can_leave = type_lower_to(t, env, type, level, clash);
    type_backtrack(t, snapshot);
    return can_leave;
}
