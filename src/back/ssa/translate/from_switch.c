// from_switch.c: a switch becomes a binary search, with jump tables where the cases are dense.
#include "back/ssa/translate/translator.h"

enum {
    TABLE_LEAST_SEGMENTS = 5,       // Four take two branches, which beat an indirect jump.
    TABLE_ENTRIES_PER_SEGMENT = 10, // Admits a lexer's classes of characters.
};

// Segments are consecutive, and cover all that the scrutinee can be.
typedef struct {
    int64_t low, high;
    Block *target;
} Segment;
typedef VEC(Segment) SegmentVec;

typedef struct {
    Translator *t;
    Instr *scrutinee;
} Switch;

static Block *target_of(Switch *s, const Expr *body) {
    if (body->kind != EXPR_JUMP || body->operands.len > 0) return translate_later(s->t, body);
    return translate_label(s->t, body->target);
}

static void add_segment(Switch *s, SegmentVec *segments, Segment segment) {
    if (segments->len > 0 && VEC_LAST(segments).target == segment.target)
        VEC_LAST(segments).high = segment.high;
    else
        VEC_PUSH(s->t->proc->arena, segments, segment);
}

static SegmentVec find_segments(Switch *s) {
    const Expr *node = s->t->node;
    int64_t greatest = ((int64_t)1 << (s->t->program->target->int_bits - 1)) - 1;
    Block *otherwise = node->branch.otherwise ? target_of(s, node->branch.otherwise) : NULL;
    SegmentVec segments = {0};
    int64_t next = -greatest - 1;
    for (size_t i = 0; i < node->branch.cases.len; i++) {
        Case arm = node->branch.cases.at[i];
        if (arm.low > next && otherwise)
            add_segment(s, &segments, (Segment){next, arm.low - 1, otherwise});
        else if (segments.len > 0)
            VEC_LAST(&segments).high = arm.low - 1;
        add_segment(s, &segments, (Segment){arm.low, arm.high, target_of(s, arm.body)});
        next = arm.high + 1;
    }
    if (otherwise && next <= greatest)
        add_segment(s, &segments, (Segment){next, greatest, otherwise});
    return segments;
}

static Block *branch_on(Switch *s, Cond cond, int64_t number) {
    return translate_branch(s->t, cond, s->scrutinee, ssa_int(s->t->proc, tagged_int(number)));
}

// Gives the block for what is outside low..high, and goes on in the other.
static Block *branch_outside(Switch *s, int64_t low, int64_t high) {
    if (low == high) return branch_on(s, COND_NE, low);
    int64_t shift = (int64_t)(0 - (uint64_t)low * 2);
    Instr *offset = translate_op_int(s->t, OP_ADD, s->scrutinee, shift);
    return translate_branch(s->t, COND_ABOVE, offset, ssa_int(s->t->proc, tagged_int(high - low)));
}

static bool is_dense(const Segment *segments, size_t count) {
    uint64_t span = (uint64_t)segments[count - 1].high - (uint64_t)segments[0].low;
    return count >= TABLE_LEAST_SEGMENTS && span < count * TABLE_ENTRIES_PER_SEGMENT;
}

static void add_table(Switch *s, const Segment *segments, size_t count) {
    Translator *t = s->t;
    Arena *a = t->proc->arena;
    Instr *exit = translate_add(t, OP_SWITCH, KIND_NONE, ARGS(s->scrutinee));
    exit->imm = tagged_int(segments[0].low);
    exit->table = NEW(a, JumpTable, 1);
    exit->table->step = 2;

    Map edges = {0}; // One more than the position of each target's edge.
    for (size_t i = 0; i < count; i++) {
        MapValue *edge = map_slot(a, &edges, segments[i].target->id);
        if (!edge->number) {
            ssa_append_jump(t->proc, translate_edge(t), segments[i].target, NO_ARGS);
            edge->number = t->block->succs.len;
        }
        for (int64_t n = segments[i].low; n <= segments[i].high; n++)
            VEC_PUSH(a, &exit->table->targets, (uint32_t)edge->number - 1);
    }
}

static void search(Switch *s, Block *block, const Segment *segments, size_t count) {
    Translator *t = s->t;
    t->block = block;
    const Segment *last = &segments[count - 1];
    if (count == 1) {
        ssa_append_jump(t->proc, block, segments[0].target, NO_ARGS);
    } else if (is_dense(segments, count)) {
        add_table(s, segments, count);
    } else if (count >= 3 && segments[0].target == last->target &&
               (count <= 4 || is_dense(segments + 1, count - 2))) {
        Block *outside = branch_outside(s, segments[1].low, last[-1].high);
        ssa_append_jump(t->proc, outside, last->target, NO_ARGS);
        search(s, t->block, segments + 1, count - 2);
    } else {
        // Splitting off a wide end leaves a dense rest in one table.
        size_t split = count / 2;
        if (is_dense(segments, count - 1)) split = count - 1;
        if (is_dense(segments + 1, count - 1) || (count > 2 && is_dense(segments + 1, count - 2)))
            split = 1;
        bool is_single = split == 1 && segments[0].low == segments[0].high;
        Block *upper = is_single ? branch_on(s, COND_NE, segments[0].low)
                                 : branch_on(s, COND_GE, segments[split].low);
        search(s, t->block, segments, split);
        search(s, upper, segments + split, count - split);
    }
}

void translate_switch(Translator *t) {
    Switch s = {.t = t, .scrutinee = translate_var(t, t->node->operands.at[0])};
    SegmentVec segments = find_segments(&s);
    if (segments.len == 0)
        translate_add(t, OP_UNREACHABLE, KIND_NONE, NO_ARGS);
    else
        search(&s, t->block, segments.at, segments.len);
}
