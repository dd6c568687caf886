// Drives the collector with a random mutator, and checks the heap against a model of it.
#include "runtime/gc/heap.h"
#include "runtime/prims/primitives.h"

#include <stdio.h>
#include <stdlib.h>

enum { ROOTS = 512, STEPS = 400000, CHECK_PERIOD = 20000 };

// A node is [id, payload, edges...], and the model holds the id that each edge should lead to.
enum { NODE_ID, NODE_PAYLOAD, NODE_EDGES };

typedef struct {
    size_t edge_count;
    size_t *edges; // 0 for none.
    int visit;
} Model;

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables)
static value roots[ROOTS];
static Model models[STEPS + 1];
static uint64_t random_state = 1;
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

void fecho_scan_stack(RootVisitor *visit, bool minor) {
    (void)minor;
    for (size_t i = 0; i < ROOTS; i++) visit(&roots[i]);
}

void fecho_scan_globals(RootVisitor *visit) { (void)visit; }

static size_t random_below(size_t bound) {
    random_state = random_state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(random_state >> 33) % bound;
}

static void require(bool holds, const char *what) {
    if (holds) return;
    printf("not so: %s\n", what);
    exit(1);
}

static size_t id_of(value node) {
    return value_is_int(node) ? 0 : value_to_size(value_fields(node)[NODE_ID]);
}

static size_t payload_length(size_t id) { return id % 1000 == 0 ? 20000 : id % 40; }

static void add_node(size_t id) {
    size_t edges = id % 500 == 0 ? 3000 : id % 50 == 0 ? 200 : 1 + random_below(3);
    models[id] = (Model){.edge_count = edges, .edges = calloc(edges, sizeof(size_t))};
    size_t root = random_below(ROOTS);
    roots[root] = fecho_block_create(value_of_int(0), value_of_size(NODE_EDGES + edges));
    value payload = fecho_bytes_create(value_of_size(payload_length(id)));
    require(!value_is_int(roots[root]) && !value_is_int(payload), "there is memory");
    memset(value_bytes(payload), (char)id, payload_length(id));
    value_fields(roots[root])[NODE_ID] = value_of_size(id);
    heap_store(&value_fields(roots[root])[NODE_PAYLOAD], payload);
}

static void add_edge(void) {
    value from = roots[random_below(ROOTS)];
    value to = roots[random_below(ROOTS)];
    if (value_is_int(from)) return;
    Model *model = &models[id_of(from)];
    size_t edge = random_below(model->edge_count);
    model->edges[edge] = id_of(to);
    heap_store(&value_fields(from)[NODE_EDGES + edge], to);
}

static void check_payload(value payload, size_t id) {
    require(value_string_length(payload) == payload_length(id), "a string keeps its length");
    for (size_t i = 0; i < payload_length(id); i++)
        require(value_bytes(payload)[i] == (char)id, "a string keeps its text");
}

static void check_heap(int visit) {
    value *pending = malloc((STEPS + ROOTS) * sizeof *pending);
    memcpy(pending, roots, sizeof roots);
    for (size_t count = ROOTS; count > 0;) {
        value node = pending[--count];
        if (value_is_int(node)) continue;
        const Model *model = &models[id_of(node)];
        check_payload(value_fields(node)[NODE_PAYLOAD], id_of(node));
        for (size_t i = 0; i < model->edge_count; i++) {
            value next = value_fields(node)[NODE_EDGES + i];
            require(id_of(next) == model->edges[i], "an edge leads where it did");
            if (value_is_int(next) || models[id_of(next)].visit == visit) continue;
            models[id_of(next)].visit = visit;
            pending[count++] = next;
        }
    }
    free(pending);
}

static void test_random_graph(void) {
    for (size_t id = 1; id <= STEPS; id++) {
        add_node(id);
        add_edge();
        if (id % 4 == 0) add_edge();
        if (id % CHECK_PERIOD == 0) check_heap((int)id);
    }
    for (size_t id = 1; id <= STEPS; id++) free(models[id].edges);
}

static void test_repeated_store_is_remembered(void) {
    roots[0] = fecho_block_create(value_of_int(0), value_of_int(1));
    fecho_heap_collect(false, KEEP_NOTHING);
    value young = fecho_array_make(value_of_int(1), value_of_int(42));
    for (int i = 0; i < 100000; i++) {
        heap_store(value_fields(roots[0]), VALUE_UNIT);
        heap_store(value_fields(roots[0]), young);
    }
    require(fecho_state.remembered_end - fecho_state.remembered_next < 100000, "the set is small");
    fecho_heap_collect(true, KEEP_NOTHING);
    value moved = value_fields(roots[0])[0];
    require(!heap_is_young(moved) && *value_fields(moved) == value_of_int(42), "the block moved");
}

// Grows a chain that leans left until memory runs out, and gives its length.
static size_t fill_heap(void) {
    for (size_t i = 0; i < ROOTS; i++) roots[i] = VALUE_UNIT;
    for (size_t length = 0;; length++) {
        value cell = heap_allocate(2, 0, KEEP_NOTHING);
        if (cell == VALUE_NO_MEMORY) return length;
        value_fields(cell)[0] = roots[0];
        value_fields(cell)[1] = VALUE_UNIT;
        roots[0] = cell;
    }
}

static void test_exhaustion_is_recoverable(void) {
    const size_t cells_in_heap = ((size_t)64 << 20) / (3 * WORD_BYTES);
    for (int round = 0; round < 3; round++) {
        size_t length = fill_heap();
        require(length > cells_in_heap / 10 * 9, "most of the heap can be used");
        require(length < cells_in_heap / 10 * 11, "the cap holds");
    }
    require(fecho_bytes_create(value_of_int(1 << 30)) == VALUE_NO_MEMORY, "too large is refused");
}

int main(int argc, char **argv) {
    setenv("FECHO_HEAP", "64M", 1);
    for (size_t i = 0; i < ROOTS; i++) roots[i] = VALUE_UNIT;
    fecho_init(argc, argv);
    test_random_graph();
    test_repeated_store_is_remembered();
    test_exhaustion_is_recoverable();
    return 0;
}
