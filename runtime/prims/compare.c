// compare.c: polymorphic comparison. Fields wait on an explicit stack, so any depth is safe.
#include "runtime/gc/custom.h"
#include "runtime/os.h"
#include "runtime/prims/primitives.h"

#include <stdlib.h>

typedef enum {
    ORDER_LESS = -1,
    ORDER_EQUAL,
    ORDER_GREATER,
    ORDER_NONE, // A nan was met.
    ORDER_FUNCTIONAL,
    ORDER_ABSTRACT,
} Order;

// The fields of two blocks that are still to be compared.
typedef struct {
    const value *a;
    const value *b;
    size_t count;
} PendingFields;

enum { LOCAL_PENDING = 32 };
#define MOST_PENDING ((size_t)1 << 26) // Cyclic values would otherwise take all memory.

typedef struct {
    PendingFields *at;
    size_t capacity;
    PendingFields local[LOCAL_PENDING];
} PendingStack;

static inline Order order_of_ints(int64_t a, int64_t b) { return (Order)((a > b) - (a < b)); }

// In the total order, a nan equals itself and is less than any other float.
static inline Order order_of_floats(double a, double b, bool is_total) {
    if (a < b) return ORDER_LESS;
    if (a > b) return ORDER_GREATER;
    if (a == b) return ORDER_EQUAL;
    return is_total ? order_of_ints(a == a, b == b) : ORDER_NONE;
}

static Order order_of_float_arrays(value a, value b, bool is_total) {
    Order order = order_of_ints((int64_t)value_size(a), (int64_t)value_size(b));
    for (size_t i = 0; order == ORDER_EQUAL && i < value_size(a); i++)
        order = order_of_floats(value_double_at(a, i), value_double_at(b, i), is_total);
    return order;
}

int fecho_custom_unordered; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

static Order order_by(int (*compare)(value, value), value a, value b, bool is_total) {
    fecho_custom_unordered = false;
    Order order = order_of_ints(compare(a, b), 0);
    return fecho_custom_unordered && !is_total ? ORDER_NONE : order;
}

static Order order_of_customs(value a, value b, bool is_total) {
    const CustomOps *a_ops = value_custom_ops(a);
    const CustomOps *b_ops = value_custom_ops(b);
    if (a_ops->compare != b_ops->compare)
        return strcmp(a_ops->name, b_ops->name) < 0 ? ORDER_LESS : ORDER_GREATER;
    return a_ops->compare ? order_by(a_ops->compare, a, b, is_total) : ORDER_ABSTRACT;
}

// For an integer and a block, in either order.
static inline Order order_of_unlike(value a, value b, bool is_total) {
    value block = value_is_int(a) ? b : a;
    if (UNLIKELY(value_tag(block) == TAG_CUSTOM) && value_custom_ops(block)->compare_ext)
        return order_by(value_custom_ops(block)->compare_ext, a, b, is_total);
    return value_is_int(a) ? ORDER_LESS : ORDER_GREATER;
}

// For two blocks of one tag, whose fields are not compared one by one.
static Order order_of_leaves(value a, value b, bool is_total) {
    switch (value_tag(a)) {
    case TAG_STRING: return (Order)value_to_int(fecho_string_compare(a, b));
    case TAG_DOUBLE: return order_of_floats(value_double_at(a, 0), value_double_at(b, 0), is_total);
    case TAG_DOUBLE_ARRAY: return order_of_float_arrays(a, b, is_total);
    case TAG_OBJECT: return order_of_ints((int64_t)value_fields(a)[1], (int64_t)value_fields(b)[1]);
    case TAG_CUSTOM: return order_of_customs(a, b, is_total);
    case TAG_ABSTRACT: return ORDER_ABSTRACT;
    default: return ORDER_FUNCTIONAL;
    }
}

static NOINLINE void grow_pending(PendingStack *stack) {
    if (stack->capacity >= MOST_PENDING) fecho_out_of_memory();
    bool is_local = stack->at == stack->local;
    stack->capacity *= 2;
    stack->at = fecho_os_resize(is_local ? NULL : stack->at, stack->capacity * sizeof *stack->at);
    if (is_local) memcpy(stack->at, stack->local, sizeof stack->local);
}

static inline bool is_forced_lazy(value v) {
    return !value_is_int(v) && value_tag(v) == TAG_FORWARD;
}

// Only the total order may take a value to equal itself, since it may hold a nan.
static inline Order walk_in_step(PendingStack *stack, value a, value b, bool is_total) {
    size_t depth = 0;
    PendingFields rest = {NULL, NULL, 0};
    for (;;) {
        if (a == b && (is_total || value_is_int(a))) {
            // Equal.
        } else if (value_is_int(a & b)) {
            return (int64_t)a < (int64_t)b ? ORDER_LESS : ORDER_GREATER;
        } else if (UNLIKELY(is_forced_lazy(a))) {
            a = value_fields(a)[0];
            continue;
        } else if (UNLIKELY(is_forced_lazy(b))) {
            b = value_fields(b)[0];
            continue;
        } else if (value_is_int(a | b)) {
            Order order = order_of_unlike(a, b, is_total);
            if (order != ORDER_EQUAL) return order;
        } else if (value_tag(a) != value_tag(b)) {
            return value_tag(a) < value_tag(b) ? ORDER_LESS : ORDER_GREATER;
        } else if (value_tag(a) >= TAG_CLOSURE) {
            Order order = order_of_leaves(a, b, is_total);
            if (order != ORDER_EQUAL) return order;
        } else {
            size_t size = header_plain_size(value_header(a));
            size_t other_size = header_plain_size(value_header(b));
            if (size != other_size) return size < other_size ? ORDER_LESS : ORDER_GREATER;
            if (rest.count > 0) {
                if (UNLIKELY(depth == stack->capacity)) grow_pending(stack);
                stack->at[depth++] = rest;
            }
            rest = (PendingFields){value_fields(a), value_fields(b), size};
        }

        if (rest.count == 0) {
            if (depth == 0) return ORDER_EQUAL;
            rest = stack->at[--depth];
        }
        a = *rest.a++;
        b = *rest.b++;
        rest.count--;
    }
}

static Order order_of_values(value a, value b, bool is_total) {
    PendingStack stack;
    stack.at = stack.local;
    stack.capacity = LOCAL_PENDING;
    Order order = walk_in_step(&stack, a, b, is_total);
    if (UNLIKELY(stack.at != stack.local)) free(stack.at);
    return order;
}

value fecho_compare(value a, value b) {
    if (value_is_int(a & b)) return value_of_int(order_of_ints((int64_t)a, (int64_t)b));
    return value_of_int(order_of_values(a, b, true));
}

value fecho_compare_partial(value a, value b) {
    if (value_is_int(a & b)) return value_of_int(order_of_ints((int64_t)a, (int64_t)b));
    return value_of_int(order_of_values(a, b, false));
}

value fecho_equal(value a, value b) {
    if (value_is_int(a & b)) return value_of_bool(a == b);
    Order order = order_of_values(a, b, false);
    return order >= ORDER_FUNCTIONAL ? value_of_int(order) : value_of_bool(order == ORDER_EQUAL);
}
