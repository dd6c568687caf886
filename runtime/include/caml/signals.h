// signals.h: a program has one thread, so there is no lock to give up around a blocking call.
#ifndef CAML_SIGNALS_H
#define CAML_SIGNALS_H

#include "mlvalues.h"

static inline void caml_enter_blocking_section(void) {}
static inline void caml_leave_blocking_section(void) {}

#endif
