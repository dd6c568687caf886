// gc_census.c: what only Gc.stat and Gc.compact need.
#include "runtime/gc/collect.h"
#include "runtime/prims/make.h"
#include "runtime/prims/primitives.h"

// In the order of Gc.census.
typedef enum {
    CENSUS_LIVE_WORDS,
    CENSUS_LIVE_BLOCKS,
    CENSUS_FREE_WORDS,
    CENSUS_FREE_BLOCKS,
    CENSUS_LARGEST_FREE,
    CENSUS_FRAGMENTS,
    CENSUS_COUNT,
} CensusField;

static void count_free_run(size_t *census, size_t words) {
    census[CENSUS_FREE_WORDS] += words;
    census[CENSUS_FREE_BLOCKS] += words > 0;
    census[CENSUS_LARGEST_FREE] = size_max(census[CENSUS_LARGEST_FREE], words);
}

static void count_blocks(size_t *census, Region run) {
    while (run.next < run.end) {
        size_t words = size_min(header_size(*run.next) + 1, (size_t)(run.end - run.next));
        bool is_filler = header_is_filler(*run.next);
        census[is_filler ? CENSUS_FRAGMENTS : CENSUS_LIVE_WORDS] += words;
        census[CENSUS_LIVE_BLOCKS] += !is_filler;
        run.next += words;
    }
}

// A block counts as live until a full collection has found it dead.
value fecho_gc_census(value record) {
    size_t census[CENSUS_COUNT] = {0};
    fecho_minor_close_region();
    size_t end = 0;
    for (Region run; (run = fecho_space_next_run(end)).next;) {
        count_free_run(census, (size_t)(run.next - fecho_space.start) - end);
        count_blocks(census, run);
        end = (size_t)(run.end - fecho_space.start);
    }
    count_free_run(census, fecho_space.top - end);
    for (size_t i = 0; i < CENSUS_COUNT; i++) value_fields(record)[i] = value_of_size(census[i]);
    return VALUE_UNIT;
}

value fecho_gc_stack_words(value unit) {
    (void)unit;
    return value_of_size(fecho_stack_words());
}

value fecho_gc_compact(value unit) {
    fecho_heap_compact();
    return unit;
}
