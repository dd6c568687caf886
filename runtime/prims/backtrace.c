#include "runtime/prims/backtrace.h"
#include "runtime/prims/make.h"
#include "runtime/prims/primitives.h"

Backtrace fecho_backtrace; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

static void scan_latest_exception(RootVisitor *visit, bool is_minor) {
    (void)is_minor;
    visit(&fecho_backtrace.exception);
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
    fecho_backtrace.client.scan = scan_latest_exception;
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
