// uncps.h: from continuation-passing style back to direct style.
#ifndef TEACH_UNCPS_H
#define TEACH_UNCPS_H

#include "core/core.h"

// Takes what cps_convert gives. Afterwards calls return, and no continuation is left.
void uncps_convert(Program *p);

#endif
