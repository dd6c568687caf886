// repl.h: the interactive toplevel.
#ifndef REPL_REPL_H
#define REPL_REPL_H

#include "compile/compilation.h"

// Reads phrases from stdin until it ends or one of them quits. `executable` is
// its Sys.argv.(0). False if it could not start.
bool repl_main(Compilation *c, const char *executable);

#endif
