#include "toolchain/label.h"

#include "compile/version.h"
#include "toolchain/elf.h"

#include <string.h>

#define SECTION ".fecho"

static const char wasm_start[] = {'\0', 'a', 's', 'm'};
enum { WASM_HEADER_BYTES = 8, WASM_CUSTOM_SECTION = 0 };

// Assembly ends with the label's lines, each after this.
static const char assembly_start[] = "# Compiled by fecho", remark[] = "#: ";

static void add_options(Text *out, const Request *request) {
    bool is_plain =
        request->level == LEVEL_PLAIN || (request->level == LEVEL_DEFAULT && request->stage);
    text_puts(out, is_plain ? "-O0" : "-O");
    if (request->language.is_release_given)
        text_printf(out, " --ocaml %s", release_name(request->language.release));
    if (request->stage) text_printf(out, " --stage %s", request->stage);
    if (request->keeps_backtraces) text_puts(out, " -g");
    if (request->is_unsafe) text_puts(out, " --unsafe");
    if (request->match_naive) text_puts(out, " --match naive");
    if (request->verifies) text_puts(out, " --verify");
    for (size_t i = 0; i < request->skipped_passes.len; i++)
        text_printf(out, " --skip %s", request->skipped_passes.at[i]);
}

const char *label_describe(Arena *a, const Request *request, StringVec units) {
    Text out = {.arena = a};
    text_puts(&out, "made by: fecho " FECHO_VERSION "\noptions: ");
    add_options(&out, request);
    text_puts(&out, "\nunits:");
    for (size_t i = 0; i < units.len; i++) text_printf(&out, " %s", units.at[i]);
    text_putc(&out, '\n');
    return text_string(&out);
}

static bool is_wasm(Str file) {
    return file.len > WASM_HEADER_BYTES && memcmp(file.at, wasm_start, sizeof wasm_start) == 0;
}

// WebAssembly writes a number seven bits to a byte, the lowest first.
static void add_wasm_number(Text *out, size_t number) {
    for (; number >= 0x80; number >>= 7) text_putc(out, (char)(number | 0x80));
    text_putc(out, (char)number);
}

static size_t take_wasm_number(Str *input) {
    size_t number = 0;
    for (unsigned shift = 0; input->len > 0 && shift < 32; shift += 7) {
        unsigned char byte = (unsigned char)*input->at;
        *input = (Str){input->at + 1, input->len - 1};
        number |= (size_t)(byte & 0x7f) << shift;
        if (byte < 0x80) break;
    }
    return number;
}

Str label_attach(Arena *a, Str program, const char *label) {
    Str labelled = elf_add_section(a, program, SECTION, (Str){label, strlen(label)}, false);
    if (labelled.at) return labelled;
    Text out = {.arena = a};
    text_add(&out, program.at, program.len);
    if (is_wasm(program)) {
        text_putc(&out, WASM_CUSTOM_SECTION);
        add_wasm_number(&out, 1 + strlen(SECTION) + strlen(label));
        add_wasm_number(&out, strlen(SECTION));
        text_printf(&out, "%s%s", SECTION, label);
    } else if (str_starts_with(program, assembly_start)) {
        for (size_t len; *label; label += len + 1) {
            len = strcspn(label, "\n");
            text_printf(&out, "%s%.*s\n", remark, (int)len, label);
        }
    }
    return (Str){out.at, out.len};
}

static Str find_in_wasm(Str rest) {
    while (rest.len > 0) {
        size_t kind = take_wasm_number(&rest), size = take_wasm_number(&rest);
        if (size > rest.len) break;
        Str section = {rest.at, size};
        rest = (Str){rest.at + size, rest.len - size};
        size_t len = strlen(SECTION);
        if (kind == WASM_CUSTOM_SECTION && take_wasm_number(&section) == len &&
            str_starts_with(section, SECTION))
            return (Str){section.at + len, section.len - len};
    }
    return (Str){0};
}

static Str find_in_assembly(Arena *a, Str rest) {
    Text label = {.arena = a};
    for (const char *end; (end = memchr(rest.at, '\n', rest.len));) {
        size_t len = (size_t)(end + 1 - rest.at);
        if (str_starts_with(rest, remark))
            text_add(&label, rest.at + strlen(remark), len - strlen(remark));
        rest = (Str){end + 1, rest.len - len};
    }
    return (Str){label.at, label.len};
}

Str label_find(Arena *a, Str program) {
    StrVec sections = {0};
    if (elf_find_sections(a, program, SECTION, &sections))
        return sections.len > 0 ? sections.at[0] : (Str){0};
    if (is_wasm(program))
        return find_in_wasm((Str){program.at + WASM_HEADER_BYTES, program.len - WASM_HEADER_BYTES});
    bool is_assembly = str_starts_with(program, assembly_start);
    return is_assembly ? find_in_assembly(a, program) : (Str){0};
}
