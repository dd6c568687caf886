#include "cli/invocation.h"

#include "compile/file.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *resolve(Arena *a, const char *path) {
    char *resolved = realpath(path, NULL);
    const char *copy = resolved ? arena_string(a, resolved, strlen(resolved)) : NULL;
    free(resolved);
    return copy;
}

// Where there is no /proc, repeats the search by which the shell found the compiler.
static const char *find_executable(Arena *a, const char *argv0) {
    const char *found = resolve(a, "/proc/self/exe");
    if (found) return found;
    if (strchr(argv0, '/')) return resolve(a, argv0);
    for (const char *rest = getenv("PATH"); rest && *rest;) {
        size_t len = strcspn(rest, ":");
        const char *candidate = file_join(a, arena_string(a, rest, len), argv0);
        if (access(candidate, X_OK) == 0) return resolve(a, candidate);
        rest += len + (rest[len] == ':');
    }
    return NULL;
}

bool invocation_find_home(Invocation *in, const char *argv0) {
    Arena *a = in->arena;
    in->executable = find_executable(a, argv0);
    const char *folder = in->executable ? file_folder(a, in->executable) : "";
    const char *expected = file_join(a, folder, "../lib/fecho");
    const char *home = in->line.request.home = resolve(a, expected);
    if (home && file_exists(file_join(a, home, "stdlib/stdlib.ml"))) return true;
    diag_error(in->diag, (Span){0}, "Cannot find the standard library in %s", expected);
    diag_hint(in->diag, "bin/fecho and lib/fecho belong together: use `make install` or a link.");
    return false;
}
