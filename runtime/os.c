// os.c: address space from POSIX, or from WebAssembly's linear memory.
#include "runtime/os.h"
#include "runtime/target.h"

#include <stdlib.h>
#include <unistd.h>

#if defined(__wasm__)

#define PAGE_BYTES (64 * KILOBYTE)
#define FIRST_MALLOC_PAGES 64

// Linear memory grows only at its end, so only the latest reservation can wait until it is used.
// That is the heap. malloc starts in a small area of its own, so as not to come after it.
typedef struct {
    uintptr_t reserved_end;
    uintptr_t malloc_next;
    uintptr_t malloc_end;
} LinearMemory;

static LinearMemory linear; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

static uintptr_t memory_end(void) { return __builtin_wasm_memory_size(0) * PAGE_BYTES; }

bool fecho_os_commit(const void *end) {
    if ((uintptr_t)end <= memory_end()) return true;
    // Growing is slow in some engines.
    uintptr_t ample = size_min((uintptr_t)end + memory_end() / 8, linear.reserved_end);
    size_t pages = size_round_up(ample - memory_end(), PAGE_BYTES) / PAGE_BYTES;
    return __builtin_wasm_memory_grow(0, pages) != SIZE_MAX;
}

static void start_malloc_area(void) {
    if (linear.malloc_next) return;
    linear.malloc_next = memory_end();
    __builtin_wasm_memory_grow(0, FIRST_MALLOC_PAGES);
    linear.malloc_end = memory_end();
}

void *fecho_os_reserve(size_t bytes, size_t spare) {
    (void)spare;
    start_malloc_area();
    if (!fecho_os_commit((void *)linear.reserved_end) || bytes > SIZE_MAX - memory_end())
        return NULL;
    linear.reserved_end = memory_end() + bytes;
    return (void *)memory_end();
}

// Takes the place of the C library's, which would hand out what is reserved.
void *sbrk(intptr_t increment) {
    size_t bytes = (size_t)increment;
    start_malloc_area();
    if (bytes > linear.malloc_end - linear.malloc_next) {
        char *more = fecho_os_reserve(bytes, 0);
        if (!more || !fecho_os_commit(more + bytes)) return (void *)-1;
        linear.malloc_next = (uintptr_t)more;
        linear.malloc_end = memory_end();
    }
    linear.malloc_next += bytes;
    return (void *)(linear.malloc_next - bytes);
}

void fecho_os_prefer_huge_pages(void *start, size_t bytes) { (void)start, (void)bytes; }
void fecho_os_discard(void *start, size_t bytes) { (void)start, (void)bytes; }

// Hosts take addresses from 2 GB up for negative numbers.
size_t fecho_os_address_space(void) { return 2000 * MEGABYTE; }
size_t fecho_os_memory(void) { return fecho_os_address_space(); }

#else

#include <sys/mman.h>
#include <sys/resource.h>

void *fecho_os_reserve(size_t bytes, size_t spare) {
    int flags = MAP_PRIVATE | MAP_ANON;
#if defined(MAP_NORESERVE)
    flags |= MAP_NORESERVE;
#endif
    bytes = size_round_up(bytes, 64 * KILOBYTE);
    char *start = mmap(NULL, bytes + spare, PROT_READ | PROT_WRITE, flags, -1, 0);
    if (start == MAP_FAILED) return NULL;
    if (spare) munmap(start + bytes, spare);
    return start;
}

bool fecho_os_commit(const void *end) {
    (void)end;
    return true;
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
