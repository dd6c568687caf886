#include "exec/real_tool.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static StringVec with_tool(const ToolCall *call, StringVec arguments) {
    StringVec words = {0};
    VEC_PUSH(call->arena, &words, call->real_tool);
    for (size_t i = 0; i < arguments.len; i++) VEC_PUSH(call->arena, &words, arguments.at[i]);
    return words;
}

// A build tool uses a response file when the words may be too many for the system.
static StringVec within_limits(const ToolCall *call, StringVec arguments) {
    enum { MOST_BYTES = 100 << 10 };
    Text file = {.arena = call->arena};
    for (size_t i = 0; i < arguments.len; i++)
        text_add(&file, arguments.at[i], strlen(arguments.at[i]) + 1);
    if (file.len <= MOST_BYTES) return arguments;
    const char *path = workspace_write(call->workspace, "arguments", (Str){file.at, file.len});
    if (!path) return arguments;
    StringVec words = {0};
    VEC_PUSH(call->arena, &words, "-args0");
    VEC_PUSH(call->arena, &words, path);
    return words;
}

int real_tool_run(const ToolCall *call, StringVec arguments) {
    StringVec words = with_tool(call, within_limits(call, arguments));
    int status = workspace_run(call->workspace, words, "compile each unit");
    return status < 0 ? STATUS_REFUSED : status;
}

int real_tool_become(const ToolCall *call, StringVec arguments) {
    execv(call->real_tool, workspace_argv(call->arena, with_tool(call, arguments)));
    diag_error(call->workspace->diag, (Span){0}, "Cannot run %s: %s", call->real_tool,
               strerror(errno));
    return STATUS_REFUSED;
}

StringVec real_tool_arguments(const ToolCall *call) {
    Arena *a = call->arena;
    const OcamlCommand *command = &call->command;
    StringVec words = {0};
    for (size_t i = 0; i < command->options.len; i++) VEC_PUSH(a, &words, command->options.at[i]);
    if (ocaml_mode_option(command->mode)) VEC_PUSH(a, &words, ocaml_mode_option(command->mode));
    if (command->output) {
        VEC_PUSH(a, &words, "-o");
        VEC_PUSH(a, &words, command->output);
    }
    for (size_t i = 0; i < command->inputs.len; i++) {
        OcamlInput input = command->inputs.at[i];
        if (input.kind == INPUT_IMPLEMENTATION)
            VEC_PUSH(a, &words, "-impl");
        else if (input.kind == INPUT_INTERFACE)
            VEC_PUSH(a, &words, "-intf");
        else if (input.kind == INPUT_LINKER_WORDS)
            VEC_PUSH(a, &words, "-cclib");
        else if (input.text[0] == '-')
            VEC_PUSH(a, &words, "-");
        VEC_PUSH(a, &words, input.text);
    }
    return words;
}
