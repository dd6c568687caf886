#include "compile/compilation.h"

#include "close/callbacks.h"
#include "close/closures.h"
#include "compile/given_units.h"
#include "compile/runtime_files.h"
#include "compile/stages.h"
#include "core/generation.h"
#include "core/verify.h"
#include "opt/report.h"
#include "typing/types/typer.h"
#include "vm/machine.h"

#include <string.h>

Compilation *compilation_new(Arena *a, const Request *request) {
    Sources *sources = NEW(a, Sources, 1);
    *sources = (Sources){.arena = a, .language = request->language};
    Compilation *c = NEW(a, Compilation, 1);
    *c = (Compilation){.arena = a,
                       .syntax = NEW(a, Arena, 1),
                       .work = NEW(a, Arena, 1),
                       .code = NEW(a, Arena, 1),
                       .request = *request,
                       .diag = diag_new(a, sources),
                       .passes.verify = request->verifies,
                       .messages.arena = a};
    diag_set_style(c->diag, request->style);
    c->project = (Project){.arena = a,
                           .trees = c->work,
                           .user_trees = c->syntax,
                           .diag = c->diag,
                           .sources = sources,
                           .request = &c->request};
    for (size_t i = 0; i < request->skipped_passes.len; i++)
        VEC_PUSH(a, &c->passes.skip, sym_of(request->skipped_passes.at[i]));
    if (request->times_passes) c->passes.timings = &c->messages;
    compilation_choose_level(c, true);
    return c;
}

static bool choose_warnings(Compilation *c) {
    if (c->request.units.len > 0) {
        // Where OCaml has a primitive that fecho lacks, the program would fail only when it ran.
        const char *spec = arena_printf(c->arena, "-a@%d", WARNING_MISSING_PRIMITIVE);
        diag_apply_warning_spec(c->diag, (Str){spec, strlen(spec)});
        diag_fix_warnings(c->diag);
    }
    for (size_t i = 0; i < c->request.warnings.len; i++) {
        const char *spec = c->request.warnings.at[i];
        if (diag_apply_warning_spec(c->diag, (Str){spec, strlen(spec)})) continue;
        diag_error(c->diag, (Span){0}, "%s is not a list of warnings", spec);
        diag_hint(c->diag, "Write, for example, -w +27-8 or -w -a.");
        return false;
    }
    return true;
}

bool compilation_start(Compilation *c) {
    if (!choose_warnings(c) || !project_add_sources(&c->project)) return false;
    UnitLoader loader =
        c->request.units.len > 0 ? given_units_loader(&c->project) : project_loader(&c->project);
    c->typer = typer_new(c->work, c->diag, loader);
    c->typer->language = c->request.language;
    c->typer->is_primitive_arity = lower_accepts_arity;
    return true;
}

void compilation_finish(Compilation *c) {
    arena_free(c->syntax);
    arena_free(c->work);
    arena_free(c->code);
}

void compilation_flush(Compilation *c) {
    diag_render(c->diag, &c->messages);
    const Listener *listener = &c->request.listener;
    size_t start = c->delivered;
    c->delivered = c->messages.len;
    if (listener->messages && c->delivered > start)
        listener->messages(listener->context, (Str){c->messages.at + start, c->delivered - start});
}

static void announce(const Compilation *c, const char *activity) {
    const Listener *listener = &c->request.listener;
    if (listener->activity) listener->activity(listener->context, activity);
}

void compilation_choose_level(Compilation *c, bool by_default) {
    OptimisationLevel level = c->request.level;
    c->passes.optimise = level == LEVEL_DEFAULT ? by_default : level == LEVEL_OPTIMISED;
}

bool compilation_check(Compilation *c) {
    announce(c, "checking types");
    for (size_t i = 0; i < c->project.named.len; i++) {
        const NamedUnit *named = &c->project.named.at[i];
        VEC_PUSH(c->arena, &c->named, unit_declare(c->typer, named->name, named->files));
    }
    // An error in one unit does not hide those of the units that do not depend on it.
    bool ok = given_units_link(&c->project, c->typer);
    for (size_t i = 0; i < c->named.len; i++) ok = unit_link(c->typer, c->named.at[i]) && ok;
    for (size_t i = 0; i < c->typer->units.linked.len; i++)
        VEC_PUSH(c->arena, &c->linked, sym_text(c->typer->units.linked.at[i]->name));
    compilation_flush(c);
    return ok && diag_error_count(c->diag) == 0;
}

