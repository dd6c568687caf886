// print.h: Core as text, one node a line.
#ifndef CORE_PRINT_H
#define CORE_PRINT_H

#include "core/core.h"

// Leaves out the library's code unless `with_library`.
void core_print(Text *out, const Program *p, bool with_library);

#endif
