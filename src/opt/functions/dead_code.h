// dead_code.h: removes what no effect depends on: bindings, functions, joins and their parameters.
#ifndef OPT_FUNCTIONS_DEAD_CODE_H
#define OPT_FUNCTIONS_DEAD_CODE_H

#include "core/core.h"

void dead_code_remove(Program *p);

// For cleaning many small bodies, each in time proportional to its own size.
typedef struct Sweeper Sweeper;
Sweeper *sweeper_new(Arena *a, Program *p);
void sweeper_run(Sweeper *s, Expr **body);

#endif
