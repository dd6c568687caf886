// encode.c: lays a routine's instructions out as words.
#include "vm/code.h"

typedef struct {
    Arena *arena;
    Routine *r;
    Word *words; // NULL in the first pass, which only measures.
    size_t count;
    size_t *label_offsets;
    size_t room;
} Encoder;

static void put(Encoder *e, Word word) {
    if (e->words) e->words[e->count] = word;
    e->count++;
}

static void put_number(Encoder *e, int64_t number) { put(e, (Word){.number = number}); }

static void put_slot(Encoder *e, Reg reg) { put_number(e, routine_reg(e->r, reg)->slot); }

static const Word *label_address(const Encoder *e, CodeLabel label) {
    return e->words && label.id != 0 ? e->words + e->label_offsets[label.id] : NULL;
}

static void put_labels(Encoder *e, const VmInstr *in) {
    for (size_t i = 0; i < in->labels.len; i++)
        put(e, (Word){.label = label_address(e, in->labels.at[i])});
}

static void put_site(Encoder *e, const VmInstr *in) {
    Site site = {in->live, e->r->arity, e->r->arity + e->r->height, label_address(e, in->handler),
                 routine_reg(e->r, in->caught)->slot};
    put(e, (Word){.site = e->words ? arena_copy(e->arena, &site, 1, sizeof site) : NULL});
}

static void put_step(Encoder *e, const VmInstr *in) {
    VmStep step = {e->r, in + in->number, (uint32_t)(in - e->r->instrs.at), in->live};
    put(e, (Word){.step = e->words ? arena_copy(e->arena, &step, 1, sizeof step) : NULL});
}

static bool is_tail_call(const VmInstr *in) {
    return in->op == VM_TAIL_ENTER || in->op == VM_TAIL_ENTER_STATIC;
}

// A tail call writes its arguments over the frame, the last one first. Gives the slot where it
// finds source i, which is one above the frame if the source's own is overwritten too early.
static int64_t source_slot(const Encoder *e, const VmInstr *in, size_t i) {
    int64_t slot = routine_reg(e->r, in->sources.at[i])->slot;
    if (!is_tail_call(in) || (i == 0 && in->op == VM_TAIL_ENTER)) return slot;
    int64_t written = (int64_t)(in->sources.len - 1 - i);
    return slot + e->r->arity < written ? (int64_t)(e->r->height + in->sources.len + i) : slot;
}

static void put_rescues(Encoder *e, const VmInstr *in) {
    for (size_t i = 0; i < in->sources.len; i++) {
        if (source_slot(e, in, i) == routine_reg(e->r, in->sources.at[i])->slot) continue;
        put_number(e, VM_MOVE);
        put_number(e, source_slot(e, in, i));
        put_slot(e, in->sources.at[i]);
    }
}

static void put_operands(Encoder *e, const VmInstr *in) {
    size_t source = 0;
    for (const char *letter = vm_op_info[in->op].format; *letter; letter++) {
        switch (*letter) {
        case 'd': put_slot(e, in->result); break;
        case 's': put_number(e, source_slot(e, in, source++)); break;
        case '*':
            put_number(e, (int64_t)(in->sources.len - source));
            while (source < in->sources.len) put_number(e, source_slot(e, in, source++));
            break;
        case 'n': put_number(e, in->number); break;
        case 'k': put(e, (Word){.constant = in->constant}); break;
        case 'L':
            put_number(e, in->labels.len);
            put_labels(e, in);
            break;
        case 'l': put_labels(e, in); break;
        case '^':
            put_number(e, e->r->height);
            put_slot(e, in->result);
            put_site(e, in);
            break;
        case '!': put_site(e, in); break;
        case 't': put_step(e, in); break;
        default: put(e, (Word){.pointer = in->pointer}); break;
        }
    }
}

static void put_routine(Encoder *e) {
    e->count = 0;
    for (const VmInstr *in = e->r->instrs.at; in < e->r->instrs.at + e->r->instrs.len; in++) {
        if (in->op == VM_LABEL) {
            e->label_offsets[in->labels.at[0].id] = e->count;
            continue;
        }
        // A call writes above the frame before its callee checks for room.
        e->room = MAX(e->room, e->r->height + MARK_WORDS + 2 * (size_t)in->sources.len + 1);
        put_rescues(e, in);
        put_number(e, in->op);
        put_operands(e, in);
        if (in->op == VM_GRAB) put_number(e, (int64_t)e->room);
    }
}

void routine_encode(Arena *a, Routine *r) {
    Arena scratch = {0};
    Encoder e = {.arena = a, .r = r, .label_offsets = NEW(&scratch, size_t, r->label_count + 1)};
    put_routine(&e);
    e.words = NEW(a, Word, e.count);
    put_routine(&e);
    r->entry = e.words;
    arena_free(&scratch);
}
