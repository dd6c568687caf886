// workspace.h: a temporary folder, and the other programs that work in it.
// The folder is removed however the compiler ends, so its state is the process's own.
#ifndef COMPILE_WORKSPACE_H
#define COMPILE_WORKSPACE_H

#include "compile/options.h"

// The path of `name` in the folder, which is made on first use. NULL after reporting an error.
const char *workspace_path(Arena *a, Diag *diag, const char *name);

// The same, for a file that is written now.
const char *workspace_write(Arena *a, Diag *diag, const char *name, Str bytes);

void workspace_remove(void);

// Runs `command`, whose first word is found on the PATH, without a shell. `purpose` completes
// "It is needed to ...". Gives its exit status, 128 + N if signal N ended it, or else -1 after
// reporting that it could not start.
int workspace_run(Arena *a, Diag *diag, StringVec command, const char *purpose);

// The same for a tool that must succeed. Its output is shown through `diag` if it does not.
bool workspace_run_tool(Arena *a, Diag *diag, StringVec command, const char *purpose);

// Removes the folder and replaces the compiler with the executable at `path`, which may lie in it.
// Returns only after reporting an error.
void workspace_exec(Arena *a, Diag *diag, const char *path, StringVec argv);

// The same for an open file. Returns only on failure, with the reason in errno.
void workspace_exec_descriptor(Arena *a, int fd, StringVec argv);

// The words of an environment variable such as CC, or else `fallback` alone.
StringVec workspace_tool(Arena *a, const char *variable, const char *fallback);

#endif
