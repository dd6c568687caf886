// print.c: prints a procedure. Values are numbered afresh, in order, and keep their source names.
#include "back/ssa/print.h"
#include "back/ssa/cfg.h"
#include "back/ssa/isa.h"

#include <string.h>

typedef struct {
    Text *out;
    const Program *program;
    uint32_t *numbers; // By id.
    uint32_t count;
} Printer;

static void print_static(Printer *p, Var var) {
    const Const *constant = core_constant(p->program, var);
    Symbol name = core_info(p->program, var)->name;
    if (constant->kind == CONST_STRING)
        text_quote(p->out, constant->bytes);
    else
        text_printf(p->out, "&%s/%u", name.id ? sym_text(name) : "data", var.id);
}

static void print_constant(Printer *p, const Instr *constant) {
    Var var = {(uint32_t)constant->imm};
    if (constant->op == OP_INT) {
        text_int(p->out, constant->imm);
    } else if (constant->op == OP_FLOAT) {
        double number;
        memcpy(&number, &constant->imm, sizeof number);
        text_printf(p->out, "%.17gf", number);
    } else if (constant->op == OP_STATIC) {
        print_static(p, var);
    } else if (constant->op == OP_CODE) {
        text_printf(p->out, "%s/%u", core_name(p->program, var), var.id);
    } else if (constant->op == OP_GLOBAL) {
        text_printf(p->out, "&%s", sym_text(p->program->globals.at[constant->imm].name));
    } else {
        text_printf(p->out, "&%s", ssa_op_info[constant->op].name);
    }
}

static void print_value(Printer *p, const Instr *value) {
    static const char *const prefixes[] = {
        [KIND_NONE] = "", [KIND_VALUE] = "v", [KIND_WORD] = "w", [KIND_FLOAT] = "f"};
    if (ssa_is(value, IS_CONSTANT)) {
        print_constant(p, value);
        return;
    }
    if (!p->numbers[value->id]) p->numbers[value->id] = ++p->count;
    if (value->name.id) text_printf(p->out, "%s.", sym_text(value->name));
    text_printf(p->out, "%s%u", prefixes[value->kind], p->numbers[value->id]);
}

static void print_values(Printer *p, InstrVec values, size_t first) {
    for (size_t i = first; i < values.len; i++) {
        if (i > first) text_puts(p->out, ", ");
        print_value(p, values.at[i]);
    }
}

static void print_arguments(Printer *p, InstrVec values, size_t first) {
    text_putc(p->out, '(');
    print_values(p, values, first);
    text_putc(p->out, ')');
}

static void print_address(Printer *p, const Instr *instr) {
    text_putc(p->out, '[');
    print_value(p, ssa_base(instr));
    if (ssa_index(instr)) {
        text_puts(p->out, " + ");
        print_value(p, ssa_index(instr));
        if (instr->access.shift) text_printf(p->out, " * %d", 1 << instr->access.shift);
    }
    if (instr->imm) text_printf(p->out, " %+lld", (long long)instr->imm);
    text_putc(p->out, ']');
}

static void print_access(Printer *p, const Instr *instr) {
    static const char *const memories[MEMORY_COUNT] = {"fixed",    "global", "values",
                                                       "floats",   "bytes",  "overflow",
                                                       "elements", "extent", "address"};
    text_printf(p->out, "%s.%d ", memories[instr->access.memory], instr->access.bytes * 8);
    print_address(p, instr);
    if (instr->op == OP_LOAD) return;
    text_puts(p->out, " <- ");
    print_value(p, instr->args.at[0]);
    if (instr->access.has_barrier) text_puts(p->out, " with barrier");
}

static void print_test(Printer *p, const Instr *instr) {
#define AS_COND_NAME(id, name, swapped) [COND_##id] = (name),
    static const char *const names[] = {SSA_CONDS(AS_COND_NAME)};
    print_value(p, instr->args.at[0]);
    text_printf(p->out, " %s ", names[instr->cond]);
    print_value(p, instr->args.at[1]);
    if (instr->args.len > 2) text_puts(p->out, ", ");
    print_values(p, instr->args, 2);
    if (instr->op != OP_CHECK) return;
    text_puts(p->out, " or raise ");
    print_static(p, (Var){(uint32_t)instr->imm});
}

