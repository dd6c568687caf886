// request.h: what to compile, and how. It is plain data, which the compiler never changes or keeps.
// {0} gives the defaults, so a string that was not given is NULL.
#ifndef COMPILE_REQUEST_H
#define COMPILE_REQUEST_H

#include "back/emission.h"
#include "base/language.h"

typedef enum {
    GOAL_CHECK,      // Only errors and warnings.
    GOAL_SIGNATURES, // And what is inferred of each named unit.
    GOAL_STAGE,      // The program as it is at `stage`, for reading.
    GOAL_PROGRAM,    // The assembly or C for `target`, after the transformation of any `stage`.
} Goal;

// By default a program is optimised, unless it is for the abstract machine or for an early stage.
typedef enum { LEVEL_DEFAULT, LEVEL_PLAIN, LEVEL_OPTIMISED } OptimisationLevel;

typedef struct {
    const char *path;
    Str text;
} NamedText;

// Text, or one of OCaml's own trees.
typedef struct {
    const char *path; // For positions. NULL if there is no such source.
    Str bytes;
    Language language;
    StringVec
        in_scope; // Of the units that have the name of a library's module, those that it means.
} GivenSource;

typedef struct {
    const char *name; // That of a pack's member starts with the pack's, and a dot.
    GivenSource interface, implementation;
    bool is_linked; // Otherwise it is there for its types.
} GivenUnit;
typedef VEC(GivenUnit) GivenUnitVec;

// Hears of the work as it goes on. Each function may be NULL, and must not use the compiler.
typedef struct {
    void *context;
    void (*activity)(void *context, const char *activity); // A string constant.
    void (*messages)(void *context, Str lines);
} Listener;

typedef struct {
    const char *home; // The compiler's lib/fecho.
    Listener listener;
    Sink sink; // For GOAL_PROGRAM. The result's output is then only what it has not taken.

    StringVec sources;      // Paths of .ml and .mli files, in order.
    StringVec include_dirs; // Where else modules are sought.
    VEC(NamedText) texts;   // Each hides any file of its path.
    bool links_c_code;      // So an external may name a function that the runtime lacks.

    Language language; // Of those sources.

    // In place of the sources: every unit, in the order in which they run. They have been checked
    // by OCaml, so they get no warnings.
    GivenUnitVec units;

    Goal goal;
    const char *target, *stage;
    const RunSettings *run;    // Set if the program is about to be run, and not kept.
    bool as_dot, with_library; // For GOAL_STAGE.

    OptimisationLevel level;
    bool is_unsafe, match_naive;
    bool keeps_backtraces;
    StringVec skipped_passes;
    bool verifies, reports, times_passes;

    StringVec warnings; // As for -w, in order.
    DiagStyle style;
} Request;

#endif
