#include "cli/commands.h"

#include "cli/progress.h"
#include "compile/cache.h"
#include "compile/file.h"
#include "compile/stages.h"
#include "compile/targets.h"
#include "compile/version.h"
#include "compile/workspace.h"
#include "repl/repl.h"
#include "teach/eval/eval.h"
#include "vm/machine.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int print_result(Compilation *c, const Text *out) {
    compilation_flush(c);
    bool is_written = out->len == 0 || fwrite(out->at, 1, out->len, stdout) == out->len;
    if (is_written && fflush(stdout) == 0) return EXIT_SUCCESS;
    diag_error(c->diag, (Span){0}, "Cannot write the output: %s", strerror(errno));
    return EXIT_ERROR;
}

static int command_help(Compilation *c) {
    Text out = {.arena = c->arena};
    options_print_help(&out);
    text_puts(&out, "\nTargets: ");
    backend_list(&out);
    text_puts(&out, "\nStages to emit: ");
    stage_list(&out, false);
    text_puts(&out, "\nStages to run: ");
    stage_list(&out, true);
    text_puts(&out, "\n\nA module that is used but not named is found beside the named files.\n");
    return print_result(c, &out);
}

static int command_version(Compilation *c) {
    Text out = {.arena = c->arena};
    text_puts(&out, "fecho " FECHO_VERSION "\n");
    return print_result(c, &out);
}

static int command_check(Compilation *c) {
    if (!compilation_check(c)) return EXIT_ERROR;
    Text out = {.arena = c->arena};
    if (c->options.print_signature) stage_print_signatures(c, &out);
    return print_result(c, &out);
}

static int command_emit(Compilation *c) {
    Text out = {.arena = c->arena};
    return stage_emit(c, &out) ? print_result(c, &out) : EXIT_ERROR;
}

static const char *build_program(Compilation *c, const Backend *backend) {
    Program *p = compilation_closed(c, backend->target);
    const char *path = p ? backend->build(c, p) : NULL;
    compilation_flush(c);
    return diag_error_count(c->diag) == 0 ? path : NULL;
}

static bool is_among(StringVec paths, const char *path) {
    for (size_t i = 0; i < paths.len; i++)
        if (file_is_same(paths.at[i], path)) return true;
    return false;
}

static bool is_source(const Compilation *c, const char *path) {
    const char *extension = file_extension(path);
    if (!strcmp(extension, ".ml") || !strcmp(extension, ".mli")) return true;
    for (size_t i = 0; i < c->project.dependencies.len; i++)
        if (file_is_same(c->project.dependencies.at[i].path, path)) return true;
    return is_among(c->options.sources, path) || is_among(c->options.link_inputs, path);
}

static bool check_output(Compilation *c, const char *path) {
    const char *folder = file_join(c->arena, file_folder(c->arena, path), ".");
    const char *problem = is_source(c, path)        ? "it names a source file"
                          : file_is_folder(path)    ? "it is a folder"
                          : !file_is_folder(folder) ? "its folder does not exist"
                                                    : NULL;
    if (!problem) return true;
    diag_error(c->diag, (Span){0}, "Cannot write the output to %s: %s", path, problem);
    diag_hint(c->diag, "Choose another path with -o.");
    return false;
}

// The last file's name, in the current folder.
static const char *default_output(const Compilation *c, const Backend *backend) {
    const char *name = file_base_name(VEC_LAST(&c->options.sources));
    const char *stem = file_without_extension(c->arena, name);
    return arena_printf(c->arena, "%s%s", *stem ? stem : "a.out", backend->extension);
}

static int command_build(Compilation *c) {
    const Backend *backend = backend_find(c->diag, c->options.target);
    if (!backend) return EXIT_ERROR;
    const char *output = c->options.output ? c->options.output : default_output(c, backend);
    // It is checked again afterwards, when the modules that were not named are known too.
    const char *built = check_output(c, output) ? build_program(c, backend) : NULL;
    if (!built || !check_output(c, output)) return EXIT_ERROR;
    Str bytes;
    if (file_read(c->arena, built, &bytes) && file_write(output, bytes, !backend->run))
        return EXIT_SUCCESS;
    diag_error(c->diag, (Span){0}, "Cannot write %s: %s", output, strerror(errno));
    return EXIT_ERROR;
}

