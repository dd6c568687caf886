// trie.c: a persistent digital search tree.
#include "typing/env/trie.h"

enum { DIGIT_BITS = 2, FAN_OUT = 1 << DIGIT_BITS };

struct Trie {
    uint64_t key;
    void *value;
    const Trie *children[FAN_OUT];
};

// Multiplying by an odd number is a bijection that spreads dense keys over the high bits.
static uint64_t digits_of(uint64_t key) { return key * 0x9E3779B97F4A7C15U; }
static size_t first_digit(uint64_t digits) { return digits >> (64 - DIGIT_BITS); }

const Trie *trie_add(Arena *a, const Trie *trie, uint64_t key, void *value) {
    const Trie *root = NULL;
    const Trie **link = &root;
    for (uint64_t digits = digits_of(key);; digits <<= DIGIT_BITS) {
        Trie *copy = NEW(a, Trie, 1);
        *link = copy;
        if (trie) *copy = *trie;
        if (!trie || trie->key == key) {
            copy->key = key;
            copy->value = value;
            return root;
        }
        link = &copy->children[first_digit(digits)];
        trie = *link;
    }
}

void *trie_find(const Trie *trie, uint64_t key) {
    for (uint64_t digits = digits_of(key); trie; digits <<= DIGIT_BITS) {
        if (trie->key == key) return trie->value;
        trie = trie->children[first_digit(digits)];
    }
    return NULL;
}

void trie_each(const Trie *trie, void (*visit)(void *context, uint64_t key), void *context) {
    if (!trie) return;
    visit(context, trie->key);
    for (size_t i = 0; i < FAN_OUT; i++) trie_each(trie->children[i], visit, context);
}
