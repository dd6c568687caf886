#include "cli/build.h"

#include "cli/cache.h"
#include "cli/progress.h"
#include "compile/compile.h"
#include "compile/file.h"
#include "toolchain/label.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

// NULL after reporting an error.
static const Toolchain *find_toolchain(Invocation *in) {
    const Backend *backend = backend_find(in->diag, in->line.request.target);
    const Toolchain *toolchain = backend ? toolchain_of(backend) : NULL;
    const ForeignCode *foreign = &in->line.foreign;
    if (!toolchain || toolchain->links_c || !foreign_code_exists(foreign)) return toolchain;
    diag_error(in->diag, (Span){0}, "The %s target cannot link %s", backend->name,
               foreign_code_first(in->arena, foreign));
    return NULL;
}

static LinkJob link_job(const Invocation *in, const CompileResult *result) {
    const Language *language = &in->line.request.language;
    return (LinkJob){.workspace = in->workspace,
                     .home = in->line.request.home,
                     .foreign = in->line.foreign,
                     .release = language->is_release_given ? release_name(language->release) : NULL,
                     .optimises = result->is_optimised};
}

// Gives the path of the program, or NULL after an error.
static const char *compile_and_link(const Invocation *in, const Toolchain *toolchain,
                                    Request request, CompileResult *result) {
    ProgramFile source = {.workspace = in->workspace, .name = toolchain->source_name};
    request.sink = (Sink){&source, program_file_add};
    *result = compile(&request);
    if (!result->succeeded) return NULL;
    program_file_add(&source, result->output);
    if (source.has_failed) return NULL;
    progress_show("running the C toolchain");
    LinkJob job = link_job(in, result);
    job.source = source.path;
    const char *path = toolchain->link(&job);
    progress_hide();
    return path;
}

static bool is_among(StringVec paths, const char *path) {
    for (size_t i = 0; i < paths.len; i++)
        if (file_is_same(paths.at[i], path)) return true;
    return false;
}

static bool is_source(const CommandLine *line, DependencyVec dependencies, const char *path) {
    const char *extension = file_extension(path);
    if (!strcmp(extension, ".ml") || !strcmp(extension, ".mli")) return true;
    for (size_t i = 0; i < dependencies.len; i++)
        if (file_is_same(dependencies.at[i].path, path)) return true;
    return is_among(line->request.sources, path) || is_among(line->foreign.files, path);
}

static bool check_output(Invocation *in, DependencyVec dependencies, const char *path) {
    const char *folder = file_join(in->arena, file_folder(in->arena, path), ".");
    const char *problem = is_source(&in->line, dependencies, path) ? "it names a source file"
                          : file_is_folder(path)                   ? "it is a folder"
                          : !file_is_folder(folder)                ? "its folder does not exist"
                                                                   : NULL;
    if (!problem) return true;
    diag_error(in->diag, (Span){0}, "Cannot write the output to %s: %s", path, problem);
    diag_hint(in->diag, "Choose another path with -o.");
    return false;
}

// The last file's name, in the current folder.
static const char *default_output(const Invocation *in, const Toolchain *toolchain) {
    const char *name = file_base_name(VEC_LAST(&in->line.request.sources));
    const char *stem = file_without_extension(in->arena, name);
    return arena_printf(in->arena, "%s%s", *stem ? stem : "a.out", toolchain->extension);
}

static bool copy_output(Invocation *in, const CompileResult *result, const char *built,
                        const char *output, bool is_executable) {
    Str bytes;
    const char *label = label_describe(in->arena, &in->line.request, result->units);
    if (file_read(in->arena, built, &bytes) &&
        file_write(output, label_attach(in->arena, bytes, label), is_executable))
        return true;
    diag_error(in->diag, (Span){0}, "Cannot write %s: %s", output, strerror(errno));
    return false;
}

int build_to_file(Invocation *in) {
    const Toolchain *toolchain = find_toolchain(in);
    if (!toolchain) return EXIT_ERROR;
    const char *output = in->line.output ? in->line.output : default_output(in, toolchain);
    // It is checked again afterwards, when the modules that were not named are known too.
    if (!check_output(in, (DependencyVec){0}, output)) return EXIT_ERROR;
    CompileResult result;
    const char *built = compile_and_link(in, toolchain, in->line.request, &result);
    bool ok = built && check_output(in, result.dependencies, output) &&
              copy_output(in, &result, built, output, !toolchain->run);
    int status = ok ? EXIT_SUCCESS : exit_status_of_failure(result.fault);
    compile_release(&result);
    return status;
}

// Gives -1 if the program could not be started.
static int run_built(Invocation *in, const Toolchain *toolchain, const CompileResult *result,
                     const char *built, StringVec argv) {
    if (toolchain->run) {
        LinkJob job = link_job(in, result);
        return toolchain->run(&job, built, result->runner_options, in->line.program_args);
    }
    // From the cache, Sys.executable_name names a file that exists.
    cache_store(in, result, built);
    cache_exec(in, argv, false);
    workspace_exec(in->workspace, built, argv);
    return -1;
}

int build_and_run(Invocation *in, StringVec argv) {
    const Toolchain *toolchain = find_toolchain(in);
    if (!toolchain) return EXIT_ERROR;
    if (!toolchain->run) cache_exec(in, argv, true);
    RunSettings settings = toolchain_run_settings();
    Request request = in->line.request;
    request.run = &settings;
    CompileResult result;
    const char *built = compile_and_link(in, toolchain, request, &result);
    int status = built ? run_built(in, toolchain, &result, built, argv) : -1;
    if (status < 0) status = exit_status_of_failure(result.fault);
    compile_release(&result);
    return status;
}
