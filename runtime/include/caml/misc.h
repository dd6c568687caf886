// misc.h: the integer types and the annotations of OCaml's C interface.
#ifndef CAML_MISC_H
#define CAML_MISC_H

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef intptr_t intnat;
typedef uintptr_t uintnat;
typedef size_t asize_t;

#define CAMLprim
#define CAMLexport
#define CAMLextern extern
#define CAMLassert(condition) ((void)0)

#if defined(__GNUC__)
#define CAMLnoret __attribute__((noreturn))
#define CAMLunused __attribute__((unused))
#else
#define CAMLnoret
#define CAMLunused
#endif

#if defined(__cplusplus)
#define CAML_BEGIN_DECLARATIONS extern "C" {
#define CAML_END_DECLARATIONS }
#else
#define CAML_BEGIN_DECLARATIONS
#define CAML_END_DECLARATIONS
#endif

#endif
