// system.c: <caml/sys.h>, <caml/osdeps.h>, fatal errors, and the numbers of signals.
#include "runtime/stubs/stubs.h"

#include "runtime/include/caml/osdeps.h"
#include "runtime/include/caml/sys.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

void caml_sys_error(value path) {
    CAMLparam1(path);
    int error = errno;
    caml_process_pending_actions();
    if (path == NO_ARG) caml_raise_sys_error(caml_copy_string(strerror(error)));
    caml_raise_sys_error(caml_alloc_sprintf("%s: %s", value_bytes(path), strerror(error)));
}

void caml_sys_io_error(value path) {
    if (errno == EAGAIN) caml_raise_sys_blocked_io();
    caml_sys_error(path);
}

double caml_sys_time_unboxed(value unit) { return fecho_cpu_time(unit); }

char_os *caml_secure_getenv(const char_os *name) {
#if !defined(__wasi__)
    if (getuid() != geteuid() || getgid() != getegid()) return NULL;
#endif
    return getenv(name);
}

char_os *caml_executable_name(void) {
    return caml_stat_strdup(value_bytes(fecho_executable_name(VALUE_UNIT)));
}

void caml_fatal_error(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("Fatal error: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    abort();
}

int caml_convert_signal_number(int number) {
    int converted = (int)value_to_int(fecho_signal_number(value_of_int(number)));
    return converted ? converted : number;
}

int caml_rev_convert_signal_number(int number) {
    return (int)value_to_int(fecho_signal_portable_number(value_of_int(number)));
}
