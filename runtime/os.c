// os.c: address space from POSIX, or from WebAssembly's linear memory.
#include "runtime/os.h"
#include "runtime/target.h"

#include <stdlib.h>
#include <unistd.h>

#if defined(__wasm__)

#define PAGE_BYTES (64 * KILOBYTE)
#define FIRST_MALLOC_BYTES (4 * MEGABYTE)
#define MODEST_MEMORY_BYTES (28 * MEGABYTE)
#define WHOLE_MEMORY_BYTES (2047 * MEGABYTE) // Hosts take addresses from 2 GB up for negative.

// Linear memory grows only at its end, so to use a reservation commits all those before it. The
// heap comes last for as long as malloc fits in a first small area.
typedef struct {
    uintptr_t reserved_end;
    uintptr_t malloc_next;
    uintptr_t malloc_end;
} LinearMemory;

static LinearMemory linear; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

static uintptr_t memory_end(void) { return __builtin_wasm_memory_size(0) * PAGE_BYTES; }

static bool grow_memory_to(uintptr_t end) {
    size_t pages = size_round_up(end - memory_end(), PAGE_BYTES) / PAGE_BYTES;
    return __builtin_wasm_memory_grow(0, pages) != SIZE_MAX;
}

// Growth by tens of megabytes starts a collection in Node 20, which crashes if that ends within a
// call to WASI. After one very large step it collects at once instead.
bool fecho_os_commit(const void *end) {
    uintptr_t needed = (uintptr_t)end;
    if (needed <= memory_end()) return true;
    if (needed > WHOLE_MEMORY_BYTES) return false;
    if (needed > MODEST_MEMORY_BYTES && grow_memory_to(WHOLE_MEMORY_BYTES)) return true;
    return grow_memory_to(size_round_up(needed, MEGABYTE));
}

static void start_malloc_area(void) {
    if (linear.reserved_end) return;
    linear.malloc_next = memory_end();
    linear.reserved_end = linear.malloc_end = linear.malloc_next + FIRST_MALLOC_BYTES;
}

void *fecho_os_reserve(size_t bytes, size_t spare) {
    start_malloc_area();
    uintptr_t start = linear.reserved_end;
    if ((uint64_t)start + bytes + spare > WHOLE_MEMORY_BYTES) return NULL;
    linear.reserved_end += size_round_up(bytes, PAGE_BYTES);
    return (void *)start;
}

void *fecho_os_reserve_heap(size_t bytes, size_t spare) { return fecho_os_reserve(bytes, spare); }

// Takes the place of the C library's, which would hand out what is reserved.
void *sbrk(intptr_t increment) {
    size_t bytes = (size_t)increment;
    start_malloc_area();
    if (bytes > linear.malloc_end - linear.malloc_next) {
        void *more = fecho_os_reserve(bytes, 0);
        if (!more) return (void *)-1;
        linear.malloc_next = (uintptr_t)more;
        linear.malloc_end = linear.reserved_end;
    }
    if (!fecho_os_commit((void *)(linear.malloc_next + bytes))) return (void *)-1;
    linear.malloc_next += bytes;
    return (void *)(linear.malloc_next - bytes);
}

void fecho_os_prefer_huge_pages(void *start, size_t bytes) { (void)start, (void)bytes; }
void fecho_os_discard(void *start, size_t bytes) { (void)start, (void)bytes; }
void fecho_os_decommit(void *start, size_t bytes) { (void)start, (void)bytes; }

size_t fecho_os_address_space(void) { return WHOLE_MEMORY_BYTES; }
size_t fecho_os_memory(void) { return fecho_os_address_space(); }
size_t fecho_os_stack_bytes(void) { return MEGABYTE; }

#else

#include <sys/mman.h>
#include <sys/resource.h>

// Far from what the system places by itself, and within the least of 64-bit address spaces.
#define GROWING_HEAP_ADDRESS ((uint64_t)1 << 36)

// A heap that is mapped only from `start` to `mapped`. All are NULL if it is mapped whole.
typedef struct {
    char *start, *mapped, *end;
} GrowingHeap;

static GrowingHeap growing; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

// At `place`, unless that is NULL.
static char *map_memory(char *place, size_t bytes, size_t spare) {
    int flags = MAP_PRIVATE | MAP_ANON;
#if defined(MAP_NORESERVE)
    flags |= MAP_NORESERVE;
#endif
    char *start = mmap(place, bytes + spare, PROT_READ | PROT_WRITE, flags, -1, 0);
    if (start == MAP_FAILED) return NULL;
    size_t kept = place && start != place ? 0 : bytes;
    if (kept < bytes + spare) munmap(start + kept, bytes + spare - kept);
    return kept ? start : NULL;
}

