// envelope.h: what fecho leaves in files for a later run of itself. An envelope holds a series of
// fields, says its version, and has a checksum, so it is refused rather than misread.
//   envelope ::= "fecho:", kind, version, length, field..., checksum, length
//   field ::= length, bytes, NUL
// Numbers have 8 bytes, the lowest first. The second length lets an envelope end another file.
#ifndef TOOLCHAIN_ENVELOPE_H
#define TOOLCHAIN_ENVELOPE_H

#include "base/text.h"
#include "base/vec.h"

typedef enum {
    ENVELOPE_UNIT = 'u',      // In an object file: see record.h.
    ENVELOPE_INTERFACE = 'i', // After a .cmi.
    ENVELOPE_SETTINGS = 's',  // Of a folder of wrappers.
    ENVELOPE_OBJECT = 'o',    // A program in the cache of links.
} EnvelopeKind;

void fields_add(Text *fields, Str field);
void fields_add_string(Text *fields, const char *string); // NULL is read back as NULL, as is "".
void fields_add_number(Text *fields, uint64_t number);
void fields_add_strings(Text *fields, StringVec strings);

// Past the end, or at a field that is not whole, each gives nothing and sets `has_failed`.
typedef struct {
    Arena *arena;
    Str rest;
    bool has_failed;
} FieldReader;

Str fields_take(FieldReader *r);
const char *fields_take_string(FieldReader *r);
uint64_t fields_take_number(FieldReader *r);
StringVec fields_take_strings(FieldReader *r);

Str envelope_seal(Arena *a, EnvelopeKind kind, const Text *fields);

// Takes one from the front of `input`. Gives NULL, or else what is wrong.
const char *envelope_open(Str *input, EnvelopeKind kind, Str *fields);

// The envelope at the end of a file, or {0}.
Str envelope_at_end(Str file);

#endif
