// compilation.h: one run of the compiler, and the steps that its commands share.
// A step that fails has reported an error, and gives false or NULL.
#ifndef COMPILE_COMPILATION_H
#define COMPILE_COMPILATION_H

#include "compile/project.h"
#include "lower/lower.h"

enum { EXIT_ERROR = 2 };

typedef struct Compilation {
    Arena *arena;
    Diag *diag;
    Options options;
    const char *executable; // The compiler's own.
    const char *home;       // Its lib/fecho.
    bool has_colour;
    bool keeps_names; // See Program.keeps_names.
    Project project;
    Typer *typer;
    UnitVec named;          // The units on the command line, once checked.
    Piece *piece;           // If set, this is compiled instead of the named files.
    Text messages;          // All that compilation_flush has written.
    StringVec spim_options; // What the program needs, once it is built for MIPS.
} Compilation;

// Finds the compiler's library and the named files, and makes the typer.
bool compilation_start(Compilation *c, Sources *sources, const char *argv0);

// The path of `name` in lib/fecho.
const char *compilation_home_path(const Compilation *c, const char *name);

// Reads that file, or says that errno kept it from being read.
bool compilation_read_own(Compilation *c, const char *name, Str *text);
bool compilation_report_damage(Compilation *c, const char *name);

// Writes pending diagnostics to stderr.
void compilation_flush(Compilation *c);

// Types the user's modules.
bool compilation_check(Compilation *c);

// Types and lowers the program. Decision trees go to `matches` unless that is NULL.
Program *compilation_lower(Compilation *c, const Target *target, Text *matches);

// compilation_lower, then the optimiser as far as `options.passes` asks.
Program *compilation_core(Compilation *c, const Target *target);

// Expands primitives, converts closures, and prints any --report.
void compilation_close(Compilation *c, Program *p);

// What a back end takes: compilation_core, the transformation of any --stage, compilation_close.
Program *compilation_closed(Compilation *c, const Target *target);

// What the abstract machine takes, which is optimised only if -O was given.
Program *compilation_for_machine(Compilation *c);

#endif
