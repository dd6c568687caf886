// slots.c: gives each register a stack slot, by linear scan (Poletto and Sarkar 1999). A register
// holds its slot from its first mention to its last, and to the end of any loop that it lives into.
#include "vm/code.h"

typedef struct {
    uint32_t head, end; // Its label, and the last jump back to that.
} Loop;

typedef struct {
    Routine *r;
    Arena *arena;
    uint32_t *loop_end; // By the position of a label; 0 if nothing jumps back to it.
    RegVec *expiring;   // By position.
    VEC(Loop) loops;    // Those around the current position, outermost first.
    VEC(int32_t) free_slots;
} Scan;

static void mention(Routine *r, Reg reg, uint32_t position) {
    RegInfo *info = routine_reg(r, reg);
    if (info->first == 0) info->first = position;
    info->last = position;
}

static void find_mentions(Routine *r) {
    for (uint32_t at = 1; at < r->instrs.len; at++) {
        const VmInstr *in = &r->instrs.at[at];
        for (size_t i = 0; i < in->sources.len; i++) mention(r, in->sources.at[i], at);
        if (in->result.id != 0) mention(r, in->result, at);
        if (in->caught.id != 0) mention(r, in->caught, at);
    }
}

static void find_loops(Scan *s) {
    uint32_t *position = NEW(s->arena, uint32_t, s->r->label_count + 1);
    for (uint32_t at = 1; at < s->r->instrs.len; at++) {
        const VmInstr *in = &s->r->instrs.at[at];
        if (in->op == VM_LABEL) {
            position[in->labels.at[0].id] = at;
            continue;
        }
        for (size_t i = 0; i <= in->labels.len; i++) {
            CodeLabel target = i < in->labels.len ? in->labels.at[i] : in->handler;
            if (position[target.id] != 0) s->loop_end[position[target.id]] = at;
        }
    }
}

static void enter_and_leave_loops(Scan *s, uint32_t at) {
    while (s->loops.len > 0 && VEC_LAST(&s->loops).end < at) s->loops.len--;
    if (s->loop_end[at] != 0) VEC_PUSH(s->arena, &s->loops, ((Loop){at, s->loop_end[at]}));
}

// Frees the slots of the registers whose last mention is before `at`, unless a loop needs them.
static void expire(Scan *s, uint32_t at) {
    RegVec regs = s->expiring[at - 1];
    for (size_t i = 0; i < regs.len; i++) {
        RegInfo *info = routine_reg(s->r, regs.at[i]);
        for (size_t k = s->loops.len; k-- > 0 && s->loops.at[k].head >= info->first;)
            info->last = MAX(info->last, s->loops.at[k].end);
        if (info->last >= at) {
            VEC_PUSH(s->arena, &s->expiring[info->last], regs.at[i]);
        } else {
            VEC_PUSH(s->arena, &s->free_slots, info->slot);
        }
    }
}

static void take_slot(Scan *s, Reg reg, uint32_t at) {
    RegInfo *info = routine_reg(s->r, reg);
    info->slot = s->free_slots.len > 0 ? VEC_POP(&s->free_slots) : (int32_t)s->r->height++;
    VEC_PUSH(s->arena, &s->expiring[MAX(info->last, at)], reg);
}

void routine_assign_slots(Routine *r) {
    Arena scratch = {0};
    Scan s = {.r = r, .arena = &scratch};
    s.loop_end = NEW(&scratch, uint32_t, r->instrs.len);
    s.expiring = NEW(&scratch, RegVec, r->instrs.len);
    RegVec *starting = NEW(&scratch, RegVec, r->instrs.len);
    find_mentions(r);
    find_loops(&s);

    for (uint32_t id = ENV_REG.id; id < r->regs.len; id++) {
        RegInfo *info = &r->regs.at[id];
        if (id <= ENV_REG.id + r->arity) {
            info->slot = -(int32_t)(id - ENV_REG.id);
            info->first = 0;
            info->last = r->instrs.len;
        } else if (info->last != 0) {
            VEC_PUSH(&scratch, &starting[info->first], (Reg){id});
        }
    }
    r->height = 1;
    for (uint32_t at = 1; at < r->instrs.len; at++) {
        expire(&s, at);
        enter_and_leave_loops(&s, at);
        for (size_t i = 0; i < starting[at].len; i++) take_slot(&s, starting[at].at[i], at);
    }
    arena_free(&scratch);
}
