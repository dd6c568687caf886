// known.c: a question is a short search through the inequalities, as in ABCD (Bodik and others).
#include "back/ssa/known.h"
#include "back/ssa/algebra.h"
#include "back/ssa/cfg.h"

enum {
    SEARCH_DEPTH = 5,     // As in `i + 1 <= j - 1 < n <= length a`, with one step to spare.
    FUEL = 60,            // A dozen such chains.
    MOST_SLACK = 1 << 20, // So that the offsets along a chain cannot overflow even 32 bits.
};

// On the high side of x: x <= other + slack. On the low side: other <= x + slack.
struct Fact {
    const Instr *other;
    int64_t slack;
    const Block *block;
    Fact *older;
};

Known known_new(Proc *proc) {
    const Instr *tagged_zero = ssa_int(proc, 1);
    return (Known){.proc = proc,
                   .tagged_zero = tagged_zero,
                   .bounds = {NEW(proc->arena, Fact *, proc->instr_count),
                              NEW(proc->arena, Fact *, proc->instr_count)}};
}

// The walk never comes back to a block that it has left, so such facts are dropped for good.
static Fact *bounds_of(Known *k, const Instr *value, Side side) {
    Fact **latest = &k->bounds[side][value->id];
    while (*latest && !cfg_dominates((*latest)->block, k->block)) *latest = (*latest)->older;
    return *latest;
}

static void add_bound(Known *k, const Instr *value, Side side, const Instr *other, int64_t slack) {
    if (value->op == OP_INT) return;
    Fact fact = {other, slack, k->block, bounds_of(k, value, side)};
    k->bounds[side][value->id] = arena_copy(k->proc->arena, &fact, 1, sizeof fact);
}

void known_add_at_most(Known *k, const Instr *x, const Instr *y, int64_t slack) {
    add_bound(k, x, SIDE_HIGH, y, slack);
    add_bound(k, y, SIDE_LOW, x, slack);
}

// Different words differ by at least 2 only if both are odd, as tagged integers are, or both even.
static int64_t least_gap(const Instr *x, const Instr *y) {
    return ssa_parity(x) != PARITY_UNKNOWN && ssa_parity(x) == ssa_parity(y) ? 2 : 1;
}

void known_add(Known *k, Cond cond, const Instr *x, const Instr *y) {
    if (cond == COND_GT || cond == COND_GE) {
        known_add(k, cond_swapped(cond), y, x);
    } else if (cond == COND_LT || cond == COND_LE) {
        known_add_at_most(k, x, y, cond == COND_LT ? -least_gap(x, y) : 0);
    } else if (cond == COND_BELOW) {
        // Only a bounds check has this condition: both are tagged, and no length is negative.
        known_add_at_most(k, x, y, -2);
        add_bound(k, x, SIDE_LOW, k->tagged_zero, 0);
    } else if (cond == COND_NE && y->op == OP_INT) {
        Range range = known_range(k, x);
        if (range.low == y->imm) known_add(k, COND_GT, x, y);
        if (range.high == y->imm) known_add(k, COND_LT, x, y);
    }
}

// Ranges

static Range range_within(Known *k, const Instr *value, int depth);

static Range narrowed(Known *k, const Instr *value, Range range, int depth) {
    for (const Fact *fact = bounds_of(k, value, SIDE_HIGH); fact && k->fuel > 0;
         fact = fact->older) {
        int64_t high = range_within(k, fact->other, depth).high;
        if (range_can_add(k->proc, (Range){high, high}, fact->slack))
            range.high = MIN(range.high, high + fact->slack);
    }
    for (const Fact *fact = bounds_of(k, value, SIDE_LOW); fact && k->fuel > 0;
         fact = fact->older) {
        int64_t low = range_within(k, fact->other, depth).low;
        if (range_can_add(k->proc, (Range){low, low}, -fact->slack))
            range.low = MAX(range.low, low - fact->slack);
    }
    // Facts that contradict each other hold only in code that never runs.
    return range.low <= range.high ? range : (Range){range.high, range.high};
}

static Range range_within(Known *k, const Instr *value, int depth) {
    if (--k->fuel <= 0 || ssa_is(value, IS_CONSTANT) || depth == 0)
        return ssa_range(k->proc, value);
    Range range;
    if (value->op >= OP_ADD && value->op <= OP_UNTAG) {
        Range x = range_within(k, value->args.at[0], depth - 1);
        Range y = value->args.len > 1 ? range_within(k, value->args.at[1], depth - 1) : x;
        range = range_of_result(k->proc, value, x, y);
    } else {
        range = ssa_range(k->proc, value);
    }
    return narrowed(k, value, range, MIN(depth - 1, 2));
}

Range known_range(Known *k, const Instr *value) {
    k->fuel = FUEL;
    return range_within(k, value, SEARCH_DEPTH);
}

// Inequalities

// Whether `value` is exactly `base` plus a small constant.
static bool is_offset(Known *k, const Instr *value, Instr **base, int64_t *offset) {
    if (!ssa_match(value, OP_ADD, base, offset) || *offset > MOST_SLACK || *offset < -MOST_SLACK)
        return false;
    int fuel = k->fuel;
    bool is_exact = range_can_add(k->proc, known_range(k, *base), *offset);
    k->fuel = fuel - FUEL / 6;
    return is_exact;
}

static bool search(Known *k, const Instr *x, const Instr *y, int64_t slack, int depth) {
    if (x == y) return slack >= 0;
    if (depth == 0 || --k->fuel <= 0) return false;
    for (const Fact *fact = bounds_of(k, x, SIDE_HIGH); fact && k->fuel > 0; fact = fact->older)
        if (search(k, fact->other, y, slack - fact->slack, depth - 1)) return true;
    Instr *base;
    int64_t offset;
    if (is_offset(k, x, &base, &offset) && search(k, base, y, slack - offset, depth - 1))
        return true;
    return depth == SEARCH_DEPTH && is_offset(k, y, &base, &offset) &&
           search(k, x, base, slack + offset, depth - 1);
}

bool known_at_most(Known *k, const Instr *x, const Instr *y, int64_t slack) {
    int64_t low = known_range(k, y).low;
    if (range_can_add(k->proc, (Range){low, low}, slack) && known_range(k, x).high <= low + slack)
        return true;
    k->fuel = FUEL;
    return search(k, x, y, slack, SEARCH_DEPTH);
}

Verdict known_decide(Known *k, Cond cond, const Instr *x, const Instr *y) {
    if (cond == COND_GT || cond == COND_GE || cond == COND_ABOVE)
        return known_decide(k, cond_swapped(cond), y, x);
    if (cond == COND_LE) return verdict_negated(known_decide(k, COND_LT, y, x));
    if (cond == COND_EQ || cond == COND_NE)
        return range_compare(cond, known_range(k, x), known_range(k, y));
    if (cond != COND_LT && (cond != COND_BELOW || known_range(k, x).low < 0))
        return VERDICT_UNKNOWN;
    if (known_at_most(k, x, y, -1)) return VERDICT_TRUE;
    return cond == COND_LT && known_at_most(k, y, x, 0) ? VERDICT_FALSE : VERDICT_UNKNOWN;
}
