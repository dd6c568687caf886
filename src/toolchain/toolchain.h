// toolchain.h: the other programs that turn a back end's text into a program, and run it.
#ifndef TOOLCHAIN_TOOLCHAIN_H
#define TOOLCHAIN_TOOLCHAIN_H

#include "compile/backends.h"
#include "toolchain/workspace.h"

// The user's own C.
typedef struct {
    StringVec files;     // Sources, objects and libraries, in order.
    StringVec libraries; // The NAME of each -lNAME.
    StringVec include_dirs, library_dirs;
} ForeignCode;

static inline bool foreign_code_exists(const ForeignCode *code) {
    return code->files.len > 0 || code->libraries.len > 0;
}

// The first of them as the user wrote it, for a message.
const char *foreign_code_first(Arena *a, const ForeignCode *code);

// The file of the workspace that a back end's text goes to, as it comes.
typedef struct {
    Workspace *workspace;
    const char *name;
    const char *path; // Once it has been started.
    bool has_failed;  // Which has been reported.
} ProgramFile;

// Adds to a ProgramFile, and so serves as a Sink.
void program_file_add(void *file, Str piece);

typedef struct {
    Workspace *workspace;
    const char *home;   // The compiler's lib/fecho.
    const char *source; // The path of what the back end wrote.
    ForeignCode foreign;
    const char *release; // Of OCaml, such as "5.3"; NULL unless one was asked for.
    bool optimises;
} LinkJob;

typedef struct {
    const char *backend;
    const char *source_name; // For the ProgramFile.
    const char *extension;   // Of the default output.
    bool links_c;
    // Gives a file of the workspace. NULL after reporting an error.
    const char *(*link)(const LinkJob *job);
    // Runs that file, as workspace_run does. NULL if the file is an executable of this host.
    int (*run)(const LinkJob *job, const char *path, StringVec options, StringVec arguments);
} Toolchain;

const Toolchain *toolchain_of(const Backend *backend);

// How Toolchain.run will run a program, by this process's environment.
RunSettings toolchain_run_settings(void);

// Native code in two steps, of which the first can be cached. `c_compiler` may be NULL, and `words`
// are for it. Each gives a file of the workspace, or NULL after reporting an error.
const char *toolchain_assemble(Workspace *w, const char *source);
const char *toolchain_link_object(Workspace *w, const char *home, const char *object,
                                  const char *c_compiler, StringVec words);

#endif
