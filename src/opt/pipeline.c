// pipeline.c: the table of passes, the order in which they run, and the manager that runs them.
#include "opt/pipeline.h"

#include "core/generation.h"
#include "core/verify.h"
#include "opt/analysis/effects.h"
#include "opt/data/check_shapes.h"
#include "opt/data/dummies.h"
#include "opt/data/escape.h"
#include "opt/data/expand.h"
#include "opt/data/finalised.h"
#include "opt/data/keep_results.h"
#include "opt/data/marshalled.h"
#include "opt/data/refs.h"
#include "opt/data/sink.h"
#include "opt/data/unbox.h"
#include "opt/functions/arity.h"
#include "opt/functions/backtraces.h"
#include "opt/functions/contify.h"
#include "opt/functions/dead_code.h"
#include "opt/functions/direct.h"
#include "opt/functions/groups.h"
#include "opt/functions/params.h"
#include "opt/functions/safe_points.h"
#include "opt/functions/specialise.h"
#include "opt/functions/trmc.h"
#include "opt/functions/unroll.h"
#include "opt/objects/methods.h"
#include "opt/simplify/simplify.h"

// Properties of a program. Before a pass that needs one, the manager restores it if it is spoilt.
enum {
    EXACT_GROUPS = 1,  // Each EXPR_FUNS binds one cycle, or one function that is in none.
    TRUE_EFFECTS = 2,  // See effects.h.
    POLLED_CYCLES = 4, // With safe points, each cycle of known calls has one.
    SOUND_CYCLES = EXACT_GROUPS | POLLED_CYCLES,
    ALL_PROPERTIES = SOUND_CYCLES | TRUE_EFFECTS,
};

typedef struct {
    const char *name;
    // A pass has one of these. The first says whether it changed the program; the second uses no
    // analysis, and is taken to change it always.
    bool (*run)(Program *p, Analyses *analyses);
    void (*rewrite)(Program *p);
    unsigned needs, spoils;
    bool is_required;    // For a correct program, so --skip may not name it.
    bool is_for_objects; // A program that has none never runs it.
} Pass;

static bool restore_groups(Program *p, Analyses *analyses) {
    (void)analyses;
    return groups_split(p);
}

static bool restore_effects(Program *p, Analyses *analyses) {
    effects_review(p, analyses);
    return false;
}

