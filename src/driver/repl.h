// repl.h: the interactive toplevel.
#ifndef DRIVER_REPL_H
#define DRIVER_REPL_H

#include "driver/compilation.h"

// Reads phrases from stdin until it ends or one of them quits. Gives the exit status.
int repl_main(Compilation *c);

#endif
