// main.c: runs the compiler on a stack that is deep enough for any tree the parser accepts.
#include "cli/commands.h"
#include "cli/invocation.h"
#include "cli/progress.h"

#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

// Only the pages that are touched take memory.
#define LARGEST_STACK (SIZE_MAX > UINT32_MAX ? UINT64_C(4) << 30 : UINT64_C(512) << 20)
enum { SMALLEST_STACK = 2 << 20, GUARD_BYTES = 1 << 20, SIGNAL_STACK = 1 << 16 };

// The inaccessible end of the stack.
static uintptr_t guard; // NOLINT(*-avoid-non-const-global-variables)

// The stack can run out only where a limit on memory has made it small.
static void on_fault(int number, siginfo_t *info, void *context) {
    static const char message[] =
        "Error: The program is nested too deeply for the memory that the compiler may use\n";
    (void)context;
    if ((uintptr_t)info->si_addr - guard < GUARD_BYTES) {
        bool is_written = write(STDERR_FILENO, message, sizeof message - 1) > 0;
        _exit(is_written ? EXIT_ERROR : EXIT_FAILURE);
    }
    signal(number, SIG_DFL);
    raise(number);
}

// Does nothing if a sanitizer already watches for faults.
static void catch_stack_overflow(void) {
    static char memory[SIGNAL_STACK];
    struct sigaction action;
    if (sigaction(SIGSEGV, NULL, &action) != 0 || action.sa_handler != SIG_DFL) return;
    sigaltstack(&(stack_t){.ss_sp = memory, .ss_size = sizeof memory}, NULL);
    action = (struct sigaction){.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    sigaction(SIGSEGV, &action, NULL);
}

typedef struct {
    int argc;
    char **argv;
    sigset_t signals; // As the process received them.
    Arena arena;
    int status;
} Job;

static void run_command(void *argument) {
    Job *job = argument;
    job->status = commands_main(&job->arena, job->argc, job->argv);
}

static void *run_job(void *argument) {
    Job *job = argument;
    pthread_sigmask(SIG_SETMASK, &job->signals, NULL);
    catch_stack_overflow();
    // It is never freed: what runs at exit may still use it.
    Realm *realm = realm_new();
    RealmFault fault = realm ? realm_run(realm, run_command, job) : REALM_OUT_OF_MEMORY;
    if (fault == REALM_NO_FAULT) return NULL;
    progress_hide();
    fputs(realm ? realm_fault_message(realm) : OUT_OF_MEMORY_MESSAGE, stderr);
    job->status = exit_status_of_failure(fault);
    return NULL;
}

// Under a cap on the address space, most of it is left for the heap.
static size_t wanted_stack(void) {
    struct rlimit limit;
    size_t size = LARGEST_STACK;
    if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return size;
    while (size > limit.rlim_cur / 4) size /= 2;
    return size;
}

static int start_thread(pthread_t *thread, Job *job, size_t size) {
    void *stack = mmap(NULL, size, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (stack == MAP_FAILED) return -1;
    mprotect(stack, GUARD_BYTES, PROT_NONE);
    guard = (uintptr_t)stack;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstack(&attributes, stack, size);
    int error = pthread_create(thread, &attributes, run_job, job);
    pthread_attr_destroy(&attributes);
    if (error) munmap(stack, size);
    return error;
}

int main(int argc, char **argv) {
    Job job = {.argc = argc, .argv = argv};
    // Only the working thread takes signals, so that it can hold them off while it renames a file.
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &job.signals);
    for (size_t size = wanted_stack(); size >= SMALLEST_STACK; size /= 2) {
        pthread_t thread;
        if (start_thread(&thread, &job, size) != 0) continue;
        pthread_join(thread, NULL);
        return job.status;
    }
    run_job(&job);
    return job.status;
}
