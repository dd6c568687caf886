#include "runtime/gc/custom.h"
#include "runtime/os.h"

// How much memory the blocks of each generation may come to own before it is collected.
#define YOUNG_OUTSIDE_BYTES (8 * MEGABYTE)
#define LEAST_OLD_OUTSIDE_BYTES (32 * MEGABYTE)

typedef struct {
    uint64_t bytes;
    double share;
} Owned;

typedef struct {
    value block;
    Owned owned;
} Owner;

typedef struct {
    Owner *at;
    size_t count, capacity;
    Owned gained; // Since the generation was last collected.
} Owners;

typedef struct {
    HeapClient client;
    Owners young, old;
    uint64_t live_bytes; // Owned at the last full collection.
    const CustomOps **registered;
    size_t registered_count;
} Customs;

static Customs customs; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

static void gain(Owners *owners, Owned owned) {
    owners->gained.bytes += owned.bytes;
    owners->gained.share += owned.share;
}

static void add_owner(Owners *owners, Owner owner) {
    owners->at = os_make_room(owners->at, owners->count, &owners->capacity, sizeof owner);
    owners->at[owners->count++] = owner;
    gain(owners, owner.owned);
}

static bool young_owners_are_due(void) {
    return customs.young.gained.bytes >= YOUNG_OUTSIDE_BYTES || customs.young.gained.share >= 1;
}

// The budget grows with what is live, so that a collection's cost is constant for each byte.
static bool old_owners_are_due(void) {
    uint64_t live = customs.live_bytes + (uint64_t)fecho_heap_live_words() * WORD_BYTES;
    Owned gained = customs.old.gained;
    return (gained.bytes >= LEAST_OLD_OUTSIDE_BYTES && gained.bytes >= live / 2) ||
           gained.share >= 1;
}

static void finalise_young_owners(void) {
    for (size_t i = 0; i < customs.young.count; i++) {
        Owner owner = customs.young.at[i];
        value moved = heap_survivor(owner.block);
        if (moved)
            add_owner(&customs.old, (Owner){moved, owner.owned});
        else
            value_custom_ops(owner.block)->finalize(owner.block);
    }
    customs.young.count = 0;
    customs.young.gained = (Owned){0};
    if (old_owners_are_due()) fecho_heap_request(true);
}

static void finalise_old_owners(void) {
    size_t kept = 0;
    customs.live_bytes = 0;
    for (size_t i = 0; i < customs.old.count; i++) {
        Owner owner = customs.old.at[i];
        if (fecho_heap_is_marked(owner.block)) {
            customs.old.at[kept++] = owner;
            customs.live_bytes += owner.owned.bytes;
        } else {
            value_custom_ops(owner.block)->finalize(owner.block);
        }
    }
    customs.old.count = kept;
    customs.old.gained = (Owned){0};
}

static void scan_old_owners(RootVisitor *visit) {
    for (size_t i = 0; i < customs.old.count; i++) visit(&customs.old.at[i].block);
}

static void watch_owners(void) {
    if (customs.client.after_minor) return;
    customs.client = (HeapClient){.scan_weak = scan_old_owners,
                                  .after_minor = finalise_young_owners,
                                  .after_marking = finalise_old_owners};
    fecho_heap_add_client(&customs.client);
}

static void note_owner(value block, Owned owned) {
    if (!value_custom_ops(block)->finalize) return;
    watch_owners();
    add_owner(heap_is_young(block) ? &customs.young : &customs.old, (Owner){block, owned});
}

// Collecting before the new block exists gives its predecessors their best chance to be dead.
static value allocate_owner(const CustomOps *ops, size_t data_bytes, Owned owned, Kept kept) {
    if (young_owners_are_due() || old_owners_are_due()) fecho_heap_collect(false, kept);
    value block =
        heap_allocate(1 + ((uint64_t)data_bytes + WORD_BYTES - 1) / WORD_BYTES, TAG_CUSTOM, kept);
    if (block == VALUE_NO_MEMORY) return block;
    value_fields(block)[0] = value_of_address(ops);
    note_owner(block, owned);
    return block;
}

value fecho_custom_allocate(const CustomOps *ops, size_t data_bytes, size_t outside_bytes,
                            Kept kept) {
    return allocate_owner(ops, data_bytes, (Owned){.bytes = outside_bytes}, kept);
}

value fecho_custom_allocate_scarce(const CustomOps *ops, size_t data_bytes, double share) {
    return allocate_owner(ops, data_bytes, (Owned){.share = share}, KEEP_NOTHING);
}

static void request_if_due(void) {
    if (young_owners_are_due() || old_owners_are_due()) fecho_heap_request(false);
}

void fecho_custom_adopt(value block, size_t outside_bytes) {
    note_owner(block, (Owned){.bytes = outside_bytes});
    request_if_due();
}

// Its owner may be of either generation.
static void hold(Owned owned) {
    watch_owners();
    gain(&customs.old, owned);
    request_if_due();
}

void fecho_custom_hold(size_t outside_bytes) { hold((Owned){.bytes = outside_bytes}); }
void fecho_custom_hold_scarce(double share) { hold((Owned){.share = share}); }

void fecho_custom_register(const CustomOps *ops) {
    if (fecho_custom_find(ops->name) == ops) return;
    size_t bytes = (customs.registered_count + 1) * sizeof *customs.registered;
    customs.registered = fecho_os_resize((void *)customs.registered, bytes);
    customs.registered[customs.registered_count++] = ops;
}

const CustomOps *fecho_custom_find(const char *name) {
    for (size_t i = customs.registered_count; i-- > 0;)
        if (strcmp(customs.registered[i]->name, name) == 0) return customs.registered[i];
    return NULL;
}
