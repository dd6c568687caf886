// capture.h: keeps what a compiler's preprocessors make, by running after them as one more -ppx.
// So none runs twice, and the tree is the very one that OCaml goes on to check.
#ifndef EXEC_CAPTURE_H
#define EXEC_CAPTURE_H

#include "exec/real_tool.h"

// Adds to the compiler's arguments, and to this process's environment.
bool capture_prepare(const ToolCall *call, StringVec *arguments);

// The tree of the compiler's nth source, from 0. False if there is none.
bool capture_read(const ToolCall *call, size_t n, Str *tree);

// What the -ppx does with its two arguments. False after reporting an error.
bool capture_tree(Arena *a, Diag *diag, StringVec arguments);

#endif
