// start.c: maps the program's stack, turns its overflow into an exception, and runs the program.
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): for the names of saved registers.

#include "runtime/os.h"
#include "runtime/x86_64/native.h"

#include <signal.h>
#include <sys/mman.h>
#include <ucontext.h>

// Only a program that records backtraces has it.
#pragma weak fecho_trace_overflow

extern const value fecho_exn_stack_overflow[];

// The guard is larger than any frame.
#define GUARD_BYTES MEGABYTE
#define SIGNAL_STACK_BYTES (64 * KILOBYTE)

static uintptr_t guard; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

// Any other fault happens again on return, and then ends the program as usual.
static void handle_fault(int number, siginfo_t *fault, void *context) {
    if ((uintptr_t)fault->si_addr - guard >= GUARD_BYTES) {
        signal(number, SIG_DFL);
        if (fault->si_code <= 0) raise(number); // It was sent, so it would not happen again.
        return;
    }
    ucontext_t *interrupted = context;
    if (fecho_trace_overflow)
        fecho_trace_overflow((uintptr_t)fecho_exn_stack_overflow,
                             (const value *)interrupted->uc_mcontext.gregs[REG_RSP]);
    interrupted->uc_mcontext.gregs[REG_RIP] = (greg_t)(uintptr_t)fecho_raise_stack_overflow;
}

static void catch_faults(void *signal_stack) {
    stack_t stack = {.ss_sp = signal_stack, .ss_size = SIGNAL_STACK_BYTES};
    struct sigaction action = {.sa_sigaction = handle_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    if (sigaltstack(&stack, NULL) != 0 || sigaction(SIGSEGV, &action, NULL) != 0)
        fecho_fatal("cannot watch for stack overflow");
}

// A program that stays near the top does not pay for clearing a huge page.
static void prefer_huge_pages_below_top(char *bottom, size_t bytes) {
    size_t skipped = size_round_up((uintptr_t)bottom, HUGE_PAGE_BYTES) - (uintptr_t)bottom;
    if (bytes < skipped + 2 * HUGE_PAGE_BYTES) return;
    size_t pages = (bytes - skipped - HUGE_PAGE_BYTES / 2) / HUGE_PAGE_BYTES;
    fecho_os_prefer_huge_pages(bottom + skipped, pages * HUGE_PAGE_BYTES);
}

static void map_stack(void) {
    size_t bytes = fecho_stack_bytes();
    char *memory = fecho_os_reserve(SIGNAL_STACK_BYTES + GUARD_BYTES + bytes, 0);
    if (!memory || mprotect(memory + SIGNAL_STACK_BYTES, GUARD_BYTES, PROT_NONE) != 0)
        fecho_out_of_memory();
    guard = (uintptr_t)memory + SIGNAL_STACK_BYTES;
    catch_faults(memory);

    char *bottom = memory + SIGNAL_STACK_BYTES + GUARD_BYTES;
    prefer_huge_pages_below_top(bottom, bytes);
    fecho_stack_pointer = fecho_stack_top = (value *)(void *)(bottom + bytes);
}

int fecho_run_main(int argc, char **argv) {
    fecho_init(argc, argv);
    map_stack();
    value closure = (uintptr_t)fecho_program;
    fecho_call_closure(value_of_address(&closure), VALUE_UNIT);
    return 0;
}
