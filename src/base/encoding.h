// encoding.h: UTF-8, and the other forms in which editors save text.
#ifndef BASE_ENCODING_H
#define BASE_ENCODING_H

#include "base/text.h"

// The length of the valid UTF-8 sequence that starts `bytes`, or 0 if there is none.
size_t utf8_decode(Str bytes, uint32_t *code);
void utf8_encode(Text *out, uint32_t code);

// Gives `bytes` without a byte-order mark and with LF line endings. UTF-16 and UTF-32 become UTF-8;
// other bytes stay as they are, as in OCaml. Returns NULL, or else what is wrong with the file.
const char *encoding_normalise(Arena *a, Str bytes, Str *text);

#endif
