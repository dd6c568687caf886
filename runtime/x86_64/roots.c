// roots.c: finds the roots in the program's stack and in its static data.
//
// A minor collection leaves a watermark every so many frames, by replacing a return address. The
// next one stops at the first watermark that it meets, since nothing older has run in between. So a
// deep stack is scanned once, whether it then grows or shrinks.
#include "runtime/os.h"
#include "runtime/x86_64/frames.h"
#include "runtime/x86_64/native.h"

enum { CACHE_ENTRIES = 1024, FRAMES_PER_WATERMARK = 128 };

typedef struct {
    CallSite cache[CACHE_ENTRIES];
    Watermark *watermarks;
    size_t capacity;
} Scanner;

static Scanner scanner; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

// Descriptors

// A poll keeps in its frame the registers of all older frames.
enum { POLL_REGISTERS_SLOT = 2, POLL_FRAME_WORDS = POLL_REGISTERS_SLOT + 32 };
static const uint32_t poll_frame[DESCRIPTOR_SLOTS + 2] = {POLL_FRAME_WORDS << 1 |
                                                          DESCRIPTOR_ABANDONS};

static NOINLINE CallSite search_call_sites(value return_address) {
    size_t low = 0;
    size_t high = fecho_call_site_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (fecho_call_sites[middle].return_address < return_address)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == fecho_call_site_count || fecho_call_sites[low].return_address != return_address)
        fecho_fatal("the stack holds an unknown frame");
    return fecho_call_sites[low];
}

static const uint32_t *descriptor_of(value return_address) {
    static const uint32_t empty_frame[DESCRIPTOR_SLOTS] = {0};
    CallSite *cached = &scanner.cache[return_address % CACHE_ENTRIES];
    if (UNLIKELY(cached->return_address != return_address)) {
        if (return_address == (uintptr_t)fecho_callback_return) return empty_frame;
        if (return_address == fecho_poll_return) return poll_frame;
        *cached = search_call_sites(return_address);
    }
    return &fecho_descriptors[cached->descriptor];
}

static inline void visit_each(RootVisitor *visit, value *words, uint32_t bits) {
    for (; bits; bits &= bits - 1) {
        value *slot = &words[__builtin_ctz(bits)];
        if (!value_is_int(*slot)) visit(slot);
    }
}

// Watermarks

static size_t watermark_count(void) {
    return scanner.watermarks ? (size_t)(fecho_watermarks_end - scanner.watermarks) : 0;
}

// The position of the watermark below `frame`, which is among the first `count`.
static size_t find_watermark(const value *frame, size_t count) {
    while (scanner.watermarks[count - 1].frame != frame) count--;
    return count - 1;
}

value fecho_marked_return_address(const value *frame) {
    return scanner.watermarks[find_watermark(frame, watermark_count())].return_address;
}

static void add_watermark(value *frame) {
    size_t count = watermark_count();
    if (count == scanner.capacity) {
        scanner.capacity = 2 * count + 64;
        scanner.watermarks =
            fecho_os_resize(scanner.watermarks, scanner.capacity * sizeof(Watermark));
    }
    scanner.watermarks[count] = (Watermark){frame, frame[-1]};
    fecho_watermarks_end = scanner.watermarks + count + 1;
    frame[-1] = (uintptr_t)fecho_watermark_return;
}

// Those from `first_new` on were added youngest first. They replace all but the first `kept`.
static void settle_watermarks(size_t kept, size_t first_new) {
    if (!scanner.watermarks) return;
    Watermark *added = scanner.watermarks + first_new;
    size_t count = watermark_count() - first_new;
    for (size_t i = 0; i < count / 2; i++) {
        Watermark swapped = added[i];
        added[i] = added[count - 1 - i];
        added[count - 1 - i] = swapped;
    }
    memmove(scanner.watermarks + kept, added, count * sizeof *added);
    fecho_watermarks_end = scanner.watermarks + kept + count;
}

// Scanning

void fecho_scan_stack(RootVisitor *visit, bool minor) {
    size_t old_count = watermark_count();
    size_t unmet = old_count;
    size_t kept = 0;
    value *registers = fecho_registers;
    uint32_t valid_registers = UINT32_MAX;
    size_t depth = 0;
    for (value *frame = fecho_stack_pointer + 1; frame < fecho_stack_top;) {
        value return_address = frame[-1];
        if (UNLIKELY(return_address == (uintptr_t)fecho_watermark_return)) {
            unmet = find_watermark(frame, unmet);
            if (minor) {
                kept = unmet + 1;
                break;
            }
            return_address = scanner.watermarks[unmet].return_address;
        } else if (minor && ++depth % FRAMES_PER_WATERMARK == 0) {
            add_watermark(frame);
        }

        const uint32_t *descriptor = descriptor_of(return_address);
        size_t words = descriptor[DESCRIPTOR_SIZE] >> 1;
        visit_each(visit, registers, descriptor[DESCRIPTOR_REGISTERS] & valid_registers);
        if (descriptor[DESCRIPTOR_SIZE] & DESCRIPTOR_ABANDONS) {
            valid_registers = descriptor == poll_frame ? UINT32_MAX : 0;
            registers = frame + POLL_REGISTERS_SLOT;
        }
        const uint32_t *bits = &descriptor[DESCRIPTOR_SLOTS];
        for (size_t i = 0; i < words; i += SLOTS_PER_DESCRIPTOR_WORD)
            visit_each(visit, frame + i, *bits++);
        frame += words + 1;
    }
    if (minor) settle_watermarks(kept, old_count);
}

size_t fecho_stack_words(void) { return (size_t)(fecho_stack_top - fecho_stack_pointer); }

// The headers among them pass for integers or for addresses far below the heap.
void fecho_scan_globals(RootVisitor *visit) {
    for (value *slot = fecho_roots_start; slot < fecho_roots_end; slot++) visit(slot);
}
