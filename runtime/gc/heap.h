// heap.h: how C code allocates, stores into blocks and keeps them alive.
//
// New blocks go in the nursery, and large ones straight in the old space. Invariants:
//   - Every slot outside the nursery and the stacks that points into the nursery is remembered.
//   - A collection moves every young block and leaves the nursery empty. Only compaction moves an
//     old block.
//   - No block in the heap is empty.
#ifndef RUNTIME_HEAP_H
#define RUNTIME_HEAP_H

#include "runtime/gc/space.h"
#include "runtime/target.h"

enum { MAX_YOUNG_FIELDS = 2048 };

#define DEFAULT_STACK_BYTES ((size_t)3 << 30)

// The values that a C function needs after an allocation. A collection updates them in place.
typedef struct {
    value *at;
    size_t count;
} Kept;

#define KEEP(array) ((Kept){array, sizeof(array) / sizeof *(array)})
#define KEEP_ONE(variable) ((Kept){&(variable), 1})
#define KEEP_NOTHING ((Kept){NULL, 0})

// Each gives a block whose fields are not set yet, or VALUE_NO_MEMORY.
value fecho_heap_allocate_slowly(uint64_t size, unsigned tag, Kept kept);
value fecho_heap_allocate_old(uint64_t size, unsigned tag, Kept kept);

// In the old space. It never collects, but has the next allocation do so if that is due.
value fecho_heap_allocate_quietly(uint64_t size, unsigned tag);

static inline value heap_allocate(uint64_t size, unsigned tag, Kept kept) {
    value header = fecho_state.young_next - (size + 1) * WORD_BYTES;
    if (UNLIKELY(size == 0 || size > MAX_YOUNG_FIELDS || header < fecho_state.young_limit))
        return fecho_heap_allocate_slowly(size, tag, kept);
    fecho_state.young_next = header;
    *value_fields(header) = header_make((size_t)size, tag);
    return header + WORD_BYTES;
}

// Collects the nursery, and the old space too if that is due or `full` is true.
void fecho_heap_collect(bool full, Kept kept);

// Has the next allocation collect. From `after_minor`, has the present collection be a full one.
void fecho_heap_request(bool full);

// Collects, closes the gaps between live blocks, and gives the host all the rest.
void fecho_heap_compact(void);

// Sets the least size of the nursery, and how much may be allocated between full collections, as a
// percentage of what is live.
void fecho_heap_tune(uint64_t nursery_words, uint64_t overhead);

size_t fecho_heap_live_words(void); // At the last full collection.
size_t fecho_heap_most_words(void); // That may be live.

typedef struct {
    uint64_t minor_words, promoted_words, major_words;
    uint64_t minor_collections, full_collections;
    size_t top_words, nursery_free_words;
} HeapCounters;
HeapCounters fecho_heap_counters(void);

static inline bool heap_is_young(value v) {
    return word_index(v, fecho_state.young_start) < fecho_state.young_bytes / WORD_BYTES;
}

static inline void heap_remember(value *slot) {
    *value_fields(fecho_state.remembered_next) = value_of_address(slot);
    fecho_state.remembered_next += WORD_BYTES;
    if (fecho_state.remembered_next == fecho_state.remembered_end) fecho_remembered_full();
}

// A store with the write barrier of abi.h.
static inline void heap_store(value *slot, value v) {
    if (heap_is_young(v) && !heap_is_young(value_of_address(slot)) && !heap_is_young(*slot))
        heap_remember(slot);
    *slot = v;
}

// A part of the runtime that holds roots or watches for dead blocks, as C stubs do. It is linked
// only into the programs that register it. Any function may be NULL, and none may allocate.
typedef struct HeapClient HeapClient;
struct HeapClient {
    void (*scan)(RootVisitor *visit, bool minor);
    void (*scan_weak)(RootVisitor *visit);      // For compaction: its other pointers, each once.
    void (*promote_more)(RootVisitor *promote); // Once a minor collection has moved the roots.
    void (*after_minor)(void);
    void (*mark_more)(void); // Once the roots are marked. It may call fecho_mark_from.
    void (*after_marking)(void);
    HeapClient *next;
};

void fecho_heap_add_client(HeapClient *client); // Unless it has been added already.

// The header of a young block that has moved; field 0 is its new address. None is empty.
#define HEADER_MOVED ((value)0)

// During `after_minor`: where a young block went, or 0 if it is dead. A dead one can still be read.
static inline value heap_survivor(value young) {
    return value_header(young) == HEADER_MOVED ? value_fields(young)[0] : 0;
}

// During `after_marking`: whether v lives on. Integers and static blocks always do.
bool fecho_heap_is_marked(value v);

// Called by fecho_init.
void fecho_heap_init(void);

#endif
