// literal_print.h: values as OCaml's toplevel writes them.
#ifndef BASE_LITERAL_PRINT_H
#define BASE_LITERAL_PRINT_H

#include "base/text.h"

void literal_print_float(Text *out, double number); // With as many digits as it takes to read back.
void literal_print_char(Text *out, unsigned char c);
void literal_print_string(Text *out, Str bytes); // Unlike text_quote, leaves UTF-8 readable.

#endif
