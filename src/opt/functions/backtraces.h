// backtraces.h: makes a program record backtraces, if it asks for them; see core/trace.h.
#ifndef OPT_FUNCTIONS_BACKTRACES_H
#define OPT_FUNCTIONS_BACKTRACES_H

#include "opt/analysis/analyses.h"

// Settles Program.backtraces, and gives nodes their sites. Dead code is gone, and nothing has been
// inlined.
bool backtraces_prepare(Program *p, Analyses *analyses);

// For a target that cannot walk its stack: each site is recorded as an exception passes it.
bool backtraces_expand(Program *p, Analyses *analyses);

#endif
