#include "compile/compilation.h"

#include "back/x86_64/x86_64.h"
#include "cli/progress.h"
#include "close/callbacks.h"
#include "close/closures.h"
#include "compile/file.h"
#include "compile/stages.h"
#include "core/verify.h"
#include "opt/report.h"
#include "typing/types/typer.h"
#include "vm/machine.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *resolve(Arena *a, const char *path) {
    char *resolved = realpath(path, NULL);
    const char *copy = resolved ? arena_string(a, resolved, strlen(resolved)) : NULL;
    free(resolved);
    return copy;
}

// Where there is no /proc, repeats the search by which the shell found the compiler.
static const char *find_executable(Arena *a, const char *argv0) {
    const char *found = resolve(a, "/proc/self/exe");
    if (found) return found;
    if (strchr(argv0, '/')) return resolve(a, argv0);
    for (const char *rest = getenv("PATH"); rest && *rest;) {
        size_t len = strcspn(rest, ":");
        const char *candidate = file_join(a, arena_string(a, rest, len), argv0);
        if (access(candidate, X_OK) == 0) return resolve(a, candidate);
        rest += len + (rest[len] == ':');
    }
    return NULL;
}

static bool find_home(Compilation *c, const char *argv0) {
    c->executable = find_executable(c->arena, argv0);
    const char *folder = c->executable ? file_folder(c->arena, c->executable) : "";
    const char *expected = file_join(c->arena, folder, "../lib/fecho");
    c->home = resolve(c->arena, expected);
    if (c->home && file_exists(compilation_home_path(c, "stdlib/stdlib.ml"))) return true;
    diag_error(c->diag, (Span){0}, "Cannot find the standard library in %s", expected);
    diag_hint(c->diag, "bin/fecho and lib/fecho belong together: use `make install` or a link.");
    return false;
}

const char *compilation_home_path(const Compilation *c, const char *name) {
    return file_join(c->arena, c->home, name);
}

bool compilation_report_damage(Compilation *c, const char *name) {
    const char *reason = strerror(errno);
    diag_error(c->diag, (Span){0}, "Cannot read %s: %s", compilation_home_path(c, name), reason);
    diag_hint(c->diag, "It is part of fecho, which may need to be installed again.");
    return false;
}

bool compilation_read_own(Compilation *c, const char *name, Str *text) {
    return file_read(c->arena, compilation_home_path(c, name), text) ||
           compilation_report_damage(c, name);
}

bool compilation_start(Compilation *c, Sources *sources, const char *argv0) {
    if (!find_home(c, argv0)) return false;
    c->project = (Project){.arena = c->arena,
                           .diag = c->diag,
                           .sources = sources,
                           .library_folder = compilation_home_path(c, "stdlib")};
    if (!project_add_sources(&c->project, &c->options)) return false;
    c->typer = typer_new(c->arena, c->diag, project_loader(&c->project));
    return true;
}

void compilation_flush(Compilation *c) {
    progress_hide();
    size_t start = c->messages.len;
    diag_render(c->diag, &c->messages);
    if (c->messages.len > start) fwrite(c->messages.at + start, 1, c->messages.len - start, stderr);
}

bool compilation_check(Compilation *c) {
    progress_show("checking types");
    for (size_t i = 0; i < c->project.named.len; i++) {
        const NamedUnit *named = &c->project.named.at[i];
        VEC_PUSH(c->arena, &c->named, unit_declare(c->typer, named->name, named->files));
    }
    // An error in one unit does not hide those of the units that do not depend on it.
    bool ok = true;
    for (size_t i = 0; i < c->named.len; i++) ok = unit_link(c->typer, c->named.at[i]) && ok;
    compilation_flush(c);
    return ok && diag_error_count(c->diag) == 0;
}

static RaiseSites raise_sites(const Options *o, const Target *target) {
    if (target != &x86_64_target || o->machine || o->stage) return SITES_NEVER;
    return o->command == COMMAND_RUN ? SITES_ALWAYS : SITES_ON_REQUEST;
}

Program *compilation_lower(Compilation *c, const Target *target, Text *matches) {
    c->typer->has_narrow_words = target->word_bytes < sizeof(int64_t);
    if (!c->piece && !compilation_check(c)) return NULL;
    size_t errors = diag_error_count(c->diag);
    const Options *o = &c->options;
    Program *p = core_program(c->arena, target, c->project.sources);
    p->keeps_remarks = o->report;
    p->keeps_names = c->keeps_names;
    LowerOptions lowering = {.raise_sites = raise_sites(o, target),
                             .is_unsafe = o->is_unsafe,
                             .match_naive = o->match_naive,
                             .links_c_code = o->link_inputs.len > 0,
                             .matches = matches,
                             .matches_as_dot = o->as_dot,
                             .matches_of_library = o->with_library};
    progress_show("lowering");
    bool ok = c->piece ? lower_piece(p, c->typer, &lowering, c->piece)
                       : lower_program(p, c->typer, &lowering);
    compilation_flush(c);
    if (!ok || diag_error_count(c->diag) > errors) return NULL;
    if (o->passes.verify) core_verify(p, "lower");
    return p;
}

static void print_report(const Compilation *c, Program *p) {
    if (!p->keeps_remarks) return;
    Text report = {.arena = c->arena};
    report_print(&report, p);
    progress_hide();
    fputs(text_string(&report), stderr);
}

Program *compilation_core(Compilation *c, const Target *target) {
    Program *p = compilation_lower(c, target, NULL);
    if (!p) return NULL;
    progress_show("optimising");
    if (p->keeps_remarks) report_start(p);
    pipeline_optimise(p, &c->options.passes);
    return p;
}

void compilation_close(Compilation *c, Program *p) {
    progress_show("converting closures");
    pipeline_expand(p, &c->options.passes);
    callbacks_install(p);
    closures_convert(p);
    if (c->options.passes.verify) core_verify(p, "closures");
    pipeline_finish(p, &c->options.passes);
    print_report(c, p);
}

Program *compilation_closed(Compilation *c, const Target *target) {
    const Stage *stage = NULL;
    if (c->options.stage && c->options.command != COMMAND_EMIT) {
        stage = stage_find(c->diag, c->options.stage, true);
        if (!stage) return NULL;
        if (!c->options.has_level) c->options.passes.optimise = false;
    }
    Program *p = compilation_core(c, target);
    if (!p) return NULL;
    if (stage) stage->transform(c, p);
    if (!stage || !stage->closes) compilation_close(c, p);
    progress_show("generating code");
    return p;
}

Program *compilation_for_machine(Compilation *c) {
    PassOptions *passes = &c->options.passes;
    passes->optimise &= c->options.has_level;
    passes->is_push_enter = !passes->optimise;
    Program *p = compilation_core(c, &machine_target);
    if (p) pipeline_expand(p, passes);
    return p;
}
