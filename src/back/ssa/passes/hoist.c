// hoist.c: moves what a loop computes the same on every turn to just before it.
//
// A load may depend on a test, so it moves only if the first turn is sure to reach it, or if it
// cannot fail. A check moves only past what has no effect. Nothing leaves a loop whose every turn
// makes a call, as it would only be spilled.
#include "back/ssa/memory.h"
#include "back/ssa/passes/passes.h"

enum {
    // In a larger loop, what runs only on some turns is not worth a register on all of them.
    SMALL_LOOP_BLOCKS = 16,
    // Further out nothing is hot, and a deep nest would take quadratic time.
    DEEPEST_LEVELS = 4,
};

typedef struct {
    Proc *proc;
    const Loop *loop;
    Block *preheader;
    Regions written;
    Map touched; // By value: a block in which something is loaded through it.

    // Of the first turn, up to the current instruction.
    bool is_sure;           // No branch or call can have led elsewhere.
    bool has_effects;       // Or a check that stays, other than of bounds.
    bool has_own_check;     // One that stays.
    InstrVec bounds_checks; // Those that were hoisted.
} Hoister;

static bool is_invariant(const Hoister *h, const Instr *instr) {
    for (size_t i = 0; i < instr->args.len; i++)
        if (cfg_in_loop(h->loop, instr->args.at[i]->block)) return false;
    return true;
}

// Of the length in a bounds check, which is either a constant or made from one block's header.
static bool is_length_of(const Hoister *h, const Instr *length, const Instr *block) {
    if (length->op == OP_INT && block->op == OP_STATIC) {
        const Const *data = core_constant(h->proc->whole->program, (Var){(uint32_t)block->imm});
        size_t items = data->kind == CONST_STRING ? data->bytes.len : data->fields.len;
        return length->imm >> 1 <= (int64_t)items;
    }
    while (length->op >= OP_ADD && length->op <= OP_SAR) length = length->args.at[0];
    return length->op == OP_LOAD && !ssa_index(length) && length->imm < 0 &&
           ssa_base(length) == block;
}

// Whether a hoisted check has put the load's own index within the load's own block. A wide load
// from a string needs two checks, so one is not enough for it.
static bool is_checked(const Hoister *h, const Instr *load) {
    const Instr *index = ssa_index(load);
    if (load->access.memory == MEMORY_BYTES) {
        if (load->access.bytes > 1 || index->op != OP_UNTAG) return false;
        index = index->args.at[0];
    }
    for (size_t i = 0; i < h->bounds_checks.len; i++) {
        const Instr *check = h->bounds_checks.at[i];
        if (check->cond != COND_BELOW && check->cond != COND_ABOVE) continue;
        size_t index_side = check->cond == COND_ABOVE;
        if (check->args.at[index_side] == index &&
            is_length_of(h, check->args.at[1 - index_side], ssa_base(load)))
            return true;
    }
    return false;
}

// A check that stays may be all that keeps an index within bounds, or a dummy from being opened.
static bool can_load_early(const Hoister *h, const Instr *load) {
    if (ssa_regions_accessed(load) & h->written) return false;
    if (ssa_base(load)->op == OP_GLOBAL) return true;
    const Instr *index = ssa_index(load);
    if (h->is_sure && !h->has_own_check) return true;
    if (index && load->access.memory != MEMORY_FIXED) return h->is_sure && is_checked(h, load);
    if (h->is_sure && h->proc->whole->program->shapes.dummies == DUMMIES_NONE) return true;
    // Every block has a header.
    const Block *touched = map_get(&h->touched, ssa_base(load)->id).pointer;
    return !index && load->imm < 0 && touched && cfg_dominates(touched, h->preheader);
}

static bool is_bounds_check(const Hoister *h, const Instr *instr) {
    return instr->op == OP_CHECK && instr->imm == h->proc->whole->program->bounds_error.id;
}

static bool can_hoist(const Hoister *h, const Instr *instr) {
    if (!is_invariant(h, instr)) return false;
    if (instr->op == OP_LOAD) return can_load_early(h, instr);
    bool comes_first = h->is_sure && !h->has_effects;
    // Two bounds checks raise the same exception, so either may come first.
    if (instr->op == OP_CHECK)
        return comes_first && (!h->has_own_check || is_bounds_check(h, instr));
    // A division can trap, unless the check of its divisor went first.
    if (instr->op == OP_DIV || instr->op == OP_MOD)
        return (comes_first && !h->has_own_check) ||
               (instr->args.at[1]->op == OP_INT && instr->args.at[1]->imm > 0);
    return ssa_is(instr, IS_PURE);
}

