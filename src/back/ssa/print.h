// print.h: SSA as text, one instruction a line.
#ifndef BACK_SSA_PRINT_H
#define BACK_SSA_PRINT_H

#include "back/ssa/ssa.h"

void ssa_print(Text *out, const Proc *proc);

// Its control-flow graph, as a cluster to go inside a Graphviz digraph.
void ssa_print_dot(Text *out, const Proc *proc);

#endif
