#include "exec/link_cache.h"

#include "compile/file.h"
#include "exec/formats/md5.h"
#include "toolchain/cache_folder.h"
#include "toolchain/envelope.h"
#include "toolchain/label.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

const char *link_cache_entry(Arena *a, const Setup *setup, const Request *request,
                             Str units_digest) {
    bool watches_compiler = request->reports || request->verifies || request->times_passes;
    const char *folder = cache_is_on() && !watches_compiler ? cache_make_folder(a, "link") : NULL;
    if (!folder) return NULL;
    Text key = {.arena = a};
    // The setup's identity is as old as the setup, which `fecho env` may have made long ago.
    fields_add_string(&key,
                      setup_identity(a, file_resolve(a, file_join(a, setup->folder, CAPTURE_TOOL)),
                                     request->home));
    fields_add_string(&key, label_describe(a, request, (StringVec){0}));
    fields_add(&key, units_digest);
    return file_join(a, folder, md5_in_hex(a, (Str){key.at, key.len}));
}

const char *link_cache_fetch(Workspace *w, const char *entry) {
    int fd = entry ? open(entry, O_RDONLY | O_CLOEXEC | O_NONBLOCK) : -1;
    if (fd < 0) return NULL;
    Str file, object;
    bool is_whole = cache_is_own_file(fd) && file_read_descriptor(w->arena, fd, &file) &&
                    !envelope_open(&file, ENVELOPE_OBJECT, &object);
    if (is_whole) futimens(fd, NULL); // The entry that was used least recently is the first to go.
    close(fd);
    return is_whole ? workspace_write(w, "program.o", object) : NULL;
}

void link_cache_store(Arena *a, const char *entry, const char *object) {
    Str bytes;
    if (!entry || !file_read(a, object, &bytes)) return;
    Text contents = {.arena = a};
    text_add(&contents, bytes.at, bytes.len);
    if (file_write(entry, envelope_seal(a, ENVELOPE_OBJECT, &contents), false))
        cache_evict(a, file_folder(a, entry));
}
