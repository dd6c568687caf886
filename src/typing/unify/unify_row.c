// unify_row.c: unification of polymorphic variants. Each row's variable is bound to the tags that
// only the other has, followed by a variable that both share.
#include "typing/types/typer.h"
#include "typing/unify/unifier.h"

typedef struct {
    Row row;
    bool is_fixed, is_actual;
    RowEntryVec own; // The tags that the other row does not list.
} RowSide;

static bool fail_on_tag(Unifier *u, ClashKind kind, Symbol tag, const RowSide *culprit) {
    return unifier_fail(u, (Clash){.kind = kind, .tag = tag, .blames_actual = culprit->is_actual});
}

// ---- Fields

static bool unify_with_each(Unifier *u, Type *type, TypeVec others, bool others_are_actual) {
    for (size_t i = 0; i < others.len; i++)
        if (!(others_are_actual ? unify(u, others.at[i], type) : unify(u, type, others.at[i])))
            return false;
    return true;
}

static bool lower_each(Unifier *u, TypeVec types, int32_t level) {
    for (size_t i = 0; i < types.len; i++)
        if (!unify_lower(u, types.at[i], level)) return false;
    return true;
}

static void add_conjuncts(Unifier *u, TypeVec *conjuncts, TypeVec types) {
    for (size_t i = 0; i < types.len; i++) {
        size_t k = 0;
        while (k < conjuncts->len &&
               !types_equal(u->typer, u->env, false, &conjuncts->at[k], &types.at[i], 1))
            k++;
        if (k == conjuncts->len) VEC_PUSH(u->typer->arena, conjuncts, types.at[i]);
    }
}

static bool unify_fields(Unifier *u, RowPair pair, const RowSide *left, const RowSide *right);

static bool holds_univar(Unifier *u, TypeVec types) {
    for (size_t i = 0; i < types.len; i++)
        if (!univars_stay_bound(u, types.at[i])) return true;
    return false;
}

static bool unify_undecided(Unifier *u, RowPair pair, const RowSide *left, const RowSide *right) {
    Typer *t = u->typer;
    RowField *a = pair.left;
    RowField *b = pair.right;
    if (a->fate == b->fate) return true;
    bool is_constant = a->is_constant || b->is_constant;
    bool is_matched = a->is_matched || b->is_matched;
    bool is_fixed = left->is_fixed || right->is_fixed;
    if (is_fixed && !is_constant && a->args.len == b->args.len) {
        for (size_t i = 0; i < a->args.len; i++)
            if (!unify(u, a->args.at[i], b->args.at[i])) return false;
    } else if ((is_matched || is_fixed || holds_univar(u, a->args) || holds_univar(u, b->args)) &&
               a->args.len + b->args.len > 0) {
        // A pattern needs one type for the argument, not a conjunction, which also mixes binders.
        if (is_constant) return fail_on_tag(u, CLASH_TAG_TYPES, pair.tag, left);
        Type *first = a->args.len > 0 ? a->args.at[0] : b->args.at[0];
        if (!unify_with_each(u, first, a->args, true) || !unify_with_each(u, first, b->args, false))
            return false;
    }
    if (a->fate->field || b->fate->field) return unify_fields(u, pair, left, right);

    TypeVec conjuncts = {0};
    add_conjuncts(u, &conjuncts, a->args);
    add_conjuncts(u, &conjuncts, b->args);
    RowField *both = row_field_either(t, is_constant, conjuncts, is_matched);
    row_field_set(t, a, both);
    row_field_set(t, b, both);
    return lower_each(u, conjuncts, row_more(left->row.more)->level);
}

// `either` belongs to `side`, and the other row has `decided` for the same tag.
static bool decide(Unifier *u, Symbol tag, RowField *either, RowField *decided,
                   const RowSide *side) {
    bool fits = decided->kind == FIELD_ABSENT ? !either->is_matched
                : decided->args.len > 0       ? !either->is_constant
                                              : either->is_constant && either->args.len == 0;
    if (!fits) return fail_on_tag(u, CLASH_TAG_TYPES, tag, side);
    if (side->is_fixed) return fail_on_tag(u, CLASH_FIXED_ROW, tag, side);
    row_field_set(u->typer, either, decided);
    if (decided->args.len == 0) return true;
    if (lower_each(u, decided->args, type_repr(side->row.more)->level) &&
        unify_with_each(u, decided->args.at[0], either->args, side->is_actual))
        return true;
    row_field_set(u->typer, either, NULL);
    return false;
}

