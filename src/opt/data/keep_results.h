// keep_results.h: keeps what a function returns alive until it returns, if the program could tell.
#ifndef OPT_DATA_KEEP_RESULTS_H
#define OPT_DATA_KEEP_RESULTS_H

#include "opt/analysis/analyses.h"

bool keep_results(Program *p, Analyses *analyses);

#endif
