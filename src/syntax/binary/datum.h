// datum.h: data in OCaml's marshalled format, as the compiler reads it from OCaml's own files.
//
// Nothing in a file is trusted. Each function checks what it is given, and leaves by
// datum_refuse if that is not what was asked for, so a reader is written as if the data were sound.
#ifndef SYNTAX_BINARY_DATUM_H
#define SYNTAX_BINARY_DATUM_H

#include "base/language.h"

#include <setjmp.h>

typedef struct Datum Datum;
typedef VEC(const Datum *) DatumVec;

// The caller sets `arena`.
typedef struct {
    Arena *arena;
    Release release;     // That wrote the file; set by datum_take_magic.
    const char *problem; // Why the data was refused.
    jmp_buf *way_out;
    uint32_t depth;
    uint64_t steps_left; // Damaged data may hold a cycle, or sharing that is exponential.
} DatumReader;

// False if `work` refused the data.
bool datum_try(DatumReader *r, void (*work)(DatumReader *r, void *context), void *context);
_Noreturn void datum_refuse(DatumReader *r, const char *problem);
_Noreturn void datum_refuse_damaged(DatumReader *r);

// A reader calls these around each level of its recursion.
void datum_descend(DatumReader *r);
static inline void datum_ascend(DatumReader *r) { r->depth--; }

// A file of OCaml's starts with Caml1999, a letter for its kind, and a version.
char datum_magic_letter(Str file); // 0 if it has none.

// Each takes something from the front of `input`, which must outlive the result.
void datum_take_magic(DatumReader *r, Str *input, char letter);
const Datum *datum_take(DatumReader *r, Str *input);
void datum_skip(DatumReader *r, Str *input);

bool datum_is_int(const Datum *d);
int64_t datum_int(DatumReader *r, const Datum *d);       // Also a constant constructor's number.
int64_t datum_boxed_int(DatumReader *r, const Datum *d); // An int32, int64 or nativeint.
Str datum_bytes(DatumReader *r, const Datum *d);
const char *datum_string(DatumReader *r, const Datum *d); // A copy, with a final NUL.
bool datum_is_string(DatumReader *r, const Datum *d, const char *string);

unsigned datum_tag(DatumReader *r, const Datum *d);
size_t datum_size(DatumReader *r, const Datum *d);
const Datum *datum_field(DatumReader *r, const Datum *d, size_t index);

const Datum *datum_option(DatumReader *r, const Datum *d); // NULL for None.
DatumVec datum_list(DatumReader *r, const Datum *d);
DatumVec datum_array(DatumReader *r, const Datum *d);

const Datum *datum_of_int(DatumReader *r, int64_t number);
const Datum *datum_of_string(DatumReader *r, const char *string); // It is not copied.
const Datum *datum_of_option(DatumReader *r, const Datum *d);     // None for NULL.
const Datum *datum_of_list(DatumReader *r, DatumVec items);
const Datum *datum_of_block(DatumReader *r, unsigned tag, const Datum *const *fields, size_t count);

// The fields may be evaluated in any order.
#define DATUM_BLOCK_OF(r, tag, ...)                        \
    datum_of_block(r, tag, (const Datum *[]){__VA_ARGS__}, \
                   sizeof((const Datum *[]){__VA_ARGS__}) / sizeof(const Datum *))

#endif
