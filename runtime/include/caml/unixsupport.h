// unixsupport.h: for stubs that extend the Unix module. Each function has its name of OCaml 5 and,
// in the macros, that of OCaml 4.
#ifndef CAML_UNIXSUPPORT_H
#define CAML_UNIXSUPPORT_H

#include "mlvalues.h"

#include <unistd.h>

#define Nothing ((value)0)
#define UNIX_BUFFER_SIZE 65536
#define DIR_Val(v) (*(DIR **)Op_val(v))
#define EXECV_CAST

#define unix_error caml_unix_error
#define uerror caml_uerror
#define unix_error_of_code caml_unix_error_of_code
#define code_of_unix_error caml_unix_code_of_unix_error
#define cstringvect caml_unix_cstringvect
#define cstringvect_free caml_unix_cstringvect_free
#define unix_cloexec_default caml_unix_cloexec_default
#define unix_cloexec_p caml_unix_cloexec_p
#define unix_set_cloexec caml_unix_set_cloexec
#define unix_clear_cloexec caml_unix_clear_cloexec

CAML_BEGIN_DECLARATIONS

// Raises Unix_error. `argument` is a string, or Nothing. The second takes the code from errno.
CAMLnoret void caml_unix_error(int code, const char *function, value argument);
CAMLnoret void caml_uerror(const char *function, value argument);

// Between errno's numbers and Unix.error.
value caml_unix_error_of_code(int code);
int caml_unix_code_of_unix_error(value error);

// Raises ENOENT if the path holds a zero byte.
void caml_unix_check_path(value path, const char *function);

// Copies an array of strings to one of C's, which ends in NULL.
char **caml_unix_cstringvect(value strings, const char *function);
void caml_unix_cstringvect_free(char **strings);

// What an optional argument `?cloexec` means.
extern int caml_unix_cloexec_default; // NOLINT(*-avoid-non-const-global-variables)
int caml_unix_cloexec_p(value option);

void caml_unix_set_cloexec(int fd, const char *function, value argument);
void caml_unix_clear_cloexec(int fd, const char *function, value argument);

CAML_END_DECLARATIONS

#endif
