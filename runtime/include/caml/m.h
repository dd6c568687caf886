// m.h: the machine. Values and integers have their 64-bit sizes on every host.
#ifndef CAML_M_H
#define CAML_M_H

#define ARCH_SIXTYFOUR 1
#define SIZEOF_SHORT __SIZEOF_SHORT__
#define SIZEOF_INT __SIZEOF_INT__
#define SIZEOF_LONG __SIZEOF_LONG__
#define SIZEOF_LONGLONG __SIZEOF_LONG_LONG__
#define SIZEOF_PTR __SIZEOF_POINTER__
#define CAML_SAFE_STRING 1
#define FLAT_FLOAT_ARRAY 1

#endif
