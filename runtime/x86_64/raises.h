// raises.h: how generated code records where it raised. A site is 32 bits: the number of a file,
// from 1, and then a line. 0 is an unknown site.
//
// `fecho_raise_sites` is two sites in one word. A call to a library function that only raises
// stores its own site in the lower one, which that function shifts into the upper.
#ifndef RUNTIME_X86_64_RAISES_H
#define RUNTIME_X86_64_RAISES_H

enum { SITE_LINE_BITS = 20 };
enum { SITE_OF_CALL = 0, SITE_OF_RAISE = 4 }; // Byte offsets.

#endif
