// targets.h: what `run` and `build` can compile for.
#ifndef COMPILE_TARGETS_H
#define COMPILE_TARGETS_H

#include "compile/compilation.h"

typedef struct {
    const char *name;
    const Target *target;
    const char *extension; // Of the default output.
    // Turns a closed program into a file of the workspace. NULL after reporting an error.
    const char *(*build)(Compilation *c, Program *p);
    // Runs that file and gives the exit status. NULL if the file is an executable of this machine.
    int (*run)(Compilation *c, const char *path);
} Backend;

// The default if `name` is NULL. NULL after reporting an error.
const Backend *backend_find(Diag *diag, const char *name);

// Adds the names, with spaces between them.
void backend_list(Text *out);

// Adds the user's C files, objects and libraries to a command for the C compiler.
void backend_add_link_inputs(const Compilation *c, StringVec *command);

#endif
