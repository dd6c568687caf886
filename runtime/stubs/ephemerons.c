// ephemerons.c: <caml/weak.h>. Slot 0 of an ephemeron is its data, and the keys follow.
#include "runtime/stubs/stubs.h"

#include "runtime/include/caml/weak.h"

static int get_slot(value ephemeron, size_t slot, value *item) {
    if (!value_to_int(fecho_ephemeron_has(ephemeron, value_of_size(slot)))) return false;
    *item = value_fields(ephemeron)[slot];
    return true;
}

// A custom block is not copied, as it would be finalised twice.
static int get_slot_copy(value ephemeron, size_t slot, value *item) {
    if (!get_slot(ephemeron, slot, item)) return false;
    if (!value_is_int(*item) && value_tag(*item) != TAG_CUSTOM)
        *item = allocated_or_raise(fecho_block_copy(value_of_int(value_tag(*item)), *item));
    return true;
}

// To the runtime, the address of a value is an option that holds it. NULL empties the slot.
static void set_slot(value ephemeron, size_t slot, const value *item) {
    fecho_ephemeron_set(ephemeron, value_of_size(slot), item ? value_of_address(item) : VALUE_NONE);
}

static void copy_slot(value source, size_t from, value target, size_t to) {
    value item;
    set_slot(target, to, get_slot(source, from, &item) ? &item : NULL);
}

value caml_ephemeron_create(mlsize_t keys) {
    return allocated_or_raise(fecho_ephemeron_create(value_of_size(keys)));
}
mlsize_t caml_ephemeron_num_keys(value ephemeron) { return value_size(ephemeron) - 1; }

int caml_ephemeron_key_is_set(value ephemeron, mlsize_t index) {
    return get_slot(ephemeron, index + 1, &(value){0});
}
int caml_ephemeron_get_key(value ephemeron, mlsize_t index, value *key) {
    return get_slot(ephemeron, index + 1, key);
}
int caml_ephemeron_get_key_copy(value ephemeron, mlsize_t index, value *key) {
    return get_slot_copy(ephemeron, index + 1, key);
}
void caml_ephemeron_set_key(value ephemeron, mlsize_t index, value key) {
    set_slot(ephemeron, index + 1, &key);
}
void caml_ephemeron_unset_key(value ephemeron, mlsize_t index) {
    set_slot(ephemeron, index + 1, NULL);
}

void caml_ephemeron_blit_key(value source, mlsize_t from, value target, mlsize_t to,
                             mlsize_t count) {
    for (size_t n = 1; n <= count; n++) {
        size_t i = to <= from ? n : count + 1 - n;
        copy_slot(source, from + i, target, to + i);
    }
}

int caml_ephemeron_data_is_set(value ephemeron) { return get_slot(ephemeron, 0, &(value){0}); }
int caml_ephemeron_get_data(value ephemeron, value *data) { return get_slot(ephemeron, 0, data); }
int caml_ephemeron_get_data_copy(value ephemeron, value *data) {
    return get_slot_copy(ephemeron, 0, data);
}
void caml_ephemeron_set_data(value ephemeron, value data) { set_slot(ephemeron, 0, &data); }
void caml_ephemeron_unset_data(value ephemeron) { set_slot(ephemeron, 0, NULL); }
void caml_ephemeron_blit_data(value source, value target) { copy_slot(source, 0, target, 0); }
