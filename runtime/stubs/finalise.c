// finalise.c: <caml/custom.h>. A block with a finaliser is born old, so that it never moves and
// only a full collection has to look at it.
#include "runtime/stubs/stubs.h"

#define LEAST_OUTSIDE_BUDGET (32 * MEGABYTE)

_Static_assert(offsetof(struct custom_operations, hash) == offsetof(CustomOps, hash),
               "the runtime reads a stub's operations as its own");

typedef struct {
    HeapClient client;
    value *blocks;
    size_t count;
    size_t capacity;
    double pressure; // At 1, the resources held since the last full collection call for another.
} Finalisable;

static Finalisable finalisable; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

static void finalise_dead_blocks(void) {
    size_t kept = 0;
    for (size_t i = 0; i < finalisable.count; i++) {
        value block = finalisable.blocks[i];
        if (fecho_heap_is_marked(block))
            finalisable.blocks[kept++] = block;
        else
            value_custom_ops(block)->finalize(block);
    }
    finalisable.count = kept;
    finalisable.pressure = 0;
}

static value allocate_finalisable(size_t size, double pressure) {
    if (!finalisable.client.after_marking) {
        finalisable.client.after_marking = finalise_dead_blocks;
        fecho_heap_add_client(&finalisable.client);
    }
    if (finalisable.pressure >= 1) fecho_heap_collect(true, KEEP_NOTHING);
    value block = allocated_or_raise(fecho_heap_allocate_old(size, TAG_CUSTOM, KEEP_NOTHING));
    if (finalisable.count == finalisable.capacity) {
        finalisable.capacity = 2 * finalisable.capacity + 64;
        finalisable.blocks = fecho_os_resize(finalisable.blocks, finalisable.capacity * WORD_BYTES);
    }
    finalisable.blocks[finalisable.count++] = block;
    finalisable.pressure += pressure;
    return block;
}

value caml_alloc_custom(const struct custom_operations *operations, uintnat bytes, mlsize_t used,
                        mlsize_t most) {
    size_t size = 1 + size_round_up(bytes, WORD_BYTES) / WORD_BYTES;
    value block = operations->finalize
                      ? allocate_finalisable(size, (double)used / (double)size_max(most, 1))
                      : caml_alloc(size, TAG_CUSTOM);
    value_fields(block)[0] = value_of_address(operations);
    return block;
}

value caml_alloc_custom_mem(const struct custom_operations *operations, uintnat bytes,
                            mlsize_t outside_bytes) {
    size_t budget = size_max(fecho_space.top * WORD_BYTES, LEAST_OUTSIDE_BUDGET);
    return caml_alloc_custom(operations, bytes, outside_bytes, budget);
}

// Only unmarshalling would look operations up by name.
void caml_register_custom_operations(const struct custom_operations *operations) {
    (void)operations;
}
