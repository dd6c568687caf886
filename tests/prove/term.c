// term.c: the constructors of terms, and so their normal form.
#include "tests/prove/term.h"

#include <string.h>

__extension__ typedef __int128 Wide;

enum { MOST_ADDENDS = 256, SIGN_BIT = 63 };

int64_t wrap_to_bits(uint64_t number, unsigned bits) {
    return (int64_t)(number << (64 - bits)) >> (64 - bits);
}

unsigned term_width(const Term *x) {
    return 64 - MIN(__builtin_clrsbll(x->low), __builtin_clrsbll(x->high));
}

// The finaliser of SplitMix64.
uint64_t scramble(uint64_t hash, uint64_t word) {
    uint64_t mixed = hash * 0xD1342543DE82EF95U + word + 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EBU;
    return mixed ^ mixed >> 31;
}

int64_t term_compute(TermOp op, int64_t x, int64_t y) {
    switch (op) {
    case TERM_MUL: return (int64_t)((uint64_t)x * (uint64_t)y);
    case TERM_MUL_HIGH: return (int64_t)((Wide)x * y >> 64);
    case TERM_DIV: return y == 0 ? 0 : (int64_t)((Wide)x / y);
    case TERM_MOD: return y == 0 ? 0 : (int64_t)((Wide)x % y);
    case TERM_AND: return x & y;
    case TERM_OR: return x | y;
    case TERM_XOR: return x ^ y;
    case TERM_SHL: return (int64_t)((uint64_t)x << (y & 63));
    case TERM_SHR: return (int64_t)((uint64_t)x >> (y & 63));
    case TERM_SAR: return x >> (y & 63);
    case TERM_EQUAL: return x == y;
    case TERM_LESS: return x < y;
    case TERM_BELOW: return (uint64_t)x < (uint64_t)y;
    case TERM_BOTH: return x && y;
    default: diag_bug("term %d does not take two arguments", (int)op);
    }
}

// Interning

static bool is_same(const Term *x, const Term *y) {
    if (x->op != y->op || x->bits != y->bits || x->number != y->number || x->low != y->low ||
        x->high != y->high || x->args.len != y->args.len)
        return false;
    for (size_t i = 0; i < x->args.len; i++) {
        if (x->args.at[i] != y->args.at[i]) return false;
        if (x->factors && y->factors && x->factors[i] != y->factors[i]) return false;
    }
    return true;
}

static Term *intern(Terms *t, Term model) {
    model.hash = scramble(model.op | model.bits << 8, (uint64_t)model.number);
    for (size_t i = 0; i < model.args.len; i++)
        model.hash = scramble(model.hash + (model.factors ? (uint64_t)model.factors[i] : 0),
                              model.args.at[i]->hash);
    MapValue *slot = map_slot(t->arena, &t->interned, model.hash);
    for (Term *known = slot->pointer; known; known = known->next_with_hash)
        if (is_same(known, &model)) return known;

    size_t count = model.args.len;
    if (count > 0) model.args.at = arena_copy(t->arena, model.args.at, count, sizeof(Term *));
    if (model.factors) model.factors = arena_copy(t->arena, model.factors, count, sizeof(int64_t));
    model.next_with_hash = slot->pointer;
    return slot->pointer = arena_copy(t->arena, &model, 1, sizeof model);
}

#define TERMS(...) \
    ((TermVec){(Term *[]){__VA_ARGS__}, sizeof((Term *[]){__VA_ARGS__}) / sizeof(Term *), 0})

Term *term_constant(Terms *t, int64_t number) {
    return intern(t, (Term){.op = TERM_CONSTANT, .number = number, .low = number, .high = number});
}

Term *term_truth(Terms *t, bool holds) {
    return intern(t, (Term){.op = TERM_TRUTH, .number = holds, .high = 1});
}

Term *term_input(Terms *t, int64_t name, int64_t low, int64_t high) {
    return intern(t, (Term){.op = TERM_INPUT, .number = name, .low = low, .high = high});
}

Term *term_item(Terms *t, int64_t name, Term *offset, int64_t low, int64_t high) {
    Term item = {.op = TERM_ITEM, .number = name, .args = TERMS(offset), .low = low, .high = high};
    return intern(t, item);
}

