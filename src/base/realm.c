#include "base/realm.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { MESSAGE_BYTES = 1 << 14 };

// Each allocation starts with one. They form a ring, so one can leave without knowing its realm.
typedef struct RingLink RingLink;
struct RingLink {
    _Alignas(uint64_t) RingLink *previous;
    RingLink *next;
};

struct Realm {
    RingLink allocations;
    Interner *interner;
    jmp_buf *way_out;
    char message[MESSAGE_BYTES];
};

// Every function of the compiler would otherwise take this as a parameter. It is NULL between
// calls of realm_run, so it carries nothing from one compilation to the next.
static _Thread_local Realm *current; // NOLINT(*-avoid-non-const-global-variables)

Realm *realm_new(void) {
    Realm *realm = calloc(1, sizeof *realm);
    if (realm) realm->allocations = (RingLink){&realm->allocations, &realm->allocations};
    return realm;
}

void realm_free(Realm *realm) {
    if (!realm) return;
    for (RingLink *link = realm->allocations.next, *next; link != &realm->allocations;
         link = next) {
        next = link->next;
        free(link);
    }
    free(realm);
}

static RealmFault run_with_way_out(void (*work)(void *context), void *context) {
    jmp_buf way_out;
    current->way_out = &way_out;
    switch (setjmp(way_out)) {
    case REALM_NO_FAULT: work(context); return REALM_NO_FAULT;
    case REALM_OUT_OF_MEMORY: return REALM_OUT_OF_MEMORY;
    default: return REALM_BUG;
    }
}

RealmFault realm_run(Realm *realm, void (*work)(void *context), void *context) {
    Realm *outer = current;
    jmp_buf *outer_way_out = realm->way_out;
    current = realm;
    RealmFault fault = run_with_way_out(work, context);
    realm->way_out = outer_way_out;
    current = outer;
    return fault;
}

const char *realm_fault_message(const Realm *realm) { return realm->message; }

_Noreturn void realm_out_of_memory(void) {
    snprintf(current->message, sizeof current->message, OUT_OF_MEMORY_MESSAGE);
    longjmp(*current->way_out, REALM_OUT_OF_MEMORY);
}

_Noreturn void diag_bug(const char *fmt, ...) {
    enum { ROOM_FOR_THE_REST = 100 };
    char detail[MESSAGE_BYTES - ROOM_FOR_THE_REST];
    va_list args;
    va_start(args, fmt);
    vsnprintf(detail, sizeof detail, fmt, args);
    va_end(args);
    snprintf(current->message, sizeof current->message,
             "fecho: internal error: %s\nThis is a bug in fecho, not in your program.\n", detail);
    longjmp(*current->way_out, REALM_BUG);
}

void *realm_allocate(size_t bytes, void *sibling) {
    RingLink *link = calloc(1, sizeof *link + bytes);
    if (!link) realm_out_of_memory();
    link->previous = sibling ? (RingLink *)sibling - 1 : &current->allocations;
    link->next = link->previous->next;
    link->previous->next = link->next->previous = link;
    return link + 1;
}

void realm_release(void *memory) {
    RingLink *link = (RingLink *)memory - 1;
    link->previous->next = link->next;
    link->next->previous = link->previous;
    free(link);
}

Interner **realm_interner(void) { return &current->interner; }
