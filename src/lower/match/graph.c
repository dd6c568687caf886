// graph.c: from a pattern matrix to a decision graph.
#include "lower/match/row.h"

#include <stdlib.h>
#include <string.h>

// A tree may visit this many rows, and so many more for each node of the patterns.
enum { BASE_BUDGET = 2000, BUDGET_PER_PATTERN = 40 };
enum { COLUMNS_CONSIDERED = 8, CHARACTER_COUNT = 256 };

typedef enum {
    STRATEGY_TREE,   // A row that does not test a column is copied into every case.
    STRATEGY_GROUPS, // Only adjacent rows that test the same column are decided together.
    STRATEGY_NAIVE,  // Every row is alone.
} Strategy;

typedef struct {
    Arena *arena;
    const Match *match;
    RowStore store;
    DecisionGraph graph;
    Strategy strategy;
    Map solved;
    int64_t budget;
    bool keeps_order; // Columns are tested from left to right.
    bool can_change;  // The value has parts that a guard or a lazy value could change.
} Decider;

typedef struct {
    MatchRowVec rows;
    const Decision *fallback;
    Decision *answer;
} Solved;

static Decision *decide(Decider *d, MatchRowVec rows, Decision *fallback);

static Decision *add_node(Decider *d, Decision node) {
    node.id = d->graph.nodes.len;
    Decision *made = arena_copy(d->arena, &node, 1, sizeof node);
    VEC_PUSH(d->arena, &d->graph.nodes, made);
    return made;
}

static MatchRowVec slice(MatchRowVec rows, uint32_t start, uint32_t end) {
    return (MatchRowVec){rows.at + start, end - start, end - start};
}

static bool is_out_of_budget(const Decider *d) {
    return d->strategy == STRATEGY_TREE && d->budget < 0;
}

// ---- Choosing a column

// The first row's test that the most rows after it also need.
static const Part *choose_test(const Decider *d, MatchRowVec rows) {
    const Part *best = rows.at[0].tests;
    if (d->keeps_order || d->strategy != STRATEGY_TREE || !best->next) return best;
    uint32_t best_run = 0;
    const Part *test = best;
    for (int i = 0; test && i < COLUMNS_CONSIDERED; i++, test = test->next) {
        if (pattern_head_always_matches(test->pattern)) return test;
        uint32_t run = 1;
        while (run < rows.len && row_test(&rows.at[run], test->at)) run++;
        if (run > best_run) {
            best = test;
            best_run = run;
        }
    }
    return best;
}

// ---- Switches

// A row that asks for a key.
typedef struct {
    int64_t key;
    const TypedPattern *pattern;
    uint32_t row;
} Claim;
typedef VEC(Claim) ClaimVec;

static int compare_heads(const Claim *a, const Claim *b) {
    if (a->key != b->key) return a->key < b->key ? -1 : 1;
    if (a->pattern->kind != TPAT_LITERAL || a->pattern->literal.kind != LITERAL_STRING) return 0;
    Str left = a->pattern->literal.string, right = b->pattern->literal.string;
    return left.len == 0 ? 0 : memcmp(left.at, right.at, left.len);
}

static int compare_claims(const void *left, const void *right) {
    const Claim *a = left, *b = right;
    int order = compare_heads(a, b);
    return order != 0 ? order : (a->row > b->row) - (a->row < b->row);
}

// The rows of a matrix, as one test sorts them.
typedef struct {
    MatchRowVec rows;
    const Part *test;
    ClaimVec claims;
    VEC(uint32_t) undecided; // Those about which the test says nothing.
} Column;

static Column sort_column(Decider *d, MatchRowVec rows, const Part *test) {
    Column column = {.rows = rows, .test = test};
    for (uint32_t i = 0; i < rows.len; i++) {
        const TypedPattern *pattern = row_test(&rows.at[i], test->at);
        if (!pattern || !pattern_heads_are_rivals(test->pattern, pattern)) {
            VEC_PUSH(d->arena, &column.undecided, i);
            continue;
        }
        Claim claim = {pattern_head_key(pattern), pattern, i};
        VEC_PUSH(d->arena, &column.claims, claim);
        while (pattern->kind == TPAT_RANGE && claim.key++ < pattern->range.high)
            VEC_PUSH(d->arena, &column.claims, claim);
    }
    if (column.claims.len > 1)
        qsort(column.claims.at, column.claims.len, sizeof(Claim), compare_claims);
    return column;
}

