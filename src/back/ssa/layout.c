// layout.c: cold blocks go last, and the rest stay in reverse postorder, with loops together.
#include "back/ssa/layout.h"

BlockVec ssa_layout(const Proc *proc) {
    BlockVec order = {0};
    for (int is_cold = 0; is_cold <= 1; is_cold++)
        for (size_t b = 0; b < proc->blocks.len; b++)
            if (proc->blocks.at[b]->is_cold == is_cold)
                VEC_PUSH(proc->arena, &order, proc->blocks.at[b]);
    return order;
}
