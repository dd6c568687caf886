// memory.c: regions of memory. An indexed access may meet any field, as Obj.set_field shows.
#include "back/ssa/memory.h"

enum {
    FIELD_REGIONS = 8, // Tells the fields of most records apart, and lets all regions fit a word.
    FIRST_VALUE_REGION = 0,
    FIRST_FLOAT_REGION = FIELD_REGIONS,
    REGION_BYTES = 1 << 2 * FIELD_REGIONS,
    REGION_GLOBALS = REGION_BYTES << 1,
    REGION_OVERFLOW = REGION_BYTES << 2,
    REGION_ELEMENTS = REGION_BYTES << 3,
    REGION_EXTENTS = REGION_BYTES << 4,
    REGION_ADDRESSES = REGION_BYTES << 5,
};

static Regions field_regions(const Instr *access, unsigned first) {
    if (ssa_index(access)) return (((Regions)1 << FIELD_REGIONS) - 1) << first;
    return (Regions)1 << (first + (uint64_t)access->imm / sizeof(int64_t) % FIELD_REGIONS);
}

Regions ssa_regions_accessed(const Instr *access) {
    switch (access->access.memory) {
    case MEMORY_VALUES: return field_regions(access, FIRST_VALUE_REGION);
    case MEMORY_FLOATS: return field_regions(access, FIRST_FLOAT_REGION);
    case MEMORY_BYTES: return REGION_BYTES;
    case MEMORY_GLOBAL: return REGION_GLOBALS;
    case MEMORY_OVERFLOW: return REGION_OVERFLOW;
    case MEMORY_ELEMENTS: return REGION_ELEMENTS;
    case MEMORY_EXTENT: return REGION_EXTENTS;
    case MEMORY_ADDRESS: return REGION_ADDRESSES;
    case MEMORY_FIXED:
    case MEMORY_COUNT: break;
    }
    return 0;
}

Regions ssa_regions_written(const Proc *proc, const Instr *instr) {
    if (instr->op == OP_STORE && !instr->access.is_initial) return ssa_regions_accessed(instr);
    if (instr->op == OP_RESERVE) return REGION_ADDRESSES;
    if (!ssa_is_call(instr)) return 0;
    Summary callee = ssa_call_summary(proc, instr);
    Regions written = callee.never_writes ? 0 : REGION_REGISTERS - 1;
    if (!callee.never_collects) written |= REGION_ADDRESSES;
    if (instr->op == OP_POLL) written &= ~(Regions)REGION_GLOBALS; // Only `main` sets those.
    return written | (callee.preserved ? 0 : REGION_REGISTERS);
}

Regions *ssa_regions_written_by_loops(const Proc *proc) {
    Regions *written = NEW(proc->arena, Regions, proc->loops.len);
    for (size_t b = 0; b < proc->blocks.len; b++) {
        const Block *block = proc->blocks.at[b];
        for (size_t i = 0; block->loop && i < block->instrs.len; i++)
            written[block->loop->id] |= ssa_regions_written(proc, block->instrs.at[i]);
    }
    for (size_t l = proc->loops.len; l-- > 0;)
        if (proc->loops.at[l]->parent) written[proc->loops.at[l]->parent->id] |= written[l];
    return written;
}