static void print_operands(Printer *p, const Instr *instr) {
    Op op = instr->op;
    if (op == OP_LOAD || op == OP_STORE) {
        print_access(p, instr);
    } else if (op == OP_SCALED_ADD) {
        print_address(p, instr);
    } else if (ssa_is(instr, HAS_COND)) {
        print_test(p, instr);
    } else if (op == OP_CALL || op == OP_TAIL_CALL) {
        print_value(p, instr->args.at[0]);
        print_arguments(p, instr->args, 1);
    } else if (op == OP_CALL_C) {
        text_puts(p->out, sym_text(instr->callee->name));
        print_arguments(p, instr->args, 0);
    } else if (op == OP_JUMP) {
        text_printf(p->out, "b%u", instr->block->succs.at[0]->id);
        if (instr->args.len > 0) print_arguments(p, instr->args, 0);
    } else if (op == OP_INCOMING || op == OP_RESERVE || op == OP_NEW || op == OP_LOCAL) {
        text_int(p->out, instr->imm);
    } else {
        print_values(p, instr->args, 0);
    }
}

static void print_successors(Printer *p, const Block *block) {
    const Instr *exit = ssa_exit(block);
    Block *const *succs = block->succs.at;
    if (exit->op == OP_SWITCH) {
        text_printf(p->out, " from %lld by %u:", (long long)exit->imm, exit->table->step);
        for (size_t i = 0; i < exit->table->targets.len; i++)
            text_printf(p->out, " b%u", succs[exit->table->targets.at[i]]->id);
    } else if (block->succs.len == 2) {
        const char *second = exit->op == OP_BRANCH ? "else" : "raises";
        text_printf(p->out, " then b%u %s b%u", succs[0]->id, second, succs[1]->id);
    }
}

static void print_block(Printer *p, const Block *block) {
    text_printf(p->out, "  b%u", block->id);
    if (block->params.len > 0) print_arguments(p, block->params, 0);
    text_putc(p->out, ':');
    if (block->loop) text_printf(p->out, " ; in loop b%u", block->loop->header->id);
    if (block->is_cold) text_puts(p->out, " ; cold");
    for (size_t i = 0; i < block->instrs.len; i++) {
        const Instr *instr = block->instrs.at[i];
        text_puts(p->out, "\n    ");
        if (instr->kind != KIND_NONE) {
            print_value(p, instr);
            text_puts(p->out, " = ");
        }
        text_puts(p->out, ssa_op_info[instr->op].name);
        if (instr->op != OP_UNREACHABLE) text_putc(p->out, ' ');
        print_operands(p, instr);
    }
    print_successors(p, block);
    text_putc(p->out, '\n');
}

void ssa_print(Text *out, const Proc *proc) {
    Printer p = {out, proc->whole->program, NEW(proc->arena, uint32_t, proc->instr_count), 0};
    text_printf(out, "function %s/%u\n", core_name(p.program, proc->fun->var), proc->fun->var.id);
    for (size_t b = 0; b < proc->blocks.len; b++) print_block(&p, proc->blocks.at[b]);
    text_putc(out, '\n');
}

// As a quoted label whose lines are flush left.
static void print_label(Text *out, const Text *lines) {
    text_putc(out, '"');
    for (size_t i = 0; i < lines->len; i++) {
        char c = lines->at[i];
        if (c == '"' || c == '\\' || c == '\n') text_putc(out, '\\');
        text_putc(out, (char)(c == '\n' ? 'l' : c));
        if (c == '&') text_puts(out, "amp;");
    }
    text_putc(out, '"');
}

static void print_edges(Text *out, const Block *block, uint32_t function) {
    Op exit = ssa_exit(block)->op;
    for (size_t i = 0; i < block->succs.len; i++) {
        text_printf(out, "    f%u_%u -> f%u_%u", function, block->id, function,
                    block->succs.at[i]->id);
        if (exit == OP_BRANCH) text_printf(out, " [label=\" %s\"]", i == 0 ? "then" : "else");
        if (exit != OP_BRANCH && exit != OP_SWITCH && i == 1)
            text_puts(out, " [label=\" raises\", style=dashed]");
        text_puts(out, ";\n");
    }
}

void ssa_print_dot(Text *out, const Proc *proc) {
    Text lines = {.arena = proc->arena};
    Printer p = {&lines, proc->whole->program, NEW(proc->arena, uint32_t, proc->instr_count), 0};
    uint32_t function = proc->fun->var.id;
    text_printf(out, "  subgraph cluster_%u {\n    label=", function);
    text_puts(&lines, core_name(p.program, proc->fun->var));
    print_label(out, &lines);
    text_puts(out, ";\n");
    for (size_t b = 0; b < proc->blocks.len; b++) {
        const Block *block = proc->blocks.at[b];
        lines.len = 0;
        print_block(&p, block);
        text_printf(out, "    f%u_%u [label=", function, block->id);
        print_label(out, &lines);
        text_puts(out, "];\n");
        print_edges(out, block, function);
    }
    text_puts(out, "  }\n");
}
