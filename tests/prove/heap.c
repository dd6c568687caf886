// heap.c: a block is what it held at first, and a list of stores.
#include "tests/prove/heap.h"
#include "back/ssa/header.h"

enum {
    FIRST_ADDRESS = 0x5A5A0000,
    FIRST_CODE_ADDRESS = 0x4B000000,
    ADDRESS_STEP = 16,
    MOST_FLAT_WORDS = 200,
    RECURSION_LIMIT = 1000
};

// Each parameter has this many names for inputs.
enum { NAME_MAIN, NAME_PADDING, NAME_COLOUR, NAMES_EACH, PROBE_NAME = -1 };

typedef struct {
    Term *offset, *value;
} Store;

struct Object {
    Term *header, *words;
    Term *length; // Of bytes, which are stored one by one; else NULL.
    Place place;
    size_t depth; // Of calls, when it was made.
    bool is_input;
    size_t position; // Of an input.
    Var constant;
    VEC(Store) stores;
};

static Term *number(const Run *r, int64_t value) { return term_constant(r->terms, value); }

Term *heap_tag(Run *r, Term *number) {
    return term_wrap(r->terms, r->word_bits, term_affine(r->terms, 2, number, 1));
}

Term *heap_untag(Run *r, Term *value) { return term_with(r->terms, TERM_SAR, value, 1); }

// Blocks

static Term *address_of(const Run *r, size_t index) {
    return number(r, FIRST_ADDRESS + (int64_t)index * ADDRESS_STEP);
}

static Object *find_object(const Run *r, const Term *value) {
    uint64_t distance = (uint64_t)value->number - FIRST_ADDRESS;
    if (value->op != TERM_CONSTANT || distance % ADDRESS_STEP != 0) return NULL;
    return distance / ADDRESS_STEP < r->objects.len ? r->objects.at[distance / ADDRESS_STEP] : NULL;
}

static Object *object_at(Run *r, const Term *block) {
    Object *object = find_object(r, block);
    if (!object || !object->header)
        run_stop(r, ENDING_FAULTS, "uses as a block what is none, or is one no longer");
    return object;
}

bool heap_is_movable(const Run *r, const Term *value) {
    return find_object(r, value) && find_object(r, value)->place == PLACE_HEAP;
}

Term *heap_code(Run *r, Var fun) { return number(r, FIRST_CODE_ADDRESS + (int64_t)fun.id); }

const Fun *heap_fun_at(Run *r, const Term *code) {
    uint64_t id = (uint64_t)code->number - FIRST_CODE_ADDRESS;
    bool is_var = code->op == TERM_CONSTANT && id < r->code.program->vars.len;
    const Fun *fun = is_var ? core_fun_of(r->code.program, (Var){(uint32_t)id}) : NULL;
    if (!fun) run_stop(r, ENDING_FAULTS, "calls what is not code");
    return fun;
}

void heap_end_frame(Run *r) {
    for (size_t i = 0; i < r->objects.len; i++) {
        Object *object = r->objects.at[i];
        if (object->place == PLACE_FRAME && object->depth == r->active.len) object->header = NULL;
    }
}

Term *heap_new(Run *r, Place place) {
    Object *object = NEW(r->arena, Object, 1);
    *object = (Object){.place = place, .depth = r->active.len};
    VEC_PUSH(r->arena, &r->objects, object);
    return address_of(r, r->objects.len - 1);
}

static void set_field(Run *r, Term *block, int64_t field, Term *value) {
    heap_store(r, block, number(r, field * r->word_bytes), r->word_bytes, value);
}

Term *heap_block(Run *r, Place place, int64_t header, TermVec fields) {
    Term *block = heap_new(r, place);
    set_field(r, block, -1, number(r, header));
    for (uint32_t i = 0; i < fields.len; i++) set_field(r, block, i, fields.at[i]);
    return block;
}

Term *heap_box(Run *r, Place place, BoxKind kind, Term *word) {
    Term *fields[] = {number(r, kind), word};
    return heap_block(r, place, header_of(2, TAG_CUSTOM), (TermVec){fields, 2, 0});
}

// The block is known before its fields are, as they may form a cycle.
static Term *make_static(Run *r, Var var, const Const *constant) {
    Term *block = constant->kind == CONST_BOXED_WORD
                      ? heap_box(r, PLACE_STATIC, constant->tag, number(r, constant->number))
                      : heap_block(r, PLACE_STATIC, header_of_constant(r->code.program, constant),
                                   (TermVec){0});
    object_at(r, block)->constant = var;
    for (uint32_t i = 0; i < constant->fields.len; i++)
        set_field(r, block, i, heap_constant(r, constant->fields.at[i]));
    return block;
}

Term *heap_constant(Run *r, Var var) {
    const Const *constant = core_constant(r->code.program, var);
    if (!constant) return heap_code(r, var);
    if (constant->kind == CONST_INT) return heap_tag(r, number(r, constant->number));
    if (constant->kind == CONST_WORD) return number(r, constant->number);
    for (size_t i = 0; i < r->objects.len; i++)
        if (var_eq(r->objects.at[i]->constant, var)) return address_of(r, i);
    return make_static(r, var, constant);
}

