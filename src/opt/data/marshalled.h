// marshalled.h: keeps a closure's own state in the closure, if the program may marshal one.
#ifndef OPT_DATA_MARSHALLED_H
#define OPT_DATA_MARSHALLED_H

#include "opt/analysis/analyses.h"

// Before any call is direct.
bool marshalled_keep_closures(Program *p, Analyses *analyses);

#endif
