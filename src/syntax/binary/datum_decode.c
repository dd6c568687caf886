// datum_decode.c: from the bytes of a marshalled message to a graph of data.
#include "runtime/layout.h"
#include "runtime/marshal_codes.h"
#include "syntax/binary/datum_private.h"
#include "syntax/binary/zstd.h"

#include <string.h>

// A reader looks at each part of a sound tree a few times, and at a shared part once for each use.
enum { STEPS_PER_BYTE = 32, STEPS_AT_LEAST = 1 << 20 };
enum { MOST_UNCOMPRESSED_BYTES = 1 << 30, MOST_COMPRESSION = 1000 };

typedef struct {
    const Datum **next, **end;
} Unfilled;

typedef struct {
    DatumReader *r;
    Str rest;
    bool shares_by_number; // Otherwise by distance.
    size_t fields_due;     // Each needs at least a byte of what is left.
    DatumVec numbered;
    VEC(Unfilled) unfilled;
    const Datum *small_ints[CODE_SMALL_BLOCK - CODE_SMALL_INT];
} Decoder;

static const char *take_bytes(DatumReader *r, Str *input, uint64_t count) {
    if (count > input->len) datum_refuse_damaged(r);
    const char *bytes = input->at;
    *input = (Str){bytes + count, input->len - (size_t)count};
    return bytes;
}

static uint64_t take_unsigned(DatumReader *r, Str *input, unsigned width) {
    const char *bytes = take_bytes(r, input, width);
    uint64_t number = 0;
    for (unsigned i = 0; i < width; i++) number = number << 8 | (unsigned char)bytes[i];
    return number;
}

// Seven bits to a byte, the highest first. The eighth says that more follow.
static uint64_t take_varying(DatumReader *r, Str *input) {
    for (uint64_t number = 0;;) {
        uint64_t byte = take_unsigned(r, input, 1);
        number = number << 7 | (byte & 0x7f);
        if (byte < 0x80) return number;
    }
}

static uint64_t next_unsigned(Decoder *d, unsigned width) {
    return take_unsigned(d->r, &d->rest, width);
}

static int64_t next_signed(Decoder *d, unsigned width) {
    uint64_t sign = (uint64_t)1 << (8 * width - 1);
    return (int64_t)((next_unsigned(d, width) ^ sign) - sign);
}

static Datum *make(Decoder *d, Datum datum) {
    Datum *made = arena_copy(d->r->arena, &datum, 1, sizeof datum);
    bool is_immediate = datum.kind == DATUM_INT || (datum.kind == DATUM_BLOCK && datum.size == 0);
    if (!is_immediate) VEC_PUSH(d->r->arena, &d->numbered, made);
    return made;
}

static const Datum *make_int(Decoder *d, int64_t number) {
    return make(d, (Datum){.kind = DATUM_INT, .number = number});
}

static const Datum *next_string(Decoder *d, uint64_t size) {
    const char *bytes = take_bytes(d->r, &d->rest, size);
    return make(d, (Datum){.kind = DATUM_STRING, .size = (uint32_t)size, .bytes = bytes});
}

static const Datum *next_block(Decoder *d, uint64_t size, unsigned tag) {
    if (size > d->rest.len || d->fields_due + size > d->rest.len) datum_refuse_damaged(d->r);
    d->fields_due += size;
    const Datum **fields = NEW(d->r->arena, const Datum *, size);
    if (size > 0) VEC_PUSH(d->r->arena, &d->unfilled, ((Unfilled){fields, fields + size}));
    return make(d, (Datum){DATUM_BLOCK, (uint8_t)tag, (uint32_t)size, .fields = fields});
}

static const Datum *next_floats(Decoder *d, uint64_t count) {
    take_bytes(d->r, &d->rest, count * sizeof(double));
    return make(d, (Datum){.kind = DATUM_FLOATS});
}

static const Datum *next_shared(Decoder *d, unsigned width) {
    uint64_t number = next_unsigned(d, width);
    if (!d->shares_by_number) number = d->numbered.len - number;
    if (number >= d->numbered.len) datum_refuse_damaged(d->r);
    return d->numbered.at[number];
}

static const Datum *next_boxed_int(Decoder *d) {
    const char *name = take_bytes(d->r, &d->rest, sizeof "_i");
    bool is_narrow = memcmp(name, "_i", sizeof "_i") == 0;
    if (memcmp(name, "_n", sizeof "_n") == 0)
        is_narrow = next_unsigned(d, 1) == NATIVEINT_OF_4_BYTES;
    else if (!is_narrow && memcmp(name, "_j", sizeof "_j") != 0)
        datum_refuse_damaged(d->r);
    return make(d, (Datum){.kind = DATUM_BOXED_INT, .number = next_signed(d, is_narrow ? 4 : 8)});
}

