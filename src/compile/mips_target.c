#include "compile/mips_target.h"

#include "back/mips/mips.h"
#include "back/mips/setting.h"
#include "compile/file.h"
#include "compile/workspace.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

// SPIM greets its standard output, so under `fecho run` the program's is another descriptor.
enum { RUN_OUTPUT = 9 };

static void report_options(Compilation *c) {
    Text options = {.arena = c->arena};
    for (size_t i = 0; i < c->spim_options.len; i++)
        text_printf(&options, " %s", c->spim_options.at[i]);
    diag_warning(c->diag, (Span){0}, WARNING_TOO_LARGE_FOR_SPIM,
                 "this program is too large for SPIM's default settings.");
    diag_hint(c->diag, "Run it with: spim%s -file FILE", text_string(&options));
}

static bool translate(Compilation *c, Program *p, Text *out) {
    if (c->options.link_inputs.len > 0) {
        diag_error(c->diag, (Span){0}, "The mips target cannot link %s",
                   c->options.link_inputs.at[0]);
        return false;
    }
    if (c->options.stage && c->options.command != COMMAND_EMIT) {
        diag_error(c->diag, (Span){0}, "--stage is not supported yet on the mips target");
        return false;
    }
    Str runtime;
    if (!compilation_read_own(c, "runtime/mips/runtime.s", &runtime)) return false;
    MipsJob job = {.runtime = runtime.at,
                   .heap_bytes = SPIM_MEMORY_BYTES - SPIM_DATA_BYTES,
                   .stack_bytes = SPIM_STACK_BYTES,
                   .output_descriptor = STDOUT_FILENO};
    bool runs = c->options.command == COMMAND_RUN;
    if (runs) {
        job.heap_bytes = mips_setting("FECHO_HEAP", job.heap_bytes);
        job.stack_bytes = mips_setting("FECHO_STACK", job.stack_bytes);
        job.output_descriptor = RUN_OUTPUT;
    }
    if (!mips_emit(out, c->diag, p, &c->options.passes, &job)) return false;
    for (size_t i = 0; i < job.spim_options.len; i++)
        VEC_PUSH(c->arena, &c->spim_options, job.spim_options.at[i]);
    if (!runs && c->spim_options.len > 0) report_options(c);
    return true;
}

bool mips_target_print(Compilation *c, Text *out) {
    Program *p = compilation_closed(c, &mips_target);
    return p && translate(c, p, out);
}

const char *mips_target_build(Compilation *c, Program *p) {
    Text text = {.arena = c->arena};
    if (!translate(c, p, &text)) return NULL;
    return workspace_write(c->arena, c->diag, "program.s", (Str){text.at, text.len});
}

static bool divert_output(void) {
    if (dup2(STDOUT_FILENO, RUN_OUTPUT) < 0) return false;
    int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    return nowhere >= 0 && dup2(nowhere, STDOUT_FILENO) >= 0 && close(nowhere) == 0;
}

int mips_target_run(Compilation *c, const char *path) {
    Arena *a = c->arena;
    StringVec command = workspace_tool(a, "SPIM", "spim");
    for (size_t i = 0; i < c->spim_options.len; i++) VEC_PUSH(a, &command, c->spim_options.at[i]);
    VEC_PUSH(a, &command, "-file");
    VEC_PUSH(a, &command, path);
    StringVec args = c->options.program_args;
    for (size_t i = 0; i < args.len; i++) VEC_PUSH(a, &command, args.at[i]);
    if (!divert_output()) {
        diag_error(c->diag, (Span){0}, "Cannot redirect SPIM's output: %s", strerror(errno));
        return EXIT_ERROR;
    }
    int status = workspace_run(a, c->diag, command, "run MIPS assembly (apt-get install spim)");
    return status < 0 ? EXIT_ERROR : status;
}