Term *term_outcome(Terms *t, TermVec words) {
    return intern(t, (Term){.op = TERM_OUTCOME, .args = words});
}

// Sums

typedef struct {
    unsigned bits;
    uint64_t constant;
    uint32_t count;
    Term *addends[MOST_ADDENDS]; // In the order of their hashes.
    int64_t factors[MOST_ADDENDS];
} Sum;

static void sum_start(Sum *sum, unsigned bits, int64_t constant) {
    sum->bits = bits;
    sum->constant = (uint64_t)constant;
    sum->count = 0;
}

static void sum_remove(Sum *sum, size_t position) {
    size_t later = --sum->count - position;
    memmove(&sum->addends[position], &sum->addends[position + 1], later * sizeof(Term *));
    memmove(&sum->factors[position], &sum->factors[position + 1], later * sizeof(int64_t));
}

static void sum_insert(Sum *sum, int64_t factor, Term *x) {
    if (sum->count == MOST_ADDENDS) diag_bug("a sum has too many addends");
    size_t position = sum->count++;
    for (; position > 0 && sum->addends[position - 1]->hash > x->hash; position--) {
        sum->addends[position] = sum->addends[position - 1];
        sum->factors[position] = sum->factors[position - 1];
    }
    sum->addends[position] = x;
    sum->factors[position] = factor;
}

// An inner sum is opened if the factor pushes the bits that it lost out of the outer one.
static void sum_add(const Terms *t, Sum *sum, uint64_t factor, Term *x) {
    if (x->op == TERM_CONSTANT) {
        sum->constant += factor * (uint64_t)x->number;
        return;
    }
    for (size_t i = 0; i < sum->count; i++) {
        if (sum->addends[i] != x) continue;
        factor += (uint64_t)sum->factors[i];
        sum_remove(sum, i);
        break;
    }
    if (wrap_to_bits(factor, sum->bits) == 0) return;
    if (t->is_literal || x->op != TERM_SUM || x->bits + __builtin_ctzll(factor) < sum->bits) {
        sum_insert(sum, wrap_to_bits(factor, sum->bits), x);
        return;
    }
    sum->constant += factor * (uint64_t)x->number;
    for (size_t i = 0; i < x->args.len; i++)
        sum_add(t, sum, factor * (uint64_t)x->factors[i], x->args.at[i]);
}

static void bound_sum(Term *sum) {
    const Wide huge = (Wide)1 << 100;
    Wide low = sum->number, high = sum->number;
    for (size_t i = 0; i < sum->args.len; i++) {
        Wide first = (Wide)sum->factors[i] * sum->args.at[i]->low;
        Wide second = (Wide)sum->factors[i] * sum->args.at[i]->high;
        sum->wraps |= MIN(first, second) < -huge || MAX(first, second) > huge;
        if (sum->wraps) break;
        low += MIN(first, second);
        high += MAX(first, second);
    }
    int64_t greatest = greatest_of_bits(sum->bits);
    sum->wraps |= low < -greatest - 1 || high > greatest;
    sum->low = sum->wraps ? -greatest - 1 : (int64_t)low;
    sum->high = sum->wraps ? greatest : (int64_t)high;
}

static Term *sum_finish(Terms *t, Sum *sum) {
    int64_t constant = wrap_to_bits(sum->constant, sum->bits);
    if (sum->count == 0) return term_constant(t, constant);
    Term model = {.op = TERM_SUM,
                  .bits = sum->bits,
                  .number = constant,
                  .args = {sum->addends, sum->count, 0},
                  .factors = sum->factors};
    bound_sum(&model);
    if (model.wraps || t->is_literal) return intern(t, model);
    model.bits = 64;
    bool is_plain = sum->count == 1 && constant == 0 && sum->factors[0] == 1;
    return is_plain ? sum->addends[0] : intern(t, model);
}

static Term *make_sum(Terms *t, unsigned bits, int64_t constant, TermVec addends,
                      const int64_t *factors) {
    Sum sum;
    sum_start(&sum, bits, constant);
    for (size_t i = 0; i < addends.len; i++) sum_add(t, &sum, (uint64_t)factors[i], addends.at[i]);
    return sum_finish(t, &sum);
}

