// match_switch.c: the tests of one switch in a decision graph.
#include "lower/match.h"

enum { MAX_LINEAR_CASES = 3 };

typedef struct {
    Lowerer *l;
    Arena *arena;
    Decision *otherwise; // NULL if the cases cover all that can happen.
    SwitchExitVec exits;
} Switch;

static void leave(Switch *s, const Builder *b, Decision *then) {
    VEC_PUSH(s->arena, &s->exits, ((SwitchExit){*b, then}));
}

static DecisionCaseVec slice(DecisionCaseVec cases, uint32_t start, uint32_t end) {
    return (DecisionCaseVec){cases.at + start, end - start, end - start};
}

// Where every case goes, if they agree and there is no other way. Else NULL.
static Decision *only_target(const Switch *s, DecisionCaseVec cases, bool is_complete) {
    Decision *target = is_complete ? NULL : s->otherwise;
    for (size_t i = 0; i < cases.len; i++) {
        if (target && cases.at[i].then != target) return NULL;
        target = cases.at[i].then;
    }
    return target;
}

// ---- Integers

// The key of each case is `bias` more than the number that it stands for.
static void switch_on_int(Switch *s, Builder *b, Var number, DecisionCaseVec cases, int64_t bias,
                          bool is_complete) {
    Arena *arena = b->p->arena;
    CaseVec ranges = {0};
    VEC(Decision *) targets = {0};
    for (size_t i = 0; i < cases.len; i++) {
        int64_t key = cases.at[i].key - bias;
        if (i > 0 && VEC_LAST(&targets) == cases.at[i].then && VEC_LAST(&ranges).high + 1 == key) {
            VEC_LAST(&ranges).high = key;
        } else {
            VEC_PUSH(arena, &ranges, ((Case){key, key, NULL}));
            VEC_PUSH(s->arena, &targets, cases.at[i].then);
        }
    }
    lower_name_integers(b->p, number);
    Expr *node = build_switch(b, number, ranges);
    for (size_t i = 0; i < ranges.len; i++) {
        Builder branch = build_at(b, &node->branch.cases.at[i].body);
        leave(s, &branch, targets.at[i]);
    }
    if (is_complete || !s->otherwise) return;
    Builder other = build_at(b, &node->branch.otherwise);
    leave(s, &other, s->otherwise);
}

// ---- Constructors and polymorphic variants

// The immediates, or the blocks, of a type that has `total` of them.
static void switch_on_kind(Switch *s, Builder *b, Var value, DecisionCaseVec cases, size_t total) {
    bool is_complete = cases.len == total;
    Decision *target = cases.len == 0 ? s->otherwise : only_target(s, cases, is_complete);
    if (target || cases.len == 0) {
        leave(s, b, target);
        // NOLINTNEXTLINE(*.NullDereference): with no case there is a target.
    } else if (cases.at[0].key < KEY_OF_BLOCKS) {
        switch_on_int(s, b, value, cases, 0, is_complete);
    } else if (cases.at[0].pattern->kind == TPAT_CONSTRUCT) {
        Var tag = build_unary(b, PRIM_GET_TAG, value);
        switch_on_int(s, b, tag, cases, KEY_OF_BLOCKS, is_complete);
    } else {
        Var hash = build_indexed(b, PRIM_GET_FIELD, 0, VARS(b->p, value));
        lower_shaped(s->l, hash, shape_of(SHAPE_INT));
        switch_on_int(s, b, hash, cases, 2 * KEY_OF_BLOCKS, is_complete);
    }
}

static void switch_on_sum(Switch *s, Builder *b, Var value, DecisionCaseVec cases,
                          size_t constant_total, size_t block_total) {
    uint32_t split = 0;
    while (split < cases.len && cases.at[split].key < KEY_OF_BLOCKS) split++;
    DecisionCaseVec constants = slice(cases, 0, split), blocks = slice(cases, split, cases.len);
    bool may_be_constant = constants.len > 0 || (s->otherwise && constant_total > 0);
    bool may_be_block = blocks.len > 0 || (s->otherwise && block_total > 0);
    if (may_be_constant && may_be_block) {
        Builder immediate = build_if(b, build_unary(b, PRIM_IS_INT, value));
        switch_on_kind(s, &immediate, value, constants, constant_total);
    }
    if (may_be_block) {
        switch_on_kind(s, b, value, blocks, block_total);
    } else {
        switch_on_kind(s, b, value, constants, constant_total);
    }
}

// A constant constructor is its own slot, and its field 0 is a string, which equals no slot.
static void switch_on_extension(Switch *s, Builder *b, Var value, const DecisionCase *only) {
    // NOLINTNEXTLINE(*.NullDereference): a switch has a case.
    const ConstructorDesc *constructor = only->pattern->constructor;
    if (constructor->args.len > 0) value = build_indexed(b, PRIM_GET_FIELD, 0, VARS(b->p, value));
    Var slot = lower_address(s->l, b, constructor->address);
    Builder same = build_if(b, build_binary(b, PRIM_EQ, value, slot));
    leave(s, &same, only->then);
    leave(s, b, s->otherwise);
}

// ---- Boxed numbers and strings

static Var raw_constant(Program *p, const Literal *literal) {
    return literal->kind == LITERAL_FLOAT ? core_float(p, literal->real)
                                          : core_word(p, literal->integer);
}

