// data.c: static data, and the table through which the collector finds roots on the stack.
#include "back/mips/remarks.h"
#include "back/ssa/header.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

// Call sites

// A descriptor is: the frame's size, a mask of registers, offsets of slots, and then -1.
void mips_call_site(Mips *m, uint32_t frame_bytes, RegisterSet registers, const uint32_t *offsets,
                    size_t count) {
    Text words = {.arena = m->arena};
    text_printf(&words, "%u, 0x%" PRIx64, frame_bytes, registers);
    for (size_t i = 0; i < count; i++) text_printf(&words, ", %u", offsets[i]);
    uint32_t key = sym_of(text_string(&words)).id;
    MapValue *number = map_slot(m->arena, &m->descriptor_by_text, key);
    if (!number->number) {
        number->number = m->descriptor_by_text.len;
        text_printf(&m->descriptors, "frame_%" PRIu64 ":\n\t.word   %s, -1\n", number->number,
                    text_string(&words));
    }
    uint32_t label = mips_new_label(m);
    mips_label(m, label);
    text_printf(m->call_sites, "\t.word   L%u, frame_%" PRIu64 "\n", label, number->number);
}

static void add_call_sites(Mips *m) {
    text_puts(m->out, "\n# Each return address that the collector can meet, with its frame.\n"
                      "fecho_call_sites:\n");
    text_puts(m->out, text_string(m->call_sites));
    text_puts(m->out, "fecho_call_sites_end:\n\n"
                      "# A frame: its size, a mask of the registers that hold values, and the\n"
                      "# offsets of the slots that do.\n");
    text_puts(m->out, text_string(&m->descriptors));
}

// Blocks

static void add_float(Mips *m, int64_t bits) {
    double number;
    memcpy(&number, &bits, sizeof number);
    mips_remark(m, "%.17g", number);
    mips_line(m, ".word 0x%08" PRIx32 ", 0x%08" PRIx32, (uint32_t)bits,
              (uint32_t)((uint64_t)bits >> 32));
}

static void add_field(Mips *m, Var field) {
    const Const *constant = core_constant(m->program, field);
    if (!constant) {
        mips_remark(m, "code");
        mips_line(m, ".word %s", mips_function_name(m, core_fun_of(m->program, field)));
    } else if (constant->kind == CONST_FLOAT) {
        add_float(m, constant->number);
    } else if (constant->kind == CONST_INT) {
        mips_remark(m, "%" PRId64, constant->number);
        mips_line(m, ".word %" PRId32, (int32_t)tagged_int(constant->number));
    } else {
        mips_line(m, ".word %s", mips_static_name(m, field));
    }
}

static bool is_plain(char c) { return isprint((unsigned char)c) && c != '"' && c != '\\'; }

// SPIM knows few escapes, so any other byte is given by its number.
static void add_bytes(Mips *m, Str bytes) {
    enum { LONGEST_RUN = 64 };
    for (size_t i = 0; i < bytes.len;) {
        size_t run = 0;
        while (run < LONGEST_RUN && i + run < bytes.len && is_plain(bytes.at[i + run])) run++;
        if (run > 0)
            mips_line(m, ".ascii \"%.*s\"", (int)run, bytes.at + i);
        else
            mips_line(m, ".byte %d", (unsigned char)bytes.at[i]);
        i += MAX(run, 1);
    }
    static const char *const paddings[] = {"0, 0, 0, 3", "0, 0, 2", "0, 1", "0"};
    mips_line(m, ".byte %s", paddings[bytes.len % WORD_BYTES]);
}

static void add_static(Mips *m, Var var) {
    const Const *constant = core_constant(m->program, var);
    uint32_t header = (uint32_t)header_of_constant(m->program, constant);
    mips_remark(m, "%s", mips_describe_header(m, header));
    mips_line(m, ".word 0x%" PRIx32, header);
    text_printf(m->out, "%s:\n", mips_static_name(m, var));
    if (constant->kind == CONST_STRING) add_bytes(m, constant->bytes);
    if (constant->kind == CONST_BOXED_FLOAT) add_float(m, constant->number);
    if (constant->kind == CONST_BOXED_WORD)
        mips_line(m, ".word fecho_word_ops, %" PRId32, (int32_t)constant->number);
    for (size_t i = 0; i < constant->fields.len; i++) add_field(m, constant->fields.at[i]);
}

static bool is_root(const Mips *m, Var var) {
    const Const *constant = core_constant(m->program, var);
    return constant->kind == CONST_BLOCK && constant->is_mutable;
}

// Writing a block names its fields, which makes the list grow.
static void add_statics(Mips *m, Text *roots) {
    Text *out = m->out;
    for (size_t i = 0; i < m->statics.len; i++) {
        m->out = is_root(m, m->statics.at[i]) ? roots : out;
        add_static(m, m->statics.at[i]);
    }
    m->out = out;
}

static void add_globals(Mips *m, bool are_values) {
    for (uint32_t i = 0; i < m->program->globals.len; i++) {
        Rep rep = m->program->globals.at[i].rep;
        if ((rep == REP_VALUE) != are_values) continue;
        text_printf(m->out, "%s:\n", mips_global_name(m, i));
        mips_line(m, rep == REP_FLOAT ? ".word 0, 0" : ".word 1");
    }
}

void mips_data(Mips *m) {
    text_puts(m->out, "\n# ---- Data\n\n\t.data\n");
    for (size_t i = 0; i < m->floats.len; i++) {
        text_printf(m->out, "float_%zu:\n", i);
        add_float(m, m->floats.at[i]);
    }
    if (m->overflow_bytes > 0) {
        text_puts(m->out, "fecho_overflow:\n");
        mips_remark(m, "arguments and results for which there is no register");
        mips_line(m, ".space %" PRId64, m->overflow_bytes);
    }
    text_puts(m->out, text_string(&m->jump_tables));
    add_globals(m, false);
    text_puts(m->out, "fecho_out_of_memory_exception:\n");
    add_field(m, m->program->exceptions[EXN_OUT_OF_MEMORY]);
    text_puts(m->out, "fecho_stack_overflow_exception:\n");
    add_field(m, m->program->exceptions[EXN_STACK_OVERFLOW]);

    Text roots = {.arena = m->arena};
    add_statics(m, &roots);
    text_puts(m->out, "\n# Globals and mutable blocks, which may point into the heap.\n"
                      "fecho_roots:\n");
    add_globals(m, true);
    text_puts(m->out, text_string(&roots));
    text_puts(m->out, "fecho_roots_end:\n");
    add_call_sites(m);
}
