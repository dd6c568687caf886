#include "compile/file.h"

#include "base/text.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *file_base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *file_extension(const char *path) {
    const char *name = file_base_name(path), *dot = strrchr(name, '.');
    return dot ? dot : name + strlen(name);
}

char *file_without_extension(Arena *a, const char *path) {
    return arena_string(a, path, (size_t)(file_extension(path) - path));
}

char *file_folder(Arena *a, const char *path) {
    return arena_string(a, path, (size_t)(file_base_name(path) - path));
}

char *file_join(Arena *a, const char *folder, const char *name) {
    size_t len = strlen(folder);
    return arena_printf(a, "%s%s%s", folder, len > 0 && folder[len - 1] != '/' ? "/" : "", name);
}

char *file_module_name(Arena *a, const char *path) {
    const char *base = file_base_name(path);
    char *name = arena_string(a, base, strcspn(base, "."));
    name[0] = (char)toupper((unsigned char)name[0]);
    return name;
}

const char *file_resolve(Arena *a, const char *path) {
    char *resolved = realpath(path, NULL);
    const char *copy = resolved ? arena_string(a, resolved, strlen(resolved)) : NULL;
    free(resolved);
    return copy;
}

bool file_is_regular(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool file_exists(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

bool file_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool file_is_same(const char *path, const char *other) {
    struct stat first, second;
    return stat(path, &first) == 0 && stat(other, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

static int compare_strings(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

bool file_list_folder(Arena *a, const char *path, StringVec *names) {
    DIR *folder = opendir(*path ? path : ".");
    if (!folder) return false;
    for (struct dirent *entry; (entry = readdir(folder));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            VEC_PUSH(a, names, arena_string(a, entry->d_name, strlen(entry->d_name)));
    closedir(folder);
    if (names->len > 0) qsort(names->at, names->len, sizeof *names->at, compare_strings);
    return true;
}

void file_remove_folder(const char *path) {
    DIR *folder = opendir(path);
    if (!folder) return;
    for (struct dirent *entry; (entry = readdir(folder));)
        unlinkat(dirfd(folder), entry->d_name, 0);
    closedir(folder);
    rmdir(path);
}

// Closes `fd`, keeping the errno of an earlier failure.
static bool finish(int fd, bool ok) {
    int error = errno;
    bool is_closed = close(fd) == 0;
    if (!ok) errno = error;
    return ok && is_closed;
}

bool file_read_descriptor(Arena *a, int fd, Str *bytes) {
    Text text = {.arena = a};
    struct stat status;
    if (fstat(fd, &status) == 0 && status.st_size > 0 && status.st_size < FILE_MAX_BYTES) {
        text.cap = (size_t)status.st_size + 1;
        text.at = NEW(a, char, text.cap);
    }
    for (;;) {
        char block[1 << 16];
        ssize_t count = read(fd, block, sizeof block);
        if (count < 0 && errno == EINTR) continue;
        if (count < 0) return false;
        if (count == 0) break;
        if (text.len + (size_t)count >= FILE_MAX_BYTES) {
            errno = EFBIG;
            return false;
        }
        text_add(&text, block, (size_t)count);
    }
    *bytes = (Str){text_string(&text), text.len};
    return true;
}

bool file_read(Arena *a, const char *path, Str *bytes) {
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    return fd >= 0 && finish(fd, file_read_descriptor(a, fd, bytes));
}

static bool write_all(int fd, Str bytes) {
    for (size_t done = 0; done < bytes.len;) {
        ssize_t count = write(fd, bytes.at + done, bytes.len - done);
        if (count < 0 && errno != EINTR) return false;
        if (count > 0) done += (size_t)count;
    }
    return true;
}

bool file_append(const char *path, Str bytes) {
    int fd = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    return fd >= 0 && finish(fd, write_all(fd, bytes));
}

static bool write_and_rename(char *pattern, const char *path, Str bytes, mode_t mode) {
    int fd = mkstemp(pattern);
    if (fd < 0) return false;
    mode_t mask = umask(0);
    umask(mask);
    bool is_written = finish(fd, write_all(fd, bytes) && fchmod(fd, mode & ~mask) == 0);
    if (is_written && rename(pattern, path) == 0) return true;
    int error = errno;
    unlink(pattern);
    errno = error;
    return false;
}

bool file_write(const char *path, Str bytes, bool is_executable) {
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        int fd = open(path, O_WRONLY | O_CLOEXEC);
        return fd >= 0 && finish(fd, write_all(fd, bytes));
    }
    // A symbolic link stays one: what it names is replaced.
    char *resolved = realpath(path, NULL);
    if (resolved) path = resolved;
    Arena scratch = {0};
    char *pattern = file_join(&scratch, file_folder(&scratch, path), ".fecho-XXXXXX");
    sigset_t all, previous;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &previous);
    bool ok = write_and_rename(pattern, path, bytes, is_executable ? 0777 : 0666);
    int error = errno;
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
    arena_free(&scratch);
    free(resolved);
    errno = error;
    return ok;
}
