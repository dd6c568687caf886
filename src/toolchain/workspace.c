#include "toolchain/workspace.h"

#include "compile/file.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; // NOLINT(*-avoid-non-const-global-variables)

enum { SIGNAL_STATUS = 128 };

void workspace_remove(Workspace *w) {
    if (!w->folder) return;
    file_remove_folder(w->folder);
    w->folder = NULL;
}

void workspace_abandon(Workspace *w, int signal_number) {
    pid_t child = w->child;
    if (child > 0) {
        if (kill(-child, SIGTERM) != 0) kill(child, signal_number);
        waitpid(child, NULL, 0);
    }
    if (!w->folder) return;
    for (sig_atomic_t i = 0; i < w->file_count; i++) unlink(w->files[i]);
    rmdir(w->folder);
}

static bool make_folder(Workspace *w) {
    const char *parent = getenv("TMPDIR");
    if (!parent || !file_is_folder(parent)) parent = "/tmp";
    // A relative name must not look like an option to a tool.
    char *folder =
        arena_printf(w->arena, "%s%s/fecho-XXXXXX", parent[0] == '/' ? "" : "./", parent);
    if (w->before_first_use) w->before_first_use();
    w->folder = folder;
    if (mkdtemp(folder)) return true;
    w->folder = NULL;
    diag_error(w->diag, (Span){0}, "Cannot make a temporary folder in %s: %s", parent,
               strerror(errno));
    diag_hint(w->diag, "Set TMPDIR to a folder that you can write to.");
    return false;
}

const char *workspace_path(Workspace *w, const char *name) {
    if (!w->folder && !make_folder(w)) return NULL;
    const char *path = file_join(w->arena, w->folder, name);
    if (w->file_count < WORKSPACE_MAX_FILES) {
        w->files[w->file_count] = path;
        w->file_count++;
    }
    return path;
}

const char *workspace_write(Workspace *w, const char *name, Str bytes) {
    const char *path = workspace_path(w, name);
    if (!path || file_write(path, bytes, false)) return path;
    diag_error(w->diag, (Span){0}, "Cannot write %s: %s", path, strerror(errno));
    return NULL;
}

bool workspace_append(Workspace *w, const char *path, Str bytes) {
    if (file_append(path, bytes)) return true;
    diag_error(w->diag, (Span){0}, "Cannot write %s: %s", path, strerror(errno));
    return false;
}

char **workspace_argv(Arena *a, StringVec words) {
    char **argv = NEW(a, char *, words.len + 1);
    for (size_t i = 0; i < words.len; i++) argv[i] = arena_printf(a, "%s", words.at[i]);
    return argv;
}

// With a `log`, the child is a tool: it writes there, leaves the user's input alone, and leads a
// process group, so that an interrupt reaches whatever it starts in turn.
static int spawn(pid_t *child, char **argv, const char *log, const sigset_t *mask) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, mask);
    posix_spawnattr_setflags(&attributes,
                             POSIX_SPAWN_SETSIGMASK | (log ? POSIX_SPAWN_SETPGROUP : 0));
    if (log) {
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
        posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, log, O_WRONLY | O_CREAT | O_TRUNC,
                                         0600);
        posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    }
    int error = posix_spawnp(child, argv[0], &actions, &attributes, argv, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return error;
}

static int run(Workspace *w, StringVec command, const char *purpose, const char *log) {
    char **argv = workspace_argv(w->arena, command);
    pid_t child = 0;
    sigset_t all, previous;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &previous);
    int error = spawn(&child, argv, log, w->holds_signals ? &w->usual_signals : &previous);
    w->child = error ? 0 : child;
    pthread_sigmask(SIG_SETMASK, &previous, NULL);

    int status = 0;
    while (!error && waitpid(child, &status, 0) < 0)
        if (errno != EINTR) error = errno;
    w->child = 0;
    if (!error) return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNAL_STATUS + WTERMSIG(status);
    diag_error(w->diag, (Span){0}, "Cannot run %s: %s", argv[0],
               error == ENOENT ? "it is not installed, or not on the PATH" : strerror(error));
    diag_hint(w->diag, "It is needed to %s.", purpose);
    return -1;
}

int workspace_run(Workspace *w, StringVec command, const char *purpose) {
    return run(w, command, purpose, NULL);
}

void workspace_hold_signals(Workspace *w) {
    sigset_t fatal;
    sigemptyset(&fatal);
    static const int numbers[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) sigaddset(&fatal, numbers[i]);
    pthread_sigmask(SIG_BLOCK, &fatal, &w->usual_signals);
    w->holds_signals = true;
}

void workspace_release_signals(Workspace *w) {
    w->holds_signals = false;
    pthread_sigmask(SIG_SETMASK, &w->usual_signals, NULL);
}

#define TOOL_LOG "tool.log"

Str workspace_tool_output(Workspace *w) {
    Str output = {"", 0};
    file_read(w->arena, file_join(w->arena, w->folder, TOOL_LOG), &output);
    return output;
}

bool workspace_run_tool(Workspace *w, StringVec command, const char *purpose) {
    enum { MAX_SHOWN = 8000 };
    const char *log = workspace_path(w, TOOL_LOG);
    int status = log ? run(w, command, purpose, log) : -1;
    if (status <= 0) return status == 0;
    Str output = workspace_tool_output(w);
    diag_error(w->diag, (Span){0}, "%s failed to %s (exit status %d)\n%.*s", command.at[0], purpose,
               status, (int)MIN(output.len, MAX_SHOWN), output.at);
    return false;
}

void workspace_exec_descriptor(Workspace *w, int fd, StringVec argv) {
    fflush(NULL);
    workspace_remove(w);
    fexecve(fd, workspace_argv(w->arena, argv), environ);
}

void workspace_exec(Workspace *w, const char *path, StringVec argv) {
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd >= 0) workspace_exec_descriptor(w, fd, argv);
    int error = errno;
    diag_error(w->diag, (Span){0}, "Cannot run the compiled program: %s", strerror(error));
    if (error == EACCES)
        diag_hint(w->diag, "Set TMPDIR to a folder from which programs may be run.");
    if (fd >= 0) close(fd);
}

StringVec workspace_tool(Arena *a, const char *variable, const char *fallback) {
    StringVec words = {0};
    const char *rest = getenv(variable);
    if (rest && file_exists(rest)) {
        VEC_PUSH(a, &words, rest);
        return words;
    }
    if (rest) words = str_words(a, rest);
    if (words.len == 0) VEC_PUSH(a, &words, fallback);
    return words;
}

StringVec workspace_search_path(Arena *a) {
    StringVec folders = {0};
    for (const char *rest = getenv("PATH"); rest;) {
        size_t len = strcspn(rest, ":");
        VEC_PUSH(a, &folders, arena_string(a, rest, len));
        rest = rest[len] ? rest + len + 1 : NULL;
    }
    return folders;
}

const char *workspace_find_program(Arena *a, StringVec folders, const char *name) {
    for (size_t i = 0; i < folders.len; i++) {
        const char *path = file_join(a, folders.at[i], name);
        if (access(path, X_OK) == 0 && !file_is_folder(path)) return path;
    }
    return NULL;
}