static void test_in_turn(Switch *s, Builder *b, Prim equal, Var value, DecisionCaseVec cases) {
    for (size_t i = 0; i < cases.len; i++) {
        const Literal *literal = &cases.at[i].pattern->literal;
        Var constant = equal == PRIM_EQUAL_STRINGS ? core_string(b->p, literal->string)
                       : equal == PRIM_EQUAL       ? lower_literal(s->l, literal)
                                                   : raw_constant(b->p, literal);
        Builder same = build_if(b, build_binary(b, equal, value, constant));
        leave(s, &same, cases.at[i].then);
    }
    leave(s, b, s->otherwise);
}

static void search_numbers(Switch *s, Builder *b, Var raw, DecisionCaseVec cases) {
    bool is_float = core_rep(b->p, raw) == REP_FLOAT;
    while (cases.len > MAX_LINEAR_CASES) {
        uint32_t middle = cases.len / 2;
        Var pivot = raw_constant(b->p, &cases.at[middle].pattern->literal);
        Builder below = build_if(b, build_binary(b, is_float ? PRIM_FLT : PRIM_WLT, raw, pivot));
        search_numbers(s, &below, raw, slice(cases, 0, middle));
        cases = slice(cases, middle, cases.len);
    }
    test_in_turn(s, b, is_float ? PRIM_FEQ : PRIM_WEQ, raw, cases);
}

enum { BY_LENGTH = -1 };

static int64_t string_feature(const DecisionCase *one, int64_t position) {
    Str string = one->pattern->literal.string;
    return position == BY_LENGTH ? (int64_t)string.len : (unsigned char)string.at[position];
}

// Switches on the length, then on each byte where the candidates differ, until few are left.
static void search_strings(Switch *s, Builder *b, Var string, DecisionCaseVec cases,
                           int64_t position) {
    if (cases.len <= (position == BY_LENGTH ? MAX_LINEAR_CASES : 1)) {
        test_in_turn(s, b, PRIM_EQUAL_STRINGS, string, cases);
        return;
    }
    Program *p = b->p;
    while (position != BY_LENGTH &&
           string_feature(&cases.at[0], position) == string_feature(&VEC_LAST(&cases), position))
        position++;
    Var feature = position == BY_LENGTH
                      ? build_unary(b, PRIM_STRING_LENGTH, string)
                      : build_binary(b, PRIM_LOAD8, string, core_int(p, position));
    CaseVec groups = {0};
    for (size_t i = 0; i < cases.len; i++) {
        int64_t key = string_feature(&cases.at[i], position);
        if (i == 0 || VEC_LAST(&groups).low != key)
            VEC_PUSH(p->arena, &groups, ((Case){key, key, NULL}));
    }
    Expr *node = build_switch(b, feature, groups);
    uint32_t end = 0;
    for (size_t g = 0; g < groups.len; g++) {
        uint32_t start = end;
        while (end < cases.len && string_feature(&cases.at[end], position) == groups.at[g].low)
            end++;
        Builder branch = build_at(b, &node->branch.cases.at[g].body);
        search_strings(s, &branch, string, slice(cases, start, end), position + 1);
    }
    Builder other = build_at(b, &node->branch.otherwise);
    leave(s, &other, s->otherwise);
}

static void switch_on_literal(Switch *s, Builder *b, Var value, DecisionCaseVec cases) {
    // NOLINTNEXTLINE(*.NullDereference): a switch has a case.
    const TypedPattern *head = cases.at[0].pattern;
    switch (head->kind == TPAT_RANGE ? LITERAL_CHAR : head->literal.kind) {
    case LITERAL_INT:
    case LITERAL_CHAR: switch_on_int(s, b, value, cases, 0, false); break;
    case LITERAL_INT32: search_numbers(s, b, lower_unbox_word(b, BOX_INT32, value), cases); break;
    case LITERAL_INT64:
        if (target_has_int64(b->p->target))
            search_numbers(s, b, lower_unbox_word(b, BOX_INT64, value), cases);
        else
            test_in_turn(s, b, PRIM_EQUAL, value, cases);
        break;
    case LITERAL_NATIVEINT:
        search_numbers(s, b, lower_unbox_word(b, BOX_NATIVEINT, value), cases);
        break;
    case LITERAL_FLOAT: search_numbers(s, b, lower_unbox_float(b, value), cases); break;
    case LITERAL_STRING: search_strings(s, b, value, cases, BY_LENGTH); break;
    }
}

SwitchExitVec match_emit_switch(Lowerer *l, Builder *b, const Decision *d, Var value, Arena *a) {
    Switch s = {.l = l, .arena = a, .otherwise = d->next};
    DecisionCaseVec cases = {0};
    for (size_t i = 0; i < d->cases.len; i++)
        if (d->cases.at[i].then) VEC_PUSH(a, &cases, d->cases.at[i]);

    const TypedPattern *head = d->pattern;
    Decision *target = only_target(&s, cases, false);
    if (target || cases.len == 0) {
        leave(&s, b, target);
    } else if (head->kind == TPAT_VARIANT) {
        switch_on_sum(&s, b, value, cases, SIZE_MAX, SIZE_MAX);
    } else if (head->kind == TPAT_ARRAY) {
        const Shape *element = shape_element(lower_shape(l, head->env, head->type));
        switch_on_int(&s, b, lower_array_length(b, element, value), cases, 0, false);
    } else if (head->kind != TPAT_CONSTRUCT) {
        switch_on_literal(&s, b, value, cases);
    } else if (head->constructor->repr == CONSTRUCTOR_EXTENSION) {
        switch_on_extension(&s, b, value, &cases.at[0]);
    } else {
        lower_name_constructors(l, value, head->constructor);
        switch_on_sum(&s, b, value, cases, head->constructor->constant_count,
                      head->constructor->block_count);
    }
    return s.exits;
}
