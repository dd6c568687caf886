// object_type.c: making and reading the rows of objects.
#include "typing/types/object_type.h"

#include "typing/types/typer.h"

#include <stdlib.h>

Type *type_new_methods(Typer *t, MethodVec methods, Type *rest, int32_t level) {
    for (size_t i = methods.len; i-- > 0;) {
        Type *part = type_new(t, TYPE_METHOD, level, 2);
        part->name = methods.at[i].name;
        part->args[0] = methods.at[i].type;
        part->args[1] = rest;
        rest = part;
    }
    return rest;
}

Type *type_new_object(Typer *t, MethodVec methods, Type *rest) {
    Type *object = type_new(t, TYPE_OBJECT, t->types.level, 1);
    object->args[0] = type_new_methods(t, methods, rest, t->types.level);
    return object;
}

Type *type_new_mono(Typer *t, Type *body) { return type_new_poly(t, body, NULL, 0); }

static Type *first_part(Type *object) {
    object = type_repr(object);
    return object->kind == TYPE_OBJECT ? type_arg(object, 0) : object;
}

ObjectRow object_row(Arena *a, Type *object) {
    ObjectRow row = {.rest = first_part(object)};
    for (; row.rest->kind == TYPE_METHOD; row.rest = type_arg(row.rest, 1))
        VEC_PUSH(a, &row.methods, ((Method){row.rest->name, type_arg(row.rest, 0)}));
    methods_sort(&row.methods);
    return row;
}

Type *object_rest(Type *object) {
    Type *part = first_part(object);
    while (part->kind == TYPE_METHOD) part = type_arg(part, 1);
    return part;
}

Type *object_find(Type *object, Symbol name) {
    for (Type *part = first_part(object); part->kind == TYPE_METHOD; part = type_arg(part, 1))
        if (sym_eq(part->name, name)) return type_arg(part, 0);
    return NULL;
}

Type *type_row_end(Type *type) {
    type = type_repr(type);
    if (type_is_open_class(type)) return object_rest(type->args[type->arity - 1]);
    return type->kind == TYPE_OBJECT ? object_rest(type) : row_more(type);
}

static int compare_ids(const void *left, const void *right) {
    uint32_t a = ((const Method *)left)->name.id;
    uint32_t b = ((const Method *)right)->name.id;
    return (a > b) - (a < b);
}

static int compare_texts(const void *left, const void *right) {
    return sym_compare(((const Method *)left)->name, ((const Method *)right)->name);
}

void methods_sort(MethodVec *methods) {
    if (methods->len > 1) qsort(methods->at, methods->len, sizeof *methods->at, compare_ids);
}

void methods_sort_by_text(MethodVec *methods) {
    if (methods->len > 1) qsort(methods->at, methods->len, sizeof *methods->at, compare_texts);
}

MethodMerge methods_merge(Arena *a, MethodVec left, MethodVec right) {
    MethodMerge merge = {0};
    for (size_t l = 0, r = 0; l < left.len || r < right.len;) {
        int order = l == left.len    ? 1
                    : r == right.len ? -1
                                     : compare_ids(left.at + l, right.at + r);
        if (order < 0) VEC_PUSH(a, &merge.only_left, left.at[l]);
        if (order > 0) VEC_PUSH(a, &merge.only_right, right.at[r]);
        if (order == 0) {
            MethodPair pair = {left.at[l].name, left.at[l].type, right.at[r].type};
            VEC_PUSH(a, &merge.shared, pair);
        }
        l += order <= 0;
        r += order >= 0;
    }
    return merge;
}

Symbol open_class_name(Typer *t, Symbol class_name) {
    return sym_of(arena_printf(t->arena, "#%s", sym_text(class_name)));
}

bool type_is_open_class(const Type *type) {
    return type->kind == TYPE_CONSTR && type->arity > 0 && sym_text(type->path->name)[0] == '#';
}

bool poly_binds(const Type *poly, const Type *univar) {
    for (size_t i = 1; poly->kind == TYPE_POLY && i < poly->arity; i++)
        if (type_arg(poly, i) == univar) return true;
    return false;
}

// ---- Partial copies. The graph has cycles, so dependence is traced backwards from the variables.

typedef struct {
    TypeVec parents;
    bool depends;
} Dependence;

static Dependence *dependence_of(Arena *a, Map *known, TypeVec *nodes, Type *type) {
    MapValue *slot = map_slot(a, known, type->id);
    if (!slot->pointer) {
        slot->pointer = NEW(a, Dependence, 1);
        VEC_PUSH(a, nodes, type);
    }
    return slot->pointer;
}

void type_copy_share_objects(TypeCopy *copy, Type *root, TypeVec vars) {
    Arena scratch = {0};
    Map known = {0};
    TypeVec nodes = {0};
    dependence_of(&scratch, &known, &nodes, type_repr(root));
    for (size_t n = 0; n < nodes.len; n++) {
        Type *node = nodes.at[n];
        if (poly_binds(node, type_repr(vars.at[0]))) continue;
        for (TypeIter it = type_iter(copy->typer, node); type_next(&it);) {
            Dependence *child = dependence_of(&scratch, &known, &nodes, it.child);
            VEC_PUSH(&scratch, &child->parents, node);
        }
    }
    TypeVec pending = {0};
    for (size_t i = 0; i < vars.len; i++) VEC_PUSH(&scratch, &pending, type_repr(vars.at[i]));
    while (pending.len > 0) {
        Dependence *found = map_get(&known, VEC_POP(&pending)->id).pointer;
        if (!found || found->depends) continue;
        found->depends = true;
        for (size_t i = 0; i < found->parents.len; i++)
            VEC_PUSH(&scratch, &pending, found->parents.at[i]);
    }
    for (size_t n = 0; n < nodes.len; n++) {
        Type *node = nodes.at[n];
        const Dependence *found = map_get(&known, node->id).pointer;
        if (!found->depends && (node->kind == TYPE_OBJECT || node->kind == TYPE_POLY))
            type_copy_bind(copy, node, node);
    }
    arena_free(&scratch);
}
