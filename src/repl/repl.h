// repl.h: the interactive toplevel.
#ifndef REPL_REPL_H
#define REPL_REPL_H

#include "compile/compilation.h"

// Reads phrases from stdin until it ends or one of them quits. Gives the exit status.
int repl_main(Compilation *c);

#endif
