// descriptors.c: opens, reads, writes, waits for and locks file descriptors.
#include "runtime/unix/unix.h"

#include <fcntl.h>
#include <sys/select.h>
#include <unistd.h>

#if !defined(O_RSYNC)
#define O_RSYNC 0
#endif

value fecho_unix_open(value path, value flags, value permissions) {
    // O_SHARE_DELETE is for Windows, and O_KEEPEXEC is the default.
    static const int table[] = {O_RDONLY, O_WRONLY, O_RDWR, O_NONBLOCK, O_APPEND,
                                O_CREAT,  O_TRUNC,  O_EXCL, O_NOCTTY,   O_DSYNC,
                                O_SYNC,   O_RSYNC,  0,      O_CLOEXEC,  0};
    int mode = unix_flags(flags, table);
    if (!(mode & O_ACCMODE)) mode |= O_RDONLY; // Under WASI it is not zero.
    return unix_status(open(unix_name(path), mode, unix_int(permissions)));
}

value fecho_unix_read(value fd, value buffer, value start, value length) {
    return unix_status(read(unix_int(fd), unix_buffer(buffer, start), value_to_size(length)));
}

value fecho_unix_write(value fd, value buffer, value start, value length) {
    return unix_status(write(unix_int(fd), unix_buffer(buffer, start), value_to_size(length)));
}

value fecho_unix_fsync(value fd) { return unix_status(fsync(unix_int(fd))); }

value fecho_unix_ftruncate(value fd, value length) {
    return unix_status(ftruncate(unix_int(fd), (off_t)value_to_int(length)));
}

static value change_fd_flag(value fd, int get, int set, int flag, value is_wanted) {
    int flags = fcntl(unix_int(fd), get, 0);
    if (flags < 0) return unix_failure(errno);
    return unix_status(
        fcntl(unix_int(fd), set, unix_int(is_wanted) ? flags | flag : flags & ~flag));
}

value fecho_unix_set_nonblocking(value fd, value is_wanted) {
    return change_fd_flag(fd, F_GETFL, F_SETFL, O_NONBLOCK, is_wanted);
}

value fecho_unix_set_close_on_exec(value fd, value is_wanted) {
    return change_fd_flag(fd, F_GETFD, F_SETFD, FD_CLOEXEC, is_wanted);
}

enum { WATCHED_SETS = 3, LONGEST_WAIT_SECONDS = INT32_MAX };

// `watched` holds three arrays of descriptors. Those that are not ready become -1.
value fecho_unix_select(value watched, value timeout) {
    fd_set sets[WATCHED_SETS];
    int limit = 0;
    for (size_t s = 0; s < WATCHED_SETS; s++) {
        value fds = value_fields(watched)[s];
        FD_ZERO(&sets[s]);
        for (size_t i = 0; i < value_size(fds); i++) {
            int fd = unix_int(value_fields(fds)[i]);
            if (fd < 0 || fd >= FD_SETSIZE) return unix_failure(EINVAL);
            FD_SET(fd, &sets[s]);
            if (fd >= limit) limit = fd + 1;
        }
    }
    double seconds = value_double_at(timeout, 0);
    bool is_limited = seconds >= 0 && seconds < LONGEST_WAIT_SECONDS;
    struct timeval wait = {0};
    if (is_limited) {
        wait.tv_sec = (time_t)seconds;
        wait.tv_usec = (suseconds_t)((seconds - (double)wait.tv_sec) * 1e6);
    }
    int ready = select(limit, &sets[0], &sets[1], &sets[2], is_limited ? &wait : NULL);
    for (size_t s = 0; ready >= 0 && s < WATCHED_SETS; s++) {
        value fds = value_fields(watched)[s];
        for (size_t i = 0; i < value_size(fds); i++)
            if (!FD_ISSET(unix_int(value_fields(fds)[i]), &sets[s]))
                value_fields(fds)[i] = value_of_int(-1);
    }
    return unix_status(ready);
}

#if !defined(__wasi__)

value fecho_unix_dup(value fd, value least, value closes_on_exec) {
    int command = unix_int(closes_on_exec) ? F_DUPFD_CLOEXEC : F_DUPFD;
    return unix_status(fcntl(unix_int(fd), command, unix_int(least)));
}

value fecho_unix_dup2(value from, value to) {
    return unix_status(dup2(unix_int(from), unix_int(to)));
}

value fecho_unix_pipe(value unit) {
    (void)unit;
    int ends[2];
    if (pipe(ends) != 0) return unix_failure(errno);
    return fecho_unix_build(PART_RECORD(part_int(ends[0]), part_int(ends[1])));
}

// Unlike C's lockf, fcntl has locks for reading too.
value fecho_unix_lock(value fd, value command, value length) {
    static const struct {
        int operation;
        short type;
    } commands[] = {{F_SETLK, F_UNLCK}, {F_SETLKW, F_WRLCK}, {F_SETLK, F_WRLCK},
                    {F_GETLK, F_WRLCK}, {F_SETLKW, F_RDLCK}, {F_SETLK, F_RDLCK}};
    int operation = commands[value_to_size(command)].operation;
    off_t bytes = (off_t)value_to_int(length);
    struct flock region = {.l_type = commands[value_to_size(command)].type,
                           .l_whence = SEEK_CUR,
                           .l_start = bytes < 0 ? bytes : 0,
                           .l_len = bytes < 0 ? -bytes : bytes};
    int result = fcntl(unix_int(fd), operation, &region);
    bool is_held = result == 0 && operation == F_GETLK && region.l_type != F_UNLCK;
    return is_held ? unix_failure(EACCES) : unix_status(result);
}

#endif
