// target.h: what folding and data layout must know of the machine.
#ifndef CORE_TARGET_H
#define CORE_TARGET_H

#include "base/base.h"
#include "runtime/layout.h"

typedef struct {
    const char *name;
    unsigned word_bytes;       // Of a value, a header and a field. A float always takes 8.
    unsigned int_bits;         // Of OCaml's int: 63 or 31.
    bool is_little_endian;     // False also if that is not known until the output is compiled.
    bool notes_raise_sites;    // So an uncaught exception can say where it was raised.
    bool has_poll_instruction; // Otherwise a poll becomes a test and a call.

    // NULL, or library modules and then NULL. A function that one exports takes the place of the
    // primitive of its name, less any %. Such a module uses only externals of the other modules.
    const char *const *stand_ins;
} Target;

// `expand` calls for some primitives after lowering is over. Their stand-ins are kept alive as
// operands of externals whose names are this and then the primitive's, for the back end to link.
#define STAND_IN_OFFER "offer "

// Otherwise an int64 is a pair of int32s, which orders alike: the high half, and the low half with
// its top bit inverted. Stand-ins compute with it.
static inline bool target_has_int64(const Target *t) { return t->word_bytes == sizeof(int64_t); }

// The OCaml int that `number` wraps to.
static inline int64_t target_wrap(const Target *t, uint64_t number) {
    uint64_t sign = (uint64_t)1 << (t->int_bits - 1);
    return (int64_t)(number & (sign - 1)) - (int64_t)(number & sign);
}

// After `expand`, no allocation has more fields than this.
enum { MAX_ALLOCATION_FIELDS = 250 };

#endif
