#include "toolchain/cache_folder.h"

#include "compile/file.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_ENTRIES = 256, MAX_TOTAL_BYTES = 256 << 20 };

bool cache_is_on(void) {
    const char *setting = getenv("FECHO_CACHE");
    return !setting || strcmp(setting, "off") != 0;
}

const char *cache_folder(Arena *a, const char *name) {
    const char *base = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
    if (base && base[0] == '/') return file_join(a, file_join(a, base, "fecho"), name);
    errno = ENOENT;
    return home && home[0] == '/' ? file_join(a, file_join(a, home, ".cache/fecho"), name) : NULL;
}

bool cache_is_own_file(int fd) {
    struct stat status;
    return fstat(fd, &status) == 0 && S_ISREG(status.st_mode) && status.st_uid == geteuid() &&
           !(status.st_mode & S_IWOTH);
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

void cache_evict(Arena *a, const char *path) {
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

const char *cache_make_folder(Arena *a, const char *name) {
    const char *folder = cache_folder(a, name);
    return folder && make_folders(arena_printf(a, "%s", folder)) ? folder : NULL;
}

void cache_add_file_identity(Text *key, const char *path) {
    struct stat status = {0};
    if (path) stat(path, &status);
    text_printf(key, "%ju %jd %jd.%ld\n", (uintmax_t)status.st_ino, (intmax_t)status.st_size,
                (intmax_t)status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
}

void cache_add_tree_identity(Text *key, const char *folder) {
    StringVec names = {0};
    file_list_folder(key->arena, folder, &names);
    for (size_t i = 0; i < names.len; i++) {
        const char *path = file_join(key->arena, folder, names.at[i]);
        if (*file_extension(path))
            cache_add_file_identity(key, path);
        else
            cache_add_tree_identity(key, path);
    }
}
