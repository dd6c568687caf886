// files.c: file descriptors and folders, on POSIX and WASI.
#include "runtime/prims/make.h"
#include "runtime/prims/primitives.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static int saved_errno; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

static value result_or_errno(int64_t result) { return value_of_int(result < 0 ? -errno : result); }
static int to_c_int(value v) { return (int)value_to_int(v); }

static value none_with_errno(void) {
    saved_errno = errno;
    return VALUE_NONE;
}

// No file has a zero byte in its name, and the empty path names none either.
static const char *c_path(value path) { return string_is_c_safe(path) ? value_bytes(path) : ""; }

value fecho_last_error(value unit) {
    (void)unit;
    return value_of_int(-saved_errno);
}

value fecho_error_text(value error) { return fecho_make_string(strerror(-to_c_int(error))); }
value fecho_error_would_block(value error) { return value_of_bool(-to_c_int(error) == EAGAIN); }

value fecho_fd_open(value path, value flags, value permissions) {
    // In the order of Stdlib.open_flag. Text and binary files are the same here.
    static const int c_flags[] = {
        O_RDONLY, O_WRONLY, O_APPEND | O_WRONLY, O_CREAT, O_TRUNC, O_EXCL, 0, 0, O_NONBLOCK,
    };
    int mode = O_CLOEXEC;
    for (size_t i = 0; i < sizeof c_flags / sizeof *c_flags; i++)
        if (value_to_size(flags) >> i & 1) mode |= c_flags[i];
    if (!(mode & O_WRONLY)) mode |= O_RDONLY; // Under WASI it is not zero.
    return result_or_errno(open(c_path(path), mode, to_c_int(permissions)));
}

value fecho_fd_close(value fd) { return result_or_errno(close(to_c_int(fd))); }

value fecho_fd_read(value fd, value bytes, value start, value length) {
    enum { READ_GAVE_WAY = -65536 };
    while (!poll_is_due()) {
        char *buffer = value_bytes(bytes) + value_to_size(start);
        ssize_t count = read(to_c_int(fd), buffer, value_to_size(length));
        if (count >= 0 || errno != EINTR) return result_or_errno(count);
    }
    return value_of_int(READ_GAVE_WAY);
}

// WASI hosts hand over pipes that do not block, though the program never asked for that.
static bool should_write_again(void) {
#if defined(__wasi__)
    if (errno == EAGAIN) return true;
#endif
    return errno == EINTR;
}

value fecho_fd_write(value fd, value bytes, value start, value length) {
    for (;;) {
        const char *buffer = value_bytes(bytes) + value_to_size(start);
        ssize_t count = write(to_c_int(fd), buffer, value_to_size(length));
        if (count >= 0 || !should_write_again()) return result_or_errno(count);
        if (poll_is_due()) return value_of_int(0);
    }
}

value fecho_fd_seek(value fd, value offset, value origin) {
    static const int origins[] = {SEEK_SET, SEEK_CUR, SEEK_END};
    off_t distance = (off_t)value_to_int(offset);
    return result_or_errno(lseek(to_c_int(fd), distance, origins[value_to_size(origin)]));
}

value fecho_fd_position(value fd) { return value_of_int(lseek(to_c_int(fd), 0, SEEK_CUR)); }
value fecho_fd_is_terminal(value fd) { return value_of_bool(isatty(to_c_int(fd))); }

value fecho_file_kind(value path) {
    struct stat status;
    if (stat(c_path(path), &status) != 0) return result_or_errno(-1);
    return value_of_int(S_ISREG(status.st_mode) ? 0 : S_ISDIR(status.st_mode) ? 1 : 2);
}

value fecho_file_remove(value path) { return result_or_errno(unlink(c_path(path))); }

value fecho_file_rename(value from, value to) {
    return result_or_errno(rename(c_path(from), c_path(to)));
}

value fecho_folder_create(value path, value permissions) {
    return result_or_errno(mkdir(c_path(path), (mode_t)value_to_int(permissions)));
}

value fecho_folder_remove(value path) { return result_or_errno(rmdir(c_path(path))); }
value fecho_folder_change(value path) { return result_or_errno(chdir(c_path(path))); }

value fecho_folder_current(value unit) {
    (void)unit;
    char path[4096];
    return getcwd(path, sizeof path) ? make_some(fecho_make_string(path)) : none_with_errno();
}

value fecho_folder_read(value path) {
    DIR *folder = opendir(c_path(path));
    if (!folder) return none_with_errno();
    char **names = NULL;
    size_t count = 0;
    size_t capacity = 0;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        const char *name = entry->d_name;
        if (!strcmp(name, ".") || !strcmp(name, "..")) continue;
        if (count == capacity) {
            capacity = 2 * capacity + 16;
            names = fecho_os_resize(names, capacity * sizeof *names);
        }
        size_t bytes = strlen(name) + 1;
        names[count++] = memcpy(fecho_os_resize(NULL, bytes), name, bytes);
    }
    closedir(folder);
    value array = fecho_make_strings(names, count);
    for (size_t i = 0; i < count; i++) free(names[i]);
    free(names);
    return make_some(array);
}
