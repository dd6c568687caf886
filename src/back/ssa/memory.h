// memory.h: which loads an instruction can disturb.
#ifndef BACK_SSA_MEMORY_H
#define BACK_SSA_MEMORY_H

#include "back/ssa/isa.h"

// Memory is divided by what it holds, and fields further by their positions. One more region stands
// for the registers, which a call destroys: past one, a cheap value is better made again than kept.
typedef uint32_t Regions;
enum { REGION_COUNT = 23, REGION_REGISTERS = 1 << (REGION_COUNT - 1) };

Regions ssa_regions_accessed(const Instr *access); // Of a load or a store.
Regions ssa_regions_written(const Proc *proc, const Instr *instr);

// What each loop writes, by its id. Needs cfg_analyse.
Regions *ssa_regions_written_by_loops(const Proc *proc);

#endif
