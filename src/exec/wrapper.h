// wrapper.h: what fecho does when a build starts it in place of one of OCaml's tools.
#ifndef EXEC_WRAPPER_H
#define EXEC_WRAPPER_H

#include "exec/link.h"

// In the environment: a file that gains a byte whenever a compiler is given something to do.
#define WORK_LOG_VARIABLE "FECHO_EXEC_LOG"

// `argv` is the wrapper's. Gives the exit status, unless this process has become the real tool.
int wrapper_run(Workspace *w, const Setup *setup, const LinkOptions *options, StringVec argv);

#endif
