// rows.c: the rows of polymorphic variants (Garrigue 2001).
#include "typing/types/typer.h"
#include "typing/types/types.h"

#include <stdlib.h>

static int compare_entries(const void *left, const void *right) {
    uint32_t a = ((const RowEntry *)left)->tag.id;
    uint32_t b = ((const RowEntry *)right)->tag.id;
    return (a > b) - (a < b);
}

void row_sort(RowEntryVec *entries) {
    if (entries->len > 1) qsort(entries->at, entries->len, sizeof *entries->at, compare_entries);
}

Row row_of(Arena *a, Type *variant) {
    Row row = *type_repr(variant)->row;
    RowEntryVec entries = row.entries;
    bool is_copied = false;
    for (Type *more = type_repr(row.more); more->kind == TYPE_VARIANT; more = type_repr(row.more)) {
        row = *more->row;
        if (row.entries.len > 0 && !is_copied) {
            entries.cap = entries.len; // The first push moves them.
            is_copied = true;
        }
        for (size_t i = 0; i < row.entries.len; i++) VEC_PUSH(a, &entries, row.entries.at[i]);
    }
    if (is_copied) row_sort(&entries);
    row.entries = entries;
    row.more = type_repr(row.more);
    return row;
}

Type *row_more(Type *variant) {
    Type *more = type_repr(variant);
    while (more->kind == TYPE_VARIANT) more = type_repr(more->row->more);
    return more;
}

RowField *row_field_repr(RowField *field) {
    RowField *if_present = field->if_present;
    while (field->kind == FIELD_EITHER && field->fate->field) field = field->fate->field;
    return if_present && field->kind == FIELD_PRESENT && field->args.len > 0 ? if_present : field;
}

RowField *row_find(const Row *row, Symbol tag) {
    if (row->entries.len == 0) return NULL;
    RowEntry key = {.tag = tag};
    const RowEntry *entry =
        bsearch(&key, row->entries.at, row->entries.len, sizeof key, compare_entries);
    return entry ? row_field_repr(entry->field) : NULL;
}

RowField *variant_find(Type *variant, Symbol tag) {
    for (Type *part = type_repr(variant); part->kind == TYPE_VARIANT;
         part = type_repr(part->row->more)) {
        RowField *field = row_find(part->row, tag);
        if (field) return field;
    }
    return NULL;
}

Row variant_end(Type *variant) {
    Row end = *type_repr(variant)->row;
    while (type_repr(end.more)->kind == TYPE_VARIANT) end = *type_repr(end.more)->row;
    end.entries = (RowEntryVec){0};
    end.more = type_repr(end.more);
    return end;
}

bool row_is_static(const Row *row) {
    if (!row->is_closed) return false;
    for (size_t i = 0; i < row->entries.len; i++)
        if (row_field_repr(row->entries.at[i].field)->kind == FIELD_EITHER) return false;
    return true;
}

bool row_is_fixed(const Row *row) {
    TypeKind end = type_repr(row->more)->kind;
    return row->is_fixed || end == TYPE_UNIVAR || end == TYPE_CONSTR;
}

static RowEntry entry_at(const Row *row, size_t i) {
    return (RowEntry){row->entries.at[i].tag, row_field_repr(row->entries.at[i].field)};
}

RowMerge row_merge(Arena *a, const Row *left, const Row *right) {
    RowMerge merge = {0};
    size_t l = 0;
    size_t r = 0;
    while (l < left->entries.len || r < right->entries.len) {
        int order = l == left->entries.len ? 1
                    : r == right->entries.len
                        ? -1
                        : compare_entries(&left->entries.at[l], &right->entries.at[r]);
        if (order < 0) VEC_PUSH(a, &merge.only_left, entry_at(left, l));
        if (order > 0) VEC_PUSH(a, &merge.only_right, entry_at(right, r));
        if (order == 0) {
            RowEntry entry = entry_at(left, l);
            RowPair pair = {entry.tag, entry.field, entry_at(right, r).field};
            VEC_PUSH(a, &merge.shared, pair);
        }
        l += order <= 0;
        r += order >= 0;
    }
    return merge;
}

RowEntryVec row_live_entries(Typer *t, RowEntryVec entries, bool may_erase) {
    RowEntryVec live = {0};
    for (size_t i = 0; i < entries.len; i++) {
        RowField *field = row_field_repr(entries.at[i].field);
        if (may_erase && field->kind == FIELD_EITHER && !field->is_matched)
            row_field_set(t, field, row_field_absent(t));
        else if (field->kind != FIELD_ABSENT)
            VEC_PUSH(t->arena, &live, ((RowEntry){entries.at[i].tag, field}));
    }
    return live;
}

RowField *row_field_present(Typer *t, Type *arg) {
    RowField *field = NEW(t->arena, RowField, 1);
    field->kind = FIELD_PRESENT;
    if (arg) field->args = (TypeVec){arena_copy(t->arena, &arg, 1, sizeof(Type *)), 1, 1};
    return field;
}

RowField *row_field_either(Typer *t, bool is_constant, TypeVec args, bool is_matched) {
    RowFate *fate = NEW(t->arena, RowFate, 1);
    fate->id = ++t->types.node_count;
    RowField *field = NEW(t->arena, RowField, 1);
    *field = (RowField){FIELD_EITHER, is_constant, is_matched, args, fate, NULL};
    return field;
}

RowField *row_field_absent(Typer *t) {
    RowField *field = NEW(t->arena, RowField, 1);
    field->kind = FIELD_ABSENT;
    return field;
}

// Programs can see the number, through Hashtbl.hash and compare, so it is OCaml's.
int32_t variant_hash(Symbol tag) {
    const unsigned char *text = (const unsigned char *)sym_text(tag);
    uint32_t hash = 0;
    for (size_t i = 0; i < sym_len(tag); i++) hash = 223 * hash + text[i];
    int64_t low_bits = hash & 0x7FFFFFFF;
    return (int32_t)(low_bits > 0x3FFFFFFF ? low_bits - 0x80000000 : low_bits);
}

void variant_note_tag(Typer *t, Symbol tag) {
    MapValue *first = map_slot(t->arena, &t->tags_by_hash, (uint32_t)variant_hash(tag));
    if (!first->number) first->number = tag.id;
    t->has_tag_collision |= first->number != tag.id;
}
