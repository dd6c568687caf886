// gather.h: finds a source for each unit of a link, and for each interface that those import.
#ifndef EXEC_GATHER_H
#define EXEC_GATHER_H

#include "compile/request.h"
#include "exec/link_plan.h"

typedef struct {
    GivenUnitVec units;
    Str digest; // Of them all.
    // An imported interface that has no source. It may turn out not to be needed.
    Obstacle gap;
} Gathered;

bool gather_units(const ToolCall *call, const LinkPlan *plan, Gathered *gathered,
                  Obstacle *obstacle);

#endif