static StringVec program_arguments(const Compilation *c) {
    StringVec argv = {0}, args = c->options.program_args;
    VEC_PUSH(c->arena, &argv, VEC_LAST(&c->options.sources));
    for (size_t i = 0; i < args.len; i++) VEC_PUSH(c->arena, &argv, args.at[i]);
    return argv;
}

static int command_eval(Compilation *c) {
    if (c->project.named.len != 1) {
        diag_error(c->diag, (Span){0}, "`fecho eval` takes one file");
        return EXIT_ERROR;
    }
    if (!compilation_check(c)) return EXIT_ERROR;
    return eval_unit(c->typer, c->named.at[0], (EvalOptions){c->options.subst, c->options.trace});
}

static int run_on_machine(Compilation *c) {
    if (c->options.link_inputs.len > 0) {
        diag_error(c->diag, (Span){0}, "The abstract machine cannot link %s",
                   c->options.link_inputs.at[0]);
        diag_hint(c->diag, "Leave out --machine to use C code.");
        return EXIT_ERROR;
    }
    Program *p = compilation_for_machine(c);
    if (!p) return EXIT_ERROR;
    StringVec args = program_arguments(c);
    char **argv = NEW(c->arena, char *, args.len + 1);
    for (size_t i = 0; i < args.len; i++) argv[i] = arena_printf(c->arena, "%s", args.at[i]);
    return machine_run(p, c->options.trace, (int)args.len, argv);
}

static int command_run(Compilation *c) {
    if (c->options.machine) return run_on_machine(c);
    const Backend *backend = backend_find(c->diag, c->options.target);
    if (!backend) return EXIT_ERROR;
    if (!backend->run) cache_exec(c, program_arguments(c));
    const char *built = build_program(c, backend);
    if (!built) return EXIT_ERROR;
    if (backend->run) return backend->run(c, built);
    cache_store(c, built);
    cache_exec(c,
               program_arguments(c)); // From there, Sys.executable_name names a file that exists.
    workspace_exec(c->arena, c->diag, built, program_arguments(c));
    return EXIT_ERROR;
}

static int dispatch(Compilation *c) {
    switch (c->options.command) {
    case COMMAND_RUN: return command_run(c);
    case COMMAND_BUILD: return command_build(c);
    case COMMAND_CHECK: return command_check(c);
    case COMMAND_EMIT: return command_emit(c);
    case COMMAND_EVAL: return command_eval(c);
    case COMMAND_REPL: return repl_main(c);
    case COMMAND_HELP: return command_help(c);
    case COMMAND_VERSION: return command_version(c);
    }
    diag_bug("corrupt Command %d", (int)c->options.command);
}

static bool is_on_terminal(void) {
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && terminal && strcmp(terminal, "dumb") != 0;
}

static bool wants_colour(void) {
    const char *refusal = getenv("NO_COLOR");
    return is_on_terminal() && !(refusal && *refusal);
}

static bool wants_progress(const Options *o) {
    return is_on_terminal() && !o->json_errors && !o->passes.time_passes &&
           o->command != COMMAND_REPL;
}

int commands_main(int argc, char **argv) {
    Arena arena = {0};
    Sources sources = {.arena = &arena};
    Compilation c = {.arena = &arena, .diag = diag_new(&arena, &sources), .messages.arena = &arena};
    c.has_colour = wants_colour();
    if (c.has_colour) diag_set_style(c.diag, DIAG_COLOUR);

    bool ok = options_parse(&arena, c.diag, argc, argv, &c.options);
    bool compiles = c.options.command != COMMAND_HELP && c.options.command != COMMAND_VERSION;
    ok = ok && (!compiles || compilation_start(&c, &sources, argv[0]));
    if (ok && wants_progress(&c.options)) progress_enable();
    int status = ok ? dispatch(&c) : EXIT_ERROR;
    compilation_flush(&c);
    arena_free(&arena);
    return status;
}
