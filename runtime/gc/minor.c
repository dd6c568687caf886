// minor.c: the minor collection, and the remembered set that it starts from.
//
// Blocks are copied depth first, so that a list or a subtree ends up in consecutive words, in the
// order in which programs and the marker read it.
#include "runtime/gc/collect.h"
#include "runtime/gc/heap.h"
#include "runtime/gc/space.h"
#include "runtime/os.h"

enum {
    REGION_LEAST_WORDS = 8, // Smaller runs cost more to find than they hold.
    REGION_MOST_WORDS = 4096,
    SMALL_BLOCK_WORDS = 32, // A larger block that does not fit gets a run of its own.
    REMEMBERED_INITIAL_SLOTS = 2048,
};

typedef struct {
    Region region; // Where the next survivor goes.
    value **work;  // A stack of the copied fields that still point into the nursery.
    size_t promoted_words;
    value *remembered;
    size_t remembered_capacity;
} Minor;

static Minor minor; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

static Region claim_or_die(size_t least, size_t most) {
    Region region = fecho_space_claim(least, most);
    if (!region.next) fecho_out_of_memory();
    return region;
}

void fecho_minor_close_region(void) {
    Region *region = &minor.region;
    if (region->next != region->end)
        *region->next = header_of_filler((size_t)(region->end - region->next));
    region->next = region->end;
}

static NOINLINE value *allocate_past_region(size_t words) {
    if (words > SMALL_BLOCK_WORDS) return claim_or_die(words, words).next;
    fecho_minor_close_region();
    minor.region = claim_or_die(size_max(words, REGION_LEAST_WORDS), REGION_MOST_WORDS);
    minor.region.next += words;
    return minor.region.next - words;
}

// Copies all that `slot`, which points into the nursery, leads to.
static void promote_from(value *slot) {
    const value young_start = fecho_state.young_start;
    const value young_words = fecho_state.young_bytes / WORD_BYTES;
    value **const bottom = minor.work;
    value **top = bottom;
    value *next = minor.region.next;
    size_t room = (size_t)(minor.region.end - next);
    size_t promoted = 0;

    for (;; slot = *--top) {
        value *block = value_fields(*slot);
        value header = block[-1];
        if (header == HEADER_MOVED) {
            *slot = block[0];
            if (top == bottom) break;
            continue;
        }
        size_t size = header_plain_size(header);
        size_t raw = 0;
        if (UNLIKELY(header_tag(header) >= TAG_CLOSURE)) {
            size = header_size(header);
            raw = header_first_value(header);
        }

        value *copy = next;
        if (LIKELY(size < room)) {
            next += size + 1;
            room -= size + 1;
        } else {
            minor.region.next = next;
            copy = allocate_past_region(size + 1);
            next = minor.region.next;
            room = (size_t)(minor.region.end - next);
        }
        promoted += size + 1;
        *copy++ = header;

        // Whether a field is young is hard to predict, so it is pushed without a branch.
        for (size_t i = size; i-- > raw;) {
            value field = block[i];
            copy[i] = field;
            *top = &copy[i];
            PREFETCH(value_fields(field - WORD_BYTES));
            top += word_index(field, young_start) < young_words;
        }
        if (raw > 2) {
            memcpy(copy, block, raw * WORD_BYTES);
        } else if (raw > 0) {
            memcpy(copy, block, WORD_BYTES);
            memcpy(copy + raw - 1, block + raw - 1, WORD_BYTES);
        }
        block[-1] = HEADER_MOVED;
        *slot = block[0] = value_of_address(copy);
        if (top == bottom) break;
    }
    minor.region.next = next;
    minor.promoted_words += promoted;
}

static void promote_root(value *slot) {
    if (heap_is_young(*slot)) promote_from(slot);
}

static void set_remembered_count(size_t count) {
    fecho_state.remembered_next = value_of_address(minor.remembered + count);
    fecho_state.remembered_end = value_of_address(minor.remembered + minor.remembered_capacity);
}

static void resize_remembered(size_t capacity) {
    minor.remembered = fecho_os_resize(minor.remembered, capacity * WORD_BYTES);
    minor.remembered_capacity = capacity;
}

void fecho_minor_init(value **work) {
    minor.work = work;
    resize_remembered(REMEMBERED_INITIAL_SLOTS);
    set_remembered_count(0);
    fecho_minor_drop_region();
}

void fecho_minor_drop_region(void) {
    minor.region = (Region){fecho_space.start, fecho_space.start};
}

size_t fecho_minor_collect(void) {
    enum { LOOKAHEAD = 8 };
    minor.promoted_words = 0;
    const value *end = value_fields(fecho_state.remembered_next);
    for (const value *entry = minor.remembered; entry < end; entry++) {
        if (end - entry > LOOKAHEAD) PREFETCH(value_fields(entry[LOOKAHEAD]));
        promote_root(value_fields(*entry));
    }
    set_remembered_count(0);
    fecho_scan_roots(promote_root, true);
    fecho_heap_promote_more(promote_root);
    return minor.promoted_words;
}

// A loop that never allocates can remember one slot without end, so the set sheds its stale and
// repeated entries before it grows. The last entry stays: its store has not happened yet.
void fecho_remembered_full(void) {
    value *entries = minor.remembered;
    size_t last = minor.remembered_capacity - 1;
    size_t kept = 0;
    for (size_t i = 0; i < last; i++) {
        value *slot = value_fields(entries[i]);
        if (!heap_is_young(*slot)) continue;
        *slot += 1; // Passes for an integer if it comes up again.
        entries[kept++] = entries[i];
    }
    for (size_t i = 0; i < kept; i++) *value_fields(entries[i]) -= 1;
    entries[kept++] = entries[last];
    if (kept > minor.remembered_capacity / 4) resize_remembered(minor.remembered_capacity * 4);
    set_remembered_count(kept);
}
