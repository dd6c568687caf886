// gc.h: a header's colour. The collector keeps its marks elsewhere: only static data is black.
#ifndef CAML_GC_H
#define CAML_GC_H

#include "mlvalues.h"

#define Caml_white (0 << 8)
#define Caml_gray (1 << 8)
#define Caml_blue (2 << 8)
#define Caml_black (3 << 8)

#define Color_hd(header) ((color_t)((header)&Caml_black))
#define Color_val(v) Color_hd(Hd_val(v))
#define Make_header(size, tag, colour) ((header_t)(size) << 10 | (colour) | (tag_t)(tag))

#endif
