// setup.h: the project's own OCaml, and the folder of wrappers that stands before it in PATH.
//
// Each wrapper is a link to fecho, and the folder holds the setup. Its name is a digest of all that
// bears on the result, so a build tool that watches its compilers rebuilds just when that changes.
#ifndef EXEC_SETUP_H
#define EXEC_SETUP_H

#include "base/language.h"
#include "toolchain/workspace.h"

typedef enum { TOOL_OCAMLC, TOOL_OCAMLOPT, TOOL_OCAMLBUILD, TOOL_CAPTURE } WrappedTool;

#define CAPTURE_TOOL "fecho-capture"

// Whether a program of that name is one of the wrappers.
bool setup_wraps(const char *name, WrappedTool *tool);

typedef struct {
    const char *folder;
    StringVec options;    // The words that followed `fecho exec`.
    StringVec real_tools; // Paths.
    const char *version, *library_dir;
    const char *obstacle; // If set, why fecho cannot link for this OCaml.
    Release release;
    const char *identity; // Of this build of fecho.
} Setup;

// Text that changes whenever fecho or its library does.
const char *setup_identity(Arena *a, const char *fecho, const char *home);

// Finds OCaml on the PATH, and makes the folder unless it is there. False after reporting an error.
bool setup_make(Workspace *w, const char *fecho, const char *home, StringVec options, Setup *setup);

// Reads the setup of the wrapper that was started as `argv0`. False after reporting an error.
bool setup_load(Arena *a, Diag *diag, const char *argv0, Setup *setup);

const char *setup_real_tool(const Setup *setup, const char *name); // NULL if there is none.

// The variables under which a build uses the wrappers: a name, its value, a name...
StringVec setup_environment(Arena *a, const Setup *setup);

#endif
