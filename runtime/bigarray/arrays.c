// arrays.c: makes, shares, copies and frees big arrays.
#include "runtime/bigarray/bigarray.h"
#include "runtime/os.h"

#include <stdlib.h>

#if !defined(__wasi__)
#include <sys/mman.h>
#endif

static void release_elements(value v) {
    const Bigarray *array = bigarray_of(v);
    BigarrayOwner *owner = array->owner;
    if (owner && --owner->sharers > 0) return;
#if !defined(__wasi__)
    if (array->flags & BIGARRAY_MAPPED && owner) munmap(owner->start, owner->mapped_bytes);
#endif
    if (array->flags & BIGARRAY_ALLOCATED) free(owner ? owner->start : array->data);
    free(owner);
}

const CustomOps fecho_bigarray_ops = {.name = "_bigarr02",
                                      .finalize = release_elements,
                                      .compare = fecho_bigarray_compare,
                                      .hash = fecho_bigarray_hash,
                                      .serialize = fecho_bigarray_serialize,
                                      .deserialize = fecho_bigarray_deserialize};

value fecho_bigarray_register(value unit) {
    if (!fecho_custom_find(fecho_bigarray_ops.name)) fecho_custom_register(&fecho_bigarray_ops);
    return unit;
}

// Making

BigarrayPlan fecho_bigarray_plan(value kind, value layout, value dims) {
    BigarrayPlan plan;
    plan.flags = (intptr_t)(value_to_int(kind) | value_to_int(layout) << BIGARRAY_LAYOUT_SHIFT);
    plan.rank = value_size(dims);
    for (size_t i = 0; i < plan.rank; i++) {
        int64_t dim = value_to_int(value_fields(dims)[i]);
        plan.dims[i] = dim == (intptr_t)dim ? (intptr_t)dim : -1;
    }
    return plan;
}

int64_t fecho_bigarray_planned_bytes(const BigarrayPlan *plan) {
    const uint64_t most = SIZE_MAX >> (sizeof(size_t) == WORD_BYTES ? 2 : 1);
    uint64_t bytes = bigarray_element_bytes(plan->flags);
    for (size_t i = 0; i < plan->rank; i++) {
        if (plan->dims[i] < 0 || (bytes && (uint64_t)plan->dims[i] > most / bytes)) return -1;
        bytes *= (uint64_t)plan->dims[i];
    }
    return (int64_t)bytes;
}

value fecho_bigarray_size(value kind, value dims) {
    BigarrayPlan plan = fecho_bigarray_plan(kind, value_of_int(0), dims);
    return value_of_int(fecho_bigarray_planned_bytes(&plan));
}

void fecho_bigarray_describe(Bigarray *array, const BigarrayPlan *plan, void *data) {
    *array = (Bigarray){.data = data, .rank = (intptr_t)plan->rank, .flags = plan->flags};
    for (size_t i = 0; i < plan->rank; i++) array->dims[i] = plan->dims[i];
}

static value allocate_bigarray(const BigarrayPlan *plan, void *data, size_t owned_bytes,
                               Kept kept) {
    size_t bytes = sizeof(Bigarray) + plan->rank * sizeof *plan->dims;
    value v = fecho_custom_allocate(&fecho_bigarray_ops, bytes, owned_bytes, kept);
    if (v != VALUE_NO_MEMORY) fecho_bigarray_describe(bigarray_of(v), plan, data);
    return v;
}

value fecho_bigarray_wrap(const BigarrayPlan *plan, void *data, size_t owned_bytes) {
    return allocate_bigarray(plan, data, owned_bytes, KEEP_NOTHING);
}

// The block comes first, since its allocation may free the elements of dead arrays.
value fecho_bigarray_allocate(BigarrayPlan plan) {
    int64_t bytes = fecho_bigarray_planned_bytes(&plan);
    if (bytes < 0) return VALUE_NO_MEMORY;
    plan.flags |= BIGARRAY_ALLOCATED;
    value v = fecho_bigarray_wrap(&plan, NULL, (size_t)bytes);
    if (v == VALUE_NO_MEMORY) return v;
    void *data = malloc(size_max((size_t)bytes, 1));
    if (!data) {
        fecho_heap_collect(true, KEEP_ONE(v));
        data = malloc(size_max((size_t)bytes, 1));
    }
    bigarray_of(v)->data = data;
    return data ? v : VALUE_NO_MEMORY;
}

value fecho_bigarray_create(value kind, value layout, value dims) {
    return fecho_bigarray_allocate(fecho_bigarray_plan(kind, layout, dims));
}

value fecho_bigarray_view(value parent, value start, value layout, value dims) {
    Bigarray *whole = bigarray_of(parent);
    intptr_t care = whole->flags & (BIGARRAY_ALLOCATED | BIGARRAY_MAPPED);
    BigarrayPlan plan =
        fecho_bigarray_plan(value_of_int(bigarray_kind(whole->flags)), layout, dims);
    plan.flags |= care;
    if (care && !whole->owner) {
        whole->owner = fecho_os_resize(NULL, sizeof *whole->owner);
        *whole->owner = (BigarrayOwner){.sharers = 1, .start = whole->data};
    }
    uintptr_t offset = value_to_size(start) * bigarray_element_bytes(plan.flags);
    void *data =
        (void *)((uintptr_t)whole->data + offset); // C may have given NULL for no elements.
    value view = allocate_bigarray(&plan, data, 0, KEEP_ONE(parent));
    if (view == VALUE_NO_MEMORY || !care) return view;
    bigarray_of(view)->owner = bigarray_of(parent)->owner;
    bigarray_of(view)->owner->sharers++;
    return view;
}

// Copying

value fecho_bigarray_blit(value source, value target) {
    size_t bytes = bigarray_bytes(bigarray_of(source));
    if (bytes) memmove(bigarray_of(target)->data, bigarray_of(source)->data, bytes);
    return VALUE_UNIT;
}

// The part that is copied doubles, for as long as it fits the fastest cache.
value fecho_bigarray_spread_first(value v) {
    const Bigarray *array = bigarray_of(v);
    char *data = array->data;
    size_t bytes = bigarray_bytes(array), done = bigarray_element_bytes(array->flags);
    if (!memcmp(data, data + 1, done - 1)) {
        memset(data, data[0], bytes);
        return VALUE_UNIT;
    }
    for (size_t step; done < bytes; done += step) {
        step = size_min(size_min(done, 8 * KILOBYTE), bytes - done);
        memcpy(data + done, data, step);
    }
    return VALUE_UNIT;
}
