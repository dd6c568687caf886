// analyses.h: what several passes want to know of an open program. Each analysis is made when it is
// first asked for, and kept until the pass manager hears that a pass has changed the program. So a
// pass may go on reading one while it rewrites, but must ask before it starts.
#ifndef OPT_ANALYSIS_ANALYSES_H
#define OPT_ANALYSIS_ANALYSES_H

#include "opt/analysis/call_graph.h"

typedef struct {
    uint32_t count;
    bool escapes; // It is used other than as the function of a direct call.
} Uses;

// {.program = p} knows nothing yet. The other fields are private.
typedef struct {
    const Program *program;
    Arena arena;
    ExprVec nodes;
    FunVec funs;
    const Uses *uses;
    const CallGraph *call_graph;
} Analyses;

ExprVec analyses_nodes(Analyses *a);    // As core_nodes gives them, of the whole program.
FunVec analyses_funs(Analyses *a);      // As core_funs gives them.
const Uses *analyses_uses(Analyses *a); // By variable.
const CallGraph *analyses_call_graph(Analyses *a);

void analyses_forget(Analyses *a);

#endif
