// datum_private.h: how a datum is held, for the files that implement datum.h.
#ifndef SYNTAX_BINARY_DATUM_PRIVATE_H
#define SYNTAX_BINARY_DATUM_PRIVATE_H

#include "syntax/binary/datum.h"

// The value of a float is never needed.
typedef enum { DATUM_INT, DATUM_BOXED_INT, DATUM_STRING, DATUM_BLOCK, DATUM_FLOATS } DatumKind;

struct Datum {
    uint8_t kind, tag;
    uint32_t size; // In bytes or in fields.
    union {
        int64_t number;
        const char *bytes;
        const Datum **fields;
    };
};

#endif
