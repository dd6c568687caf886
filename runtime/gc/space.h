// space.h: the old space, a mark-region heap whose regions are exact.
//
// It is one range of addresses, with a bit for each word. A set bit means that the word is in use.
// A full collection clears the bits and sets them again for the whole of each live block, which
// leaves the free memory as runs of clear bits: nothing is swept, and dead blocks are never read.
// Memory is handed out lowest address first. Only compaction moves a block.
#ifndef RUNTIME_SPACE_H
#define RUNTIME_SPACE_H

#include "runtime/value.h"

enum { BITS_PER_WORD = 64, SIZE_CLASSES = 64 };

// Positions and sizes are in words.
typedef struct {
    value *start;
    uint64_t *used;
    size_t described; // How many words have a bit so far.
    size_t capacity;
    size_t top;                  // Nothing from here up is touched.
    size_t headroom;             // So much more is committed whenever the top rises.
    size_t claimed;              // Since the last full collection.
    size_t cursor[SIZE_CLASSES]; // Where to look next for 2^n words or more.
} Space;

extern Space fecho_space; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

typedef struct {
    value *next;
    value *end;
} Region;

// The first free run of `least` words or more, cut to `most`. Its `next` is NULL if there is none.
Region fecho_space_claim(size_t least, size_t most);

// Whether the host has memory for the words up to `end`, and for the headroom.
bool fecho_space_commit(size_t end);

// Frees every word, for marking to take back those that are live.
void fecho_space_clear(void);
void fecho_space_set_used(size_t first, size_t count);

// The first run of words in use from `from` on. Its `next` is NULL if there is none.
Region fecho_space_next_run(size_t from);

// Leaves in use just the first so many words, and gives the host back the rest.
void fecho_space_keep_only(size_t words);

// Gives the host back the free memory at the top, less what lies below `keep`.
void fecho_space_trim(size_t keep);
void fecho_space_poison(void);

// What fills freed memory under FECHO_GC_STRESS. A word of it is an address that faults.
enum { POISON_BYTE = 0xde };

// The index of the word that v points to, from `start`. The rotation turns an integer's low bit
// into a huge index, so one comparison tells whether v is a pointer into a range.
static inline value word_index(value v, value start) {
    value offset = v - start;
    return offset >> 3 | offset << 61;
}

static inline bool space_holds(value v) {
    return word_index(v, value_of_address(fecho_space.start + 1)) < fecho_space.top;
}

// A filler covers words that were claimed and never used.
static inline value header_of_filler(size_t words) {
    return STATIC_HEADER(header_make(words - 1, TAG_ABSTRACT));
}

static inline bool header_is_filler(value header) { return header == STATIC_HEADER(header); }

static inline bool bit_is_set(const uint64_t *bits, size_t index) {
    return bits[index / BITS_PER_WORD] >> index % BITS_PER_WORD & 1;
}

#endif