static bool always_wins(const Decider *d, const MatchRow *row) {
    return !row->tests && (row->rest || !d->match->arms.at[row->arm].guard);
}

// What follows when the head is that of these claims. With none, it is the default.
static Decision *decide_case(Decider *d, const Column *column, const Claim *claims, size_t count,
                             Decision *fallback) {
    MatchRowVec rows = {0};
    PartVec pinned = {0};
    Occurrence *at = column->test->at;
    size_t claimed = 0, passed = 0;
    while (claimed < count || passed < column->undecided.len) {
        bool is_claimed = passed == column->undecided.len ||
                          (claimed < count && claims[claimed].row < column->undecided.at[passed]);
        MatchRow row =
            is_claimed ? row_open(&d->store, column->rows.at[claims[claimed++].row], at, &pinned)
                       : column->rows.at[column->undecided.at[passed++]];
        VEC_PUSH(d->arena, &rows, row);
        if (always_wins(d, &row)) break;
    }
    Decision *then = decide(d, rows, fallback);
    if (!then || pinned.len == 0) return then;

    const Part *reads = NULL;
    while (pinned.len > 0) {
        Part read = VEC_POP(&pinned);
        reads = row_part(&d->store, read.at, read.pattern, reads);
    }
    const TypedPattern *head = column->test->pattern;
    return add_node(
        d,
        (Decision){.kind = DECIDE_OPEN, .at = at, .pattern = head, .parts = reads, .next = then});
}

static bool has_every_head(const TypedPattern *head, size_t count) {
    if (head->kind == TPAT_CONSTRUCT && head->constructor->repr != CONSTRUCTOR_EXTENSION)
        return count == head->constructor->constant_count + head->constructor->block_count;
    bool is_character = head->kind == TPAT_RANGE ||
                        (head->kind == TPAT_LITERAL && head->literal.kind == LITERAL_CHAR);
    return is_character && count == CHARACTER_COUNT;
}

static Decision *decide_switch(Decider *d, MatchRowVec rows, const Part *test, Decision *fallback) {
    Column column = sort_column(d, rows, test);
    Decision node = {.kind = DECIDE_SWITCH, .at = test->at, .pattern = test->pattern};
    if (pattern_head_always_matches(test->pattern)) {
        node.kind = DECIDE_OPEN;
        node.next = decide_case(d, &column, column.claims.at, column.claims.len, fallback);
        bool is_opened = node.next && node.next->kind == DECIDE_OPEN && node.next->at == test->at;
        return !node.next || is_opened ? node.next : add_node(d, node);
    }

    bool is_reachable = false;
    for (size_t start = 0, end = 0; start < column.claims.len; start = end) {
        if (is_out_of_budget(d)) return NULL;
        const Claim *first = &column.claims.at[start];
        while (end < column.claims.len && compare_heads(first, &column.claims.at[end]) == 0) end++;
        Decision *then = decide_case(d, &column, first, end - start, fallback);
        VEC_PUSH(d->arena, &node.cases, ((DecisionCase){first->key, first->pattern, then}));
        is_reachable |= then != NULL;
    }
    if (!has_every_head(test->pattern, node.cases.len))
        node.next = decide_case(d, &column, NULL, 0, fallback);
    return is_reachable || node.next ? add_node(d, node) : NULL;
}

// ---- Or-patterns

static void push_alternatives(Decider *d, MatchRowVec *rows, MatchRow row, Occurrence *at) {
    const TypedPattern *pattern = row_test(&row, at);
    if (!pattern || pattern->kind != TPAT_OR) {
        VEC_PUSH(d->arena, rows, row);
        return;
    }
    PatternVec sides = pattern_alternatives(d->arena, pattern);
    for (size_t i = 0; i < sides.len; i++)
        push_alternatives(d, rows, row_replace(&d->store, row, at, sides.at[i]), at);
}

static Occurrence *named_occurrence(Decider *d, const Ident *ident) {
    Occurrence *named = row_occurrence(&d->store, OCCURRENCE_NAMED, NULL, ident->stamp);
    named->ident = ident;
    map_slot(d->arena, &d->graph.named, ident->stamp)->pointer = named;
    return named;
}

