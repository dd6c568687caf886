#include "teach/eval/heap.h"

#include "base/realm.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

enum { LEAST_BUDGET = 1 << 20, LEAST_SIZE_LOG = 4, PAGE_LOG = 18 };

// A scan reads the padding of frames, which a sanitiser would take for a fault.
#if defined(__GNUC__)
#define READS_FRAMES __attribute__((no_sanitize_address, noinline))
#define FRAME_ADDRESS(local) ((void)(local), (uintptr_t)__builtin_frame_address(0))
#else
#define READS_FRAMES
#define FRAME_ADDRESS(local) ((uintptr_t)(local))
#endif

READS_FRAMES void eval_heap_start(EvalHeap *h) {
    char here = 0;
    *h =
        (EvalHeap){.stack_base = FRAME_ADDRESS(&here) + 2 * sizeof(void *), .budget = LEAST_BUDGET};
}

size_t eval_heap_stack_used(const EvalHeap *h) {
    char here = 0;
    return h->stack_base - FRAME_ADDRESS(&here);
}

static void mark(EvalHeap *h, uintptr_t word) {
    HeapChunk *chunk = word >> PAGE_LOG ? map_get(&h->chunks, word >> PAGE_LOG).pointer : NULL;
    size_t index = chunk ? (word - (uintptr_t)chunk->start) >> chunk->size_log : 0;
    if (!chunk || chunk->is_marked[index]) return;
    chunk->is_marked[index] = true;
    size_t size = (size_t)1 << chunk->size_log;
    VEC_PUSH(&h->arena, &h->unscanned, ((HeapRange){(uintptr_t)chunk->start + index * size, size}));
}

READS_FRAMES static void scan(EvalHeap *h, uintptr_t start, size_t size) {
    const volatile uintptr_t *words = (const uintptr_t *)start;
    for (size_t i = 0; i < size / sizeof *words; i++) mark(h, words[i]);
}

READS_FRAMES static size_t scan_stack(EvalHeap *h) {
    size_t used = eval_heap_stack_used(h);
    scan(h, h->stack_base - used, used);
    return used;
}

static void collect(EvalHeap *h) {
    // The registers must be on the stack. setjmp saves them, but may scramble some.
#if defined(__GNUC__)
    __builtin_unwind_init();
#else
    jmp_buf registers;
    setjmp(registers);
#endif
    for (SizeClass *c = h->classes; c < h->classes + COUNT_OF(h->classes); c++) {
        *c = (SizeClass){.first = c->first, .current = c->first};
        for (HeapChunk *chunk = c->first; chunk; chunk = chunk->next)
            memset(chunk->is_marked, 0, chunk->count);
    }
    size_t work = scan_stack(h);
    while (h->unscanned.len > 0) {
        HeapRange block = VEC_POP(&h->unscanned);
        scan(h, block.start, block.size);
        work += block.size;
    }
    h->allocated = 0;
    h->budget = MAX(work, LEAST_BUDGET);
}

static HeapChunk *new_chunk(EvalHeap *h, unsigned size_log) {
    size_t bytes = (size_t)1 << MAX(size_log, PAGE_LOG), count = bytes >> size_log;
    char *start = aligned_alloc((size_t)1 << PAGE_LOG, bytes);
    if (!start) realm_out_of_memory();
    HeapChunk *chunk = arena_alloc(&h->arena, 1, sizeof(HeapChunk) + count);
    *chunk = (HeapChunk){.start = memset(start, 0, bytes), .size_log = size_log, .count = count};
    for (size_t page = 0; page < bytes >> PAGE_LOG; page++)
        map_slot(&h->arena, &h->chunks, ((uintptr_t)start >> PAGE_LOG) + page)->pointer = chunk;
    return chunk;
}

void *eval_heap_allocate(EvalHeap *h, size_t size) {
    if (h->allocated > h->budget) collect(h);
    unsigned size_log = LEAST_SIZE_LOG;
    while ((size_t)1 << size_log < size) size_log++;
    SizeClass *c = &h->classes[size_log];
    if (!c->first) c->first = c->current = new_chunk(h, size_log);
    for (;; c->position++) {
        if (c->position == c->current->count) {
            if (!c->current->next) c->current->next = new_chunk(h, size_log);
            c->current = c->current->next;
            c->position = 0;
        }
        if (!c->current->is_marked[c->position]) break;
    }
    h->allocated += (size_t)1 << size_log;
    return memset(c->current->start + (c->position++ << size_log), 0, (size_t)1 << size_log);
}

void eval_heap_free(EvalHeap *h) {
    for (size_t i = 0; i < COUNT_OF(h->classes); i++)
        for (HeapChunk *chunk = h->classes[i].first; chunk; chunk = chunk->next) free(chunk->start);
    arena_free(&h->arena);
}
