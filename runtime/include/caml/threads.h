// threads.h: OCaml code runs on one thread, and no other may use this interface.
#ifndef CAML_THREADS_H
#define CAML_THREADS_H

#include "signals.h"

#define caml_release_runtime_system caml_enter_blocking_section
#define caml_acquire_runtime_system caml_leave_blocking_section

CAML_BEGIN_DECLARATIONS

// Each gives 0, for failure.
int caml_c_thread_register(void);
int caml_c_thread_unregister(void);

CAML_END_DECLARATIONS

#endif
