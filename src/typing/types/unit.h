// unit.h: compilation units, which are found and typed when they are first named.
// Library and user units are separate name spaces. Library code sees only the library; in user
// code a user's unit shadows a library module, except within itself. Every unit opens Stdlib,
// except Stdlib itself, CamlinternalFormatBasics, CamlinternalRuntime and any whose first item is
// [@@@fecho.no_stdlib].
#ifndef TYPING_TYPES_UNIT_H
#define TYPING_TYPES_UNIT_H

#include "base/diag.h"
#include "syntax/ast.h"
#include "typing/types/decl.h"

typedef struct Typer Typer;
typedef struct Env Env;
typedef struct TypedStructure TypedStructure;
typedef struct Coercion Coercion;
typedef VEC(Unit *) UnitVec;

// The files of a unit. At least one is set.
typedef struct {
    const char *interface_path, *implementation_path;
    // If set, in place of the typer's. Their -open options are then for just these files.
    const Language *interface_language, *implementation_language;
} UnitFiles;

// How the driver supplies source text. Files are parsed only when needed.
typedef struct {
    void *context;
    // Looks for the files of module `name`, in the library or else among the user's.
    bool (*find)(void *context, Symbol name, bool in_library, UnitFiles *files);
    // False after reporting an error.
    bool (*parse)(void *context, const char *path, bool is_library, bool is_interface,
                  AstItemVec *items);
    // Every module that `find` could give, for hints. May be NULL.
    SymbolVec (*list)(void *context, bool in_library);
    // The name of the user's unit that `user` means by `name`, or {0} for none. May be NULL.
    Symbol (*resolve)(void *context, const Unit *user, Symbol name);
} UnitLoader;

typedef enum { STEP_NOT_STARTED, STEP_RUNNING, STEP_DONE, STEP_FAILED } StepState;

struct Unit {
    Symbol name;
    Ident *ident; // The root of other units' paths and addresses into this one.
    bool is_library;
    UnitFiles files;

    Signature *signature; // What others see: the .mli, or else what was inferred.
    const Env *env;       // The environment in which it starts.

    // Set by unit_implement. The unit's module is `structure` seen through `coercion`.
    const TypedStructure *structure; // NULL if there is only an .mli.
    const Coercion *coercion;

    // The rest is the typer's own.
    bool is_declared, was_sought;
    StepState interface_state, implementation_state, link_state;
    UnitVec uses;  // The user's units that it names, in order of first mention.
    Map needs;     // For each of those, by stamp, the Span of its first use at run time, or {0}.
    int32_t level; // Of the toplevel, between phrases.
    struct Entry *entry;
    AstItemVec items;       // Of the file that is being typed, for hints.
    Map unbound_names;      // Those that have been reported.
    Map warned_names;       // The same for newer names that hide older ones.
    bool has_skipped_items; // They had errors.
    AstItemVec parsed[2];   // The implementation and the interface, once unit_items has read them.
    Map absences;           // By name: the attribute by which the release has no such member.
};

typedef struct {
    UnitLoader loader;
    UnitVec linked; // The user's units that have been checked, each after those that it needs.

    Map by_name;
    UnitVec postponed;       // Named only for their types, by a unit that they need at run time.
    UnitVec active;          // The units being typed, the innermost last.
    UnitVec linking;         // The same for unit_link.
    IdentVec recursive_uses; // The recursive modules that were used, in order.
    Span request; // The latest mention of a module: where a failure to load it is reported.
    WarningState warnings; // With which each of the user's units starts.
} Units;

// Declares a unit named on the command line, so that the loader is not asked for it. Declare all
// of them before checking any.
Unit *unit_declare(Typer *t, Symbol name, UnitFiles files);

// The unit of that name, not yet typed, or NULL.
Unit *unit_find(Typer *t, Symbol name, bool in_library);

// The same, without looking for its files.
Unit *unit_reference(Typer *t, Symbol name, bool in_library);
// The path of a library module, such as CamlinternalFormatBasics, whatever the user has defined.
Path *unit_library_path(Typer *t, Span span, const char *module);
bool unit_has_files(Typer *t, Unit *unit);

// The items of one of its files; for the library, those of the release. It aborts on an error.
AstItemVec unit_items(Typer *t, Unit *unit, bool is_interface);

// Whether its .mli is being typed.
static inline bool unit_is_in_interface(const Unit *unit) {
    return unit->files.interface_path && unit->interface_state == STEP_RUNNING;
}

// The unit being typed, or NULL.
Unit *unit_current(const Typer *t);
bool unit_current_is_library(const Typer *t);
// Records that the unit being typed uses `address` at run time.
void unit_note_use(Typer *t, const Address *address);
// Records that the unit being typed names `unit`.
void unit_note_mention(Typer *t, Unit *unit);

#endif