// The enumerated functions name none. Passes add one: how deep a recursion may go.
Term *heap_top_level(Run *r) { return heap_tag(r, number(r, RECURSION_LIMIT)); }

Term *heap_words(Run *r, Term *block) { return object_at(r, block)->words; }

Term *heap_string_length(Run *r, Term *string) {
    Term *length = object_at(r, string)->length;
    if (!length) run_stop(r, ENDING_FAULTS, "uses as bytes what is not");
    return length;
}

// Loads and stores

static Term *item_at(Run *r, const Object *object, Term *offset) {
    Terms *t = r->terms;
    int64_t name = (int64_t)object->position;
    int64_t greatest = greatest_of_bits(r->word_bits - 1);
    Term *value = NULL;
    if (object->length)
        value = term_item(t, name, offset, 0, UINT8_MAX);
    else if (object->is_input)
        value = heap_tag(r, term_item(t, name, offset, -greatest - 1, greatest));
    for (size_t i = 0; i < object->stores.len; i++) {
        Store store = object->stores.at[i];
        Term *is_there = term_binary(t, TERM_EQUAL, offset, store.offset);
        if (!term_is(is_there, false))
            value = value ? term_if(t, is_there, store.value, value) : store.value;
    }
    if (!value) run_stop(r, ENDING_FAULTS, "reads a field that was never set");
    return value;
}

static void require_within(Run *r, const Object *object, Term *offset, unsigned bytes) {
    Terms *t = r->terms;
    if (object->length) {
        run_require(r, term_binary(t, TERM_BELOW, offset, object->length));
        Term *last = term_affine(t, 1, offset, bytes - 1);
        run_require(r, term_binary(t, TERM_BELOW, last, object->length));
        return;
    }
    if (bytes != r->word_bytes) run_stop(r, ENDING_FAULTS, "uses part of a field");
    run_require(r, term_binary(t, TERM_BELOW, offset, term_affine(t, bytes, object->words, 0)));
    run_require(r, term_with(t, TERM_EQUAL, term_with(t, TERM_AND, offset, bytes - 1), 0));
}

static Term *byte_of(Terms *t, Term *word, int64_t position) {
    return term_with(t, TERM_AND, term_with(t, TERM_SAR, word, position * 8), UINT8_MAX);
}

Term *heap_load(Run *r, Term *block, Term *offset, unsigned bytes) {
    Terms *t = r->terms;
    const Object *object = object_at(r, block);
    if (term_is(offset, -r->word_bytes) && bytes == r->word_bytes) return object->header;
    if (term_is_constant(offset) && offset->number < 0 && offset->number >= -r->word_bytes &&
        !object->length && bytes <= 2) {
        Term *from_there =
            term_with(t, TERM_SAR, object->header, (r->word_bytes + offset->number) * 8);
        return term_with(t, TERM_AND, from_there, bytes == 1 ? UINT8_MAX : UINT16_MAX);
    }
    require_within(r, object, offset, bytes);
    if (!object->length) return item_at(r, object, offset);
    Term *word = number(r, 0);
    for (int64_t i = bytes; i-- > 0;)
        word = term_add(t, term_with(t, TERM_SHL, word, 8),
                        item_at(r, object, term_affine(t, 1, offset, i)));
    return bytes == 4 ? term_wrap(t, 32, word) : word;
}

void heap_store(Run *r, Term *block, Term *offset, unsigned bytes, Term *value) {
    Terms *t = r->terms;
    Object *object = find_object(r, block);
    if (object && !object->words && term_is(offset, -r->word_bytes)) {
        object->header = value;
        object->words = term_with(t, TERM_SHR, value, HEADER_SIZE_SHIFT);
        if (term_is(byte_of(t, value, 0), TAG_CLOSURE))
            object->words = term_with(t, TERM_AND, object->words, UINT8_MAX);
        return;
    }
    object = object_at(r, block);
    if (object->place == PLACE_FRAME && heap_is_movable(r, value))
        run_stop(r, ENDING_FAULTS, "keeps a pointer in a frame, where the collector does not look");
    require_within(r, object, offset, bytes);
    if (!object->length) VEC_PUSH(r->arena, &object->stores, ((Store){offset, value}));
    for (int64_t i = 0; object->length && i < bytes; i++) {
        Store store = {term_affine(t, 1, offset, i), byte_of(t, value, i)};
        VEC_PUSH(r->arena, &object->stores, store);
    }
}

Term *heap_load_padding(Run *r, Term *string, Term *offset) {
    Term *last = term_affine(r->terms, r->word_bytes, heap_words(r, string), -1);
    run_require(r, term_binary(r->terms, TERM_EQUAL, offset, last));
    return term_sub(r->terms, last, heap_string_length(r, string));
}

// Inputs

