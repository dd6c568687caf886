#include "cli/cache.h"

#include "compile/file.h"
#include "toolchain/cache_folder.h"
#include "toolchain/envelope.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// An entry ends with this. Before it comes the record, which is a series of fields:
//   command  messages  {path  state  contents}
typedef struct {
    uint64_t record_offset, checksum;
} Trailer;

// The state of a dependency.
static const char absent[] = "absent", present[] = "present", was_read[] = "read";

// What the compiler cannot account for, such as the headers of a C file, is never cached; nor is a
// run that is meant to watch the compiler work.
static bool is_cacheable(const Invocation *in) {
    const Request *request = &in->line.request;
    return cache_is_on() && !request->links_c_code && !request->reports && !request->verifies &&
           !request->times_passes;
}

// All that decides the result, apart from the sources.
static Str describe_command(const Invocation *in) {
    static const char *const variables[] = {"FECHO_CC", "CC", "CFLAGS"};
    Text command = {.arena = in->arena};
    char folder[PATH_MAX];
    fields_add_string(&command, getcwd(folder, sizeof folder) ? folder : "");
    cache_add_file_identity(&command, in->executable);
    cache_add_file_identity(&command, file_join(in->arena, in->line.request.home, "libfecho.a"));
    text_putc(&command, in->line.request.style == DIAG_COLOUR ? 'c' : 'p');
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *value = getenv(variables[i]);
        fields_add_string(&command, value ? value : "");
    }
    StringVec words = in->line.words;
    for (size_t i = 0; i < words.len; i++) fields_add_string(&command, words.at[i]);
    return (Str){command.at, command.len};
}

static const char *entry_path(Arena *a, const char *folder, Str command) {
    return arena_printf(a, "%s/%016jx", folder, (uintmax_t)map_hash_bytes(command.at, command.len));
}

// Reading a pipe in order to compare it would take the text from the compiler.
static bool is_unchanged(Arena *a, const char *path, const char *state, Str contents) {
    if (strcmp(state, was_read) != 0) return file_exists(path) == (strcmp(state, present) == 0);
    Str now;
    return file_is_regular(path) && file_read(a, path, &now) && str_eq(now, contents);
}

// Gives the warnings that the compilation printed.
static bool is_valid_entry(Arena *a, Str entry, Str command, Str *messages) {
    Trailer trailer;
    if (entry.len < sizeof trailer) return false;
    size_t len = entry.len - sizeof trailer;
    memcpy(&trailer, entry.at + len, sizeof trailer);
    if (trailer.record_offset > len || trailer.checksum != map_hash_bytes(entry.at, len))
        return false;
    FieldReader record = {
        a, {entry.at + trailer.record_offset, len - trailer.record_offset}, false};
    if (!str_eq(fields_take(&record), command)) return false;
    *messages = fields_take(&record);
    while (record.rest.len > 0 && !record.has_failed) {
        Str path = fields_take(&record);
        Str state = fields_take(&record);
        if (!is_unchanged(a, path.at, state.at, fields_take(&record))) return false;
    }
    return !record.has_failed;
}

void cache_exec(const Invocation *in, StringVec argv, bool repeats_warnings) {
    const char *folder = is_cacheable(in) ? cache_folder(in->arena, "run") : NULL;
    if (!folder) return;
    Str command = describe_command(in), entry, messages;
    const char *path = entry_path(in->arena, folder, command);
    int fd = access(path, X_OK) == 0 ? open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK) : -1;
    if (fd < 0) return;
    if (cache_is_own_file(fd) && file_read_descriptor(in->arena, fd, &entry) &&
        is_valid_entry(in->arena, entry, command, &messages)) {
        futimens(fd, NULL); // The entry that was used least recently is the first to go.
        if (repeats_warnings) fwrite(messages.at, 1, messages.len, stderr);
        workspace_exec_descriptor(in->workspace, fd, argv);
    }
    close(fd);
}

static bool add_dependency(Text *entry, Dependency dependency) {
    fields_add_string(entry, dependency.path);
    fields_add_string(entry, dependency.bytes.at ? was_read : dependency.exists ? present : absent);
    fields_add(entry, dependency.bytes);
    return !dependency.bytes.at || file_is_regular(dependency.path);
}

void cache_store(const Invocation *in, const CompileResult *result, const char *path) {
    const char *folder = is_cacheable(in) ? cache_make_folder(in->arena, "run") : NULL;
    Str executable;
    if (!folder || !file_read(in->arena, path, &executable)) return;
    Str command = describe_command(in);
    Text entry = {.arena = in->arena};
    text_add(&entry, executable.at, executable.len);
    fields_add(&entry, command);
    fields_add(&entry, result->messages);
    for (size_t i = 0; i < result->dependencies.len; i++)
        if (!add_dependency(&entry, result->dependencies.at[i])) return;
    Trailer trailer = {executable.len, map_hash_bytes(entry.at, entry.len)};
    text_add(&entry, (const char *)&trailer, sizeof trailer);
    if (file_write(entry_path(in->arena, folder, command), (Str){entry.at, entry.len}, true))
        cache_evict(in->arena, folder);
}
