// fail.h: raising OCaml exceptions from C.
#ifndef CAML_FAIL_H
#define CAML_FAIL_H

#include "mlvalues.h"

CAML_BEGIN_DECLARATIONS

CAMLnoret void caml_raise(value exception);
CAMLnoret void caml_raise_constant(value constructor);
CAMLnoret void caml_raise_with_arg(value constructor, value argument);
CAMLnoret void caml_raise_with_args(value constructor, int count, value arguments[]);
CAMLnoret void caml_raise_with_string(value constructor, const char *message);

CAMLnoret void caml_failwith(const char *message);
CAMLnoret void caml_failwith_value(value message);
CAMLnoret void caml_invalid_argument(const char *message);
CAMLnoret void caml_invalid_argument_value(value message);
CAMLnoret void caml_raise_sys_error(value message);
CAMLnoret void caml_array_bound_error(void);
CAMLnoret void caml_raise_end_of_file(void);
CAMLnoret void caml_raise_not_found(void);
CAMLnoret void caml_raise_out_of_memory(void);
CAMLnoret void caml_raise_stack_overflow(void);
CAMLnoret void caml_raise_sys_blocked_io(void);
CAMLnoret void caml_raise_zero_divide(void);

CAML_END_DECLARATIONS

#endif
