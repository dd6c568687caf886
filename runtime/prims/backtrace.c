#include "runtime/prims/backtrace.h"
#include "runtime/prims/make.h"
#include "runtime/prims/primitives.h"

Backtrace fecho_backtrace; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

// The latest exception is only compared with the next, so it keeps nothing alive.

static void scan_latest_exception(RootVisitor *visit) { visit(&fecho_backtrace.exception); }

static void follow_young_exception(void) {
    if (!heap_is_young(fecho_backtrace.exception)) return;
    value moved = heap_survivor(fecho_backtrace.exception);
    fecho_backtrace.exception = moved ? moved : VALUE_UNIT;
}

static void forget_dead_exception(void) {
    if (!fecho_heap_is_marked(fecho_backtrace.exception)) fecho_backtrace.exception = VALUE_UNIT;
}

value fecho_backtrace_ask(value is_asked) {
    if (fecho_backtrace.is_asked != value_to_int(is_asked)) fecho_backtrace.count = 0;
    fecho_backtrace.is_asked = value_to_int(is_asked);
    fecho_backtrace.is_recording = fecho_backtrace.is_asked || fecho_backtrace.is_always_recording;
    return VALUE_UNIT;
}

value fecho_backtrace_is_asked(value unit) {
    (void)unit;
    return value_of_bool(fecho_backtrace.is_asked);
}

value fecho_backtrace_start(value is_always_recording) {
    fecho_backtrace.exception = VALUE_UNIT;
    fecho_backtrace.is_always_recording = value_to_int(is_always_recording);
    fecho_backtrace.client.scan_weak = scan_latest_exception;
    fecho_backtrace.client.after_minor = follow_young_exception;
    fecho_backtrace.client.after_marking = forget_dead_exception;
    fecho_heap_add_client(&fecho_backtrace.client);
    return fecho_backtrace_ask(value_of_bool(backtrace_is_in_environment()));
}

value fecho_backtrace_freeze(value unit) {
    fecho_backtrace.is_recording = false;
    return unit;
}

value fecho_backtrace_add(value exception, value site, value starts_anew) {
    if (!fecho_backtrace.is_recording) return VALUE_UNIT;
    backtrace_begin(exception, value_to_int(starts_anew));
    backtrace_push(site);
    return VALUE_UNIT;
}

value fecho_backtrace_is_of(value exception) {
    return value_of_bool(exception == fecho_backtrace.exception);
}

value fecho_backtrace_sites(value unit) {
    (void)unit;
    size_t count = fecho_backtrace.count;
    value sites = or_out_of_memory(heap_allocate(count, 0, KEEP_NOTHING));
    memcpy(value_fields(sites), fecho_backtrace.sites, count * WORD_BYTES);
    return sites;
}

value fecho_backtrace_restore(value exception, value sites) {
    if (!fecho_backtrace.is_recording) return VALUE_UNIT;
    backtrace_begin(exception, true);
    for (size_t i = 0; i < value_size(sites); i++) backtrace_push(value_fields(sites)[i]);
    return VALUE_UNIT;
}

// Between a site and an integer that stands for it.
value fecho_backtrace_recode(value site_or_entry) { return site_or_entry ^ 1; }
