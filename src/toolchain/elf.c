// elf.c: the layout is that of the System V ABI, chapter 4.
#include "toolchain/elf.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

// A field of a header.
typedef struct {
    size_t offset, width;
} ElfField;

static const ElfField table_offset = {40, 8}, section_count = {60, 2}, names_index = {62, 2};
static const ElfField section_name = {0, 4}, section_type = {4, 4}, section_flags = {8, 8},
                      section_offset = {24, 8}, section_size = {32, 8}, section_link = {40, 4},
                      section_alignment = {48, 8};

enum { FILE_HEADER_BYTES = 64, SECTION_HEADER_BYTES = 64, TABLE_ALIGNMENT = 8 };
enum { TYPE_PROGRAM_BITS = 1 };
#define FLAG_EXCLUDE 0x80000000U

// From this many sections on, their count and the index of their names are kept in section 0.
enum { FIRST_RESERVED_INDEX = 0xff00, INDEX_IS_ELSEWHERE = 0xffff };

static uint64_t get(const char *header, ElfField field) {
    uint64_t number = 0;
    for (size_t i = field.width; i-- > 0;)
        number = number << 8 | (unsigned char)header[field.offset + i];
    return number;
}

static void set(char *header, ElfField field, uint64_t number) {
    for (size_t i = 0; i < field.width; i++) header[field.offset + i] = (char)(number >> 8 * i);
}

typedef struct {
    const char *table;
    size_t count, names_index;
    Str names;
} Sections;

static bool contents_of(Str file, const char *header, Str *contents) {
    uint64_t offset = get(header, section_offset), size = get(header, section_size);
    if (offset > file.len || size > file.len - offset) return false;
    *contents = (Str){file.at + offset, (size_t)size};
    return true;
}

static bool read_sections(Str file, Sections *s) {
    static const char identity[] = "\177ELF\2\1";
    if (file.len < FILE_HEADER_BYTES || memcmp(file.at, identity, strlen(identity)) != 0)
        return false;
    uint64_t offset = get(file.at, table_offset);
    if (offset == 0 || offset > file.len - SECTION_HEADER_BYTES) return false;
    const char *table = file.at + offset;
    uint64_t count = get(file.at, section_count), index = get(file.at, names_index);
    if (count == 0) count = get(table, section_size);
    if (index == INDEX_IS_ELSEWHERE) index = get(table, section_link);
    if (count > (file.len - offset) / SECTION_HEADER_BYTES || index >= count) return false;
    *s = (Sections){.table = table, .count = (size_t)count, .names_index = (size_t)index};
    return contents_of(file, table + index * SECTION_HEADER_BYTES, &s->names);
}

bool elf_find_sections(Arena *a, Str file, const char *name, StrVec *contents) {
    Sections s;
    if (!read_sections(file, &s)) return false;
    size_t name_bytes = strlen(name) + 1;
    for (size_t i = 0; i < s.count; i++) {
        const char *header = s.table + i * SECTION_HEADER_BYTES;
        uint64_t at = get(header, section_name);
        if (at + name_bytes > s.names.len || memcmp(s.names.at + at, name, name_bytes) != 0)
            continue;
        Str found;
        if (!contents_of(file, header, &found)) return false;
        VEC_PUSH(a, contents, found);
    }
    return true;
}

// Nothing moves: the contents, longer names and a longer table go after all that is there.
Str elf_add_section(Arena *a, Str file, const char *name, Str contents, bool is_for_linker) {
    Sections s;
    if (!read_sections(file, &s)) return (Str){0};
    Text out = {.arena = a};
    text_add(&out, file.at, file.len);
    text_add(&out, contents.at, contents.len);
    size_t names_at = out.len;
    text_add(&out, s.names.at, s.names.len);
    text_add(&out, name, strlen(name) + 1);
    size_t names_bytes = out.len - names_at;
    while (out.len % TABLE_ALIGNMENT != 0) text_putc(&out, '\0');
    size_t table_at = out.len;
    text_add(&out, s.table, s.count * SECTION_HEADER_BYTES);

    char added[SECTION_HEADER_BYTES] = {0};
    set(added, section_name, s.names.len);
    set(added, section_type, TYPE_PROGRAM_BITS);
    set(added, section_flags, is_for_linker ? FLAG_EXCLUDE : 0);
    set(added, section_offset, file.len);
    set(added, section_size, contents.len);
    set(added, section_alignment, 1);
    text_add(&out, added, sizeof added);

    char *table = out.at + table_at, *names = table + s.names_index * SECTION_HEADER_BYTES;
    set(names, section_offset, names_at);
    set(names, section_size, names_bytes);
    set(out.at, table_offset, table_at);
    bool has_many = s.count + 1 >= FIRST_RESERVED_INDEX;
    set(out.at, section_count, has_many ? 0 : s.count + 1);
    if (has_many) set(table, section_size, s.count + 1);
    return (Str){out.at, out.len};
}

// A member is a header of text, and its bytes padded to an even length.
bool archive_members(Arena *a, Str file, StrVec *members) {
    enum { MEMBER_HEADER_BYTES = 60, SIZE_AT = 48, SIZE_DIGITS = 10 };
    static const char identity[] = "!<arch>\n";
    if (file.len < strlen(identity) || memcmp(file.at, identity, strlen(identity)) != 0)
        return false;
    for (size_t at = strlen(identity); at < file.len; at += at % 2) {
        if (file.len - at < MEMBER_HEADER_BYTES) return false;
        char digits[SIZE_DIGITS + 1] = {0};
        memcpy(digits, file.at + at + SIZE_AT, SIZE_DIGITS);
        unsigned long long size = strtoull(digits, NULL, 10);
        at += MEMBER_HEADER_BYTES;
        if (size > file.len - at) return false;
        VEC_PUSH(a, members, ((Str){file.at + at, (size_t)size}));
        at += (size_t)size;
    }
    return true;
}
