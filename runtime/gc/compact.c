// compact.c: slides every live block to the bottom of the old space, in order.
//
// After a full collection the bits are exactly the live words, so a block's new place is the number
// of set bits before it (Kermany and Petrank, "The Compressor", PLDI 2006).
#include "runtime/gc/collect.h"
#include "runtime/gc/heap.h"
#include "runtime/os.h"

#include <stdlib.h>

// Added to a root that has been updated, since a root may be visited more than once.
enum { ROOT_IS_UPDATED = 2 };

// For each word of bits, how many are set in those before it.
static size_t *live_before; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

static size_t count_bits(uint64_t bits) {
    bits -= bits >> 1 & 0x5555555555555555U;
    bits = (bits & 0x3333333333333333U) + (bits >> 2 & 0x3333333333333333U);
    return (size_t)(((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0fU) * 0x0101010101010101U >> 56);
}

static void relocate(value *slot) {
    if (!space_holds(*slot)) return;
    size_t header = (size_t)(value_fields(*slot) - 1 - fecho_space.start);
    uint64_t below = ((uint64_t)1 << header % BITS_PER_WORD) - 1;
    size_t word = header / BITS_PER_WORD;
    size_t moved = live_before[word] + count_bits(fecho_space.used[word] & below);
    *slot = value_of_address(fecho_space.start + moved + 1);
}

static void relocate_root(value *slot) {
    if (!space_holds(*slot)) return;
    relocate(slot);
    *slot += ROOT_IS_UPDATED;
}

static void restore_root(value *slot) {
    if (space_holds(*slot - ROOT_IS_UPDATED)) *slot -= ROOT_IS_UPDATED;
}

static void visit_roots(RootVisitor *visit) {
    fecho_scan_globals(visit);
    fecho_scan_roots(visit, false);
}

// Gives the number of live words.
static size_t slide_blocks(void) {
    value *end = fecho_space.start;
    for (Region run = fecho_space_next_run(0); run.next;) {
        for (value *block = run.next; block < run.end;) {
            size_t size = header_size(*block);
            for (size_t i = header_first_value(*block); i < size; i++) relocate(block + 1 + i);
            memmove(end, block, (size + 1) * WORD_BYTES);
            end += size + 1;
            block += size + 1;
        }
        run = fecho_space_next_run((size_t)(run.end - fecho_space.start));
    }
    return (size_t)(end - fecho_space.start);
}

// With no memory for its table, it leaves the blocks where they are.
void fecho_heap_compact(void) {
    fecho_heap_collect(true, KEEP_NOTHING);
    size_t words = size_round_up(fecho_space.top, BITS_PER_WORD) / BITS_PER_WORD;
    live_before = malloc((words + 1) * sizeof *live_before);
    if (!live_before) return;
    live_before[0] = 0;
    for (size_t i = 0; i < words; i++)
        live_before[i + 1] = live_before[i] + count_bits(fecho_space.used[i]);

    visit_roots(relocate_root);
    visit_roots(restore_root);
    fecho_scan_weak_roots(relocate);
    fecho_space_keep_only(slide_blocks());
    free(live_before);
    fecho_heap_shrink();
}
