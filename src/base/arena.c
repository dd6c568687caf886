#include "base/arena.h"

#include "base/realm.h"
#include "base/text.h"

#include <string.h>

// Under AddressSanitizer only the bytes that were asked for are accessible, with a gap after each
// piece, so that it sees an overflow within a chunk.
#if defined(__has_feature)
#define HAS_FEATURE(name) __has_feature(name)
#else
#define HAS_FEATURE(name) 0
#endif
#if defined(__SANITIZE_ADDRESS__) || HAS_FEATURE(address_sanitizer)
#include <sanitizer/asan_interface.h>
enum { GAP = 16 };
#else
#define ASAN_POISON_MEMORY_REGION(at, bytes) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(at, bytes) ((void)0)
enum { GAP = 0 };
#endif

enum {
    ALIGNMENT = 8,
    FIRST_CHUNK = 4 << 10,
    USUAL_CHUNK = 1 << 20, // Small enough that malloc keeps it for the next arena.
    // Large enough that malloc maps it by itself, and so gives it back to the system when it is
    // freed. It is for an arena that already holds as much.
    VAST_CHUNK = 32 << 20,
};

struct ArenaChunk {
    ArenaChunk *older;
    uint64_t data[];
};

static char *add_chunk(Arena *a, size_t bytes) {
    ArenaChunk *chunk = realm_allocate(sizeof *chunk + bytes, a->chunks);
    chunk->older = a->chunks;
    a->chunks = chunk;
    return (char *)chunk->data;
}

void *arena_alloc(Arena *a, size_t count, size_t size) {
    if (count > 1 && size > SIZE_MAX / 2 / count) realm_out_of_memory();
    size_t bytes = (count * size + GAP + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (bytes > a->room || !a->next) {
        a->chunk_size = a->chunk_size ? MIN(2 * a->chunk_size, USUAL_CHUNK) : FIRST_CHUNK;
        // A large request gets a chunk of its own, which keeps the current one in use.
        if (bytes > a->chunk_size / 4) return add_chunk(a, bytes);
        a->room = a->held < VAST_CHUNK ? a->chunk_size : VAST_CHUNK;
        a->next = add_chunk(a, a->room);
        a->held += a->room;
        ASAN_POISON_MEMORY_REGION(a->next, a->room);
    }
    void *piece = a->next;
    ASAN_UNPOISON_MEMORY_REGION(piece, count * size);
    a->next += bytes;
    a->room -= bytes;
    return piece;
}

void *arena_copy(Arena *a, const void *items, size_t count, size_t size) {
    void *copy = arena_alloc(a, count, size);
    if (count > 0) memcpy(copy, items, count * size);
    return copy;
}

char *arena_string(Arena *a, const char *text, size_t len) {
    char *copy = NEW(a, char, len + 1);
    if (len > 0) memcpy(copy, text, len);
    return copy;
}

char *arena_printf(Arena *a, const char *fmt, ...) {
    Text text = {.arena = a};
    va_list args;
    va_start(args, fmt);
    text_vprintf(&text, fmt, args);
    va_end(args);
    return text_string(&text);
}

void arena_free(Arena *a) {
    while (a->chunks) {
        ArenaChunk *older = a->chunks->older;
        realm_release(a->chunks);
        a->chunks = older;
    }
    *a = (Arena){0};
}
