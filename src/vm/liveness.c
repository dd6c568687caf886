// liveness.c: finds the slots that hold live values wherever the collector can run, so that it
// never follows a raw number or keeps dead data.
#include "vm/code.h"

#include <string.h>

typedef struct {
    Routine *r;
    Arena *arena;
    size_t words;       // In a set of slots.
    uint64_t *at_label; // A set for each label.
    uint64_t *live;     // At the current instruction.
    uint64_t *incoming; // Scratch.
    uint64_t *recorded; // The latest that an instruction was given.
    bool has_changed;
} Flow;

static void set_live(const Flow *f, uint64_t *set, Reg reg, bool is_live) {
    const RegInfo *info = routine_reg(f->r, reg);
    uint32_t bit = (uint32_t)(info->slot + (int32_t)f->r->arity);
    uint64_t mask = (uint64_t)1 << bit % 64;
    set[bit / 64] &= ~mask;
    if (is_live && info->holds == HOLDS_VALUE) set[bit / 64] |= mask;
}

static uint64_t *label_set(const Flow *f, CodeLabel label) {
    return f->at_label + label.id * f->words;
}

// Says whether `into` grew.
static bool add_all(const Flow *f, uint64_t *into, const uint64_t *from) {
    uint64_t added = 0;
    for (size_t i = 0; i < f->words; i++) {
        added |= from[i] & ~into[i];
        into[i] |= from[i];
    }
    return added != 0;
}

static void record(Flow *f, VmInstr *in) {
    size_t bytes = f->words * sizeof *f->live;
    if (!f->recorded || memcmp(f->recorded, f->live, bytes) != 0)
        f->recorded = arena_copy(f->arena, f->live, f->words, sizeof *f->live);
    in->live = f->recorded;
}

static void step_back(Flow *f, VmInstr *in, bool records) {
    if (in->op == VM_LABEL) {
        f->has_changed |= add_all(f, label_set(f, in->labels.at[0]), f->live);
        return;
    }
    if (op_ends_block(in->op)) memset(f->live, 0, f->words * sizeof *f->live);
    for (size_t i = 0; i < in->labels.len; i++) add_all(f, f->live, label_set(f, in->labels.at[i]));
    if (in->result.id != 0) set_live(f, f->live, in->result, false);
    if (in->handler.id != 0) {
        memcpy(f->incoming, label_set(f, in->handler), f->words * sizeof *f->live);
        set_live(f, f->incoming, in->caught, false);
        add_all(f, f->live, f->incoming);
    }
    // A call has handed its sources over. Anything else reads them again after a collection.
    if (records && op_is_call(in->op)) record(f, in);
    for (size_t i = 0; i < in->sources.len; i++) set_live(f, f->live, in->sources.at[i], true);
    if (records && (op_has(in->op, '!') || in->op == VM_TRACE)) record(f, in);
}

static void sweep(Flow *f, bool records) {
    f->has_changed = false;
    for (size_t at = f->r->instrs.len; at-- > 0;) step_back(f, &f->r->instrs.at[at], records);
}

void routine_find_live_slots(Arena *a, Routine *r) {
    Arena scratch = {0};
    Flow f = {.r = r, .arena = a, .words = (r->arity + r->height + 63) / 64};
    f.at_label = NEW(&scratch, uint64_t, (r->label_count + 1) * f.words);
    f.live = NEW(&scratch, uint64_t, f.words);
    f.incoming = NEW(&scratch, uint64_t, f.words);
    do sweep(&f, false);
    while (f.has_changed);
    sweep(&f, true);
    arena_free(&scratch);
}
