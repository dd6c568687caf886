// bug.c: the way out when the compiler finds a fault in itself.
#include "base/base.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { EXIT_INTERNAL_ERROR = 70 }; // EX_SOFTWARE, so that tests never take it for a refusal.

_Noreturn void diag_bug(const char *fmt, ...) {
    va_list args;
    va_start(args, fmt);
    fputs("fecho: internal error: ", stderr);
    vfprintf(stderr, fmt, args);
    fputs("\nThis is a bug in fecho, not in your program.\n", stderr);
    va_end(args);
    exit(EXIT_INTERNAL_ERROR);
}
