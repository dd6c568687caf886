// heap.c: lays out the heap, and decides when to collect and how large the nursery is.
#include "runtime/gc/heap.h"
#include "runtime/gc/collect.h"
#include "runtime/os.h"

#define LEAST_STACK_BYTES (256 * KILOBYTE)
#define LEAST_HEAP_BYTES MEGABYTE

// The nursery starts within a second-level cache. It may reach ROOMY_NURSERY_BYTES in any program,
// and grows beyond that only in proportion to the old space.
#define FIRST_NURSERY_BYTES (512 * KILOBYTE)
#define TINY_NURSERY_BYTES (32 * KILOBYTE) // The least that a program may ask for.
#define ROOMY_NURSERY_BYTES (8 * MEGABYTE)
#if defined(__wasm__)
#define MOST_NURSERY_BYTES (4 * MEGABYTE) // There all of it is committed from the start.
#else
#define MOST_NURSERY_BYTES (64 * MEGABYTE)
#endif

#define LEAST_BUDGET_WORDS (2 * MEGABYTE / WORD_BYTES)
#define RETAINED_WORDS (64 * MEGABYTE / WORD_BYTES)

enum {
    // The nursery doubles when more than one word in GROW_RATIO survives, and halves when fewer
    // than one in SHRINK_RATIO does. It is judged once for each WINDOW_FILLS times its size.
    GROW_RATIO = 64,
    SHRINK_RATIO = 512,
    WINDOW_FILLS = 4,
    FUTILE_RATIO = 3,
    OVERRUN_RATIO = 32, // So many survivors end the window early.

    DEFAULT_OVERHEAD = 120,
    MOST_OVERHEAD = 100000,

    STRESS_BLOCK_BYTES = 24, // The size of a typical block.
    STRESS_FULL_PERIOD = 100,
};

typedef struct {
    size_t stack_bytes;
    size_t most_words;  // Of the old space's live data.
    size_t limit_words; // Less than that while the host has no more memory to give.
    size_t stress;

    value nursery_end;
    size_t nursery_bytes; // The part in use, which is the top of young_bytes.
    size_t least_nursery_bytes;
    value allocation_start;
    size_t window_allocated;
    size_t window_promoted;
    bool is_growth_futile;

    size_t overhead;     // The budget, as a percentage of what is live.
    size_t live_words;   // At the last full collection.
    size_t budget_words; // How much may be claimed before the next.

    bool is_full_requested;

    Kept kept;
    HeapClient *clients;

    uint64_t minor_words;
    uint64_t promoted_words;
    uint64_t direct_words;
    uint64_t minor_collections;
    uint64_t full_collections;
    size_t top_words;
} Heap;

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables)
FechoState fecho_state;
static Heap heap;
static value empty_blocks[256 + 1]; // Entry n is the header of the empty block of tag n.
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

// The nursery

// Lets the program allocate, `needed` bytes at least. Under stress the room is small and moves down
// the nursery, so that what was poisoned stays so for a while.
static void open_nursery(size_t needed) {
    value start = heap.nursery_end;
    size_t room = size_max(heap.nursery_bytes, needed);
    if (heap.stress) {
        size_t blocks = size_min(heap.stress - 1, room / STRESS_BLOCK_BYTES);
        size_t stress_room = size_min(needed + blocks * STRESS_BLOCK_BYTES, room);
        if (start - fecho_state.young_next + stress_room <= room) start = fecho_state.young_next;
        room = stress_room;
    }
    heap.allocation_start = fecho_state.young_next = start;
    fecho_state.young_limit = start - room;
}

static void adapt_nursery(size_t allocated, size_t promoted) {
    heap.window_allocated += allocated;
    heap.window_promoted += promoted;
    size_t window = WINDOW_FILLS * heap.nursery_bytes / WORD_BYTES;
    bool is_crowded = heap.window_promoted > window / GROW_RATIO;
    bool is_overrun = heap.window_promoted > window / OVERRUN_RATIO;
    if (heap.window_allocated < window && !is_overrun) return;

    size_t most = size_max(ROOMY_NURSERY_BYTES, fecho_space.top * WORD_BYTES / 2);
    bool can_grow = heap.nursery_bytes * 2 <= size_min(most, (size_t)fecho_state.young_bytes);
    // If much survives even the largest nursery, it is better copied while it is in the cache.
    bool much_survives = heap.window_promoted > heap.window_allocated / FUTILE_RATIO;
    heap.is_growth_futile = much_survives && (heap.is_growth_futile || !can_grow);
    if (heap.is_growth_futile)
        heap.nursery_bytes = heap.least_nursery_bytes;
    else if (is_crowded && can_grow)
        heap.nursery_bytes *= 2;
    if (heap.window_promoted < window / SHRINK_RATIO)
        heap.nursery_bytes =
            size_max(heap.nursery_bytes / WORD_BYTES / 2 * WORD_BYTES, heap.least_nursery_bytes);
    heap.window_allocated = heap.window_promoted = 0;
}

