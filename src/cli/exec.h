// exec.h: the commands for projects that another tool builds. Each gives the exit status.
#ifndef CLI_EXEC_H
#define CLI_EXEC_H

#include "cli/invocation.h"

int exec_build(Invocation *in);
int exec_print_environment(Invocation *in);
int exec_inspect(Invocation *in);

// Whether fecho was started in place of one of OCaml's tools.
bool exec_is_wrapper(const char *argv0);

// Reads the options of the `fecho exec` that made the wrapper. False after reporting an error.
bool exec_load_wrapper(Invocation *in, const char *argv0);
int exec_run_wrapper(Invocation *in, int argc, char **argv);

#endif
