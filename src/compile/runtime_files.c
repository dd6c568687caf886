#include "compile/runtime_files.h"

#include "compile/file.h"

#include <errno.h>
#include <string.h>

static bool report_damage(Diag *diag, const char *path) {
    diag_error(diag, (Span){0}, "Cannot read %s: %s", path, strerror(errno));
    diag_hint(diag, "It is part of fecho, which may need to be installed again.");
    return false;
}

static bool is_source(const char *name) {
    const char *extension = file_extension(name);
    return !strcmp(extension, ".c") || !strcmp(extension, ".h") || !strcmp(extension, ".s");
}

static bool read_below(Arena *a, Diag *diag, const char *home, const char *name,
                       RuntimeFiles *files) {
    const char *path = file_join(a, home, name);
    if (is_source(name)) {
        Str text;
        if (!file_read(a, path, &text)) return report_damage(diag, path);
        VEC_PUSH(a, files, ((RuntimeFile){name, text.at}));
    } else if (!*file_extension(name)) {
        StringVec names = {0};
        if (!file_list_folder(a, path, &names)) return report_damage(diag, path);
        for (size_t i = 0; i < names.len; i++)
            if (!read_below(a, diag, home, file_join(a, name, names.at[i]), files)) return false;
    }
    return true;
}

bool runtime_files_read(Arena *a, Diag *diag, const char *home, const char *folder,
                        RuntimeFiles *files) {
    if (!read_below(a, diag, home, folder, files)) return false;
    errno = ENOENT;
    return files->len > 0 || report_damage(diag, file_join(a, home, folder));
}
