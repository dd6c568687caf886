// map.h: a hash map from 64-bit keys, for facts that are too sparse for an array indexed by id.
// It cannot be iterated, so no output can depend on hash order.
#ifndef BASE_MAP_H
#define BASE_MAP_H

#include "base/arena.h"

typedef union {
    void *pointer;
    uint64_t number;
} MapValue;

typedef struct MapEntry MapEntry;

// {0} is empty.
typedef struct {
    MapEntry *entries;
    size_t len, cap;
} Map;

// The value of `key`, added as zero if it was absent. Valid until the next addition.
MapValue *map_slot(Arena *a, Map *m, uint64_t key);

// The value of `key`, or zero if it is absent.
MapValue map_get(const Map *m, uint64_t key);

static inline uint64_t map_pair(uint32_t high, uint32_t low) { return (uint64_t)high << 32 | low; }
static inline uint64_t map_address(const void *pointer) { return (uintptr_t)pointer; }

// Hashes for keys wider than 64 bits. They can collide, so the caller still compares.
uint64_t map_hash_mix(uint64_t hash, uint64_t word);
uint64_t map_hash_bytes(const char *bytes, size_t len);

#endif