// Matches an or-pattern by itself, so that the rest of its row is not copied for each side.
static Decision *decide_or_alone(Decider *d, MatchRow row, Decision *fallback) {
    const Part *test = row.tests;
    MatchRow after = row_replace(&d->store, row, test->at, NULL);
    TypedPatternVec binders = {0};
    typed_pattern_binders(d->arena, (TypedPattern *)test->pattern, &binders);
    for (size_t i = 0; i < binders.len; i++) {
        Occurrence *named = named_occurrence(d, binders.at[i]->ident);
        after.binders = row_part(&d->store, named, binders.at[i], after.binders);
    }
    MatchRowVec rest = {0};
    VEC_PUSH(d->arena, &rest, after);
    MatchRow alone = {.tests = row_part(&d->store, test->at, test->pattern, NULL),
                      .arm = row.arm,
                      .rest = decide(d, rest, fallback)};
    if (!alone.rest) return fallback;
    MatchRowVec sides = {0};
    push_alternatives(d, &sides, alone, test->at);
    return decide(d, sides, fallback);
}

// ---- Matrices

static Decision *decide_matched(Decider *d, MatchRowVec rows, Decision *fallback) {
    MatchRow first = rows.at[0];
    if (first.rest && !first.binders) return first.rest;
    if (first.rest)
        return add_node(
            d, (Decision){.kind = DECIDE_NAME, .parts = first.binders, .next = first.rest});
    Decision node = {.kind = DECIDE_ARM, .arm = first.arm, .parts = first.binders};
    if (d->match->arms.at[first.arm].guard) {
        // A guard that fails does not try the other sides of an or-pattern.
        uint32_t later = 1;
        while (later < rows.len && rows.at[later].arm == first.arm) later++;
        node.next = decide(d, slice(rows, later, rows.len), fallback);
    }
    return add_node(d, node);
}

static Decision *decide_together(Decider *d, MatchRowVec rows, Decision *fallback) {
    if (!rows.at[0].tests) return decide_matched(d, rows, fallback);
    const Part *test = choose_test(d, rows);
    if (d->strategy != STRATEGY_TREE && test->pattern->kind == TPAT_OR)
        return decide_or_alone(d, rows.at[0], fallback);

    bool has_alternatives = false;
    for (size_t i = 0; d->strategy == STRATEGY_TREE && i < rows.len; i++) {
        const TypedPattern *pattern = row_test(&rows.at[i], test->at);
        has_alternatives |= pattern && pattern->kind == TPAT_OR;
    }
    if (!has_alternatives) return decide_switch(d, rows, test, fallback);
    MatchRowVec expanded = {0};
    for (size_t i = 0; i < rows.len; i++) push_alternatives(d, &expanded, rows.at[i], test->at);
    return decide(d, expanded, fallback);
}

static bool joins_group(const Decider *d, const MatchRow *first, const MatchRow *row) {
    const Part *test = first->tests;
    if (!test || test->pattern->kind == TPAT_OR) return false;
    if (pattern_head_always_matches(test->pattern)) return true;
    if (d->strategy == STRATEGY_NAIVE) return false;
    const TypedPattern *pattern = row_test(row, test->at);
    return pattern && pattern_heads_are_rivals(test->pattern, pattern);
}

static Decision *decide_in_groups(Decider *d, MatchRowVec rows, Decision *fallback) {
    VEC(uint32_t) starts = {0};
    VEC_PUSH(d->arena, &starts, 0);
    for (uint32_t i = 1; i < rows.len; i++)
        if (!joins_group(d, &rows.at[VEC_LAST(&starts)], &rows.at[i]))
            VEC_PUSH(d->arena, &starts, i);
    for (uint32_t end = rows.len; starts.len > 0;) {
        uint32_t start = VEC_POP(&starts);
        fallback = decide_together(d, slice(rows, start, end), fallback);
        if (fallback && start > 0) fallback->is_fallback = d->can_change;
        end = start;
    }
    return fallback;
}

static bool same_rows(MatchRowVec a, MatchRowVec b) {
    if (a.len != b.len) return false;
    for (size_t i = 0; i < a.len; i++) {
        const MatchRow *x = &a.at[i], *y = &b.at[i];
        if (x->tests != y->tests || x->binders != y->binders || x->arm != y->arm ||
            x->rest != y->rest)
            return false;
    }
    return true;
}

