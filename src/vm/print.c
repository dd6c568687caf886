// print.c: lists routines. A register shows as name@slot, or as @slot if it has no name.
#include "vm/print.h"

#include "base/literal_print.h"
#include "vm/state.h"

#include <inttypes.h>

enum { SKETCH_DEPTH = 2, SKETCH_FIELDS = 4, SKETCH_BYTES = 24, LINE_WIDTH = 100 };

static void sketch(Text *out, value v, int depth);

static void sketch_closure(Text *out, value closure, int depth) {
    const Word *code = closure_code(closure);
    if (code->number == VM_RESTART) {
        text_puts(out, "<partial");
        sketch(out, value_fields(closure)[1], depth);
        for (size_t i = value_size(closure); i-- > 2;) {
            text_putc(out, ' ');
            sketch(out, value_fields(closure)[i], depth - 1);
        }
        text_putc(out, '>');
        return;
    }
    const Routine *r = code[GRAB_ROUTINE].pointer;
    text_printf(out, "<%s>", sym_text(r->name));
}

static void sketch_fields(Text *out, value block, int depth) {
    bool holds_floats = value_tag(block) == TAG_DOUBLE_ARRAY;
    if (!holds_floats) text_int(out, value_tag(block));
    text_putc(out, '(');
    size_t shown = depth > 0 ? MIN(value_size(block), SKETCH_FIELDS) : 0;
    for (size_t i = 0; i < shown; i++) {
        if (i > 0) text_puts(out, ", ");
        if (holds_floats) {
            literal_print_float(out, value_double_at(block, i));
        } else {
            sketch(out, value_fields(block)[i], depth - 1);
        }
    }
    text_puts(out, shown == value_size(block) ? ")" : shown > 0 ? ", ..)" : "..)");
}

static void sketch(Text *out, value v, int depth) {
    if (value_is_int(v)) {
        text_int(out, value_to_int(v));
    } else if (value_tag(v) == TAG_STRING) {
        text_quote(out, (Str){value_bytes(v), MIN(value_string_length(v), SKETCH_BYTES)});
        if (value_string_length(v) > SKETCH_BYTES) text_puts(out, "..");
    } else if (value_tag(v) == TAG_DOUBLE) {
        literal_print_float(out, value_double_at(v, 0));
    } else if (value_tag(v) == TAG_CLOSURE) {
        sketch_closure(out, v, depth);
    } else if (value_tag(v) == TAG_OBJECT && !value_is_int(value_fields(v)[0]) &&
               value_tag(value_fields(v)[0]) == TAG_STRING) {
        text_puts(out, value_bytes(value_fields(v)[0]));
    } else if (value_tag(v) == TAG_CUSTOM && value_size(v) == 2) {
        text_printf(out, "%" PRId64 "L", (int64_t)value_fields(v)[1]);
    } else if (value_tag(v) == TAG_CUSTOM || value_tag(v) == TAG_ABSTRACT) {
        text_puts(out, "<abstr>");
    } else {
        sketch_fields(out, v, depth);
    }
}

void value_sketch(Text *out, uint64_t contents, Holds holds) {
    switch (holds) {
    case HOLDS_VALUE: sketch(out, contents, SKETCH_DEPTH); break;
    case HOLDS_FLOAT: literal_print_float(out, as_double(contents)); break;
    case HOLDS_WORD: text_printf(out, "%" PRId64 "L", (int64_t)contents); break;
    }
}

void reg_print(Text *out, const Routine *r, Reg reg) {
    const RegInfo *info = routine_reg(r, reg);
    text_puts(out, sym_text(info->name));
    if (reg.id != ENV_REG.id) text_printf(out, "@%d", (int)info->slot);
}

// Starts a new line if the current one is nearly full.
static void separate(Text *out, const char *separator) {
    size_t column = 0;
    while (column < out->len && out->at[out->len - 1 - column] != '\n') column++;
    text_puts(out, separator);
    text_puts(out, column > LINE_WIDTH * 3 / 4 ? "\n        " : " ");
}

typedef struct {
    const char *letter; // In the format.
    size_t source;
} Cursor;

