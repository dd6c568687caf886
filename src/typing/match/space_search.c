// space_search.c: looks for a value that no row of a matrix matches (Maranget 2007).
// The order of the rows does not matter here.
#include "typing/match/space.h"

#include "typing/types/typer.h"

struct PatternCell {
    Space *space;
    const PatternCell *next;
    bool matches_all, has_variant; // Of the row from here on.
};

const PatternCell *cell_new(Checker *c, Space *space, const PatternCell *next) {
    c->fuel--;
    PatternCell *cell = NEW(&c->arena, PatternCell, 1);
    *cell = (PatternCell){space, next, space->kind == TPAT_ANY && (!next || next->matches_all),
                          space->has_variant || (next && next->has_variant)};
    return cell;
}

// The row with its first space replaced by the arguments of `head`, which that space overlaps.
static const PatternCell *specialise(Checker *c, const PatternCell *row, const Space *head) {
    const Space *first = row->space;
    row = row->next;
    for (size_t i = head->args.len; i-- > 0;)
        row = cell_new(c, first->kind == TPAT_ANY ? &c->any : first->args.at[i], row);
    return row;
}

// ---- Splitting a matrix by its first column

typedef struct {
    Space *head;
    Matrix rows; // Those that start with it.
} Group;

typedef struct {
    VEC(Group) groups;
    Map places;                 // From a head's key to its group, from 1.
    Matrix wild;                // The rows that start with `_`.
    const Matrix *last_literal; // What remained after the literal that was last tried in vain.
    bool is_incoherent;         // It has heads of different types: GADTs make it unreachable.
} Split;

static bool are_of_one_type(const Space *a, const Space *b) {
    if (a->kind != b->kind || (a->key == b->key && a->args.len != b->args.len)) return false;
    return !a->constructor || a->constructor->siblings.len == b->constructor->siblings.len;
}

static void split_row(Checker *c, Split *split, const PatternCell *row) {
    Space *first = row->space;
    c->fuel--;
    if (first->kind == TPAT_ANY) {
        VEC_PUSH(&c->arena, &split->wild, row);
    } else if (first->kind == TPAT_OR) {
        for (size_t i = 0; i < first->args.len; i++)
            split_row(c, split, cell_new(c, first->args.at[i], row->next));
    } else {
        MapValue *place = map_slot(&c->arena, &split->places, first->key);
        if (!place->number) {
            VEC_PUSH(&c->arena, &split->groups, ((Group){.head = first}));
            place->number = split->groups.len;
        }
        Group *group = &split->groups.at[place->number - 1];
        if (are_of_one_type(group->head, first) && are_of_one_type(split->groups.at[0].head, first))
            VEC_PUSH(&c->arena, &group->rows, row);
        else
            split->is_incoherent = true;
    }
}

static Split split_matrix(Checker *c, Matrix rows) {
    Split split = {0};
    for (size_t i = 0; i < rows.len; i++) split_row(c, &split, rows.at[i]);
    return split;
}

static void add_specialised(Checker *c, Matrix *result, Matrix rows, const Space *head) {
    c->fuel -= rows.len;
    for (size_t i = 0; i < rows.len; i++) {
        const PatternCell *row = specialise(c, rows.at[i], head);
        VEC_PUSH(&c->arena, result, row);
    }
}

// What remains to be matched of a value with this head. For `_`: with a head that no row has.
static Matrix rows_for(Checker *c, const Split *split, const Space *head) {
    Matrix rows = {0};
    uint64_t place = head->kind == TPAT_ANY ? 0 : map_get(&split->places, head->key).number;
    const Group *group = place && split->groups.at ? &split->groups.at[place - 1] : NULL;
    if (group && are_of_one_type(group->head, head)) add_specialised(c, &rows, group->rows, head);
    add_specialised(c, &rows, split->wild, head);
    return rows;
}

static Space *missing_heads(Checker *c, const Split *split, bool as_if_closed) {
    if (split->groups.len == 0) return &c->any;
    return space_missing(c, split->groups.at[0].head, &split->places, as_if_closed);
}

// ---- The search

// One step towards an example: a head, whose arguments the next steps give, or a whole space.
typedef struct {
    Space *space;
    bool is_whole;
} Step;

typedef struct {
    Checker *checker;
    bool as_if_closed;
    const Env *env;
    Type *type; // If set, an example must have it.
    VEC(Step) steps;
    size_t refused; // How many examples the types have ruled out.
    Space *example;
} Search;

static Space *build_example(Search *s, size_t *next) {
    Step step = s->steps.at[(*next)++];
    if (step.is_whole) return step.space;
    SpaceVec args = {0};
    for (size_t i = 0; i < step.space->args.len; i++) {
        Space *arg = build_example(s, next);
        VEC_PUSH(&s->checker->arena, &args, arg);
    }
    return space_with_args(s->checker, step.space, args);
}

static bool accept_example(Search *s) {
    if (!s->type) return true;
    s->checker->fuel -= s->steps.len;
    s->example = build_example(s, &(size_t){0});
    if (space_is_inhabited(s->checker, s->example, s->env, s->type)) return true;
    s->refused++;
    return false;
}

static bool search(Search *s, Matrix rows, const PatternCell *wanted);

static bool search_after(Search *s, Step step, Matrix rows, const PatternCell *wanted) {
    VEC_PUSH(&s->checker->arena, &s->steps, step);
    bool is_found = search(s, rows, wanted);
    s->steps.len--;
    return is_found;
}

