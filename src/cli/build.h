// build.h: the commands that go on from the compiler to a toolchain. Each gives the exit status.
#ifndef CLI_BUILD_H
#define CLI_BUILD_H

#include "cli/invocation.h"

int build_to_file(Invocation *in);

// This process becomes the program, unless that needs another to run it.
int build_and_run(Invocation *in, StringVec argv);

#endif
