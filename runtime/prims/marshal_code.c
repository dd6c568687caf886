// marshal_code.c: the code tables of marshal.h. A program has at most one, and the toplevel one for
// each phrase.
#include "runtime/prims/marshal.h"
#include "runtime/prims/primitives.h"

typedef struct {
    value *at;
    size_t count;
} CodeTables;

static CodeTables code_tables; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

value fecho_code_register(value table) {
    code_tables.at = fecho_os_resize(code_tables.at, (code_tables.count + 1) * WORD_BYTES);
    code_tables.at[code_tables.count++] = table;
    return VALUE_UNIT;
}

value fecho_code_table(size_t index) {
    return index < code_tables.count ? code_tables.at[index] : VALUE_UNIT;
}
