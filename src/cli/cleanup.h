// cleanup.h: the command's one workspace, which is removed however the process ends.
#ifndef CLI_CLEANUP_H
#define CLI_CLEANUP_H

#include "toolchain/workspace.h"

// `a` must last as long as the process.
Workspace *cleanup_workspace(Arena *a, Diag *diag);

#endif
