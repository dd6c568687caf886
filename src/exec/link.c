#include "exec/link.h"

#include "compile/compile.h"
#include "compile/file.h"
#include "exec/gather.h"
#include "exec/link_cache.h"
#include "toolchain/label.h"
#include "toolchain/toolchain.h"

#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// A pattern may be for the whole path, or for any of its ends that follows a slash.
bool link_options_select(const LinkOptions *options, const char *executable) {
    for (size_t i = 0; i < options->only.len; i++)
        for (const char *end = executable; end;
             end = strchr(end, '/') ? strchr(end, '/') + 1 : NULL)
            if (fnmatch(options->only.at[i], end, 0) == 0) return true;
    return options->only.len == 0;
}

typedef struct {
    const ToolCall *call;
    const LinkOptions *options;
    const char *output;
    LinkPlan plan;
    Gathered gathered;
    Obstacle obstacle;
    Text details; // What the compiler or the C toolchain said.
} Link;

static void tell(const Link *link, Str lines) {
    const Listener *listener = &link->options->request.listener;
    listener->messages(listener->context, lines);
}

static void announce(const Link *link, const char *activity) {
    const Listener *listener = &link->options->request.listener;
    listener->activity(listener->context, activity);
}

static bool toolchain_failed(Link *link) {
    link->obstacle = (Obstacle){"the C toolchain failed", NULL};
    diag_render(link->call->workspace->diag, &link->details);
    return false;
}

static void blame_compiler(Link *link, const CompileResult *result) {
    text_add(&link->details, result->messages.at, result->messages.len);
    if (result->fault == REALM_OUT_OF_MEMORY)
        link->obstacle = (Obstacle){"it ran out of memory", NULL};
    else if (result->fault == REALM_NO_FAULT && link->gathered.gap.cause)
        link->obstacle = link->gathered.gap;
    else
        link->obstacle =
            (Obstacle){"it refused a program that OCaml accepts",
                       "Unless a file above is damaged, the fault is fecho's, not the program's."};
}

static Request request_for(const Link *link) {
    Request request = link->options->request;
    request.listener.messages = NULL;
    request.goal = GOAL_PROGRAM;
    request.target = "x86-64";
    request.units = link->gathered.units;
    request.links_c_code = true;
    request.language = (Language){.is_release_given = true, .release = link->call->setup->release};
    // One unit's cyclic types may be met while another is checked.
    for (size_t i = 0; i < request.units.len; i++)
        request.language.has_recursive_types |=
            request.units.at[i].interface.language.has_recursive_types ||
            request.units.at[i].implementation.language.has_recursive_types;
    return request;
}

// Sets `*object` to a file of the workspace.
static bool compile_program(Link *link, Request request, const char **object) {
    ProgramFile source = {.workspace = link->call->workspace, .name = "program.s"};
    request.sink = (Sink){&source, program_file_add};
    CompileResult result = compile(&request);
    bool is_compiled = result.succeeded;
    if (is_compiled) {
        program_file_add(&source, result.output);
        tell(link, result.messages);
    } else {
        blame_compiler(link, &result);
    }
    compile_release(&result);
    if (!is_compiled) return false;
    announce(link, "assembling");
    *object = source.has_failed ? NULL : toolchain_assemble(source.workspace, source.path);
    return *object || toolchain_failed(link);
}

static bool write_executable(Link *link, const Request *request, const char *built) {
    Arena *a = link->call->arena;
    Str bytes;
    StringVec names = {0};
    for (size_t i = 0; i < request->units.len; i++)
        if (request->units.at[i].is_linked) VEC_PUSH(a, &names, request->units.at[i].name);
    if (file_read(a, built, &bytes) &&
        file_write(link->output, label_attach(a, bytes, label_describe(a, request, names)), true))
        return true;
    link->obstacle.cause = arena_printf(a, "it cannot write the file: %s", strerror(errno));
    return false;
}

// Only the OCaml part is cached, so a change to any C library is always seen.
static bool link_whole_program(Link *link) {
    const ToolCall *call = link->call;
    announce(link, "reading units");
    if (!link_plan_make(call, &link->plan, &link->obstacle) ||
        !gather_units(call, &link->plan, &link->gathered, &link->obstacle))
        return false;
    Request request = request_for(link);
    const char *entry = link_cache_entry(call->arena, call->setup, &request, link->gathered.digest);
    const char *object = link_cache_fetch(call->workspace, entry);
    if (!object) {
        if (!compile_program(link, request, &object)) return false;
        link_cache_store(call->arena, entry, object);
    }
    announce(link, "linking");
    const char *built = toolchain_link_object(call->workspace, request.home, object,
                                              call->command.c_compiler, link->plan.c_words);
    return built ? write_executable(link, &request, built) : toolchain_failed(link);
}

static void explain(const Link *link, const char *outcome) {
    Text message = {.arena = link->call->arena};
    text_printf(&message, "fecho: cannot link %s, because %s.\n", link->output,
                link->obstacle.cause);
    if (link->details.len > 0) text_add(&message, link->details.at, link->details.len);
    if (link->obstacle.remedy) text_printf(&message, "Hint: %s\n", link->obstacle.remedy);
    text_printf(&message, "%s\n", outcome);
    tell(link, (Str){message.at, message.len});
}

// If the command itself is wrong, OCaml's message is the only one.
static int fall_back(const Link *link, StringVec arguments) {
    announce(link, NULL);
    if (!link->options->is_strict) {
        int status = real_tool_run(link->call, arguments);
        if (status == 0) explain(link, "ocamlopt has linked it instead.");
        return status;
    }
    ToolCall trial = *link->call;
    trial.command.output = workspace_path(trial.workspace, file_base_name(link->output));
    int status =
        trial.command.output ? real_tool_run(&trial, real_tool_arguments(&trial)) : STATUS_REFUSED;
    if (status == 0) explain(link, "With --strict, that is an error.");
    if (file_is_regular(link->output)) unlink(link->output);
    return status == 0 ? STATUS_REFUSED : status;
}

int link_executable(const ToolCall *call, const LinkOptions *options, StringVec arguments) {
    Link link = {.call = call, .options = options, .details.arena = call->arena};
    link.output = call->command.output ? call->command.output : "a.out";
    if (!link_options_select(options, link.output)) return real_tool_run(call, arguments);
    if (!link_whole_program(&link)) return fall_back(&link, arguments);
    announce(&link, NULL);
    return EXIT_SUCCESS;
}
