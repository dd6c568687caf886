// sockets.c: connections, messages and options.
#include "runtime/unix/address.h"

#if !defined(__wasi__)

#include <netinet/tcp.h>
#include <sys/time.h>
#include <unistd.h>

value fecho_unix_socket(value domain, value type, value protocol) {
    return unix_status(socket(socket_domains[value_to_size(domain)],
                              socket_types[value_to_size(type)], unix_int(protocol)));
}

value fecho_unix_socketpair(value domain, value type, value protocol) {
    int ends[2];
    if (socketpair(socket_domains[value_to_size(domain)], socket_types[value_to_size(type)],
                   unix_int(protocol), ends) != 0)
        return unix_failure(errno);
    return fecho_unix_build(PART_RECORD(part_int(ends[0]), part_int(ends[1])));
}

static value with_address(int64_t result, const SocketAddress *address) {
    Part fields[2], part;
    if (result < 0) return unix_failure(errno);
    if (!fecho_unix_describe_address(address, fields, &part)) return unix_failure(EAFNOSUPPORT);
    return fecho_unix_build(PART_RECORD(part_int(result), part));
}

value fecho_unix_accept(value fd) {
    SocketAddress peer = EMPTY_SOCKET_ADDRESS;
    int accepted = accept(unix_int(fd), &peer.as.any, &peer.length);
    value result = with_address(accepted, &peer);
    if (accepted >= 0 && value_is_int(result)) close(accepted);
    return result;
}

value fecho_unix_bind(value fd, value sockaddr) {
    SocketAddress own;
    int error = fecho_unix_read_address(sockaddr, &own);
    return error ? unix_failure(error) : unix_status(bind(unix_int(fd), &own.as.any, own.length));
}

value fecho_unix_connect(value fd, value sockaddr) {
    SocketAddress peer;
    int error = fecho_unix_read_address(sockaddr, &peer);
    if (error) return unix_failure(error);
    return unix_status(connect(unix_int(fd), &peer.as.any, peer.length));
}

value fecho_unix_listen(value fd, value backlog) {
    return unix_status(listen(unix_int(fd), unix_int(backlog)));
}

value fecho_unix_shutdown(value fd, value command) {
    static const int commands[] = {SHUT_RD, SHUT_WR, SHUT_RDWR};
    return unix_status(shutdown(unix_int(fd), commands[value_to_size(command)]));
}

value fecho_unix_socket_name(value fd, value is_of_peer) {
    SocketAddress address = EMPTY_SOCKET_ADDRESS;
    int result = unix_int(is_of_peer) ? getpeername(unix_int(fd), &address.as.any, &address.length)
                                      : getsockname(unix_int(fd), &address.as.any, &address.length);
    return result == 0 ? fecho_unix_make_address(&address) : unix_failure(errno);
}

// Messages

static int message_flags(value list) {
    static const int table[] = {MSG_OOB, MSG_DONTROUTE, MSG_PEEK};
    return unix_flags(list, table);
}

value fecho_unix_recv(value fd, value bytes, value start, value length, value flags) {
    return unix_status(
        recv(unix_int(fd), unix_buffer(bytes, start), value_to_size(length), message_flags(flags)));
}

value fecho_unix_recvfrom(value fd, value bytes, value start, value length, value flags) {
    SocketAddress peer = EMPTY_SOCKET_ADDRESS;
    ssize_t count = recvfrom(unix_int(fd), unix_buffer(bytes, start), value_to_size(length),
                             message_flags(flags), &peer.as.any, &peer.length);
    return with_address(count, &peer);
}

// `destination` is an option.
value fecho_unix_send(value fd, value bytes, value start, value length, value flags,
                      value destination) {
    SocketAddress peer = {0};
    bool is_addressed = !value_is_int(destination);
    int error = is_addressed ? fecho_unix_read_address(value_fields(destination)[0], &peer) : 0;
    if (error) return unix_failure(error);
    return unix_status(sendto(unix_int(fd), unix_buffer(bytes, start), value_to_size(length),
                              message_flags(flags), is_addressed ? &peer.as.any : NULL,
                              peer.length));
}

// Options. The library passes each as a pair of integers, of which most use only the first.

typedef enum { SOCKET_FLAG, SOCKET_NUMBER, SOCKET_LINGER, SOCKET_TIMEOUT } SocketOptionType;

typedef struct {
    int level, name;
    socklen_t length;
    union {
        int number;
        struct linger linger;
        struct timeval time;
    } as;
} SocketOption;

// The block's tag is the type, and its field a constructor of the options of that type.
static SocketOption socket_option(value which) {
    static const int names[][10] = {
        [SOCKET_FLAG] = {SO_DEBUG, SO_BROADCAST, SO_REUSEADDR, SO_KEEPALIVE, SO_DONTROUTE,
                         SO_OOBINLINE, SO_ACCEPTCONN, TCP_NODELAY, IPV6_V6ONLY, SO_REUSEPORT},
        [SOCKET_NUMBER] = {SO_SNDBUF, SO_RCVBUF, SO_ERROR, SO_TYPE, SO_RCVLOWAT, SO_SNDLOWAT},
        [SOCKET_LINGER] = {SO_LINGER},
        [SOCKET_TIMEOUT] = {SO_RCVTIMEO, SO_SNDTIMEO}};
    static const socklen_t lengths[] = {sizeof(int), sizeof(int), sizeof(struct linger),
                                        sizeof(struct timeval)};
    enum { NODELAY_POSITION = 7, V6ONLY_POSITION = 8 };
    unsigned type = value_tag(which);
    size_t position = value_to_size(value_fields(which)[0]);
    int level = position == NODELAY_POSITION  ? IPPROTO_TCP
                : position == V6ONLY_POSITION ? IPPROTO_IPV6
                                              : SOL_SOCKET;
    return (SocketOption){.level = level, .name = names[type][position], .length = lengths[type]};
}

value fecho_unix_getsockopt(value fd, value which) {
    SocketOption option = socket_option(which);
    if (getsockopt(unix_int(fd), option.level, option.name, &option.as, &option.length) != 0)
        return unix_failure(errno);
    int64_t first = option.as.number, second = 0;
    if (value_tag(which) == SOCKET_LINGER) {
        first = option.as.linger.l_onoff;
        second = option.as.linger.l_linger;
    } else if (value_tag(which) == SOCKET_TIMEOUT) {
        first = option.as.time.tv_sec;
        second = option.as.time.tv_usec;
    }
    return fecho_unix_build(PART_RECORD(part_int(first), part_int(second)));
}

value fecho_unix_setsockopt(value fd, value which, value first, value second) {
    SocketOption option = socket_option(which);
    if (value_tag(which) == SOCKET_LINGER)
        option.as.linger = (struct linger){unix_int(first), unix_int(second)};
    else if (value_tag(which) == SOCKET_TIMEOUT)
        option.as.time = (struct timeval){(time_t)value_to_int(first), unix_int(second)};
    else
        option.as.number = unix_int(first);
    return unix_status(
        setsockopt(unix_int(fd), option.level, option.name, &option.as, option.length));
}

value fecho_unix_is_stream(value fd) {
    int type = 0;
    socklen_t length = sizeof type;
    if (getsockopt(unix_int(fd), SOL_SOCKET, SO_TYPE, &type, &length) != 0)
        return unix_failure(errno);
    return type == SOCK_STREAM ? VALUE_UNIT : unix_failure(EINVAL);
}

#endif