static bool unify_fields(Unifier *u, RowPair pair, const RowSide *left, const RowSide *right) {
    RowField *a = pair.left = row_field_repr(pair.left);
    RowField *b = pair.right = row_field_repr(pair.right);
    if (a == b) return true;
    if (a->kind == FIELD_EITHER && b->kind == FIELD_EITHER)
        return unify_undecided(u, pair, left, right);
    if (a->kind == FIELD_EITHER) return decide(u, pair.tag, a, b, left);
    if (b->kind == FIELD_EITHER) return decide(u, pair.tag, b, a, right);
    if (a->kind != b->kind)
        return fail_on_tag(u, CLASH_TAG_MISSING, pair.tag, a->kind == FIELD_ABSENT ? left : right);
    if (a->args.len != b->args.len) return fail_on_tag(u, CLASH_TAG_TYPES, pair.tag, left);
    return a->args.len == 0 || unify(u, a->args.at[0], b->args.at[0]);
}

// ---- Rows

static bool all_absent(RowEntryVec entries) {
    for (size_t i = 0; i < entries.len; i++)
        if (entries.at[i].field->kind != FIELD_ABSENT) return false;
    return true;
}

static bool have_no_common_tag(const RowSide *a, const RowSide *b, const RowMerge *merge) {
    if (!a->row.is_closed && !b->row.is_closed) return false;
    if (!b->row.is_closed && !all_absent(a->own)) return false;
    if (!a->row.is_closed && !all_absent(b->own)) return false;
    for (size_t i = 0; i < merge->shared.len; i++) {
        RowPair pair = merge->shared.at[i];
        if (pair.left->kind != FIELD_ABSENT && pair.right->kind != FIELD_ABSENT) return false;
    }
    return a->row.entries.len + b->row.entries.len > 0;
}

// Whether the abbreviation of `side` still stands for all the tags of the result.
static bool keeps_name(const RowSide *side, const RowSide *other, const RowMerge *merge) {
    if (!side->row.name || !(side->row.is_closed || all_absent(other->own))) return false;
    if (!other->row.is_closed) return true;
    for (size_t i = 0; i < merge->shared.len; i++) {
        RowPair pair = merge->shared.at[i];
        const RowField *mine = side->is_actual ? pair.left : pair.right;
        const RowField *theirs = side->is_actual ? pair.right : pair.left;
        if (mine->kind != FIELD_ABSENT && theirs->kind == FIELD_ABSENT) return false;
    }
    return all_absent(side->own);
}

static bool check_hashes(Unifier *u, RowEntryVec left, RowEntryVec right) {
    RowEntryVec fewer = left.len < right.len ? left : right;
    RowEntryVec more = left.len < right.len ? right : left;
    if (fewer.len == 0 || !u->typer->has_tag_collision) return true;
    Map tags = {0};
    for (size_t i = 0; i < fewer.len; i++)
        map_slot(u->typer->arena, &tags, (uint32_t)variant_hash(fewer.at[i].tag))->number = i + 1;
    for (size_t i = 0; i < more.len; i++) {
        uint64_t place = map_get(&tags, (uint32_t)variant_hash(more.at[i].tag)).number;
        if (place)
            return unifier_fail(u, (Clash){.kind = CLASH_TAG_HASH,
                                           .tag = more.at[i].tag,
                                           .other_tag = fewer.at[place - 1].tag});
    }
    return true;
}

// The tags of `other` that `side` must gain go to `gained`.
static bool check_gains(Unifier *u, const RowSide *side, const RowSide *other, bool is_closed,
                        RowEntryVec *gained) {
    bool may_erase = side->row.is_closed && !other->is_fixed;
    *gained = is_closed ? row_live_entries(u->typer, other->own, may_erase) : other->own;
    Symbol tag = gained->len > 0 ? gained->at[0].tag : (Symbol){0};
    if (side->is_fixed && (gained->len > 0 || is_closed != side->row.is_closed))
        return fail_on_tag(u, CLASH_FIXED_ROW, tag, side);
    if (gained->len > 0 && side->row.is_closed) return fail_on_tag(u, CLASH_TAG_MISSING, tag, side);
    return true;
}

static bool is_unchanged(const RowSide *side, RowEntryVec gained, const Row *end) {
    return gained.len == 0 && side->row.is_closed == end->is_closed && side->row.name == end->name;
}

static bool extend(Unifier *u, const RowSide *side, RowEntryVec gained, Row end) {
    Typer *t = u->typer;
    Type *more = side->row.more;
    if (more == end.more) return true;
    if (side->is_fixed) return unify(u, more, end.more);
    // A row with no variable is complete, and its end may be shared with a declaration.
    if (more->kind == TYPE_NIL) return true;
    end.entries = gained;
    Type *extension = type_generic(type_new_variant(t, end));
    if (!unify_lower(u, extension, more->level) || !unify_raise_scope(u, extension, more->scope))
        return false;
    type_link(t, more, extension);
    return true;
}

