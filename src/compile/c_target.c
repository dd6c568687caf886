#include "compile/c_target.h"

#include "back/c/cgen.h"
#include "compile/file.h"
#include "compile/targets.h"
#include "compile/workspace.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

static int is_c_source(const struct dirent *entry) {
    const char *extension = file_extension(entry->d_name);
    return !strcmp(extension, ".c") || !strcmp(extension, ".h");
}

static bool read_folder(Compilation *c, const char *folder, RuntimeFiles *files) {
    struct dirent **entries;
    int count = scandir(compilation_home_path(c, folder), &entries, is_c_source, alphasort);
    if (count < 0) return compilation_report_damage(c, folder);
    bool ok = true;
    for (int i = 0; i < count; i++) {
        const char *name = file_join(c->arena, folder, entries[i]->d_name);
        Str text = {0};
        ok = ok && compilation_read_own(c, name, &text);
        VEC_PUSH(c->arena, files, ((RuntimeFile){name, text.at}));
        free(entries[i]);
    }
    free(entries);
    return ok;
}

static bool translate(Compilation *c, Program *p, Text *out) {
    static const char *const folders[] = {"runtime",       "runtime/gc",
                                          "runtime/prims", "runtime/portable",
                                          "runtime/stubs", "runtime/include/caml"};
    RuntimeFiles runtime = {0};
    for (size_t i = 0; i < COUNT_OF(folders); i++)
        if (!read_folder(c, folders[i], &runtime)) return false;
    cgen_emit(out, p, runtime);
    return true;
}

bool c_target_print(Compilation *c, Text *out) {
    Program *p = compilation_closed(c, &cgen_target);
    return p && translate(c, p, out);
}

static void add_words(Arena *a, StringVec *command, StringVec words) {
    for (size_t i = 0; i < words.len; i++) VEC_PUSH(a, command, words.at[i]);
}

// The user's flags come late, so that they prevail.
static const char *compile(Compilation *c, Program *p, StringVec command, StringVec flags) {
    Arena *a = c->arena;
    Text text = {.arena = a};
    if (!translate(c, p, &text)) return NULL;
    const char *source = workspace_write(a, c->diag, "program.c", (Str){text.at, text.len});
    const char *output = source ? workspace_path(a, c->diag, "program") : NULL;
    if (!output) return NULL;
    const char *words[] = {"-o", output, source};
    for (size_t i = 0; i < COUNT_OF(words); i++) VEC_PUSH(a, &command, words[i]);
    backend_add_link_inputs(c, &command);
    VEC_PUSH(a, &command, c->options.passes.optimise ? "-O2" : "-O0");
    add_words(a, &command, flags);
    VEC_PUSH(a, &command, "-lm");
    return workspace_run_tool(a, c->diag, command, "compile the program's C") ? output : NULL;
}

const char *c_target_build(Compilation *c, Program *p) {
    return compile(c, p, workspace_tool(c->arena, "CC", "cc"),
                   workspace_tool(c->arena, "CFLAGS", "-w"));
}

const char *c_target_build_wasm(Compilation *c, Program *p) {
    Arena *a = c->arena;
    StringVec command = workspace_tool(a, "WASI_CC", "clang");
    VEC_PUSH(a, &command, "--target=wasm32-wasi");
    VEC_PUSH(a, &command, "-Wl,--stack-first,-z,stack-size=1048576");
    const char *output = compile(c, p, command, workspace_tool(a, "WASI_CFLAGS", "-s"));
    if (!output)
        diag_hint(c->diag, "WebAssembly needs clang, its linker and a WASI sysroot. On Debian: "
                           "apt-get install clang lld wasi-libc libclang-rt-dev-wasm32");
    return output;
}

int c_target_run_wasm(Compilation *c, const char *path) {
    Arena *a = c->arena;
    StringVec command = workspace_tool(a, "NODE", "node");
    const char *words[] = {"--no-warnings", compilation_home_path(c, "runtime/wasm/run.cjs"), path};
    for (size_t i = 0; i < COUNT_OF(words); i++) VEC_PUSH(a, &command, words[i]);
    add_words(a, &command, c->options.program_args);
    int status = workspace_run(a, c->diag, command, "run WebAssembly (apt-get install nodejs)");
    return status < 0 ? EXIT_ERROR : status;
}