Term *term_add(Terms *t, Term *x, Term *y) {
    return make_sum(t, 64, 0, TERMS(x, y), (const int64_t[]){1, 1});
}

Term *term_sub(Terms *t, Term *x, Term *y) {
    return make_sum(t, 64, 0, TERMS(x, y), (const int64_t[]){1, -1});
}

Term *term_affine(Terms *t, int64_t factor, Term *x, int64_t addend) {
    return make_sum(t, 64, addend, TERMS(x), &factor);
}

Term *term_wrap(Terms *t, unsigned bits, Term *x) {
    return bits == 64 ? x : make_sum(t, bits, 0, TERMS(x), (const int64_t[]){1});
}

// The lowest bit

// If so, the bit is that of `number`.
static bool has_known_parity(const Terms *t, const Term *x) {
    if (t->is_literal || x->op != TERM_SUM) return !t->is_literal && x->op == TERM_CONSTANT;
    for (size_t i = 0; i < x->args.len; i++)
        if (x->factors[i] & 1) return false;
    return true;
}

static Term *half_of(Terms *t, const Term *x) {
    if (x->op == TERM_CONSTANT) return term_constant(t, x->number >> 1);
    Sum sum;
    sum_start(&sum, x->bits - 1, x->number >> 1);
    for (size_t i = 0; i < x->args.len; i++)
        sum_add(t, &sum, (uint64_t)(x->factors[i] >> 1), x->args.at[i]);
    return sum_finish(t, &sum);
}

static Term *on_halves(Terms *t, TermOp op, const Term *x, const Term *y) {
    return term_binary(t, op, half_of(t, x), half_of(t, y));
}

// These give NULL if no rule applies.

static Term *take_out_lowest_bits(Terms *t, TermOp op, Term *x, Term *y) {
    bool is_x_even = has_known_parity(t, x) && !(x->number & 1) && !term_is(x, 0);
    if ((op == TERM_MUL || op == TERM_SHL) && is_x_even)
        return term_affine(t, 2, term_binary(t, op, half_of(t, x), y), 0);
    if (op == TERM_MUL && has_known_parity(t, y) && !(y->number & 1))
        return term_affine(t, 2, term_binary(t, op, x, half_of(t, y)), 0);
    if (op == TERM_SAR && has_known_parity(t, x) && y->op == TERM_CONSTANT && y->number != SIGN_BIT)
        return term_with(t, op, half_of(t, x), (y->number & 63) - 1);
    if (!has_known_parity(t, x) || !has_known_parity(t, y)) return NULL;

    int64_t x_bit = x->number & 1, y_bit = y->number & 1;
    if (op >= TERM_AND && op <= TERM_XOR)
        return term_affine(t, 2, on_halves(t, op, x, y), term_compute(op, x_bit, y_bit));
    if (op == TERM_EQUAL) return x_bit == y_bit ? on_halves(t, op, x, y) : term_truth(t, false);
    if (op != TERM_LESS && op != TERM_BELOW) return NULL;
    return x_bit < y_bit ? term_not(t, on_halves(t, op, y, x)) : on_halves(t, op, x, y);
}

static Term *shift_by_constant(Terms *t, TermOp op, Term *x, int64_t count) {
    if (count == 0) return x;
    if (op == TERM_SHL) return term_affine(t, term_compute(op, 1, count), x, 0);
    if (op == TERM_SHR && x->low >= 0) return term_with(t, TERM_SAR, x, count);
    if (op == TERM_SHR)
        return term_with(t, TERM_AND, term_with(t, TERM_SAR, x, count),
                         term_compute(op, -1, count));
    if (count != SIGN_BIT && count + 1 >= term_width(x)) return term_with(t, op, x, SIGN_BIT);
    if (x->op != TERM_SAR || x->args.at[1]->op != TERM_CONSTANT) return NULL;
    return term_with(t, op, x->args.at[0], MIN(count + (x->args.at[1]->number & 63), 63));
}

