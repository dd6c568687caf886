// os.h: what the collector needs of the host: address space, and the limits on it.
#ifndef RUNTIME_OS_H
#define RUNTIME_OS_H

#include "runtime/value.h"

#define KILOBYTE ((size_t)1 << 10)
#define MEGABYTE ((size_t)1 << 20)
#define HUGE_PAGE_BYTES (2 * MEGABYTE)

static inline size_t size_min(size_t a, size_t b) { return a < b ? a : b; }
static inline size_t size_max(size_t a, size_t b) { return a > b ? a : b; }
static inline size_t size_round_up(size_t n, size_t unit) { return (n + unit - 1) / unit * unit; }

// Zeroed memory that costs nothing until it is touched, or NULL. `spare` more bytes of address
// space must be available too, and are left so.
void *fecho_os_reserve(size_t bytes, size_t spare);

// Likewise, for the heap alone. Where address space is scarce, it takes only what is committed, and
// leaves the rest to malloc until then.
void *fecho_os_reserve_heap(size_t bytes, size_t spare);

// Must succeed before reserved memory up to `end` is touched.
bool fecho_os_commit(const void *end);

// Gives back the top of the heap, which must be committed again before it is touched.
void fecho_os_decommit(void *start, size_t bytes);

// Hints about reserved memory. Both ends are multiples of HUGE_PAGE_BYTES.
void fecho_os_prefer_huge_pages(void *start, size_t bytes);
void fecho_os_discard(void *start, size_t bytes);

// How much the process may map, and how much it may touch.
size_t fecho_os_address_space(void);
size_t fecho_os_memory(void);

// The size of the stack that C runs on.
size_t fecho_os_stack_bytes(void);

// The number in an environment variable, which may end in K, M or G; 0 if it is not set.
size_t fecho_os_setting(const char *name);

// As realloc, but a failure ends the program.
void *fecho_os_resize(void *memory, size_t bytes);
_Noreturn void fecho_out_of_memory(void);

// Gives an array of `count` items room for one more.
static inline void *os_make_room(void *items, size_t count, size_t *capacity, size_t item_bytes) {
    if (count < *capacity) return items;
    *capacity = 2 * count + 64;
    return fecho_os_resize(items, *capacity * item_bytes);
}

#endif
