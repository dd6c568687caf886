// clocks.c: the calendar, sleeping, timers and processor time.
#include "runtime/unix/unix.h"

#include <math.h>
#include <time.h>

enum { CALENDAR_FIELDS = 9, LONGEST_SLEEP_SECONDS = INT32_MAX };

static Part calendar_part(const struct tm *t, Part fields[CALENDAR_FIELDS]) {
    int numbers[] = {t->tm_sec,  t->tm_min,  t->tm_hour, t->tm_mday,     t->tm_mon,
                     t->tm_year, t->tm_wday, t->tm_yday, t->tm_isdst > 0};
    for (size_t i = 0; i < CALENDAR_FIELDS; i++) fields[i] = part_int(numbers[i]);
    return part_block(0, fields, CALENDAR_FIELDS);
}

value fecho_unix_calendar(value seconds, value is_local) {
    double number = value_double_at(seconds, 0);
    if (!(fabs(number) < ldexp(1, 8 * sizeof(time_t) - 1))) return unix_failure(EINVAL);
    time_t time = (time_t)number;
    const struct tm *date = unix_int(is_local) ? localtime(&time) : gmtime(&time);
    Part fields[CALENDAR_FIELDS];
    return date ? fecho_unix_build(calendar_part(date, fields)) : unix_failure(EINVAL);
}

value fecho_unix_mktime(value record) {
    const value *given = value_fields(record);
    struct tm date = {.tm_sec = unix_int(given[0]),
                      .tm_min = unix_int(given[1]),
                      .tm_hour = unix_int(given[2]),
                      .tm_mday = unix_int(given[3]),
                      .tm_mon = unix_int(given[4]),
                      .tm_year = unix_int(given[5]),
                      .tm_isdst = -1};
    time_t time = mktime(&date);
    if (time == -1) return unix_failure(ERANGE);
    Part fields[CALENDAR_FIELDS];
    return fecho_unix_build(PART_RECORD(part_float((double)time), calendar_part(&date, fields)));
}

// Gives how long is left, after a signal or a very long time.
double fecho_unix_sleep(double seconds) {
    double part = fmin(seconds, LONGEST_SLEEP_SECONDS);
    struct timespec wanted = {.tv_sec = (time_t)part}, left = {0};
    wanted.tv_nsec = (long)((part - (double)wanted.tv_sec) * 1e9);
    if (nanosleep(&wanted, &left) == 0 || errno != EINTR) return seconds - part;
    return seconds - part + (double)left.tv_sec + (double)left.tv_nsec / 1e9;
}

#if !defined(__wasi__)

#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

static double seconds_of_timeval(struct timeval time) {
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

// Rounds up, so that a short time does not switch a timer off.
static struct timeval timeval_of_seconds(double seconds) {
    int64_t microseconds = (int64_t)ceil(fmax(fmin(seconds, LONGEST_SLEEP_SECONDS), -1) * 1e6);
    return (struct timeval){.tv_sec = (time_t)(microseconds / 1000000),
                            .tv_usec = (suseconds_t)(microseconds % 1000000)};
}

static value float_record(const struct timeval *times, size_t count) {
    value record = or_out_of_memory(heap_allocate(count, TAG_DOUBLE_ARRAY, KEEP_NOTHING));
    for (size_t i = 0; i < count; i++) {
        double seconds = seconds_of_timeval(times[i]);
        memcpy(value_fields(record) + i, &seconds, sizeof seconds);
    }
    return record;
}

value fecho_unix_times(value unit) {
    (void)unit;
    struct rusage own, children;
    if (getrusage(RUSAGE_SELF, &own) != 0 || getrusage(RUSAGE_CHILDREN, &children) != 0)
        return unix_failure(errno);
    struct timeval times[] = {own.ru_utime, own.ru_stime, children.ru_utime, children.ru_stime};
    return float_record(times, sizeof times / sizeof *times);
}

value fecho_unix_alarm(value seconds) { return value_of_int(alarm((unsigned)unix_int(seconds))); }

// Gives the timer's old setting, and changes it if the option holds a new one.
value fecho_unix_timer(value which, value setting) {
    static const int timers[] = {ITIMER_REAL, ITIMER_VIRTUAL, ITIMER_PROF};
    int timer = timers[value_to_size(which)];
    struct itimerval old;
    if (value_is_int(setting)) {
        if (getitimer(timer, &old) != 0) return unix_failure(errno);
    } else {
        value times = value_fields(setting)[0];
        struct itimerval wanted = {.it_interval = timeval_of_seconds(value_double_at(times, 0)),
                                   .it_value = timeval_of_seconds(value_double_at(times, 1))};
        if (setitimer(timer, &wanted, &old) != 0) return unix_failure(errno);
    }
    return float_record((struct timeval[]){old.it_interval, old.it_value}, 2);
}

#endif
