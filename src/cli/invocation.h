// invocation.h: one run of the `fecho` command: where it is installed, and what it was asked.
#ifndef CLI_INVOCATION_H
#define CLI_INVOCATION_H

#include "base/realm.h"
#include "cli/command_line.h"
#include "exec/setup.h"

// EX_SOFTWARE for a bug, so that tests never take one for a refusal.
enum { EXIT_ERROR = 2, EXIT_BUG = 70 };

static inline int exit_status_of_failure(RealmFault fault) {
    return fault == REALM_BUG ? EXIT_BUG : EXIT_ERROR;
}

typedef struct {
    Arena *arena;
    Diag *diag; // For what the command itself has to say, not the compiler.
    CommandLine line;
    const char *executable; // The compiler's own.
    Workspace *workspace;
    const Setup *setup; // If fecho was started as a wrapper.
} Invocation;

// Sets `executable` and the request's `home`. False after reporting an error.
bool invocation_find_home(Invocation *in, const char *argv0);

// Writes the result to the standard output, and gives the exit status.
int invocation_print(Invocation *in, Str text);

#endif
