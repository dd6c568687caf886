// mutate.c: mutations that mostly keep a program well formed, so that it reaches the type checker.
#include "base/base.h"

#include <ctype.h>
#include <string.h>

// NOLINTBEGIN(readability-identifier-naming): libFuzzer names them.
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed);
// NOLINTEND(readability-identifier-naming)

enum { MAX_PIECE = 400, ATTEMPTS = 50 };

typedef struct {
    size_t start, end;
} Piece;

typedef struct {
    uint8_t *data;
    size_t size;
    uint64_t random;
} Mutator;

typedef Piece Finder(const Mutator *m, size_t at);

static size_t choose(Mutator *m, size_t count) {
    m->random = m->random * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(m->random >> 33) % count;
}

static bool is_in_word(uint8_t c) { return isalnum(c) || c == '_' || c == '\'' || c == '`'; }

static Piece word_at(const Mutator *m, size_t at) {
    Piece word = {at, at};
    while (word.start > 0 && is_in_word(m->data[word.start - 1])) word.start--;
    while (word.end < m->size && is_in_word(m->data[word.end])) word.end++;
    return word;
}

static Piece line_at(const Mutator *m, size_t at) {
    Piece line = {at, at};
    while (line.start > 0 && m->data[line.start - 1] != '\n') line.start--;
    while (line.end < m->size && m->data[line.end] != '\n') line.end++;
    return line;
}

// The next parenthesised group, or else a word.
static Piece group_at(const Mutator *m, size_t at) {
    size_t start = at, depth = 0;
    while (start < m->size && m->data[start] != '(') start++;
    for (size_t i = start; i < m->size; i++) {
        if (m->data[i] == '(') depth++;
        if (m->data[i] == ')' && --depth == 0) return (Piece){start, i + 1};
    }
    return word_at(m, at);
}

// Words are alike if both or neither start with a capital, a digit or a quote.
static bool are_alike(const Mutator *m, Piece a, Piece b) {
    if (a.start == a.end || b.start == b.end) return false;
    uint8_t x = m->data[a.start], y = m->data[b.start];
    return !isupper(x) == !isupper(y) && !isdigit(x) == !isdigit(y) && (x == '\'') == (y == '\'');
}

// Writes one piece of the program over another of its sort.
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed) {
    static Finder *const finders[][2] = {{word_at, word_at},   {word_at, word_at},
                                         {word_at, group_at},  {group_at, word_at},
                                         {group_at, group_at}, {line_at, line_at}};
    Mutator m = {data, size, seed};
    if (size == 0 || choose(&m, 4) == 0) return LLVMFuzzerMutate(data, size, max_size);
    Finder *const *pair = finders[choose(&m, COUNT_OF(finders))];
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        Piece from = pair[0](&m, choose(&m, size)), to = pair[1](&m, choose(&m, size));
        size_t len = from.end - from.start, new_size = size - (to.end - to.start) + len;
        if (len > MAX_PIECE || new_size > max_size || !are_alike(&m, from, to)) continue;
        uint8_t piece[MAX_PIECE];
        memcpy(piece, data + from.start, len);
        memmove(data + to.start + len, data + to.end, size - to.end);
        memcpy(data + to.start, piece, len);
        return new_size;
    }
    return LLVMFuzzerMutate(data, size, max_size);
}
