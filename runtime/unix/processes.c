// processes.c: the environment; starting, replacing, signalling and waiting for processes.
#include "runtime/unix/unix.h"

#include <stdlib.h>
#include <unistd.h>

// NOLINTNEXTLINE(cppcoreguidelines-avoid-non-const-global-variables,readability-redundant-declaration)
extern char **environ;

value fecho_unix_environment(value unit) {
    (void)unit;
    return fecho_unix_build(part_strings(environ, 0));
}

value fecho_unix_setenv(value name, value text) {
    if (!string_is_c_safe(name) || !string_is_c_safe(text)) return unix_failure(EINVAL);
    return unix_status(setenv(value_bytes(name), value_bytes(text), 1));
}

value fecho_unix_exit_at_once(value status) { _exit(unix_int(status)); }

#if !defined(__wasi__)

#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>

// What exec takes. It points into the heap, so nothing may allocate while it is in use.
typedef struct {
    char **arguments;
    char **own_environment; // NULL to pass on this process's.
    int error;
} Invocation;

static char **c_string_list(value strings, int *error) {
    size_t count = value_size(strings);
    char **list = fecho_os_resize(NULL, (count + 1) * sizeof *list);
    for (size_t i = 0; i < count; i++) {
        list[i] = value_bytes(value_fields(strings)[i]);
        if (!string_is_c_safe(value_fields(strings)[i])) *error = EINVAL;
    }
    list[count] = NULL;
    return list;
}

static Invocation invocation_of(value arguments, value environment) {
    Invocation call = {0};
    call.arguments = c_string_list(arguments, &call.error);
    if (!value_is_int(environment))
        call.own_environment = c_string_list(value_fields(environment)[0], &call.error);
    return call;
}

static char **invocation_environment(const Invocation *call) {
    return call->own_environment ? call->own_environment : environ;
}

static value invocation_end(Invocation *call, pid_t child) {
    free(call->arguments);
    free(call->own_environment);
    return call->error ? unix_failure(call->error) : value_of_int(child);
}

value fecho_unix_exec(value program, value arguments, value environment) {
    Invocation call = invocation_of(arguments, environment);
    if (!call.error) {
        execve(unix_name(program), call.arguments, invocation_environment(&call));
        call.error = errno;
    }
    return invocation_end(&call, 0);
}

// Each of the three `sources` is in its place already, or is no standard descriptor.
static int plan_redirections(posix_spawn_file_actions_t *actions, value sources) {
    const value *fds = value_fields(sources);
    int error = 0;
    for (int target = 0; target <= STDERR_FILENO && !error; target++) {
        int source = unix_int(fds[target]);
        if (source == target) continue;
        bool is_needed_again = false;
        for (int later = target + 1; later <= STDERR_FILENO; later++)
            is_needed_again |= fds[later] == fds[target];
        error = posix_spawn_file_actions_adddup2(actions, source, target);
        if (!error && !is_needed_again) error = posix_spawn_file_actions_addclose(actions, source);
    }
    return error;
}

value fecho_unix_spawn(value program, value arguments, value environment, value sources) {
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error) return unix_failure(error);
    Invocation call = invocation_of(arguments, environment);
    pid_t child = 0;
    if (!call.error) call.error = plan_redirections(&actions, sources);
    if (!call.error)
        call.error = posix_spawnp(&child, unix_name(program), &actions, NULL, call.arguments,
                                  invocation_environment(&call));
    posix_spawn_file_actions_destroy(&actions);
    return invocation_end(&call, child);
}

value fecho_unix_fork(value unit) {
    (void)unit;
    return unix_status(fork());
}

// Gives the child and its Unix.process_status, in which a signal still has the system's number.
value fecho_unix_wait(value flags, value pid) {
    static const int table[] = {WNOHANG, WUNTRACED};
    int status = 0;
    pid_t child = waitpid(unix_int(pid), &status, unix_flags(flags, table));
    if (child < 0) return unix_failure(errno);
    unsigned tag = WIFEXITED(status) ? 0 : WIFSTOPPED(status) ? 2 : 1;
    Part code = part_int(tag == 0   ? WEXITSTATUS(status)
                         : tag == 1 ? WTERMSIG(status)
                                    : WSTOPSIG(status));
    return fecho_unix_build(PART_RECORD(part_int(child), part_block(tag, &code, 1)));
}

// The new niceness may be negative, so it comes in a block.
value fecho_unix_nice(value increment) {
    errno = 0;
    int niceness = nice(unix_int(increment));
    if (niceness == -1 && errno) return unix_failure(errno);
    return fecho_unix_build(PART_RECORD(part_int(niceness)));
}

value fecho_unix_setsid(value unit) {
    (void)unit;
    return unix_status(setsid());
}

value fecho_unix_identity(value which) {
    enum { PROCESS, PARENT, USER, EFFECTIVE_USER, GROUP, EFFECTIVE_GROUP };
    switch (unix_int(which)) {
    case PROCESS: return value_of_int(getpid());
    case PARENT: return value_of_int(getppid());
    case USER: return value_of_int(getuid());
    case EFFECTIVE_USER: return value_of_int(geteuid());
    case GROUP: return value_of_int(getgid());
    default: return value_of_int(getegid());
    }
}

value fecho_unix_kill(value pid, value signal) {
    return unix_status(kill(unix_int(pid), unix_int(signal)));
}

// A set of signals is an array of booleans, by the system's numbers.

static sigset_t signal_set_of(value members) {
    sigset_t set;
    sigemptyset(&set);
    for (size_t i = 1; i < value_size(members); i++)
        if (unix_int(value_fields(members)[i])) sigaddset(&set, (int)i);
    return set;
}

static value signal_set_store(int result, const sigset_t *set, value members) {
    for (size_t i = 1; result == 0 && i < value_size(members); i++)
        value_fields(members)[i] = value_of_bool(sigismember(set, (int)i) > 0);
    return unix_status(result);
}

value fecho_unix_sigprocmask(value command, value members) {
    static const int commands[] = {SIG_SETMASK, SIG_BLOCK, SIG_UNBLOCK};
    sigset_t set = signal_set_of(members), old;
    sigemptyset(&old);
    return signal_set_store(sigprocmask(commands[value_to_size(command)], &set, &old), &old,
                            members);
}

value fecho_unix_sigpending(value members) {
    sigset_t set;
    sigemptyset(&set);
    return signal_set_store(sigpending(&set), &set, members);
}

value fecho_unix_sigsuspend(value members) {
    sigset_t set = signal_set_of(members);
    sigsuspend(&set);
    return errno == EINTR ? VALUE_UNIT : unix_failure(errno);
}

#endif
