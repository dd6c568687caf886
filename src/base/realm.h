// realm.h: all the memory of one use of the compiler, and the way out of it after a fatal fault.
//
// Arenas and symbols belong to the realm in which they were first used, and end with it. So nothing
// outlives a compilation, even one that was abandoned halfway, and each thread can have its own.
#ifndef BASE_REALM_H
#define BASE_REALM_H

#include "base/base.h"

typedef struct Realm Realm;

typedef enum { REALM_NO_FAULT, REALM_OUT_OF_MEMORY, REALM_BUG } RealmFault;

Realm *realm_new(void); // NULL without memory.
void realm_free(Realm *realm);

// Calls `work` within the realm. After a fault its data may be half made: it can only be freed.
RealmFault realm_run(Realm *realm, void (*work)(void *context), void *context);

// What to tell the user of the latest fault, as whole lines.
const char *realm_fault_message(const Realm *realm);
#define OUT_OF_MEMORY_MESSAGE "Error: fecho ran out of memory\n"

// The rest is for code within a realm.

_Noreturn void realm_out_of_memory(void);

// Zeroed, and aligned to 8 bytes. It belongs to the same realm as `sibling`, unless that is NULL.
void *realm_allocate(size_t bytes, void *sibling);
void realm_release(void *memory);

typedef struct Interner Interner;
Interner **realm_interner(void);

#endif
