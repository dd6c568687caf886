// cache.h: the executables of earlier `fecho run` commands, in $XDG_CACHE_HOME/fecho/run.
//
// An entry is one file: the executable, then a record of all that went into it, then a checksum.
// It is replaced in one step, and checked and started through one descriptor, so concurrent runs
// never see part of one. Any failure only means that the program is compiled again.
#ifndef CLI_CACHE_H
#define CLI_CACHE_H

#include "cli/invocation.h"
#include "compile/compile.h"

// Starts the cached program if there is one that is whole and up to date. Otherwise returns.
void cache_exec(const Invocation *in, StringVec argv, bool repeats_warnings);

// Keeps the executable at `path`, which has just been built from `result`.
void cache_store(const Invocation *in, const CompileResult *result, const char *path);

#endif
