// callback.h: calling OCaml functions from C.
#ifndef CAML_CALLBACK_H
#define CAML_CALLBACK_H

#include "mlvalues.h"

CAML_BEGIN_DECLARATIONS

// An exception passes through these, to the OCaml code that called the stub.
value caml_callback(value function, value a);
value caml_callback2(value function, value a, value b);
value caml_callback3(value function, value a, value b, value c);
value caml_callbackN(value function, int count, value arguments[]);

// These return it, in a form that is not a value until Extract_exception makes it one.
value caml_callback_exn(value function, value a);
value caml_callback2_exn(value function, value a, value b);
value caml_callback3_exn(value function, value a, value b, value c);
value caml_callbackN_exn(value function, int count, value arguments[]);

// Where the value given to Callback.register is kept, or NULL. The address never changes.
const value *caml_named_value(const char *name);

CAML_END_DECLARATIONS

#define Make_exception_result(exception) ((exception) | 2)
#define Is_exception_result(result) (((result)&3) == 2)
#define Extract_exception(result) ((result) & ~(value)3)

#endif
