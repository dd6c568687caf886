#include "toolchain/toolchain.h"

#include "compile/file.h"
#include "runtime/os.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

static void add_words(Arena *a, StringVec *command, const char *prefix, StringVec words) {
    for (size_t i = 0; i < words.len; i++)
        VEC_PUSH(a, command, arena_printf(a, "%s%s", prefix, words.at[i]));
}

const char *foreign_code_first(Arena *a, const ForeignCode *code) {
    return code->files.len > 0 ? code->files.at[0] : arena_printf(a, "-l%s", code->libraries.at[0]);
}

void program_file_add(void *file, Str piece) {
    ProgramFile *f = file;
    if (f->has_failed) return;
    if (f->path) {
        f->has_failed = !workspace_append(f->workspace, f->path, piece);
    } else {
        f->path = workspace_write(f->workspace, f->name, piece);
        f->has_failed = !f->path;
    }
}

static void add_foreign_code(const LinkJob *job, StringVec *command) {
    Arena *a = job->workspace->arena;
    const ForeignCode *code = &job->foreign;
    if (!foreign_code_exists(code)) return;
    VEC_PUSH(a, command, "-O2");
    // Ours come first, in case a folder of the user's holds OCaml's own headers.
    VEC_PUSH(a, command, arena_printf(a, "-I%s", file_join(a, job->home, "runtime/include")));
    if (job->release) {
        VEC_PUSH(a, command, arena_printf(a, "-DFECHO_OCAML_MAJOR=%c", job->release[0]));
        VEC_PUSH(a, command,
                 arena_printf(a, "-DFECHO_OCAML_MINOR=%s", strchr(job->release, '.') + 1));
    }
    add_words(a, command, "-I", code->include_dirs);
    add_words(a, command, "-L", code->library_dirs);
    add_words(a, command, "", code->files);
    // A linker takes from a library only what the files before it need.
    add_words(a, command, "-l", code->libraries);
}

// Runs `compiler` on the job's text and the user's C, with `last` at the end of the command.
static const char *run_c_compiler(const LinkJob *job, StringVec compiler, StringVec last,
                                  const char *purpose) {
    Workspace *w = job->workspace;
    const char *output = workspace_path(w, "program");
    if (!output) return NULL;
    StringVec command = compiler;
    VEC_PUSH(w->arena, &command, "-o");
    VEC_PUSH(w->arena, &command, output);
    VEC_PUSH(w->arena, &command, job->source);
    add_foreign_code(job, &command);
    add_words(w->arena, &command, "", last);
    VEC_PUSH(w->arena, &command, "-lm");
    return workspace_run_tool(w, command, purpose) ? output : NULL;
}

static const char *link_natively(const LinkJob *job, StringVec compiler, StringVec words) {
    Arena *a = job->workspace->arena;
    VEC_PUSH(a, &compiler, "-no-pie");
    VEC_PUSH(a, &compiler, "-Wl,--gc-sections");
    VEC_PUSH(a, &words, file_join(a, job->home, "libfecho.a"));
    return run_c_compiler(job, compiler, words, "assemble and link the program");
}

static StringVec native_compiler(Arena *a) { return workspace_tool(a, "FECHO_CC", "cc"); }

static const char *link_native(const LinkJob *job) {
    return link_natively(job, native_compiler(job->workspace->arena), (StringVec){0});
}

const char *toolchain_assemble(Workspace *w, const char *source) {
    const char *object = workspace_path(w, "program.o"), *words[] = {"-c", "-o", object, source};
    StringVec command = native_compiler(w->arena);
    for (size_t i = 0; i < COUNT_OF(words); i++) VEC_PUSH(w->arena, &command, words[i]);
    return object && workspace_run_tool(w, command, "assemble the program") ? object : NULL;
}

const char *toolchain_link_object(Workspace *w, const char *home, const char *object,
                                  const char *c_compiler, StringVec words) {
    StringVec compiler = c_compiler ? str_words(w->arena, c_compiler) : (StringVec){0};
    LinkJob job = {.workspace = w, .home = home, .source = object};
    return link_natively(&job, compiler.len > 0 ? compiler : native_compiler(w->arena), words);
}

