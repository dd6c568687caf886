// elf.h: named sections of 64-bit little-endian ELF files, and the members of archives.
#ifndef TOOLCHAIN_ELF_H
#define TOOLCHAIN_ELF_H

#include "base/vec.h"

typedef VEC(Str) StrVec;

// Adds the contents of each section of that name. False if it is not a sound file of this kind.
bool elf_find_sections(Arena *a, Str file, const char *name, StrVec *contents);

// The file with one more section, which is never loaded, or {0} as above. With `is_for_linker`, a
// partial link keeps the section and a final one drops it.
Str elf_add_section(Arena *a, Str file, const char *name, Str contents, bool is_for_linker);

// Adds the members of an archive that `ar` made. False if it is not a sound one.
bool archive_members(Arena *a, Str file, StrVec *members);

#endif
