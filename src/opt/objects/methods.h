// methods.h: the passes over method tables. Each says whether it changed the program.
#ifndef OPT_OBJECTS_METHODS_H
#define OPT_OBJECTS_METHODS_H

#include "opt/analysis/analyses.h"

// Each makes direct the calls that only one function can answer, and drops unused methods.
bool methods_resolve(Program *p, Analyses *analyses);
// Also switches on the class where few functions can answer, and inlining them will show which
// method of an argument they call: the two halves of a double dispatch.
bool methods_switch_double(Program *p, Analyses *analyses);
// Also switches on the class wherever few can answer.
bool methods_switch(Program *p, Analyses *analyses);

// Gives each method its index, and leaves only ordinary blocks and loads.
bool methods_lay_out(Program *p, Analyses *analyses);

#endif
