// paths.c: the status, names and permissions of files, and the entries of folders.
#include "runtime/unix/unix.h"

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#if defined(__APPLE__)
#define STAT_TIME(status, which) ((status).st_##which##timespec)
#else
#define STAT_TIME(status, which) ((status).st_##which##tim)
#endif

// Rounding must not carry into the whole seconds.
static Part file_time(struct timespec time) {
    double whole = (double)time.tv_sec;
    double seconds = whole + (double)time.tv_nsec / 1e9;
    return part_float(seconds == whole + 1 ? nextafter(seconds, whole) : seconds);
}

static value stats_of(int result, const struct stat *s) {
    static const int kinds[] = {S_IFREG, S_IFDIR, S_IFCHR, S_IFBLK, S_IFLNK, S_IFIFO, S_IFSOCK};
    if (result != 0) return unix_failure(errno);
    return fecho_unix_build(PART_RECORD(
        part_int((int64_t)s->st_dev), part_int((int64_t)s->st_ino),
        part_int(UNIX_POSITION((int)(s->st_mode & S_IFMT), kinds, 0)), part_int(s->st_mode & 07777),
        part_int((int64_t)s->st_nlink), part_int(s->st_uid), part_int(s->st_gid),
        part_int((int64_t)s->st_rdev), part_int(s->st_size), file_time(STAT_TIME(*s, a)),
        file_time(STAT_TIME(*s, m)), file_time(STAT_TIME(*s, c))));
}

value fecho_unix_stat(value path) {
    struct stat status;
    return stats_of(stat(unix_name(path), &status), &status);
}

value fecho_unix_lstat(value path) {
    struct stat status;
    return stats_of(lstat(unix_name(path), &status), &status);
}

value fecho_unix_fstat(value fd) {
    struct stat status;
    return stats_of(fstat(unix_int(fd), &status), &status);
}

value fecho_unix_truncate(value path, value length) {
    return unix_status(truncate(unix_name(path), (off_t)value_to_int(length)));
}

value fecho_unix_access(value path, value permissions) {
    static const int table[] = {R_OK, W_OK, X_OK, F_OK};
    return unix_status(access(unix_name(path), unix_flags(permissions, table)));
}

value fecho_unix_link(value from, value to, value follows) {
    if (value_is_int(follows)) return unix_status(link(unix_name(from), unix_name(to)));
    int flags = unix_int(value_fields(follows)[0]) ? AT_SYMLINK_FOLLOW : 0;
    return unix_status(linkat(AT_FDCWD, unix_name(from), AT_FDCWD, unix_name(to), flags));
}

value fecho_unix_symlink(value contents, value path) {
    return unix_status(symlink(unix_name(contents), unix_name(path)));
}

value fecho_unix_readlink(value path) {
    char contents[PATH_MAX];
    ssize_t length = readlink(unix_name(path), contents, sizeof contents);
    if (length < 0) return unix_failure(errno);
    return fecho_make_bytes(contents, (size_t)length, KEEP_NOTHING);
}

static struct timespec timespec_of_box(value seconds) {
    double whole = floor(value_double_at(seconds, 0));
    long microseconds = (long)((value_double_at(seconds, 0) - whole) * 1e6);
    return (struct timespec){.tv_sec = (time_t)whole, .tv_nsec = 1000 * microseconds};
}

value fecho_unix_utimes(value path, value accessed, value modified) {
    struct timespec times[] = {timespec_of_box(accessed), timespec_of_box(modified)};
    bool is_now = value_double_at(accessed, 0) == 0 && value_double_at(modified, 0) == 0;
    return unix_status(utimensat(AT_FDCWD, unix_name(path), is_now ? NULL : times, 0));
}

// A handle is an abstract block that holds the folder, or NULL once it is closed.

static DIR *folder_of(value handle) { return (DIR *)(uintptr_t)value_fields(handle)[0]; }

value fecho_unix_opendir(value path) {
    DIR *folder = opendir(unix_name(path));
    if (!folder) return unix_failure(errno);
    value handle = or_out_of_memory(heap_allocate(1, TAG_ABSTRACT, KEEP_NOTHING));
    value_fields(handle)[0] = value_of_address(folder);
    return handle;
}

// No entry has the empty name, which stands for the end.
value fecho_unix_readdir(value handle) {
    if (!folder_of(handle)) return unix_failure(EBADF);
    const struct dirent *entry = readdir(folder_of(handle));
    return fecho_make_string(entry ? entry->d_name : "");
}

value fecho_unix_rewinddir(value handle) {
    if (!folder_of(handle)) return unix_failure(EBADF);
    rewinddir(folder_of(handle));
    return VALUE_UNIT;
}

value fecho_unix_closedir(value handle) {
    if (!folder_of(handle)) return unix_failure(EBADF);
    closedir(folder_of(handle));
    value_fields(handle)[0] = value_of_address(NULL);
    return VALUE_UNIT;
}

#if !defined(__wasi__)

value fecho_unix_realpath(value path) {
    char *resolved = realpath(unix_name(path), NULL);
    value result = unix_text(resolved);
    free(resolved);
    return result;
}

value fecho_unix_chmod(value path, value permissions) {
    return unix_status(chmod(unix_name(path), (mode_t)unix_int(permissions)));
}

value fecho_unix_fchmod(value fd, value permissions) {
    return unix_status(fchmod(unix_int(fd), (mode_t)unix_int(permissions)));
}

value fecho_unix_chown(value path, value user, value group) {
    return unix_status(chown(unix_name(path), (uid_t)unix_int(user), (gid_t)unix_int(group)));
}

value fecho_unix_fchown(value fd, value user, value group) {
    return unix_status(fchown(unix_int(fd), (uid_t)unix_int(user), (gid_t)unix_int(group)));
}

value fecho_unix_umask(value mask) { return value_of_int(umask((mode_t)unix_int(mask))); }
value fecho_unix_chroot(value path) { return unix_status(chroot(unix_name(path))); }

value fecho_unix_mkfifo(value path, value permissions) {
    return unix_status(mkfifo(unix_name(path), (mode_t)unix_int(permissions)));
}

#endif
