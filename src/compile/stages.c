#include "compile/stages.h"

#include "close/callbacks.h"
#include "core/print/print.h"
#include "core/verify.h"
#include "opt/functions/dead_code.h"
#include "opt/functions/safe_points.h"
#include "syntax/print/ast_print.h"
#include "teach/cps.h"
#include "teach/defun.h"
#include "teach/lift.h"
#include "teach/properties.h"
#include "teach/uncps.h"
#include "typing/report/signature_print.h"
#include "vm/machine.h"

#include <string.h>

typedef struct {
    const char *name;
    // Compiles the program as far as the stage and prints it. If this is NULL, the stage is Core
    // as `transform` leaves it.
    bool (*print)(Compilation *c, Text *out);
    // Rewrites the result of compilation_core. A stage that has one can be run.
    void (*transform)(Compilation *c, Program *p);
    bool closes;       // The transformation includes compilation_close.
    bool is_optimised; // By default.
    bool has_only_tail_calls;
    bool has_graph;
} Stage;

static void print_heading(const Compilation *c, Text *out, const char *path) {
    if (c->project.named.len > 1) text_printf(out, "(* %s *)\n", path);
}

static const char *main_path(UnitFiles files) {
    return files.implementation_path ? files.implementation_path : files.interface_path;
}

static bool print_ast(Compilation *c, Text *out) {
    AstItemVec all = {0};
    for (size_t i = 0; i < c->project.named.len; i++) {
        UnitFiles files = c->project.named.at[i].files;
        AstItemVec items;
        if (!project_parse(&c->project, main_path(files), false, !files.implementation_path,
                           &items))
            return false;
        if (c->request.as_dot) {
            for (size_t n = 0; n < items.len; n++) VEC_PUSH(c->arena, &all, items.at[n]);
        } else {
            print_heading(c, out, main_path(files));
            ast_print(out, items);
        }
    }
    if (c->request.as_dot) ast_print_dot(out, all);
    return true;
}

bool stage_print_signatures(Compilation *c, Text *out) {
    if (!compilation_check(c)) return false;
    for (size_t i = 0; i < c->named.len; i++) {
        const Unit *unit = c->named.at[i];
        print_heading(c, out, main_path(unit->files));
        signature_print(c->typer, unit->env, out, unit->signature);
    }
    return true;
}

static bool print_matches(Compilation *c, Text *out) {
    const Backend *backend = backend_find(c->diag, c->request.target);
    return backend && compilation_lower(c, backend->target, out);
}

static bool print_code(Compilation *c, const Backend *backend, Listing listing, Text *out) {
    Program *p = backend ? compilation_core(c, backend->target) : NULL;
    if (!p) return false;
    compilation_close(c, p);
    return compilation_emit(c, backend, p, listing, out);
}

// By default x86-64's, on any host. NULL after reporting an error.
static const Backend *find_assembly_backend(Compilation *c) {
    const Backend *backend =
        backend_find(c->diag, c->request.target ? c->request.target : "x86-64");
    if (!backend || backend->writes_assembly) return backend;
    diag_error(c->diag, (Span){0}, "The %s target has no stage %s", backend->name,
               c->request.stage);
    diag_hint(c->diag, "It is compiled by way of C, which is the stage c.");
    return NULL;
}

static bool print_ssa(Compilation *c, Text *out) {
    Listing listing = c->request.as_dot ? LISTING_SSA_GRAPH : LISTING_SSA;
    return print_code(c, find_assembly_backend(c), listing, out);
}

static bool print_asm(Compilation *c, Text *out) {
    return print_code(c, find_assembly_backend(c), LISTING_CODE, out);
}

// For a stage that has the name of a back end.
static bool print_whole_program(Compilation *c, Text *out) {
    return print_code(c, backend_find(c->diag, c->request.stage), LISTING_NONE, out);
}

static bool print_machine(Compilation *c, Text *out) {
    Program *p = compilation_for_machine(c);
    if (p) machine_print(out, p, c->request.with_library);
    return p != NULL;
}

static void to_cps(Compilation *c, Program *p) {
    (void)c;
    safe_points_expand(p);
    callbacks_install(p);
    cps_convert(p);
    properties_verify(p, PROPERTY_TAIL_CALLS, "cps");
}

static void to_uncps(Compilation *c, Program *p) {
    to_cps(c, p);
    uncps_convert(p);
    properties_verify(p, PROPERTY_DIRECT, "uncps");
}

