#include "cli/commands.h"

#include "cli/build.h"
#include "cli/cleanup.h"
#include "cli/exec.h"
#include "cli/progress.h"
#include "compile/compile.h"
#include "compile/file.h"
#include "compile/stages.h"
#include "compile/version.h"
#include "repl/repl.h"
#include "teach/eval/eval.h"
#include "vm/machine.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int command_help(Invocation *in) {
    Text out = {.arena = in->arena};
    command_line_print_help(&out);
    text_puts(&out, "\nTargets: ");
    backend_list(&out);
    text_puts(&out, "\nStages to emit: ");
    stage_list(&out, false);
    text_puts(&out, "\nStages to run: ");
    stage_list(&out, true);
    text_puts(&out, "\n\nA module that is used but not named is found beside the named files.\n");
    return invocation_print(in, (Str){out.at, out.len});
}

static int command_version(Invocation *in) {
    static const char version[] = "fecho " FECHO_VERSION "\n";
    return invocation_print(in, (Str){version, sizeof version - 1});
}

static int compile_and_print(Invocation *in) {
    CompileResult result = compile(&in->line.request);
    int status = result.succeeded ? invocation_print(in, result.output)
                                  : exit_status_of_failure(result.fault);
    compile_release(&result);
    return status;
}

static StringVec program_arguments(const Invocation *in) {
    StringVec argv = {0}, args = in->line.program_args;
    VEC_PUSH(in->arena, &argv, VEC_LAST(&in->line.request.sources));
    for (size_t i = 0; i < args.len; i++) VEC_PUSH(in->arena, &argv, args.at[i]);
    return argv;
}

static int evaluate(Invocation *in, Compilation *c) {
    if (c->project.named.len != 1) {
        diag_error(c->diag, (Span){0}, "`fecho eval` takes one file");
        return EXIT_ERROR;
    }
    if (!compilation_check(c)) return EXIT_ERROR;
    progress_hide();
    return eval_unit(c->typer, c->named.at[0], (EvalOptions){in->line.subst, in->line.trace});
}

static int run_on_machine(Invocation *in, Compilation *c) {
    if (foreign_code_exists(&in->line.foreign)) {
        diag_error(c->diag, (Span){0}, "The abstract machine cannot link %s",
                   foreign_code_first(in->arena, &in->line.foreign));
        diag_hint(c->diag, "Leave out --machine to use C code.");
        return EXIT_ERROR;
    }
    Program *p = compilation_for_machine(c);
    if (!p) return EXIT_ERROR;
    progress_hide();
    StringVec argv = program_arguments(in);
    return machine_run(p, in->line.trace, (int)argv.len, workspace_argv(in->arena, argv));
}

static int start_toplevel(Invocation *in, Compilation *c) {
    return repl_main(c, in->executable) ? EXIT_SUCCESS : EXIT_ERROR;
}

// For a command that runs the program in this process.
static int interpret(Invocation *in, int (*command)(Invocation *in, Compilation *c)) {
    Compilation *c = compilation_new(in->arena, &in->line.request);
    int status = compilation_start(c) ? command(in, c) : EXIT_ERROR;
    compilation_flush(c);
    return status;
}

static int dispatch(Invocation *in) {
    switch (in->line.command) {
    case COMMAND_RUN:
        if (in->line.machine) return interpret(in, run_on_machine);
        return build_and_run(in, program_arguments(in));
    case COMMAND_BUILD: return build_to_file(in);
    case COMMAND_CHECK:
    case COMMAND_EMIT: return compile_and_print(in);
    case COMMAND_EVAL: return interpret(in, evaluate);
    case COMMAND_REPL: return interpret(in, start_toplevel);
    case COMMAND_EXEC: return exec_build(in);
    case COMMAND_ENV: return exec_print_environment(in);
    case COMMAND_INSPECT: return exec_inspect(in);
    case COMMAND_HELP: return command_help(in);
    case COMMAND_VERSION: return command_version(in);
    }
    diag_bug("corrupt Command %d", (int)in->line.command);
}

static bool is_on_terminal(void) {
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && terminal && strcmp(terminal, "dumb") != 0;
}

static bool wants_colour(void) {
    const char *refusal = getenv("NO_COLOR");
    return is_on_terminal() && !(refusal && *refusal);
}

static bool wants_progress(const CommandLine *line) {
    return is_on_terminal() && line->request.style != DIAG_JSON && !line->request.times_passes &&
           line->command != COMMAND_REPL;
}

static void show_activity(void *unused, const char *activity) {
    (void)unused;
    progress_show(activity);
}

static void show_messages(void *unused, Str lines) {
    (void)unused;
    progress_hide();
    if (lines.len > 0) fwrite(lines.at, 1, lines.len, stderr);
}

static bool foreign_files_exist(Invocation *in) {
    StringVec files = in->line.foreign.files;
    for (size_t i = 0; i < files.len; i++)
        if (!project_require_file(in->arena, in->diag, files.at[i])) return false;
    return true;
}

int commands_main(Arena *a, int argc, char **argv) {
    Sources no_sources = {.arena = a};
    Invocation in = {.arena = a, .diag = diag_new(a, &no_sources)};
    in.workspace = cleanup_workspace(a, in.diag);
    CommandLine *line = &in.line;
    line->request.listener = (Listener){.activity = show_activity, .messages = show_messages};
    line->request.style = wants_colour() ? DIAG_COLOUR : DIAG_PLAIN;
    diag_set_style(in.diag, line->request.style);

    bool is_wrapper = exec_is_wrapper(argv[0]);
    bool ok = is_wrapper ? exec_load_wrapper(&in, argv[0])
                         : command_line_read(a, in.diag, argc, argv, line);
    bool compiles = line->command != COMMAND_HELP && line->command != COMMAND_VERSION;
    ok = ok && (!compiles || (invocation_find_home(&in, argv[0]) && foreign_files_exist(&in)));
    if (ok && wants_progress(line)) progress_enable();
    int status = !ok ? EXIT_ERROR : is_wrapper ? exec_run_wrapper(&in, argc, argv) : dispatch(&in);
    Text messages = {.arena = a};
    diag_render(in.diag, &messages);
    show_messages(NULL, (Str){messages.at, messages.len});
    return status;
}
