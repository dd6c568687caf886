// trie.h: a persistent map from 64-bit keys to pointers. It is a digital search tree, so an
// addition copies a logarithmic number of nodes and nothing is ever rebalanced. NULL is empty.
#ifndef TYPING_ENV_TRIE_H
#define TYPING_ENV_TRIE_H

#include "base/arena.h"

typedef struct Trie Trie;

const Trie *trie_add(Arena *a, const Trie *trie, uint64_t key, void *value);
void *trie_find(const Trie *trie, uint64_t key); // NULL if absent.

// In no useful order.
void trie_each(const Trie *trie, void (*visit)(void *context, uint64_t key), void *context);

#endif
