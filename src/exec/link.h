// link.h: links a native executable by compiling the whole program, or else leaves it to ocamlopt
// and says why.
#ifndef EXEC_LINK_H
#define EXEC_LINK_H

#include "compile/request.h"
#include "exec/real_tool.h"

typedef struct {
    Request request; // With no sources.
    bool is_strict;  // A link that fecho cannot do fails.
    StringVec only;  // Patterns of the executables that are for fecho. Empty for all.
} LinkOptions;

bool link_options_select(const LinkOptions *options, const char *executable);

// `arguments` are the real tool's. Gives the exit status.
int link_executable(const ToolCall *call, const LinkOptions *options, StringVec arguments);

#endif
