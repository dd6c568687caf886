// signals.c: the system's numbers for OCaml's signals, and what each does. A caught signal is
// only noted here: its handler runs at the next safe point.
#include "runtime/prims/primitives.h"
#include "runtime/target.h"

#include <errno.h>

#if defined(__wasi__)

// WASI delivers no signals, so any number will do.
value fecho_signal_number(value number) {
    return value_of_int(value_to_int(number) < 0 ? -value_to_int(number) : value_to_int(number));
}

value fecho_signal_portable_number(value number) { return value_of_int(-value_to_int(number)); }
value fecho_signal_ignore(value number, value ignored) {
    return (void)number, (void)ignored, value_of_int(0);
}
value fecho_signal_catch(value number) { return (void)number, value_of_int(0); }
value fecho_signal_take(value unit) { return (void)unit, value_of_int(0); }
value fecho_signal_release(value number) { return (void)number, VALUE_UNIT; }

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

value fecho_signal_portable_number(value number) {
    for (size_t i = 0; i < sizeof portable_signals / sizeof *portable_signals; i++)
        if (portable_signals[i] == value_to_int(number)) return value_of_int(-(int64_t)i - 1);
    return number;
}

// A blocking call is not restarted, so that the handler need not wait for it.
static value set_disposition(value number, void (*handler)(int)) {
    int n = (int)value_to_int(number);
    // These two report the end of the stack, so they keep the runtime's handler.
    if (n == SIGSEGV || n == SIGBUS) return value_of_int(0);
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_ONSTACK};
    struct sigaction previous;
    if (sigaction(n, &action, &previous) != 0) return value_of_int(-errno);
    return value_of_int(previous.sa_handler == SIG_IGN);
}

value fecho_signal_ignore(value number, value ignored) {
    return set_disposition(number, value_to_int(ignored) ? SIG_IGN : SIG_DFL);
}

typedef struct {
    volatile sig_atomic_t has_come[GREATEST_SIGNAL + 1];
    bool is_held[GREATEST_SIGNAL + 1]; // Blocked only while its handler runs.
} CaughtSignals;

static CaughtSignals caught; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

static void note_signal(int number) {
    caught.has_come[number] = true;
    poll_request();
}

value fecho_signal_catch(value number) { return set_disposition(number, note_signal); }

// Gives whether the signal was blocked before.
static bool change_mask(int how, int number) {
    sigset_t set;
    sigset_t previous;
    sigemptyset(&set);
    sigaddset(&set, number);
    return sigprocmask(how, &set, &previous) == 0 && sigismember(&previous, number);
}

value fecho_signal_take(value unit) {
    (void)unit;
    for (int number = 1; number <= GREATEST_SIGNAL; number++) {
        if (!caught.has_come[number]) continue;
        caught.is_held[number] = !change_mask(SIG_BLOCK, number);
        caught.has_come[number] = false;
        return value_of_int(number);
    }
    return value_of_int(0);
}

value fecho_signal_release(value number) {
    if (caught.is_held[value_to_size(number)]) change_mask(SIG_UNBLOCK, (int)value_to_int(number));
    return VALUE_UNIT;
}

#endif
