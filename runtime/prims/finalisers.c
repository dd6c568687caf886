// finalisers.c: finds the values of Gc.finalise that have died, and queues them for OCaml code.
//
// A finaliser that sees its value must revive it, which only a full collection does. One that does
// not is also served by a minor collection.
#include "runtime/gc/collect.h"
#include "runtime/prims/make.h"
#include "runtime/prims/primitives.h"

#define NO_BLOCK ((value)0)

typedef struct {
    value block; // Unit once it has died unseen.
    value action;
    bool sees_block;
} Finaliser;

typedef struct {
    Finaliser *at;
    size_t count, capacity;
} FinaliserList;

typedef struct {
    HeapClient client;
    FinaliserList waiting; // Oldest first.
    size_t first_young;    // Those before it have seen a collection.
    FinaliserList ready;
    size_t first_ready;
    bool is_reviving;
} Finalisers;

static Finalisers finalisers; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

static void add_finaliser(FinaliserList *list, Finaliser finaliser) {
    list->at = os_make_room(list->at, list->count, &list->capacity, sizeof finaliser);
    list->at[list->count++] = finaliser;
}

// What is ready is never young, as a collection made it so.
static void scan_finalisers(RootVisitor *visit, bool is_minor) {
    for (size_t i = is_minor ? finalisers.first_young : 0; i < finalisers.waiting.count; i++) {
        Finaliser *finaliser = &finalisers.waiting.at[i];
        visit(&finaliser->action);
        if (is_minor && finaliser->sees_block) visit(&finaliser->block);
    }
    for (size_t i = finalisers.first_ready; !is_minor && i < finalisers.ready.count; i++) {
        visit(&finalisers.ready.at[i].action);
        visit(&finalisers.ready.at[i].block);
    }
}

static void scan_finalised_blocks(RootVisitor *visit) {
    for (size_t i = 0; i < finalisers.waiting.count; i++) visit(&finalisers.waiting.at[i].block);
}

static bool is_dead(value block) { return block == VALUE_UNIT || !fecho_heap_is_marked(block); }

// Of values that die together, the one that got its finaliser last is finalised first.
static void queue_dead_blocks(size_t first, bool sees_block) {
    FinaliserList *waiting = &finalisers.waiting;
    for (size_t i = waiting->count; i-- > first;) {
        Finaliser *finaliser = &waiting->at[i];
        if (finaliser->sees_block != sees_block || !is_dead(finaliser->block)) continue;
        if (!sees_block) finaliser->block = VALUE_UNIT;
        add_finaliser(&finalisers.ready, *finaliser);
        finaliser->block = NO_BLOCK;
        poll_request();
    }
    size_t kept = first;
    for (size_t i = first; i < waiting->count; i++)
        if (waiting->at[i].block != NO_BLOCK) waiting->at[kept++] = waiting->at[i];
    finalisers.first_young = waiting->count = kept;
}

// Between full collections, every old block that the program can reach counts as marked.
static void queue_dead_young_blocks(void) {
    for (size_t i = finalisers.first_young; i < finalisers.waiting.count; i++) {
        value *block = &finalisers.waiting.at[i].block;
        if (heap_is_young(*block))
            *block = heap_survivor(*block) ? heap_survivor(*block) : VALUE_UNIT;
    }
    queue_dead_blocks(finalisers.first_young, false);
}

// What ephemerons keep alive is not dead, and what is revived may keep more of theirs alive.
static void revive_dead_blocks(void) {
    if (finalisers.is_reviving) return;
    finalisers.is_reviving = true;
    fecho_heap_mark_more();
    size_t first = finalisers.ready.count;
    queue_dead_blocks(0, true);
    for (size_t i = first; i < finalisers.ready.count; i++)
        fecho_mark_from(finalisers.ready.at[i].block);
    if (first < finalisers.ready.count) fecho_heap_mark_more();
    finalisers.is_reviving = false;
}

static void queue_dead_old_blocks(void) { queue_dead_blocks(0, false); }

// A static block never dies.
value fecho_finaliser_add(value block, value action, value sees_block) {
    if (!heap_is_young(block) && !space_holds(block)) return VALUE_UNIT;
    if (!finalisers.client.scan) {
        finalisers.client = (HeapClient){.scan = scan_finalisers,
                                         .scan_weak = scan_finalised_blocks,
                                         .after_minor = queue_dead_young_blocks,
                                         .mark_more = revive_dead_blocks,
                                         .after_marking = queue_dead_old_blocks};
        fecho_heap_add_client(&finalisers.client);
    }
    add_finaliser(&finalisers.waiting, (Finaliser){block, action, value_to_int(sees_block)});
    return VALUE_UNIT;
}

value fecho_finaliser_is_ready(value unit) {
    (void)unit;
    return value_of_bool(finalisers.first_ready < finalisers.ready.count);
}

value fecho_finaliser_action(value unit) {
    (void)unit;
    return finalisers.ready.at[finalisers.first_ready].action;
}

value fecho_finaliser_take(value unit) {
    (void)unit;
    FinaliserList *ready = &finalisers.ready;
    value block = ready->at[finalisers.first_ready++].block;
    if (2 * finalisers.first_ready >= ready->count) {
        ready->count -= finalisers.first_ready;
        memmove(ready->at, ready->at + finalisers.first_ready, ready->count * sizeof *ready->at);
        finalisers.first_ready = 0;
    }
    return block;
}
