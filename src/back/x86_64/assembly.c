// assembly.c: writes instructions, operands and names in the syntax of the GNU assembler.
#include "back/x86_64/assembly.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

enum { LONGEST_NAME = 64 };

// Operands

Operand operand_register(Register reg) {
    return (Operand){.kind = OPERAND_REGISTER, .reg = reg, .index = NO_REGISTER, .bytes = 8};
}

Operand operand_narrowed(Operand operand, uint8_t bytes) {
    operand.bytes = bytes;
    return operand;
}

Operand operand_int(int64_t number) {
    return (Operand){
        .kind = OPERAND_IMMEDIATE, .reg = NO_REGISTER, .index = NO_REGISTER, .number = number};
}

Operand operand_memory(Register base, int64_t offset) {
    return (Operand){.kind = OPERAND_MEMORY, .reg = base, .index = NO_REGISTER, .number = offset};
}

Operand operand_at(Location location) {
    if (location.kind == AT_REGISTER) return operand_register((Register)location.index);
    if (location.kind == AT_SLOT) return operand_memory(RSP, (int64_t)location.index * SLOT_BYTES);
    const Instr *constant = location.constant;
    if (constant->op == OP_INT) return operand_int(constant->imm);
    Operand operand = constant->op == OP_FLOAT ? operand_memory(NO_REGISTER, 0) : operand_int(0);
    operand.symbol = constant;
    return operand;
}

bool operand_is(Operand operand, Register reg) {
    return operand.kind == OPERAND_REGISTER && operand.reg == reg;
}

bool operand_reads(Operand operand, Register reg) {
    return operand.reg == reg || operand.index == reg;
}

// Names

static void add_identifier(Assembly *as, const char *name) {
    for (size_t i = 0; name[i] && i < LONGEST_NAME; i++) {
        unsigned char c = (unsigned char)name[i];
        bool is_allowed = c < 0x80 && (isalpha(c) || (i > 0 && (isdigit(c) || c == '.')));
        text_putc(as->out, (char)(is_allowed ? c : '_'));
    }
}

// The dot keeps these apart from the names of C.
void asm_function_name(Assembly *as, const Fun *fun) {
    if (fun == as->program->main) {
        text_puts(as->out, "fecho_program");
        return;
    }
    add_identifier(as, fun->module.id ? sym_text(fun->module) : "fecho");
    text_putc(as->out, '.');
    add_identifier(as, core_name(as->program, fun->var));
    text_putc(as->out, '_');
    text_int(as->out, fun->var.id);
}

void asm_static_name(Assembly *as, Var var) {
    if (!as->named[var.id]) VEC_PUSH(as->arena, &as->statics, var);
    as->named[var.id] = true;
    text_puts(as->out, ".Ldata");
    text_int(as->out, var.id);
}

void asm_box_ops_name(Assembly *as, BoxKind kind) {
    static const char *const names[] = {[BOX_INT32] = "fecho_int32_ops",
                                        [BOX_INT64] = "fecho_int64_ops",
                                        [BOX_NATIVEINT] = "fecho_nativeint_ops"};
    text_puts(as->out, names[kind]);
}

static void add_float_name(Assembly *as, int64_t bits) {
    MapValue *is_named = map_slot(as->arena, &as->float_is_named, (uint64_t)bits);
    if (!is_named->number) VEC_PUSH(as->arena, &as->floats, bits);
    is_named->number = true;
    text_printf(as->out, ".Lfloat%" PRIx64, (uint64_t)bits);
}

static void add_symbol(Assembly *as, const Instr *symbol, int64_t offset) {
    Var var = {(uint32_t)symbol->imm};
    if (symbol->op == OP_FLOAT) add_float_name(as, symbol->imm);
    if (symbol->op == OP_STATIC) asm_static_name(as, var);
    if (symbol->op == OP_CODE) asm_function_name(as, core_fun_of(as->program, var));
    if (symbol->op == OP_BOX_OPS) asm_box_ops_name(as, (BoxKind)symbol->imm);
    if (symbol->op == OP_GLOBAL) {
        text_puts(as->out, ".Lglobal");
        text_int(as->out, symbol->imm);
    }
    if (symbol->op == OP_OVERFLOW) {
        text_puts(as->out, "fecho_overflow");
        as->overflow_bytes = MAX(as->overflow_bytes, offset + OVERFLOW_SLOT_BYTES);
    }
}

uint32_t asm_new_label(Assembly *as) { return ++as->label_count; }

void asm_label_name(Assembly *as, uint32_t label) {
    text_puts(as->out, ".L");
    text_int(as->out, label);
}

void asm_label(Assembly *as, uint32_t label) {
    asm_label_name(as, label);
    text_puts(as->out, ":\n");
}

// Instructions

static void add_register(Assembly *as, Register reg, uint8_t bytes) {
    static const char *const stems[] = {"ax", "cx", "dx", "bx", "sp", "bp", "si", "di"};
    static const char *const low_bytes[] = {"al", "cl", "dl", "bl", "spl", "bpl", "sil", "dil"};
    static const char *const prefixes[] = {[1] = "%", [2] = "%", [4] = "%e", [8] = "%r"};
    static const char *const suffixes[] = {[1] = "b", [2] = "w", [4] = "d", [8] = ""};
    if (register_is_float(reg)) {
        text_puts(as->out, "%xmm");
        text_int(as->out, reg - XMM0);
    } else if (reg >= R8) {
        text_puts(as->out, "%r");
        text_int(as->out, reg);
        text_puts(as->out, suffixes[bytes]);
    } else {
        text_puts(as->out, prefixes[bytes]);
        text_puts(as->out, bytes == 1 ? low_bytes[reg] : stems[reg]);
    }
}

