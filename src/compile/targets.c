#include "compile/targets.h"

#include "back/c/cgen.h"
#include "back/mips/mips.h"
#include "back/x86_64/x86_64.h"
#include "compile/c_target.h"
#include "compile/mips_target.h"
#include "compile/workspace.h"

#include <string.h>

#if defined(__x86_64__) && defined(__linux__)
#define DEFAULT_TARGET "x86-64"
#else
#define DEFAULT_TARGET "c"
#endif

void backend_add_link_inputs(const Compilation *c, StringVec *command) {
    StringVec inputs = c->options.link_inputs;
    if (inputs.len == 0) return;
    VEC_PUSH(c->arena, command, "-O2");
    VEC_PUSH(c->arena, command,
             arena_printf(c->arena, "-I%s", compilation_home_path(c, "runtime/include")));
    for (size_t i = 0; i < inputs.len; i++) VEC_PUSH(c->arena, command, inputs.at[i]);
}

static const char *build_x86_64(Compilation *c, Program *p) {
    Arena *a = c->arena;
    Text assembly = {.arena = a};
    // Otherwise the linker would record the random name of the assembler's temporary object.
    text_puts(&assembly, "\t.file \"program.s\"\n");
    x86_64_emit(&assembly, p, &c->options.passes, true);
    const char *source = workspace_write(a, c->diag, "program.s", (Str){assembly.at, assembly.len});
    const char *output = source ? workspace_path(a, c->diag, "program") : NULL;
    if (!output) return NULL;

    StringVec command = workspace_tool(a, "FECHO_CC", "cc");
    const char *flags[] = {"-no-pie", "-Wl,--gc-sections", "-o", output, source};
    for (size_t i = 0; i < COUNT_OF(flags); i++) VEC_PUSH(a, &command, flags[i]);
    backend_add_link_inputs(c, &command);
    VEC_PUSH(a, &command, compilation_home_path(c, "libfecho.a"));
    VEC_PUSH(a, &command, "-lm");
    return workspace_run_tool(a, c->diag, command, "assemble and link the program") ? output : NULL;
}

static const Backend backends[] = {
    {"x86-64", &x86_64_target, "", build_x86_64, NULL},
    {"c", &cgen_target, "", c_target_build, NULL},
    {"wasm", &cgen_target, ".wasm", c_target_build_wasm, c_target_run_wasm},
    {"mips", &mips_target, ".s", mips_target_build, mips_target_run},
};

void backend_list(Text *out) {
    for (size_t i = 0; i < COUNT_OF(backends); i++)
        text_printf(out, "%s%s", i > 0 ? " " : "", backends[i].name);
}

const Backend *backend_find(Diag *diag, const char *name) {
    if (!name) name = DEFAULT_TARGET;
    for (size_t i = 0; i < COUNT_OF(backends); i++)
        if (strcmp(backends[i].name, name) == 0) return &backends[i];
    Text names = {.arena = diag_sources(diag)->arena};
    backend_list(&names);
    diag_error(diag, (Span){0}, "There is no target called %s", name);
    diag_hint(diag, "Choose one of: %s", text_string(&names));
    return NULL;
}
