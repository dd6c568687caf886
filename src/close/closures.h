// closures.h: closure conversion, which makes an expanded program closed (see core.h).
#ifndef CLOSE_CLOSURES_H
#define CLOSE_CLOSURES_H

#include "core/core.h"

void closures_convert(Program *p);

#endif
