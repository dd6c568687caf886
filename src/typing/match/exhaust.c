// exhaust.c: warns of missing and unused cases.
// A match that is too intricate to check within its fuel gets no warning, and counts as partial.
#include "typing/match/exhaust.h"

#include "typing/match/space.h"
#include "typing/types/typer.h"

#include <string.h>

enum { BASE_FUEL = 1000000, OVERLAP_TESTS_FOR_ONE_FUEL = 8 };

static Checker checker_new(Typer *t) {
    return (Checker){.typer = t, .fuel = BASE_FUEL, .any = {.kind = TPAT_ANY}};
}

void exhaust_close_variants(Typer *t, const Env *env, TypedPatternVec patterns) {
    (void)env;
    Checker c = checker_new(t);
    Matrix rows = {0};
    for (size_t i = 0; i < patterns.len; i++) {
        const PatternCell *row = cell_new(&c, space_of_pattern(&c, patterns.at[i]), NULL);
        VEC_PUSH(&c.arena, &rows, row);
    }
    space_close_variants(&c, rows);
    arena_free(&c.arena);
}

// ---- The cases so far, indexed by their heads so that a long match takes linear time

typedef struct {
    Checker *checker;
    SpaceVec all, wild; // None is a TPAT_OR.
    Map by_key;         // Gives a SpaceVec.
    Span first;         // The first pattern.
} Seen;

static void remember(Seen *seen, Space *space) {
    Arena *a = &seen->checker->arena;
    if (space->kind == TPAT_OR) {
        for (size_t i = 0; i < space->args.len; i++) remember(seen, space->args.at[i]);
        return;
    }
    VEC_PUSH(a, &seen->all, space);
    SpaceVec *similar = &seen->wild;
    if (space->kind != TPAT_ANY) {
        MapValue *slot = map_slot(a, &seen->by_key, space->key);
        if (!slot->pointer) slot->pointer = NEW(a, SpaceVec, 1);
        similar = slot->pointer;
    }
    VEC_PUSH(a, similar, space);
}

static void add_overlapping(Checker *c, Matrix *rows, SpaceVec candidates, const Space *space) {
    c->fuel -= candidates.len / OVERLAP_TESTS_FOR_ONE_FUEL;
    for (size_t i = 0; i < candidates.len; i++)
        if (space_may_overlap(candidates.at[i], space))
            VEC_PUSH(&c->arena, rows, cell_new(c, candidates.at[i], NULL));
}

static void add_rows(const Seen *seen, Matrix *rows, const Space *space) {
    if (space->kind == TPAT_ANY) {
        add_overlapping(seen->checker, rows, seen->all, space);
    } else if (space->kind == TPAT_OR) {
        for (size_t i = 0; i < space->args.len && seen->checker->fuel >= 0; i++)
            add_rows(seen, rows, space->args.at[i]);
    } else {
        const SpaceVec *similar = map_get(&seen->by_key, space->key).pointer;
        if (similar) add_overlapping(seen->checker, rows, *similar, space);
        add_overlapping(seen->checker, rows, seen->wild, space);
    }
}

// The earlier cases that may match some value of `space`.
static Matrix rows_against(const Seen *seen, const Space *space) {
    Matrix rows = {0};
    add_rows(seen, &rows, space);
    return rows;
}

// ---- Unused cases and alternatives

// A place within a pattern: argument `index` of `parent`.
typedef struct Place Place;
struct Place {
    const Space *parent;
    size_t index;
    const Place *outer;
};

// The whole pattern, with `space` at `place`.
static Space *plug(Checker *c, const Place *place, Space *space) {
    for (; place; place = place->outer) {
        SpaceVec args = place->parent->args;
        c->fuel -= args.len;
        args.at = arena_copy(&c->arena, args.at, args.len, sizeof(Space *));
        args.at[place->index] = space;
        space = space_with_args(c, place->parent, args);
    }
    return space;
}

static bool is_unused(Checker *c, Matrix rows, Space *space) {
    return !space_is_useful(c, rows, space) && c->fuel >= 0;
}

static void check_alternatives(Checker *c, Matrix rows, const Place *place, const Space *space) {
    SpaceVec earlier = {0};
    for (size_t i = 0; i < space->args.len && c->fuel >= 0; i++) {
        Space *arg = space->args.at[i];
        if (space->kind != TPAT_OR) {
            if (arg->has_or) check_alternatives(c, rows, &(Place){space, i, place}, arg);
            continue;
        }
        Space *whole = plug(c, place, arg);
        if (!arg->is_invented) {
            Matrix against = {rows.at, rows.len, rows.len};
            add_overlapping(c, &against, earlier, whole);
            if (is_unused(c, against, whole))
                diag_warning(c->typer->diag, arg->source->span, WARNING_REDUNDANT_SUBPAT,
                             "this sub-pattern is unused.");
            else if (arg->has_or)
                check_alternatives(c, against, place, arg);
        }
        VEC_PUSH(&c->arena, &earlier, whole);
    }
}

// The column of a pattern that only blanks and a bar precede on its line, or else -1.
static int64_t case_indent(const Sources *sources, Span pattern) {
    uint32_t column = sources_position(sources, pattern.start).column;
    Str before = sources_text(sources, (Span){pattern.start - column, pattern.start});
    return strspn(before.at, " \t|") >= column ? (int64_t)column : -1;
}

