#include "base/symbol.h"

#include "base/map.h"
#include "base/realm.h"

#include <string.h>

enum { FIRST_SLOT_COUNT = 4096 };

struct Interner {
    Arena arena;
    VEC(Str) names;  // By id, less one.
    uint32_t *slots; // Open addressing over ids; 0 is free.
    size_t slot_count;
};

static Interner *current_interner(void) {
    Interner **interner = realm_interner();
    if (!*interner) *interner = realm_allocate(sizeof **interner, NULL);
    return *interner;
}

static Str name_of(uint32_t id) {
    return id == 0 ? (Str){"", 0} : (*realm_interner())->names.at[id - 1];
}

static uint32_t *find_slot(const Interner *interner, Str text) {
    size_t mask = interner->slot_count - 1;
    for (size_t i = map_hash_bytes(text.at, text.len) & mask;; i = (i + 1) & mask) {
        uint32_t *slot = &interner->slots[i];
        if (*slot == 0) return slot;
        Str name = interner->names.at[*slot - 1];
        if (name.len == text.len && memcmp(name.at, text.at, text.len) == 0) return slot;
    }
}

static void grow(Interner *interner) {
    interner->slot_count = MAX(2 * interner->slot_count, FIRST_SLOT_COUNT);
    interner->slots = NEW(&interner->arena, uint32_t, interner->slot_count);
    for (uint32_t id = 1; id <= interner->names.len; id++) *find_slot(interner, name_of(id)) = id;
}

Symbol sym_intern(const char *text, size_t len) {
    if (len == 0) return (Symbol){0};
    Interner *interner = current_interner();
    if (2 * (size_t)interner->names.len >= interner->slot_count) grow(interner);
    uint32_t *slot = find_slot(interner, (Str){text, len});
    if (*slot == 0) {
        Str name = {arena_string(&interner->arena, text, len), len};
        VEC_PUSH(&interner->arena, &interner->names, name);
        *slot = interner->names.len;
    }
    return (Symbol){*slot};
}

Symbol sym_of(const char *string) { return sym_intern(string, strlen(string)); }

const char *sym_text(Symbol s) { return name_of(s.id).at; }

size_t sym_len(Symbol s) { return name_of(s.id).len; }

bool sym_is(Symbol s, const char *string) { return strcmp(sym_text(s), string) == 0; }

int sym_compare(Symbol a, Symbol b) {
    Str left = name_of(a.id), right = name_of(b.id);
    int order = memcmp(left.at, right.at, MIN(left.len, right.len));
    return order != 0 ? order : (left.len > right.len) - (left.len < right.len);
}
