#include "cli/cache.h"

#include "compile/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_ENTRIES = 256, MAX_TOTAL_BYTES = 256 << 20 };

// An entry ends with this. Before it comes the record, which is a series of fields:
//   command  messages  {path  state  contents}
typedef struct {
    uint64_t record_offset, checksum;
} Trailer;

// The state of a dependency.
static const char absent[] = "absent", present[] = "present", was_read[] = "read";

static Str str_of(const char *string) { return (Str){string, strlen(string)}; }

static bool str_eq(Str a, Str b) { return a.len == b.len && memcmp(a.at, b.at, a.len) == 0; }

// A field is its length, its bytes and a NUL.
static void add_field(Text *record, Str field) {
    uint64_t len = field.len;
    text_add(record, (const char *)&len, sizeof len);
    if (field.len > 0) text_add(record, field.at, field.len);
    text_putc(record, '\0');
}

static bool take_field(Str *record, Str *field) {
    uint64_t len;
    if (record->len <= sizeof len) return false;
    memcpy(&len, record->at, sizeof len);
    if (len >= record->len - sizeof len || record->at[sizeof len + len] != '\0') return false;
    *field = (Str){record->at + sizeof len, len};
    size_t taken = sizeof len + len + 1;
    *record = (Str){record->at + taken, record->len - taken};
    return true;
}

// What the compiler cannot account for, such as the headers of a C file, is never cached; nor is a
// run that is meant to watch the compiler work.
static bool is_cacheable(const Invocation *in) {
    const Request *request = &in->line.request;
    const char *setting = getenv("FECHO_CACHE");
    return !(setting && strcmp(setting, "off") == 0) && !request->links_c_code &&
           !request->reports && !request->verifies && !request->times_passes;
}

// NULL if the user has no cache.
static char *cache_folder(Arena *a) {
    const char *base = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
    if (base && base[0] == '/') return file_join(a, base, "fecho/run");
    return home && home[0] == '/' ? file_join(a, home, ".cache/fecho/run") : NULL;
}

static void add_file_identity(Text *command, const char *path) {
    struct stat status = {0};
    if (path) stat(path, &status);
    text_printf(command, "%ju %jd %jd.%ld\n", (uintmax_t)status.st_ino, (intmax_t)status.st_size,
                (intmax_t)status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
}

// All that decides the result, apart from the sources.
static Str describe_command(const Invocation *in) {
    static const char *const variables[] = {"FECHO_CC", "CC", "CFLAGS"};
    Text command = {.arena = in->arena};
    char folder[PATH_MAX];
    add_field(&command, str_of(getcwd(folder, sizeof folder) ? folder : ""));
    add_file_identity(&command, in->executable);
    add_file_identity(&command, file_join(in->arena, in->line.request.home, "libfecho.a"));
    text_putc(&command, in->line.request.style == DIAG_COLOUR ? 'c' : 'p');
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *value = getenv(variables[i]);
        add_field(&command, str_of(value ? value : ""));
    }
    StringVec words = in->line.words;
    for (size_t i = 0; i < words.len; i++) add_field(&command, str_of(words.at[i]));
    return (Str){command.at, command.len};
}

static const char *entry_path(Arena *a, const char *folder, Str command) {
    return arena_printf(a, "%s/%016jx", folder, (uintmax_t)map_hash_bytes(command.at, command.len));
}

