// data.c: static data. Globals and mutable blocks lie together, and every word there is a root.
#include "back/ssa/header.h"
#include "back/x86_64/assembly.h"
#include "runtime/abi.h"

#include <inttypes.h>

enum { WORD_BYTES = 8 };

static void add_word(Assembly *as, int64_t word) {
    text_puts(as->out, "\t.quad ");
    text_int(as->out, word);
    text_putc(as->out, '\n');
}

static void add_field(Assembly *as, Var field) {
    const Const *constant = core_constant(as->program, field);
    if (constant && constant->kind <= CONST_WORD) {
        add_word(as, constant->kind == CONST_INT ? tagged_int(constant->number) : constant->number);
        return;
    }
    text_puts(as->out, "\t.quad ");
    if (constant)
        asm_static_name(as, field);
    else
        asm_function_name(as, core_fun_of(as->program, field));
    text_putc(as->out, '\n');
}

static void add_bytes(Assembly *as, Str bytes) {
    text_puts(as->out, "\t.ascii ");
    asm_string(as, bytes);
    size_t zeros = WORD_BYTES - 1 - bytes.len % WORD_BYTES;
    text_puts(as->out, "\n\t.byte ");
    for (size_t i = 0; i < zeros; i++) text_puts(as->out, "0,");
    text_int(as->out, (int64_t)zeros);
    text_putc(as->out, '\n');
}

static void add_static(Assembly *as, Var var) {
    const Const *constant = core_constant(as->program, var);
    bool is_root = constant->kind == CONST_BLOCK && constant->is_mutable;
    if (is_root) text_puts(as->out, "\t.pushsection .data.roots\n");
    add_word(as, STATIC_HEADER(header_of_constant(as->program, constant)));
    asm_static_name(as, var);
    text_puts(as->out, ":\n");

    if (constant->kind == CONST_STRING) add_bytes(as, constant->bytes);
    if (constant->kind == CONST_BOXED_WORD) {
        text_puts(as->out, "\t.quad ");
        asm_box_ops_name(as, (BoxKind)constant->tag);
        text_putc(as->out, '\n');
    }
    if (constant->kind == CONST_BOXED_WORD || constant->kind == CONST_BOXED_FLOAT)
        add_word(as, constant->number);
    for (size_t i = 0; i < constant->fields.len; i++) add_field(as, constant->fields.at[i]);
    if (is_root) text_puts(as->out, "\t.popsection\n");
}

static void add_globals(Assembly *as, bool are_values) {
    for (uint32_t i = 0; i < as->program->globals.len; i++)
        if ((as->program->globals.at[i].rep == REP_VALUE) == are_values)
            text_printf(as->out, ".Lglobal%u:\n\t.quad 1\n", i);
}

static void export_exception(Assembly *as, const char *name, PredefinedException which) {
    text_printf(as->out, "\t.globl %s\n\t.set %s, ", name, name);
    asm_static_name(as, as->program->exceptions[which]);
    text_putc(as->out, '\n');
}

// The sign masks are operands of 16-byte instructions.
static void add_floats(Assembly *as) {
    text_puts(as->out, "\n\t.section .rodata\n\t.balign 16\n"
                       ".Lsign:\n\t.quad 0x8000000000000000, 0\n"
                       ".Lmagnitude:\n\t.quad 0x7fffffffffffffff, 0\n");
    for (size_t i = 0; i < as->floats.len; i++) {
        text_printf(as->out, ".Lfloat%" PRIx64 ":\n", (uint64_t)as->floats.at[i]);
        add_word(as, as->floats.at[i]);
    }
}

void asm_data(Assembly *as) {
    asm_raise_tables(as);
    add_floats(as);
    text_puts(as->out, "\n\t.section .data.roots, \"aw\"\n\t.balign 8\n"
                       "\t.globl fecho_roots_start, fecho_roots_end\nfecho_roots_start:\n");
    add_globals(as, true);

    text_puts(as->out, "\n\t.data\n\t.balign 8\n");
    add_globals(as, false);
    export_exception(as, "fecho_exn_out_of_memory", EXN_OUT_OF_MEMORY);
    export_exception(as, "fecho_exn_stack_overflow", EXN_STACK_OVERFLOW);
    // Writing a block names its fields, which makes the list grow.
    for (size_t i = 0; i < as->statics.len; i++) add_static(as, as->statics.at[i]);

    // An odd number of words, which aligns C's stack.
    text_puts(as->out, "\n\t.globl fecho_c_argument_bytes\nfecho_c_argument_bytes:\n");
    add_word(as, as->overflow_bytes | OVERFLOW_SLOT_BYTES);

    text_puts(as->out, "\n\t.section .data.roots\nfecho_roots_end:\n");
    if (as->overflow_bytes > 0)
        text_printf(as->out, "\t.lcomm fecho_overflow, %" PRId64 "\n", as->overflow_bytes);
}