// The user's flags come late, so that they prevail.
static const char *compile_c(const LinkJob *job, StringVec compiler, StringVec flags) {
    Arena *a = job->workspace->arena;
    StringVec last = {0};
    VEC_PUSH(a, &last, job->optimises ? "-O2" : "-O0");
    add_words(a, &last, "", flags);
    return run_c_compiler(job, compiler, last, "compile the program's C");
}

static const char *link_c(const LinkJob *job) {
    Arena *a = job->workspace->arena;
    return compile_c(job, workspace_tool(a, "CC", "cc"), workspace_tool(a, "CFLAGS", "-w"));
}

static const char *link_wasm(const LinkJob *job) {
    Arena *a = job->workspace->arena;
    StringVec compiler = workspace_tool(a, "WASI_CC", "clang");
    VEC_PUSH(a, &compiler, "--target=wasm32-wasi");
    VEC_PUSH(a, &compiler, "-Wl,--stack-first,-z,stack-size=1048576");
    const char *output = compile_c(job, compiler, workspace_tool(a, "WASI_CFLAGS", "-s"));
    if (!output)
        diag_hint(job->workspace->diag,
                  "WebAssembly needs clang, its linker and a WASI sysroot. On Debian: "
                  "apt-get install clang lld wasi-libc libclang-rt-dev-wasm32");
    return output;
}

static int run_wasm(const LinkJob *job, const char *path, StringVec options, StringVec arguments) {
    Arena *a = job->workspace->arena;
    StringVec command = workspace_tool(a, "NODE", "node");
    add_words(a, &command, "", options);
    VEC_PUSH(a, &command, "--no-warnings");
    VEC_PUSH(a, &command, file_join(a, job->home, "runtime/wasm/run.cjs"));
    VEC_PUSH(a, &command, path);
    add_words(a, &command, "", arguments);
    return workspace_run(job->workspace, command, "run WebAssembly (apt-get install nodejs)");
}

// A simulator reads the assembly itself.
static const char *keep_assembly(const LinkJob *job) { return job->source; }

// SPIM greets its standard output, so the program's is another descriptor.
enum { SIMULATED_OUTPUT = 9 };

static bool divert_output(void) {
    if (dup2(STDOUT_FILENO, SIMULATED_OUTPUT) < 0) return false;
    int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    return nowhere >= 0 && dup2(nowhere, STDOUT_FILENO) >= 0 && close(nowhere) == 0;
}

static int run_spim(const LinkJob *job, const char *path, StringVec options, StringVec arguments) {
    Workspace *w = job->workspace;
    StringVec command = workspace_tool(w->arena, "SPIM", "spim");
    add_words(w->arena, &command, "", options);
    VEC_PUSH(w->arena, &command, "-file");
    VEC_PUSH(w->arena, &command, path);
    add_words(w->arena, &command, "", arguments);
    if (divert_output())
        return workspace_run(w, command, "run MIPS assembly (apt-get install spim)");
    diag_error(w->diag, (Span){0}, "Cannot redirect SPIM's output: %s", strerror(errno));
    return -1;
}

RunSettings toolchain_run_settings(void) {
    return (RunSettings){.heap_bytes = fecho_os_setting("FECHO_HEAP"),
                         .stack_bytes = fecho_os_setting("FECHO_STACK"),
                         .output_descriptor = SIMULATED_OUTPUT};
}

static const Toolchain toolchains[] = {
    {"x86-64", "program.s", "", true, link_native, NULL},
    {"c", "program.c", "", true, link_c, NULL},
    {"wasm", "program.c", ".wasm", true, link_wasm, run_wasm},
    {"mips", "program.s", ".s", false, keep_assembly, run_spim},
};

const Toolchain *toolchain_of(const Backend *backend) {
    for (size_t i = 0; i < COUNT_OF(toolchains); i++)
        if (strcmp(toolchains[i].backend, backend->name) == 0) return &toolchains[i];
    diag_bug("the back end %s has no toolchain", backend->name);
}
