// project.h: finding and reading the modules of a program and of the standard library.
#ifndef COMPILE_PROJECT_H
#define COMPILE_PROJECT_H

#include "compile/options.h"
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

typedef struct {
    Arena *arena;
    Diag *diag;
    Sources *sources;
    const char *library_folder; // The standard library's sources.
    StringVec folders;          // Where the user's modules are sought, in order.
    VEC(NamedUnit) named;       // Those on the command line, in order.
    VEC(Dependency) dependencies;
} Project;

// Fills in `folders` and `named`. False after reporting an error.
bool project_add_sources(Project *project, const Options *options);

UnitLoader project_loader(Project *project);

// Each gives NULL, or false, after reporting an error.
Source *project_read(Project *project, const char *path, bool is_library);
bool project_parse(Project *project, const char *path, bool is_library, bool is_interface,
                   AstItemVec *items);

#endif
