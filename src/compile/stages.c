#include "compile/stages.h"

#include "back/x86_64/x86_64.h"
#include "close/callbacks.h"
#include "compile/c_target.h"
#include "compile/mips_target.h"
#include "compile/targets.h"
#include "core/print/print.h"
#include "core/verify.h"
#include "opt/functions/dead_code.h"
#include "syntax/print/ast_print.h"
#include "teach/cps.h"
#include "teach/defun.h"
#include "teach/lift.h"
#include "teach/properties.h"
#include "teach/uncps.h"
#include "typing/report/signature_print.h"
#include "vm/machine.h"

#include <string.h>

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
        if (c->options.as_dot) {
            for (size_t n = 0; n < items.len; n++) VEC_PUSH(c->arena, &all, items.at[n]);
        } else {
            print_heading(c, out, main_path(files));
            ast_print(out, items);
        }
    }
    if (c->options.as_dot) ast_print_dot(out, all);
    return true;
}

void stage_print_signatures(Compilation *c, Text *out) {
    for (size_t i = 0; i < c->named.len; i++) {
        const Unit *unit = c->named.at[i];
        print_heading(c, out, main_path(unit->files));
        signature_print(c->typer, unit->env, out, unit->signature);
    }
}

static bool print_types(Compilation *c, Text *out) {
    if (!compilation_check(c)) return false;
    stage_print_signatures(c, out);
    return true;
}

static bool print_matches(Compilation *c, Text *out) {
    const Backend *backend = backend_find(c->diag, c->options.target);
    return backend && compilation_lower(c, backend->target, out);
}

static bool print_ssa(Compilation *c, Text *out) {
    Program *p = compilation_closed(c, &x86_64_target);
    if (!p) return false;
    const Options *o = &c->options;
    if (o->as_dot) text_puts(out, "digraph ssa {\n  node [shape=box, fontname=monospace];\n");
    x86_64_print_ssa(out, p, &o->passes, o->with_library, o->as_dot);
    if (o->as_dot) text_puts(out, "}\n");
    return true;
}

static bool print_asm(Compilation *c, Text *out) {
    Program *p = compilation_closed(c, &x86_64_target);
    if (p) x86_64_emit(out, p, &c->options.passes, c->options.with_library);
    return p != NULL;
}

static bool print_machine(Compilation *c, Text *out) {
    Program *p = compilation_for_machine(c);
    if (p) machine_print(out, p, c->options.with_library);
    return p != NULL;
}

static void to_cps(Compilation *c, Program *p) {
    (void)c;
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
    {.name = "types", .print = print_types},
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
    {.name = "c", .print = c_target_print, .is_optimised = true},
    {.name = "mips", .print = mips_target_print, .is_optimised = true},
};

void stage_list(Text *out, bool must_run) {
    const char *separator = "";
    for (size_t i = 0; i < COUNT_OF(stages); i++) {
        if (must_run && !stages[i].transform) continue;
        text_printf(out, "%s%s", separator, stages[i].name);
        separator = " ";
    }
}

const Stage *stage_find(Diag *diag, const char *name, bool must_run) {
    for (size_t i = 0; i < COUNT_OF(stages); i++)
        if (!strcmp(stages[i].name, name) && (stages[i].transform || !must_run)) return &stages[i];
    Text names = {.arena = diag_sources(diag)->arena};
    stage_list(&names, must_run);
    diag_error(diag, (Span){0}, "There is no stage called %s%s", name,
               must_run ? " that can be run" : "");
    diag_hint(diag, "Choose one of: %s", text_string(&names));
    return NULL;
}

bool stage_emit(Compilation *c, Text *out) {
    Options *o = &c->options;
    const Stage *stage = stage_find(c->diag, o->stage, false);
    if (!stage) return false;
    if (o->as_dot && !stage->has_graph) {
        diag_error(c->diag, (Span){0}, "The stage %s has no graph for --dot", stage->name);
        return false;
    }
    if (!o->has_level) o->passes.optimise = stage->is_optimised;
    if (stage->print) return stage->print(c, out);

    c->keeps_names = !o->passes.optimise;
    const Backend *backend = backend_find(c->diag, o->target);
    Program *p = backend ? compilation_core(c, backend->target) : NULL;
    if (!p) return false;
    if (stage->transform) stage->transform(c, p);
    core_print(out, p,
               (PrintOptions){.with_library = o->with_library,
                              .marks_calls = !stage->has_only_tail_calls});
    return true;
}
