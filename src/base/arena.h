// arena.h: memory that is allocated piece by piece and freed all at once.
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include "base/base.h"

typedef struct ArenaChunk ArenaChunk;

// {0} is empty.
typedef struct {
    ArenaChunk *chunks;
    char *next;
    size_t room;       // Bytes left at `next`.
    size_t held;       // In the chunks that pieces are cut from.
    size_t chunk_size; // Doubles, so that a small arena is cheap and a large one has few chunks.
} Arena;

// Zeroed and aligned to 8 bytes. Never returns NULL: lack of memory is a fault of the realm.
void *arena_alloc(Arena *a, size_t count, size_t size);
#define NEW(a, T, count) ((T *)arena_alloc(a, count, sizeof(T)))

void *arena_copy(Arena *a, const void *items, size_t count, size_t size);
char *arena_string(Arena *a, const char *text, size_t len); // Adds a final NUL.
char *arena_printf(Arena *a, const char *fmt, ...) PRINTF_LIKE(2, 3);

// Frees everything and leaves the arena empty, ready for use.
void arena_free(Arena *a);

#endif
