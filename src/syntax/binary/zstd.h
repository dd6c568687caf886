// zstd.h: the compression that OCaml 5 uses in its files. The system's libzstd is loaded when it is
// needed, so fecho builds and runs without it.
#ifndef SYNTAX_BINARY_ZSTD_H
#define SYNTAX_BINARY_ZSTD_H

#include "base/base.h"

// Fills just `size` bytes. Gives NULL, or else what is wrong.
const char *zstd_decompress(Str compressed, char *bytes, size_t size);

#endif
