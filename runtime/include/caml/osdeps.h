// osdeps.h: what differs between Unix and Windows, which is no host of ours.
#ifndef CAML_OSDEPS_H
#define CAML_OSDEPS_H

#include "memory.h"

CAML_BEGIN_DECLARATIONS

// NULL in a program that runs with more rights than its user's.
char_os *caml_secure_getenv(const char_os *name);

// For caml_stat_free.
char_os *caml_executable_name(void);

CAML_END_DECLARATIONS

#endif
