// duplicate.c: a block is first closed, so that its values leave it only as arguments, and is then
// simply copied. Every use outside the block is under exactly one of its children in the dominator
// tree, so closing gives each child a parameter for each value. ssa_tidy removes the needless ones.
#include "back/ssa/passes/duplicate.h"

typedef struct {
    bool is_chosen;
    BlockVec children; // In the dominator tree, in its order.
    InstrVec values;
} Original;

typedef struct {
    Proc *proc;
    Original *targets;        // By block.
    uint32_t *first_param;    // By block: where a child's new parameters start.
    uint32_t *value_position; // By value: its position in its block's `values`.
    uint32_t old_instr_count;
} Duplicator;

bool ssa_can_duplicate(const Block *block, size_t most_instrs) {
    if (block->instrs.len > most_instrs || block->id == 0) return false;
    for (size_t i = 0; i < block->instrs.len; i++)
        if (ssa_is_call(block->instrs.at[i]) && block->instrs.at[i]->op != OP_POLL) return false;
    return ssa_is(ssa_exit(block), IS_EXIT) && ssa_exit(block)->op != OP_SWITCH;
}

// Closing

static void add_values(Duplicator *d, Original *target, InstrVec instrs) {
    for (size_t i = 0; i < instrs.len; i++) {
        if (instrs.at[i]->kind == KIND_NONE) continue;
        d->value_position[instrs.at[i]->id] = target->values.len;
        VEC_PUSH(d->proc->arena, &target->values, instrs.at[i]);
    }
}

static void add_params(Duplicator *d, Block *child) {
    Original *target = &d->targets[child->dominator->id];
    VEC_PUSH(d->proc->arena, &target->children, child);
    d->first_param[child->id] = child->params.len;
    for (size_t i = 0; i < target->values.len; i++)
        ssa_param(d->proc, child, target->values.at[i]->kind)->name = target->values.at[i]->name;
}

// What `value` is called in `user`.
static Instr *name_in(const Duplicator *d, Instr *value, const Block *user) {
    if (!value->block || value->block == user || value->id >= d->old_instr_count) return value;
    const Original *target = &d->targets[value->block->id];
    if (!target->is_chosen) return value;
    Block *const *child = target->children.at;
    while (!cfg_dominates(*child, user)) child++;
    return (*child)->params.at[d->first_param[(*child)->id] + d->value_position[value->id]];
}

// A branch cannot pass arguments, so it gets a block on each edge that does.
static void pass_values(Duplicator *d, Block *child) {
    Block *parent = child->dominator;
    InstrVec values = d->targets[parent->id].values;
    for (size_t p = 0; p < child->preds.len; p++) {
        Block *pred = child->preds.at[p];
        if (ssa_exit(pred)->op == OP_JUMP) {
            for (size_t i = 0; i < values.len; i++)
                VEC_PUSH(d->proc->arena, &ssa_exit(pred)->args, name_in(d, values.at[i], pred));
            continue;
        }
        Block *edge = ssa_block(d->proc);
        ssa_append_jump(d->proc, edge, child, ssa_args(values));
        pred->succs.at[pred->succs.at[0] != child] = edge;
    }
}

static bool is_child(const Duplicator *d, const Block *block) {
    return block->dominator && d->targets[block->dominator->id].is_chosen;
}

static void close_targets(Duplicator *d) {
    size_t count = d->proc->blocks.len;
    for (size_t b = 0; b < count; b++) {
        Block *block = d->proc->blocks.at[b];
        if (is_child(d, block)) add_params(d, block);
        if (!d->targets[b].is_chosen) continue;
        add_values(d, &d->targets[b], block->params);
        add_values(d, &d->targets[b], block->instrs);
    }
    for (size_t b = 0; b < count; b++) {
        const Block *block = d->proc->blocks.at[b];
        for (size_t i = 0; i < block->instrs.len; i++) {
            InstrVec args = block->instrs.at[i]->args;
            for (size_t k = 0; k < args.len; k++) args.at[k] = name_in(d, args.at[k], block);
        }
    }
    for (size_t b = 0; b < count; b++)
        if (is_child(d, d->proc->blocks.at[b])) pass_values(d, d->proc->blocks.at[b]);
}

// Copying

static void copy_instrs(Duplicator *d, const Block *from, Block *to, const Block *target,
                        Instr **copies) {
    for (size_t i = 0; i < from->instrs.len; i++) {
        const Instr *instr = from->instrs.at[i];
        Instr *copy = ssa_append(d->proc, to, ssa_clone(d->proc, instr));
        for (size_t k = 0; k < copy->args.len; k++)
            if (copy->args.at[k]->block == target)
                copy->args.at[k] = copies[d->value_position[copy->args.at[k]->id]];
        if (instr->kind != KIND_NONE) copies[d->value_position[instr->id]] = copy;
    }
    for (size_t s = 0; s < from->succs.len; s++)
        VEC_PUSH(d->proc->arena, &to->succs, from->succs.at[s]);
}

static void copy_target(Duplicator *d, Block *source) {
    const Block *target = VEC_POP(&source->succs);
    InstrVec args = VEC_POP(&source->instrs)->args;
    Instr **copies = NEW(d->proc->arena, Instr *, d->targets[target->id].values.len);
    for (size_t i = 0; i < args.len; i++) copies[i] = args.at[i];
    copy_instrs(d, target, source, target, copies);
    for (size_t s = 0; s < source->succs.len && ssa_exit(source)->op == OP_BRANCH; s++) {
        source->succs.at[s] = ssa_block(d->proc);
        copy_instrs(d, target->succs.at[s], source->succs.at[s], target, copies);
    }
}

bool ssa_duplicate_targets(Proc *proc, BlockVec sources) {
    if (sources.len == 0) return false;
    Duplicator d = {.proc = proc,
                    .targets = NEW(proc->arena, Original, proc->blocks.len),
                    .first_param = NEW(proc->arena, uint32_t, proc->blocks.len),
                    .value_position = NEW(proc->arena, uint32_t, proc->instr_count),
                    .old_instr_count = proc->instr_count};
    for (size_t i = 0; i < sources.len; i++)
        d.targets[sources.at[i]->succs.at[0]->id].is_chosen = true;
    for (size_t b = 0; b < proc->blocks.len; b++)
        d.targets[b].is_chosen &= !is_child(&d, proc->blocks.at[b]);
    close_targets(&d);
    // A target must stay as it is while it is being copied.
    for (size_t i = 0; i < sources.len; i++) {
        Block *source = sources.at[i];
        if (d.targets[source->succs.at[0]->id].is_chosen && !d.targets[source->id].is_chosen)
            copy_target(&d, source);
    }
    return true;
}
