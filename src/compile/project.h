// project.h: finding and reading the modules of a program and of the standard library.
#ifndef COMPILE_PROJECT_H
#define COMPILE_PROJECT_H

#include "compile/request.h"
#include "typing/modules/unit.h"

typedef struct {
    Symbol name;
    UnitFiles files;
} NamedUnit;

// A file whose presence or contents decided what was compiled.
typedef struct {
    const char *path;
    bool exists;
    Str bytes; // {0} if it was not read.
} Dependency;
typedef VEC(Dependency) DependencyVec;

typedef struct {
    Arena *arena;
    Arena *trees; // For what is parsed.
    // If set, the user's units are parsed into this instead. Unlike the library's, which are typed
    // when lowering asks for them, they are done with once the program has been checked.
    Arena *user_trees;
    Diag *diag;
    Sources *sources;
    const Request *request;
    StringVec folders;    // Where the user's modules are sought, in order.
    VEC(NamedUnit) named; // Those of the request, in order.
    DependencyVec dependencies;
} Project;

// Fills in `folders` and `named`. False after reporting an error.
bool project_add_sources(Project *project);

// Whether there is such a file. Reports an error if not.
bool project_require_file(Arena *a, Diag *diag, const char *path);

size_t project_source_bytes(const Project *project); // Of all that has been read so far.

UnitLoader project_loader(Project *project);

// Each gives NULL, or false, after reporting an error.
Source *project_read(Project *project, const char *path, bool is_library);
bool project_parse(Project *project, const char *path, bool is_library, bool is_interface,
                   AstItemVec *items);
bool project_parse_given(Project *project, const GivenSource *given, bool is_interface,
                         AstItemVec *items);

#endif
