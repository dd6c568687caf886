// sink.h: delays allocations until a branch needs them.
#ifndef OPT_DATA_SINK_H
#define OPT_DATA_SINK_H

#include "core/core.h"

void sink_allocations(Program *p);

#endif
