#include "cli/cleanup.h"

#include <stdlib.h>

static Workspace workspace; // NOLINT(*-avoid-non-const-global-variables)

static void on_fatal_signal(int number) {
    // NOLINTNEXTLINE(bugprone-signal-handler): it is written to be called here.
    workspace_abandon(&workspace, number);
    signal(number, SIG_DFL);
    raise(number);
}

static void on_exit_of_process(void) { workspace_remove(&workspace); }

// Until there is something to remove, a program on the abstract machine keeps the usual actions.
static void remove_at_any_end(void) {
    static const int numbers[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGXCPU, SIGXFSZ};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        if (signal(numbers[i], on_fatal_signal) == SIG_IGN) signal(numbers[i], SIG_IGN);
    atexit(on_exit_of_process);
}

Workspace *cleanup_workspace(Arena *a, Diag *diag) {
    workspace = (Workspace){.arena = a, .diag = diag, .before_first_use = remove_at_any_end};
    return &workspace;
}
