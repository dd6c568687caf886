#include "compile/workspace.h"

#include "cli/progress.h"
#include "compile/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; // NOLINT(*-avoid-non-const-global-variables)

enum { MAX_FILES = 64, SIGNAL_STATUS = 128 };

// What a signal handler needs in order to clean up with no allocation.
static struct {
    char folder[PATH_MAX];
    char *files[MAX_FILES];
    volatile sig_atomic_t file_count, child;
} workspace; // NOLINT(*-avoid-non-const-global-variables)

void workspace_remove(void) {
    if (!workspace.folder[0]) return;
    DIR *folder = opendir(workspace.folder);
    if (folder) {
        for (struct dirent *entry; (entry = readdir(folder));)
            unlinkat(dirfd(folder), entry->d_name, 0);
        closedir(folder);
    }
    rmdir(workspace.folder);
    workspace.folder[0] = '\0';
}

static void on_fatal_signal(int number) {
    pid_t child = workspace.child;
    if (child > 0) {
        if (kill(-child, SIGTERM) != 0) kill(child, number);
        waitpid(child, NULL, 0);
    }
    for (sig_atomic_t i = 0; i < workspace.file_count; i++) unlink(workspace.files[i]);
    rmdir(workspace.folder);
    signal(number, SIG_DFL);
    raise(number);
}

static void remove_at_any_end(void) {
    static const int numbers[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGXCPU, SIGXFSZ};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        if (signal(numbers[i], on_fatal_signal) == SIG_IGN) signal(numbers[i], SIG_IGN);
    atexit(workspace_remove);
}

static bool make_folder(Diag *diag) {
    const char *parent = getenv("TMPDIR");
    if (!parent || !file_is_folder(parent)) parent = "/tmp";
    // A relative name must not look like an option to a tool.
    snprintf(workspace.folder, sizeof workspace.folder, "%s%s/fecho-XXXXXX",
             parent[0] == '/' ? "" : "./", parent);
    remove_at_any_end();
    if (mkdtemp(workspace.folder)) return true;
    diag_error(diag, (Span){0}, "Cannot make a temporary folder in %s: %s", parent,
               strerror(errno));
    diag_hint(diag, "Set TMPDIR to a folder that you can write to.");
    workspace.folder[0] = '\0';
    return false;
}

const char *workspace_path(Arena *a, Diag *diag, const char *name) {
    if (!workspace.folder[0] && !make_folder(diag)) return NULL;
    const char *path = file_join(a, workspace.folder, name);
    if (workspace.file_count < MAX_FILES) {
        workspace.files[workspace.file_count] = strdup(path);
        if (workspace.files[workspace.file_count]) workspace.file_count++;
    }
    return path;
}

const char *workspace_write(Arena *a, Diag *diag, const char *name, Str bytes) {
    const char *path = workspace_path(a, diag, name);
    if (!path || file_write(path, bytes, false)) return path;
    diag_error(diag, (Span){0}, "Cannot write %s: %s", path, strerror(errno));
    return NULL;
}

static char **as_argv(Arena *a, StringVec words) {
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

static int run(Arena *a, Diag *diag, StringVec command, const char *purpose, const char *log) {
    char **argv = as_argv(a, command);
    pid_t child = 0;
    sigset_t all, previous;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &previous);
    int error = spawn(&child, argv, log, &previous);
    workspace.child = error ? 0 : child;
    pthread_sigmask(SIG_SETMASK, &previous, NULL);

    int status = 0;
    while (!error && waitpid(child, &status, 0) < 0)
        if (errno != EINTR) error = errno;
    workspace.child = 0;
    if (!error) return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNAL_STATUS + WTERMSIG(status);
    diag_error(diag, (Span){0}, "Cannot run %s: %s", argv[0],
               error == ENOENT ? "it is not installed, or not on the PATH" : strerror(error));
    diag_hint(diag, "It is needed to %s.", purpose);
    return -1;
}

int workspace_run(Arena *a, Diag *diag, StringVec command, const char *purpose) {
    diag_flush(diag);
    return run(a, diag, command, purpose, NULL);
}

bool workspace_run_tool(Arena *a, Diag *diag, StringVec command, const char *purpose) {
    enum { MAX_SHOWN = 8000 };
    const char *log = workspace_path(a, diag, "tool.log");
    progress_show("running the C toolchain");
    int status = log ? run(a, diag, command, purpose, log) : -1;
    progress_hide();
    if (status <= 0) return status == 0;
    Str output = {"", 0};
    file_read(a, log, &output);
    diag_error(diag, (Span){0}, "%s failed to %s (exit status %d)\n%.*s", command.at[0], purpose,
               status, (int)MIN(output.len, MAX_SHOWN), output.at);
    return false;
}

void workspace_exec_descriptor(Arena *a, int fd, StringVec argv) {
    fflush(NULL);
    workspace_remove();
    fexecve(fd, as_argv(a, argv), environ);
}

void workspace_exec(Arena *a, Diag *diag, const char *path, StringVec argv) {
    diag_flush(diag);
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd >= 0) workspace_exec_descriptor(a, fd, argv);
    int error = errno;
    diag_error(diag, (Span){0}, "Cannot run the compiled program: %s", strerror(error));
    if (error == EACCES) diag_hint(diag, "Set TMPDIR to a folder from which programs may be run.");
    if (fd >= 0) close(fd);
}

StringVec workspace_tool(Arena *a, const char *variable, const char *fallback) {
    StringVec words = {0};
    const char *rest = getenv(variable);
    if (rest && file_exists(rest)) {
        VEC_PUSH(a, &words, rest);
        return words;
    }
    while (rest && *(rest += strspn(rest, " \t"))) {
        size_t len = strcspn(rest, " \t");
        VEC_PUSH(a, &words, arena_string(a, rest, len));
        rest += len;
    }
    if (words.len == 0) VEC_PUSH(a, &words, fallback);
    return words;
}
