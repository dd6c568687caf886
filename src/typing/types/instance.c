// instance.c: copying types, to instantiate them or to substitute in them.
#include "typing/types/decl_walk.h"
#include "typing/types/levels.h"
#include "typing/types/object_type.h"
#include "typing/types/typer.h"

#include <string.h>

// ---- Rows

typedef struct {
    Type *(*apply)(void *context, Type *type);
    void *context;
    bool keeps_fates; // The row variable is shared, so what is decided about tags must be too.
} RowCopy;

static TypeVec copy_types(Typer *t, RowCopy copy, TypeVec types) {
    if (types.len == 0) return (TypeVec){0};
    TypeVec result = {NEW(t->arena, Type *, types.len), types.len, types.len};
    for (size_t i = 0; i < types.len; i++) result.at[i] = copy.apply(copy.context, types.at[i]);
    return result;
}

static RowField *copy_field(Typer *t, RowCopy copy, RowField *field) {
    if (field->kind != FIELD_EITHER && field->args.len == 0) return field;
    TypeVec args = copy_types(t, copy, field->args);
    if (field->kind == FIELD_EITHER && !copy.keeps_fates)
        return row_field_either(t, field->is_constant, args, field->is_matched);
    RowField *result = arena_copy(t->arena, field, 1, sizeof *field);
    result->args = args;
    if (field->kind == FIELD_EITHER && args.len > 0) {
        field->if_present = row_field_present(t, field->args.at[0]);
        result->if_present = row_field_present(t, args.at[0]);
    }
    return result;
}

// All but `more`.
static const Row *copy_row(Typer *t, RowCopy copy, Row row) {
    RowEntry *entries = NEW(t->arena, RowEntry, row.entries.len);
    for (size_t i = 0; i < row.entries.len; i++) {
        RowEntry entry = row.entries.at[i];
        entries[i] = (RowEntry){entry.tag, copy_field(t, copy, row_field_repr(entry.field))};
    }
    row.entries = (RowEntryVec){entries, row.entries.len, row.entries.len};
    row.name_args = copy_types(t, copy, row.name_args);
    return arena_copy(t->arena, &row, 1, sizeof row);
}

// ---- Instances

TypeCopy type_copy_begin(Typer *t) { return (TypeCopy){.typer = t, .level = t->types.level}; }

void type_copy_bind(TypeCopy *copy, Type *original, Type *replacement) {
    original = type_repr(original);
    original->copy = replacement;
    VEC_PUSH(copy->typer->arena, &copy->typer->types.copied, original);
}

void type_copy_end(TypeCopy *copy) {
    TypeVec *copied = &copy->typer->types.copied;
    while (copied->len > 0) VEC_POP(copied)->copy = NULL;
}

static Type *apply_copy(void *copy, Type *type) { return type_copy(copy, type); }

TypeVec type_copy_each(TypeCopy *copy, TypeVec schemes) {
    return copy_types(copy->typer, (RowCopy){apply_copy, copy, false}, schemes);
}

static Row without_undecided_tags(TypeCopy *copy, Row row) {
    Row open = {.more = type_new(copy->typer, TYPE_VAR, copy->level, 0)};
    for (size_t i = 0; i < row.entries.len; i++)
        if (row_field_repr(row.entries.at[i].field)->kind != FIELD_EITHER)
            VEC_PUSH(copy->typer->arena, &open.entries, row.entries.at[i]);
    return open;
}

static Type *copy_variant(TypeCopy *copy, Type *type) {
    Typer *t = copy->typer;
    Row row = row_of(t->arena, type);
    Type *more = row.more;
    // Variants that end in the same variable are the same type.
    Type *twin = map_get(&copy->variants, more->id).pointer;
    if (twin) return twin;

    Type *result = type_new(t, TYPE_VARIANT, copy->level, 0);
    result->scope = type->scope;
    type_copy_bind(copy, type, result);
    if (more->kind != TYPE_NIL) map_slot(t->arena, &copy->variants, more->id)->pointer = result;

    if (copy->is_partial && row.is_closed && !row_is_fixed(&row) && !row_is_static(&row))
        row = without_undecided_tags(copy, row);
    else
        row.more = type_copy(copy, more);
    if (more->kind == TYPE_UNIVAR && row.more->kind != TYPE_UNIVAR) row.is_fixed = copy->is_rigid;
    result->row = copy_row(t, (RowCopy){apply_copy, copy, row.more == more}, row);
    return result;
}