// clang-format off
#define REQUIRED .is_required = true
#define ON_METHODS .is_for_objects = true, .needs = TRUE_EFFECTS, .spoils = SOUND_CYCLES
#define PASSES(X)                                                                                  \
    X(GROUPS,        "groups",        .run = restore_groups,        REQUIRED)                      \
    X(EFFECTS,       "effects",       .run = restore_effects,       REQUIRED)                      \
    X(DEAD_CODE,     "dead-code",     .rewrite = dead_code_remove,  REQUIRED,                      \
                                      .needs = TRUE_EFFECTS)                                       \
    X(BACKTRACES,    "backtraces",    .run = backtraces_prepare,    REQUIRED)                      \
    X(EXPAND_TRACES, "expand-traces", .run = backtraces_expand,     REQUIRED)                      \
    X(DUMMIES,       "dummies",       .run = dummies_allow_for,     REQUIRED)                      \
    X(KEEP_CLOSURES, "keep-closures", .run = marshalled_keep_closures, REQUIRED)                   \
    X(DIRECT,        "direct",        .run = direct_calls,          REQUIRED,                      \
                                      .needs = EXACT_GROUPS)                                       \
    X(EXACT_CALLS,   "exact-calls",   .run = direct_exact_calls,                                   \
                                      .needs = EXACT_GROUPS)                                       \
    X(PROMISED_TRMC, "tail-mod-cons", .run = trmc_promised,         REQUIRED,                      \
                                      .needs = ALL_PROPERTIES,      .spoils = EXACT_GROUPS)        \
    X(KEEP_RESULTS,  "keep-results",  .run = keep_results)                                         \
    X(PLACE_POLLS,   "place-polls",   .run = safe_points_place,     REQUIRED,                      \
                                      .needs = EXACT_GROUPS)                                       \
    X(CYCLE_POLLS,   "cycle-polls",   .run = safe_points_cover_cycles, REQUIRED,                   \
                                      .needs = EXACT_GROUPS,        .spoils = TRUE_EFFECTS)        \
    X(SETTLE_POLLS,  "settle-polls",  .run = safe_points_settle,    REQUIRED)                      \
    X(PIN_BLOCKS,    "pin-blocks",    .run = finalised_pin_blocks,  REQUIRED)                      \
    X(PIN_LOADS,     "pin-loads",     .run = finalised_pin_loads,   REQUIRED,                      \
                                      .spoils = TRUE_EFFECTS)                                      \
    X(SHAPES,        "shapes",        .rewrite = expand_known)                                     \
    X(SHRINK,        "shrink",        .rewrite = simplify_shrink,                                  \
                                      .needs = TRUE_EFFECTS,        .spoils = EXACT_GROUPS)        \
    X(INLINE,        "inline",        .rewrite = simplify_inline,                                  \
                                      .needs = ALL_PROPERTIES,      .spoils = EXACT_GROUPS)        \
    X(METHODS,       "methods",       .run = methods_resolve,       ON_METHODS)                    \
    X(DOUBLE_DISPATCH, "double-dispatch", .run = methods_switch_double, ON_METHODS)                \
    X(CLASS_SWITCH,  "class-switch",  .run = methods_switch,        ON_METHODS)                    \
    X(METHOD_TABLES, "method-tables", .run = methods_lay_out,       ON_METHODS, REQUIRED)          \
    X(CONTIFY,       "contify",       .run = contify,                                              \
                                      .needs = SOUND_CYCLES,        .spoils = EXACT_GROUPS)        \
    X(SPECIALISE,    "specialise",    .run = specialise,                                           \
                                      .needs = EXACT_GROUPS,        .spoils = SOUND_CYCLES)        \
    X(ARITY,         "arity",         .run = arity_raise,           .spoils = ALL_PROPERTIES)      \
    X(REFS,          "refs",          .run = refs_eliminate)                                       \
    X(TRMC,          "trmc",          .run = trmc_all,                                             \
                                      .needs = ALL_PROPERTIES,      .spoils = EXACT_GROUPS)        \
    X(PARAMS,        "params",        .run = params_trim,           .spoils = EXACT_GROUPS)        \
    X(UNBOX,         "unbox",         .run = unbox,                                                \
                                      .needs = TRUE_EFFECTS,        .spoils = EXACT_GROUPS)        \
    X(UNROLL,        "unroll",        .run = unroll_recursion)                                     \
    X(SINK,          "sink",          .rewrite = sink_allocations)                                 \
    X(ESCAPE,        "escape",        .rewrite = escape_analyse)                                   \
    X(EXPAND_SHAPES, "expand-shapes", .rewrite = expand_shapes,     REQUIRED)                      \
    X(CHECK_SHAPES,  "check-shapes",  .run = check_shapes)                                         \
    X(EXPAND,        "expand",        .rewrite = expand_operations, REQUIRED)                      \
    X(EXPAND_CASTS,  "expand-casts",  .rewrite = expand_casts,      REQUIRED)
#define AS_ID(id, ...) id,
#define AS_PASS(id, ...) {__VA_ARGS__},
typedef enum { PASSES(AS_ID) PASS_COUNT } PassId;
static const Pass passes[] = {PASSES(AS_PASS)};

static const PassId preparation[] = {
    DEAD_CODE, BACKTRACES, DUMMIES, KEEP_CLOSURES, DIRECT, PLACE_POLLS, PIN_BLOCKS, PROMISED_TRMC,
    DEAD_CODE,
};
static const PassId push_enter_preparation[] = {
    DEAD_CODE, BACKTRACES, DUMMIES, KEEP_CLOSURES, EXACT_CALLS, PLACE_POLLS, PROMISED_TRMC,
    DEAD_CODE,
};

static const PassId optimisation[] = {
    METHODS, KEEP_RESULTS, SHAPES, SHRINK, CONTIFY,
    // Each round makes known what the next one specialises on.
    INLINE, DOUBLE_DISPATCH, REFS, SPECIALISE,
    INLINE, METHODS, ARITY, CONTIFY, SPECIALISE,
    INLINE, CLASS_SWITCH, REFS, ARITY, SPECIALISE,
    INLINE, METHODS, PARAMS, TRMC, CONTIFY,
    INLINE, REFS, SHRINK,
    // Each round opens one more level of nesting.
    EXPAND_SHAPES, SHRINK, UNBOX,
    SHRINK, UNBOX,
    INLINE, UNBOX, SHRINK, PARAMS, UNROLL,
};

static const PassId settling[] = {SETTLE_POLLS, PIN_LOADS};
static const PassId checking[] = {EXPAND_SHAPES, CHECK_SHAPES};
static const PassId plain_expansion[] = {EXPAND, EXPAND_CASTS, DEAD_CODE};
static const PassId optimised_expansion[] = {EXPAND, SHRINK, EXPAND_CASTS, SINK, DEAD_CODE};
static const PassId finishing[] = {ESCAPE};
// clang-format on

