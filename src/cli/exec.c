#include "cli/exec.h"

#include "compile/file.h"
#include "exec/leftovers.h"
#include "exec/wrapper.h"
#include "toolchain/label.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { EXIT_NOT_FECHOS = 1, EXIT_COMMAND_NOT_RUN = 127 };

static LinkOptions link_options(const Invocation *in) {
    return (LinkOptions){in->line.request, in->line.is_strict, in->line.only};
}

// Gives the variables to set, as setup_environment does, or none after reporting an error.
static StringVec set_up(Invocation *in) {
    // `exec` and `env` share their wrappers, so that going from one to the other rebuilds nothing.
    StringVec options = {0};
    for (size_t i = 0; i < in->line.words.len; i++)
        if (i != in->line.command_index) VEC_PUSH(in->arena, &options, in->line.words.at[i]);
    Setup setup;
    if (!setup_make(in->workspace, in->executable, in->line.request.home, options, &setup))
        return (StringVec){0};
    return setup_environment(in->arena, &setup);
}

static int report_leftover(Invocation *in) {
    LinkOptions options = link_options(in);
    const char *leftover = leftover_executable(in->arena, &options);
    if (!leftover) return EXIT_SUCCESS;
    const char *message = arena_printf(
        in->arena,
        "fecho: the command built nothing, and %s is still the one that ocamlopt made.\n"
        "Hint: If the build found it up to date, clean and build again under `fecho exec`.\n",
        leftover);
    const Listener *listener = &options.request.listener;
    listener->messages(listener->context, (Str){message, strlen(message)});
    return options.is_strict ? EXIT_ERROR : EXIT_SUCCESS;
}

int exec_build(Invocation *in) {
    StringVec variables = set_up(in);
    const char *log =
        variables.len > 0 ? workspace_write(in->workspace, "work", (Str){"", 0}) : NULL;
    if (!log) return EXIT_ERROR;
    for (size_t i = 0; i < variables.len; i += 2)
        setenv(variables.at[i], variables.at[i + 1], true);
    setenv(WORK_LOG_VARIABLE, file_resolve(in->arena, log), true);
    int status = workspace_run(in->workspace, in->line.program_args, "build the project");
    if (status != 0) return status < 0 ? EXIT_COMMAND_NOT_RUN : status;
    Str work;
    return file_read(in->arena, log, &work) && work.len == 0 ? report_leftover(in) : status;
}

int exec_print_environment(Invocation *in) {
    StringVec variables = set_up(in);
    if (variables.len == 0) return EXIT_ERROR;
    Text out = {.arena = in->arena};
    for (size_t i = 0; i < variables.len; i += 2) {
        text_printf(&out, "export %s='", variables.at[i]);
        for (const char *c = variables.at[i + 1]; *c; c++)
            text_printf(&out, *c == '\'' ? "'\\%c'" : "%c", *c);
        text_puts(&out, "';\n");
    }
    return invocation_print(in, (Str){out.at, out.len});
}

int exec_inspect(Invocation *in) {
    const char *path = in->line.inspected;
    Str file;
    if (!file_read(in->arena, path, &file)) {
        diag_error(in->diag, (Span){0}, "Cannot read %s: %s", path, strerror(errno));
        return EXIT_ERROR;
    }
    Str label = label_find(in->arena, file);
    if (label.at) return invocation_print(in, label);
    const char *verdict = arena_printf(in->arena, "%s was not made by fecho\n", path);
    int status = invocation_print(in, (Str){verdict, strlen(verdict)});
    return status == EXIT_SUCCESS ? EXIT_NOT_FECHOS : status;
}

bool exec_is_wrapper(const char *argv0) {
    WrappedTool tool;
    return setup_wraps(file_base_name(argv0), &tool);
}

bool exec_load_wrapper(Invocation *in, const char *argv0) {
    Arena *a = in->arena;
    Setup *setup = NEW(a, Setup, 1);
    in->setup = setup;
    if (!setup_load(a, in->diag, argv0, setup)) return false;
    StringVec words = {0};
    VEC_PUSH(a, &words, "fecho");
    VEC_PUSH(a, &words, "env");
    for (size_t i = 0; i < setup->options.len; i++) VEC_PUSH(a, &words, setup->options.at[i]);
    return command_line_read(a, in->diag, (int)words.len, workspace_argv(a, words), &in->line);
}

int exec_run_wrapper(Invocation *in, int argc, char **argv) {
    StringVec words = {0};
    for (int i = 0; i < argc; i++) VEC_PUSH(in->arena, &words, argv[i]);
    LinkOptions options = link_options(in);
    return wrapper_run(in->workspace, in->setup, &options, words);
}
