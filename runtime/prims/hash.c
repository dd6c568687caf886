// hash.c: polymorphic hashing: MurmurHash3 over a breadth-first walk. Programs see the results in
// the order of a table's bindings, so each one equals OCaml's.
#include "runtime/prims/mix.h"
#include "runtime/prims/primitives.h"

enum { MOST_HASHED_VALUES = 256, MOST_FORWARDS = 1000 };

static inline value finish_hash(uint32_t hash) {
    hash = (hash ^ hash >> 16) * 0x85ebca6bU;
    hash = (hash ^ hash >> 13) * 0xc2b2ae35U;
    return value_of_int((hash ^ hash >> 16) & 0x3fffffff);
}

typedef struct {
    uint32_t hash;
    int64_t meaningful; // How many more numbers and strings to take in.
} Hasher;

static void hash_leaf(Hasher *h, value v) {
    switch (value_tag(v)) {
    case TAG_STRING: h->hash = hash_mix_string(h->hash, v); break;
    case TAG_DOUBLE:
    case TAG_DOUBLE_ARRAY:
        for (size_t i = 0; i < value_size(v) && h->meaningful > 0; i++, h->meaningful--)
            h->hash = hash_mix_float(h->hash, value_double_at(v, i));
        return;
    case TAG_OBJECT:
        h->hash = hash_mix(h->hash, hash_fold_word(value_to_int(value_fields(v)[1])));
        break;
    case TAG_CLOSURE:
    case TAG_DEFUNCTIONALISED: h->hash = hash_mix(h->hash, (uint32_t)value_fields(v)[0]); break;
    case TAG_CUSTOM:
        if (!value_custom_ops(v)->hash) return;
        h->hash = hash_mix(h->hash, (uint32_t)value_custom_ops(v)->hash(v));
        break;
    default: return;
    }
    h->meaningful--;
}

// A cycle of forced lazy values is left as it is.
static value skip_forwards(value v) {
    for (int i = 0; i < MOST_FORWARDS && !value_is_int(v) && value_tag(v) == TAG_FORWARD; i++)
        v = value_fields(v)[0];
    return v;
}

value fecho_hash(value meaningful, value total, value seed, value v) {
    Hasher h = {(uint32_t)value_to_int(seed), value_to_int(meaningful)};
    size_t room = total >> 1 > MOST_HASHED_VALUES ? MOST_HASHED_VALUES : value_to_size(total);
    value queue[MOST_HASHED_VALUES];
    size_t queued = 0;
    queue[queued++] = v;
    for (size_t served = 0; served < queued && h.meaningful > 0; served++) {
        v = skip_forwards(queue[served]);
        if (value_is_int(v)) {
            h.hash = hash_mix(h.hash, hash_fold_word((int64_t)v));
            h.meaningful--;
        } else if (value_tag(v) >= TAG_CLOSURE) {
            hash_leaf(&h, v);
        } else {
            size_t size = header_plain_size(value_header(v));
            h.hash = hash_mix(h.hash, (uint32_t)header_make(size, value_tag(v)));
            for (size_t i = 0; i < size && queued < room; i++) queue[queued++] = value_fields(v)[i];
        }
    }
    return finish_hash(h.hash);
}

value fecho_hash_int(value seed, value number) {
    return finish_hash(hash_mix((uint32_t)value_to_int(seed), hash_fold_word((int64_t)number)));
}

value fecho_hash_string(value seed, value string) {
    return finish_hash(hash_mix_string((uint32_t)value_to_int(seed), string));
}

// Boxed integers

static int64_t boxed_number(value box) { return (int64_t)value_fields(box)[1]; }

static int compare_boxed(value a, value b) {
    return (boxed_number(a) > boxed_number(b)) - (boxed_number(a) < boxed_number(b));
}

// Blocks that share a function are taken to be of one type, and existentials let types meet.
static int compare_int32(value a, value b) { return compare_boxed(a, b); }
static int compare_int64(value a, value b) { return compare_boxed(a, b); }

static intptr_t hash_folded(value box) { return (intptr_t)hash_fold_word(boxed_number(box)); }

static intptr_t hash_halves(value box) {
    return (intptr_t)(boxed_number(box) >> 32 ^ boxed_number(box));
}

const CustomOps fecho_int32_ops = {.name = "_i", .compare = compare_int32, .hash = hash_folded};
const CustomOps fecho_int64_ops = {.name = "_j", .compare = compare_int64, .hash = hash_halves};
const CustomOps fecho_nativeint_ops = {.name = "_n", .compare = compare_boxed, .hash = hash_folded};
