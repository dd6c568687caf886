// mark.c: the full collection, which sets the old space's bits for every live block.
//
// A block waits in a short queue between being prefetched and being read, so that several cache
// misses are served at once (Cher, Hosking and Vijaykumar, ASPLOS 2004).
#include "runtime/gc/collect.h"
#include "runtime/gc/heap.h"
#include "runtime/gc/space.h"
#include "runtime/os.h"

#include <stdlib.h>

enum {
    QUEUE_SLOTS = 16,
    SLICE_FIELDS = 128, // A long array is scanned this much at a time, to keep the stack short.
    MARK_STACK_INITIAL_SLOTS = 1024,
    ROOT_BATCH = 256,
};

// A stack entry is a block to visit. The rest of a long block is two entries: the block, and above
// it the index to go on from, as an integer.
typedef struct {
    value *stack;
    size_t count;
    size_t capacity;
    bool has_dropped;
    MarkTotals totals;
} Marker;

static Marker marker; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

// Gives how many of the `count` entries are left. With no memory for more, they are all dropped,
// and found again later.
static NOINLINE size_t grow_mark_stack(size_t count) {
    value *larger = realloc(marker.stack, 2 * marker.capacity * WORD_BYTES);
    if (!larger) {
        marker.has_dropped = true;
        return 0;
    }
    marker.stack = larger;
    marker.capacity *= 2;
    return count;
}

// Sets the bits of `words` words from `first`.
static inline void mark_words(uint64_t *used, size_t first, size_t words) {
    size_t shift = first % BITS_PER_WORD;
    if (LIKELY(shift + words < BITS_PER_WORD))
        used[first / BITS_PER_WORD] |= (((uint64_t)1 << words) - 1) << shift;
    else
        fecho_space_set_used(first, words);
}

static void drain_mark_stack(void) {
    const value start = value_of_address(fecho_space.start + 1); // So indexes are of headers.
    const size_t top = fecho_space.top;
    uint64_t *const used = fecho_space.used;
    value *stack = marker.stack;
    size_t count = marker.count;
    size_t full = marker.capacity - SLICE_FIELDS - 3;
    size_t live = 0;
    value queue[QUEUE_SLOTS];
    size_t queued = 0;
    size_t served = 0;

    for (;;) {
        while (count > 0 && queued - served < QUEUE_SLOTS && !value_is_int(stack[count - 1])) {
            value waiting = stack[--count];
            PREFETCH(value_fields(waiting) - 1);
            queue[queued++ % QUEUE_SLOTS] = waiting;
        }

        value block;
        size_t from;
        size_t to;
        if (LIKELY(served != queued)) {
            block = queue[served++ % QUEUE_SLOTS];
            size_t index = (size_t)((block - start) / WORD_BYTES);
            if (bit_is_set(used, index)) continue;
            value header = value_header(block);
            from = 0;
            to = header_plain_size(header);
            if (UNLIKELY(header_tag(header) >= TAG_CLOSURE)) {
                from = header_first_value(header);
                to = header_size(header);
            }
            mark_words(used, index, to + 1);
            live += to + 1;
        } else if (count > 0) {
            from = value_to_size(stack[--count]);
            block = stack[--count];
            to = value_size(block);
        } else {
            break;
        }

        if (UNLIKELY(count > full)) {
            count = grow_mark_stack(count);
            stack = marker.stack;
            full = marker.capacity - SLICE_FIELDS - 3;
        }
        if (UNLIKELY(to - from > SLICE_FIELDS)) {
            to = from + SLICE_FIELDS;
            stack[count++] = block;
            stack[count++] = value_of_size(to);
        }
        while (to-- > from) {
            value field = value_fields(block)[to];
            stack[count] = field;
            count += word_index(field, start) < top;
        }
    }
    marker.count = 0;
    marker.totals.live_words += live;
}

static void mark_root(value *slot) {
    marker.totals.roots++;
    if (fecho_heap_is_marked(*slot)) return;
    marker.stack[marker.count++] = *slot;
    if (marker.count == ROOT_BATCH) drain_mark_stack();
}

bool fecho_heap_is_marked(value v) {
    value index = word_index(v, value_of_address(fecho_space.start + 1));
    return index >= fecho_space.top || bit_is_set(fecho_space.used, (size_t)index);
}

static void mark_from_roots(void) {
    marker.totals.roots = 0;
    fecho_scan_globals(mark_root);
    fecho_scan_roots(mark_root, false);
    drain_mark_stack();
}

// A run of set bits starts at a header, and holds only whole blocks.
static void mark_from_marked_blocks(void) {
    for (size_t index = 0; index < fecho_space.top; index++) {
        if (!bit_is_set(fecho_space.used, index)) continue;
        value header = fecho_space.start[index];
        marker.stack[marker.count++] = value_of_address(fecho_space.start + index + 1);
        marker.stack[marker.count++] = value_of_size(header_first_value(header));
        drain_mark_stack();
        index += header_size(header);
    }
}

static void recover_dropped_blocks(void) {
    while (marker.has_dropped) {
        marker.has_dropped = false;
        mark_from_roots();
        mark_from_marked_blocks();
    }
}

void fecho_mark_from(value root) {
    mark_root(&root);
    drain_mark_stack();
    recover_dropped_blocks();
}

MarkTotals fecho_mark_heap(void) {
    marker = (Marker){.capacity = MARK_STACK_INITIAL_SLOTS};
    marker.stack = fecho_os_resize(NULL, marker.capacity * WORD_BYTES);
    fecho_minor_drop_region();
    fecho_space_clear();
    mark_from_roots();
    recover_dropped_blocks();
    fecho_heap_mark_more();
    free(marker.stack);
    return marker.totals;
}
