// tables.h: which method tables a program has, and what they hold.
#ifndef OPT_OBJECTS_TABLES_H
#define OPT_OBJECTS_TABLES_H

#include "core/core.h"

// Field 0 of a static table numbers its class, from 1; that of any other is 0. Code tests the
// number and not the address, since Marshal copies tables.
enum { TABLE_CLASS_FIELD, TABLE_FIRST_METHOD };

// The SET_METHOD nodes of the program.
typedef struct {
    ExprVec *by_name;
    ExprVec *by_table; // By its variable.
} Entries;

static inline Var entry_table(const Expr *entry) { return entry->operands.at[0]; }
static inline Var entry_function(const Expr *entry) { return entry->operands.at[1]; }

Entries tables_entries(Arena *a, const Program *p, ExprVec nodes);

// Makes a constant of each table that is made only once.
void tables_make_static(Program *p);

// Removes each method that no live code calls by name, or whose class has no live constructor,
// with whatever only it needed. This is rapid type analysis (Bacon and Sweeney 1996).
void tables_drop_unused(Program *p);

// The nodes of `main` that are in no loop and no function, each before those in its scope.
ExprVec nodes_run_once(Arena *a, const Program *p);

// Whether two small functions are copies of one source that do the same.
bool functions_are_alike(Program *p, const Fun *a, const Fun *b);

#endif