static Term *use_constant(Terms *t, TermOp op, Term *x, Term *y) {
    int64_t number = y->number;
    switch (op) {
    case TERM_MUL: return term_affine(t, number, x, 0);
    case TERM_DIV: return number >= -1 && number <= 1 ? term_affine(t, number, x, 0) : NULL;
    case TERM_MOD: return number >= -1 && number <= 1 ? term_constant(t, 0) : NULL;
    case TERM_AND: return number == 0 ? y : number == -1 ? x : NULL;
    case TERM_OR:
        if (number == 1) return term_affine(t, 2, term_with(t, TERM_SAR, x, 1), 1);
        return number == 0 ? x : number == -1 ? y : NULL;
    case TERM_XOR: return number == 0 ? x : NULL;
    case TERM_SHL:
    case TERM_SHR:
    case TERM_SAR: return shift_by_constant(t, op, x, number & 63);
    default: return NULL;
    }
}

static Term *simplify(Terms *t, TermOp op, Term *x, Term *y) {
    if (x == y && op >= TERM_EQUAL) return term_truth(t, op == TERM_EQUAL);
    Term *simpler = y->op == TERM_CONSTANT ? use_constant(t, op, x, y) : NULL;
    if (!simpler) simpler = take_out_lowest_bits(t, op, x, y);
    if (simpler || op != TERM_LESS || x->op != TERM_CONSTANT) return simpler;
    if (x->number == INT64_MAX) return term_truth(t, false);
    return term_not(t, term_with(t, TERM_LESS, y, x->number + 1));
}

// Other words

static void set_bounds(Term *result, Wide low, Wide high) {
    if (low < INT64_MIN || high > INT64_MAX) return;
    result->low = (int64_t)low;
    result->high = (int64_t)high;
}

static Wide magnitude(const Term *x) { return MAX(-(Wide)x->low, x->high); }

static void bound_bitwise(Term *result, const Term *x, const Term *y) {
    int64_t greatest = greatest_of_bits(MAX(term_width(x), term_width(y)));
    set_bounds(result, x->low >= 0 && y->low >= 0 ? 0 : -greatest - 1, greatest);
    if (result->op == TERM_AND && x->low >= 0) set_bounds(result, 0, MIN(x->high, result->high));
    if (result->op == TERM_AND && y->low >= 0) set_bounds(result, 0, MIN(y->high, result->high));
}

static void bound_binary(Term *result, const Term *x, const Term *y) {
    TermOp op = result->op;
    bool are_natural = x->low >= 0 && y->low >= 0;
    set_bounds(result, INT64_MIN, INT64_MAX);
    if (op >= TERM_EQUAL) {
        set_bounds(result, 0, 1);
    } else if (op == TERM_MUL || op == TERM_DIV) {
        Wide most = magnitude(x) * (op == TERM_MUL ? magnitude(y) : 1);
        if (op == TERM_DIV && y->low > 0) most /= y->low;
        set_bounds(result, are_natural ? 0 : -most, most);
    } else if (op == TERM_MOD) {
        Wide most = MAX(magnitude(y) - 1, 0);
        set_bounds(result, MAX(MIN(x->low, 0), -most), MIN(MAX(x->high, 0), most));
    } else if (op >= TERM_AND && op <= TERM_XOR) {
        bound_bitwise(result, x, y);
    } else if (op == TERM_SAR && y->op == TERM_CONSTANT) {
        set_bounds(result, x->low >> (y->number & 63), x->high >> (y->number & 63));
    } else if (op == TERM_SAR || (op == TERM_SHR && x->low >= 0)) {
        set_bounds(result, MIN(x->low, 0), MAX(x->high, 0));
    }
}

Term *term_binary(Terms *t, TermOp op, Term *x, Term *y) {
    if (term_is_constant(x) && term_is_constant(y)) {
        int64_t result = term_compute(op, x->number, y->number);
        return op >= TERM_EQUAL ? term_truth(t, result) : term_constant(t, result);
    }
    bool commutes = op <= TERM_MUL_HIGH || (op >= TERM_AND && op <= TERM_XOR) || op == TERM_EQUAL;
    if (commutes && !term_is_constant(y) && (term_is_constant(x) || x->hash > y->hash))
        return term_binary(t, op, y, x);
    Term *simpler = t->is_literal ? NULL : simplify(t, op, x, y);
    if (simpler) return simpler;
    Term model = {.op = op, .args = TERMS(x, y)};
    bound_binary(&model, x, y);
    return intern(t, model);
}