// With 32 bits a size can reach the header's sign. With 64, no memory could hold such a block.
static int64_t most_words(const Target *target) {
    return ((int64_t)1 << (MIN(target->word_bytes * 8, 63) - HEADER_SIZE_SHIFT)) - 1;
}

static Term *input(Terms *t, size_t position, int64_t name, int64_t low, int64_t high) {
    return term_input(t, (int64_t)position * NAMES_EACH + name, low, high);
}

static Term *signed_input(Terms *t, size_t position, unsigned bits) {
    return input(t, position, NAME_MAIN, -greatest_of_bits(bits) - 1, greatest_of_bits(bits));
}

static Term *words_of_bytes(Terms *t, const Target *target, size_t position) {
    return input(t, position, NAME_MAIN, 1, most_words(target));
}

Term *heap_input(Terms *t, const Target *target, ParameterVec parameters, size_t position) {
    switch (parameters.at[position].kind) {
    case PARAMETER_INT: return signed_input(t, position, target->int_bits);
    case PARAMETER_INT32: return signed_input(t, position, 32);
    case PARAMETER_INT64: return signed_input(t, position, 64);
    case PARAMETER_ARRAY: return input(t, position, NAME_MAIN, 0, most_words(target));
    case PARAMETER_CELL: return term_constant(t, CELL_FIELDS);
    case PARAMETER_BYTES: break;
    }
    Term *last = term_affine(t, target->word_bytes, words_of_bytes(t, target, position), -1);
    return term_sub(t, last, input(t, position, NAME_PADDING, 0, target->word_bytes - 1));
}

static Term *make_argument(Run *r, ParameterVec parameters, size_t position) {
    Terms *t = r->terms;
    const Target *target = r->code.program->target;
    ParameterKind kind = parameters.at[position].kind;
    Term *main = heap_input(t, target, parameters, position);
    if (kind == PARAMETER_INT) return heap_tag(r, main);
    if (kind < PARAMETER_ARRAY)
        return heap_box(r, PLACE_HEAP, kind == PARAMETER_INT32 ? BOX_INT32 : BOX_INT64, main);

    Term *block = heap_new(r, PLACE_HEAP);
    Object *object = find_object(r, block);
    object->is_input = true;
    object->position = position;
    object->length = kind == PARAMETER_BYTES ? main : NULL;
    object->words = object->length ? words_of_bytes(t, target, position) : main;
    Term *rest = term_affine(t, 1 << HEADER_COLOUR_SHIFT, input(t, position, NAME_COLOUR, 0, 3),
                             object->length ? TAG_STRING : 0);
    Term *size = term_with(t, TERM_SHL, object->words, HEADER_SIZE_SHIFT);
    object->header = term_wrap(t, r->word_bits, term_add(t, size, rest));
    return block;
}

TermVec heap_make_arguments(Run *r, ParameterVec parameters) {
    TermVec arguments = {NEW(r->arena, Term *, parameters.len), parameters.len, parameters.len};
    for (size_t i = 0; i < parameters.len; i++) {
        size_t alias = parameters.at[i].alias;
        arguments.at[i] = alias < i ? arguments.at[alias] : make_argument(r, parameters, i);
    }
    return arguments;
}

// Outcomes

Term *heap_probe_index(Terms *t, const Target *target) {
    return term_input(t, PROBE_NAME, 0, most_words(target) * target->word_bytes);
}

void heap_probe(Run *r, Term *block, TermVec *words) {
    const Object *object = object_at(r, block);
    Term *index = heap_probe_index(r->terms, r->code.program->target);
    Term *offset = term_affine(r->terms, object->length ? 1 : r->word_bytes, index, 0);
    Term *item = item_at(r, object, offset);
    VEC_PUSH(r->arena, words, item);
}

void heap_flatten(Run *r, Term *value, TermVec *words) {
    if (words->len > MOST_FLAT_WORDS) run_stop(r, ENDING_FAULTS, "gives too large a value");
    if (!find_object(r, value)) {
        VEC_PUSH(r->arena, words, value);
        return;
    }
    const Object *object = object_at(r, value);
    int64_t tag = object->header->number & UINT8_MAX, size = object->words->number;
    if (object->is_input) {
        VEC_PUSH(r->arena, words, number(r, FLAT_INPUT));
        VEC_PUSH(r->arena, words, number(r, (int64_t)object->position));
        return;
    }
    VEC_PUSH(r->arena, words, number(r, tag * 2));
    if (tag == TAG_STRING) {
        Str text = core_constant(r->code.program, object->constant)->bytes;
        VEC_PUSH(r->arena, words, number(r, sym_intern(text.at, text.len).id));
        return;
    }
    VEC_PUSH(r->arena, words, object->words);
    for (int64_t i = 0; i < size; i++) {
        Term *field = item_at(r, object, number(r, i * r->word_bytes));
        if (tag == TAG_CUSTOM)
            VEC_PUSH(r->arena, words, field);
        else
            heap_flatten(r, field, words);
    }
}