void *fecho_os_reserve(size_t bytes, size_t spare) {
    return map_memory(NULL, size_round_up(bytes, 64 * KILOBYTE), spare);
}

void *fecho_os_reserve_heap(size_t bytes, size_t spare) {
    if (bytes < fecho_os_address_space() / 4) return fecho_os_reserve(bytes, spare);
    char *place = (char *)(uintptr_t)GROWING_HEAP_ADDRESS;
    // A heap that cannot grow leaves malloc a fixed share.
    if (!place || !map_memory(place, HUGE_PAGE_BYTES, 0))
        return fecho_os_reserve(bytes, spare + bytes / 4);
    growing = (GrowingHeap){place, place + HUGE_PAGE_BYTES, place + bytes};
    return place;
}

// The collector's tables need some room too, in proportion to the heap.
bool fecho_os_commit(const void *end) {
    uintptr_t needed = (uintptr_t)end;
    if (needed <= (uintptr_t)growing.mapped || needed > (uintptr_t)growing.end) return true;
    size_t bytes = size_round_up(needed - (uintptr_t)growing.mapped, HUGE_PAGE_BYTES);
    size_t spare = size_round_up((needed - (uintptr_t)growing.start) / 16, MEGABYTE);
    if (!map_memory(growing.mapped, bytes, spare)) return false;
    // The first commitment is the nursery, which has hints of its own.
    if (growing.mapped > growing.start + HUGE_PAGE_BYTES)
        fecho_os_prefer_huge_pages(growing.mapped, bytes);
    growing.mapped += bytes;
    return true;
}

void fecho_os_decommit(void *start, size_t bytes) {
    if (!growing.start) {
        fecho_os_discard(start, bytes);
        return;
    }
    munmap(start, (size_t)(growing.mapped - (char *)start));
    growing.mapped = start;
}

void fecho_os_prefer_huge_pages(void *start, size_t bytes) {
#if defined(MADV_HUGEPAGE)
    madvise(start, bytes, MADV_HUGEPAGE);
#else
    (void)start, (void)bytes;
#endif
}

void fecho_os_discard(void *start, size_t bytes) { madvise(start, bytes, MADV_DONTNEED); }

static size_t capped_by_limit(size_t bytes, int resource) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur > bytes) return bytes;
    return (size_t)limit.rlim_cur;
}

size_t fecho_os_address_space(void) {
    return capped_by_limit(capped_by_limit(SIZE_MAX / 2, RLIMIT_AS), RLIMIT_DATA);
}

size_t fecho_os_stack_bytes(void) { return capped_by_limit(1024 * MEGABYTE, RLIMIT_STACK); }

size_t fecho_os_memory(void) {
    long pages = sysconf(_SC_PHYS_PAGES);
    uint64_t bytes = (uint64_t)pages * (uint64_t)sysconf(_SC_PAGESIZE);
    return pages > 0 && bytes < SIZE_MAX / 4 ? (size_t)bytes : SIZE_MAX / 4;
}

#endif

static void write_error(const char *text) {
    // There is nowhere left to report a failure.
    if (write(STDERR_FILENO, text, strlen(text)) < 0) return;
}

static _Noreturn void fail(const char *subject, const char *message) {
    write_error("Fatal error: ");
    write_error(subject);
    write_error(message);
    write_error("\n");
    exit(2);
}

void fecho_fatal(const char *message) { fail("", message); }
void fecho_out_of_memory(void) { fecho_fatal("exception Out_of_memory"); }

void *fecho_os_resize(void *memory, size_t bytes) {
    void *resized = realloc(memory, bytes);
    if (!resized) fecho_out_of_memory();
    return resized;
}

static size_t saturating_product(size_t a, size_t b) {
    return a > SIZE_MAX / 4 / b ? SIZE_MAX / 4 : a * b;
}

static size_t unit_of_suffix(char suffix) {
    switch (suffix) {
    case 'K':
    case 'k': return KILOBYTE;
    case 'M':
    case 'm': return MEGABYTE;
    case 'G':
    case 'g': return 1024 * MEGABYTE;
    default: return 1;
    }
}

size_t fecho_os_setting(const char *name) {
    const char *text = getenv(name);
    if (!text || !*text) return 0;
    const char *end = text;
    size_t number = 0;
    for (; *end >= '0' && *end <= '9'; end++)
        number = saturating_product(number, 10) + (size_t)(*end - '0');
    size_t unit = unit_of_suffix(*end);
    if (end == text || end[unit > 1] != '\0')
        fail(name, " must be a number, which may end in K, M or G");
    return saturating_product(number, unit);
}