static bool are_same_rows(Matrix a, Matrix b) {
    for (size_t i = 0; a.len == b.len && i < a.len; i++)
        if (a.at[i] != b.at[i]) return false;
    return a.len == b.len;
}

static bool search_head(Search *s, Split *split, const PatternCell *wanted, Space *head) {
    Checker *c = s->checker;
    Matrix rows = rows_for(c, split, head);
    if (head->kind == TPAT_LITERAL) {
        // The characters of a range mostly fare alike.
        if (split->last_literal && are_same_rows(*split->last_literal, rows)) return false;
        split->last_literal = arena_copy(&c->arena, &rows, 1, sizeof rows);
    }
    return search_after(s, (Step){head, false}, rows, specialise(c, wanted, head));
}

static bool search_wildcard(Search *s, Split *split, const PatternCell *wanted) {
    Checker *c = s->checker;
    Space *missing = missing_heads(c, split, s->as_if_closed);
    if (missing) {
        size_t refused = s->refused;
        if (search_after(s, (Step){missing, true}, rows_for(c, split, &c->any), wanted->next))
            return true;
        // If the rows that start with `_` match all the rest, they do so under every head.
        if (s->refused == refused) return false;
    }
    for (size_t i = 0; i < split->groups.len; i++)
        if (search_head(s, split, wanted, split->groups.at[i].head)) return true;
    return false;
}

static bool search_column(Search *s, Split *split, const PatternCell *wanted) {
    Space *first = wanted->space;
    if (first->kind == TPAT_ANY) return search_wildcard(s, split, wanted);
    if (first->kind != TPAT_OR) return search_head(s, split, wanted, first);
    for (size_t i = 0; i < first->args.len; i++)
        if (search_column(s, split, cell_new(s->checker, first->args.at[i], wanted->next)))
            return true;
    return false;
}

static bool search(Search *s, Matrix rows, const PatternCell *wanted) {
    if (s->checker->fuel < 0) return false;
    for (size_t i = 0; i < rows.len; i++)
        if (!rows.at[i] || rows.at[i]->matches_all) return false;
    if (!wanted || (rows.len == 0 && !s->type)) return accept_example(s);
    Split split = split_matrix(s->checker, rows);
    return !split.is_incoherent && search_column(s, &split, wanted);
}

bool space_is_useful(Checker *c, Matrix rows, Space *space) {
    return search(&(Search){.checker = c}, rows, cell_new(c, space, NULL));
}

Space *space_find_example(Checker *c, Matrix rows, Space *space, const Env *env, Type *type) {
    Search s = {.checker = c, .env = env, .type = type};
    return search(&s, rows, cell_new(c, space, NULL)) ? s.example : NULL;
}

// ---- Closing variants (Garrigue 2004, "Typing deep pattern-matching")

static bool cover_all_if_closed(Checker *c, Matrix rows) {
    if (rows.len == 0) return false;
    const PatternCell *anything = NULL;
    for (const PatternCell *cell = rows.at[0]; cell; cell = cell->next)
        anything = cell_new(c, &c->any, anything);
    return !search(&(Search){.checker = c, .as_if_closed = true}, rows, anything);
}

static void close_row(Checker *c, const Space *head) {
    Typer *t = c->typer;
    Row row = space_row(c, head);
    if (!row.more || row_is_fixed(&row) || row.more->kind != TYPE_VAR) return;
    bool keeps_tags =
        row_live_entries(t, row.entries, false).len == row_live_entries(t, row.entries, true).len;
    if (row.is_closed && (keeps_tags || !row.name)) return;
    Row end = {.more = type_new(t, TYPE_VAR, row.more->level, 0), .is_closed = true};
    end.name = keeps_tags ? row.name : NULL;
    end.name_args = keeps_tags ? row.name_args : (TypeVec){0};
    Type *closed = type_new_variant(t, end);
    closed->level = row.more->level;
    type_link(t, row.more, closed);
}

static bool mention_variants(Matrix rows) {
    for (size_t i = 0; i < rows.len; i++)
        if (rows.at[i] && rows.at[i]->has_variant) return true;
    return false;
}

// `reliable` are those of `rows` that do not depend on a head from an incomplete column: only they
// can make it unnecessary to close a variant.
static void close_variants(Checker *c, Matrix rows, Matrix reliable) {
    if (c->fuel < 0 || !mention_variants(rows)) return;
    Split split = split_matrix(c, rows);
    Split sure = split_matrix(c, reliable);
    if (split.is_incoherent) return;
    Matrix fallback = rows_for(c, &sure, &c->any);
    if (split.groups.len == 0) {
        close_variants(c, rows_for(c, &split, &c->any), fallback);
        return;
    }
    const Space *first = split.groups.at[0].head;
    bool is_complete = !missing_heads(c, &split, false);
    if (!is_complete && missing_heads(c, &split, true)) sure.places = (Map){0};
    for (size_t i = 0; i < split.groups.len; i++) {
        const Space *head = split.groups.at[i].head;
        close_variants(c, rows_for(c, &split, head), rows_for(c, &sure, head));
    }
    if (first->kind == TPAT_VARIANT && !is_complete && !cover_all_if_closed(c, fallback))
        close_row(c, first);
}

void space_close_variants(Checker *c, Matrix rows) { close_variants(c, rows, rows); }
