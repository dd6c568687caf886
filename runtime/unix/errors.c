// errors.c: the constructors of Unix.error.
#include "runtime/unix/unix.h"

// WASI lacks these. No call fails with a negative number.
#if !defined(ESHUTDOWN)
#define ESOCKTNOSUPPORT (-1)
#define EPFNOSUPPORT (-2)
#define ESHUTDOWN (-3)
#define ETOOMANYREFS (-4)
#define EHOSTDOWN (-5)
#endif

// clang-format off
#define UNIX_ERRORS(X)                                                                             \
    X(E2BIG) X(EACCES) X(EAGAIN) X(EBADF) X(EBUSY) X(ECHILD) X(EDEADLK) X(EDOM) X(EEXIST)          \
    X(EFAULT) X(EFBIG) X(EINTR) X(EINVAL) X(EIO) X(EISDIR) X(EMFILE) X(EMLINK) X(ENAMETOOLONG)     \
    X(ENFILE) X(ENODEV) X(ENOENT) X(ENOEXEC) X(ENOLCK) X(ENOMEM) X(ENOSPC) X(ENOSYS) X(ENOTDIR)    \
    X(ENOTEMPTY) X(ENOTTY) X(ENXIO) X(EPERM) X(EPIPE) X(ERANGE) X(EROFS) X(ESPIPE) X(ESRCH)        \
    X(EXDEV) X(EWOULDBLOCK) X(EINPROGRESS) X(EALREADY) X(ENOTSOCK) X(EDESTADDRREQ) X(EMSGSIZE)     \
    X(EPROTOTYPE) X(ENOPROTOOPT) X(EPROTONOSUPPORT) X(ESOCKTNOSUPPORT) X(EOPNOTSUPP)               \
    X(EPFNOSUPPORT) X(EAFNOSUPPORT) X(EADDRINUSE) X(EADDRNOTAVAIL) X(ENETDOWN) X(ENETUNREACH)      \
    X(ENETRESET) X(ECONNABORTED) X(ECONNRESET) X(ENOBUFS) X(EISCONN) X(ENOTCONN) X(ESHUTDOWN)      \
    X(ETOOMANYREFS) X(ETIMEDOUT) X(ECONNREFUSED) X(EHOSTDOWN) X(EHOSTUNREACH) X(ELOOP) X(EOVERFLOW)
#define AS_ERROR_NUMBER(error) error,
#define AS_ERROR_NAME(error) #error,
// clang-format on

static const int error_numbers[] = {UNIX_ERRORS(AS_ERROR_NUMBER)};
static const char error_names[][sizeof "EPROTONOSUPPORT"] = {UNIX_ERRORS(AS_ERROR_NAME)};

value fecho_unix_error_of_errno(int error) {
    int position = UNIX_POSITION(error == ENOTSUP ? EOPNOTSUPP : error, error_numbers, -1);
    return position < 0 ? fecho_unix_build(PART_RECORD(part_int(error))) : value_of_int(position);
}

int fecho_unix_errno_of_error(value error) {
    if (value_is_int(error)) return error_numbers[value_to_size(error)];
    return unix_int(value_fields(error)[0]);
}

value fecho_unix_error_of_status(value status) {
    return fecho_unix_error_of_errno(-unix_int(status));
}

value fecho_unix_status_of_error(value error) {
    return unix_failure(fecho_unix_errno_of_error(error));
}

value fecho_unix_error_name(value error) {
    return fecho_make_string(error_names[value_to_size(error)]);
}
