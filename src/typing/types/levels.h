// levels.h: generalisation and instantiation.
#ifndef TYPING_TYPES_LEVELS_H
#define TYPING_TYPES_LEVELS_H

#include "typing/types/types.h"

// Makes generic every node above the current level.
void type_generalize(Typer *t, Type *type);

// The same, but for variables, which come down to the current level. Instances of the result share
// only their variables, so what is learnt under a local equation in one does not reach the others.
void type_generalize_structure(Typer *t, Type *type);

// Copies the generic nodes to the current level.
Type *type_instance(Typer *t, Type *scheme);

// A copy whose generic nodes are fresh and still generic.
Type *type_duplicate(Typer *t, Type *scheme);

// A copy whose structure is all generic, and whose variables are those of `type`.
Type *type_thaw(Typer *t, Type *type);

// An instance that shares no structure below `level` either.
Type *type_instance_unshared(Typer *t, Type *scheme, int32_t level);

// Instances of several types that share variables. Only one may be open at a time, and nothing may
// be unified meanwhile.
typedef struct {
    Typer *typer;
    int32_t level;   // Of the copies.
    bool keep_names; // Variables keep their names.

    // The rest is for the core of the checker.
    int32_t unshare_below;      // Structure below this level is copied, though it is not generic.
    bool is_rigid;              // Rows that end in a univar become fixed.
    bool is_partial;            // What is not generic is forgotten, as are undecided tags.
    const Expansion *expansion; // The one that this copy is the result of.
    Map variants;               // The copy of the variant that each row variable ends.
} TypeCopy;
TypeCopy type_copy_begin(Typer *t);
void type_copy_bind(TypeCopy *copy, Type *original, Type *replacement);
Type *type_copy(TypeCopy *copy, Type *scheme);
TypeVec type_copy_each(TypeCopy *copy, TypeVec schemes);
void type_copy_end(TypeCopy *copy);

// The body of a TYPE_POLY with new variables for its univars, which go to `vars` unless it is NULL.
// If `is_rigid`, the rows that they end cannot change. Any other type is just instantiated.
Type *type_instance_poly(Typer *t, Type *poly, bool is_rigid, TypeVec *vars);

// Copies every node, generic or not, to its own level, with `map_path` applied to each type path
// and `map_package` to each package's. Variables that are not generic stay shared. The types that
// go through one TypeMap share what they shared before. Maps may nest, and may unify meanwhile.
typedef struct TypeMap TypeMap;
struct TypeMap {
    Typer *typer;
    void *context;
    Path *(*map_path)(TypeMap *map, Path *path);
    Path *(*map_package)(TypeMap *map, Path *path);
    // Optional. What replaces `path` applied to `args`, which are already mapped; NULL for nothing.
    Type *(*map_constr)(TypeMap *map, Path *path, Type **args, size_t count);
    Map copies; // Starts as {0}.
};
Type *type_map(TypeMap *map, Type *type);

#endif
