#include "exec/wrapper.h"

#include "compile/file.h"
#include "exec/capture.h"
#include "exec/recording.h"

#include <stdio.h>
#include <stdlib.h>

// ocamlbuild looks for the compilers beside itself before it looks in PATH. It rebuilds when their
// arguments change, but not when they do, so the folder is named in an -I too.
static int run_ocamlbuild(const ToolCall *call, StringVec arguments) {
    const char *folder = call->setup->folder;
    const char *added[] = {"-install-bin-dir", folder, "-cflag", "-I",  "-cflag", folder,
                           "-lflag",           "-I",   "-lflag", folder};
    StringVec words = {0};
    for (size_t i = 0; i < COUNT_OF(added); i++) VEC_PUSH(call->arena, &words, added[i]);
    for (size_t i = 0; i < arguments.len; i++) VEC_PUSH(call->arena, &words, arguments.at[i]);
    return real_tool_become(call, words);
}

static bool is_source(OcamlInput input) {
    return input.kind == INPUT_IMPLEMENTATION || input.kind == INPUT_INTERFACE ||
           input.kind == INPUT_C_SOURCE;
}

// The same command with -c, on its sources alone.
static ToolCall compiling_part(const ToolCall *call) {
    ToolCall part = *call;
    part.command.mode = OCAML_COMPILE;
    part.command.output = NULL;
    part.command.inputs = (OcamlInputVec){0};
    for (size_t i = 0; i < call->command.inputs.len; i++)
        if (is_source(call->command.inputs.at[i]))
            VEC_PUSH(call->arena, &part.command.inputs, call->command.inputs.at[i]);
    return part;
}

// Puts in place of each source what has been compiled from it.
static void replace_sources(ToolCall *call) {
    Arena *a = call->arena;
    OcamlInputVec given = call->command.inputs, replaced = {0};
    for (size_t i = 0; i < given.len; i++) {
        OcamlInput input = given.at[i];
        const char *stem = file_without_extension(a, input.text);
        if (input.kind == INPUT_IMPLEMENTATION) {
            input = (OcamlInput){INPUT_UNIT, arena_printf(a, "%s.cmx", stem)};
        } else if (input.kind == INPUT_C_SOURCE) {
            input = (OcamlInput){INPUT_FOREIGN, arena_printf(a, "%s.o", file_base_name(stem))};
        } else if (input.kind == INPUT_INTERFACE) {
            if (call->command.mode != OCAML_PACK) continue;
            input = (OcamlInput){INPUT_UNIT, arena_printf(a, "%s.cmi", stem)};
        }
        VEC_PUSH(a, &replaced, input);
    }
    call->command.inputs = replaced;
}

// The records must be in the objects before these are archived, packed or linked.
static int run_ocamlopt(ToolCall *call, const LinkOptions *options, StringVec arguments) {
    if (call->command.mode == OCAML_COMPILE) return recording_compile(call, arguments);
    ToolCall part = compiling_part(call);
    if (part.command.inputs.len > 0) {
        int status = recording_compile(&part, real_tool_arguments(&part));
        if (status != 0) return status;
        replace_sources(call);
        if (call->command.inputs.len == 0) return 0;
        arguments = real_tool_arguments(call);
    }
    if (call->command.mode == OCAML_PACK) return recording_pack(call, arguments);
    if (call->command.mode == OCAML_LINK) return link_executable(call, options, arguments);
    return real_tool_run(call, arguments);
}

static void note_work(void) {
    const char *path = getenv(WORK_LOG_VARIABLE);
    FILE *log = path && file_exists(path) ? fopen(path, "a") : NULL;
    if (!log) return;
    fputc('\n', log);
    fclose(log);
}

int wrapper_run(Workspace *w, const Setup *setup, const LinkOptions *options, StringVec argv) {
    const char *name = file_base_name(argv.at[0]);
    StringVec arguments = {argv.at + 1, argv.len - 1, argv.len - 1};
    WrappedTool tool;
    setup_wraps(name, &tool);
    if (tool == TOOL_CAPTURE)
        return capture_tree(w->arena, w->diag, arguments) ? 0 : STATUS_REFUSED;
    ToolCall call = {.arena = w->arena,
                     .workspace = w,
                     .setup = setup,
                     .real_tool = setup_real_tool(setup, name),
                     .is_native = tool == TOOL_OCAMLOPT};
    if (!call.real_tool) {
        diag_error(w->diag, (Span){0}, "This OCaml has no %s", name);
        return STATUS_REFUSED;
    }
    if (tool == TOOL_OCAMLBUILD) return run_ocamlbuild(&call, arguments);
    call.command = ocaml_command_read(call.arena, arguments);
    if (call.command.mode == OCAML_QUERY) return real_tool_become(&call, arguments);
    note_work();
    return call.is_native ? run_ocamlopt(&call, options, arguments)
                          : recording_compile(&call, arguments);
}
