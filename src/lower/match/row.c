#include "lower/match/row.h"

#include <string.h>

Occurrence *row_occurrence(RowStore *s, OccurrenceKind kind, Occurrence *parent, uint32_t index) {
    uint32_t owner = (parent ? parent->id : 0) * (OCCURRENCE_NAMED + 1) + kind;
    MapValue *slot = map_slot(s->arena, &s->occurrences, map_pair(owner, index));
    if (!slot->pointer) {
        Occurrence *made = NEW(s->arena, Occurrence, 1);
        *made = (Occurrence){kind, s->occurrence_count++, index, parent, NULL};
        slot->pointer = made;
    }
    return slot->pointer;
}

static bool is_binder(const TypedPattern *pattern) {
    return pattern->kind == TPAT_VAR || pattern->kind == TPAT_ALIAS;
}

// The sides of an or-pattern that bind a variable to the same occurrence make equal parts.
static const void *identity(const TypedPattern *pattern) {
    return is_binder(pattern) ? (const void *)pattern->ident : pattern;
}

const Part *row_part(RowStore *s, Occurrence *at, const TypedPattern *pattern, const Part *next) {
    uint64_t hash = map_hash_mix(map_address(identity(pattern)), map_address(next));
    for (hash = map_hash_mix(hash, at->id);; hash++) {
        MapValue *slot = map_slot(s->arena, &s->parts, hash);
        if (!slot->pointer)
            slot->pointer = arena_copy(s->arena, &(Part){at, pattern, next}, 1, sizeof(Part));
        const Part *found = slot->pointer;
        if (found->at == at && identity(found->pattern) == identity(pattern) && found->next == next)
            return found;
    }
}

static bool is_unboxed(const TypedPattern *pattern) {
    if (pattern->kind == TPAT_CONSTRUCT) return pattern->constructor->repr == CONSTRUCTOR_UNBOXED;
    return pattern->kind == TPAT_RECORD && pattern->labels.at[0]->repr == RECORD_UNBOXED;
}

void row_prepend(RowStore *s, MatchRow *row, Occurrence *at, const TypedPattern *pattern) {
    for (; is_binder(pattern) || is_unboxed(pattern); pattern = pattern->args.at[0]) {
        if (is_binder(pattern)) row->binders = row_part(s, at, pattern, row->binders);
        if (pattern->kind == TPAT_VAR) return;
    }
    if (pattern->kind != TPAT_ANY) row->tests = row_part(s, at, pattern, row->tests);
}

const TypedPattern *row_test(const MatchRow *row, const Occurrence *at) {
    for (const Part *test = row->tests; test; test = test->next)
        if (test->at == at) return test->pattern;
    return NULL;
}

// Takes off the tests up to that of `at`, and gives those that came before it.
static PartVec take_through(RowStore *s, MatchRow *row, const Occurrence *at) {
    PartVec before = {0};
    for (; row->tests->at != at; row->tests = row->tests->next)
        VEC_PUSH(s->arena, &before, *row->tests);
    row->tests = row->tests->next;
    return before;
}

static void put_back(RowStore *s, MatchRow *row, PartVec before) {
    while (before.len > 0) {
        Part test = VEC_POP(&before);
        row->tests = row_part(s, test.at, test.pattern, row->tests);
    }
}

MatchRow row_replace(RowStore *s, MatchRow row, Occurrence *at, const TypedPattern *pattern) {
    PartVec before = take_through(s, &row, at);
    if (pattern) row_prepend(s, &row, at, pattern);
    put_back(s, &row, before);
    return row;
}

static Occurrence *label_occurrence(RowStore *s, Occurrence *record, const LabelDesc *label) {
    OccurrenceKind kind = label->is_mutable ? OCCURRENCE_MUTABLE_FIELD : OCCURRENCE_FIELD;
    if (label->repr == RECORD_FLOAT)
        kind = label->is_mutable ? OCCURRENCE_MUTABLE_FLOAT : OCCURRENCE_FLOAT;
    return row_occurrence(s, kind, record, label->index + (label->repr == RECORD_EXTENSION));
}

// Where argument `i` of a pattern at `at` is.
static Occurrence *argument_occurrence(RowStore *s, Occurrence *at, const TypedPattern *pattern,
                                       uint32_t i) {
    if (pattern->kind == TPAT_RECORD) return label_occurrence(s, at, pattern->labels.at[i]);
    if (pattern->kind == TPAT_ARRAY) return row_occurrence(s, OCCURRENCE_ELEMENT, at, i);
    if (pattern->kind == TPAT_LAZY) return row_occurrence(s, OCCURRENCE_FORCED, at, 0);
    if (pattern->kind == TPAT_CONSTRUCT && pattern->constructor->inline_record) return at;
    bool follows_head =
        pattern->kind == TPAT_VARIANT ||
        (pattern->kind == TPAT_CONSTRUCT && pattern->constructor->repr == CONSTRUCTOR_EXTENSION);
    return row_occurrence(s, OCCURRENCE_FIELD, at, i + follows_head);
}

