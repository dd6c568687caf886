// domain_state.h: what the macros of the other headers reach. Each field lies where OCaml 4.13 has
// it.
#ifndef CAML_DOMAIN_STATE_H
#define CAML_DOMAIN_STATE_H

#include "misc.h"

struct caml__roots_block; // NOLINT(bugprone-reserved-identifier): OCaml's name.

typedef struct {
    void *unused_0[4];
    void *young_start, *young_end;
    void *unused_1[30];
    struct caml__roots_block *local_roots;
} caml_domain_state;

#define Caml_state_field(field) (Caml_state->field)

CAML_BEGIN_DECLARATIONS

extern caml_domain_state *const Caml_state; // NOLINT(*-avoid-non-const-global-variables)

CAML_END_DECLARATIONS

#endif
