// printer.h: what the parts of Core's printer share.
#ifndef CORE_PRINT_PRINTER_H
#define CORE_PRINT_PRINTER_H

#include "core/print/print.h"

typedef struct {
    const char *name; // Once it has been shown.
    const Expr *node; // The primitive that binds it, if any.
    uint32_t uses;
    bool is_folded;     // Its primitive is shown at its one use.
    bool is_in_pattern; // Its load is shown as a variable of a pattern.
    bool is_global;     // It is shown as the global that it is stored in at once.
    // Of its last use, while its block is being planned.
    uint32_t block, effects_after, depth;
} ShownVar;

typedef struct {
    const char *name; // NULL for the outermost handler, which is not shown.
    Var forwards_to;  // It is shown as this continuation.
    bool is_handler, is_shown;
} ShownLabel;

typedef struct {
    Symbol name, stem;
    uint64_t next_suffix; // Of the stem, before this name was taken.
} TakenName;

typedef struct {
    const Program *p;
    PrintOptions options;
    Arena *arena;
    Text *out;
    ShownVar *vars;
    ShownLabel *labels;
    const char **globals;
    Map is_taken, next_suffixes; // By symbol.
    VEC(TakenName) scope;
    VarVec statics; // The user's mutable static blocks that have been mentioned.
    uint32_t block_count;
} Printer;

static inline void put(Printer *pr, const char *text) { text_puts(pr->out, text); }

// ---- print_names.c: no name hides another, and none depends on an id.

const char *print_fresh_name(Printer *pr, const char *stem); // Taken until its scope is left.
void print_leave_scope(Printer *pr, size_t mark);            // `mark` was scope.len.
const char *print_bind(Printer *pr, Var v, const char *default_stem);
const char *print_name(Printer *pr, Var v);
const char *print_global_name(Printer *pr, int64_t global);

// ---- print_value.c

void print_operand(Printer *pr, Var v);
void print_operands(Printer *pr, VarVec vars, size_t first, size_t end);
void print_static(Printer *pr, Var v); // Its contents, even if it has a name.
void print_prim(Printer *pr, const Expr *e);

// ---- print_arms.c

typedef struct {
    const char *pattern;            // NULL if `constructor` gives it.
    const Constructor *constructor; // Its arguments start at `first_field`.
    size_t first_field;
    Expr *body;
} Arm;

// A switch, or the nest of them that tells the constructors of a type apart.
typedef struct {
    Var subject;
    VEC(Arm) arms; // Empty for an `if`.
    bool is_numbered;
} Arms;

Arms print_find_arms(Printer *pr, const Expr *e);
void print_pattern(Printer *pr, Var subject, const Arm *arm);

// ---- print_storage.c

// A comment on where the variables of a closed function live. Its body must have been printed.
void print_storage(Printer *pr, const Fun *fun);

// ---- print_lines.c

void print_new_line(Printer *pr, size_t indent);
// If just one line was started since `start`, and it fits, moves it to the end of the one before.
bool print_pull_up(Printer *pr, size_t start);
void print_wrapped(Text *out, const Text *lines);

#endif