static void note_staying(Hoister *h, const Instr *instr) {
    if (instr->op == OP_CHECK) h->has_own_check = true;
    if (instr->op == OP_CHECK && !is_bounds_check(h, instr)) h->has_effects = true;
    if (instr->op == OP_STORE && !instr->access.is_initial) h->has_effects = true;
    // What passes a poll only makes it seem that the signal came later.
    if (ssa_is_call(instr) && instr->op != OP_POLL) h->is_sure = false;
}

static bool hoist_from(Hoister *h, Block *block) {
    uint32_t kept = 0;
    for (size_t i = 0; i < block->instrs.len; i++) {
        Instr *instr = block->instrs.at[i];
        if (!can_hoist(h, instr)) {
            note_staying(h, instr);
            block->instrs.at[kept++] = instr;
            continue;
        }
        if (is_bounds_check(h, instr)) VEC_PUSH(h->proc->arena, &h->bounds_checks, instr);
        ssa_insert_before_exit(h->proc, h->preheader, instr);
    }
    bool changed = kept < block->instrs.len;
    block->instrs.len = kept;
    return changed;
}

static bool runs_every_turn(const Loop *loop, const Block *block) {
    BlockVec preds = loop->header->preds;
    for (size_t p = 0; p < preds.len; p++)
        if (cfg_in_loop(loop, preds.at[p]) && !cfg_dominates(block, preds.at[p])) return false;
    return true;
}

static bool calls_every_turn(const Hoister *h) {
    for (uint32_t b = h->loop->header->id; b < h->loop->end && h->written & REGION_REGISTERS; b++) {
        const Block *block = h->proc->blocks.at[b];
        Regions written = 0;
        for (size_t i = 0; i < block->instrs.len; i++)
            written |= ssa_regions_written(h->proc, block->instrs.at[i]);
        if (written & REGION_REGISTERS && runs_every_turn(h->loop, block)) return true;
    }
    return false;
}

// Blocks of inner loops have given up what they can to their preheaders already.
static bool hoist_from_loop(Hoister *h) {
    const Loop *loop = h->loop;
    bool is_small =
        loop->end - loop->header->id <= SMALL_LOOP_BLOCKS && !(h->written & REGION_REGISTERS);
    bool changed = false;
    for (uint32_t b = loop->header->id; b < loop->end; b++) {
        Block *block = h->proc->blocks.at[b];
        h->is_sure = block == loop->header;
        if (block->loop != loop || block->is_cold) continue;
        if (is_small || runs_every_turn(loop, block)) changed |= hoist_from(h, block);
    }
    return changed;
}

static Map find_touched(const Proc *proc) {
    Map touched = {0};
    for (size_t b = proc->blocks.len; b-- > 0;) {
        Block *block = proc->blocks.at[b];
        for (size_t i = 0; i < block->instrs.len; i++)
            if (block->instrs.at[i]->op == OP_LOAD)
                map_slot(proc->arena, &touched, ssa_base(block->instrs.at[i])->id)->pointer = block;
    }
    return touched;
}

bool ssa_hoist_invariants(Proc *proc) {
    if (proc->loops.len == 0) return false;
    const Regions *written = ssa_regions_written_by_loops(proc);
    Map touched = find_touched(proc);
    uint32_t *levels = NEW(proc->arena, uint32_t, proc->loops.len); // Of loops within each.
    bool changed = false;
    for (size_t l = proc->loops.len; l-- > 0;) {
        const Loop *loop = proc->loops.at[l];
        if (loop->parent) levels[loop->parent->id] = MAX(levels[loop->parent->id], levels[l] + 1);
        Hoister h = {.proc = proc,
                     .loop = loop,
                     .preheader = cfg_preheader(loop),
                     .written = written[l],
                     .touched = touched};
        if (levels[l] < DEEPEST_LEVELS && h.preheader && !calls_every_turn(&h))
            changed |= hoist_from_loop(&h);
    }
    return changed;
}
