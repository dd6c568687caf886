#include "exec/leftovers.h"

#include "compile/file.h"
#include "toolchain/elf.h"

#include <string.h>
#include <sys/stat.h>

// The current folder may be anything, so the search is short.
enum { MOST_ENTRIES = 20000, MOST_EXECUTABLES = 50 };

static bool holds(Str table, const char *name) {
    for (size_t at = 0, len; at < table.len; at += len + 1) {
        len = strnlen(table.at + at, table.len - at);
        if (len == strlen(name) && memcmp(table.at + at, name, len) == 0) return true;
    }
    return false;
}

// ocamlopt exports this symbol, so `strip` leaves it.
static bool is_from_ocamlopt(const char *path) {
    Arena scratch = {0};
    Str file;
    StrVec tables = {0};
    bool is_found = file_read(&scratch, path, &file) &&
                    elf_find_sections(&scratch, file, ".dynstr", &tables) && tables.len > 0 &&
                    holds(tables.at[0], "caml_program");
    arena_free(&scratch);
    return is_found;
}

// The tools that keep a _build notice the change of compiler by themselves.
static bool is_searched(const char *name) { return name[0] != '.' && name[0] != '_'; }

const char *leftover_executable(Arena *a, const LinkOptions *options) {
    StringVec pending = {0};
    VEC_PUSH(a, &pending, "");
    size_t executables = 0;
    for (size_t n = 0; n < pending.len && n < MOST_ENTRIES && executables < MOST_EXECUTABLES; n++) {
        const char *path = pending.at[n];
        struct stat status;
        if (lstat(*path ? path : ".", &status) != 0) continue;
        if (S_ISREG(status.st_mode) && status.st_mode & S_IXUSR &&
            link_options_select(options, path)) {
            executables++;
            if (is_from_ocamlopt(path)) return path;
        }
        StringVec names = {0};
        if (S_ISDIR(status.st_mode) && pending.len < MOST_ENTRIES)
            file_list_folder(a, path, &names);
        for (size_t i = 0; i < names.len; i++)
            if (is_searched(names.at[i])) VEC_PUSH(a, &pending, file_join(a, path, names.at[i]));
    }
    return NULL;
}