MatchRow row_open(RowStore *s, MatchRow row, Occurrence *at, PartVec *pinned) {
    const TypedPattern *pattern = row_test(&row, at);
    PartVec before = take_through(s, &row, at);
    for (uint32_t i = pattern->args.len; i-- > 0;) {
        const TypedPattern *argument = pattern->args.at[i];
        if (argument->kind == TPAT_ANY && pattern->kind != TPAT_LAZY) continue;
        Occurrence *inner = argument_occurrence(s, at, pattern, i);
        if (inner != at && occurrence_is_pinned(inner))
            VEC_PUSH(s->arena, pinned, ((Part){inner, argument, NULL}));
        row_prepend(s, &row, inner, argument);
    }
    put_back(s, &row, before);
    return row;
}

PatternVec pattern_alternatives(Arena *a, const TypedPattern *pattern) {
    PatternVec sides = {0}, pending = {0};
    VEC_PUSH(a, &pending, pattern);
    while (pending.len > 0) {
        pattern = VEC_POP(&pending);
        for (; pattern->kind == TPAT_OR; pattern = pattern->args.at[0])
            VEC_PUSH(a, &pending, pattern->args.at[1]);
        VEC_PUSH(a, &sides, pattern);
    }
    return sides;
}

// ---- Heads

static bool is_character(const TypedPattern *pattern) {
    return pattern->kind == TPAT_RANGE ||
           (pattern->kind == TPAT_LITERAL && pattern->literal.kind == LITERAL_CHAR);
}

static bool same_address(const Address *a, const Address *b) {
    for (; a->parent && b->parent; a = a->parent, b = b->parent)
        if (a->position != b->position) return false;
    return !a->parent && !b->parent && a->root == b->root;
}

static bool constructors_are_rivals(const ConstructorDesc *a, const ConstructorDesc *b) {
    if (a->repr == CONSTRUCTOR_EXTENSION || b->repr == CONSTRUCTOR_EXTENSION)
        return a->repr == b->repr && same_address(a->address, b->address);
    return a->constant_count == b->constant_count && a->block_count == b->block_count;
}

bool pattern_heads_are_rivals(const TypedPattern *a, const TypedPattern *b) {
    if (is_character(a) || is_character(b)) return is_character(a) && is_character(b);
    if (a->kind != b->kind) return false;
    if (a->kind == TPAT_LITERAL) return a->literal.kind == b->literal.kind;
    if (a->kind == TPAT_CONSTRUCT) return constructors_are_rivals(a->constructor, b->constructor);
    if (a->kind == TPAT_RECORD && a->labels.at[0]->repr != b->labels.at[0]->repr) return false;
    return a->kind == TPAT_VARIANT || a->kind == TPAT_ARRAY || a->args.len == b->args.len;
}

bool pattern_head_always_matches(const TypedPattern *pattern) {
    if (pattern->kind == TPAT_CONSTRUCT)
        return pattern->constructor->constant_count + pattern->constructor->block_count == 1;
    return pattern->kind == TPAT_TUPLE || pattern->kind == TPAT_RECORD ||
           pattern->kind == TPAT_LAZY;
}

static int64_t literal_key(const Literal *literal) {
    if (literal->kind == LITERAL_STRING) return (int64_t)literal->string.len;
    if (literal->kind != LITERAL_FLOAT) return literal->integer;
    int64_t bits;
    memcpy(&bits, &literal->real, sizeof bits);
    return bits < 0 ? -(bits & INT64_MAX) : bits;
}

int64_t pattern_head_key(const TypedPattern *pattern) {
    if (pattern->kind == TPAT_LITERAL) return literal_key(&pattern->literal);
    if (pattern->kind == TPAT_RANGE) return pattern->range.low;
    if (pattern->kind == TPAT_ARRAY) return pattern->args.len;
    if (pattern->kind == TPAT_VARIANT)
        return variant_hash(pattern->tag) + (pattern->args.len > 0 ? 2 * KEY_OF_BLOCKS : 0);
    if (pattern->kind != TPAT_CONSTRUCT || pattern->constructor->repr == CONSTRUCTOR_EXTENSION)
        return 0;
    bool is_block = pattern->constructor->repr == CONSTRUCTOR_BLOCK;
    return pattern->constructor->tag + (is_block ? KEY_OF_BLOCKS : 0);
}
