#include "exec/include_path.h"

#include "base/symbol.h"
#include "compile/file.h"

#include <string.h>

StringVec include_path_of(Arena *a, const Setup *setup, const OcamlCommand *command) {
    StringVec folders = {0};
    VEC_PUSH(a, &folders, ".");
    for (size_t i = 0; i < command->include_dirs.len; i++) {
        const char *folder = command->include_dirs.at[i];
        VEC_PUSH(a, &folders,
                 folder[0] == '+' ? file_join(a, setup->library_dir, folder + 1) : folder);
    }
    VEC_PUSH(a, &folders, setup->library_dir);
    return folders;
}

const char *include_path_find(Arena *a, StringVec folders, const char *name) {
    if (file_exists(name)) return name;
    for (size_t i = 0; i < folders.len && name[0] != '/'; i++) {
        const char *path = file_join(a, folders.at[i], name);
        if (file_exists(path)) return path;
    }
    return NULL;
}

static bool is_bundled_name(const char *name) {
    // Other people's libraries may be installed among these, so the folder alone does not tell.
    static const char *const names[] = {"bigarray",  "condition",  "dynlink", "event",     "mutex",
                                        "semaphore", "std_exit",   "stdlib",  "str",       "thread",
                                        "threads",   "threadUnix", "unix",    "unixLabels"};
    static const char *const prefixes[] = {"stdlib__", "camlinternal", "dynlink_"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcmp(name, names[i]) == 0) return true;
    for (size_t i = 0; i < COUNT_OF(prefixes); i++)
        if (strncmp(name, prefixes[i], strlen(prefixes[i])) == 0) return true;
    return false;
}

bool is_bundled_file(Arena *a, const Setup *setup, const char *path) {
    if (!is_bundled_name(file_without_extension(a, file_base_name(path)))) return false;
    const char *folder = file_folder(a, path);
    if (file_is_same(file_join(a, folder, "."), setup->library_dir)) return true;
    static const char *const parts[] = {"dynlink", "str", "threads", "unix"};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (file_is_same(file_join(a, folder, "."), file_join(a, setup->library_dir, parts[i])))
            return true;
    return false;
}

void cmi_index_add(CmiIndex *index, StringVec folders) {
    Arena *a = index->arena;
    for (size_t i = 0; i < folders.len; i++) {
        if (map_slot(a, &index->listed, sym_of(folders.at[i]).id)->number++) continue;
        StringVec names = {0};
        file_list_folder(a, folders.at[i], &names);
        for (size_t n = 0; n < names.len; n++) {
            if (strcmp(file_extension(names.at[n]), ".cmi") != 0) continue;
            MapValue *slot =
                map_slot(a, &index->by_name, sym_of(file_module_name(a, names.at[n])).id);
            if (!slot->pointer) slot->pointer = NEW(a, StringVec, 1);
            VEC_PUSH(a, (StringVec *)slot->pointer, file_join(a, folders.at[i], names.at[n]));
        }
    }
}

StringVec cmi_index_find(const CmiIndex *index, const char *module) {
    const StringVec *paths = map_get(&index->by_name, sym_of(module).id).pointer;
    return paths ? *paths : (StringVec){0};
}
