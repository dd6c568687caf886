// cgen.c: puts the C file together: declarations, data, functions, `main`, and then the runtime.
#include "back/c/cgen.h"
#include "back/c/bundle.h"
#include "back/c/emitter.h"
#include "back/c/split.h"

#include <string.h>

const Target cgen_target = {.name = "c", .word_bytes = 8, .int_bits = 63};

static void add_main(CFile *file, Text *out) {
    Program *p = file->program;
    text_printf(out, "\nint %s(int argc, char **argv) {\n",
                file->calls_stubs ? "fecho_run_main" : "main");
    text_puts(out, "    CompiledProgram program = {\n");
    text_printf(out, "        .main = %s,\n", calls_reentry_name(file->arena, p, p->main));
    text_printf(out, "        .stack_overflow = %s,\n",
                data_constant(file, file->arena, p->exceptions[EXN_STACK_OVERFLOW]));
    text_printf(out, "        .frame_slots = %zu,\n", file->frame_slots);
    if (file->calls_stubs) text_puts(out, "        .calls_back = true,\n");
    text_puts(out, "        .roots = roots,\n    };\n");
    text_puts(out, "    return fecho_run_program(&program, argc, argv);\n}\n");
    // The user's C may have its own.
    if (file->calls_stubs)
        text_puts(out, "\n__attribute__((weak)) int main(int argc, char **argv) {\n"
                       "    return fecho_run_main(argc, argv);\n}\n");
}

// Stubs are compiled apart, so there is no telling which of its functions they use.
static void include_stub_interface(Text *source, RuntimeFiles runtime) {
    for (size_t i = 0; i < runtime.len; i++)
        if (strstr(runtime.at[i].path, "/stubs/"))
            text_printf(source, "#include \"%s\"\n", runtime.at[i].path);
}

bool cgen_emit(Program *p, Emission *emission) {
    split_huge_functions(p);
    Arena scratch = {0};
    CFile file = {.arena = &scratch, .program = p, .declarations.arena = &scratch};
    file.traits = call_traits_find(&scratch, p);
    file.is_used = NEW(&scratch, bool, p->vars.len);
    file.is_global_used = NEW(&scratch, bool, p->globals.len);

    Text functions = {.arena = &scratch};
    for (size_t i = 0; i < p->funs.len; i++) function_emit(&file, p->funs.at[i], &functions);
    add_main(&file, &functions);

    Text source = {.arena = &scratch};
    text_puts(&source, "#include \"runtime/portable/prelude.h\"\n");
    if (file.calls_stubs) text_puts(&source, "#include \"runtime/portable/foreign.h\"\n");
    text_puts(&source, "\n// The program\n\n");
    if (file.result_count) text_printf(&source, "static Cell results[%zu];\n", file.result_count);
    text_puts(&source, text_string(&file.declarations));
    for (size_t i = 0; i < p->funs.len; i++) function_emit_prototype(&file, p->funs.at[i], &source);
    text_putc(&source, '\n');
    data_emit(&file, &source);
    text_puts(&source, text_string(&functions));

    if (file.calls_stubs) include_stub_interface(&source, emission->runtime);

    text_puts(emission->out,
              "// An OCaml program, compiled by fecho. To build it: cc -O2 FILE.c -lm\n");
    bundle_with_runtime(emission->out, text_string(&source), emission->runtime);
    arena_free(&scratch);
    return true;
}
