// base.h: what every file of the compiler needs.
#ifndef BASE_BASE_H
#define BASE_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define PRINTF_LIKE(format_at, args_at) __attribute__((format(printf, format_at, args_at)))
#else
#define PRINTF_LIKE(format_at, args_at)
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

// Bytes that someone else owns. They may hold NUL.
typedef struct {
    const char *at;
    size_t len;
} Str;

// Ends the work of the realm with a fault of the compiler itself, never of the user's program.
_Noreturn void diag_bug(const char *fmt, ...) PRINTF_LIKE(1, 2);

#endif
