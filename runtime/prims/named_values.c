// named_values.c: the values that Callback.register gives to C.
#include "runtime/prims/make.h"
#include "runtime/prims/primitives.h"

typedef struct NamedValue NamedValue;
struct NamedValue {
    value held;
    NamedValue *next;
    char name[];
};

typedef struct {
    HeapClient client;
    NamedValue *first;
} NamedValues;

static NamedValues named_values; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

static void scan_named_values(RootVisitor *visit, bool is_minor) {
    (void)is_minor;
    for (NamedValue *entry = named_values.first; entry; entry = entry->next) visit(&entry->held);
}

value *fecho_named_value(const char *name) {
    for (NamedValue *entry = named_values.first; entry; entry = entry->next)
        if (strcmp(entry->name, name) == 0) return &entry->held;
    return NULL;
}

void fecho_visit_named_values(void (*visit)(const value *held, char *name)) {
    for (NamedValue *entry = named_values.first; entry; entry = entry->next)
        visit(&entry->held, entry->name);
}

static value *add_named_value(const char *name) {
    if (!named_values.first) {
        named_values.client.scan = scan_named_values;
        fecho_heap_add_client(&named_values.client);
    }
    size_t name_bytes = strlen(name) + 1;
    NamedValue *entry = fecho_os_resize(NULL, sizeof *entry + name_bytes);
    memcpy(entry->name, name, name_bytes);
    entry->next = named_values.first;
    named_values.first = entry;
    return &entry->held;
}

value fecho_register_named_value(value name, value v) {
    value *held = fecho_named_value(value_bytes(name));
    *(held ? held : add_named_value(value_bytes(name))) = v;
    return VALUE_UNIT;
}
