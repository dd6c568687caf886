// printexc.h: exceptions as text.
#ifndef CAML_PRINTEXC_H
#define CAML_PRINTEXC_H

#include "mlvalues.h"

CAML_BEGIN_DECLARATIONS

// As Printexc.to_string_default, in memory for caml_stat_free.
char *caml_format_exception(value exception);

// Reports it, and exits with status 2.
CAMLnoret void caml_fatal_uncaught_exception(value exception);

CAML_END_DECLARATIONS

#endif
