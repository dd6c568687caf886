// compilation.h: the compiler step by step, for a caller that needs the typed tree or Core itself,
// as the toplevel does. It must be within a realm. Others call `compile`.
// A step that fails has reported an error, and gives false or NULL.
#ifndef COMPILE_COMPILATION_H
#define COMPILE_COMPILATION_H

#include "compile/backends.h"
#include "compile/project.h"
#include "lower/lower.h"

typedef struct Compilation {
    Arena *arena; // The caller's: for sources, messages and results.
    // Unless there is a `piece`, each of these is freed as soon as the next stage is done with it.
    Arena *syntax; // The user's, until it is checked.
    Arena *work;   // Types and typed trees, until they are lowered. `typer` is then NULL.
    Arena *code;   // Core, until compilation_finish.
    Request request;
    Diag *diag;
    Project project;
    Typer *typer;
    PassOptions passes;
    bool keeps_names; // See Program.keeps_names.
    UnitVec named;    // The units of `request.sources`, once checked.
    StringVec linked; // The names of all the user's units that run, likewise.
    Piece *piece;     // If set, this is compiled instead of those.
    Text messages;
    size_t delivered;         // How much of `messages` the listener has had.
    StringVec runner_options; // See Emission.
} Compilation;

Compilation *compilation_new(Arena *a, const Request *request);

// Finds the named files, and makes the typer.
bool compilation_start(Compilation *c);
void compilation_finish(Compilation *c);

// Gives pending messages to the listener.
void compilation_flush(Compilation *c);

// Optimises as the request says or, if it does not say, as `by_default` does.
void compilation_choose_level(Compilation *c, bool by_default);

// Types the user's modules.
bool compilation_check(Compilation *c);

// Types and lowers the program. Decision trees go to `matches` unless that is NULL.
Program *compilation_lower(Compilation *c, const Target *target, Text *matches);

// compilation_lower, then the optimiser as far as the level asks.
Program *compilation_core(Compilation *c, const Target *target);

// Expands primitives, converts closures, and writes any report.
void compilation_close(Compilation *c, Program *p);

// Runs a back end on a closed program, which is of no use afterwards.
bool compilation_emit(Compilation *c, const Backend *backend, Program *p, Listing listing,
                      Text *out);

// What the abstract machine takes.
Program *compilation_for_machine(Compilation *c);

#endif
