// space.h: patterns as sets of values, which is all that exhaust.c needs of them.
//   s ::= _  |  head(s, ...)  |  s | ... | s
#ifndef TYPING_MATCH_SPACE_H
#define TYPING_MATCH_SPACE_H

#include "typing/tree/typed.h"

typedef struct Space Space;
typedef VEC(Space *) SpaceVec;

struct Space {
    // TPAT_ANY, TPAT_OR, or the kind of the head: never a variable, an alias or a range.
    TypedPatternKind kind;
    uint64_t key; // Tells the heads of one type apart.
    SpaceVec args;
    const TypedPattern *source; // What it was made from, or else another head of the same type.
    const ConstructorDesc *constructor;
    bool has_variant, has_or; // Here or below. Only an or-pattern counts, not a range.
    bool is_invented;         // An alternative that the user did not write.
    Space *chosen;            // In an example's TPAT_OR: an alternative that the types allow.
};

// The work that is spent on one match. It is bounded, since the problem is NP-hard.
typedef struct {
    Typer *typer;
    Arena arena;
    int64_t fuel;
    Space any;
} Checker;

Space *space_of_pattern(Checker *c, const TypedPattern *pattern);
Space *space_with_args(Checker *c, const Space *head, SpaceVec args);
// The constructor with `_` for each argument.
Space *space_of_constructor(Checker *c, const ConstructorDesc *constructor);
bool space_may_overlap(const Space *a, const Space *b);

// The row that a TPAT_VARIANT head belongs to.
Row space_row(Checker *c, const Space *head);

// What no head in `present`, a set of keys, matches among the values of the type of `head`; NULL
// for nothing. If `as_if_closed`, a variant counts as having only the tags that it must have.
Space *space_missing(Checker *c, const Space *head, const Map *present, bool as_if_closed);

const char *space_text(Checker *c, const Space *space);

// ---- space_search.c

// A row is a list of spaces, one for each column. The empty row is NULL.
typedef struct PatternCell PatternCell;
typedef VEC(const PatternCell *) Matrix;
const PatternCell *cell_new(Checker *c, Space *space, const PatternCell *next);

// Whether some value of `space` is in no row, whatever the types say. False without fuel.
bool space_is_useful(Checker *c, Matrix rows, Space *space);
// Such a value that has type `type`, or NULL.
Space *space_find_example(Checker *c, Matrix rows, Space *space, const Env *env, Type *type);
// Closes each variant row that must be closed for the rows to be exhaustive.
void space_close_variants(Checker *c, Matrix rows);

// ---- space_types.c

// False only if no value of `type` is in `space`, because of GADTs or empty types.
bool space_is_inhabited(Checker *c, Space *space, const Env *env, Type *type);

#endif
