// contify.h: turns functions that always return to the same place into joins.
#ifndef OPT_FUNCTIONS_CONTIFY_H
#define OPT_FUNCTIONS_CONTIFY_H

#include "core/core.h"

// Needs groups_split, and leaves groups that it can split further.
void contify(Program *p);

#endif