// Recursive abbreviations are regular, so within its own expansion a path means what was expanded.
static Type *recursive_occurrence(const Expansion *expansion, const Path *path) {
    for (; expansion; expansion = expansion->outer)
        if (expansion->path == path) return expansion->origin;
    return NULL;
}

// Each of a few definitions can double the size of a type.
static void check_size(TypeCopy *copy) {
    enum { LARGEST_TYPE = 1000000 };
    Typer *t = copy->typer;
    if (t->types.copied.len < LARGEST_TYPE) return;
    type_copy_end(copy);
    typer_error(t, t->types.latest_name, "This type is too large: it has over %d parts",
                LARGEST_TYPE);
}

Type *type_copy(TypeCopy *copy, Type *scheme) {
    Type *type = type_repr(scheme);
    if (type->copy) return type->copy;
    if (type->level != LEVEL_GENERIC) {
        if (copy->is_partial) return type_new(copy->typer, TYPE_VAR, copy->level, 0);
        bool is_variable = type->kind == TYPE_VAR || type->kind == TYPE_UNIVAR;
        if (is_variable || type->level >= copy->unshare_below) return type;
    }
    check_size(copy);
    if (type->kind == TYPE_VARIANT) return copy_variant(copy, type);
    if (type->kind == TYPE_CONSTR && copy->expansion) {
        Type *origin = recursive_occurrence(copy->expansion, type->path);
        if (origin) return origin;
    }

    Type *result = type_new(copy->typer, type->kind, copy->level, type->arity);
    result->scope = type->scope;
    type_copy_bind(copy, type, result);
    switch (type->kind) {
    case TYPE_VAR:
        if (copy->keep_names) result->name = type->name;
        break;
    case TYPE_METHOD:
    case TYPE_UNIVAR: result->name = type->name; break;
    case TYPE_ARROW:
        result->label = type->label;
        result->is_guessed = type->is_guessed;
        break;
    case TYPE_CONSTR:
        result->path = type->path;
        result->expansion = copy->expansion;
        break;
    case TYPE_PACKAGE: result->package = type->package; break;
    case TYPE_TUPLE:
    case TYPE_POLY:
    case TYPE_OBJECT:
    case TYPE_NIL:
    case TYPE_VARIANT:
    case TYPE_LINK: break;
    }
    for (size_t i = 0; i < type->arity; i++) result->args[i] = type_copy(copy, type->args[i]);
    return result;
}

static Type *copy_once(TypeCopy copy, Type *type) {
    Type *result = type_copy(&copy, type);
    type_copy_end(&copy);
    return result;
}

Type *type_instance(Typer *t, Type *scheme) {
    scheme = type_repr(scheme);
    return scheme->level == LEVEL_GENERIC ? copy_once(type_copy_begin(t), scheme) : scheme;
}

Type *type_duplicate(Typer *t, Type *scheme) {
    return copy_once((TypeCopy){.typer = t, .level = LEVEL_GENERIC, .keep_names = true}, scheme);
}

Type *type_thaw(Typer *t, Type *type) {
    TypeCopy copy = {.typer = t, .level = LEVEL_GENERIC, .unshare_below = LEVEL_GENERIC};
    return copy_once(copy, type);
}

Type *type_instance_unshared(Typer *t, Type *scheme, int32_t level) {
    TypeCopy copy = type_copy_begin(t);
    copy.unshare_below = level;
    return copy_once(copy, scheme);
}

Type *type_instance_poly(Typer *t, Type *poly, bool is_rigid, TypeVec *vars) {
    poly = type_repr(poly);
    if (poly->kind != TYPE_POLY) return type_instance(t, poly);
    if (poly->arity == 1) return type_instance(t, poly->args[0]);
    poly = type_repr(type_instance(t, poly));
    TypeCopy copy = type_copy_begin(t);
    // An object may hold this very type, whose univars must stay bound there.
    type_copy_share_objects(&copy, poly->args[0],
                            (TypeVec){poly->args + 1, poly->arity - 1, poly->arity - 1});
    copy.unshare_below = LEVEL_GENERIC;
    copy.is_rigid = is_rigid;
    for (size_t i = 1; i < poly->arity; i++) {
        Type *var = type_new_named_var(t, vars ? type_arg(poly, i)->name : (Symbol){0});
        type_copy_bind(&copy, poly->args[i], var);
        if (vars) VEC_PUSH(t->arena, vars, var);
    }
    return copy_once(copy, poly->args[0]);
}