static size_t young_words_in_use(void) {
    return (size_t)(heap.allocation_start - fecho_state.young_next) / WORD_BYTES;
}

static size_t young_words_free(void) {
    value next = fecho_state.young_next;
    return next > fecho_state.young_limit ? (size_t)(next - fecho_state.young_limit) / WORD_BYTES
                                          : 0;
}

static void collect_nursery(void) {
    size_t allocated = young_words_in_use();
    fecho_space.headroom = 0;
    size_t promoted = fecho_minor_collect();
    for (HeapClient *client = heap.clients; client; client = client->next)
        if (client->after_minor) client->after_minor();
    heap.minor_collections++;
    heap.minor_words += allocated;
    heap.promoted_words += promoted;
    if (heap.stress)
        memset(value_bytes(fecho_state.young_next), POISON_BYTE, allocated * WORD_BYTES);
    else
        adapt_nursery(allocated, promoted);
}

// The old space

static size_t old_words_left(void) {
    return heap.limit_words - size_min(heap.live_words, heap.limit_words);
}

// Promotion cannot fail half way, so memory for it is secured ahead.
static void secure_headroom(void) {
    fecho_space.headroom = 2 * heap.nursery_bytes / WORD_BYTES;
    heap.limit_words = heap.most_words;
    if (fecho_space_commit(fecho_space.top)) return;
    heap.limit_words = size_min(heap.most_words, fecho_space.top / 8 * 7);
    heap.budget_words = size_min(heap.budget_words, old_words_left());
}

// A collection's work is the live data and the roots, so a budget in proportion to them makes its
// cost constant for each word allocated. Memory that is already touched is free to use as well.
static void set_budget(size_t roots) {
    size_t work = heap.live_words + roots;
    uint64_t allowed = (uint64_t)work * heap.overhead / 100;
    size_t budget = allowed < heap.most_words ? (size_t)allowed : heap.most_words;
    budget = size_max(budget, LEAST_BUDGET_WORDS);
    size_t retained = size_max(4 * (heap.live_words + budget), RETAINED_WORDS);
    fecho_space_trim(retained);
    size_t touched = size_min(fecho_space.top, retained);
    budget = size_max(budget, (touched - size_min(heap.live_words, touched)) / 4 * 3);
    secure_headroom();
    heap.budget_words = size_min(budget, old_words_left());
}

static void collect_old_space(void) {
    heap.top_words = size_max(heap.top_words, fecho_space.top);
    MarkTotals totals = fecho_mark_heap();
    for (HeapClient *client = heap.clients; client; client = client->next)
        if (client->after_marking) client->after_marking();
    if (heap.stress) fecho_space_poison();
    heap.is_full_requested = false;
    heap.full_collections++;
    heap.live_words = totals.live_words;
    set_budget(totals.roots);
}

// Collecting

void fecho_heap_add_client(HeapClient *client) {
    for (const HeapClient *known = heap.clients; known; known = known->next)
        if (known == client) return;
    client->next = heap.clients;
    heap.clients = client;
}

void fecho_heap_promote_more(RootVisitor *promote) {
    for (HeapClient *client = heap.clients; client; client = client->next)
        if (client->promote_more) client->promote_more(promote);
}

void fecho_heap_mark_more(void) {
    for (HeapClient *client = heap.clients; client; client = client->next)
        if (client->mark_more) client->mark_more();
}

void fecho_scan_roots(RootVisitor *visit, bool minor) {
    for (size_t i = 0; i < heap.kept.count; i++) visit(&heap.kept.at[i]);
    for (HeapClient *client = heap.clients; client; client = client->next)
        if (client->scan) client->scan(visit, minor);
    fecho_scan_stack(visit, minor);
}

