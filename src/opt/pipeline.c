// pipeline.c: the table of passes, and the order in which they run.
#include "opt/pipeline.h"

#include "core/verify.h"
#include "opt/dead_code.h"
#include "opt/direct.h"
#include "opt/expand.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

typedef struct {
    const char *name;
    void (*run)(Program *p);
    bool is_needed; // For a correct program, so --skip may not name it.
} Pass;

typedef enum { DEAD_CODE, DIRECT, EXPAND_OPERATIONS, EXPAND_CASTS, PASS_COUNT } PassId;

static const Pass passes[PASS_COUNT] = {
    [DEAD_CODE] = {"dead-code", dead_code_remove, true},
    [DIRECT] = {"direct", direct_calls, false},
    [EXPAND_OPERATIONS] = {"expand", expand_operations, true},
    [EXPAND_CASTS] = {"expand-casts", expand_casts, true},
};

bool pipeline_can_skip(const char *name) {
    for (size_t i = 0; i < PASS_COUNT; i++)
        if (!passes[i].is_needed && strcmp(passes[i].name, name) == 0) return true;
    return false;
}

static void run_pass(Program *p, const PassOptions *options, PassId id) {
    const Pass *pass = &passes[id];
    for (size_t i = 0; i < options->skip.len; i++)
        if (sym_is(options->skip.at[i], pass->name)) return;
    pass->run(p);
    if (options->verify) core_verify(p, pass->name);
}

void pipeline_optimise(Program *p, const PassOptions *options) {
    run_pass(p, options, DIRECT);
    run_pass(p, options, DEAD_CODE);
}

void pipeline_expand(Program *p, const PassOptions *options) {
    run_pass(p, options, EXPAND_OPERATIONS);
    run_pass(p, options, EXPAND_CASTS);
    run_pass(p, options, DEAD_CODE);
}
