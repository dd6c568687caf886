// warning.h: the set of warnings, by ocamlopt's numbers, names and letters.
#ifndef BASE_WARNING_H
#define BASE_WARNING_H

#include "base/base.h"

// fecho's own warnings, numbered well clear of OCaml's.
enum {
    WARNING_PHYSICAL_COMPARISON = 100,
    WARNING_MISSING_PRIMITIVE = 101,
    WARNING_LAST = 127,
};

// Which warnings are on, and which are errors.
typedef struct {
    uint64_t on[2], fatal[2];
} WarningState;

WarningState warning_defaults(void);
bool warning_is_on(const WarningState *state, int number);
bool warning_is_fatal(const WarningState *state, int number);
const char *warning_name(int number); // NULL if it has none.

// Applies a list such as "+a-4-32..39@8". If that is malformed, changes nothing and gives false.
bool warning_apply_spec(WarningState *state, Str spec);

#endif
