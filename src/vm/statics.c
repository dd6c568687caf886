#include "vm/statics.h"

#include "runtime/prims/marshal.h"
#include "runtime/prims/primitives.h"
#include "vm/state.h"

uint64_t static_block(Arena *a, unsigned tag, size_t size) {
    value *words = NEW(a, value, 1 + size);
    words[0] = STATIC_HEADER(header_make(size, tag));
    for (size_t i = 1; i <= size; i++) words[i] = VALUE_UNIT;
    return value_of_address(words + 1);
}

uint64_t static_string(Arena *a, Str bytes) {
    size_t size = bytes.len / WORD_BYTES + 1;
    value string = static_block(a, TAG_STRING, size);
    value_fields(string)[size - 1] = 0;
    if (bytes.len > 0) memcpy(value_bytes(string), bytes.at, bytes.len);
    value_bytes(string)[size * WORD_BYTES - 1] = (char)(size * WORD_BYTES - 1 - bytes.len);
    return string;
}

uint64_t static_boxed_word(Arena *a, unsigned box_kind, int64_t number) {
    value box = static_block(a, TAG_CUSTOM, 2);
    value_fields(box)[0] = box_operations(box_kind);
    value_fields(box)[1] = (value)number;
    return box;
}

uint64_t static_closure(Arena *a, uint32_t arity) {
    value closure = static_block(a, TAG_CLOSURE, 1);
    value_fields(closure)[-1] = STATIC_HEADER(closure_header(1, 0, arity));
    return closure;
}

static value code_table_entry(Arena *a, const Word *code, uint32_t arity) {
    value closure = static_closure(a, arity);
    value_fields(closure)[0] = value_of_address(code);
    return closure;
}

void static_code_table(Arena *a, Str digest, RoutineVec routines) {
    value table = static_block(a, 0, TABLE_FIRST_FUNCTION + routines.len + 1);
    value_fields(table)[TABLE_DIGEST] = static_string(a, digest);
    value *entries = value_fields(table) + TABLE_FIRST_FUNCTION;
    for (size_t i = 0; i < routines.len; i++)
        entries[i] = code_table_entry(a, routines.at[i]->entry, routines.at[i]->arity);
    entries[routines.len] = code_table_entry(a, engine_restart, 1);
    fecho_code_register(table);
}
