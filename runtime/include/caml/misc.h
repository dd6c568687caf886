// misc.h: the annotations of OCaml's C interface, and fatal errors.
#ifndef CAML_MISC_H
#define CAML_MISC_H

#include "compatibility.h"
#include "config.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

typedef size_t asize_t;
typedef char char_os;

#define CAMLprim
#define CAMLexport
#define CAMLextern extern
#define CAMLassert(condition) ((void)0)

#if defined(__GNUC__)
#define CAMLnoret __attribute__((noreturn))
#define CAMLunused __attribute__((unused))
#define CAMLweakdef __attribute__((weak))
#define CAMLalign(bytes) __attribute__((aligned(bytes)))
#else
#define CAMLnoret
#define CAMLunused
#define CAMLweakdef
#define CAMLalign(bytes) _Alignas(bytes)
#endif

#define Noreturn CAMLnoret
#define CAMLnoreturn_start
#define CAMLnoreturn_end CAMLnoret
#define CAMLunused_start CAMLunused
#define CAMLunused_end

#if defined(__cplusplus)
#define CAML_BEGIN_DECLARATIONS extern "C" {
#define CAML_END_DECLARATIONS }
#define CAML_STATIC_ASSERT(condition) static_assert(condition, #condition)
#else
#define CAML_BEGIN_DECLARATIONS
#define CAML_END_DECLARATIONS
#define CAML_STATIC_ASSERT(condition) _Static_assert(condition, #condition)
#endif

// Stubs that also serve Windows use these for its wide characters.
#define access_os access
#define chdir_os chdir
#define chmod_os chmod
#define execv_os execv
#define execve_os execve
#define execvp_os execvp
#define fopen_os fopen
#define getcwd_os getcwd
#define mkdir_os mkdir
#define open_os open
#define putenv_os putenv
#define rename_os rename
#define rmdir_os rmdir
#define sscanf_os sscanf
#define stat_os stat
#define strcmp_os strcmp
#define strcpy_os strcpy
#define strlen_os strlen
#define system_os system
#define unlink_os unlink
#define caml_copy_string_of_os caml_copy_string
#define caml_stat_strconcat_os caml_stat_strconcat
#define caml_stat_strdup_os caml_stat_strdup
#define caml_stat_strdup_of_os caml_stat_strdup
#define caml_stat_strdup_to_os caml_stat_strdup

// Each gives whether the result has wrapped round.
Caml_inline int caml_uadd_overflow(uintnat a, uintnat b, uintnat *result) {
    return (*result = a + b) < a;
}

Caml_inline int caml_usub_overflow(uintnat a, uintnat b, uintnat *result) {
    *result = a - b;
    return a < b;
}

Caml_inline int caml_umul_overflow(uintnat a, uintnat b, uintnat *result) {
    *result = a * b;
    return a != 0 && *result / a != b;
}

CAML_BEGIN_DECLARATIONS

// Prints a message as printf would, and aborts.
CAMLnoret void caml_fatal_error(const char *format, ...);

CAML_END_DECLARATIONS

#endif
