// sys.h: errors of the system.
#ifndef CAML_SYS_H
#define CAML_SYS_H

#include "mlvalues.h"

#define NO_ARG Val_int(0)

CAML_BEGIN_DECLARATIONS

// Raises Sys_error for errno, with a path in front unless that is NO_ARG.
CAMLnoret void caml_sys_error(value path);

// Likewise, but Sys_blocked_io if the call would have blocked.
CAMLnoret void caml_sys_io_error(value path);

double caml_sys_time_unboxed(value unit);

CAML_END_DECLARATIONS

#endif