// Reading a pipe in order to compare it would take the text from the compiler.
static bool is_regular(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

static bool is_unchanged(Arena *a, const char *path, const char *state, Str contents) {
    if (strcmp(state, was_read) != 0) return file_exists(path) == (strcmp(state, present) == 0);
    Str now;
    return is_regular(path) && file_read(a, path, &now) && str_eq(now, contents);
}

// Gives the warnings that the compilation printed.
static bool is_valid_entry(Arena *a, Str entry, Str command, Str *messages) {
    Trailer trailer;
    if (entry.len < sizeof trailer) return false;
    size_t len = entry.len - sizeof trailer;
    memcpy(&trailer, entry.at + len, sizeof trailer);
    if (trailer.record_offset > len || trailer.checksum != map_hash_bytes(entry.at, len))
        return false;
    Str record = {entry.at + trailer.record_offset, len - trailer.record_offset}, recorded;
    if (!take_field(&record, &recorded) || !str_eq(recorded, command)) return false;
    if (!take_field(&record, messages)) return false;
    while (record.len > 0) {
        Str path, state, contents;
        bool is_whole = take_field(&record, &path) && take_field(&record, &state) &&
                        take_field(&record, &contents);
        if (!is_whole || !is_unchanged(a, path.at, state.at, contents)) return false;
    }
    return true;
}

// Nobody else may have had a hand in it.
static bool is_own_file(int fd) {
    struct stat status;
    return fstat(fd, &status) == 0 && S_ISREG(status.st_mode) && status.st_uid == geteuid() &&
           !(status.st_mode & S_IWOTH);
}

void cache_exec(const Invocation *in, StringVec argv, bool repeats_warnings) {
    const char *folder = is_cacheable(in) ? cache_folder(in->arena) : NULL;
    if (!folder) return;
    Str command = describe_command(in), entry, messages;
    const char *path = entry_path(in->arena, folder, command);
    int fd = access(path, X_OK) == 0 ? open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK) : -1;
    if (fd < 0) return;
    if (is_own_file(fd) && file_read_descriptor(in->arena, fd, &entry) &&
        is_valid_entry(in->arena, entry, command, &messages)) {
        futimens(fd, NULL); // The entry that was used least recently is the first to go.
        if (repeats_warnings) fwrite(messages.at, 1, messages.len, stderr);
        workspace_exec_descriptor(in->workspace, fd, argv);
    }
    close(fd);
}

typedef struct {
    const char *path;
    struct timespec used;
    off_t size;
} EntryFile;

static int most_recent_first(const void *a, const void *b) {
    struct timespec first = ((const EntryFile *)a)->used, second = ((const EntryFile *)b)->used;
    if (first.tv_sec != second.tv_sec) return first.tv_sec > second.tv_sec ? -1 : 1;
    return (first.tv_nsec < second.tv_nsec) - (first.tv_nsec > second.tv_nsec);
}

static void evict(Arena *a, const char *path) {
    DIR *folder = opendir(path);
    if (!folder) return;
    VEC(EntryFile) files = {0};
    for (struct dirent *entry; (entry = readdir(folder));) {
        const char *name = file_join(a, path, entry->d_name);
        struct stat status;
        if (lstat(name, &status) == 0 && S_ISREG(status.st_mode))
            VEC_PUSH(a, &files, ((EntryFile){name, status.st_mtim, status.st_size}));
    }
    closedir(folder);
    if (files.len > 0) qsort(files.at, files.len, sizeof *files.at, most_recent_first);
    off_t total = 0;
    for (size_t i = 1; i < files.len; i++) {
        total += files.at[i].size;
        if (i >= MAX_ENTRIES || total > MAX_TOTAL_BYTES) unlink(files.at[i].path);
    }
}

static bool make_folders(char *path) {
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
    return mkdir(path, S_IRWXU) == 0 || errno == EEXIST;
}

static bool add_dependency(Text *entry, Dependency dependency) {
    add_field(entry, str_of(dependency.path));
    add_field(entry, str_of(dependency.bytes.at ? was_read : dependency.exists ? present : absent));
    add_field(entry, dependency.bytes);
    return !dependency.bytes.at || is_regular(dependency.path);
}

void cache_store(const Invocation *in, const CompileResult *result, const char *path) {
    char *folder = is_cacheable(in) ? cache_folder(in->arena) : NULL;
    Str executable;
    if (!folder || !make_folders(folder) || !file_read(in->arena, path, &executable)) return;
    Str command = describe_command(in);
    Text entry = {.arena = in->arena};
    text_add(&entry, executable.at, executable.len);
    add_field(&entry, command);
    add_field(&entry, result->messages);
    for (size_t i = 0; i < result->dependencies.len; i++)
        if (!add_dependency(&entry, result->dependencies.at[i])) return;
    Trailer trailer = {executable.len, map_hash_bytes(entry.at, entry.len)};
    text_add(&entry, (const char *)&trailer, sizeof trailer);
    if (file_write(entry_path(in->arena, folder, command), (Str){entry.at, entry.len}, true))
        evict(in->arena, folder);
}
