#include "core/shape.h"

#include "runtime/bigarray_layout.h"

#include <string.h>

// Enough for a matrix of tuples, and for any tuple that is written by hand.
enum { MAX_DEPTH = 3, MAX_ITEMS = 16 };

#define SIMPLE(k) [k] = {.kind = (k), .id = (k)}
static const Shape simple[] = {
    SIMPLE(SHAPE_ANY),    SIMPLE(SHAPE_INT),   SIMPLE(SHAPE_FLOAT),
    SIMPLE(SHAPE_INT32),  SIMPLE(SHAPE_INT64), SIMPLE(SHAPE_NATIVEINT),
    SIMPLE(SHAPE_STRING), SIMPLE(SHAPE_DATA),  SIMPLE(SHAPE_BLOCK),
};

const Shape *shape_of(ShapeKind kind) {
    if ((size_t)kind >= COUNT_OF(simple)) diag_bug("shape %d needs items", (int)kind);
    return &simple[kind];
}

static const Shape *intern(Shapes *s, ShapeKind kind, const Shape *const *items, size_t count) {
    const Shape *kept[MAX_ITEMS];
    uint64_t hash = kind;
    uint32_t depth = 0;
    for (size_t i = 0; i < count; i++) {
        kept[i] = items[i]->depth < MAX_DEPTH ? items[i] : &simple[SHAPE_BLOCK];
        depth = MAX(depth, kept[i]->depth + 1);
        hash = map_hash_mix(hash, kept[i]->id);
    }
    for (;; hash++) {
        MapValue *slot = map_slot(s->arena, &s->interned, hash);
        if (!slot->pointer) {
            Shape *made = NEW(s->arena, Shape, 1);
            *made = (Shape){kind,
                            (uint32_t)COUNT_OF(simple) + s->count++,
                            depth,
                            (uint32_t)count,
                            arena_copy(s->arena, kept, count, sizeof *kept),
                            UNKNOWN_FORM};
            slot->pointer = made;
        }
        const Shape *found = slot->pointer;
        if (found->kind == kind && found->count == count &&
            memcmp(found->items, kept, count * sizeof *kept) == 0)
            return found;
    }
}

const Shape *shape_array(Shapes *s, const Shape *element) {
    return intern(s, SHAPE_ARRAY, &element, 1);
}

const Shape *shape_tuple(Shapes *s, const Shape *const *items, size_t count) {
    return count > MAX_ITEMS ? &simple[SHAPE_BLOCK] : intern(s, SHAPE_TUPLE, items, count);
}

const Shape *shape_floats(Shapes *s, size_t count) {
    if (count > MAX_ITEMS) return &simple[SHAPE_BLOCK];
    const Shape *items[MAX_ITEMS];
    for (size_t i = 0; i < count; i++) items[i] = &simple[SHAPE_FLOAT];
    return intern(s, SHAPE_FLOATS, items, count);
}

const Shape *shape_bigarray(Shapes *s, BigarrayForm form) {
    uint64_t hash = map_hash_mix(SHAPE_BIGARRAY, map_pair(form.kind, form.layout));
    for (;; hash++) {
        MapValue *slot = map_slot(s->arena, &s->interned, hash);
        if (!slot->pointer) {
            Shape made = {SHAPE_BIGARRAY, (uint32_t)COUNT_OF(simple) + s->count++, .form = form};
            slot->pointer = arena_copy(s->arena, &made, 1, sizeof made);
        }
        const Shape *found = slot->pointer;
        if (found->kind == SHAPE_BIGARRAY && !memcmp(&found->form, &form, sizeof form))
            return found;
    }
}

const Shape *shape_of_type(Shapes *s, const Shape *shape) {
    if (s->dummies == DUMMIES_NONE) return shape;
    if (s->dummies == DUMMIES_ANY || !shape_is_never_float(shape)) return &simple[SHAPE_ANY];
    if (shape->kind == SHAPE_INT) return shape;
    // An immediate has no items, so it does not contradict an array's account of them.
    if (shape->kind == SHAPE_BIGARRAY) return shape;
    const Shape *element = shape_of_type(s, shape_element(shape));
    return element->kind == SHAPE_ANY ? &simple[SHAPE_DATA] : shape_array(s, element);
}

// How much a shape says, apart from its items.
static int precision(const Shape *shape) {
    if (shape->kind == SHAPE_ANY) return 0;
    if (shape->kind == SHAPE_DATA) return 1;
    return shape->kind == SHAPE_BLOCK ? 2 : 3;
}

const Shape *shape_meet(Shapes *s, const Shape *a, const Shape *b) {
    if (a == b) return a;
    if (a->kind != b->kind || a->count != b->count) return precision(b) > precision(a) ? b : a;
    if (a->kind == SHAPE_BIGARRAY)
        return shape_bigarray(s, (BigarrayForm){MAX(a->form.kind, b->form.kind),
                                                MAX(a->form.layout, b->form.layout)});
    const Shape *items[MAX_ITEMS];
    for (size_t i = 0; i < a->count; i++) items[i] = shape_meet(s, a->items[i], b->items[i]);
    return intern(s, a->kind, items, a->count);
}

const Shape *shape_element(const Shape *array) {
    return array->kind == SHAPE_ARRAY ? array->items[0] : &simple[SHAPE_ANY];
}

BigarrayForm shape_form(const Shape *bigarray) {
    return bigarray->kind == SHAPE_BIGARRAY ? bigarray->form : UNKNOWN_FORM;
}

bool shape_is_never_float(const Shape *shape) {
    return shape->kind != SHAPE_ANY && shape->kind != SHAPE_FLOAT;
}

static void print_form(Text *out, BigarrayForm form) {
#define AS_KIND_NAME(id, name, ...) name,
    static const char *const kinds[] = {"any", BIGARRAY_KINDS(AS_KIND_NAME)};
    static const char *const layouts[] = {"any", "c", "fortran"};
    text_printf(out, "(%s, %s)", kinds[form.kind - NOT_KNOWN], layouts[form.layout - NOT_KNOWN]);
}

void shape_print(Text *out, const Shape *shape) {
    static const char *const names[] = {"any",       "int",    "float", "int32", "int64",
                                        "nativeint", "string", "data",  "block", "floats",
                                        "bigarray",  "array",  "tuple"};
    text_puts(out, names[shape->kind]);
    if (shape->kind == SHAPE_BIGARRAY) print_form(out, shape->form);
    for (size_t i = 0; i < shape->count; i++) {
        text_puts(out, i == 0 ? "(" : ", ");
        shape_print(out, shape->items[i]);
    }
    if (shape->count > 0) text_putc(out, ')');
}
