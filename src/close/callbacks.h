// callbacks.h: gives the runtime what C stubs need in order to raise and to call back.
#ifndef CLOSE_CALLBACKS_H
#define CLOSE_CALLBACKS_H

#include "core/core.h"

// Changes only a program that calls a stub. Runs before closure conversion.
void callbacks_install(Program *p);

#endif
