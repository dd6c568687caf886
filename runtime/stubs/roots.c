// roots.c: the values that C code holds: in local variables, in global ones, and by name.
#include "runtime/stubs/stubs.h"

typedef struct GlobalRoot GlobalRoot;
struct GlobalRoot {
    value *slot;
    GlobalRoot *next;
};

typedef struct {
    HeapClient client;
    GlobalRoot **buckets; // By address.
    size_t bucket_count;
    size_t global_count;
} CRoots;

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables)
struct caml_roots *caml_local_roots;
static CRoots c_roots;
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

static void scan_c_roots(RootVisitor *visit, bool is_minor) {
    (void)is_minor;
    for (const struct caml_roots *local = caml_local_roots; local; local = local->next)
        for (size_t t = 0; t < sizeof local->tables / sizeof *local->tables; t++)
            for (size_t i = 0; local->tables[t] && i < local->length; i++)
                visit(&local->tables[t][i]);
    for (size_t b = 0; b < c_roots.bucket_count; b++)
        for (const GlobalRoot *root = c_roots.buckets[b]; root; root = root->next)
            visit(root->slot);
}

// Local roots are scanned too from then on. A program that calls a stub starts by registering some.
static void watch_c_roots(void) {
    if (c_roots.client.scan) return;
    c_roots.client.scan = scan_c_roots;
    fecho_heap_add_client(&c_roots.client);
}

// Global roots

// The link that leads to the slot's entry, or else the one that ends its bucket.
static GlobalRoot **link_to(const value *slot) {
    GlobalRoot **link = &c_roots.buckets[(uintptr_t)slot / WORD_BYTES % c_roots.bucket_count];
    while (*link && (*link)->slot != slot) link = &(*link)->next;
    return link;
}

static void add_buckets(void) {
    CRoots old = c_roots;
    c_roots.bucket_count = 2 * old.bucket_count + 15;
    c_roots.buckets = calloc(c_roots.bucket_count, sizeof *c_roots.buckets);
    if (!c_roots.buckets) fecho_out_of_memory();
    for (size_t b = 0; b < old.bucket_count; b++) {
        for (GlobalRoot *root = old.buckets[b], *next; root; root = next) {
            next = root->next;
            root->next = NULL;
            *link_to(root->slot) = root;
        }
    }
    free(old.buckets);
}

void caml_register_global_root(value *root) {
    watch_c_roots();
    if (c_roots.global_count == c_roots.bucket_count) add_buckets();
    GlobalRoot **link = link_to(root);
    if (*link) return;
    *link = fecho_os_resize(NULL, sizeof **link);
    **link = (GlobalRoot){.slot = root};
    c_roots.global_count++;
}

void caml_remove_global_root(value *root) {
    if (!c_roots.global_count) return;
    GlobalRoot **link = link_to(root);
    GlobalRoot *entry = *link;
    if (!entry) return;
    *link = entry->next;
    free(entry);
    c_roots.global_count--;
}

void caml_register_generational_global_root(value *root) { caml_register_global_root(root); }
void caml_remove_generational_global_root(value *root) { caml_remove_global_root(root); }
void caml_modify_generational_global_root(value *root, value v) { *root = v; }

const value *caml_named_value(const char *name) { return fecho_named_value(name); }