static RowSide side_of(Typer *t, Type *variant, bool is_actual) {
    RowSide side = {.row = row_of(t->arena, variant), .is_actual = is_actual};
    side.is_fixed = row_is_fixed(&side.row);
    // Gathering the extensions once keeps a row that grows tag by tag from becoming a long chain.
    if (type_repr(variant->row->more) != side.row.more) type_set_row(t, variant, side.row);
    return side;
}

static bool unify_ends(Unifier *u, const RowSide *a, const RowSide *b, const RowMerge *merge) {
    Row end = {.is_closed = a->row.is_closed || b->row.is_closed,
               .is_fixed = a->is_fixed || b->is_fixed};
    const RowSide *named = keeps_name(a, b, merge) ? a : keeps_name(b, a, merge) ? b : NULL;
    if (named) {
        end.name = named->row.name;
        end.name_args = named->row.name_args;
    }
    RowEntryVec a_gains;
    RowEntryVec b_gains;
    if (!check_gains(u, b, a, end.is_closed, &b_gains) ||
        !check_gains(u, a, b, end.is_closed, &a_gains))
        return false;

    int32_t level = MIN(a->row.more->level, b->row.more->level);
    end.more = a->is_fixed                      ? a->row.more
               : b->is_fixed                    ? b->row.more
               : a->row.more->kind == TYPE_NIL  ? a->row.more
               : b->row.more->kind == TYPE_NIL  ? b->row.more
               : is_unchanged(b, b_gains, &end) ? b->row.more
               : is_unchanged(a, a_gains, &end) ? a->row.more
                                                : type_new(u->typer, TYPE_VAR, level, 0);
    return extend(u, b, b_gains, end) && extend(u, a, a_gains, end);
}

bool unify_rows(Unifier *u, Type *actual, Type *expected) {
    Typer *t = u->typer;
    RowSide a = side_of(t, actual, true);
    RowSide b = side_of(t, expected, false);
    if (a.row.more == b.row.more && a.row.more->kind == TYPE_VAR) return true;
    RowMerge merge = row_merge(t->arena, &a.row, &b.row);
    a.own = merge.only_left;
    b.own = merge.only_right;
    if (!check_hashes(u, a.own, b.own)) return false;
    if (have_no_common_tag(&a, &b, &merge)) return unifier_fail(u, (Clash){.kind = CLASH_NO_TAGS});

    Type before[] = {*a.row.more, *b.row.more};
    bool unifies = unify_ends(u, &a, &b, &merge);
    for (size_t i = 0; unifies && i < merge.shared.len; i++) {
        unifies = unify_fields(u, merge.shared.at[i], &a, &b);
        if (!unifies && u->clash && !u->clash->tag.id) u->clash->tag = merge.shared.at[i].tag;
    }
    if (!unifies) { // The message shows the rows as they were.
        type_replace(t, a.row.more, &before[0]);
        type_replace(t, b.row.more, &before[1]);
        return false;
    }
    Row result = row_of(t->arena, expected);
    if (result.more->kind == TYPE_VAR && !result.is_fixed && row_is_static(&result))
        type_link(t, result.more, type_new(t, TYPE_NIL, result.more->level, 0));
    return true;
}

// ---- Adding one tag

// Joins each part of a row with those after it, unless it is larger: the parts count in binary.
static size_t join_parts(Typer *t, Type *part) {
    if (part->kind != TYPE_VARIANT) return 0;
    size_t rest = join_parts(t, type_repr(part->row->more));
    size_t own = part->row->entries.len;
    if (own <= rest && rest > 0) type_set_row(t, part, row_of(t->arena, part));
    return own + rest;
}

bool variant_try_add(Typer *t, const Env *env, Type *variant, RowEntry entry) {
    Row row = variant_end(variant);
    Type *var = row.more;
    if (row.is_closed || row.is_fixed || var->kind != TYPE_VAR || var->level == LEVEL_GENERIC ||
        t->has_tag_collision)
        return false;
    for (size_t i = 0; i < entry.field->args.len; i++)
        if (!type_lower_to(t, env, entry.field->args.at[i], var->level, NULL)) return false;
    Row extension = {.entries = {arena_copy(t->arena, &entry, 1, sizeof entry), 1, 1},
                     .more = type_new(t, TYPE_VAR, var->level, 0)};
    Type *part = type_new_variant(t, extension);
    part->level = var->level;
    part->scope = var->scope;
    type_link(t, var, part);
    join_parts(t, type_repr(variant));
    return true;
}
