// assembly.c: lines, comments and labels.
#include "back/mips/assembly.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { OPERAND_COLUMN = 8, REMARK_COLUMN = 32, LONGEST_COMMENT = 90 };

static void add_comment(Text *out, Str text) {
    text_puts(out, "# ");
    for (size_t i = 0; i < text.len && i < LONGEST_COMMENT; i++)
        text_putc(out, isprint((unsigned char)text.at[i]) ? text.at[i] : '?');
    if (text.len > LONGEST_COMMENT) text_puts(out, "...");
}

static void pad_to(Text *out, size_t start, size_t column) {
    size_t width = out->len - start;
    text_spaces(out, width < column ? column - width : 1);
}

static const char *format(Arena *a, const char *fmt, va_list args) PRINTF_LIKE(2, 0);
static const char *format(Arena *a, const char *fmt, va_list args) {
    Text text = {.arena = a};
    text_vprintf(&text, fmt, args);
    return text_string(&text);
}

void mips_line(Mips *m, const char *fmt, ...) {
    va_list args;
    va_start(args, fmt);
    const char *line = format(m->arena, fmt, args);
    va_end(args);

    text_putc(m->out, '\t');
    size_t start = m->out->len;
    size_t mnemonic = strcspn(line, " ");
    text_add(m->out, line, mnemonic);
    if (line[mnemonic]) {
        pad_to(m->out, start, OPERAND_COLUMN);
        text_puts(m->out, line + mnemonic + 1);
    }
    if (m->remark) {
        pad_to(m->out, start, REMARK_COLUMN);
        add_comment(m->out, (Str){m->remark, strlen(m->remark)});
        m->remark = NULL;
    }
    text_putc(m->out, '\n');
}

void mips_remark(Mips *m, const char *fmt, ...) {
    va_list args;
    va_start(args, fmt);
    m->remark = format(m->arena, fmt, args);
    va_end(args);
}

void mips_comment(Mips *m, const char *indent, Str text) {
    text_puts(m->out, indent);
    add_comment(m->out, text);
    text_putc(m->out, '\n');
}

// Names. Those made from the source have a dot, so none is a mnemonic or the runtime's.

void mips_label(Mips *m, uint32_t label) { text_printf(m->out, "L%u:\n", label); }

static const char *qualified_name(Mips *m, const char *prefix, const char *name, uint32_t number) {
    char *label = arena_printf(m->arena, "%s.%s_%u", prefix, name, number);
    for (char *c = label; *c; c++)
        if (!isalnum((unsigned char)*c) && *c != '.') *c = '_';
    if (!isalpha((unsigned char)*label)) *label = '_';
    return label;
}

const char *mips_function_name(Mips *m, const Fun *fun) {
    if (fun == m->program->main) return "fecho_program";
    const char *module = fun->module.id ? sym_text(fun->module) : "fecho";
    return qualified_name(m, module, core_name(m->program, fun->var), fun->var.id);
}

const char *mips_static_name(Mips *m, Var var) {
    if (!m->is_named[var.id]) VEC_PUSH(m->arena, &m->statics, var);
    m->is_named[var.id] = true;
    const Const *constant = core_constant(m->program, var);
    if (constant->kind == CONST_CLOSURE)
        return qualified_name(m, "closure", core_name(m->program, constant->fields.at[0]), var.id);
    Symbol name = core_info(m->program, var)->name;
    const char *kind = constant->kind == CONST_STRING ? "string" : "block";
    return qualified_name(m, "data", name.id ? sym_text(name) : kind, var.id);
}

const char *mips_global_name(Mips *m, int64_t index) {
    Symbol name = m->program->globals.at[index].name;
    return qualified_name(m, "global", name.id ? sym_text(name) : "value", (uint32_t)index);
}

static const char *float_name(Mips *m, int64_t bits) {
    MapValue *position = map_slot(m->arena, &m->float_positions, (uint64_t)bits);
    if (!position->number) {
        VEC_PUSH(m->arena, &m->floats, bits);
        position->number = m->floats.len;
    }
    return arena_printf(m->arena, "float_%" PRIu64, position->number - 1);
}

const char *mips_constant_label(Mips *m, const Instr *constant) {
    Var var = {(uint32_t)constant->imm};
    switch (constant->op) {
    case OP_FLOAT: return float_name(m, constant->imm);
    case OP_STATIC: return mips_static_name(m, var);
    case OP_CODE: return mips_function_name(m, core_fun_of(m->program, var));
    case OP_GLOBAL: return mips_global_name(m, constant->imm);
    case OP_BOX_OPS: return "fecho_word_ops";
    case OP_OVERFLOW: return "fecho_overflow";
    default: diag_bug("%s has no label", ssa_op_info[constant->op].name);
    }
}

// Sizes

static bool is_word(const char *line, const char *word) {
    size_t len = strlen(word);
    return strncmp(line, word, len) == 0 && isspace((unsigned char)line[len]);
}

static size_t count_items(const char *line) {
    size_t count = 1;
    for (; *line && *line != '\n' && *line != '#'; line++) count += *line == ',';
    return count;
}

static size_t directive_bytes(const char *line) {
    if (is_word(line, ".word")) return WORD_BYTES * count_items(line);
    if (is_word(line, ".byte")) return count_items(line);
    if (is_word(line, ".space")) return strtoul(line + strlen(".space"), NULL, 10);
    if (is_word(line, ".align")) return (size_t)2 * WORD_BYTES;
    return is_word(line, ".ascii") ? strcspn(line, "\n") - strlen(".ascii  \"\"") : 0;
}

// A pseudo-instruction is two real ones at most.
static size_t instruction_bytes(const char *line) {
    static const char *const accesses[] = {"lw", "sw", "ldc1", "sdc1"};
    static const char *const pairs[] = {"la", "blt", "bge", "bgt", "ble", "bltu", "bgeu", "bgtu"};
    const char *operand = line + strcspn(line, ",\n");
    operand += strspn(operand, ", ");
    bool is_symbolic = isalpha((unsigned char)*operand) || *operand == '_';
    bool is_pair = is_word(line, "li") && (is_symbolic || strtoull(operand, NULL, 0) > UINT16_MAX);
    for (size_t i = 0; i < COUNT_OF(accesses); i++)
        is_pair |= is_symbolic && is_word(line, accesses[i]);
    for (size_t i = 0; i < COUNT_OF(pairs); i++) is_pair |= is_word(line, pairs[i]);
    return is_pair ? 2 * WORD_BYTES : WORD_BYTES;
}

MipsSize mips_measure(const char *assembly) {
    MipsSize size = {0};
    for (const char *line = assembly; (line = strstr(line, "\n\t"));) {
        line += strlen("\n\t");
        if (*line == '.') size.data += directive_bytes(line);
        if (isalpha((unsigned char)*line)) size.code += instruction_bytes(line);
    }
    return size;
}
