// backends.h: what a program can be compiled for.
#ifndef COMPILE_BACKENDS_H
#define COMPILE_BACKENDS_H

#include "back/emission.h"

typedef struct {
    const char *name; // As --target spells it.
    const Target *target;
    bool (*emit)(Program *p, Emission *emission); // False after reporting an error.
    bool writes_assembly;                         // By way of SSA. Otherwise it writes C.
    bool takes_stages;                            // What the teaching transformations leave.
    const char *runtime_folder;                   // Of the sources that `emit` pastes in, or NULL.
} Backend;

// The host's if `name` is NULL. NULL after reporting an error.
const Backend *backend_find(Diag *diag, const char *name);

// Adds the names, with spaces between them.
void backend_list(Text *out);

#endif