void fecho_scan_weak_roots(RootVisitor *visit) {
    for (HeapClient *client = heap.clients; client; client = client->next)
        if (client->scan_weak) client->scan_weak(visit);
}

static bool collect_for(size_t needed, bool full, Kept kept) {
    heap.kept = kept;
    collect_nursery();
    secure_headroom();
    full |= heap.is_full_requested || fecho_space.claimed > heap.budget_words;
    full |= heap.stress && heap.minor_collections % STRESS_FULL_PERIOD == 0;
    if (full) collect_old_space();
    open_nursery(size_min(needed, (size_t)fecho_state.young_bytes));
    // Going on with almost no room would spend all the time collecting.
    return needed <= fecho_state.young_bytes && old_words_left() > heap.limit_words / 32;
}

void fecho_heap_collect(bool full, Kept kept) { collect_for(0, full, kept); }

void fecho_heap_request(bool full) {
    heap.is_full_requested |= full;
    fecho_state.young_limit = heap.nursery_end;
}

static bool make_young_room(size_t bytes, Kept kept) {
    uint64_t full_collections = heap.full_collections;
    if (collect_for(bytes, false, kept)) return true;
    // The verdict may rest on data that has died since it was counted.
    return full_collections == heap.full_collections && collect_for(bytes, true, kept);
}

bool fecho_collect(size_t bytes) { return make_young_room(bytes, KEEP_NOTHING); }

// Allocating from C

static value *claim_block(size_t words) {
    return fecho_space.claimed + words > old_words_left() ? NULL
                                                          : fecho_space_claim(words, words).next;
}

static value finish_old_block(value *block, size_t size, unsigned tag) {
    if (!block) return VALUE_NO_MEMORY;
    heap.direct_words += size + 1;
    *block = header_make(size, tag);
    return value_of_address(block + 1);
}

value fecho_heap_allocate_old(uint64_t size, unsigned tag, Kept kept) {
    if (size >= heap.most_words) return VALUE_NO_MEMORY;
    size_t words = (size_t)size + 1;
    bool is_due = fecho_space.claimed + words / 2 > heap.budget_words;
    if (heap.stress == 1) collect_for(0, false, kept);
    value *block = is_due ? NULL : claim_block(words);
    if (!block) {
        collect_for(0, true, kept);
        block = claim_block(words);
    }
    return finish_old_block(block, (size_t)size, tag);
}

value fecho_heap_allocate_quietly(uint64_t size, unsigned tag) {
    value *block = size < heap.most_words ? claim_block((size_t)size + 1) : NULL;
    if (!block || fecho_space.claimed > heap.budget_words) fecho_heap_request(true);
    return finish_old_block(block, (size_t)size, tag);
}

value fecho_heap_allocate_slowly(uint64_t size, unsigned tag, Kept kept) {
    if (size == 0) {
        empty_blocks[tag] = STATIC_HEADER(header_make(0, tag));
        return value_of_address(&empty_blocks[tag + 1]);
    }
    if (size > MAX_YOUNG_FIELDS) return fecho_heap_allocate_old(size, tag, kept);
    if (!make_young_room(((size_t)size + 1) * WORD_BYTES, kept)) return VALUE_NO_MEMORY;
    return heap_allocate(size, tag, kept);
}

// Starting

size_t fecho_stack_bytes(void) { return heap.stack_bytes; }

// One mapping holds the minor collection's stack, the nursery and the old space. It
// leaves room for the program's stack and for malloc.
static bool reserve_heap(size_t old_bytes) {
    size_t young_bytes = MOST_NURSERY_BYTES;
    while (young_bytes > FIRST_NURSERY_BYTES && young_bytes > old_bytes / 16) young_bytes /= 2;
    size_t young_span = size_round_up(young_bytes, HUGE_PAGE_BYTES);
    old_bytes = size_round_up(old_bytes, HUGE_PAGE_BYTES);
    size_t bytes = HUGE_PAGE_BYTES + young_span + old_bytes + young_bytes;
    size_t spare = heap.stack_bytes + 2 * MEGABYTE + old_bytes / 16;
    if (bytes + spare > fecho_os_address_space()) return false;
    char *memory = fecho_os_reserve_heap(bytes, spare);
    if (!memory) return false;

    char *young = memory + young_bytes;
    young += HUGE_PAGE_BYTES - (uintptr_t)young % HUGE_PAGE_BYTES;
    char *old = young + young_span;
    if (!fecho_os_commit(old)) fecho_out_of_memory();
    heap.nursery_end = value_of_address(old);
    fecho_state.young_start = heap.nursery_end - young_bytes;
    fecho_state.young_bytes = young_bytes;
    fecho_space.start = (value *)(void *)old;
    fecho_space.capacity = old_bytes / WORD_BYTES;
    fecho_minor_init((value **)(void *)memory);

    // A small program stays within the first of each, and would pay for clearing all of it.
    fecho_os_prefer_huge_pages(young, young_span - HUGE_PAGE_BYTES);
    fecho_os_prefer_huge_pages(old + HUGE_PAGE_BYTES, old_bytes - HUGE_PAGE_BYTES);
    return true;
}

