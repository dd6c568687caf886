// signals.c: the system's numbers for OCaml's signals, and whether each is ignored.
#include "runtime/prims/primitives.h"

#include <errno.h>

#if defined(__wasi__)

// WASI delivers no signals, so any number will do.
value fecho_signal_number(value number) {
    return value_of_int(value_to_int(number) < 0 ? -value_to_int(number) : value_to_int(number));
}

value fecho_signal_ignore(value number, value ignored) {
    (void)number;
    (void)ignored;
    return value_of_int(0);
}

#else

#include <signal.h>

#if !defined(SIGPOLL)
#define SIGPOLL 0
#endif

enum { GREATEST_SIGNAL = 64 };

// Sys numbers these -1, -2 and so on.
static const int portable_signals[] = {
    SIGABRT, SIGALRM, SIGFPE,  SIGHUP,  SIGILL,  SIGINT,  SIGKILL, SIGPIPE, SIGQUIT, SIGSEGV,
    SIGTERM, SIGUSR1, SIGUSR2, SIGCHLD, SIGCONT, SIGSTOP, SIGTSTP, SIGTTIN, SIGTTOU, SIGVTALRM,
    SIGPROF, SIGBUS,  SIGPOLL, SIGSYS,  SIGTRAP, SIGURG,  SIGXCPU, SIGXFSZ};

value fecho_signal_number(value number) {
    int64_t n = value_to_int(number);
    int64_t count = sizeof portable_signals / sizeof *portable_signals;
    if (n < -count || n > GREATEST_SIGNAL) return value_of_int(0);
    return n < 0 ? value_of_int(portable_signals[-n - 1]) : number;
}

value fecho_signal_ignore(value number, value ignored) {
    int n = (int)value_to_int(number);
    // These two report the end of the stack, so they keep the runtime's handler.
    if (n == SIGSEGV || n == SIGBUS) return value_of_int(0);
    if (signal(n, value_to_int(ignored) ? SIG_IGN : SIG_DFL) == SIG_ERR)
        return value_of_int(-errno);
    return value_of_int(0);
}

#endif
