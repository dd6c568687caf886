// unix_support.c: <caml/unixsupport.h> and <caml/socketaddr.h>.
#include "runtime/stubs/stubs.h"
#include "runtime/unix/address.h"

#include "runtime/include/caml/unixsupport.h"

#include <fcntl.h>

value caml_unix_error_of_code(int code) { return fecho_unix_error_of_errno(code); }
int caml_unix_code_of_unix_error(value error) { return fecho_unix_errno_of_error(error); }

void caml_unix_error(int code, const char *function, value argument) {
    const value *constructor = caml_named_value("Unix.Unix_error");
    if (!constructor) caml_invalid_argument("Unix_error cannot be raised: Unix is not linked");
    CAMLparam0();
    CAMLlocalN(arguments, 3);
    arguments[2] = argument == Nothing ? caml_copy_string("") : argument;
    arguments[1] = caml_copy_string(function);
    arguments[0] = caml_unix_error_of_code(code);
    caml_process_pending_actions();
    caml_raise_with_args(*constructor, 3, arguments);
}

void caml_uerror(const char *function, value argument) {
    caml_unix_error(errno, function, argument);
}

void caml_unix_check_path(value path, const char *function) {
    if (!string_is_c_safe(path)) caml_unix_error(ENOENT, function, path);
}

char **caml_unix_cstringvect(value strings, const char *function) {
    size_t count = value_size(strings);
    const value *items = value_fields(strings);
    for (size_t i = 0; i < count; i++)
        if (!string_is_c_safe(items[i])) caml_unix_error(EINVAL, function, items[i]);
    char **copies = caml_stat_alloc((count + 1) * sizeof *copies);
    for (size_t i = 0; i < count; i++) copies[i] = caml_stat_strdup(value_bytes(items[i]));
    copies[count] = NULL;
    return copies;
}

void caml_unix_cstringvect_free(char **strings) {
    for (char **string = strings; *string; string++) free(*string);
    free((void *)strings);
}

int caml_unix_cloexec_default; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

int caml_unix_cloexec_p(value option) {
    return value_is_int(option) ? caml_unix_cloexec_default : unix_int(value_fields(option)[0]);
}

static void change_cloexec(int fd, int flag, const char *function, value argument) {
    int flags = fcntl(fd, F_GETFD);
    if (flags < 0 || fcntl(fd, F_SETFD, (flags & ~FD_CLOEXEC) | flag) < 0)
        caml_uerror(function, argument);
}

void caml_unix_set_cloexec(int fd, const char *function, value argument) {
    change_cloexec(fd, FD_CLOEXEC, function, argument);
}
void caml_unix_clear_cloexec(int fd, const char *function, value argument) {
    change_cloexec(fd, 0, function, argument);
}

#if !defined(__wasi__)

#include "runtime/include/caml/socketaddr.h"

void caml_unix_get_sockaddr(value sockaddr, union sock_addr_union *address,
                            socklen_param_type *length) {
    SocketAddress own;
    int error = fecho_unix_read_address(sockaddr, &own);
    if (error)
        caml_unix_error(error, "", value_tag(sockaddr) == 0 ? value_fields(sockaddr)[0] : Nothing);
    memcpy(address, &own.as, sizeof *address);
    *length = own.length;
}

value caml_unix_alloc_sockaddr(const union sock_addr_union *address, socklen_param_type length,
                               int fd) {
    SocketAddress own = {.length = length};
    memcpy(&own.as, address, size_min(length, sizeof own.as));
    value sockaddr = fecho_unix_make_address(&own);
    if (!value_is_int(sockaddr)) return sockaddr;
    if (fd != -1) close(fd);
    caml_unix_error(EAFNOSUPPORT, "", Nothing);
}

value caml_unix_alloc_inet_addr(const struct in_addr *address) {
    return caml_alloc_initialized_string(sizeof *address, (const char *)address);
}
value caml_unix_alloc_inet6_addr(const struct in6_addr *address) {
    return caml_alloc_initialized_string(sizeof *address, (const char *)address);
}

#endif
