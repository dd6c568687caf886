// workspace.h: a temporary folder, and the other programs that work in it.
#ifndef TOOLCHAIN_WORKSPACE_H
#define TOOLCHAIN_WORKSPACE_H

#include "base/diag.h"
#include "base/vec.h"

#include <signal.h>

enum { WORKSPACE_MAX_FILES = 64 };

// The caller sets the first three. The rest is what a signal handler needs in order to clean up.
typedef struct {
    Arena *arena;
    Diag *diag;
    void (*before_first_use)(void); // May be NULL.

    const char *volatile folder;
    const char *volatile files[WORKSPACE_MAX_FILES];
    volatile sig_atomic_t file_count, child;

    bool holds_signals;
    sigset_t usual_signals;
} Workspace;

// The path of `name` in the folder, which is made on first use. NULL after reporting an error.
const char *workspace_path(Workspace *w, const char *name);

// The same, for a file that is written now.
const char *workspace_write(Workspace *w, const char *name, Str bytes);

// Adds to the end of a file that workspace_write has made. False after reporting an error.
bool workspace_append(Workspace *w, const char *path, Str bytes);

void workspace_remove(Workspace *w);

// For the handler of a fatal signal: stops any program that is running, and removes the folder.
void workspace_abandon(Workspace *w, int signal_number);

// Runs `command`, whose first word is found on the PATH, without a shell. `purpose` completes
// "It is needed to ...". Gives its exit status, 128 + N if signal N ended it, or else -1 after
// reporting that it could not start.
int workspace_run(Workspace *w, StringVec command, const char *purpose);

// The same for a tool that must succeed. Its output is shown in a diagnostic if it does not.
bool workspace_run_tool(Workspace *w, StringVec command, const char *purpose);
Str workspace_tool_output(Workspace *w); // Of the latest.

// Between these an interrupt waits, though it reaches any program that is run.
void workspace_hold_signals(Workspace *w);
void workspace_release_signals(Workspace *w);

// Removes the folder and replaces this process with the executable at `path`, which may lie in it.
// Returns only after reporting an error.
void workspace_exec(Workspace *w, const char *path, StringVec argv);

// The same for an open file. Returns only on failure, with the reason in errno.
void workspace_exec_descriptor(Workspace *w, int fd, StringVec argv);

// `words` as `main` takes them.
char **workspace_argv(Arena *a, StringVec words);

// The words of an environment variable such as CC, or else `fallback` alone.
StringVec workspace_tool(Arena *a, const char *variable, const char *fallback);

StringVec workspace_search_path(Arena *a); // The folders of PATH.
const char *workspace_find_program(Arena *a, StringVec folders, const char *name); // Or NULL.

#endif
