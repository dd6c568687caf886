// lower.h: from typed units to one Core program.
#ifndef LOWER_LOWER_H
#define LOWER_LOWER_H

#include "base/text.h"
#include "core/core.h"
#include "typing/types/path.h"

typedef struct Typer Typer;
typedef struct TypedStructure TypedStructure;

// Whether an uncaught exception's report says where it was raised. The back end must record that.
typedef enum { SITES_NEVER, SITES_ON_REQUEST, SITES_TRACED } RaiseSites;

typedef struct {
    RaiseSites raise_sites;
    bool is_unsafe;    // No bounds checks.
    bool match_naive;  // Matches try their arms one by one.
    bool links_c_code; // The user gives C files or libraries, which may define `caml_` names.
    bool stubs_use_ocamls_headers; // And not fecho's.

    // If set, receives the decision tree of each match in the user's code.
    Text *matches;
    bool matches_as_dot;     // For Graphviz.
    bool matches_of_library; // Those of the library that the program reaches, too.
} LowerOptions;

// Fills in the body of `p->main`, which runs `typer->units.linked` in order, after what they reach
// of the library. That is typed here, on demand. False after reporting an error.
bool lower_program(Program *p, Typer *typer, const LowerOptions *options);

// A part of a program that the toplevel compiles by itself: one unit, or one phrase.
typedef struct {
    const Unit *unit;
    const TypedStructure *phrase; // NULL for the whole unit.

    // Set by lower_piece.
    IdentVec imports; // What it uses from other pieces: the first of Program.globals.
    IdentVec exports; // What it defines: the fields of the block that `main` returns.
} Piece;

bool lower_piece(Program *p, Typer *typer, const LowerOptions *options, Piece *piece);

// False if `primitive` is a built-in one, such as "%addint", that has another arity.
bool lower_accepts_arity(Symbol primitive, uint32_t arity);

#endif