// The record of this problem, which is new if it has no rows yet.
static Solved *find_solved(Decider *d, MatchRowVec rows, const Decision *fallback) {
    uint64_t hash = map_address(fallback);
    for (size_t i = 0; i < rows.len; i++) {
        hash = map_hash_mix(hash, map_address(rows.at[i].tests) + rows.at[i].arm);
        hash = map_hash_mix(hash, map_address(rows.at[i].binders) + map_address(rows.at[i].rest));
    }
    for (;; hash++) {
        MapValue *slot = map_slot(d->arena, &d->solved, hash);
        if (!slot->pointer) return slot->pointer = NEW(d->arena, Solved, 1);
        Solved *solved = slot->pointer;
        if (solved->fallback == fallback && same_rows(solved->rows, rows)) return solved;
    }
}

static Decision *decide(Decider *d, MatchRowVec rows, Decision *fallback) {
    if (rows.len == 0) return fallback;
    uint32_t useful = 1;
    while (useful < rows.len && !always_wins(d, &rows.at[useful - 1])) useful++;
    rows = slice(rows, 0, useful);
    if (always_wins(d, &rows.at[0]) && !rows.at[0].rest) fallback = NULL;
    d->budget -= rows.len;
    if (is_out_of_budget(d)) return NULL;

    Solved *solved = find_solved(d, rows, fallback);
    if (solved->rows.len == 0) {
        Decision *answer = d->strategy == STRATEGY_TREE ? decide_together(d, rows, fallback)
                                                        : decide_in_groups(d, rows, fallback);
        *solved = (Solved){rows, fallback, answer};
    }
    return solved->answer;
}

// ---- Whole matches

static void survey_patterns(Decider *d) {
    PatternVec pending = {0};
    for (size_t i = 0; i < d->match->arms.len; i++)
        VEC_PUSH(d->arena, &pending, d->match->arms.at[i].pattern);
    while (pending.len > 0) {
        const TypedPattern *pattern = VEC_POP(&pending);
        int width = pattern->kind == TPAT_RANGE ? pattern->range.high - pattern->range.low : 0;
        d->budget += BUDGET_PER_PATTERN + 4 * width;
        d->graph.has_gadts |= pattern->kind == TPAT_CONSTRUCT && pattern->constructor->is_gadt;
        d->keeps_order |= d->graph.has_gadts || pattern->kind == TPAT_LAZY;
        d->can_change |= pattern->kind == TPAT_ARRAY;
        for (size_t i = 0; i < pattern->args.len; i++) {
            d->can_change |= pattern->kind == TPAT_RECORD && pattern->labels.at[i]->is_mutable;
            VEC_PUSH(d->arena, &pending, pattern->args.at[i]);
        }
    }
}

static void count_uses(DecisionGraph *graph) {
    if (graph->root) graph->root->uses++;
    for (size_t n = graph->nodes.len; n-- > 0;) {
        const Decision *node = graph->nodes.at[n];
        if (node->uses == 0) continue;
        if (node->next) node->next->uses++;
        for (size_t i = 0; i < node->cases.len; i++) {
            const DecisionCase *one = &node->cases.at[i];
            if (one->then && !(i > 0 && decision_case_continues(one))) one->then->uses++;
        }
    }
}

// False if a tree would be too large.
static bool try_strategy(Arena *a, const Match *match, Strategy strategy, DecisionGraph *graph) {
    Decider d = {.arena = a, .match = match, .strategy = strategy, .budget = BASE_BUDGET};
    d.store.arena = a;
    survey_patterns(&d);
    d.graph.subject = row_occurrence(&d.store, OCCURRENCE_SUBJECT, NULL, 0);
    MatchRowVec rows = {0};
    for (uint32_t i = 0; i < match->arms.len; i++) {
        MatchRow row = {.arm = i};
        row_prepend(&d.store, &row, d.graph.subject, match->arms.at[i].pattern);
        VEC_PUSH(a, &rows, row);
    }
    // Groups read the value more than once, so a change to it could make every one of them fail.
    bool can_fail = match->is_partial || (strategy != STRATEGY_TREE && d.can_change);
    Decision *failure = can_fail ? add_node(&d, (Decision){.kind = DECIDE_FAIL}) : NULL;
    d.graph.root = decide(&d, rows, failure);
    d.graph.occurrence_count = d.store.occurrence_count;
    *graph = d.graph;
    return !is_out_of_budget(&d);
}

DecisionGraph match_decide(Arena *a, const Match *match, bool is_naive) {
    DecisionGraph graph;
    if (!try_strategy(a, match, is_naive ? STRATEGY_NAIVE : STRATEGY_TREE, &graph))
        try_strategy(a, match, STRATEGY_GROUPS, &graph);
    count_uses(&graph);
    return graph;
}
