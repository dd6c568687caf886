// defun.h: defunctionalisation.
#ifndef TEACH_DEFUN_H
#define TEACH_DEFUN_H

#include "core/core.h"

// Takes what cps_convert gives. Afterwards every function is at top level and every call is direct.
void defun_convert(Program *p);

#endif
