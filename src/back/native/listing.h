// listing.h: prints a closed program as the SSA that a processor's back end starts from.
#ifndef BACK_NATIVE_LISTING_H
#define BACK_NATIVE_LISTING_H

#include "back/emission.h"
#include "back/ssa/isa.h"

void ssa_list_program(const Program *p, const Isa *isa, Emission *emission);

#endif
