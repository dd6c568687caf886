// unbox_plan.h: which parameters and results are worth passing in parts.
//
// A slot is a parameter of a join or a function, or a result of a function. A number may always be
// boxed again. A block has an identity, so it is passed in parts only if nothing can see that:
// either it is only ever opened, or it is always fresh and is then made on arrival instead.
#ifndef OPT_DATA_UNBOX_PLAN_H
#define OPT_DATA_UNBOX_PLAN_H

#include "core/core.h"

typedef enum { LAYOUT_NONE, LAYOUT_FLOAT, LAYOUT_WORD, LAYOUT_BLOCK, LAYOUT_FLOATS } LayoutKind;

typedef struct {
    LayoutKind kind;
    uint32_t count; // Of fields.
    int64_t index;  // A tag or a BoxKind.
} PartLayout;

typedef struct Slot Slot;
typedef VEC(Slot *) SlotVec;

typedef struct {
    Var value;       // Passed or returned,
    Slot *tail_call; // or else the callee's result.
    uint32_t region; // The loop or function that it is in.
} Supply;

struct Slot {
    VEC(Supply) sources;
    SlotVec sinks; // Where its variables are passed on.
    const Shape *shape;
    bool is_result, is_blocked;
    bool is_opened, is_tested, escapes, shows_identity; // What its variables are used for.
    bool may_be_unfinished; // It can be given a recursive value that is not filled in yet.
    bool is_rebuilt;        // A result that the function's own recursion stores whole.

    PartLayout layout;
    bool is_chosen;
    bool is_only_opened;
    bool has_head; // It may be an immediate, so the first part is that, or else any block.
    Var immediate; // The only one that it can be, if that is known.
};

typedef struct {
    Slot *slot;    // That it is bound by.
    Slot *results; // Of a function.
    const Expr *definition;
    uint32_t region;
    uint32_t whole_uses;
    bool is_own_result; // Of a function's call of itself.
    bool escapes;       // Of a function.
} UnboxVar;

// By variable, for those that existed when it was made. NULL if no slot is chosen.
UnboxVar *unbox_plan(Arena *a, const Program *p);

// The layout of a constant or of what a primitive makes, if either is known.
PartLayout unbox_layout_of(const Program *p, const UnboxVar *vars, Var v);

#endif
