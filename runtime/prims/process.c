// process.c: start-up, arguments, the environment, clocks and exit.
#include "runtime/prims/make.h"
#include "runtime/prims/primitives.h"

#include <errno.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#if !defined(__wasi__)
#include <sys/wait.h>
#endif
#if defined(__APPLE__)
#include <sys/random.h>
#endif

typedef struct {
    size_t argument_count;
    char **arguments;
    int64_t next_id;
} Process;

static Process process; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

void fecho_init(int argc, char **argv) {
    process.argument_count = (size_t)argc;
    process.arguments = argv;
#if defined(__wasi__)
    // WASI has no current folder, so a host that wants one names it.
    if (getenv("PWD")) chdir(getenv("PWD"));
#endif
    fecho_heap_init();
}

value fecho_argument_count(value unit) {
    (void)unit;
    return value_of_size(process.argument_count);
}

value fecho_argument(value index) {
    return fecho_make_string(process.arguments[value_to_size(index)]);
}

value fecho_arguments(value unit) {
    (void)unit;
    return fecho_make_strings(process.arguments, process.argument_count);
}

value fecho_executable_name(value unit) {
    (void)unit;
    char path[4096];
    ssize_t length = readlink("/proc/self/exe", path, sizeof path - 1);
    if (length < 0) return fecho_make_string(process.argument_count ? process.arguments[0] : "");
    path[length] = '\0';
    return fecho_make_string(path);
}

value fecho_getenv(value name) {
    const char *text = string_is_c_safe(name) ? getenv(value_bytes(name)) : NULL;
    return text ? make_some(fecho_make_string(text)) : VALUE_NONE;
}

value fecho_command(value command) {
    if (!string_is_c_safe(command)) return value_of_int(-EINVAL);
#if defined(__wasi__)
    return value_of_int(-ENOSYS);
#else
    int status = system(value_bytes(command));
    if (status == -1) return value_of_int(-errno);
    return value_of_int(WIFEXITED(status) ? WEXITSTATUS(status) : 255);
#endif
}

static double seconds_on(clockid_t clock_id) {
    struct timespec now = {0};
    clock_gettime(clock_id, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double fecho_cpu_time(value unit) {
    (void)unit;
#if defined(__wasi__)
    // WASI has no processor clock, so the time since the first reading stands in.
    static double origin;
    if (origin == 0) origin = seconds_on(CLOCK_MONOTONIC);
    return seconds_on(CLOCK_MONOTONIC) - origin;
#else
    return seconds_on(CLOCK_PROCESS_CPUTIME_ID);
#endif
}

double fecho_wall_time(value unit) {
    (void)unit;
    return seconds_on(CLOCK_REALTIME);
}

value fecho_random_seed(value unit) {
    uint64_t bits;
    if (getentropy(&bits, sizeof bits) != 0) bits = (uint64_t)(fecho_wall_time(unit) * 1e9);
    return value_of_int((int64_t)(bits & UINT64_MAX >> 2));
}

value fecho_fresh_id(value unit) {
    (void)unit;
    return value_of_int(process.next_id++);
}

value fecho_exit(value status) { exit((int)value_to_int(status)); }
