// pipeline.c: the table of passes, and the order in which they run.
#include "opt/pipeline.h"

#include "core/verify.h"
#include "opt/data/dummies.h"
#include "opt/data/escape.h"
#include "opt/data/expand.h"
#include "opt/data/refs.h"
#include "opt/data/sink.h"
#include "opt/data/unbox.h"
#include "opt/functions/arity.h"
#include "opt/functions/contify.h"
#include "opt/functions/dead_code.h"
#include "opt/functions/direct.h"
#include "opt/functions/groups.h"
#include "opt/functions/params.h"
#include "opt/functions/specialise.h"
#include "opt/functions/trmc.h"
#include "opt/functions/unroll.h"
#include "opt/simplify/simplify.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

typedef struct {
    const char *name;
    void (*run)(Program *p);
    bool is_needed; // For a correct program, so --skip may not name it.
} Pass;

// clang-format off
#define PASSES(X)                                                     \
    X(DEAD_CODE,         "dead-code",     dead_code_remove,  true)    \
    X(DUMMIES,           "dummies",       dummies_allow_for, true)    \
    X(GROUPS,            "groups",        groups_split,      true)    \
    X(DIRECT,            "direct",        direct_calls,      true)    \
    X(EXACT_CALLS,       "exact-calls",   direct_exact_calls, false)  \
    X(PROMISED_TRMC,     "tail-mod-cons", trmc_promised,     true)    \
    X(SHAPES,            "shapes",        expand_known,      false)   \
    X(SHRINK,            "shrink",        simplify_shrink,   false)   \
    X(INLINE,            "inline",        simplify_inline,   false)   \
    X(CONTIFY,           "contify",       contify,           false)   \
    X(SPECIALISE,        "specialise",    specialise,        false)   \
    X(ARITY,             "arity",         arity_raise,       false)   \
    X(REFS,              "refs",          refs_eliminate,    false)   \
    X(TRMC,              "trmc",          trmc_all,          false)   \
    X(PARAMS,            "params",        params_trim,       false)   \
    X(UNBOX,             "unbox",         unbox,             false)   \
    X(UNROLL,            "unroll",        unroll_recursion,  false)   \
    X(SINK,              "sink",          sink_allocations,  false)   \
    X(ESCAPE,            "escape",        escape_analyse,    false)   \
    X(EXPAND_SHAPES,     "expand-shapes", expand_shapes,     true)    \
    X(EXPAND_OPERATIONS, "expand",        expand_operations, true)    \
    X(EXPAND_CASTS,      "expand-casts",  expand_casts,      true)
#define AS_ID(id, name, run, is_needed) id,
#define AS_PASS(id, name, run, is_needed) {name, run, is_needed},
typedef enum { PASSES(AS_ID) PASS_COUNT } PassId;
static const Pass passes[] = {PASSES(AS_PASS)};

static const PassId preparation[] = {DEAD_CODE, DUMMIES, GROUPS, DIRECT, PROMISED_TRMC, DEAD_CODE};
static const PassId push_enter_preparation[] = {DEAD_CODE, DUMMIES, GROUPS, EXACT_CALLS, PROMISED_TRMC, DEAD_CODE};

static const PassId optimisation[] = {
    SHAPES, SHRINK, GROUPS, CONTIFY, GROUPS,
    // Each round makes known what the next one specialises on.
    INLINE, REFS, GROUPS, SPECIALISE, GROUPS,
    INLINE, ARITY, GROUPS, CONTIFY, GROUPS, SPECIALISE, GROUPS,
    INLINE, REFS, ARITY, GROUPS, SPECIALISE, GROUPS,
    INLINE, PARAMS, GROUPS, TRMC, CONTIFY, GROUPS,
    INLINE, REFS, SHRINK,
    // Each round opens one more level of nesting.
    EXPAND_SHAPES, SHRINK, UNBOX, GROUPS,
    SHRINK, UNBOX, GROUPS,
    INLINE, UNBOX, GROUPS, SHRINK, PARAMS, UNROLL,
};

static const PassId plain_expansion[] = {EXPAND_OPERATIONS, EXPAND_CASTS, DEAD_CODE};
static const PassId optimised_expansion[] = {
    EXPAND_OPERATIONS, SHRINK, EXPAND_CASTS, SINK, DEAD_CODE,
};
// clang-format on

bool pipeline_can_skip(const char *name) {
    for (size_t i = 0; i < PASS_COUNT; i++)
        if (!passes[i].is_needed && strcmp(passes[i].name, name) == 0) return true;
    return false;
}

bool pipeline_skips(const PassOptions *options, const char *name) {
    for (size_t i = 0; i < options->skip.len; i++)
        if (sym_is(options->skip.at[i], name)) return true;
    return false;
}

static void run_passes(Program *p, const PassOptions *options, const PassId *order, size_t count) {
    clock_t spent[PASS_COUNT] = {0};
    bool has_run[PASS_COUNT] = {0};
    for (size_t i = 0; i < count; i++) {
        const Pass *pass = &passes[order[i]];
        if (pipeline_skips(options, pass->name)) continue;
        clock_t start = options->time_passes ? clock() : 0;
        pass->run(p);
        if (options->time_passes) spent[order[i]] += clock() - start;
        has_run[order[i]] = true;
        if (options->verify) core_verify(p, pass->name);
        if (options->observer)
            options->observer->after_core_pass(options->observer->context, p, pass->name);
    }
    for (size_t i = 0; i < PASS_COUNT && options->time_passes; i++)
        if (has_run[i])
            fprintf(stderr, "%-16s %8.1f ms\n", passes[i].name,
                    1e3 * (double)spent[i] / CLOCKS_PER_SEC);
}

void pipeline_optimise(Program *p, const PassOptions *options) {
    if (options->is_push_enter) {
        run_passes(p, options, push_enter_preparation, COUNT_OF(push_enter_preparation));
        return;
    }
    run_passes(p, options, preparation, COUNT_OF(preparation));
    if (options->optimise) run_passes(p, options, optimisation, COUNT_OF(optimisation));
}

void pipeline_expand(Program *p, const PassOptions *options) {
    if (options->optimise) {
        run_passes(p, options, optimised_expansion, COUNT_OF(optimised_expansion));
    } else {
        run_passes(p, options, plain_expansion, COUNT_OF(plain_expansion));
    }
}

void pipeline_finish(Program *p, const PassOptions *options) {
    if (options->optimise) run_passes(p, options, (const PassId[]){ESCAPE}, 1);
}