void pipeline_list_skippable(Arena *a, StringVec *names) {
    for (size_t i = 0; i < PASS_COUNT; i++)
        if (!passes[i].is_required) VEC_PUSH(a, names, passes[i].name);
}

bool pipeline_skips(const PassOptions *options, const char *name) {
    for (size_t i = 0; i < options->skip.len; i++)
        if (sym_is(options->skip.at[i], name)) return true;
    return false;
}

void pipeline_report_time(const PassOptions *options, const char *name, clock_t time) {
    text_printf(options->timings, "%-16s %8.1f ms\n", name, 1e3 * (double)time / CLOCKS_PER_SEC);
}

// The manager

typedef struct {
    Program *p;
    const PassOptions *options;
    Analyses analyses;
    unsigned spoilt;
    clock_t spent[PASS_COUNT];
    bool has_run[PASS_COUNT];
} Manager;

// Nothing is known of the groups of a program that comes from elsewhere.
static Manager manager_start(Program *p, const PassOptions *options) {
    return (Manager){.p = p, .options = options, .analyses.program = p, .spoilt = EXACT_GROUPS};
}

static void manager_finish(Manager *m) {
    analyses_forget(&m->analyses);
    for (size_t i = 0; i < PASS_COUNT && m->options->timings; i++)
        if (m->has_run[i]) pipeline_report_time(m->options, passes[i].name, m->spent[i]);
}

// Below this many variables all of Core is a few megabytes, and not worth copying. --verify moves
// every program, so that tests cover it; an observer may be holding variables.
static void collect_garbage(Manager *m) {
    enum { LEAST_VARS = 200000 };
    if (!m->options->observer) generation_collect(m->p, m->options->verify ? 0 : LEAST_VARS);
}

static bool changes_program(Manager *m, const Pass *pass) {
    if (pass->run) return pass->run(m->p, &m->analyses);
    analyses_forget(&m->analyses);
    pass->rewrite(m->p);
    return true;
}

static void run_pass(Manager *m, PassId id) {
    const Pass *pass = &passes[id];
    const PassOptions *options = m->options;
    if (pipeline_skips(options, pass->name) || (pass->is_for_objects && !m->p->has_objects)) return;
    if (pass->needs & m->spoilt & EXACT_GROUPS) run_pass(m, GROUPS);
    if (pass->needs & m->spoilt & POLLED_CYCLES && m->p->has_safe_points) run_pass(m, CYCLE_POLLS);
    if (pass->needs & m->spoilt & TRUE_EFFECTS) run_pass(m, EFFECTS);
    m->spoilt &= ~pass->needs;

    clock_t start = options->timings ? clock() : 0;
    if (changes_program(m, pass)) {
        analyses_forget(&m->analyses);
        m->spoilt |= pass->spoils;
        collect_garbage(m);
    }
    if (options->timings) m->spent[id] += clock() - start;
    m->has_run[id] = true;
    if (options->verify) core_verify(m->p, pass->name);
    if (options->observer)
        options->observer->after_core_pass(options->observer->context, m->p, pass->name);
}

static void run_passes(Manager *m, const PassId *order, size_t count) {
    for (size_t i = 0; i < count; i++) run_pass(m, order[i]);
}
#define RUN(m, order) run_passes(m, order, COUNT_OF(order))

void pipeline_optimise(Program *p, const PassOptions *options) {
    Manager m = manager_start(p, options);
    if (options->is_push_enter) {
        RUN(&m, push_enter_preparation);
    } else {
        RUN(&m, preparation);
        if (options->optimise) RUN(&m, optimisation);
    }
    run_pass(&m, METHOD_TABLES);
    RUN(&m, settling);
    manager_finish(&m);
}

void pipeline_expand(Program *p, const PassOptions *options) {
    Manager m = manager_start(p, options);
    if (options->verify && !pipeline_skips(options, passes[CHECK_SHAPES].name)) RUN(&m, checking);
    if (options->optimise) {
        RUN(&m, optimised_expansion);
    } else {
        RUN(&m, plain_expansion);
    }
    if (p->is_traced) run_pass(&m, EXPAND_TRACES);
    manager_finish(&m);
}

void pipeline_finish(Program *p, const PassOptions *options) {
    Manager m = manager_start(p, options);
    if (options->optimise) RUN(&m, finishing);
    manager_finish(&m);
}
