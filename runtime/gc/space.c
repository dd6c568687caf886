// space.c: finds, claims and frees runs of words in the old space.
#include "runtime/gc/space.h"
#include "runtime/os.h"

Space fecho_space; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

#define ALL_BITS (~(uint64_t)0)

static unsigned lowest_set_bit(uint64_t bits) {
#if defined(__GNUC__)
    return (unsigned)__builtin_ctzll(bits);
#else
    unsigned index = 0;
    while (!(bits >> index & 1)) index++;
    return index;
#endif
}

// The first word from `from` whose bit is `used`, or `limit` if none comes before that.
static inline size_t find_word(size_t from, size_t limit, bool used) {
    if (from >= limit) return limit;
    uint64_t flip = used ? 0 : ALL_BITS;
    size_t index = from / BITS_PER_WORD;
    uint64_t bits = (fecho_space.used[index] ^ flip) & ALL_BITS << from % BITS_PER_WORD;
    while (!bits) {
        if (++index * BITS_PER_WORD >= limit) return limit;
        bits = fecho_space.used[index] ^ flip;
    }
    return size_min(index * BITS_PER_WORD + lowest_set_bit(bits), limit);
}

void fecho_space_set_used(size_t first, size_t count) {
    size_t last = first + count - 1;
    uint64_t *word = fecho_space.used + first / BITS_PER_WORD;
    uint64_t *last_word = fecho_space.used + last / BITS_PER_WORD;
    uint64_t bits = ALL_BITS << first % BITS_PER_WORD;
    for (; word < last_word; bits = ALL_BITS) *word++ |= bits;
    *word |= bits & ALL_BITS >> (BITS_PER_WORD - 1 - last % BITS_PER_WORD);
}

static size_t size_class(size_t words) {
    size_t log = 0;
    while (words >>= 1) log++;
    return log;
}

// The bits grow with the heap, in whole huge pages of it.
static NOINLINE void describe_words(size_t count) {
    Space *space = &fecho_space;
    count =
        size_min(size_round_up(count + count / 2, HUGE_PAGE_BYTES / WORD_BYTES), space->capacity);
    space->used = fecho_os_resize(space->used, count / 8);
    memset(space->used + space->described / BITS_PER_WORD, 0, (count - space->described) / 8);
    space->described = count;
}

bool fecho_space_commit(size_t end) {
    Space *space = &fecho_space;
    return fecho_os_commit(space->start + size_min(end + space->headroom, space->capacity));
}

// Each size class has its own cursor, so a large request does not waste the small runs that it
// passes over, and no class reads the bits more than once between two full collections.
Region fecho_space_claim(size_t least, size_t most) {
    Space *space = &fecho_space;
    size_t reach = size_min(space->top + most + 1, space->capacity);
    if (reach > space->described) describe_words(reach);
    size_t *cursor = &space->cursor[size_class(least)];
    size_t end = *cursor;
    for (;;) {
        size_t first = find_word(end, space->capacity, false);
        size_t room = space->capacity - first;
        if (room < least) return (Region){NULL, NULL};
        end = find_word(first, first + size_min(most, room), true);
        if (end - first < least) continue;
        if (end > space->top && !fecho_space_commit(end)) return (Region){NULL, NULL};
        fecho_space_set_used(first, end - first);
        *cursor = end;
        space->claimed += end - first;
        space->top = size_max(space->top, end);
        return (Region){space->start + first, space->start + end};
    }
}

void fecho_space_clear(void) {
    if (fecho_space.top)
        memset(fecho_space.used, 0, size_round_up(fecho_space.top, BITS_PER_WORD) / 8);
    memset(fecho_space.cursor, 0, sizeof fecho_space.cursor);
    fecho_space.claimed = 0;
}

void fecho_space_trim(size_t keep) {
    const size_t page = HUGE_PAGE_BYTES / WORD_BYTES;
    size_t old_top = size_round_up(fecho_space.top, page);
    size_t top = old_top;
    while (top >= keep + page && find_word(top - page, top, true) == top) top -= page;
    if (top == old_top) return;
    fecho_os_decommit(fecho_space.start + top, (old_top - top) * WORD_BYTES);
    fecho_space.top = top;
}

Region fecho_space_next_run(size_t from) {
    size_t first = find_word(from, fecho_space.top, true);
    if (first == fecho_space.top) return (Region){NULL, NULL};
    return (Region){fecho_space.start + first,
                    fecho_space.start + find_word(first, fecho_space.top, false)};
}

void fecho_space_keep_only(size_t words) {
    fecho_space_clear();
    if (words) fecho_space_set_used(0, words);
    fecho_space_trim(0);
    fecho_space.top = words;
}

void fecho_space_poison(void) {
    for (size_t end = 0; end < fecho_space.top;) {
        size_t first = find_word(end, fecho_space.top, false);
        end = find_word(first, fecho_space.top, true);
        memset(fecho_space.start + first, POISON_BYTE, (end - first) * WORD_BYTES);
    }
}