Term *term_with(Terms *t, TermOp op, Term *x, int64_t y) {
    return term_binary(t, op, x, term_constant(t, y));
}

Term *term_if(Terms *t, Term *condition, Term *yes, Term *no) {
    if (term_is_constant(condition) || yes == no) return term_is(condition, false) ? no : yes;
    if (condition->op == TERM_NOT) return term_if(t, condition->args.at[0], no, yes);
    if (term_is_condition(yes))
        return term_either(t, term_both(t, condition, yes),
                           term_both(t, term_not(t, condition), no));
    if (has_known_parity(t, yes) && has_known_parity(t, no) && !((yes->number ^ no->number) & 1)) {
        Term *half = term_if(t, condition, half_of(t, yes), half_of(t, no));
        return term_affine(t, 2, half, yes->number & 1);
    }
    return intern(t, (Term){.op = yes->op >= TERM_OUTCOME ? TERM_BRANCH : TERM_IF,
                            .args = TERMS(condition, yes, no),
                            .low = MIN(yes->low, no->low),
                            .high = MAX(yes->high, no->high)});
}

// Conditions

Term *term_not(Terms *t, Term *x) {
    if (term_is_constant(x)) return term_truth(t, !x->number);
    if (x->op == TERM_NOT) return x->args.at[0];
    return intern(t, (Term){.op = TERM_NOT, .args = TERMS(x), .high = 1});
}

// A conjunction is a sorted chain through its second arguments, so its order does not matter.
Term *term_both(Terms *t, Term *x, Term *y) {
    if (term_is_constant(x)) return x->number ? y : x;
    if (term_is_constant(y)) return y->number ? x : y;
    if (x->op == TERM_BOTH) return term_both(t, x->args.at[0], term_both(t, x->args.at[1], y));
    Term *first = y->op == TERM_BOTH ? y->args.at[0] : y;
    if (first == x) return y;
    if (first->hash < x->hash) {
        y = first == y ? x : term_both(t, x, y->args.at[1]);
        x = first;
    }
    return intern(t, (Term){.op = TERM_BOTH, .args = TERMS(x, y), .high = 1});
}

Term *term_either(Terms *t, Term *x, Term *y) {
    return term_not(t, term_both(t, term_not(t, x), term_not(t, y)));
}

Term *term_differs(Terms *t, Term *x, Term *y) {
    if (x == y) return term_truth(t, false);
    if (term_is_condition(x)) return term_if(t, x, term_not(t, y), y);
    return term_not(t, term_binary(t, TERM_EQUAL, x, y));
}

// Walking

Term *term_remake(Terms *t, Term *model, Term **args) {
    TermVec list = {args, model->args.len, 0};
    if (list.len == 0 || memcmp(args, model->args.at, list.len * sizeof(Term *)) == 0) return model;
    switch (model->op) {
    case TERM_ITEM: return term_item(t, model->number, args[0], model->low, model->high);
    case TERM_SUM: return make_sum(t, model->bits, model->number, list, model->factors);
    case TERM_IF:
    case TERM_BRANCH: return term_if(t, args[0], args[1], args[2]);
    case TERM_NOT: return term_not(t, args[0]);
    case TERM_BOTH: return term_both(t, args[0], args[1]);
    case TERM_OUTCOME: return term_outcome(t, list);
    default: return term_binary(t, model->op, args[0], args[1]);
    }
}

static void add_parts(Arena *a, Term *x, Map *positions, TermVec *parts) {
    if (map_get(positions, map_address(x)).number) return;
    for (size_t i = 0; i < x->args.len; i++) add_parts(a, x->args.at[i], positions, parts);
    VEC_PUSH(a, parts, x);
    map_slot(a, positions, map_address(x))->number = parts->len;
}

TermVec term_parts(Arena *a, Term *root, Map *positions) {
    TermVec parts = {0};
    add_parts(a, root, positions, &parts);
    return parts;
}
