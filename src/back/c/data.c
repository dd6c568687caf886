// data.c: constants, static blocks and globals.
#include "back/c/emitter.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { WORD_BYTES = 8, BYTES_IN_LINE = 64, CELLS_IN_LINE = 4 };

const char *data_box_operations(BoxKind kind) {
    if (kind == BOX_INT32) return "fecho_int32_ops";
    return kind == BOX_INT64 ? "fecho_int64_ops" : "fecho_nativeint_ops";
}

void data_quote(Text *out, Str bytes) {
    text_putc(out, '"');
    for (size_t i = 0; i < bytes.len; i++) {
        unsigned char byte = (unsigned char)bytes.at[i];
        if (i && i % BYTES_IN_LINE == 0) text_puts(out, "\"\n    \"");
        if (byte == '"' || byte == '\\' || byte == '?') // Two question marks can start a trigraph.
            text_printf(out, "\\%c", byte);
        else if (byte == '\n')
            text_puts(out, "\\n");
        else if (byte < ' ' || byte > '~')
            text_printf(out, "\\%03o", byte);
        else
            text_putc(out, (char)byte);
    }
    text_putc(out, '"');
}

static const char *finite_float(Arena *a, double number) {
    const char *text = arena_printf(a, "%.15g", number);
    if (strtod(text, NULL) != number) text = arena_printf(a, "%.17g", number);
    return strpbrk(text, ".e") ? text : arena_printf(a, "%s.0", text);
}

static const char *word_literal(Arena *a, int64_t number) {
    if (number >= 0 && number <= INT32_MAX) return arena_printf(a, "UINT64_C(%" PRId64 ")", number);
    return arena_printf(a, "UINT64_C(0x%" PRIx64 ")", (uint64_t)number);
}

static const char *float_literal(Arena *a, const Const *constant) {
    double number = core_float_of(constant);
    if (!isfinite(number))
        return arena_printf(a, "float_of_bits(%s)", word_literal(a, constant->number));
    return arena_printf(a, signbit(number) ? "(%s)" : "%s", finite_float(a, number));
}

static bool is_static(const Const *constant) { return constant && constant->kind >= CONST_STRING; }

static const char *static_name(Arena *a, const Program *p, Var v) {
    ConstKind kind = core_constant(p, v)->kind;
    const char *prefix = kind == CONST_STRING ? "text" : kind == CONST_CLOSURE ? "closure" : "data";
    return c_identifier(a, prefix, core_info(p, v)->name, v.id);
}

const char *data_constant(CFile *file, Arena *a, Var v) {
    const Const *constant = core_constant(file->program, v);
    if (constant->kind == CONST_INT) return arena_printf(a, "INT(%" PRId64 ")", constant->number);
    if (constant->kind == CONST_FLOAT) return float_literal(a, constant);
    if (constant->kind == CONST_WORD) return word_literal(a, constant->number);
    file->is_used[v.id] = true;
    return arena_printf(a, "STATIC(%s)", static_name(a, file->program, v));
}

const char *data_global(CFile *file, Arena *a, int64_t index) {
    file->is_global_used[index] = true;
    return c_identifier(a, "global", file->program->globals.at[index].name, (uint32_t)index);
}

// Static data

static void mark_what_is_reached(CFile *file) {
    const Program *p = file->program;
    VarVec pending = {0};
    for (uint32_t id = 0; id < p->vars.len; id++)
        if (file->is_used[id]) VEC_PUSH(file->arena, &pending, (Var){id});
    while (pending.len) {
        VarVec fields = core_constant(p, VEC_POP(&pending))->fields;
        for (size_t i = 0; i < fields.len; i++) {
            if (!is_static(core_constant(p, fields.at[i])) || file->is_used[fields.at[i].id])
                continue;
            file->is_used[fields.at[i].id] = true;
            VEC_PUSH(file->arena, &pending, fields.at[i]);
        }
    }
}

static size_t field_count(const Const *constant) {
    if (constant->kind == CONST_STRING) return constant->bytes.len / WORD_BYTES + 1;
    if (constant->kind == CONST_BOXED_FLOAT) return 1;
    return constant->kind == CONST_BOXED_WORD ? 2 : constant->fields.len;
}

static void add_string(Text *out, Arena *a, const Const *constant, const char *name) {
    size_t size = field_count(constant) * WORD_BYTES;
    char *padded = NEW(a, char, size);
    if (constant->bytes.len) memcpy(padded, constant->bytes.at, constant->bytes.len);
    padded[size - 1] = (char)(size - 1 - constant->bytes.len);
    text_printf(out, "static struct { value header; char bytes[%zu]; } %s = {\n", size + 1, name);
    text_printf(out, "    STATIC_HEADER(HEADER(%zu, TAG_STRING)), ", field_count(constant));
    data_quote(out, (Str){padded, size});
    text_puts(out, "};\n");
}

