// config.h: the integer types of the interface, and the sizes that it promises.
#ifndef CAML_CONFIG_H
#define CAML_CONFIG_H

#include "m.h"
#include "s.h"

#include <stddef.h>
#include <stdint.h>

typedef intptr_t intnat;
typedef uintptr_t uintnat;

#define ARCH_INT32_TYPE int32_t
#define ARCH_UINT32_TYPE uint32_t
#define ARCH_INT64_TYPE int64_t
#define ARCH_UINT64_TYPE uint64_t
#define ARCH_INT32_PRINTF_FORMAT ""
#define ARCH_SIZET_PRINTF_FORMAT "z"
#define ARCH_INTNAT_PRINTF_FORMAT "t"
#if SIZEOF_LONG == 8 && !defined(__APPLE__)
#define ARCH_INT64_PRINTF_FORMAT "l"
#else
#define ARCH_INT64_PRINTF_FORMAT "ll"
#endif
#define ARCH_FLOAT_ENDIANNESS 0x01234567
#define INT64_LITERAL(digits) INT64_C(digits)

#define Caml_inline static inline

#define Page_log 12
#define Page_size (1 << Page_log)
#define Max_young_wosize 256
#define Max_young_whsize (Max_young_wosize + 1)

#endif
