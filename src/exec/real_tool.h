// real_tool.h: one call of a wrapper, and running the tool that it stands for.
#ifndef EXEC_REAL_TOOL_H
#define EXEC_REAL_TOOL_H

#include "exec/formats/ocaml_command.h"
#include "exec/setup.h"

enum { STATUS_REFUSED = 2 }; // As OCaml's tools and fecho give for any error.

typedef struct {
    Arena *arena;
    Workspace *workspace;
    const Setup *setup;
    const char *real_tool;
    bool is_native;
    OcamlCommand command;
} ToolCall;

// Gives its exit status.
int real_tool_run(const ToolCall *call, StringVec arguments);

// This process becomes the tool. Returns only on failure, with the exit status.
int real_tool_become(const ToolCall *call, StringVec arguments);

// The command as it stands, which need not be as it was given.
StringVec real_tool_arguments(const ToolCall *call);

#endif
