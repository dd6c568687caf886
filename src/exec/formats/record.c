#include "exec/formats/record.h"

#include "toolchain/elf.h"
#include "toolchain/envelope.h"

static void add_source(Text *fields, const RecordedSource *source) {
    fields_add_string(fields, source->path);
    fields_add(fields, source->bytes);
    fields_add_strings(fields, source->flags);
    fields_add_strings(fields, source->in_scope);
}

static RecordedSource take_source(FieldReader *r) {
    RecordedSource source = {.path = fields_take_string(r)};
    source.bytes = fields_take(r);
    source.flags = fields_take_strings(r);
    source.in_scope = fields_take_strings(r);
    return source;
}

const char *record_full_name(Arena *a, const UnitRecord *record) {
    return record->for_pack ? arena_printf(a, "%s.%s", record->for_pack, record->name)
                            : record->name;
}

void record_add_fields(Text *fields, const UnitRecord *record) {
    fields_add_string(fields, record->name);
    fields_add_string(fields, record->for_pack);
    fields_add_string(fields, record->obstacle);
    fields_add(fields, record->interface_digest);
    fields_add_number(fields, record->has_interface);
    add_source(fields, &record->interface);
    add_source(fields, &record->implementation);
    fields_add_number(fields, record->is_pack);
    fields_add_strings(fields, record->members);
    fields_add_strings(fields, record->folders);
}

static const char *take_record(Arena *a, Str *input, EnvelopeKind kind, UnitRecord *record) {
    FieldReader r = {.arena = a};
    const char *problem = envelope_open(input, kind, &r.rest);
    if (problem) return problem;
    record->name = fields_take_string(&r);
    record->for_pack = fields_take_string(&r);
    record->obstacle = fields_take_string(&r);
    record->interface_digest = fields_take(&r);
    record->has_interface = fields_take_number(&r);
    record->interface = take_source(&r);
    record->implementation = take_source(&r);
    record->is_pack = fields_take_number(&r);
    record->members = fields_take_strings(&r);
    record->folders = fields_take_strings(&r);
    return r.has_failed || !record->name ? "it is damaged" : NULL;
}

static void add_sealed(Text *out, EnvelopeKind kind, const UnitRecord *record) {
    Text fields = {.arena = out->arena};
    record_add_fields(&fields, record);
    Str sealed = envelope_seal(out->arena, kind, &fields);
    text_add(out, sealed.at, sealed.len);
}

Str records_attach(Arena *a, Str object, UnitRecordVec records) {
    Text section = {.arena = a};
    for (size_t i = 0; i < records.len; i++) add_sealed(&section, ENVELOPE_UNIT, &records.at[i]);
    return elf_add_section(a, object, RECORD_SECTION, (Str){section.at, section.len}, true);
}

const char *records_read(Arena *a, Str file, UnitRecordVec *records) {
    StrVec members = {0}, sections = {0};
    if (!elf_find_sections(a, file, RECORD_SECTION, &sections) &&
        !archive_members(a, file, &members))
        return "it is damaged";
    // An archive's tables of symbols and of names are members too.
    for (size_t i = 0; i < members.len; i++)
        elf_find_sections(a, members.at[i], RECORD_SECTION, &sections);
    // A partial link, which makes a pack, puts its members' sections end to end.
    for (size_t i = 0; i < sections.len; i++) {
        for (Str rest = sections.at[i]; rest.len > 0;) {
            UnitRecord record = {0};
            const char *problem = take_record(a, &rest, ENVELOPE_UNIT, &record);
            if (problem) return problem;
            VEC_PUSH(a, records, record);
        }
    }
    return NULL;
}

// OCaml does not read past the end of what it wrote.
Str record_attach_to_cmi(Arena *a, Str cmi, const UnitRecord *record) {
    Text out = {.arena = a};
    text_add(&out, cmi.at, cmi.len - envelope_at_end(cmi).len);
    add_sealed(&out, ENVELOPE_INTERFACE, record);
    return (Str){out.at, out.len};
}

const char *record_read_from_cmi(Arena *a, Str cmi, UnitRecord *record) {
    Str envelope = envelope_at_end(cmi);
    *record = (UnitRecord){0};
    return envelope.at ? take_record(a, &envelope, ENVELOPE_INTERFACE, record) : NULL;
}
