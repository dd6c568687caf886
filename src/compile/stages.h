// stages.h: the forms of a program that can be printed, and those from which it can be compiled.
// A function that fails has reported an error.
#ifndef COMPILE_STAGES_H
#define COMPILE_STAGES_H

#include "compile/compilation.h"

// Adds the names, with spaces between them.
void stage_list(Text *out, bool must_run);

// Prints the stage that the request names.
bool stage_print(Compilation *c, Text *out);

// Types the named units, and prints the signature of each.
bool stage_print_signatures(Compilation *c, Text *out);

// Writes the program for the request's target, by way of any stage that the request names.
bool stage_compile_program(Compilation *c, Text *out);

bool stage_transforms(const char *name); // Whether it rewrites Core. `name` may be NULL.

#endif
