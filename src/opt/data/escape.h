// escape.h: finds the blocks and closures of a closed program that can live in a frame.
#ifndef OPT_DATA_ESCAPE_H
#define OPT_DATA_ESCAPE_H

#include "core/core.h"

// Sets `on_stack`, which a back end is free to ignore.
void escape_analyse(Program *p);

#endif