static void to_defun(Compilation *c, Program *p) {
    to_cps(c, p);
    defun_convert(p);
    if (!c->piece) dead_code_remove(p); // Only later phrases of the toplevel would call `apply`.
    properties_verify(p, PROPERTY_TAIL_CALLS | PROPERTY_FLAT | PROPERTY_FIRST_ORDER, "defun");
}

static void to_lifted(Compilation *c, Program *p) {
    (void)c;
    lift_functions(p);
    properties_verify(p, PROPERTY_FLAT, "lifted");
}

static void to_closures(Compilation *c, Program *p) {
    compilation_close(c, p);
    core_verify(p, "closures");
}

static const Stage stages[] = {
    {.name = "ast", .print = print_ast, .has_graph = true},
    {.name = "types", .print = stage_print_signatures},
    {.name = "match", .print = print_matches, .has_graph = true},
    {.name = "core"},
    {.name = "cps", .transform = to_cps, .has_only_tail_calls = true},
    {.name = "uncps", .transform = to_uncps},
    {.name = "defun", .transform = to_defun, .has_only_tail_calls = true},
    {.name = "lifted", .transform = to_lifted},
    {.name = "closures", .transform = to_closures, .closes = true},
    {.name = "ssa", .print = print_ssa, .is_optimised = true, .has_graph = true},
    {.name = "machine", .print = print_machine},
    {.name = "asm", .print = print_asm, .is_optimised = true},
    {.name = "c", .print = print_whole_program, .is_optimised = true},
    {.name = "mips", .print = print_whole_program, .is_optimised = true},
};

void stage_list(Text *out, bool must_run) {
    const char *separator = "";
    for (size_t i = 0; i < COUNT_OF(stages); i++) {
        if (must_run && !stages[i].transform) continue;
        text_printf(out, "%s%s", separator, stages[i].name);
        separator = " ";
    }
}

bool stage_transforms(const char *name) {
    for (size_t i = 0; name && i < COUNT_OF(stages); i++)
        if (!strcmp(stages[i].name, name)) return stages[i].transform != NULL;
    return false;
}

// NULL after reporting an error.
static const Stage *stage_find(Diag *diag, const char *name, bool must_run) {
    for (size_t i = 0; i < COUNT_OF(stages); i++)
        if (!strcmp(stages[i].name, name) && (stages[i].transform || !must_run)) return &stages[i];
    Text names = {.arena = diag_sources(diag)->arena};
    stage_list(&names, must_run);
    diag_error(diag, (Span){0}, "There is no stage called %s%s", name,
               must_run ? " that can be run" : "");
    diag_hint(diag, "Choose one of: %s", text_string(&names));
    return NULL;
}

bool stage_print(Compilation *c, Text *out) {
    const Request *request = &c->request;
    const Stage *stage = stage_find(c->diag, request->stage, false);
    if (!stage) return false;
    if (request->as_dot && !stage->has_graph) {
        diag_error(c->diag, (Span){0}, "The stage %s has no graph for --dot", stage->name);
        return false;
    }
    compilation_choose_level(c, stage->is_optimised);
    if (stage->print) return stage->print(c, out);

    c->keeps_names = !c->passes.optimise;
    const Backend *backend = backend_find(c->diag, request->target);
    Program *p = backend ? compilation_core(c, backend->target) : NULL;
    if (!p) return false;
    if (stage->transform) stage->transform(c, p);
    core_print(out, p,
               (PrintOptions){.with_library = request->with_library,
                              .marks_calls = !stage->has_only_tail_calls});
    return true;
}

bool stage_compile_program(Compilation *c, Text *out) {
    const Backend *backend = backend_find(c->diag, c->request.target);
    if (!backend) return false;
    const Stage *stage = NULL;
    if (c->request.stage) {
        stage = stage_find(c->diag, c->request.stage, true);
        if (!stage) return false;
        if (!backend->takes_stages) {
            diag_error(c->diag, (Span){0}, "--stage is not supported yet on the %s target",
                       backend->name);
            return false;
        }
    }
    compilation_choose_level(c, !stage);
    Program *p = compilation_core(c, backend->target);
    if (!p) return false;
    if (stage) stage->transform(c, p);
    if (!stage || !stage->closes) compilation_close(c, p);
    return compilation_emit(c, backend, p, LISTING_NONE, out);
}
