#include "base/map.h"

// Most maps, such as that of a pattern's variables, never have more than two keys.
enum { FIRST_CAPACITY = 4, SECOND_CAPACITY = 16 };

struct MapEntry {
    uint64_t key;
    MapValue value;
    bool taken;
};

uint64_t map_hash_mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U; // 2^64 over the golden ratio.
    return hash ^ (hash >> 32);
}

uint64_t map_hash_bytes(const char *bytes, size_t len) {
    uint64_t hash = 0xCBF29CE484222325U; // FNV-1a.
    for (size_t i = 0; i < len; i++) hash = (hash ^ (unsigned char)bytes[i]) * 0x100000001B3U;
    return hash ^ (hash >> 32);
}

static MapEntry *probe(const Map *m, uint64_t key) {
    size_t mask = m->cap - 1;
    size_t i = (size_t)map_hash_mix(key >> 32, key) & mask;
    while (m->entries[i].taken && m->entries[i].key != key) i = (i + 1) & mask;
    return &m->entries[i];
}

static void grow(Arena *a, Map *m) {
    Map old = *m;
    m->cap = old.cap == 0 ? FIRST_CAPACITY : MAX(2 * old.cap, SECOND_CAPACITY);
    m->entries = NEW(a, MapEntry, m->cap);
    for (size_t i = 0; i < old.cap; i++) {
        if (old.entries[i].taken) *probe(m, old.entries[i].key) = old.entries[i];
    }
}

MapValue *map_slot(Arena *a, Map *m, uint64_t key) {
    if (2 * m->len >= m->cap) grow(a, m);
    MapEntry *entry = probe(m, key);
    if (!entry->taken) {
        *entry = (MapEntry){.key = key, .value.number = 0, .taken = true};
        m->len++;
    }
    return &entry->value;
}

MapValue map_get(const Map *m, uint64_t key) {
    return m->cap == 0 ? (MapValue){.number = 0} : probe(m, key)->value;
}
