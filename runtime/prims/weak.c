// weak.c: ephemerons. One is an abstract block [data, keys...] in the old space; a weak array is
// one that has no data. The barrier does not see its slots: those that point into the nursery are
// listed here, so that a minor collection treats them as a full one does.
#include "runtime/gc/collect.h"
#include "runtime/prims/make.h"
#include "runtime/prims/primitives.h"

enum { EMPTY_SLOT = 0, DATA_SLOT = 0, FIRST_KEY_SLOT = 1 };

typedef struct {
    value ephemeron;
    value *slot;
} YoungSlot;

typedef struct {
    HeapClient client;
    value *blocks;
    size_t count, capacity;
    YoungSlot *young;
    size_t young_count, young_capacity;
} Ephemerons;

static Ephemerons ephemerons; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

static bool has_dead_young_key(value ephemeron) {
    for (size_t i = FIRST_KEY_SLOT; i < value_size(ephemeron); i++) {
        value key = value_fields(ephemeron)[i];
        if (heap_is_young(key) && !heap_survivor(key)) return true;
    }
    return false;
}

// Data can lead to more keys. Going each way in turn settles a chain made in either order.
static void promote_ephemeron_data(RootVisitor *promote) {
    size_t count = ephemerons.young_count;
    bool is_forward = true;
    for (bool has_promoted = true; has_promoted; is_forward = !is_forward) {
        has_promoted = false;
        for (size_t i = 0; i < count; i++) {
            YoungSlot young = ephemerons.young[is_forward ? i : count - 1 - i];
            bool is_data = young.slot == &value_fields(young.ephemeron)[DATA_SLOT];
            if (!is_data || !heap_is_young(*young.slot) || has_dead_young_key(young.ephemeron))
                continue;
            promote(young.slot);
            has_promoted = true;
        }
    }
}

// Data that is still young has a dead key.
static void follow_young_slots(void) {
    for (size_t i = 0; i < ephemerons.young_count; i++) {
        YoungSlot young = ephemerons.young[i];
        if (!heap_is_young(*young.slot)) continue;
        *young.slot = heap_survivor(*young.slot);
        if (*young.slot == EMPTY_SLOT) value_fields(young.ephemeron)[DATA_SLOT] = EMPTY_SLOT;
    }
    ephemerons.young_count = 0;
}

static void scan_ephemerons(RootVisitor *visit) {
    for (size_t n = 0; n < ephemerons.count; n++) {
        value ephemeron = ephemerons.blocks[n];
        for (size_t i = 0; i < value_size(ephemeron); i++) visit(&value_fields(ephemeron)[i]);
        visit(&ephemerons.blocks[n]);
    }
}

static bool has_dead_key(value ephemeron) {
    for (size_t i = FIRST_KEY_SLOT; i < value_size(ephemeron); i++)
        if (!fecho_heap_is_marked(value_fields(ephemeron)[i])) return true;
    return false;
}

// As promote_ephemeron_data does for the nursery.
static void mark_ephemeron_data(void) {
    bool is_forward = true;
    for (bool has_marked = true; has_marked; is_forward = !is_forward) {
        has_marked = false;
        for (size_t i = 0; i < ephemerons.count; i++) {
            value ephemeron = ephemerons.blocks[is_forward ? i : ephemerons.count - 1 - i];
            value data = value_fields(ephemeron)[DATA_SLOT];
            if (fecho_heap_is_marked(data) || !fecho_heap_is_marked(ephemeron) ||
                has_dead_key(ephemeron))
                continue;
            fecho_mark_from(data);
            has_marked = true;
        }
    }
}

static void clear_dead_keys(void) {
    size_t kept = 0;
    for (size_t n = 0; n < ephemerons.count; n++) {
        value ephemeron = ephemerons.blocks[n];
        if (!fecho_heap_is_marked(ephemeron)) continue;
        ephemerons.blocks[kept++] = ephemeron;
        value *slots = value_fields(ephemeron);
        for (size_t i = FIRST_KEY_SLOT; i < value_size(ephemeron); i++)
            if (!fecho_heap_is_marked(slots[i])) slots[i] = slots[DATA_SLOT] = EMPTY_SLOT;
    }
    ephemerons.count = kept;
}

value fecho_ephemeron_create(value keys) {
    uint64_t size = FIRST_KEY_SLOT + (keys >> 1);
    value ephemeron = fecho_heap_allocate_old(size, TAG_ABSTRACT, KEEP_NOTHING);
    if (ephemeron == VALUE_NO_MEMORY) return ephemeron;
    memset(value_fields(ephemeron), EMPTY_SLOT, (size_t)size * WORD_BYTES);
    if (ephemerons.capacity == 0) {
        ephemerons.client = (HeapClient){.promote_more = promote_ephemeron_data,
                                         .after_minor = follow_young_slots,
                                         .scan_weak = scan_ephemerons,
                                         .mark_more = mark_ephemeron_data,
                                         .after_marking = clear_dead_keys};
        fecho_heap_add_client(&ephemerons.client);
    }
    ephemerons.blocks =
        os_make_room(ephemerons.blocks, ephemerons.count, &ephemerons.capacity, WORD_BYTES);
    ephemerons.blocks[ephemerons.count++] = ephemeron;
    return ephemeron;
}

value fecho_ephemeron_has(value ephemeron, value slot) {
    return value_of_bool(value_fields(ephemeron)[value_to_size(slot)] != EMPTY_SLOT);
}

value fecho_ephemeron_get(value ephemeron, value slot) {
    value item = value_fields(ephemeron)[value_to_size(slot)];
    return item == EMPTY_SLOT ? VALUE_NONE : make_some(item);
}

value fecho_ephemeron_set(value ephemeron, value slot, value option) {
    value item = option == VALUE_NONE ? EMPTY_SLOT : value_fields(option)[0];
    value *place = &value_fields(ephemeron)[value_to_size(slot)];
    if (heap_is_young(item) && !heap_is_young(*place)) {
        ephemerons.young = os_make_room(ephemerons.young, ephemerons.young_count,
                                        &ephemerons.young_capacity, sizeof(YoungSlot));
        ephemerons.young[ephemerons.young_count++] = (YoungSlot){ephemeron, place};
    }
    *place = item;
    return VALUE_UNIT;
}
