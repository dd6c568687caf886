// clone.h: copies of code, with fresh variables and labels.
#ifndef CORE_CLONE_H
#define CORE_CLONE_H

#include "core/core.h"

typedef struct Cloner Cloner;
Cloner *cloner_new(Arena *a, Program *p);

// Forgets all renamings. Each call in what is copied next gets `extra_depth` more inline_depth.
void cloner_reset(Cloner *c, unsigned extra_depth);

void clone_rename(Cloner *c, Var from, Var to);
VarVec clone_bind(Cloner *c, VarVec vars); // Renames each to a fresh variable, and gives those.
Expr *clone_block(Cloner *c, const Expr *e);

// Recursive calls in the copy still call the original.
Fun *clone_fun(Cloner *c, const Fun *fun);

// About how many instructions `e` makes, nested functions included. Stops counting past `limit`.
size_t code_size(const Expr *e, size_t limit);
size_t node_size(const Expr *e);

#endif