static const char *float_cell(Arena *a, const Const *constant) {
    double number = core_float_of(constant);
    if (isfinite(number)) return arena_printf(a, "{.number = %s}", finite_float(a, number));
    return arena_printf(a, "{%s}", word_literal(a, constant->number));
}

static const char *field_cell(CFile *file, Arena *a, Var v) {
    const Program *p = file->program;
    const Const *constant = core_constant(p, v);
    if (!constant) return arena_printf(a, "{.code = (void (*)(void))%s}", c_function_name(a, p, v));
    if (constant->kind == CONST_FLOAT) return float_cell(a, constant);
    if (!is_static(constant)) return arena_printf(a, "{%s}", data_constant(file, a, v));
    return arena_printf(a, "{.address = STATIC_ADDRESS(%s)}", static_name(a, p, v));
}

const char *data_closure_header(Arena *a, const Program *p, VarVec fields) {
    size_t raw = 0;
    for (size_t i = 1; i < fields.len; i++) raw += core_rep(p, fields.at[i]) != REP_VALUE;
    size_t arity = core_fun_of(p, fields.at[0])->params.len;
    return arena_printf(a, "CLOSURE_HEADER(%u, %zu, %zu)", fields.len, raw, arity);
}

static void add_block(Text *out, Arena *a, CFile *file, const Const *constant, const char *name) {
    unsigned tag = constant->kind == CONST_BOXED_WORD ? TAG_CUSTOM : constant->tag;
    const char *header = constant->kind == CONST_CLOSURE
                             ? data_closure_header(a, file->program, constant->fields)
                             : arena_printf(a, "HEADER(%zu, %u)", field_count(constant), tag);
    text_printf(out, "static Cell %s[%zu] = {\n    {STATIC_HEADER(%s)}", name,
                field_count(constant) + 1, header);
    if (constant->kind == CONST_BOXED_FLOAT) text_printf(out, ", %s", float_cell(a, constant));
    if (constant->kind == CONST_BOXED_WORD)
        text_printf(out, ", {.address = &%s}, {%s}", data_box_operations((BoxKind)constant->tag),
                    word_literal(a, constant->number));
    for (size_t i = 0; i < constant->fields.len; i++)
        text_printf(out, ",%s%s", (i + 1) % CELLS_IN_LINE ? " " : "\n    ",
                    field_cell(file, a, constant->fields.at[i]));
    text_puts(out, "};\n");
}

// Blocks are defined in order of id, so one that an earlier block holds is declared first.
static void declare_later_fields(Text *out, Arena *a, const Program *p, Var block) {
    VarVec fields = core_constant(p, block)->fields;
    for (size_t i = 0; i < fields.len; i++) {
        const Const *field = core_constant(p, fields.at[i]);
        if (fields.at[i].id > block.id && is_static(field) && field->kind != CONST_STRING)
            text_printf(out, "static Cell %s[%zu];\n", static_name(a, p, fields.at[i]),
                        field_count(field) + 1);
    }
}

static void add_statics(CFile *file, Text *out, Text *roots) {
    const Program *p = file->program;
    Arena *a = file->arena;
    mark_what_is_reached(file);
    for (Var v = {0}; v.id < p->vars.len; v.id++)
        if (file->is_used[v.id] && core_constant(p, v)->kind == CONST_STRING)
            add_string(out, a, core_constant(p, v), static_name(a, p, v));
    for (Var v = {0}; v.id < p->vars.len; v.id++) {
        const Const *constant = core_constant(p, v);
        if (!file->is_used[v.id] || constant->kind == CONST_STRING) continue;
        const char *name = static_name(a, p, v);
        declare_later_fields(out, a, p, v);
        add_block(out, a, file, constant, name);
        if (constant->kind == CONST_BLOCK && constant->is_mutable && constant->fields.len)
            text_printf(roots, "    {&%s[1].word, %u},\n", name, constant->fields.len);
    }
}

void data_emit(CFile *file, Text *out) {
    const Program *p = file->program;
    Text roots = {.arena = file->arena};
    add_statics(file, out, &roots);
    for (size_t i = 0; i < p->globals.len; i++) {
        if (!file->is_global_used[i]) continue;
        const char *name = data_global(file, file->arena, (int64_t)i);
        text_printf(out, "static %s %s;\n", c_type(p->globals.at[i].rep), name);
        if (p->globals.at[i].rep == REP_VALUE) text_printf(&roots, "    {&%s, 1},\n", name);
    }
    text_printf(out, "static const StaticRoots roots[] = {\n%s    {NULL, 0},\n};\n",
                text_string(&roots));
}
