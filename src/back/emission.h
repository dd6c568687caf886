// emission.h: what a back end is asked to write, and what it needs in order to do so.
#ifndef BACK_EMISSION_H
#define BACK_EMISSION_H

#include "base/diag.h"
#include "opt/pipeline.h"

typedef enum {
    LISTING_NONE, // The whole program, for the target's tools.
    LISTING_CODE, // The same, for reading.
    LISTING_SSA,  // What instruction selection starts from.
    LISTING_SSA_GRAPH,
} Listing;

// A file of the runtime, named by its path from the library's folder: "runtime/gc/heap.c".
typedef struct {
    const char *path;
    const char *text;
} RuntimeFile;
typedef VEC(RuntimeFile) RuntimeFiles;

// How a program is about to be run, for a target on which it cannot look that up itself.
// Zero stands for the default.
typedef struct {
    size_t heap_bytes, stack_bytes;
    int output_descriptor;
} RunSettings;

// Takes the start of a long output, piece by piece, so that no one need hold all of it. It must not
// use the compiler. {0} takes nothing.
typedef struct {
    void *context;
    void (*take)(void *context, Str piece);
} Sink;

typedef struct {
    Text *out;
    Sink sink;
    Diag *diag;
    const PassOptions *passes;
    Listing listing;
    bool lists_library;     // Otherwise a listing has only the user's functions.
    RuntimeFiles runtime;   // Those that the back end pastes in.
    const RunSettings *run; // NULL if the output is to be kept.

    StringVec runner_options; // Set by the back end: what the simulator must be told.
} Emission;

// A back end calls this where it will not look back at what it has written.
static inline void emission_drain(const Emission *e) {
    enum { PIECE_BYTES = 1 << 20 }; // More than most programs have, so those are written at once.
    if (!e->sink.take || e->out->len < PIECE_BYTES) return;
    e->sink.take(e->sink.context, (Str){e->out->at, e->out->len});
    e->out->len = 0;
}

static inline bool emission_is_ssa(const Emission *e) {
    return e->listing == LISTING_SSA || e->listing == LISTING_SSA_GRAPH;
}

static inline bool emission_shows(const Emission *e, const Fun *fun) {
    return e->listing == LISTING_NONE || e->lists_library || !fun->is_library;
}

#endif
