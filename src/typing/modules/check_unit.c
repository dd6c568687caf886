// check_unit.c: types each compilation unit when it is first needed.
// A unit may be needed in the middle of another, so each is typed in a state of its own.
#include "typing/modules/unit.h"

#include "typing/env/env.h"
#include "typing/env/module_type.h"
#include "typing/infer/expr.h"
#include "typing/modules/inclusion.h"
#include "typing/modules/modules.h"
#include "typing/types/decl_walk.h"
#include "typing/types/typer.h"

#include <string.h>

// ---- Running a step in a state of its own

typedef struct {
    Unit *unit;
    AstItemVec items; // Of a phrase.
    const Env *env;
    const TypedStructure *structure;
} Job;
typedef void Step(Typer *t, Job *job);

static bool try_step(Typer *t, Step *step, Job *job) {
    jmp_buf here;
    t->on_error = &here;
    if (setjmp(here)) return false;
    step(t, job);
    return true;
}

static bool run_step(Typer *t, Step *step, Job *job) {
    jmp_buf *on_error = t->on_error;
    TypeState types = t->types;
    TypeVec weak_types = t->weak_types;
    WarningState warnings = diag_warning_state(t->diag);
    if (t->units.active.len == 0) t->units.warnings = warnings;
    diag_set_warning_state(t->diag, job->unit->is_library ? (WarningState){0} : t->units.warnings);
    typer_restore_types(t, &(TypeState){.level = LEVEL_LOWEST});
    t->weak_types = (TypeVec){0};
    t->is_hopeless = false;
    VEC_PUSH(t->arena, &t->units.active, job->unit);

    bool succeeded = try_step(t, step, job);

    t->units.active.len--;
    t->weak_types = weak_types;
    typer_restore_types(t, &types);
    diag_set_warning_state(t->diag, warnings);
    t->on_error = on_error;
    return succeeded;
}

static bool run_once(Typer *t, Step *step, Unit *unit, StepState *state) {
    if (*state == STEP_NOT_STARTED) {
        *state = STEP_RUNNING;
        *state = run_step(t, step, &(Job){.unit = unit}) ? STEP_DONE : STEP_FAILED;
    }
    return *state == STEP_DONE;
}

// ---- Interfaces and implementations

static bool opens_stdlib(const Unit *unit, AstItemVec items) {
    static const char *const below_stdlib[] = {"Stdlib", "CamlinternalFormatBasics",
                                               "CamlinternalRuntime"};
    for (size_t i = 0; unit->is_library && i < COUNT_OF(below_stdlib); i++)
        if (sym_is(unit->name, below_stdlib[i])) return false;
    return items.len == 0 || items.at[0]->kind != AST_ITEM_ATTRIBUTE ||
           !ast_attr_is(items.at[0]->attribute, "fecho.no_stdlib");
}

// -open M is not for M itself, the units that come before it, or those that it is waiting for.
static bool precedes(const Unit *unit, const Unit *opened) {
    return opened->interface_state == STEP_RUNNING ||
           (unit->is_declared && opened->is_declared && unit->ident->stamp <= opened->ident->stamp);
}

// False if it is not for this unit. Neither are the later ones then, which may name its members.
static bool open_from_flag(Typer *t, Unit *unit, const char *text) {
    AstPath *name = NULL;
    for (const char *rest = text; *rest; rest += *rest == '.') {
        size_t len = strcspn(rest, ".");
        AstPath longer = {name ? AST_PATH_DOT : AST_PATH_NAME, sym_intern(rest, len),
                          .prefix = name};
        const Unit *opened = name ? NULL : unit_find(t, longer.name, false);
        bool is_for_all = typer_language(t) == &t->language;
        if (is_for_all && opened && (opened == unit || precedes(unit, opened))) return false;
        name = arena_copy(t->arena, &longer, 1, sizeof longer);
        rest += len;
    }
    if (!name) return true;
    t->types.pending_hint = arena_printf(t->arena, "It is named by the option -open %s", text);
    Path *module = env_lookup_module(t, unit->env, name);
    t->types.pending_hint = NULL;
    unit->env = env_open(t, unit->env, (Span){0}, module);
    return true;
}

static const Env *initial_env(Typer *t, Unit *unit, AstItemVec items) {
    unit->items = items;
    unit->env = env_predefined(t);
    if (opens_stdlib(unit, items))
        unit->env = env_open_initial(t, unit->env, unit_library_path(t, (Span){0}, "Stdlib"));
    const Language *language = typer_language(t);
    for (size_t i = 0; i < language->opens.len; i++)
        if (!open_from_flag(t, unit, language->opens.at[i])) break;
    return unit->env;
}

static void type_interface(Typer *t, Job *job) {
    AstItemVec items = unit_items(t, job->unit, true);
    job->unit->signature = signature_of_ast(t, initial_env(t, job->unit, items), items);
}

// The modules of Stdlib name their exceptions as its members: Stdlib.Queue.Empty.
static const char *runtime_name(Typer *t, const Unit *unit) {
    bool is_member = unit->is_library && env_probe(t, unit->env, NAMESPACE_MODULE, unit->name);
    return arena_printf(t->arena, "%s%s", is_member ? "Stdlib." : "", sym_text(unit->name));
}

