#include "exec/capture.h"

#include "compile/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

// OCaml hands a -ppx to a shell, and notes it in .cmt files. So the paths travel as variables.
#define TOOL_VARIABLE "FECHO_CAPTURE_TOOL"
#define STEM_VARIABLE "FECHO_CAPTURE_TO"

static const char *tree_path(Arena *a, const char *stem, size_t n) {
    return arena_printf(a, "%s.%zu", stem, n);
}

bool capture_prepare(const ToolCall *call, StringVec *arguments) {
    Arena *a = call->arena;
    const char *stem = workspace_path(call->workspace, "tree");
    if (!stem) return false;
    setenv(TOOL_VARIABLE, file_join(a, call->setup->folder, CAPTURE_TOOL), true);
    setenv(STEM_VARIABLE, stem, true);
    VEC_PUSH(a, arguments, "-ppx");
    VEC_PUSH(a, arguments, "\"$" TOOL_VARIABLE "\"");
    return true;
}

bool capture_read(const ToolCall *call, size_t n, Str *tree) {
    return file_read(call->arena, tree_path(call->arena, getenv(STEM_VARIABLE), n), tree);
}

bool capture_tree(Arena *a, Diag *diag, StringVec arguments) {
    const char *stem = getenv(STEM_VARIABLE);
    if (!stem || arguments.len != 2) {
        diag_error(diag, (Span){0}, CAPTURE_TOOL " is for OCaml to run, under `fecho exec`");
        return false;
    }
    size_t n = 0;
    while (file_exists(tree_path(a, stem, n))) n++;
    Str tree;
    if (file_read(a, arguments.at[0], &tree) && file_write(arguments.at[1], tree, false) &&
        file_write(tree_path(a, stem, n), tree, false))
        return true;
    diag_error(diag, (Span){0}, "Cannot keep the preprocessed source: %s", strerror(errno));
    return false;
}