static void warn_unused_case(const Seen *seen, Span pattern) {
    Diag *diag = seen->checker->typer->diag;
    diag_warning(diag, pattern, WARNING_REDUNDANT_CASE, "this match case is unused.");
    int64_t indent = case_indent(diag_sources(diag), pattern);
    if (indent >= 0 && indent < case_indent(diag_sources(diag), seen->first))
        diag_hint(diag,
                  "It is indented as a case of an outer `match`, but belongs to the inner one. "
                  "Put the inner one in parentheses.");
}

static void check_used(const Seen *seen, const TypedPattern *pattern, Space *space) {
    Checker *c = seen->checker;
    Diag *diag = c->typer->diag;
    bool checks_case = diag_warning_is_on(diag, WARNING_REDUNDANT_CASE);
    bool checks_parts = space->has_or && diag_warning_is_on(diag, WARNING_REDUNDANT_SUBPAT);
    if (c->fuel < 0 || (!checks_case && !checks_parts)) return;
    Matrix rows = rows_against(seen, space);
    if (is_unused(c, rows, space))
        warn_unused_case(seen, pattern->span);
    else if (checks_parts)
        check_alternatives(c, rows, NULL, space);
}

// ---- Matches

typedef struct {
    const Env *env;
    Type *type;
    Span span;
    TypedCaseVec cases;
    bool of_exceptions; // It is the `exception` patterns of the cases that are checked.
} Match;

static const TypedPattern *pattern_of(const Match *match, size_t i) {
    return match->of_exceptions ? match->cases.at[i].exception : match->cases.at[i].pattern;
}

static void check_refuted(const Match *match, const Seen *seen, Span span, Space *space) {
    Checker *c = seen->checker;
    Typer *t = c->typer;
    c->fuel = MAX(c->fuel, BASE_FUEL);
    Space *example =
        space_find_example(c, rows_against(seen, space), space, match->env, match->type);
    if (!example && c->fuel >= 0) return;
    const char *text = space_text(c, example ? example : space);
    arena_free(&c->arena);
    typer_error(t, span,
                "This match case could not be refuted.\n"
                "Here is an example of a value that would reach it: %s",
                text);
}

// Returns the cases that have no guard.
static Seen check_cases(Checker *c, const Match *match) {
    Seen seen = {.checker = c};
    for (size_t i = 0; i < match->cases.len; i++) {
        const TypedCase *arm = &match->cases.at[i];
        const TypedPattern *pattern = pattern_of(match, i);
        if (!pattern) continue;
        if (!seen.first.start) seen.first = pattern->span;
        Space *space = space_of_pattern(c, pattern);
        if (arm->body && arm->body->kind == TEXP_UNREACHABLE)
            check_refuted(match, &seen, pattern->span, space);
        else
            check_used(&seen, pattern, space);
        if (!arm->guard) remember(&seen, space);
    }
    return seen;
}

static bool is_under_guard(Checker *c, const Match *match, const Space *example) {
    for (size_t i = 0; i < match->cases.len; i++)
        if (match->cases.at[i].guard && pattern_of(match, i) &&
            space_may_overlap(space_of_pattern(c, pattern_of(match, i)), example))
            return true;
    return false;
}

static bool check_complete(const Match *match, const Seen *seen) {
    enum { FUEL_FOR_EACH_CASE = 1000 };
    Checker *c = seen->checker;
    c->fuel = BASE_FUEL + (int64_t)seen->all.len * FUEL_FOR_EACH_CASE;
    Space *example =
        space_find_example(c, rows_against(seen, &c->any), &c->any, match->env, match->type);
    if (c->fuel < 0) return false;
    if (!example) return true;
    diag_warning(c->typer->diag, match->span, WARNING_PARTIAL_MATCH,
                 "this pattern-matching is not exhaustive.\n"
                 "Here is an example of a case that is not matched:\n%s%s",
                 space_text(c, example),
                 is_under_guard(c, match, example)
                     ? "\n(However, some guarded clause may match this value.)"
                     : "");
    return false;
}

static void check_handlers(Typer *t, const Env *env, TypedCaseVec cases, bool of_exceptions) {
    Checker c = checker_new(t);
    check_cases(&c, &(Match){env, predef_type(t, PREDEF_EXN), {0}, cases, of_exceptions});
    arena_free(&c.arena);
}

static bool is_plain_variable(const TypedCase *arm) {
    return arm->pattern && (arm->pattern->kind == TPAT_VAR || arm->pattern->kind == TPAT_ANY) &&
           !arm->guard && !(arm->body && arm->body->kind == TEXP_UNREACHABLE);
}

bool exhaust_check_match(Typer *t, const Env *env, Span span, Type *type, TypedCaseVec cases) {
    if (cases.len == 1 && is_plain_variable(&cases.at[0])) return false;
    Match match = {env, type, span, cases, false};
    Checker c = checker_new(t);
    Seen seen = check_cases(&c, &match);
    bool is_complete = check_complete(&match, &seen);
    arena_free(&c.arena);
    check_handlers(t, env, cases, true);
    return !is_complete;
}

bool exhaust_check_binding(Typer *t, const Env *env, Span span, TypedPattern *pattern) {
    TypedCase only = {.pattern = pattern};
    return exhaust_check_match(t, env, span, pattern->type, (TypedCaseVec){&only, 1, 1});
}

void exhaust_check_handlers(Typer *t, const Env *env, TypedCaseVec cases) {
    check_handlers(t, env, cases, false);
}
