// type_shape.c: from a type to the shape that Core remembers of it.
#include "core/bigarray.h"
#include "lower/lowerer.h"

// Shapes forget what is deeper than this, and an unboxed type may be its own argument.
enum { MAX_TYPE_DEPTH = 4, MAX_TUPLE_WIDTH = 16 };

static const Shape *shape_at(Lowerer *l, const Env *env, Type *type, int depth);

static const Shape *tuple_shape(Lowerer *l, const Env *env, const Type *tuple, int depth) {
    if (tuple->arity > MAX_TUPLE_WIDTH) return shape_of(SHAPE_BLOCK);
    const Shape *items[MAX_TUPLE_WIDTH];
    for (size_t i = 0; i < tuple->arity; i++)
        items[i] = shape_at(l, env, tuple->args[i], depth + 1);
    return shape_tuple(&l->p->shapes, items, tuple->arity);
}

static const Shape *predefined_shape(Lowerer *l, const Env *env, const Type *type, int depth) {
    PredefType which = 0;
    while (which < PREDEF_TYPE_COUNT && l->typed->predef->paths[which] != type->path) which++;
    switch (which) {
    case PREDEF_INT:
    case PREDEF_CHAR:
    case PREDEF_BOOL:
    case PREDEF_UNIT: return shape_of(SHAPE_INT);
    case PREDEF_STRING:
    case PREDEF_BYTES: return shape_of(SHAPE_STRING);
    case PREDEF_FLOAT: return shape_of(SHAPE_FLOAT);
    case PREDEF_LIST:
    case PREDEF_LAZY:
    case PREDEF_OPTION: return shape_of(SHAPE_DATA);
    case PREDEF_NATIVEINT: return shape_of(SHAPE_NATIVEINT);
    case PREDEF_INT32: return shape_of(SHAPE_INT32);
    case PREDEF_INT64: return shape_of(target_has_int64(l->p->target) ? SHAPE_INT64 : SHAPE_BLOCK);
    case PREDEF_EXN:
    case PREDEF_EXTENSION_CONSTRUCTOR: return shape_of(SHAPE_BLOCK);
    case PREDEF_ARRAY:
        return shape_array(&l->p->shapes, shape_at(l, env, type->args[0], depth + 1));
    case PREDEF_FLOATARRAY: return shape_array(&l->p->shapes, shape_of(SHAPE_FLOAT));
    case PREDEF_TYPE_COUNT: break;
    }
    return shape_of(SHAPE_ANY);
}

static Type *unboxed_contents(const TypeDecl *decl) {
    if (decl->kind == DECL_RECORD) return decl->labels.at[0].type;
    const ConstructorDecl *only = &decl->constructors.at[0];
    return only->labels.len > 0 ? only->labels.at[0].type : only->args.at[0];
}

static const Shape *declared_shape(Lowerer *l, const Env *env, const TypeDecl *decl, int depth) {
    if (!decl) return shape_of(SHAPE_ANY);
    if (decl->kind != DECL_ABSTRACT && (decl->is_unboxed || decl->record_repr == RECORD_UNBOXED))
        return shape_at(l, env, unboxed_contents(decl), depth + 1);
    if (decl->immediacy == IMMEDIATE_ALWAYS) return shape_of(SHAPE_INT);
    if (decl->kind == DECL_ABSTRACT) return shape_of(SHAPE_ANY);
    if (decl->kind == DECL_RECORD && decl->record_repr == RECORD_FLOAT)
        return shape_floats(&l->p->shapes, decl->labels.len);
    return shape_of(decl->kind == DECL_VARIANT ? SHAPE_DATA : SHAPE_BLOCK);
}

// The path of a type that the library's Bigarray declares, or else NULL.
static const Path *path_in_bigarray(Lowerer *l, const Env *env, const Type *type) {
    if (type->kind != TYPE_CONSTR) return NULL;
    const Unit *unit = type->path->root->unit;
    if (unit && !unit->is_library) return NULL;
    const Path *path = typed_normal_path(l->typed, env, type->path);
    unit = path->root->unit;
    return unit && unit->is_library && sym_is(unit->name, "Bigarray") ? path : NULL;
}

// Which of the `names` the type has there.
static int bigarray_parameter(Lowerer *l, const Env *env, Type *type, const char *const *names,
                              int count) {
    const Path *path = path_in_bigarray(l, env, typed_type_head(l->typed, env, type));
    for (int i = 0; path && i < count; i++)
        if (sym_is(path->name, names[i])) return i;
    return NOT_KNOWN;
}

static const Shape *bigarray_shape(Lowerer *l, const Env *env, const Type *type) {
#define AS_TYPE_NAME(id, name, ...) name "_elt",
    static const char *const kinds[] = {BIGARRAY_KINDS(AS_TYPE_NAME)};
    static const char *const layouts[] = {"c_layout", "fortran_layout"};
    BigarrayForm form = {bigarray_parameter(l, env, type->args[1], kinds, COUNT_OF(kinds)),
                         bigarray_parameter(l, env, type->args[2], layouts, COUNT_OF(layouts))};
    return shape_bigarray(&l->p->shapes, form);
}

static const Shape *shape_at(Lowerer *l, const Env *env, Type *type, int depth) {
    if (depth > MAX_TYPE_DEPTH) return shape_of(SHAPE_ANY);
    type = typed_type_head_private(l->typed, env, type);
    switch (type->kind) {
    case TYPE_ARROW:
    case TYPE_OBJECT:
    case TYPE_PACKAGE: return shape_of(SHAPE_BLOCK);
    case TYPE_VARIANT: return shape_of(SHAPE_DATA);
    case TYPE_TUPLE: return tuple_shape(l, env, type, depth);
    case TYPE_POLY: return shape_at(l, env, type->args[0], depth);
    case TYPE_CONSTR:
        if (type->path->root->is_predefined) return predefined_shape(l, env, type, depth);
        if (type->arity == 3 && path_in_bigarray(l, env, type)) return bigarray_shape(l, env, type);
        return declared_shape(l, env, typed_type_decl(l->typed, env, type->path), depth);
    case TYPE_VAR:
    case TYPE_UNIVAR:
    case TYPE_METHOD:
    case TYPE_NIL:
    case TYPE_LINK: break;
    }
    return shape_of(SHAPE_ANY);
}

const Shape *lower_shape(Lowerer *l, const Env *env, Type *type) {
    return shape_at(l, env, type, 0);
}

Var lower_shaped(Lowerer *l, Var fresh, const Shape *shape) {
    core_info(l->p, fresh)->shape = shape;
    return fresh;
}