void asm_operand(Assembly *as, Operand operand) {
    if (operand.kind == OPERAND_REGISTER) {
        add_register(as, operand.reg, operand.bytes);
        return;
    }
    if (operand.kind == OPERAND_IMMEDIATE) text_putc(as->out, '$');
    if (operand.symbol) add_symbol(as, operand.symbol, operand.number);
    if (operand.symbol && operand.number > 0) text_putc(as->out, '+');
    if (operand.number != 0 || (!operand.symbol && operand.reg == NO_REGISTER))
        text_int(as->out, operand.number);
    if (operand.kind == OPERAND_IMMEDIATE) return;
    if (operand.reg == NO_REGISTER && operand.index == NO_REGISTER) {
        if (operand.symbol) text_puts(as->out, "(%rip)");
        return;
    }
    text_putc(as->out, '(');
    if (operand.reg != NO_REGISTER) add_register(as, operand.reg, 8);
    if (operand.index != NO_REGISTER) {
        text_putc(as->out, ',');
        add_register(as, operand.index, 8);
        text_putc(as->out, ',');
        text_int(as->out, 1 << operand.shift);
    }
    text_putc(as->out, ')');
}

static void add_mnemonic(Assembly *as, const char *mnemonic, char after) {
    text_putc(as->out, '\t');
    text_puts(as->out, mnemonic);
    text_putc(as->out, after);
}

void asm_line(Assembly *as, const char *instruction) { add_mnemonic(as, instruction, '\n'); }

void asm_unary(Assembly *as, const char *mnemonic, Operand operand) {
    add_mnemonic(as, mnemonic, ' ');
    asm_operand(as, operand);
    text_putc(as->out, '\n');
}

void asm_binary(Assembly *as, const char *mnemonic, Operand source, Operand destination) {
    add_mnemonic(as, mnemonic, ' ');
    asm_operand(as, source);
    text_puts(as->out, ", ");
    asm_operand(as, destination);
    text_putc(as->out, '\n');
}

void asm_to_label(Assembly *as, const char *mnemonic, uint32_t label) {
    add_mnemonic(as, mnemonic, ' ');
    asm_label_name(as, label);
    text_putc(as->out, '\n');
}

static bool is_float_constant(Operand operand) {
    return operand.symbol && operand.symbol->op == OP_FLOAT;
}

static void move_to_register(Assembly *as, Operand source, Operand destination) {
    if (operand_is(source, destination.reg)) return;
    if (!register_is_float(destination.reg)) {
        bool is_short =
            source.kind == OPERAND_IMMEDIATE && source.number >= 0 && source.number <= UINT32_MAX;
        asm_binary(as, is_short ? "movl" : "movq", source,
                   operand_narrowed(destination, is_short ? 4 : 8));
    } else if (is_float_constant(source) && source.symbol->imm == 0) {
        asm_binary(as, "xorps", destination, destination);
    } else {
        asm_binary(as, source.kind == OPERAND_REGISTER ? "movaps" : "movsd", source, destination);
    }
}

void asm_move(Assembly *as, Operand source, Operand destination) {
    if (destination.kind == OPERAND_REGISTER) {
        move_to_register(as, source, destination);
        return;
    }
    if (is_float_constant(source)) source = operand_int(source.symbol->imm);
    if (source.kind == OPERAND_MEMORY) {
        asm_unary(as, "pushq", source);
        asm_unary(as, "popq", destination);
        return;
    }
    if (source.kind == OPERAND_IMMEDIATE && !fits_int32(source.number)) {
        move_to_register(as, source, operand_register(RCX));
        source = operand_register(RCX);
    }
    bool is_float = source.kind == OPERAND_REGISTER && register_is_float(source.reg);
    asm_binary(as, is_float ? "movsd" : "movq", source, destination);
}

// Text

void asm_string(Assembly *as, Str bytes) {
    text_putc(as->out, '"');
    for (size_t i = 0; i < bytes.len; i++) {
        unsigned char c = (unsigned char)bytes.at[i];
        if (c >= ' ' && c <= '~' && c != '"' && c != '\\') {
            text_putc(as->out, (char)c);
            continue;
        }
        char escape[] = {'\\', (char)('0' + (c >> 6)), (char)('0' + (c >> 3 & 7)),
                         (char)('0' + (c & 7))};
        text_add(as->out, escape, sizeof escape);
    }
    text_putc(as->out, '"');
}

static uint64_t file_number(Assembly *as, const char *path) {
    MapValue *number = map_slot(as->arena, &as->file_numbers, sym_of(path).id);
    if (number->number) return number->number;
    number->number = as->file_numbers.len;
    text_printf(as->out, "\t.file %" PRIu64 " ", number->number);
    asm_string(as, (Str){path, strlen(path)});
    text_putc(as->out, '\n');
    return number->number;
}

void asm_source_position(Assembly *as, uint32_t offset) {
    if (offset == 0 || offset == as->last_offset) return;
    as->last_offset = offset;
    Position position = sources_position(as->program->sources, offset);
    if (!position.path || !position.path[0] || position.line > INT32_MAX) return;
    if (position.path == as->last_position.path && position.line == as->last_position.line) return;
    as->last_position = position;
    uint64_t file = file_number(as, position.path);
    text_puts(as->out, "\t.loc ");
    text_int(as->out, (int64_t)file);
    text_putc(as->out, ' ');
    text_int(as->out, position.line);
    text_putc(as->out, '\n');
}
