#include "back/mips/remarks.h"

#include "back/ssa/header.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

enum { TAG_MASK = 0xff, CLOSURE_SIZE_MASK = 0xff, CLOSURE_ARITY_SHIFT = 24 };

const char *mips_describe_header(Mips *m, uint32_t header) {
    uint32_t size = header >> HEADER_SIZE_SHIFT;
    switch (header & TAG_MASK) {
    case TAG_CLOSURE:
        return arena_printf(m->arena, "header: closure, size %u, arity %u",
                            size & CLOSURE_SIZE_MASK, header >> CLOSURE_ARITY_SHIFT);
    case TAG_STRING: return arena_printf(m->arena, "header: string, size %u", size);
    case TAG_DOUBLE: return "header: float";
    default: return arena_printf(m->arena, "header: tag %u, size %u", header & TAG_MASK, size);
    }
}

static bool is_header_store(const Instr *instr) {
    return instr->op == OP_STORE && instr->access.is_initial && instr->imm == -WORD_BYTES &&
           instr->args.at[0]->op == OP_INT;
}

Remarks remarks_start(Mips *m, const Proc *proc) {
    Remarks r = {m, proc, NEW(proc->arena, bool, proc->instr_count), NULL, 0};
    Var self = proc->fun->self;
    for (size_t b = 0; b < proc->blocks.len; b++) {
        InstrVec instrs = proc->blocks.at[b]->instrs;
        for (size_t i = 0; i < instrs.len; i++) {
            const Instr *instr = instrs.at[i];
            if (self.id && instr->name.id == core_info(m->program, self)->name.id)
                r.is_closure[instr->id] = true;
            if (is_header_store(instr) && (instr->args.at[0]->imm & TAG_MASK) == TAG_CLOSURE)
                r.is_closure[ssa_base(instr)->id] = true;
        }
    }
    return r;
}

const char *remarks_value(const Remarks *r, const Instr *value) {
    Mips *m = r->m;
    if (value->name.id) return sym_text(value->name);
    if (value->op == OP_INT) return "a constant";
    if (ssa_is(value, IS_CONSTANT)) return mips_constant_label(m, value);
    return arena_printf(m->arena, "v%u", value->id);
}

static void add_parameter(Text *line, const Program *p, Var param, unsigned *counts) {
    Bank bank = core_rep(p, param) == REP_FLOAT ? BANK_FLOAT : BANK_WORD;
    RegisterList registers = mips_isa.files[bank].arguments;
    unsigned position = counts[bank]++;
    Symbol name = core_info(p, param)->name;
    text_printf(line, "%s in %s", name.id ? sym_text(name) : "_",
                position < registers.len ? mips_register_name(registers.at[position]) : "memory");
}

void remarks_heading(Remarks *r) {
    const Program *p = r->m->program;
    const Fun *fun = r->proc->fun;
    Text line = {.arena = r->proc->arena};
    text_printf(&line, "%s (", core_name(p, fun->var));
    unsigned counts[BANK_COUNT] = {0};
    for (size_t i = 0; i < fun->params.len + (fun->self.id != 0); i++) {
        if (i > 0) text_puts(&line, ", ");
        add_parameter(&line, p, i < fun->params.len ? fun->params.at[i] : fun->self, counts);
    }
    text_putc(&line, ')');
    mips_comment(r->m, "\n", (Str){line.at, line.len});
}

static void quote_source(Remarks *r, uint32_t position) {
    const Source *file = sources_find(r->m->program->sources, position);
    if (!file || file->is_library) return;
    uint32_t index = source_line_index(file, position);
    if (file == r->file && index == r->line) return;
    r->file = file;
    r->line = index;
    Str text = source_line(file, index);
    while (text.len > 0 && isspace((unsigned char)*text.at))
        text = (Str){text.at + 1, text.len - 1};
    enum { MOST_QUOTED = 100 };
    const char *line = arena_printf(r->proc->arena, "%u | %.*s", index + 1,
                                    (int)MIN(text.len, MOST_QUOTED), text.at);
    mips_comment(r->m, "\t", (Str){line, strlen(line)});
}

static const char *place_of(const Remarks *r, const Instr *access) {
    Arena *a = r->proc->arena;
    const Instr *base = ssa_base(access);
    const char *block = remarks_value(r, base);
    if (base->op == OP_GLOBAL || base->op == OP_OVERFLOW) return block;
    if (ssa_index(access)) return arena_printf(a, "an element of %s", block);
    if (access->imm == -1) return arena_printf(a, "the arity of %s", block);
    if (access->imm < 0)
        return arena_printf(a, "the %s of %s", access->access.bytes == 1 ? "tag" : "header", block);
    int64_t field = access->imm / access->access.bytes;
    if (r->is_closure[base->id]) return arena_printf(a, "closure field %" PRId64, field);
    return arena_printf(a, "field %" PRId64 " of %s", field, block);
}

static void remark_on_move(const Remarks *r, const Step *step) {
    const Instr *constant = step->args[0].constant;
    if (step->result.kind == AT_SLOT)
        mips_remark(r->m, "save %s", remarks_value(r, step->moved));
    else if (step->args[0].kind == AT_SLOT)
        mips_remark(r->m, "reload %s", remarks_value(r, step->moved));
    else if (step->moved->name.id)
        mips_remark(r->m, "%s", sym_text(step->moved->name));
    else if (constant && constant->op == OP_INT && constant->imm % 2 != 0)
        mips_remark(r->m, "2 * %" PRId64 " + 1", (constant->imm - 1) / 2);
}

void remarks_step(Remarks *r, const Step *step) {
    const Instr *instr = step->instr;
    r->m->remark = NULL;
    if (!instr) {
        remark_on_move(r, step);
        return;
    }
    if (instr->op != OP_INCOMING) quote_source(r, instr->position);
    if (is_header_store(instr))
        mips_remark(r->m, "%s", mips_describe_header(r->m, (uint32_t)instr->args.at[0]->imm));
    else if (instr->op == OP_STORE)
        mips_remark(r->m, "%s <- %s", place_of(r, instr), remarks_value(r, instr->args.at[0]));
    else if (instr->op == OP_LOAD)
        mips_remark(r->m, "%s = %s", remarks_value(r, instr), place_of(r, instr));
    else if (instr->op == OP_NEW)
        mips_remark(r->m, "%s = a new %s", remarks_value(r, instr),
                    r->is_closure[instr->id] ? "closure" : "block");
    else if (instr->name.id)
        mips_remark(r->m, "%s", sym_text(instr->name));
}
