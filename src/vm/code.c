// code.c: the table of instructions, and the verifier.
#include "vm/code.h"

#include <string.h>

#define AS_OP_INFO(id, format, text) [VM_##id] = {format, text},
const VmOpInfo vm_op_info[VM_COUNT] = {OPS(AS_OP_INFO)};

bool op_has(VmOp op, char letter) { return strchr(vm_op_info[op].format, letter) != NULL; }

bool op_is_call(VmOp op) { return op == VM_ENTER || op == VM_ENTER_STATIC; }

bool op_ends_block(VmOp op) {
    switch (op) {
    case VM_TAIL_ENTER:
    case VM_TAIL_ENTER_STATIC:
    case VM_RETURN:
    case VM_RAISE:
    case VM_UNREACHABLE:
    case VM_JUMP:
    case VM_LOOP:
    case VM_SWITCH: return true;
    default: return false;
    }
}

static void require(const Routine *r, bool holds, const char *fault) {
    if (!holds) diag_bug("the machine's code for %s %s", sym_text(r->name), fault);
}

static bool has_its_operands(const VmInstr *in) {
    size_t sources = 0;
    for (const char *letter = vm_op_info[in->op].format; *letter; letter++)
        sources += *letter == 's';
    bool has_result = op_has(in->op, 'd') || op_is_call(in->op);
    bool can_raise = op_has(in->op, '!') || op_is_call(in->op);
    return (op_has(in->op, '*') ? in->sources.len >= sources : in->sources.len == sources) &&
           (op_has(in->op, 'L') || in->labels.len == op_has(in->op, 'l')) &&
           has_result == (in->result.id != 0) && (can_raise || in->handler.id == 0);
}

void routine_verify(const Routine *r) {
    Arena scratch = {0};
    bool *is_placed = NEW(&scratch, bool, r->label_count + 1);
    bool *is_written = NEW(&scratch, bool, r->regs.len);
    require(r, r->instrs.at[0].op == VM_GRAB, "does not start with grab");
    require(r, op_ends_block(VEC_LAST(&r->instrs).op), "runs past its end");
    for (size_t i = 0; i <= r->arity; i++) is_written[ENV_REG.id + i] = true;
    for (const VmInstr *in = r->instrs.at; in < r->instrs.at + r->instrs.len; in++) {
        require(r, has_its_operands(in), "has an instruction with the wrong operands");
        is_written[in->result.id] = is_written[in->caught.id] = true;
        if (in->op != VM_LABEL) continue;
        require(r, !is_placed[in->labels.at[0].id], "places a label twice");
        is_placed[in->labels.at[0].id] = true;
    }
    for (const VmInstr *in = r->instrs.at; in < r->instrs.at + r->instrs.len; in++) {
        require(r, in->handler.id == 0 || is_placed[in->handler.id], "lacks a handler");
        for (size_t i = 0; i < in->labels.len; i++)
            require(r, is_placed[in->labels.at[i].id], "lacks a label");
        for (size_t i = 0; i < in->sources.len; i++)
            require(r, is_written[in->sources.at[i].id], "reads a register that is never written");
    }
    arena_free(&scratch);
}
