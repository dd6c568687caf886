// gc.c: the collector as the library sees it.
#include "runtime/gc/collect.h"
#include "runtime/prims/make.h"
#include "runtime/prims/primitives.h"

value fecho_gc_minor(value unit) {
    fecho_heap_collect(false, KEEP_NOTHING);
    return unit;
}

value fecho_gc_full(value unit) {
    fecho_heap_collect(true, KEEP_NOTHING);
    return unit;
}

value fecho_gc_tune(value nursery_words, value overhead) {
    fecho_heap_tune((uint64_t)value_to_int(nursery_words), (uint64_t)value_to_int(overhead));
    return VALUE_UNIT;
}

// In the order of Gc.counter.
value fecho_gc_counter(value which) {
    HeapCounters heap = fecho_heap_counters();
    const uint64_t counters[] = {
        heap.minor_words,        heap.promoted_words,
        heap.major_words,        heap.minor_collections,
        heap.full_collections,   fecho_space.top,
        heap.top_words,          fecho_heap_live_words() + fecho_space.claimed,
        heap.nursery_free_words, fecho_stack_bytes() / WORD_BYTES,
    };
    return value_of_int((int64_t)counters[value_to_size(which)]);
}

// A recursion that was made a loop goes as deep as a stack of at least the default size would let
// it, unless its cells would fill the heap before that.
value fecho_recursion_limit(value unit) {
    enum { USUAL_FRAME_BYTES = 24 };
    (void)unit;
    size_t frames = size_max(fecho_stack_bytes(), DEFAULT_STACK_BYTES) / USUAL_FRAME_BYTES;
    return value_of_size(size_min(frames, fecho_heap_most_words() / 4));
}
