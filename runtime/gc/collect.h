// collect.h: the two collections. heap.c decides when each runs.
#ifndef RUNTIME_COLLECT_H
#define RUNTIME_COLLECT_H

#include "runtime/target.h"

// `work` has room for a pointer to each word of the largest nursery.
void fecho_minor_init(value **work);

// Moves every live young block to the old space, and gives their total size in words.
size_t fecho_minor_collect(void);

// Forgets the free run that promotion was filling.
void fecho_minor_drop_region(void);

// Makes the rest of that run a filler, so that the old space can be read block by block.
void fecho_minor_close_region(void);

// Marks every live block. The nursery must be empty.
typedef struct {
    size_t live_words;
    size_t roots;
} MarkTotals;
MarkTotals fecho_mark_heap(void);

// For a client's `mark_more`: marks all that `root` reaches.
void fecho_mark_from(value root);

// Let each client keep more alive.
void fecho_heap_promote_more(RootVisitor *promote);
void fecho_heap_mark_more(void);

// Visits the stacks and the roots that C code holds.
void fecho_scan_roots(RootVisitor *visit, bool minor);
void fecho_scan_weak_roots(RootVisitor *visit);

// Starts again from the smallest nursery, after compaction.
void fecho_heap_shrink(void);

#endif
