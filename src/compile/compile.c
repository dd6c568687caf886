#include "compile/compile.h"

#include "compile/stages.h"

#include <string.h>

typedef struct {
    const Request *request;
    CompileResult *result;
} Call;

static bool reach_goal(Compilation *c, Text *out) {
    switch (c->request.goal) {
    case GOAL_CHECK: return compilation_check(c);
    case GOAL_SIGNATURES: return stage_print_signatures(c, out);
    case GOAL_STAGE: return stage_print(c, out);
    case GOAL_PROGRAM: return stage_compile_program(c, out);
    }
    diag_bug("corrupt Goal %d", (int)c->request.goal);
}

static void compile_in_realm(void *context) {
    const Call *call = context;
    CompileResult *result = call->result;
    // What is allocated in `kept` stays until the realm is freed.
    Arena kept = {0};
    Compilation *c = compilation_new(&kept, call->request);
    Text out = {.arena = &kept};
    bool has_reached_goal = compilation_start(c) && reach_goal(c, &out);
    compilation_flush(c);
    result->succeeded = has_reached_goal && diag_error_count(c->diag) == 0;
    if (result->succeeded) result->output = (Str){text_string(&out), out.len};
    result->messages = (Str){text_string(&c->messages), c->messages.len};
    result->is_optimised = c->passes.optimise;
    result->units = c->linked;
    result->dependencies = c->project.dependencies;
    result->runner_options = c->runner_options;
    compilation_finish(c);
}

CompileResult compile(const Request *request) {
    CompileResult result = {.output = {"", 0}, .realm = realm_new()};
    Call call = {request, &result};
    Realm *realm = result.realm;
    RealmFault fault = realm ? realm_run(realm, compile_in_realm, &call) : REALM_OUT_OF_MEMORY;
    if (fault == REALM_NO_FAULT) return result;

    const char *message = realm ? realm_fault_message(realm) : OUT_OF_MEMORY_MESSAGE;
    Str lines = {message, strlen(message)};
    if (request->listener.messages) request->listener.messages(request->listener.context, lines);
    return (CompileResult){.fault = fault, .output = {"", 0}, .messages = lines, .realm = realm};
}

void compile_release(CompileResult *result) {
    realm_free(result->realm);
    *result = (CompileResult){0};
}