static void print_operand(Text *out, const Routine *r, const VmInstr *in, Cursor *at) {
    switch (*at->letter++) {
    case 's': reg_print(out, r, in->sources.at[at->source++]); break;
    case '*':
        for (size_t i = at->source; i < in->sources.len; i++) {
            if (i > at->source) separate(out, ",");
            reg_print(out, r, in->sources.at[i]);
        }
        break;
    case 'n':
        if (in->op == VM_ACCESS && r->captured.at[in->number - 1].name.id != 0) {
            text_puts(out, sym_text(r->captured.at[in->number - 1].name));
        } else {
            text_int(out, in->number);
        }
        break;
    case 'k':
        value_sketch(out, in->constant,
                     in->op == VM_CONST ? routine_reg(r, in->result)->holds : HOLDS_VALUE);
        break;
    case 'g': {
        Symbol name = ((const Cell *)in->pointer)->name;
        text_puts(out, name.id != 0 ? sym_text(name) : "_");
        break;
    }
    case 'r': text_puts(out, sym_text(((const Routine *)in->pointer)->name)); break;
    case 'x': text_puts(out, ((const Foreign *)in->pointer)->name); break;
    default:
        for (size_t i = 0; i < in->labels.len; i++) {
            if (i > 0) separate(out, ",");
            text_printf(out, "L%u", (unsigned)in->labels.at[i].id);
        }
        break;
    }
}

void instr_print(Text *out, const Routine *r, const VmInstr *in) {
    Cursor at = {vm_op_info[in->op].format + op_has(in->op, 'd'), 0};
    if (in->result.id != 0) {
        reg_print(out, r, in->result);
        text_puts(out, " = ");
    }
    for (const char *c = vm_op_info[in->op].text; *c; c++) {
        if (*c == '$') {
            print_operand(out, r, in, &at);
        } else {
            text_putc(out, *c);
        }
    }
    if (in->handler.id == 0 || in->hides_handler) return;
    text_printf(out, " raises L%u ", (unsigned)in->handler.id);
    reg_print(out, r, in->caught);
}

static void print_heading(Text *out, const Routine *r) {
    if (out->len > 0) text_putc(out, '\n');
    text_printf(out, "code %s", sym_text(r->name));
    for (uint32_t i = 1; i <= r->arity; i++) {
        separate(out, "");
        reg_print(out, r, (Reg){ENV_REG.id + i});
    }
    for (size_t i = 0; i < r->captured.len; i++) {
        separate(out, i == 0 ? ", env [" : ",");
        if (i == 0 && out->at[out->len - 2] == '[') out->len--;
        Symbol name = r->captured.at[i].name;
        text_puts(out, name.id != 0 ? sym_text(name) : "_");
    }
    text_puts(out, r->captured.len > 0 ? "]\n" : "\n");
}

// The labels that some instruction of the listing names.
static bool *find_named_labels(Arena *a, const Routine *r, bool with_library) {
    bool *is_named = NEW(a, bool, r->label_count + 1);
    for (const VmInstr *in = r->instrs.at; in < r->instrs.at + r->instrs.len; in++) {
        if (in->op == VM_LABEL || !(with_library || in->is_user_code)) continue;
        is_named[in->handler.id] |= !in->hides_handler;
        for (size_t i = 0; i < in->labels.len; i++) is_named[in->labels.at[i].id] = true;
    }
    return is_named;
}

void routine_print(Text *out, const Routine *r, bool with_library) {
    Arena scratch = {0};
    const bool *is_named = find_named_labels(&scratch, r, with_library);
    print_heading(out, r);
    for (const VmInstr *in = r->instrs.at; in < r->instrs.at + r->instrs.len; in++) {
        bool is_label = in->op == VM_LABEL;
        if (is_label ? !is_named[in->labels.at[0].id] : !with_library && !in->is_user_code)
            continue;
        text_spaces(out, is_label ? 2 : 4);
        instr_print(out, r, in);
        text_putc(out, '\n');
        if (is_label && !with_library && !in[1].is_user_code && in[1].op != VM_LABEL)
            text_puts(out, "    ...\n");
    }
    arena_free(&scratch);
}
