// roots.c: the values that C code holds: in local variables, in global ones, and by name.
#include "runtime/stubs/stubs.h"

typedef struct GlobalRoot GlobalRoot;
struct GlobalRoot {
    value *slot;
    GlobalRoot *next;
};

typedef struct {
    GlobalRoot **buckets; // By address.
    size_t bucket_count;
    size_t count;
} RootSet;

typedef struct {
    HeapClient client;
    RootSet plain, generational;
    RootSet young; // Those of `generational` that may point into the nursery.
} CRoots;

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables)
caml_domain_state fecho_domain_state;
caml_domain_state *const Caml_state = &fecho_domain_state;
uintptr_t caml_minor_heaps_start, caml_minor_heaps_end; // For OCaml 5's own Is_young.
static CRoots c_roots;
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

// Sets of roots

// The link that leads to the slot's entry, or else the one that ends its bucket.
static GlobalRoot **link_to(const RootSet *set, const value *slot) {
    GlobalRoot **link = &set->buckets[(uintptr_t)slot / WORD_BYTES % set->bucket_count];
    while (*link && (*link)->slot != slot) link = &(*link)->next;
    return link;
}

static void add_buckets(RootSet *set) {
    RootSet old = *set;
    set->bucket_count = 2 * old.bucket_count + 15;
    set->buckets = calloc(set->bucket_count, sizeof *set->buckets);
    if (!set->buckets) fecho_out_of_memory();
    for (size_t b = 0; b < old.bucket_count; b++) {
        for (GlobalRoot *root = old.buckets[b], *next; root; root = next) {
            next = root->next;
            root->next = NULL;
            *link_to(set, root->slot) = root;
        }
    }
    free(old.buckets);
}

static void add_root(RootSet *set, value *slot) {
    fecho_stubs_watch_roots();
    if (set->count == set->bucket_count) add_buckets(set);
    GlobalRoot **link = link_to(set, slot);
    if (*link) return;
    *link = fecho_os_resize(NULL, sizeof **link);
    **link = (GlobalRoot){.slot = slot};
    set->count++;
}

static void remove_root(RootSet *set, const value *slot) {
    if (!set->count) return;
    GlobalRoot **link = link_to(set, slot);
    GlobalRoot *entry = *link;
    if (!entry) return;
    *link = entry->next;
    free(entry);
    set->count--;
}

static void scan_root_set(const RootSet *set, RootVisitor *visit) {
    for (size_t b = 0; set->count && b < set->bucket_count; b++)
        for (const GlobalRoot *root = set->buckets[b]; root; root = root->next) visit(root->slot);
}

// The collector's view

static void scan_c_roots(RootVisitor *visit, bool is_minor) {
    for (const struct caml__roots_block *local = caml_local_roots; local; local = local->next)
        for (intnat t = 0; t < local->ntables; t++)
            for (intnat i = 0; i < local->nitems; i++) visit(&local->tables[t][i]);
    scan_root_set(&c_roots.plain, visit);
    scan_root_set(is_minor ? &c_roots.young : &c_roots.generational, visit);
}

static void forget_young_roots(void) {
    RootSet *young = &c_roots.young;
    for (size_t b = 0; b < young->bucket_count; b++)
        while (young->buckets[b]) remove_root(young, young->buckets[b]->slot);
    free(young->buckets);
    *young = (RootSet){0};
}

void fecho_stubs_watch_roots(void) {
    if (c_roots.client.scan) return;
    fecho_domain_state.young_start = value_bytes(fecho_state.young_start);
    fecho_domain_state.young_end = value_bytes(fecho_state.young_start + fecho_state.young_bytes);
    caml_minor_heaps_start = (uintptr_t)fecho_domain_state.young_start;
    caml_minor_heaps_end = (uintptr_t)fecho_domain_state.young_end;
    c_roots.client = (HeapClient){.scan = scan_c_roots, .after_minor = forget_young_roots};
    fecho_heap_add_client(&c_roots.client);
}

// Global roots

void caml_register_global_root(value *root) { add_root(&c_roots.plain, root); }
void caml_remove_global_root(value *root) { remove_root(&c_roots.plain, root); }

void caml_modify_generational_global_root(value *root, value v) {
    *root = v;
    if (heap_is_young(v)) add_root(&c_roots.young, root);
}

// It counts as young at first, which also serves a stub that sets it only after registering it.
void caml_register_generational_global_root(value *root) {
    add_root(&c_roots.generational, root);
    add_root(&c_roots.young, root);
}

void caml_remove_generational_global_root(value *root) {
    remove_root(&c_roots.generational, root);
    remove_root(&c_roots.young, root);
}

// Named values

const value *caml_named_value(const char *name) { return fecho_named_value(name); }
void caml_iterate_named_values(caml_named_action action) { fecho_visit_named_values(action); }
