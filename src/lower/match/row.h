// row.h: the rows of a pattern matrix. A row lists only what it has yet to test.
#ifndef LOWER_MATCH_ROW_H
#define LOWER_MATCH_ROW_H

#include "lower/match/decision.h"

typedef struct {
    const Part *tests; // From left to right. No wildcard, variable or alias is among them.
    const Part *binders;
    uint32_t arm;
    Decision *rest; // For a side of an or-pattern that is matched alone: the rest of its row.
} MatchRow;
typedef VEC(MatchRow) MatchRowVec;

// {.arena = a} is empty.
typedef struct {
    Arena *arena;
    Map occurrences, parts;
    uint32_t occurrence_count;
} RowStore;

Occurrence *row_occurrence(RowStore *s, OccurrenceKind kind, Occurrence *parent, uint32_t index);
const Part *row_part(RowStore *s, Occurrence *at, const TypedPattern *pattern, const Part *next);

// Puts a pattern at the front of the row.
void row_prepend(RowStore *s, MatchRow *row, Occurrence *at, const TypedPattern *pattern);

const TypedPattern *row_test(const MatchRow *row, const Occurrence *at); // NULL if it has none.

// The row with `pattern` in place of its test of `at`, or with nothing if that is NULL.
MatchRow row_replace(RowStore *s, MatchRow row, Occurrence *at, const TypedPattern *pattern);

// The row once the head of its test of `at` has matched. Adds the pinned parts that it needs.
typedef VEC(Part) PartVec;
MatchRow row_open(RowStore *s, MatchRow row, Occurrence *at, PartVec *pinned);

// The sides of nested or-patterns, from left to right.
typedef VEC(const TypedPattern *) PatternVec;
PatternVec pattern_alternatives(Arena *a, const TypedPattern *pattern);

// Whether one test decides between the two heads. It does not for two exceptions, of which one may
// be another name for the other, or for two types that a GADT gives to one occurrence.
bool pattern_heads_are_rivals(const TypedPattern *a, const TypedPattern *b);
bool pattern_head_always_matches(const TypedPattern *pattern);
int64_t pattern_head_key(const TypedPattern *pattern); // Of a range, its lowest.

#endif
