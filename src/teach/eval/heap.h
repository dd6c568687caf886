// heap.h: memory for the evaluator's values, environments and substituted terms.
//
// A block is freed once no word of the C stack or of another live block points into it (Boehm and
// Weiser 1988), so that the rules of the semantics need say nothing of memory.
#ifndef TEACH_EVAL_HEAP_H
#define TEACH_EVAL_HEAP_H

#include "base/map.h"
#include "base/vec.h"

// Blocks of one size, a power of two.
typedef struct HeapChunk HeapChunk;
struct HeapChunk {
    char *start;
    unsigned size_log;
    size_t count;
    HeapChunk *next;
    bool is_marked[]; // By the last collection.
};

typedef struct {
    HeapChunk *first;
    HeapChunk *current; // Allocation takes the unmarked blocks in order, and has got this far.
    size_t position;
} SizeClass;

typedef struct {
    uintptr_t start;
    size_t size;
} HeapRange;

typedef struct {
    Arena arena;
    uintptr_t stack_base;
    SizeClass classes[64];
    Map chunks; // By the number of each page that they cover.
    VEC(HeapRange) unscanned;
    size_t allocated, budget; // Bytes, since the last collection.
} EvalHeap;

// Only the frames of the functions that the caller goes on to call are roots.
void eval_heap_start(EvalHeap *h);
void *eval_heap_allocate(EvalHeap *h, size_t size); // Zeroed.
size_t eval_heap_stack_used(const EvalHeap *h);
void eval_heap_free(EvalHeap *h);

#endif
