// cache.h: the executables of earlier `fecho run` commands, in $XDG_CACHE_HOME/fecho/run.
//
// An entry is one file: the executable, then a record of all that went into it, then a checksum.
// It is replaced in one step, and checked and started through one descriptor, so concurrent runs
// never see part of one. Any failure only means that the program is compiled again.
#ifndef COMPILE_CACHE_H
#define COMPILE_CACHE_H

#include "compile/compilation.h"

// Starts the cached program if there is one that is whole and up to date. Otherwise returns.
// Its warnings are shown again, unless `c` has just shown them.
void cache_exec(Compilation *c, StringVec argv);

// Keeps the executable at `path`, which `c` has just built.
void cache_store(Compilation *c, const char *path);

#endif
