// md5.h: the digest of RFC 1321, by which OCaml's files name their sources.
#ifndef EXEC_FORMATS_MD5_H
#define EXEC_FORMATS_MD5_H

#include "base/arena.h"

enum { MD5_BYTES = 16 };

Str md5_of(Arena *a, Str bytes);
const char *md5_in_hex(Arena *a, Str bytes);

#endif
