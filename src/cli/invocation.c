#include "cli/invocation.h"

#include "cli/progress.h"
#include "compile/file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Where there is no /proc, repeats the search by which the shell found the compiler.
static const char *find_executable(Arena *a, const char *argv0) {
    const char *found = file_resolve(a, "/proc/self/exe");
    if (found) return found;
    if (strchr(argv0, '/')) return file_resolve(a, argv0);
    found = workspace_find_program(a, workspace_search_path(a), argv0);
    return found ? file_resolve(a, found) : NULL;
}

bool invocation_find_home(Invocation *in, const char *argv0) {
    Arena *a = in->arena;
    in->executable = find_executable(a, argv0);
    const char *folder = in->executable ? file_folder(a, in->executable) : "";
    const char *expected = file_join(a, folder, "../lib/fecho");
    const char *home = in->line.request.home = file_resolve(a, expected);
    if (home && file_exists(file_join(a, home, "stdlib/stdlib.ml"))) return true;
    diag_error(in->diag, (Span){0}, "Cannot find the standard library in %s", expected);
    diag_hint(in->diag, "bin/fecho and lib/fecho belong together: use `make install` or a link.");
    return false;
}

int invocation_print(Invocation *in, Str text) {
    progress_hide();
    if (fwrite(text.at, 1, text.len, stdout) == text.len && fflush(stdout) == 0)
        return EXIT_SUCCESS;
    diag_error(in->diag, (Span){0}, "Cannot write the output: %s", strerror(errno));
    return EXIT_ERROR;
}