// Other units count their levels afresh, so what they can see must not depend on this one's.
static void freeze_weak_types(Typer *t) {
    TypeVec nodes = types_nodes(t, t->weak_types);
    for (size_t i = 0; i < nodes.len; i++) type_set_level(t, nodes.at[i], LEVEL_GENERIC);
}

static void type_implementation(Typer *t, Job *job) {
    Unit *unit = job->unit;
    AstItemVec items = unit_items(t, unit, false);
    const Env *env = initial_env(t, unit, items);
    ModuleSite site = {.name = runtime_name(t, unit), .may_recover = true};
    const TypedStructure *structure = structure_infer(t, &env, items, site);
    if (unit->has_skipped_items) typer_abort(t);
    ModuleType *actual = module_type_of_signature(t, structure->signature);
    if (unit->files.interface_path) {
        const char *headline =
            arena_printf(t->arena, "The implementation %s does not match the interface %s:",
                         unit->files.implementation_path, unit->files.interface_path);
        unit->coercion = include_check(t, unit->env, (Span){0}, headline, actual,
                                       module_type_of_signature(t, unit->signature));
    } else {
        module_check_generalised(t, unit->env, actual);
        unit->signature = structure->signature;
    }
    expr_run_delayed_checks(t);
    freeze_weak_types(t);
    unit->structure = structure;
}

static bool read_interface(Typer *t, Unit *unit) {
    if (unit->files.interface_path)
        return run_once(t, type_interface, unit, &unit->interface_state);
    if (unit->interface_state == STEP_NOT_STARTED) {
        unit->interface_state = STEP_RUNNING;
        run_once(t, type_implementation, unit, &unit->implementation_state);
        unit->interface_state = unit->implementation_state;
    }
    return unit->interface_state == STEP_DONE;
}

bool unit_implement(Typer *t, Unit *unit) {
    if (!unit_has_files(t, unit)) {
        diag_error(t->diag, (Span){0}, "The library has no module %s", sym_text(unit->name));
        return false;
    }
    return read_interface(t, unit) &&
           (!unit->files.implementation_path ||
            run_once(t, type_implementation, unit, &unit->implementation_state));
}

void unit_report_cycle(Typer *t, Span span, UnitVec chain, const Unit *first) {
    size_t start = chain.len - 1;
    while (chain.at[start] != first) start--;
    Text cycle = {.arena = t->arena};
    for (size_t i = start; i <= chain.len; i++) {
        const Unit *unit = i < chain.len ? chain.at[i] : first;
        bool is_interface = unit_is_in_interface(unit);
        text_printf(&cycle, "%s%s", i > start ? " -> " : "",
                    is_interface ? unit->files.interface_path : unit->files.implementation_path);
    }
    diag_error(t->diag, span, "These files form a dependency cycle: %s", text_string(&cycle));
    diag_hint(t->diag, "Move what they share into a new file, or join them with `module rec`");
}

Signature *unit_signature(Typer *t, Unit *unit) {
    if (!unit_has_files(t, unit))
        diag_error(t->diag, t->units.request,
                   unit->is_library ? "The library has no module %s"
                                    : "This is an alias of the module %s, which is missing",
                   sym_text(unit->name));
    else if (unit->interface_state == STEP_RUNNING)
        unit_report_cycle(t, t->units.request, t->units.active, unit);
    else if (read_interface(t, unit))
        return unit->signature;
    t->is_hopeless = true;
    typer_abort(t);
}

const ValueDecl *unit_library_value(Typer *t, const char *module, const char *name) {
    Unit *unit = unit_find(t, sym_of(module), true);
    if (!unit || !read_interface(t, unit)) return NULL;
    return env_find_value(t, t->predef.env,
                          path_dot(t->arena, path_ident(unit->ident), sym_of(name)));
}

// ---- The toplevel

static void infer_phrase(Typer *t, Job *job) {
    job->structure = structure_infer(t, &job->env, job->items, (ModuleSite){.name = ""});
    expr_run_delayed_checks(t);
}

static void type_phrase(Typer *t, Job *job) {
    Unit *unit = job->unit;
    if (!job->env) job->env = initial_env(t, unit, (AstItemVec){0});
    t->types.level = unit->level;

    // A wrong phrase must not leave its mark on the weak variables of earlier ones.
    jmp_buf *on_error = t->on_error;
    Snapshot before = type_snapshot(t);
    if (!try_step(t, infer_phrase, job)) {
        type_backtrack(t, before);
        t->on_error = on_error;
        typer_abort(t);
    }
    type_commit(t, before);
    unit->level = t->types.level;
}

const TypedStructure *unit_type_phrase(Typer *t, Unit *unit, const Env **env, AstItemVec items) {
    Job job = {.unit = unit, .items = items, .env = *env};
    unit->uses.len = 0;
    unit->needs = unit->unbound_names = (Map){0};
    if (!run_step(t, type_phrase, &job)) return NULL;
    for (size_t i = 0; i < unit->uses.len; i++)
        if (!unit_link(t, unit->uses.at[i])) return NULL;
    *env = job.env;
    return job.structure;
}