static size_t choose_stack_bytes(void) {
    size_t bytes = fecho_os_setting("FECHO_STACK");
    if (!bytes) bytes = size_min(DEFAULT_STACK_BYTES, fecho_os_memory() / 2);
    bytes = size_min(bytes, fecho_os_address_space() / 4);
    return size_round_up(size_max(bytes, LEAST_STACK_BYTES), 64 * KILOBYTE);
}

// The old space is larger than its limit: enough for a full nursery and for the runs that are too
// small to use.
void fecho_heap_init(void) {
    heap.stress = fecho_os_setting("FECHO_GC_STRESS");
    heap.stack_bytes = choose_stack_bytes();
    size_t limit = fecho_os_setting("FECHO_HEAP");
    limit = limit ? size_max(limit, LEAST_HEAP_BYTES) : fecho_os_memory() / 8 * 7;

    size_t old_bytes = size_min(limit + limit / 2 + 2 * MEGABYTE, fecho_os_address_space());
    while (!reserve_heap(old_bytes)) {
        if (old_bytes < LEAST_HEAP_BYTES) fecho_out_of_memory();
        old_bytes -= old_bytes / 8;
    }
    size_t usable = fecho_space.capacity - (size_t)fecho_state.young_bytes / WORD_BYTES;
    heap.most_words = size_min(limit / WORD_BYTES, usable / 8 * 7);
    heap.nursery_bytes = heap.least_nursery_bytes = FIRST_NURSERY_BYTES;
    heap.overhead = DEFAULT_OVERHEAD;
    set_budget(0);
    fecho_state.young_next = heap.nursery_end;
    open_nursery(0);
}

// The library's view

// The nursery must be empty.
static void restart_nursery(void) {
    heap.nursery_bytes = heap.least_nursery_bytes;
    heap.window_allocated = heap.window_promoted = 0;
    secure_headroom();
    open_nursery(0);
}

void fecho_heap_shrink(void) {
    size_t young_bytes = (size_t)fecho_state.young_bytes;
    if (young_bytes >= HUGE_PAGE_BYTES)
        fecho_os_discard(value_bytes(fecho_state.young_start), young_bytes);
    set_budget(0);
    restart_nursery();
}

void fecho_heap_tune(uint64_t nursery_words, uint64_t overhead) {
    heap.overhead = overhead < MOST_OVERHEAD ? (size_t)overhead : MOST_OVERHEAD;
    set_budget(0);
    uint64_t most = fecho_state.young_bytes / WORD_BYTES;
    size_t bytes = (size_t)(nursery_words < most ? nursery_words : most) * WORD_BYTES;
    bytes = size_round_up(bytes, TINY_NURSERY_BYTES);
    if (bytes == heap.least_nursery_bytes) return;
    fecho_heap_collect(false, KEEP_NOTHING);
    heap.least_nursery_bytes = bytes;
    restart_nursery();
}

size_t fecho_heap_live_words(void) { return heap.live_words; }
size_t fecho_heap_most_words(void) { return heap.most_words; }

HeapCounters fecho_heap_counters(void) {
    return (HeapCounters){.minor_words = heap.minor_words + young_words_in_use(),
                          .promoted_words = heap.promoted_words,
                          .major_words = heap.promoted_words + heap.direct_words,
                          .minor_collections = heap.minor_collections,
                          .full_collections = heap.full_collections,
                          .top_words = size_max(heap.top_words, fecho_space.top),
                          .nursery_free_words = young_words_free()};
}
