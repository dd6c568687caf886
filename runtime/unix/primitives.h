// primitives.h: the C functions behind the Unix module, which declares and describes each.
#ifndef RUNTIME_UNIX_PRIMITIVES_H
#define RUNTIME_UNIX_PRIMITIVES_H

#include "runtime/value.h"

// A program for WASI is one C file. There this turns a prototype into a function that fails.
#if defined(__wasi__)
#include <errno.h>
#pragma clang diagnostic ignored "-Wunused-parameter"
#define NOT_IN_WASI                   \
    { return value_of_int(-ENOSYS); } \
    _Static_assert(true, "takes the semicolon")
#else
#define NOT_IN_WASI
#endif

// errors.c
value fecho_unix_error_of_status(value status);
value fecho_unix_status_of_error(value error);
value fecho_unix_error_name(value error);

// descriptors.c
value fecho_unix_open(value path, value flags, value permissions);
value fecho_unix_read(value fd, value buffer, value start, value length);
value fecho_unix_write(value fd, value buffer, value start, value length);
value fecho_unix_fsync(value fd);
value fecho_unix_ftruncate(value fd, value length);
value fecho_unix_set_nonblocking(value fd, value is_wanted);
value fecho_unix_set_close_on_exec(value fd, value is_wanted);
value fecho_unix_select(value watched, value timeout);
value fecho_unix_dup(value fd, value least, value closes_on_exec) NOT_IN_WASI;
value fecho_unix_dup2(value from, value to) NOT_IN_WASI;
value fecho_unix_pipe(value unit) NOT_IN_WASI;
value fecho_unix_lock(value fd, value command, value length) NOT_IN_WASI;

// paths.c
value fecho_unix_stat(value path);
value fecho_unix_lstat(value path);
value fecho_unix_fstat(value fd);
value fecho_unix_truncate(value path, value length);
value fecho_unix_access(value path, value permissions);
value fecho_unix_link(value from, value to, value follows);
value fecho_unix_symlink(value contents, value path);
value fecho_unix_readlink(value path);
value fecho_unix_utimes(value path, value accessed, value modified);
value fecho_unix_opendir(value path);
value fecho_unix_readdir(value handle);
value fecho_unix_rewinddir(value handle);
value fecho_unix_closedir(value handle);
value fecho_unix_realpath(value path) NOT_IN_WASI;
value fecho_unix_chmod(value path, value permissions) NOT_IN_WASI;
value fecho_unix_fchmod(value fd, value permissions) NOT_IN_WASI;
value fecho_unix_chown(value path, value user, value group) NOT_IN_WASI;
value fecho_unix_fchown(value fd, value user, value group) NOT_IN_WASI;
value fecho_unix_umask(value mask) NOT_IN_WASI;
value fecho_unix_chroot(value path) NOT_IN_WASI;
value fecho_unix_mkfifo(value path, value permissions) NOT_IN_WASI;

// mapping.c
value fecho_unix_grow(value fd, value length) NOT_IN_WASI;
value fecho_unix_map(value fd, value position, value kind, value layout, value is_shared,
                     value dims) NOT_IN_WASI;

// processes.c
value fecho_unix_environment(value unit);
value fecho_unix_setenv(value name, value text);
value fecho_unix_exit_at_once(value status);
value fecho_unix_exec(value program, value arguments, value environment) NOT_IN_WASI;
value fecho_unix_spawn(value program, value arguments, value environment,
                       value sources) NOT_IN_WASI;
value fecho_unix_fork(value unit) NOT_IN_WASI;
value fecho_unix_wait(value flags, value pid) NOT_IN_WASI;
value fecho_unix_nice(value increment) NOT_IN_WASI;
value fecho_unix_setsid(value unit) NOT_IN_WASI;
value fecho_unix_identity(value which) NOT_IN_WASI;
value fecho_unix_kill(value pid, value signal) NOT_IN_WASI;
value fecho_unix_sigprocmask(value command, value members) NOT_IN_WASI;
value fecho_unix_sigpending(value members) NOT_IN_WASI;
value fecho_unix_sigsuspend(value members) NOT_IN_WASI;

// clocks.c
value fecho_unix_calendar(value seconds, value is_local);
value fecho_unix_mktime(value record);
double fecho_unix_sleep(double seconds);
value fecho_unix_times(value unit) NOT_IN_WASI;
value fecho_unix_alarm(value seconds) NOT_IN_WASI;
value fecho_unix_timer(value which, value setting) NOT_IN_WASI;

// users.c
value fecho_unix_setuid(value user) NOT_IN_WASI;
value fecho_unix_setgid(value group) NOT_IN_WASI;
value fecho_unix_getgroups(value unit) NOT_IN_WASI;
value fecho_unix_setgroups(value array) NOT_IN_WASI;
value fecho_unix_initgroups(value user, value group) NOT_IN_WASI;
value fecho_unix_getlogin(value unit) NOT_IN_WASI;
value fecho_unix_find_user(value key) NOT_IN_WASI;
value fecho_unix_find_group(value key) NOT_IN_WASI;

// address.c
value fecho_unix_parse_inet(value text);
value fecho_unix_print_inet(value inet);

// sockets.c
value fecho_unix_socket(value domain, value type, value protocol) NOT_IN_WASI;
value fecho_unix_socketpair(value domain, value type, value protocol) NOT_IN_WASI;
value fecho_unix_accept(value fd) NOT_IN_WASI;
value fecho_unix_bind(value fd, value sockaddr) NOT_IN_WASI;
value fecho_unix_connect(value fd, value sockaddr) NOT_IN_WASI;
value fecho_unix_listen(value fd, value backlog) NOT_IN_WASI;
value fecho_unix_shutdown(value fd, value command) NOT_IN_WASI;
value fecho_unix_socket_name(value fd, value is_of_peer) NOT_IN_WASI;
value fecho_unix_recv(value fd, value bytes, value start, value length, value flags) NOT_IN_WASI;
value fecho_unix_recvfrom(value fd, value bytes, value start, value length,
                          value flags) NOT_IN_WASI;
value fecho_unix_send(value fd, value bytes, value start, value length, value flags,
                      value destination) NOT_IN_WASI;
value fecho_unix_getsockopt(value fd, value which) NOT_IN_WASI;
value fecho_unix_setsockopt(value fd, value which, value first, value second) NOT_IN_WASI;
value fecho_unix_is_stream(value fd) NOT_IN_WASI;

// names.c
value fecho_unix_gethostname(value unit) NOT_IN_WASI;
value fecho_unix_gethostbyname(value name) NOT_IN_WASI;
value fecho_unix_gethostbyaddr(value inet) NOT_IN_WASI;
value fecho_unix_find_protocol(value key) NOT_IN_WASI;
value fecho_unix_find_service(value key, value protocol) NOT_IN_WASI;
value fecho_unix_getaddrinfo(value host, value service, value options) NOT_IN_WASI;
value fecho_unix_getnameinfo(value sockaddr, value options) NOT_IN_WASI;

// terminals.c
value fecho_unix_tcgetattr(value fd) NOT_IN_WASI;
value fecho_unix_tcsetattr(value fd, value when, value record) NOT_IN_WASI;
value fecho_unix_tcsendbreak(value fd, value duration) NOT_IN_WASI;
value fecho_unix_tcdrain(value fd) NOT_IN_WASI;
value fecho_unix_tcflush(value fd, value queue) NOT_IN_WASI;
value fecho_unix_tcflow(value fd, value action) NOT_IN_WASI;

#endif
