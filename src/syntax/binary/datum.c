// datum.c: looks into data that has been read.
#include "syntax/binary/datum_private.h"
#include "syntax/parse/parser.h"

#include <string.h>

bool datum_try(DatumReader *r, void (*work)(DatumReader *r, void *context), void *context) {
    jmp_buf way_out;
    r->way_out = &way_out;
    r->problem = NULL;
    if (!setjmp(way_out)) work(r, context);
    r->way_out = NULL;
    return !r->problem;
}

_Noreturn void datum_refuse(DatumReader *r, const char *problem) {
    r->problem = problem;
    longjmp(*r->way_out, 1);
}

_Noreturn void datum_refuse_damaged(DatumReader *r) { datum_refuse(r, "it is damaged"); }

void datum_descend(DatumReader *r) {
    if (r->depth++ == PARSER_MAX_DEPTH) datum_refuse(r, "it is damaged, or nested too deeply");
}

static const char magic_start[] = "Caml1999";
enum { LETTER_AT = sizeof magic_start - 1, VERSION_DIGITS = 3 };
enum { MAGIC_BYTES = LETTER_AT + 1 + VERSION_DIGITS };

char datum_magic_letter(Str file) {
    if (file.len < MAGIC_BYTES || memcmp(file.at, magic_start, LETTER_AT) != 0) return 0;
    return file.at[LETTER_AT];
}

void datum_take_magic(DatumReader *r, Str *input, char letter) {
    static const struct {
        const char *digits;
        Release release;
    } versions[] = {{"030", RELEASE_4_13}, {"035", RELEASE_5_3}};
    if (datum_magic_letter(*input) != letter) datum_refuse(r, "it is not that kind of file");
    const char *digits = input->at + LETTER_AT + 1;
    *input = (Str){input->at + MAGIC_BYTES, input->len - MAGIC_BYTES};
    for (size_t i = 0; i < COUNT_OF(versions); i++) {
        r->release = versions[i].release;
        if (memcmp(digits, versions[i].digits, VERSION_DIGITS) == 0) return;
    }
    datum_refuse(r, "it was written by a version of OCaml other than 4.13 and 5.3");
}

static const Datum *expect(DatumReader *r, const Datum *d, DatumKind kind) {
    uint64_t steps = 1 + (kind == DATUM_STRING ? d->size / sizeof(uint64_t) : 0);
    if (d->kind != kind || r->steps_left < steps) datum_refuse_damaged(r);
    r->steps_left -= steps;
    return d;
}

bool datum_is_int(const Datum *d) { return d->kind == DATUM_INT; }

int64_t datum_int(DatumReader *r, const Datum *d) { return expect(r, d, DATUM_INT)->number; }

int64_t datum_boxed_int(DatumReader *r, const Datum *d) {
    return expect(r, d, DATUM_BOXED_INT)->number;
}

Str datum_bytes(DatumReader *r, const Datum *d) {
    expect(r, d, DATUM_STRING);
    return (Str){d->bytes, d->size};
}

const char *datum_string(DatumReader *r, const Datum *d) {
    Str bytes = datum_bytes(r, d);
    return arena_string(r->arena, bytes.at, bytes.len);
}

unsigned datum_tag(DatumReader *r, const Datum *d) { return expect(r, d, DATUM_BLOCK)->tag; }

size_t datum_size(DatumReader *r, const Datum *d) { return expect(r, d, DATUM_BLOCK)->size; }

const Datum *datum_field(DatumReader *r, const Datum *d, size_t index) {
    if (index >= datum_size(r, d)) datum_refuse_damaged(r);
    return d->fields[index];
}

const Datum *datum_option(DatumReader *r, const Datum *d) {
    return datum_is_int(d) ? NULL : datum_field(r, d, 0);
}

DatumVec datum_list(DatumReader *r, const Datum *d) {
    DatumVec items = {0};
    for (; !datum_is_int(d); d = datum_field(r, d, 1))
        VEC_PUSH(r->arena, &items, datum_field(r, d, 0));
    return items;
}

DatumVec datum_array(DatumReader *r, const Datum *d) {
    DatumVec items = {0};
    for (size_t i = 0; i < datum_size(r, d); i++) VEC_PUSH(r->arena, &items, datum_field(r, d, i));
    return items;
}

const Datum *datum_of_int(DatumReader *r, int64_t number) {
    return arena_copy(r->arena, &(Datum){.kind = DATUM_INT, .number = number}, 1, sizeof(Datum));
}

const Datum *datum_of_string(DatumReader *r, const char *string) {
    Datum d = {.kind = DATUM_STRING, .size = (uint32_t)strlen(string), .bytes = string};
    return arena_copy(r->arena, &d, 1, sizeof d);
}

const Datum *datum_of_block(DatumReader *r, unsigned tag, const Datum *const *fields,
                            size_t count) {
    Datum d = {DATUM_BLOCK, (uint8_t)tag, (uint32_t)count,
               .fields = arena_copy(r->arena, fields, count, sizeof(const Datum *))};
    return arena_copy(r->arena, &d, 1, sizeof d);
}

const Datum *datum_of_option(DatumReader *r, const Datum *d) {
    return d ? DATUM_BLOCK_OF(r, 0, d) : datum_of_int(r, 0);
}

const Datum *datum_of_list(DatumReader *r, DatumVec items) {
    const Datum *list = datum_of_int(r, 0);
    for (size_t i = items.len; i-- > 0;) list = DATUM_BLOCK_OF(r, 0, items.at[i], list);
    return list;
}

bool datum_is_string(DatumReader *r, const Datum *d, const char *string) {
    Str bytes = datum_bytes(r, d);
    return bytes.len == strlen(string) && memcmp(bytes.at, string, bytes.len) == 0;
}
