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

// These return it; see Is_exception_result.
value caml_callback_exn(value function, value a);
value caml_callback2_exn(value function, value a, value b);
value caml_callback3_exn(value function, value a, value b, value c);
value caml_callbackN_exn(value function, int count, value arguments[]);

// Where the value given to Callback.register is kept, or NULL. The address never changes.
const value *caml_named_value(const char *name);

typedef void (*caml_named_action)(const value *held, char *name);
void caml_iterate_named_values(caml_named_action action);

// For a program whose `main` is in C. The first runs the OCaml modules' top-level code, and the
// second what they gave to `at_exit`. An uncaught exception ends the program, in every variant.
void caml_startup(char_os **argv);
void caml_shutdown(void);
value caml_startup_exn(char_os **argv);
void caml_startup_pooled(char_os **argv);
value caml_startup_pooled_exn(char_os **argv);
void caml_main(char_os **argv);

CAML_END_DECLARATIONS

#define caml_callback_res(...) caml_result_of_encoded(caml_callback_exn(__VA_ARGS__))
#define caml_callback2_res(...) caml_result_of_encoded(caml_callback2_exn(__VA_ARGS__))
#define caml_callback3_res(...) caml_result_of_encoded(caml_callback3_exn(__VA_ARGS__))
#define caml_callbackN_res(...) caml_result_of_encoded(caml_callbackN_exn(__VA_ARGS__))

#endif
