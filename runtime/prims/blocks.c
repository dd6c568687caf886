// blocks.c: makes, copies and fills blocks and arrays whose size is known only at run time.
#include "runtime/gc/heap.h"
#include "runtime/prims/primitives.h"

static bool holds_values(value block) { return value_tag(block) < TAG_ABSTRACT; }

static void fill_words(value *words, size_t count, value word) {
    size_t i = 0;
    for (; i + 4 <= count; i += 4) words[i] = words[i + 1] = words[i + 2] = words[i + 3] = word;
    for (size_t left = count % 4; left > 0; left--) words[count - left] = word;
}

// For a block whose fields were set with no barrier.
static value remember_young_fields(value block) {
    if (heap_is_young(block)) return block;
    value header = value_header(block);
    for (size_t i = header_first_value(header); i < header_size(header); i++)
        if (heap_is_young(value_fields(block)[i])) heap_remember(&value_fields(block)[i]);
    return block;
}

// The empty array has tag 0, even if it is an array of floats.
static value allocate_array(uint64_t length, unsigned tag, Kept kept) {
    return heap_allocate(length, length ? tag : 0, kept);
}

// Copies all of `source` to `words`, and gives the word after the last.
static value *append_words(value *words, value source) {
    memcpy(words, value_fields(source), value_size(source) * WORD_BYTES);
    return words + value_size(source);
}

value fecho_block_create(value tag, value size) {
    value block = heap_allocate(size >> 1, value_to_size(tag) & 0xff, KEEP_NOTHING);
    if (block == VALUE_NO_MEMORY) return block;
    fill_words(value_fields(block), value_to_size(size), holds_values(block) ? VALUE_UNIT : 0);
    return block;
}

value fecho_block_copy(value tag, value block) {
    value copy = heap_allocate(value_size(block), value_to_size(tag) & 0xff, KEEP_ONE(block));
    if (copy == VALUE_NO_MEMORY) return copy;
    if (value_tag(block) == TAG_CLOSURE && value_tag(copy) == TAG_CLOSURE)
        value_fields(copy)[-1] |= value_header(block) >> 32 << 32;
    append_words(value_fields(copy), block);
    return remember_young_fields(copy);
}

// Nothing walks the heap from block to block, so what is cut off needs no header.
value fecho_block_truncate(value block, value size) {
    value *header = &value_fields(block)[-1];
    size_t lost = header_size(*header) - value_to_size(size);
    *header -= header_make(lost, 0);
    if (lost > 0 && space_holds(block))
        value_fields(block)[value_to_size(size)] = header_of_filler(lost);
    return VALUE_UNIT;
}

value fecho_add_offset(value block, value offset) { return block + value_fields(offset)[1]; }

value fecho_floats_create(value length) {
    return allocate_array(length >> 1, TAG_DOUBLE_ARRAY, KEEP_NOTHING);
}

value fecho_array_make(value length, value item) {
    bool is_flat = !value_is_int(item) && value_tag(item) == TAG_DOUBLE;
    // Moving the item costs less than remembering every slot.
    if (length >> 1 > MAX_YOUNG_FIELDS && !is_flat && heap_is_young(item))
        fecho_heap_collect(false, KEEP_ONE(item));
    value array = allocate_array(length >> 1, is_flat ? TAG_DOUBLE_ARRAY : 0, KEEP_ONE(item));
    if (array == VALUE_NO_MEMORY) return array;
    if (is_flat) memcpy(&item, value_fields(item), sizeof item);
    fill_words(value_fields(array), value_to_size(length), item);
    return array;
}

value fecho_array_sub(value array, value start, value length) {
    size_t count = value_to_size(length);
    value part = allocate_array(count, value_tag(array), KEEP_ONE(array));
    if (part == VALUE_NO_MEMORY) return part;
    memcpy(value_fields(part), value_fields(array) + value_to_size(start), count * WORD_BYTES);
    return remember_young_fields(part);
}

value fecho_array_append(value first, value second) {
    value parts[] = {first, second};
    uint64_t length = (uint64_t)value_size(first) + value_size(second);
    value whole =
        allocate_array(length, value_tag(value_size(first) ? first : second), KEEP(parts));
    if (whole == VALUE_NO_MEMORY) return whole;
    append_words(append_words(value_fields(whole), parts[0]), parts[1]);
    return remember_young_fields(whole);
}

value fecho_array_concat(value arrays) {
    uint64_t length = 0;
    unsigned tag = 0;
    for (value cell = arrays; !value_is_int(cell); cell = value_fields(cell)[1]) {
        value part = value_fields(cell)[0];
        length += value_size(part);
        if (!holds_values(part)) tag = TAG_DOUBLE_ARRAY;
    }
    value whole = allocate_array(length, tag, KEEP_ONE(arrays));
    if (whole == VALUE_NO_MEMORY) return whole;
    value *words = value_fields(whole);
    for (value cell = arrays; !value_is_int(cell); cell = value_fields(cell)[1])
        words = append_words(words, value_fields(cell)[0]);
    return remember_young_fields(whole);
}

value fecho_array_fill(value array, value start, value length, value item) {
    value *slots = value_fields(array) + value_to_size(start);
    size_t count = value_to_size(length);
    if (!holds_values(array)) {
        memcpy(&item, value_fields(item), sizeof item);
    } else if (heap_is_young(item) && !heap_is_young(array)) {
        for (size_t i = 0; i < count; i++) heap_store(&slots[i], item);
        return VALUE_UNIT;
    }
    fill_words(slots, count, item);
    return VALUE_UNIT;
}

static bool any_is_young(const value *items, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (heap_is_young(items[i])) return true;
    return false;
}

value fecho_array_blit(value source, value from, value target, value to, value length) {
    const value *items = value_fields(source) + value_to_size(from);
    value *slots = value_fields(target) + value_to_size(to);
    size_t count = value_to_size(length);
    if (!holds_values(target) || heap_is_young(target) || !any_is_young(items, count))
        memmove(slots, items, count * WORD_BYTES);
    else if (source == target && to > from)
        for (size_t i = count; i-- > 0;) heap_store(&slots[i], items[i]);
    else
        for (size_t i = 0; i < count; i++) heap_store(&slots[i], items[i]);
    return VALUE_UNIT;
}
