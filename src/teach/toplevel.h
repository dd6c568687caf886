// toplevel.h: sets the top level apart, so that no closure or continuation captures it.
#ifndef TEACH_TOPLEVEL_H
#define TEACH_TOPLEVEL_H

#include "core/core.h"

// Top-level values become globals. The functions of `main` that then need nothing from around them
// move to its start.
void toplevel_separate(Program *p);

// By variable: it names a function whose free variables are all such functions. Needs groups_split.
bool *toplevel_closed_funs(Arena *a, const Program *p);

// By age, which is close to the order of the source.
void toplevel_sort_vars(VarVec vars);

// Makes these all the functions that `main` starts with, each after those that it uses.
void toplevel_bind(Program *p, FunVec funs);

#endif