static const Datum *next_item(Decoder *d) {
    unsigned code = (unsigned)next_unsigned(d, 1);
    if (code >= CODE_SMALL_BLOCK) return next_block(d, code >> 4 & 7, code & 15);
    if (code >= CODE_SMALL_INT) {
        const Datum **shared = &d->small_ints[code - CODE_SMALL_INT];
        return *shared ? *shared : (*shared = make_int(d, code - CODE_SMALL_INT));
    }
    if (code >= CODE_SMALL_STRING) return next_string(d, code - CODE_SMALL_STRING);
    if (code <= CODE_INT64) return make_int(d, next_signed(d, 1U << (code - CODE_INT8)));
    if (code <= CODE_SHARED32) return next_shared(d, 1U << (code - CODE_SHARED8));
    switch (code) {
    case CODE_BLOCK32:
    case CODE_BLOCK64: {
        uint64_t header = next_unsigned(d, code == CODE_BLOCK32 ? 4 : 8);
        return next_block(d, header >> HEADER_SIZE_SHIFT, header & HEADER_TAG_MASK);
    }
    case CODE_STRING8: return next_string(d, next_unsigned(d, 1));
    case CODE_STRING32: return next_string(d, next_unsigned(d, 4));
    case CODE_FLOAT_BIG:
    case CODE_FLOAT_LITTLE: return next_floats(d, 1);
    case CODE_FLOATS8_BIG:
    case CODE_FLOATS8_LITTLE: return next_floats(d, next_unsigned(d, 1));
    case CODE_FLOATS32_BIG:
    case CODE_FLOATS32_LITTLE: return next_floats(d, next_unsigned(d, 4));
    case CODE_OLD_CUSTOM:
    case CODE_FIXED_CUSTOM: return next_boxed_int(d);
    default: datum_refuse_damaged(d->r);
    }
}

typedef struct {
    Str data;
    uint64_t uncompressed_bytes; // 0 if it is not compressed.
} MessageBody;

static MessageBody take_message(DatumReader *r, Str *input) {
    enum { HEADER_LENGTH_MASK = 0x3f, NUMBER_BYTES = 4 };
    MessageBody body = {0};
    uint64_t magic = take_unsigned(r, input, NUMBER_BYTES), length = 0;
    if (magic == MARSHAL_MAGIC) {
        length = take_unsigned(r, input, NUMBER_BYTES);
        take_bytes(r, input, MARSHAL_HEADER_BYTES - 2 * NUMBER_BYTES);
    } else if (magic == MARSHAL_MAGIC_COMPRESSED) {
        uint64_t rest = (take_unsigned(r, input, 1) & HEADER_LENGTH_MASK) - NUMBER_BYTES - 1;
        Str header = {take_bytes(r, input, rest), (size_t)rest};
        length = take_varying(r, &header);
        body.uncompressed_bytes = take_varying(r, &header);
    } else {
        datum_refuse_damaged(r);
    }
    body.data = (Str){take_bytes(r, input, length), (size_t)length};
    return body;
}

static Str decompress(DatumReader *r, MessageBody body) {
    uint64_t size = body.uncompressed_bytes;
    if (size > MOST_UNCOMPRESSED_BYTES || size / MOST_COMPRESSION > body.data.len)
        datum_refuse_damaged(r);
    char *bytes = NEW(r->arena, char, size);
    const char *problem = zstd_decompress(body.data, bytes, (size_t)size);
    if (problem) datum_refuse(r, problem);
    return (Str){bytes, (size_t)size};
}

void datum_skip(DatumReader *r, Str *input) { take_message(r, input); }

const Datum *datum_take(DatumReader *r, Str *input) {
    MessageBody body = take_message(r, input);
    Decoder d = {.r = r, .shares_by_number = body.uncompressed_bytes > 0};
    d.rest = body.uncompressed_bytes > 0 ? decompress(r, body) : body.data;
    r->steps_left += STEPS_AT_LEAST + (uint64_t)STEPS_PER_BYTE * d.rest.len;
    const Datum *root = next_item(&d);
    while (d.unfilled.len > 0) {
        Unfilled *run = &VEC_LAST(&d.unfilled);
        const Datum **field = run->next++;
        if (run->next == run->end) d.unfilled.len--;
        d.fields_due--;
        *field = next_item(&d);
    }
    return root;
}
