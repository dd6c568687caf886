#include "cli/progress.h"

#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <time.h>

enum { TICKS_PER_SECOND = 5, NANOSECONDS = 1000000000, TICKER_STACK = 1 << 18 };

#define ERASE_LINE "\r\033[K"

// There is one terminal, so there is one line.
static struct {
    pthread_mutex_t lock;
    const char *activity; // NULL while hidden.
    bool is_drawn;
} line = {.lock = PTHREAD_MUTEX_INITIALIZER}; // NOLINT(*-avoid-non-const-global-variables)

static void *tick(void *unused) {
    for (unsigned ticks = 0;;) {
        nanosleep(&(struct timespec){.tv_nsec = NANOSECONDS / TICKS_PER_SECOND}, NULL);
        pthread_mutex_lock(&line.lock);
        if (line.activity && ++ticks >= TICKS_PER_SECOND) {
            fprintf(stderr, ERASE_LINE "fecho: %s (%u s)", line.activity, ticks / TICKS_PER_SECOND);
            line.is_drawn = true;
        }
        pthread_mutex_unlock(&line.lock);
    }
    return unused;
}

void progress_enable(void) {
    // The new thread inherits this mask, which leaves signals to the one that compiles.
    sigset_t all, previous;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &previous);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, TICKER_STACK);
    pthread_t ticker;
    if (pthread_create(&ticker, &attributes, tick, NULL) == 0) pthread_detach(ticker);
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
}

void progress_show(const char *activity) {
    pthread_mutex_lock(&line.lock);
    line.activity = activity;
    if (!activity && line.is_drawn) {
        fputs(ERASE_LINE, stderr);
        line.is_drawn = false;
    }
    pthread_mutex_unlock(&line.lock);
}

void progress_hide(void) { progress_show(NULL); }