// ---- Substitution

static Type *apply_map(void *map, Type *type) { return type_map(map, type); }

static Type *map_to(TypeMap *map, const Type *original, Type *result) {
    map_slot(map->typer->arena, &map->copies, original->id)->pointer = result;
    return result;
}

static Type *map_node(TypeMap *map, const Type *type) {
    Type *result = type_new(map->typer, type->kind, type->level, type->arity);
    result->scope = type->scope;
    return map_to(map, type, result);
}

static void map_args(TypeMap *map, const Type *type, Type *result) {
    for (size_t i = 0; i < type->arity; i++) result->args[i] = type_map(map, type->args[i]);
}

// Maps `type` to `path` applied to the arguments of `constr`.
static Type *map_constr(TypeMap *map, const Type *type, const Type *constr, Path *path) {
    Type *result = type_new(map->typer, TYPE_CONSTR, type->level, constr->arity);
    result->scope = type->scope;
    result->path = map->map_path ? map->map_path(map, path) : path;
    map_args(map, constr, map_to(map, type, result));
    Type *other = map->map_constr ? map->map_constr(map, path, result->args, result->arity) : NULL;
    if (other) type_link(map->typer, result, other);
    return type_repr(result);
}

// M.t for M.t#row, since the module that replaces M need not have a private row.
static Path *private_row_owner(Typer *t, const Type *more) {
    if (more->kind != TYPE_CONSTR || more->path->kind != PATH_DOT) return NULL;
    Symbol name = more->path->name;
    if (!is_row_type_name(name)) return NULL;
    const char *text = sym_text(name);
    return path_dot(t->arena, more->path->parent, sym_intern(text, strcspn(text, "#")));
}

static Type *map_variant(TypeMap *map, Type *type) {
    Typer *t = map->typer;
    Row row = row_of(t->arena, type);
    Type *more = row.more;
    Path *owner = private_row_owner(t, more);
    if (owner && map->map_path) return map_constr(map, type, more, owner);

    uint64_t twin_key = map_pair(1, more->id);
    Type *twin = map_get(&map->copies, twin_key).pointer;
    if (twin) return twin;
    Type *result = map_node(map, type);
    if (more->kind != TYPE_NIL) map_slot(t->arena, &map->copies, twin_key)->pointer = result;

    row.more = type_map(map, more);
    if (row.name && map->map_constr) {
        TypeVec args = copy_types(t, (RowCopy){apply_map, map, false}, row.name_args);
        if (map->map_constr(map, row.name, args.at, args.len)) row.name = NULL;
    }
    if (!row.name) row.name_args = (TypeVec){0};
    if (row.name && map->map_path) row.name = map->map_path(map, row.name);
    result->row = copy_row(t, (RowCopy){apply_map, map, row.more == more}, row);
    return result;
}

Type *type_map(TypeMap *map, Type *type) {
    type = type_repr(type);
    if (type->kind == TYPE_VAR && type->level != LEVEL_GENERIC) return type;
    Type *known = map_get(&map->copies, type->id).pointer;
    if (known) return known;
    if (type->kind == TYPE_VARIANT) return map_variant(map, type);
    if (type->kind == TYPE_CONSTR) return map_constr(map, type, type, type->path);
    Path *owner =
        type->kind == TYPE_OBJECT ? private_row_owner(map->typer, object_rest(type)) : NULL;
    if (owner && map->map_path) return map_constr(map, type, object_rest(type), owner);

    Type *result = map_node(map, type);
    if (type->kind == TYPE_VAR || type->kind == TYPE_UNIVAR || type->kind == TYPE_METHOD)
        result->name = type->name;
    if (type->kind == TYPE_ARROW) {
        result->label = type->label;
        result->is_guessed = type->is_guessed;
    }
    if (type->kind == TYPE_PACKAGE) {
        Package *package = arena_copy(map->typer->arena, type->package, 1, sizeof *package);
        if (map->map_package) package->path = map->map_package(map, package->path);
        result->package = package;
    }
    map_args(map, type, result);
    return result;
}
