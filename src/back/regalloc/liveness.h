// liveness.h: which values are live where, and how soon each is next used.
#ifndef BACK_REGALLOC_LIVENESS_H
#define BACK_REGALLOC_LIVENESS_H

#include "back/ssa/cfg.h"
#include "back/ssa/isa.h"

// A distance counts instructions along the shortest path to a use. A call that leaves no register
// of the value's bank counts for more, and leaving a loop or going to a cold block for more still.
// Each outweighs any likely number of the one before, so that a distance ranks a use first by the
// exits on the way to it, then by the calls, and then by the instructions.
enum { CALL_DISTANCE = 1 << 10, EXIT_DISTANCE = 1 << 20 };

typedef struct {
    Instr *value;
    int64_t distance;
} LiveValue;
typedef VEC(LiveValue) LiveVec;

// Of a loop's blocks that are not cold.
typedef struct {
    RegisterSet clobbers;
    uint32_t pressure[BANK_COUNT]; // The most values that are live at once.
} LoopDemand;

#define NEVER_USED INT64_MIN

typedef struct {
    const Proc *proc;
    RegisterSet allocatable[BANK_COUNT];
    LiveVec *live_in;     // By block; its parameters are included.
    RegisterSet *crossed; // By value: what is clobbered while it lives, where some register is not.
    LoopDemand *loops;

    // The state of a backward walk through one block. Its clocks run backwards too, so the value
    // with the greater `urgency` is needed sooner.
    int64_t clock[BANK_COUNT];
    int64_t *urgency; // By value, or NEVER_USED.
    InstrVec live;
    uint32_t *live_position; // By value.
    uint32_t live_count[BANK_COUNT];
} Liveness;

Liveness *liveness_analyse(const Proc *proc);

// Starts a walk after the block's exit; each step moves to just before `instr`.
void liveness_start(Liveness *l, const Block *block);
void liveness_step(Liveness *l, Instr *instr);

// Gives each operand the register that a convention fixes for it, or NO_REGISTER. False if
// the instruction follows no convention.
bool convention_registers(const Proc *proc, const Instr *instr, Register *registers);

// Every register that an instruction destroys, those of its arguments included.
RegisterSet instr_clobbers(const Proc *proc, const Instr *instr);

#endif
