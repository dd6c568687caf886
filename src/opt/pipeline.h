// pipeline.h: the passes from lowered Core to what a back end takes.
#ifndef OPT_PIPELINE_H
#define OPT_PIPELINE_H

#include "core/core.h"

#include <time.h>

struct Proc;

// Is shown the code after each pass, whether or not the pass says that it changed anything.
typedef struct {
    void *context;
    void (*after_core_pass)(void *context, const Program *p, const char *pass);
    void (*after_ssa_pass)(void *context, const struct Proc *proc, const char *pass);
} PassObserver;

typedef struct {
    bool optimise;
    bool is_push_enter; // Calls with too few or too many arguments stay as they are.
    bool verify;        // And make the program check its shapes, unless that pass is skipped.
    Text *timings;      // If set, gets a line for each pass.
    SymbolVec skip;     // Names of passes to leave out.

    const PassObserver *observer; // NULL but in tests/prove.
} PassOptions;

// Adds the names that --skip may give.
void pipeline_list_skippable(Arena *a, StringVec *names);
bool pipeline_skips(const PassOptions *options, const char *name);

void pipeline_report_time(const PassOptions *options, const char *name, clock_t time);

// Removes dead code and makes known calls direct; with `optimise`, runs the whole optimiser.
void pipeline_optimise(Program *p, const PassOptions *options);

// Replaces generic primitives with basic ones. Closure conversion (close/closures.h) comes next.
void pipeline_expand(Program *p, const PassOptions *options);

// What the optimiser does once the program is closed.
void pipeline_finish(Program *p, const PassOptions *options);

#endif
