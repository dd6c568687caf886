// given_units.h: a program whose units are all in the request, as a link under `fecho exec` has it.
#ifndef COMPILE_GIVEN_UNITS_H
#define COMPILE_GIVEN_UNITS_H

#include "compile/project.h"

// It finds only the standard library in files.
UnitLoader given_units_loader(Project *project);

// Types the units that are linked, and puts just those in the program, in the request's order.
// False after reporting an error.
bool given_units_link(Project *project, Typer *typer);

#endif