static Backtraces backtraces_of(const Compilation *c, const Target *target) {
    const Request *request = &c->request;
    if (c->piece || !target_has_int64(target) || stage_transforms(request->stage))
        return BACKTRACES_NEVER;
    if (request->run && (request->keeps_backtraces || target->notes_raise_sites))
        return BACKTRACES_ALWAYS;
    return request->keeps_backtraces ? BACKTRACES_ON_REQUEST : BACKTRACES_IF_WANTED;
}

static RaiseSites raise_sites(const Request *request, const Program *p) {
    if (p->backtraces >= BACKTRACES_ON_REQUEST) return SITES_TRACED;
    return p->target->notes_raise_sites && !request->stage ? SITES_ON_REQUEST : SITES_NEVER;
}

Program *compilation_lower(Compilation *c, const Target *target, Text *matches) {
    c->typer->has_narrow_words = target->word_bytes < sizeof(int64_t);
    if (!c->piece && !compilation_check(c)) return NULL;
    size_t errors = diag_error_count(c->diag);
    const Request *request = &c->request;
    if (!c->piece) arena_free(c->syntax);
    Program *p = core_program(c->arena, target, c->project.sources);
    generation_start(p, c->code);
    // Dense code has a variable for every eight bytes or so.
    VEC_RESERVE(p->arena, &p->vars, p->vars.len + project_source_bytes(&c->project) / 4);
    p->keeps_remarks = request->reports;
    p->keeps_names = c->keeps_names;
    p->backtraces = backtraces_of(c, target);
    LowerOptions lowering = {.raise_sites = raise_sites(request, p),
                             .is_unsafe = request->is_unsafe,
                             .match_naive = request->match_naive,
                             .links_c_code = request->links_c_code,
                             .stubs_use_ocamls_headers = request->units.len > 0,
                             .matches = matches,
                             .matches_as_dot = request->as_dot,
                             .matches_of_library = request->with_library};
    announce(c, "lowering");
    bool ok = c->piece ? lower_piece(p, c->typer, &lowering, c->piece)
                       : lower_program(p, c->typer, &lowering);
    compilation_flush(c);
    if (!c->piece) {
        c->typer = NULL;
        arena_free(c->work);
    }
    if (!ok || diag_error_count(c->diag) > errors) return NULL;
    if (c->passes.verify) core_verify(p, "lower");
    return p;
}

Program *compilation_core(Compilation *c, const Target *target) {
    Program *p = compilation_lower(c, target, NULL);
    if (!p) return NULL;
    announce(c, "optimising");
    if (p->keeps_remarks) report_start(p);
    pipeline_optimise(p, &c->passes);
    return p;
}

void compilation_close(Compilation *c, Program *p) {
    announce(c, "converting closures");
    pipeline_expand(p, &c->passes);
    callbacks_install(p);
    closures_convert(p);
    if (c->passes.verify) core_verify(p, "closures");
    pipeline_finish(p, &c->passes);
    if (p->keeps_remarks) report_print(&c->messages, p);
    compilation_flush(c);
}

bool compilation_emit(Compilation *c, const Backend *backend, Program *p, Listing listing,
                      Text *out) {
    announce(c, "generating code");
    Emission emission = {.out = out,
                         .diag = c->diag,
                         .passes = &c->passes,
                         .listing = listing,
                         .lists_library = c->request.with_library,
                         .run = c->request.run};
    if (listing == LISTING_NONE) emission.sink = c->request.sink;
    const char *folder = backend->runtime_folder;
    if (folder && !runtime_files_read(c->work, c->diag, c->request.home, folder, &emission.runtime))
        return false;
    bool ok = backend->emit(p, &emission);
    c->runner_options = emission.runner_options;
    return ok;
}

Program *compilation_for_machine(Compilation *c) {
    compilation_choose_level(c, false);
    c->passes.is_push_enter = !c->passes.optimise;
    Program *p = compilation_core(c, &machine_target);
    if (p) pipeline_expand(p, &c->passes);
    compilation_flush(c);
    return p;
}
