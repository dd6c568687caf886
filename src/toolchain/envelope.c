#include "toolchain/envelope.h"

#include "base/map.h"

#include <string.h>

// Raise it whenever the fields of any kind change, or come to mean something else.
enum { VERSION = 1 };

static const char mark[] = "fecho:";
enum { NUMBER_BYTES = 8, MARK_BYTES = sizeof mark - 1 };
enum { HEAD_BYTES = MARK_BYTES + 2 + NUMBER_BYTES, TAIL_BYTES = 2 * NUMBER_BYTES };

static uint64_t number_at(const char *bytes) {
    uint64_t number = 0;
    for (size_t i = NUMBER_BYTES; i-- > 0;) number = number << 8 | (unsigned char)bytes[i];
    return number;
}

void fields_add_number(Text *fields, uint64_t number) {
    for (size_t i = 0; i < NUMBER_BYTES; i++) text_putc(fields, (char)(number >> 8 * i));
}

void fields_add(Text *fields, Str field) {
    fields_add_number(fields, field.len);
    if (field.len > 0) text_add(fields, field.at, field.len);
    text_putc(fields, '\0');
}

void fields_add_string(Text *fields, const char *string) {
    fields_add(fields, (Str){string, string ? strlen(string) : 0});
}

void fields_add_strings(Text *fields, StringVec strings) {
    fields_add_number(fields, strings.len);
    for (size_t i = 0; i < strings.len; i++) fields_add_string(fields, strings.at[i]);
}

uint64_t fields_take_number(FieldReader *r) {
    r->has_failed |= r->rest.len < NUMBER_BYTES;
    if (r->has_failed) return 0;
    uint64_t number = number_at(r->rest.at);
    r->rest = (Str){r->rest.at + NUMBER_BYTES, r->rest.len - NUMBER_BYTES};
    return number;
}

Str fields_take(FieldReader *r) {
    uint64_t len = fields_take_number(r);
    r->has_failed |= len >= r->rest.len || r->rest.at[len] != '\0';
    if (r->has_failed) return (Str){"", 0};
    Str field = {r->rest.at, (size_t)len};
    r->rest = (Str){field.at + field.len + 1, r->rest.len - field.len - 1};
    return field;
}

const char *fields_take_string(FieldReader *r) {
    Str field = fields_take(r);
    return field.len > 0 ? field.at : NULL;
}

StringVec fields_take_strings(FieldReader *r) {
    StringVec strings = {0};
    for (uint64_t count = fields_take_number(r); count > 0 && !r->has_failed; count--)
        VEC_PUSH(r->arena, &strings, fields_take(r).at);
    return strings;
}

Str envelope_seal(Arena *a, EnvelopeKind kind, const Text *fields) {
    Text out = {.arena = a};
    text_printf(&out, "%s%c%c", mark, (char)kind, (char)VERSION);
    fields_add_number(&out, fields->len);
    text_add(&out, fields->at, fields->len);
    fields_add_number(&out, map_hash_bytes(fields->at, fields->len));
    fields_add_number(&out, fields->len);
    return (Str){out.at, out.len};
}

const char *envelope_open(Str *input, EnvelopeKind kind, Str *fields) {
    static const char damaged[] = "it is damaged";
    if (input->len < HEAD_BYTES + TAIL_BYTES || memcmp(input->at, mark, MARK_BYTES) != 0)
        return damaged;
    if (input->at[MARK_BYTES + 1] != VERSION) return "it was written by another version of fecho";
    uint64_t len = number_at(input->at + HEAD_BYTES - NUMBER_BYTES);
    if (input->at[MARK_BYTES] != (char)kind || len > input->len - HEAD_BYTES - TAIL_BYTES)
        return damaged;
    *fields = (Str){input->at + HEAD_BYTES, (size_t)len};
    const char *tail = fields->at + len;
    if (number_at(tail) != map_hash_bytes(fields->at, fields->len)) return damaged;
    *input = (Str){tail + TAIL_BYTES, input->len - HEAD_BYTES - fields->len - TAIL_BYTES};
    return NULL;
}

Str envelope_at_end(Str file) {
    if (file.len < HEAD_BYTES + TAIL_BYTES) return (Str){0};
    uint64_t len = number_at(file.at + file.len - NUMBER_BYTES);
    if (len > file.len - HEAD_BYTES - TAIL_BYTES) return (Str){0};
    size_t whole = HEAD_BYTES + (size_t)len + TAIL_BYTES;
    const char *start = file.at + file.len - whole;
    return memcmp(start, mark, MARK_BYTES) == 0 ? (Str){start, whole} : (Str){0};
}
