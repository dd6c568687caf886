// call_graph.h: where each function of an open program is bound, and who calls it.
#ifndef OPT_ANALYSIS_CALL_GRAPH_H
#define OPT_ANALYSIS_CALL_GRAPH_H

#include "core/core.h"

typedef struct {
    Expr *node; // A direct call.
    Fun *caller;
} DirectCall;

typedef struct {
    Expr *group; // The node that binds it.
    VEC(DirectCall) calls;
    bool escapes; // So it has callers that are not listed.
} Callers;

// Groups and labels are timed by one clock, on which a binding is earlier than all in its scope.
typedef struct {
    Expr *node;
    Fun *owner;
    uint32_t time;
} FunGroup;

typedef struct {
    Callers **callers;    // By variable; NULL unless it names a function other than `main`.
    VEC(FunGroup) groups; // In order of time.
    uint32_t *label_times;
    uint32_t label_count;
} CallGraph;

const CallGraph *call_graph_find(Arena *a, const Program *p);

#endif
