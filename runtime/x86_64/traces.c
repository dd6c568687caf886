// traces.c: walks the stack for backtraces.
#include "runtime/x86_64/traces.h"
#include "runtime/prims/backtrace.h"
#include "runtime/prims/make.h"
#include "runtime/x86_64/native.h"

typedef struct {
    uint32_t return_address, site, frame;
} TracePoint;

extern const uint32_t fecho_trace_point_count;
extern const TracePoint fecho_trace_points[];

_Static_assert(offsetof(Backtrace, exception) == BACKTRACE_EXCEPTION &&
                   offsetof(Backtrace, count) == BACKTRACE_COUNT &&
                   offsetof(Backtrace, sites) == BACKTRACE_SITES,
               "as generated code expects");

enum { CACHED_POINTS = 512 };

static const TracePoint *search_points(value return_address) {
    size_t low = 0, high = fecho_trace_point_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (fecho_trace_points[middle].return_address == return_address)
            return &fecho_trace_points[middle];
        if (fecho_trace_points[middle].return_address < return_address)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

// A frame is named by the word above the address at which it goes on. NULL if C called its callee.
static inline const TracePoint *point_of(const value *frame) {
    static const TracePoint *cache[CACHED_POINTS];
    value address = frame[-1];
    if (UNLIKELY(address == (uintptr_t)fecho_watermark_return))
        address = fecho_marked_return_address(frame);
    const TracePoint **cached = &cache[address % CACHED_POINTS];
    if (UNLIKELY(!*cached || (*cached)->return_address != address))
        *cached = search_points(address);
    return *cached;
}

static const value *caller_of(const value *frame, const TracePoint *point) {
    return frame + (point->frame >> TRACE_FLAG_BITS) + 1;
}

static value site_of(const TracePoint *point) { return point->site ? point->site : EMPTY_SITE; }

static void record_to_handler(const value *frame) {
    for (const TracePoint *point; (point = point_of(frame)); frame = caller_of(frame, point))
        if (!backtrace_push(site_of(point)) || point->frame & TRACE_IS_CAUGHT) return;
}

void fecho_trace_frames(value exception, const value *frame) {
    backtrace_begin(exception, point_of(frame)->frame & TRACE_STARTS_ANEW);
    record_to_handler(frame);
}

// The fault may come at any instruction, and a slot may hold the return address of a call that has
// ended. So the trace starts at the first word from which many frames follow one another.
void fecho_trace_overflow(value exception, const value *stack_pointer) {
    enum { CONVINCING_FRAMES = 16, SEARCHED_WORDS = 1024 };
    if (!fecho_backtrace.is_recording) return;
    backtrace_begin(exception, true);
    for (size_t i = 1; i <= SEARCHED_WORDS; i++) {
        const value *frame = stack_pointer + i;
        size_t depth = 0;
        for (const TracePoint *point; depth < CONVINCING_FRAMES && frame < fecho_stack_top &&
                                      frame[-1] <= UINT32_MAX && (point = search_points(frame[-1]));
             frame = caller_of(frame, point))
            depth++;
        if (depth < CONVINCING_FRAMES) continue;
        record_to_handler(stack_pointer + i);
        return;
    }
}

// Stores the sites if there is somewhere to.
static size_t list_callers(size_t most, value *sites) {
    size_t count = 0;
    for (const value *frame = fecho_stack_pointer + 1; frame < fecho_stack_top && count < most;) {
        const TracePoint *point = point_of(frame);
        if (point && point->site && sites) sites[count] = point->site;
        count += point && point->site;
        frame = point ? caller_of(frame, point) : frame + 1;
    }
    return count;
}

value fecho_trace_callers(value most) {
    size_t count = list_callers(value_to_size(most), NULL);
    value sites = or_out_of_memory(heap_allocate(count, 0, KEEP_NOTHING));
    list_callers(count, value_fields(sites));
    return sites;
}
